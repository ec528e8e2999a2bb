//! The usual way to show what the worker sends back: in the status line if it is short, and else in
//! a pop-up.

use crate::base::text::counted;
use crate::document::wording::plain::{self, Gist};
use crate::document::{
    Answer, Cause, Change, Operation, Refusal, Reply, ShoppingReply, TreeReply, wording,
};
use crate::model::Model;
use crate::puzzle::hint::SolvePath;
use crate::tui::component::{Context, Intent};
use crate::tui::open_document::OpenDocument;
use crate::tui::popups::prices::PricesPopup;
use crate::tui::popups::rules::RulesPopup;
use crate::tui::popups::{Menu, account, differences, explanation, files, solutions};
use crate::tui::screens::PathScreen;

/// `operation` is the one refused, unless a typed line meant none.
pub fn show_refusal(operation: Option<&Operation>, refusal: &Refusal, context: &mut Context) {
    match (refusal.cause(), operation) {
        (Cause::Stopped, _) => context.say("Cancelled. Nothing has changed."),
        (Cause::WouldOverwrite { file, losses, .. }, Some(operation)) => {
            let mut choices = files::ways_to_write(file, operation);
            if !losses.is_empty() && matches!(operation, Operation::Save(_)) {
                choices.push(files::start_from(file));
            }
            context.show_popup(files::overwrite(&refusal.to_string(), choices));
        }
        // Whoever takes a value that is out is asked what to give up for it.
        (Cause::Conflict(_), Some(&Operation::Take { var, value })) if is_consistent(context) => {
            context.run(Operation::Repairs { var, value });
        }
        (Cause::Conflict(_), Some(&Operation::Toggle(var))) if is_consistent(context) => {
            let current = context.store.snapshot().and_then(|own| own.current(var));
            let value = i64::from(current.is_none_or(|own| own == 0));
            context.run(Operation::Repairs { var, value });
        }
        (Cause::Conflict(conflict), _) => {
            context.show_popup(explanation::conflict(conflict));
        }
        _ => {
            let text = refusal.to_string();
            if text.contains('\n') {
                context.show_popup(Menu::new("Not understood").table(&text));
            } else {
                context.warn(wording::as_sentence(&text));
            }
        }
    }
}

fn is_consistent(context: &Context) -> bool {
    context.document().is_some_and(|own| own.is_consistent())
}

fn step_in_words(model: &Model, change: &Change, document: Option<&OpenDocument>) -> String {
    let Some(document) = document else {
        return wording::summary(model, change);
    };
    let snapshot = document.snapshot();
    let gist = || Some(Gist::of(model, &document.effects_of(change)?));

    if let Some(reloaded) = &change.reloaded {
        plain::reload(
            model,
            change,
            reloaded,
            &snapshot.decisions,
            gist().as_ref(),
        )
    } else if document.shop().products.is_some() {
        // The title counts a catalogue's products, which says more than the values that they have.
        plain::deed(model, change)
    } else if snapshot.proposal.is_none() {
        wording::summary(model, change)
    } else {
        match gist() {
            Some(gist) => plain::status(model, change, &gist),
            None => plain::deed(model, change),
        }
    }
}

pub fn show_answer(answer: &Answer, context: &mut Context) {
    let model = &answer.model;
    let uptake = solutions::Uptake::on(context.store.snapshot());
    match &answer.reply {
        Reply::Changed(change) => context.say(step_in_words(model, change, context.document())),
        Reply::Grade { grade, hardest } => {
            // The path has a name for much that a grade counts as an assumption.
            let path = context
                .document()
                .and_then(|own| own.facts().path.as_deref());
            let step = path.and_then(SolvePath::hardest_step);
            let technique = step.map_or(*hardest, |own| own.technique).name();
            context.say(format!(
                "Grade: {}. Hardest technique: {technique}",
                grade.word()
            ));
        }
        Reply::Path(path) => context.push_screen(PathScreen::new(path.clone())),
        Reply::ExportContent(content) => {
            let size = counted(content.chars().count(), "character");
            context.emit(Intent::Copy(content.clone()));
            context.say(format!(
                "Sent {size} to the clipboard, if the terminal allows it."
            ));
        }

        Reply::Why(why) => context.show_popup(explanation::why(model, why, None)),
        Reply::Verdict(verdict) => explanation::show_verdict(model, verdict, context),
        Reply::Tree(TreeReply::Account(own)) => context.show_popup(account::account(model, own)),
        Reply::Tree(TreeReply::Differences(own)) => account::show_differences(model, own, context),
        Reply::Departures(departures) => {
            if let Some(snapshot) = context.store.snapshot() {
                differences::show(snapshot, departures, context);
            }
        }
        Reply::Completion { cost, .. } => {
            context.show_popup(solutions::completion(answer, cost.as_ref(), uptake));
        }
        Reply::Solutions(found) => {
            context.show_popup(solutions::side_by_side(model, found, uptake))
        }
        Reply::Shopping(ShoppingReply::Prices(list)) => {
            context.show_popup(PricesPopup::new(model, list));
        }
        Reply::Comparison(trials) => context.show_popup(solutions::comparison(answer, trials)),
        Reply::Suggestion(clues) => {
            if let Some(clue) = clues.first() {
                let var = clue.cell.var();
                let value = model.value_id(var, clue.digit);
                context.emit(Intent::PointAt { var, value });
            }
            context.show_popup(solutions::suggestion(answer));
        }
        Reply::Rules(_) => {
            if let Some(snapshot) = context.store.snapshot() {
                context.show_popup(RulesPopup::new(snapshot));
            }
        }

        _ => {
            let text = answer.to_string();
            if text.contains('\n') {
                context.show_popup(Menu::new("").table(&text));
            } else {
                context.say(text);
            }
        }
    }
}

//! The usual way to show what the worker sends back: in the status line if it is short, and else in
//! a pop-up.

use crate::base::text::counted;
use crate::document::{Answer, Cause, Operation, Refusal, Reply, ShoppingReply, wording};
use crate::tui::component::{Context, Intent};
use crate::tui::popups::prices::PricesPopup;
use crate::tui::popups::rules::RulesPopup;
use crate::tui::popups::{Menu, differences, explanation, files, solutions};

/// `operation` is the one refused, unless a typed line meant none.
pub fn show_refusal(operation: Option<&Operation>, refusal: &Refusal, context: &mut Context) {
    match (refusal.cause(), operation) {
        (Cause::Stopped, _) => context.say("Cancelled. Nothing has changed."),
        (Cause::WouldOverwrite { file, .. }, Some(operation)) => {
            context.show_popup(files::overwrite(&refusal.to_string(), file, operation));
        }
        // Whoever takes a value that is out is asked what to give up for it.
        (Cause::Conflict(_), Some(&Operation::Take { var, value })) if is_consistent(context) => {
            context.run(Operation::Repairs { var, value });
        }
        (Cause::Conflict(_), Some(&Operation::Toggle(var))) if is_consistent(context) => {
            let current = context.store.snapshot().and_then(|own| own.current(var));
            let value = i64::from(current != Some(1));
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

fn has_proposal(context: &Context) -> bool {
    let snapshot = context.store.snapshot();
    snapshot.is_some_and(|own| own.proposal.is_some())
}

fn has_products(context: &Context) -> bool {
    let document = context.document();
    document.is_some_and(|own| own.shop().products.is_some())
}

pub fn show_answer(answer: &Answer, context: &mut Context) {
    let model = &answer.model;
    let uptake = solutions::Uptake::on(context.store.snapshot());
    match &answer.reply {
        // The title counts a catalogue's products, which says more than the values that they have.
        Reply::Changed(change) if has_products(context) => {
            context.say(wording::plain::deed(model, change));
        }
        Reply::Changed(change) if has_proposal(context) => {
            context.say(wording::plain::status(model, change));
        }
        Reply::Changed(change) => context.say(wording::summary(model, change)),
        Reply::Grade { grade, hardest } => {
            let (grade, technique) = (grade.word(), hardest.name());
            context.say(format!("Grade: {grade}. Hardest technique: {technique}"));
        }
        Reply::ExportContent(content) => {
            let size = counted(content.chars().count(), "character");
            context.emit(Intent::Copy(content.clone()));
            context.say(format!(
                "Sent {size} to the clipboard, if the terminal allows it."
            ));
        }

        Reply::Why(why) => context.show_popup(explanation::why(model, why, None)),
        Reply::Verdict(verdict) => explanation::show_verdict(model, verdict, context),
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

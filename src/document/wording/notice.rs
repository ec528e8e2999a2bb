//! Notices, each as a sentence or two.

use super::decision::command;
use super::explanation::causes;
use super::label::label;
use super::refusal::headline;
use super::tree_notice::tree_notice;
use crate::base::text::{counted, first_few, quoted};
use crate::configurator::Decision;
use crate::document::reply::{Cause, Extent, Notice, Obstacle, Omission, Unkept};
use crate::model::labels::with_unit;
use crate::model::{Model, VarId};
use crate::puzzle::export::Shortfall;

/// How many decisions or rules a notice on an export names.
const NAMED_IN_EXPORT: usize = 6;
/// How many features or decisions a notice on an import names.
const NAMED_IN_IMPORT: usize = 8;

pub fn notice(model: &Model, notice: &Notice) -> String {
    match notice {
        Notice::SeveralPuzzles(source) => {
            format!("{source} holds several puzzles, and this is the first.")
        }
        Notice::UnknownLevel { name, error } => {
            let cause = error.message();
            format!("The level {name} is not known here, so gic is kept: {cause}")
        }
        Notice::DataIgnored => "--data is for a MiniZinc model, so it is ignored.".into(),
        Notice::SetAside(aside) => format!(
            "Decision {}, {}, no longer holds and is kept aside: {}",
            aside.id, aside.text, aside.cause
        ),
        Notice::ManySetAside(aside) => format!(
            "{} no longer hold, and are kept aside until they do: {}.",
            counted(aside.len(), "decision"),
            first_few(aside.iter().map(|own| quoted(&own.text)), NAMED_IN_IMPORT)
        ),
        Notice::Contradictory(clash) => {
            format!("The model now has no solution: {}", causes(model, clash))
        }
        Notice::Skipped {
            label: step,
            extent,
            obstacle: cause,
        } => {
            let subject = match extent {
                Extent::Whole => "The step",
                Extent::Part => "A part of the step",
            };
            let step = label(model, step);
            let cause = match cause {
                Some(cause) => format!(": {}", obstacle(cause)),
                None => String::new(),
            };
            format!("{subject} \"{step}\" no longer applies, and is skipped{cause}.")
        }
        Notice::UnitLeftOut {
            typed,
            number,
            unit,
        } => {
            let taken = with_unit(&number.to_string(), unit);
            format!("{typed} is taken as {taken}: nothing was converted.")
        }
        Notice::PointAsThousands { typed, number } => {
            format!("{typed} is taken as {number}, since money has at most two decimal places.")
        }
        Notice::NumbersCountedByKind => {
            "Numbers and texts that the tree does not tell apart count as one, so there are more."
                .into()
        }
        Notice::MayNotBeBest => "This solution still holds, but it was found when less was \
                                 allowed, so there may be a better."
            .into(),
        Notice::BackedUp { file, backup } => {
            let (file, backup) = (file.display(), backup.display());
            format!("What {file} held before is kept in {backup}.")
        }

        Notice::AsideNotExported(aside) => {
            let commands = aside.iter().map(|decision| quoted(&decision.text));
            let commands = first_few(commands, NAMED_IN_EXPORT);
            format!("The export leaves out the decisions that are kept aside: {commands}.")
        }
        Notice::PostedNotExported(posted) => {
            let rules = posted.iter().map(|decision| quoted(&decision.shown(model)));
            format!(
                "The export leaves out what was posted: {}. A rule that is added with \"variant add \
                 own\" is drawn and stated.",
                first_few(rules, NAMED_IN_EXPORT)
            )
        }
        Notice::LinkFallsShort(Shortfall::Unenforced(variants)) => format!(
            "The link draws and states {}, but only Viable enforces such a rule.",
            first_few(variants.iter().map(|text| quoted(text)), NAMED_IN_EXPORT)
        ),
        Notice::LinkFallsShort(Shortfall::TooLarge { largest }) => {
            format!("f-puzzles has no grid past {largest}x{largest}. Try the SudokuPad link.")
        }
        Notice::LinkFallsShort(Shortfall::TooLong { limit }) => format!(
            "The link passes {limit} characters, so Viable will not open it again. Saved work has \
             no such limit."
        ),
        Notice::MagicRulesNotExported => {
            "This text holds only the clues. Saved work and the picture keep the rules.".into()
        }
        Notice::OtherNumbersNotExported => {
            "This text does not say which numbers the square holds, so it will not open as this \
             puzzle again. Saved work will."
                .into()
        }
        Notice::NotExported {
            format,
            omission: lost,
        } => {
            let lost = omission(model, lost);
            format!("{format} cannot hold {lost}. JSON and saved work can.")
        }
        Notice::Disambiguated(symbols) => {
            let renamed = symbols
                .iter()
                .map(|(var, symbol)| format!("{} is {symbol}", quoted(model.name(*var))));
            let renamed = first_few(renamed, NAMED_IN_EXPORT);
            format!("Some names would make the same symbol, so {renamed}.")
        }
        Notice::EscapedForKconfig(vars) => format!(
            "Kconfig has no way to write a control character, so it is escaped as in C, in {}.",
            names(model, vars)
        ),

        Notice::Tree(own) => tree_notice(model, own),

        Notice::NothingToStartFrom(file) => {
            let file = file.display();
            format!("{file} gives no value, so the model's defaults are the start.")
        }
        Notice::LinesUnread { file, lines } => format!(
            "{} has {} that cannot be read, and {} skipped: {} {}.",
            file.display(),
            counted(lines.len(), "line"),
            if lines.len() == 1 {
                "that is"
            } else {
                "those are"
            },
            if lines.len() == 1 { "line" } else { "lines" },
            first_few(lines, NAMED_IN_IMPORT)
        ),
        Notice::PrefixIgnored { file, prefix } => format!(
            "The names of {} match the model's only if {prefix} is passed over, so it is.",
            file.display()
        ),
        Notice::ValuesLacking { file, pairs } => format!(
            "{} has {} that this model lacks, and {} skipped: {}.",
            file.display(),
            counted(pairs.len(), "value"),
            if pairs.len() == 1 {
                "that is"
            } else {
                "those are"
            },
            first_few(pairs, NAMED_IN_IMPORT)
        ),
        Notice::Overridden { file, vars } => format!(
            "{} gives several values to {}, and the last counts.",
            file.display(),
            names(model, vars)
        ),
        Notice::NoLongerHold { file, values } => format!(
            "The rules do not let {} of {} stay: {}.",
            counted(values.len(), "value"),
            file.display(),
            first_few(values.iter().map(|own| unkept(model, own)), NAMED_IN_IMPORT)
        ),
        Notice::NothingToImport(file) => {
            format!("{} is empty, so nothing is decided.", file.display())
        }
        Notice::NotImported { file, names } => {
            let file = file.display();
            let names = first_few(names.iter().map(|name| quoted(name)), NAMED_IN_IMPORT);
            format!("{file} names what this model does not have, and that is skipped: {names}.")
        }
        Notice::NotInferred { file, features } => {
            let file = file.display();
            let values = features
                .iter()
                .map(|&(var, selected)| format!("{} = {selected}", model.name(var)));
            let values = first_few(values, NAMED_IN_IMPORT);
            format!(
                "These automatic values of {file} do not follow here, and are not taken: {values}."
            )
        }
    }
}

fn names(model: &Model, vars: &[VarId]) -> String {
    first_few(vars.iter().map(|&var| model.name(var)), NAMED_IN_IMPORT)
}

fn unkept(model: &Model, unkept: &Unkept) -> String {
    let var = unkept.var;
    let (stated, instead) = (
        model.show(var, unkept.stated),
        model.show(var, unkept.instead),
    );
    format!("{} = {stated} becomes {instead}", model.name(var))
}

fn obstacle(obstacle: &Obstacle) -> String {
    match obstacle {
        Obstacle::Refused(Cause::Conflict(conflict)) => {
            causes(&conflict.model, &conflict.explanation)
        }
        Obstacle::Refused(cause) => headline(cause),
        Obstacle::KeptAside(id) => format!("decision {id} is kept aside"),
        Obstacle::UnknownLevel(error) => error.message().into(),
        Obstacle::NoRuleToSwitch => "the model has no such rule to switch".into(),
    }
}

fn omission(model: &Model, omission: &Omission) -> String {
    let commands = |decisions: &[Decision]| {
        let commands = decisions.iter().map(|own| quoted(&command(model, own)));
        first_few(commands, NAMED_IN_EXPORT)
    };

    match omission {
        Omission::Decisions(decisions) => format!("these decisions: {}", commands(decisions)),
        Omission::Priorities(decisions) => format!("the priorities of: {}", commands(decisions)),
        Omission::RulesOff(rules) => {
            let names = first_few(rules.iter().map(|rule| quoted(&rule.name)), NAMED_IN_EXPORT);
            format!("that these rules are off: {names}")
        }
    }
}

//! What an edit was, and what it did.

use super::decision::{all_cited, variant};
use super::{playing, proposal};
use crate::base::text::{counted, in_words, join};
use crate::document::reply::{Change, Direction, Label, Reloaded, Switch};
use crate::model::{Model, ValueId};

/// `3: frame = carbon; 12 values removed`.
pub fn summary(model: &Model, change: &Change) -> String {
    let mut text = label(model, &change.label);
    if let Some(id) = change.id {
        text = format!("{id}: {text}");
    }

    // On a tree, values that merely stop being viable are no news.
    if model.kconfig().is_none() {
        text += &removed_and_restored(model, change);
    }
    if let Some(reloaded) = &change.reloaded {
        text += &aside_and_back(reloaded);
    }
    text
}

/// `; 12 values removed`, or nothing.
fn removed_and_restored(model: &Model, change: &Change) -> String {
    let is_shown = |value: &ValueId| !model.is_hidden(model.owner(*value));
    let mut text = String::new();
    let removed = change.removed().filter(is_shown).count();
    if removed > 0 {
        text += &format!("; {} removed", counted(removed, "value"));
    }
    let restored = change.restored().filter(is_shown).count();
    if restored > 0 {
        text += &format!("; {} restored", counted(restored, "value"));
    }
    text
}

/// `; 1 decision back; 2 decisions aside`, or nothing.
fn aside_and_back(reloaded: &Reloaded) -> String {
    let mut text = String::new();
    if !reloaded.returned.is_empty() {
        text += &format!("; {} back", counted(reloaded.returned.len(), "decision"));
    }
    if !reloaded.aside.is_empty() {
        text += &format!("; {} aside", counted(reloaded.aside.len(), "decision"));
    }
    text
}

/// `retract frame = carbon`.
pub fn label(model: &Model, own: &Label) -> String {
    match own {
        Label::Decide(decision) => decision.shown(model),
        Label::DecideSeveral(decisions) => in_words(decisions.iter().map(|own| own.shown(model))),
        Label::Repair { wanted, given_up } => {
            let given_up = all_cited(model, given_up);
            format!("{}, giving up {given_up}", wanted.shown(model))
        }
        Label::Retract(decisions) => {
            let shown = decisions.iter().map(|decision| decision.shown(model));
            format!("retract {}", join(shown, ", "))
        }
        Label::Prioritise { decision, priority } => {
            format!("priority {priority} for {}", decision.shown(model))
        }
        Label::SwitchRule { rule, to } => format!("switch {} \"{}\"", switch(*to), rule.name),
        Label::Level(name) => format!("level {name}"),
        Label::Import(file) => format!("import {}", file.display()),
        Label::Start(file) => format!("start from {}", file.display()),
        Label::Adopt { decisions } => {
            format!("adopt a solution, with {}", counted(*decisions, "decision"))
        }
        Label::Propose(favour) => format!("propose {}", proposal::favour(model, favour)),
        Label::Reload(file) => format!("reload {}", file.display()),
        Label::UpToDate(file) => format!("{} has not changed", file.display()),
        Label::Resume => "resume the work".into(),

        Label::Note { cells, change } => playing::note(model, cells, *change),
        Label::Caption(parts) => playing::caption_change(parts),
        Label::Hint(technique) => format!("hint: {}", technique.name()),
        Label::AddVariant(added) => format!("add {}", variant(model, added)),
        Label::ChangeVariant { from, to } if from.cells == to.cells => {
            format!("change {} to {}", from.label(), variant(model, to))
        }
        Label::ChangeVariant { from, to } => {
            format!("change {} to {}", variant(model, from), variant(model, to))
        }
        Label::RepairVariants {
            wanted,
            variants,
            decisions,
        } => format!(
            "{}, giving up {}",
            label(model, wanted),
            super::variants::given_up(model, variants, decisions)
        ),
        Label::RemoveVariant(removed) => format!("remove {}", variant(model, removed)),
        Label::Minimise { dropped } => {
            format!("minimise, dropping {}", counted(dropped.len(), "clue"))
        }
        Label::Finish { added } => format!("finish, adding {}", counted(*added, "clue")),
        Label::Suggestion { added } => format!("suggestion, adding {}", counted(*added, "clue")),

        Label::Travel { direction, edit } => format!("{} {}", verb(*direction), label(model, edit)),
        Label::NothingLeft(direction) => format!("nothing is left to {}", verb(*direction)),
        Label::Recorded(text) => text.clone(),
    }
}

pub fn switch(switch: Switch) -> &'static str {
    match switch {
        Switch::On => "on",
        Switch::Off => "off",
    }
}

pub fn verb(direction: Direction) -> &'static str {
    match direction {
        Direction::Back => "undo",
        Direction::Forward => "redo",
    }
}

//! What the setting screen calls rules, and their faults.

use crate::base::text::{capitalised, join};
use crate::document::wording::plain::STATUS_CHARACTERS;
use crate::document::{Answer, Label};
use crate::puzzle::{Numbers, Puzzle, Variant, VariantRule};
use crate::tui::keymap::{Action, Keymap};

/// `killer cage 12 at r1c1`.
pub fn rule(puzzle: &Puzzle, variant: &Variant) -> String {
    let kind = variant.rule.kind();
    let mut text = kind.name.to_string();
    if kind.numbers != Numbers::Set && !variant.numbers.is_empty() {
        text += &format!(" {}", join(&variant.numbers, " "));
    }
    if let Some(&first) = variant.cells.first() {
        text += &format!(" at {}", puzzle.name(first));
    }
    text
}

/// A checker's complaint as a sentence, with the kind's name in place of its word.
pub fn fault(rule: VariantRule, complaint: &str) -> String {
    let text = match complaint.strip_prefix(rule.word()) {
        Some(rest) => format!("{}{rest}", rule.kind().name),
        None => complaint.into(),
    };
    sentence(&text)
}

pub fn sentence(text: &str) -> String {
    format!("{}.", capitalised(text))
}

/// What a step has done to the rules, if it was one on them.
pub fn step(answer: &Answer, puzzle: &Puzzle, keymap: &Keymap) -> Option<String> {
    let undo = keymap.key(Action::Undo);
    Some(match &answer.change()?.label {
        Label::AddVariant(added) if added.cells.is_empty() => {
            format!("Added {}.", rule(puzzle, added))
        }
        Label::AddVariant(added) => {
            let (name, key) = (rule(puzzle, added), keymap.key(Action::Set));
            let text = format!("Added {name}. For another, select cells and press {key}.");
            if text.len() <= STATUS_CHARACTERS {
                text
            } else {
                format!("Added {name}.")
            }
        }
        Label::ChangeVariant { to, .. } => {
            format!("It is now {}; {undo} undoes that.", rule(puzzle, to))
        }
        Label::RemoveVariant(gone) => {
            format!("Removed {}; {undo} brings it back.", rule(puzzle, gone))
        }
        _ => return None,
    })
}

//! What the setting screen calls rules, their faults, and its steps.

use crate::base::text::{capitalised, counted, in_words, join};
use crate::configurator::{Choice, Decision};
use crate::document::wording::plain::{self, STATUS_CHARACTERS};
use crate::document::{Answer, Label};
use crate::puzzle::{Numbers, Puzzle, Shape, Variant, VariantRule};
use crate::tui::keymap::{Action, Keymap};
use crate::tui::worker::Facts;

/// The most dropped clues that the status line names.
const MOST_NAMED: usize = 5;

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

/// How many clues and rules could each go by itself, and how the grid marks them.
pub fn not_needed(facts: &Facts) -> Option<String> {
    let mut parts = Vec::new();
    if !facts.redundant.is_empty() {
        parts.push(counted(facts.redundant.len(), "clue") + " (~)");
    }
    if !facts.spare_variants.is_empty() {
        parts.push(counted(facts.spare_variants.len(), "rule") + " (faded)");
    }
    (!parts.is_empty()).then(|| format!("Not needed: {}.", in_words(parts)))
}

fn is_clue(decision: &Decision) -> bool {
    matches!(decision.choice, Choice::Set(..))
}

/// What a step has done, in terms of clues and rules. `None` for a reload, which has its own words.
pub fn step(answer: &Answer, puzzle: &Puzzle, keymap: &Keymap) -> Option<String> {
    let undo = keymap.key(Action::Undo);
    let (model, change) = (&answer.model, answer.change()?);
    let clues = |all: &[Decision]| match all {
        [only] => format!("the clue {}", plain::decision(model, only)),
        _ if all.len() > MOST_NAMED => counted(all.len(), "clue"),
        _ => in_words(all.iter().map(|own| plain::decision(model, own))),
    };

    Some(match &change.label {
        _ if change.reloaded.is_some() => return None,
        Label::UpToDate(_) => return None,

        Label::Decide(clue) if is_clue(clue) => {
            format!("Added the clue {}.", plain::decision(model, clue))
        }
        Label::Decide(other) => format!("Added {}.", plain::decision(model, other)),
        Label::DecideSeveral(added) if added.iter().all(is_clue) => {
            format!("Added {}.", clues(added))
        }
        Label::DecideSeveral(added) => format!("Added {}.", plain::decisions(model, added)),
        Label::Repair { wanted, given_up } => format!(
            "Added {} in place of {}.",
            plain::decision(model, wanted),
            plain::decisions(model, given_up)
        ),
        Label::Retract(gone) if gone.iter().all(is_clue) => format!("Removed {}.", clues(gone)),
        Label::Minimise { dropped } if dropped.is_empty() => "No clue could be dropped.".into(),
        Label::Minimise { dropped } => format!("Dropped {}.", clues(dropped)),
        Label::Finish { added } | Label::Suggestion { added } => {
            format!("Added {}.", counted(*added, "clue"))
        }

        Label::AddVariant(added) if added.cells.is_empty() => {
            format!("Added {}.", rule(puzzle, added))
        }
        Label::AddVariant(added) => {
            let how = match added.rule.kind().shape {
                Shape::Across | Shape::Slant => {
                    format!("go to its edge and press {}", keymap.key(Action::Variants))
                }
                _ => format!("select cells and press {}", keymap.key(Action::Set)),
            };
            let name = rule(puzzle, added);
            let text = format!("Added {name}. For another, {how}.");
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
        Label::Caption(_) => "The title, author and rules text are kept.".into(),
        other => sentence(&plain::step(model, other)),
    })
}

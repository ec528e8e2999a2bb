//! A step in one sentence, for the status line.

use super::decisions::{decision, decisions, step};
use crate::base::text::counted;
use crate::document::reply::{Change, Label};
use crate::document::wording::label::summary;
use crate::document::wording::proposal;
use crate::model::{Model, ValueId};

/// `You chose quiet = on; 5 other values ruled out`. What was done comes first, and what was given up
/// for it next.
pub fn status(model: &Model, change: &Change) -> String {
    let mut text = deed(model, change);
    if change.reloaded.is_some() {
        return text;
    }

    let subject = change.label.subject();
    let is_of_another = |&value: &ValueId| Some(model.owner(value)) != subject;
    let noun = if subject.is_some() {
        "other value"
    } else {
        "value"
    };
    let removed = change.removed().filter(is_of_another).count();
    if removed > 0 {
        text += &format!("; {} ruled out", counted(removed, noun));
    }
    let restored = change.restored().filter(is_of_another).count();
    if restored > 0 {
        text += &format!("; {} back", counted(restored, noun));
    }
    text
}

/// What was done, without what it has ruled out.
pub fn deed(model: &Model, change: &Change) -> String {
    match &change.label {
        _ if change.reloaded.is_some() => summary(model, change),
        Label::Decide(wanted) => format!("You chose {}", decision(model, wanted)),
        Label::Repair { wanted, given_up } => format!(
            "You chose {}, and gave up {}",
            decision(model, wanted),
            decisions(model, given_up)
        ),
        Label::Retract(gone) => format!("You took back {}", decisions(model, gone)),
        Label::Propose(favour) => format!("Proposing {}", proposal::favour(model, favour)),
        other => step(model, other),
    }
}

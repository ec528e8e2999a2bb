//! A step in one sentence, for the status line.

use super::decisions::{aside, decision, decisions, step};
use super::effects::Tense;
use super::gist::{Gist, Mention};
use crate::base::text::{counted, first_few, in_words, join};
use crate::configurator::Decision;
use crate::document::reply::{Change, Label, Reloaded};
use crate::document::wording::proposal;
use crate::model::Model;

/// So many fit in the status line of a screen of 80 columns.
pub const STATUS_CHARACTERS: usize = 78;
/// The most variables or decisions that are named for one thing that a reload has done.
const NAMED: usize = 2;

/// `You chose CGI = on; also turned on HTTPD; 5 other values ruled out`.
pub fn status(model: &Model, change: &Change, gist: &Gist) -> String {
    to_fit(|mention| {
        let mut parts = vec![deed(model, change)];
        let movements = gist.movements(model, Tense::Happened, mention);
        if !movements.is_empty() {
            let also = change.label.subject().map_or("", |_| "also ");
            parts.push(format!("{also}{}", join(movements, ", ")));
        }
        if gist.ruled_out > 0 {
            parts.push(format!("{} ruled out", counted(gist.ruled_out, "value")));
        }
        if gist.restored > 0 {
            parts.push(format!("{} back", counted(gist.restored, "value")));
        }
        parts
    })
}

/// `CGI = on would turn on HTTPD; 5 values would be ruled out`. `None` if nothing else would change.
pub fn forecast(model: &Model, setting: &str, gist: &Gist) -> Option<String> {
    let ruled_out = counted(gist.ruled_out, "value");
    let movements = |mention| gist.movements(model, Tense::Would, mention);
    if movements(Mention::Counts).is_empty() {
        return (gist.ruled_out > 0).then(|| format!("{setting} would rule out {ruled_out}"));
    }

    Some(to_fit(|mention| {
        let mut parts = vec![format!("{setting} would {}", in_words(movements(mention)))];
        if gist.ruled_out > 0 {
            parts.push(format!("{ruled_out} would be ruled out"));
        }
        parts
    }))
}

/// Joins the parts in the fullest form that fits the line. The first two are never left out.
fn to_fit(parts: impl Fn(Mention) -> Vec<String>) -> String {
    let mut text = String::new();
    for mention in [Mention::Names, Mention::Counts] {
        let parts = parts(mention);
        for count in (parts.len().min(2)..=parts.len()).rev() {
            text = parts[..count].join("; ");
            if text.chars().count() <= STATUS_CHARACTERS {
                return text;
            }
        }
    }
    text
}

/// What was done, without what has followed from it.
pub fn deed(model: &Model, change: &Change) -> String {
    match &change.label {
        Label::Decide(wanted) => format!("You chose {}", decision(model, wanted)),
        Label::Repair { wanted, given_up } => format!(
            "You chose {}, and gave up {}",
            decision(model, wanted),
            decisions(model, given_up)
        ),
        Label::Retract(gone) => format!("You took back {}", decisions(model, gone)),
        Label::Propose(favour) => format!("Proposing {}", proposal::favour(model, favour)),
        Label::Reload(file) => format!("Reloaded {}", file.display()),
        other => step(model, other),
    }
}

/// `Reloaded shop.ron; removed bell; bell = on is set aside`. `standing` are the decisions after it.
pub fn reload(
    model: &Model,
    change: &Change,
    reloaded: &Reloaded,
    standing: &[Decision],
    gist: Option<&Gist>,
) -> String {
    let mut parts = vec![deed(model, change)];
    for (verb, names) in [("added", &reloaded.added), ("removed", &reloaded.dropped)] {
        if !names.is_empty() {
            parts.push(format!("{verb} {}", first_few(names, NAMED)));
        }
    }

    let has_returned = |own: &&Decision| reloaded.returned.contains(&own.id);
    match &Vec::from_iter(standing.iter().filter(has_returned))[..] {
        [] => {}
        [only] => parts.push(format!("{} is yours again", decision(model, only))),
        several => parts.push(format!("{} choices are yours again", several.len())),
    }
    match &reloaded.aside[..] {
        [] => {}
        [only] => parts.push(format!("{} is set aside", aside(model, only))),
        several => parts.push(format!("{} choices are set aside", several.len())),
    }

    // A reload that has changed only rules is told by what they do.
    if let (Some(gist), [_]) = (gist, &parts[..]) {
        return status(model, change, gist);
    }
    parts.join("; ")
}

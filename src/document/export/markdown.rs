//! A configuration as Markdown, for people to read.

use super::exporter::Exporter;
use super::literal::word;
use super::rows::{State, rows, rules_off};
use crate::document::refusal::Refusal;
use crate::format::escape_xml;

/// The last is there only if there is a proposal.
pub const COLUMNS: [&str; 4] = ["Variable", "Value", "State", "Proposal"];
/// After a value of the proposal that is neither chosen nor forced.
pub const PROPOSED: &str = " (proposed)";

pub(super) fn write(exporter: &mut Exporter) -> Result<String, Refusal> {
    let snapshot = exporter.snapshot;
    let model = snapshot.model();

    let columns = &COLUMNS[..COLUMNS.len() - usize::from(snapshot.proposal.is_none())];
    let (header, rule) = (columns.join(" | "), "---|".repeat(columns.len()));
    let mut text = format!("# {}\n\n| {header} |\n|{rule}", plain(&snapshot.title));
    for row in rows(snapshot) {
        let (name, values) = (plain(model.name(row.var)), plain(&row.values.join(", ")));
        text += &format!("\n| {name} | {values} | {} |", row.state.word());
        if let Some(value) = &row.proposal {
            let mark = if row.state == State::Open {
                PROPOSED
            } else {
                ""
            };
            text += &format!(" {}{mark} |", plain(&word(value)));
        }
    }

    if !snapshot.decisions.is_empty() {
        text += "\n\n## Decisions\n";
    }
    for decision in &snapshot.decisions {
        text += &format!("\n- {}: {}", decision.id, plain(&decision.shown(model)));
        if decision.priority != 0 {
            text += &format!(" (priority {})", decision.priority);
        }
    }

    let off = rules_off(snapshot);
    if !off.is_empty() {
        text += "\n\n## Rules switched off\n";
    }
    for rule in off {
        text += &format!("\n- {}", plain(&rule.name));
    }
    Ok(text)
}

/// A user's text, with nothing left in it that Markdown or HTML would obey.
pub(super) fn plain(text: &str) -> String {
    let mut escaped = String::new();
    for c in escape_xml(text).replace("&quot;", "\"").chars() {
        if "\\`*_[]|#~!$".contains(c) {
            escaped.push('\\');
        }
        escaped.push(c);
    }
    escaped
}

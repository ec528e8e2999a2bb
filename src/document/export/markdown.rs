//! A configuration as Markdown, for people to read.

use super::exporter::Exporter;
use super::literal::word;
use super::rows::{State, rows, rules_off};
use crate::document::refusal::Refusal;
use crate::format::escape_markdown;

/// The last is there only if there is a proposal.
pub const COLUMNS: [&str; 4] = ["Variable", "Value", "State", "Proposal"];
/// After a value of the proposal that is neither chosen nor forced.
pub const PROPOSED: &str = " (proposed)";

pub(super) fn write(exporter: &mut Exporter) -> Result<String, Refusal> {
    let snapshot = exporter.snapshot;
    let model = snapshot.model();

    let columns = &COLUMNS[..COLUMNS.len() - usize::from(snapshot.proposal.is_none())];
    let (header, rule) = (columns.join(" | "), "---|".repeat(columns.len()));
    let mut text = format!(
        "# {}\n\n| {header} |\n|{rule}",
        escape_markdown(&snapshot.title)
    );
    for row in rows(snapshot) {
        let (name, values) = (
            escape_markdown(model.name(row.var)),
            escape_markdown(&row.values.join(", ")),
        );
        text += &format!("\n| {name} | {values} | {} |", row.state.word());
        if let Some(value) = &row.proposal {
            let mark = if row.state == State::Open {
                PROPOSED
            } else {
                ""
            };
            text += &format!(" {}{mark} |", escape_markdown(&word(value)));
        }
    }

    if !snapshot.decisions.is_empty() {
        text += "\n\n## Decisions\n";
    }
    for decision in &snapshot.decisions {
        text += &format!(
            "\n- {}: {}",
            decision.id,
            escape_markdown(&decision.shown(model))
        );
        if decision.priority != 0 {
            text += &format!(" (priority {})", decision.priority);
        }
    }

    let off = rules_off(snapshot);
    if !off.is_empty() {
        text += "\n\n## Rules switched off\n";
    }
    for rule in off {
        text += &format!("\n- {}", escape_markdown(&rule.name));
    }
    Ok(text)
}

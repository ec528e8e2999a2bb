//! The yes/no variables that the proposal has on, one a line.

use super::exporter::Exporter;
use super::literal::word;
use super::symbols::{Tristate, is_yes_or_no};
use crate::document::refusal::Refusal;

/// Stands for an empty list where an empty file would be read as the model's defaults.
pub const NOTHING_ON: &str = "# Nothing is on.";

pub(super) fn write(exporter: &mut Exporter) -> Result<String, Refusal> {
    let proposal = exporter.proposal()?;
    let model = exporter.snapshot.model();
    let is_on = |var, value| Tristate::of(model, var, value) == Some(Tristate::Yes);

    let mut lines = Vec::new();
    let mut is_any_on_by_default = false;
    for var in model.vars().filter(|&var| is_yes_or_no(model, var)) {
        if is_on(var, proposal[var]) {
            lines.push(word(model.name(var)));
        }
        let default = model.variables[var].default;
        is_any_on_by_default |= default.is_some_and(|value| is_on(var, value));
    }

    if lines.is_empty() && is_any_on_by_default {
        return Ok(NOTHING_ON.into());
    }
    Ok(lines.join("\n"))
}

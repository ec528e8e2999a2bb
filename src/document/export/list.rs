//! The yes/no variables that the proposal has on, one a line. On a Kconfig tree the tristates
//! count among them.

use super::exporter::Exporter;
use super::literal::word;
use super::symbols::is_yes_or_no;
use crate::document::refusal::Refusal;
use crate::model::kconfig::Tristate;
use crate::model::{Model, Solution, VarId};

/// Stands for an empty list where an empty file would be read as the model's defaults.
pub const NOTHING_ON: &str = "# Nothing is on.";

pub(super) fn write(exporter: &mut Exporter) -> Result<String, Refusal> {
    let model = exporter.snapshot.model();
    let lines = names_on(model, &*exporter.proposal()?);
    if !lines.is_empty() {
        return Ok(lines.join("\n"));
    }

    let advisor = exporter.reasoner.advisor();
    let by_default = advisor.baseline(&None, exporter.cancel.into())?;
    let needs_saying = by_default.is_some_and(|own| !names_on(model, &own).is_empty());
    Ok(if needs_saying { NOTHING_ON } else { "" }.into())
}

fn names_on(model: &Model, solution: &Solution) -> Vec<String> {
    let is_on = |&var: &VarId| {
        let counts = is_yes_or_no(model, var) || model.kconfig().is_some();
        counts && Tristate::of(model, var, solution[var]).is_some_and(Tristate::is_on)
    };
    model
        .shown()
        .filter(is_on)
        .map(|var| word(model.name(var)).to_string())
        .collect()
}

//! Reads FeatureIDE's configurations. What FeatureIDE inferred is left to be inferred again.

use super::imported::Imported;
use crate::base::Fault;
use crate::configurator::{Decision, DecisionId};
use crate::format::feature::{self, Lookup, Selection};
use crate::model::{Model, ValueType, VarId};

pub fn read(text: &str, model: &Model) -> Result<Imported, Fault> {
    let lookup = Lookup::new(model);
    let is_known = |name: &str| lookup.find(model, name).is_some();

    let mut imported = Imported::default();
    let selections: Vec<Selection> = feature::read_configuration(text, &is_known)?;
    for selection in selections {
        let var = lookup
            .find(model, &selection.name)
            .and_then(|var| switch_of(model, var));
        match (var, selection.manual, selection.automatic) {
            (Some(var), Some(selected), _) => {
                let value = model
                    .find_value(var, &selected.to_string())
                    .map_err(|message| Fault::new(selection.at, message))?;
                imported
                    .decisions
                    .push(Decision::set(DecisionId::UNNUMBERED, var, value));
            }
            (Some(var), None, Some(selected)) => imported.inferred.push((var, selected)),
            (None, Some(_), _) | (None, _, Some(true)) => imported.skipped.push(selection.name),
            _ => {}
        }
    }
    Ok(imported)
}

/// The variable that says whether a feature is selected. A typed feature of UVL has a separate one,
/// or none.
fn switch_of(model: &Model, var: VarId) -> Option<VarId> {
    if model.is_feature_model && model.domain(var).kind != ValueType::Bool {
        return model.var(&format!("{}.selected", model.name(var)));
    }
    Some(var)
}

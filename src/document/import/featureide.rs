//! Reads FeatureIDE's configurations. What FeatureIDE inferred is left to be inferred again.

use super::imported::Imported;
use super::listing::{Listing, Naming, Stated, Unlisted};
use super::names::Names;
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
                imported.places.insert(var, selection.at);
            }
            (Some(var), None, Some(selected)) => imported.inferred.push((var, selected)),
            (None, Some(_), _) | (None, _, Some(true)) => imported.skipped.push(selection.name),
            _ => {}
        }
    }
    Ok(imported)
}

/// Every value that the file has, whoever gave it.
pub fn listing(text: &str, names: &Names, model: &Model) -> Result<Listing, Fault> {
    let selections = feature::read_configuration(text, &|name| names.has(name))?;
    let is_xml = text.trim_start().starts_with('<');
    let names_only_selected = selections.iter().all(|own| own.manual == Some(true));
    let unlisted = if names_only_selected && !is_xml {
        Unlisted::YesOrNoIsOff
    } else {
        Unlisted::Unknown
    };

    let mut listing = Listing::new(Naming::Printable, unlisted);
    for own in selections {
        let Some(is_selected) = own.manual.or(own.automatic).or(own.proposed) else {
            continue;
        };
        let name = match model.var(&own.name).map(|var| switch_of(model, var)) {
            Some(Some(switch)) => model.name(switch),
            Some(None) => continue,
            None => &own.name,
        };
        listing.state(Some(own.at), name, Stated::on_if(is_selected));
    }
    Ok(listing)
}

/// The variable that says whether a feature is selected. A typed feature of UVL has a separate one,
/// or none.
fn switch_of(model: &Model, var: VarId) -> Option<VarId> {
    if model.is_feature_model && model.domain(var).kind != ValueType::Bool {
        return model.var(&format!("{}.selected", model.name(var)));
    }
    Some(var)
}

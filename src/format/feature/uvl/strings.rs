//! Gives String features a finite domain: the texts that constraints can compare them with, and a
//! few values that stand for all other texts.

use super::imports::Submodel;
use super::syntax::{AttributeValue, Feature, FeatureType, File};
use crate::format::expression::Form;
use crate::model::Model;

/// The most values that stand for texts which the model does not name.
const MOST_OTHER_TEXTS: usize = 8;

/// The values of every String feature. Each text of the files also becomes a symbol of the model.
pub fn string_values(model: &mut Model, submodels: &[Submodel]) -> Vec<String> {
    let mut texts = Vec::new();
    let mut constrained_strings = 0;

    for Submodel { file, .. } in submodels {
        let mut compared_attributes = Vec::new();
        for node in file.constraints.iter().flat_map(|own| own.syntax.nodes()) {
            match &node.form {
                Form::Text(text) => texts.push(text.clone()),
                Form::Name(path) if path.len() > 1 => {
                    compared_attributes.push(&path[path.len() - 1])
                }
                _ => {}
            }
        }

        let mut pending: Vec<_> = file.root.iter().collect();
        while let Some(feature) = pending.pop() {
            pending.extend(feature.children());
            if feature.feature_type == FeatureType::String && is_mentioned(file, feature) {
                constrained_strings += 1;
            }

            for attribute in &feature.attributes {
                let AttributeValue::Text(text) = &attribute.value else {
                    continue;
                };
                model.intern(text);
                let is_its_name = |name: &&String| attribute.name.ends_with(*name);
                if compared_attributes.iter().any(is_its_name) {
                    texts.push(text.clone());
                }
            }
        }

        texts.sort();
        texts.dedup();
        for text in &texts {
            model.intern(text);
        }
    }

    // There is one for each String feature that a constraint mentions, so that they can all differ.
    texts.push("(other)".into());
    for nth in 2..=constrained_strings.min(MOST_OTHER_TEXTS) {
        texts.push(format!("(other {nth})"));
    }
    texts
}

fn is_mentioned(file: &File, feature: &Feature) -> bool {
    let Some(name) = feature.path.last() else {
        return false;
    };
    file.constraints.iter().any(|own| own.text.contains(name))
}

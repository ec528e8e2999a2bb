//! The yes/no variables of a configuration, as FeatureIDE's XML.

use super::exporter::Exporter;
use super::omissions::remark_on_omissions;
use super::rows::{Row, State, rows};
use crate::configurator::Choice;
use crate::document::refusal::Refusal;
use crate::document::reply::Cause;
use crate::format::escape_xml;
use crate::model::{Model, ValueType, VarId};

pub fn write(exporter: &mut Exporter) -> Result<String, Refusal> {
    let snapshot = exporter.snapshot;
    let model = snapshot.model();
    let mut features = rows(snapshot);
    features.retain(|row| is_feature(model, row.var));
    let has_others = features.len() < model.variables.len() && !model.is_feature_model;
    if has_others || model.kconfig().is_some() {
        return Err(Cause::OnlyForFeatureModels(exporter.word).into());
    }

    choose_what_would_not_follow(exporter, &mut features)?;
    remark_on_omissions(exporter, "A FeatureIDE configuration", |var| {
        is_feature(model, var)
    })?;

    let mut text = String::from(
        "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n<configuration>\n",
    );
    for feature in &features {
        text += &element(model, feature);
    }
    Ok(text + "</configuration>")
}

fn is_feature(model: &Model, var: VarId) -> bool {
    model.domain(var).kind == ValueType::Bool
}

fn selection_of(value: &str) -> &'static str {
    if value == "true" {
        "selected"
    } else {
        "unselected"
    }
}

/// FeatureIDE has no attribute for a proposed value, so that gets one of its own.
fn element(model: &Model, feature: &Row) -> String {
    let selection = selection_of(&feature.values[0]);
    let (automatic, manual) = match feature.state {
        State::Forced => (selection, "undefined"),
        State::Chosen => ("undefined", selection),
        State::Open => ("undefined", "undefined"),
    };
    let name = escape_xml(model.name(feature.var));
    let mut attributes = format!("automatic=\"{automatic}\" manual=\"{manual}\" name=\"{name}\"");
    if let (State::Open, Some(value)) = (feature.state, &feature.proposal) {
        attributes += &format!(" proposed=\"{}\"", selection_of(value));
    }
    format!("\t<feature {attributes}/>\n")
}

/// A reader infers the automatic values again. So one that rests on a posted rule, or on the value
/// of a typed feature, must be written as a choice.
fn choose_what_would_not_follow(
    exporter: &mut Exporter,
    features: &mut [Row],
) -> Result<(), Refusal> {
    let snapshot = exporter.snapshot;
    let model = snapshot.model();
    let mut known_to_reader = snapshot.decisions.clone();
    known_to_reader.retain(|decision| {
        let only_var = decision.rule.expr.only_var();
        decision.choice == Choice::Soft || only_var.is_some_and(|var| is_feature(model, var))
    });
    if known_to_reader.len() == snapshot.decisions.len() {
        return Ok(());
    }

    let inferred = exporter
        .reasoner
        .preview(&known_to_reader, exporter.cancel)?;
    for feature in features {
        let follows = inferred
            .as_ref()
            .is_some_and(|domains| domains.only_value(model, feature.var).is_some());
        if feature.state == State::Forced && !follows {
            feature.state = State::Chosen;
        }
    }
    Ok(())
}

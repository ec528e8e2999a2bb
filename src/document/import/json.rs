//! Reads back a configuration that was exported as JSON.

use std::sync::Arc;

use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::{Map, Value};

use super::imported::Imported;
use super::listing::{Listing, Naming, Stated, Unlisted};
use super::names::Names;
use crate::base::error::fault;
use crate::base::{CancelToken, Fault};
use crate::configurator::{Choice, Decision, DecisionId, Reasoner};
use crate::document::refusal::Refusal;
use crate::document::request::decision_of;
use crate::format::Source;
use crate::model::Model;

#[derive(Deserialize)]
struct ExportedJson {
    decisions: Vec<String>,
    /// One for each decision.
    #[serde(default)]
    priorities: Vec<i64>,
    #[serde(default)]
    off: Vec<String>,
}

pub fn read(
    source: &Source,
    reasoner: &mut Reasoner,
    _: &CancelToken,
) -> Result<Option<Imported>, Refusal> {
    if !source.text.trim_start().starts_with('{') {
        return Ok(None);
    }
    let json: ExportedJson = parse(&source.text).map_err(|fault| source.locate(fault))?;

    let model = reasoner.model();
    let standing_soft = |name: &str| {
        let mut decisions = reasoner.decisions().iter();
        decisions.find(|own| own.choice == Choice::Soft && own.rule.name == name)
    };

    let mut imported = Imported::default();
    for (index, text) in json.decisions.into_iter().enumerate() {
        let Some(mut decision) = decision(model, &text) else {
            imported.skipped.push(text);
            continue;
        };
        if let Some(&priority) = json.priorities.get(index) {
            decision.priority = priority;
        }
        if decision.choice == Choice::Soft
            && let Some(standing) = standing_soft(&decision.rule.name)
            && standing.priority != decision.priority
        {
            imported.retract.push(standing.id);
        }
        imported.decisions.push(decision);
    }

    for name in json.off {
        match model.find_rule(&name) {
            Ok(rule) if model.constraints[rule].soft => {
                let standing = standing_soft(&name);
                imported.retract.extend(standing.map(|own| own.id));
            }
            Ok(_) => imported.off.push(name),
            Err(_) => imported.skipped.push(format!("rule off {name}")),
        }
    }
    Ok(Some(imported))
}

/// The values of an export, of an answer with a solution, or of an object of names and values.
pub fn listing(text: &str, names: &Names) -> Result<Listing, Fault> {
    let object: Map<String, Value> = parse(text)?;
    let is_an_answer = object.get("ok").is_some_and(Value::is_boolean) && !names.has("ok");
    let mut fields = ["proposal", "solution", "configuration"].into_iter();
    let values = match fields.find_map(|field| object.get(field)?.as_object()) {
        Some(values) => values,
        None if !is_an_answer && object.keys().any(|key| names.has(key)) => &object,
        None => fault!(
            0,
            "this JSON holds no configuration: expected \"proposal\", \"solution\" or \"configuration\""
        ),
    };

    let mut listing = Listing::new(Naming::Exact, Unlisted::Unknown);
    for (name, value) in values {
        match value {
            Value::Null => {}
            Value::String(text) => listing.state(None, name, Stated::Text(text.clone())),
            other => listing.state(None, name, Stated::Text(other.to_string())),
        }
    }
    Ok(listing)
}

fn parse<T: DeserializeOwned>(text: &str) -> Result<T, Fault> {
    serde_json::from_str(text).map_err(|error| {
        let lines_before = text
            .split_inclusive('\n')
            .take(error.line().saturating_sub(1));
        let message = format!("this is not an exported configuration: {error}");
        Fault::new(lines_before.map(str::len).sum(), message)
    })
}

/// `None` if the model has no place for it, as for a soft rule that has become hard.
fn decision(model: &Arc<Model>, command: &str) -> Option<Decision> {
    let decision = decision_of(model, DecisionId::UNNUMBERED, &command.parse().ok()?).ok()?;
    (decision.choice != Choice::Soft || decision.rule.soft).then_some(decision)
}

//! The object that describes a variable.

use std::borrow::Cow;

use serde::Serialize;

use super::values::{Number, Pairs};
use crate::document::reply::Description;
use crate::model::relations::{Condition, Firmness, RelationKind, Values};
use crate::model::{Model, RuleId, VarId};

/// What is told of a variable on any kind of model.
#[derive(Serialize)]
pub struct Identity<'a> {
    name: &'a str,
    #[serde(skip_serializing_if = "str::is_empty")]
    label: &'a str,
    #[serde(skip_serializing_if = "str::is_empty")]
    help: &'a str,
    #[serde(skip_serializing_if = "str::is_empty")]
    group: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    parent: Option<&'a str>,
}

impl Identity<'_> {
    pub fn of(model: &Model, var: VarId) -> Identity<'_> {
        let variable = &model.variables[var];
        Identity {
            name: &variable.name,
            label: &variable.label,
            help: &variable.help,
            group: &variable.group,
            parent: variable.parent.map(|parent| model.name(parent)),
        }
    }
}

#[derive(Serialize)]
pub struct Described<'a> {
    #[serde(flatten)]
    identity: Identity<'a>,
    rules: Vec<&'a str>,
    needs: Vec<Related<'a>>,
    needed_by: Vec<Related<'a>>,
    excludes: Vec<Related<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    totals: Option<Pairs<Cow<'a, str>, Number>>,
}

#[derive(Serialize)]
struct Related<'a> {
    variable: &'a str,
    values: Passing<'a>,
    /// The described variable's own values.
    own: Passing<'a>,
    always: bool,
    rule: &'a str,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Passing<'a> {
    Listed(Vec<Cow<'a, str>>),
    Inside { within: [Cow<'a, str>; 2] },
    Outside { outside: [Cow<'a, str>; 2] },
}

pub fn description<'a>(model: &'a Model, description: &Description) -> Described<'a> {
    let rule_name = |&id: &RuleId| model.constraints[id].name.as_str();

    let mut totals = None;
    if let (Some(objective), Some(found)) = (&model.objective, &description.totals) {
        let pairs = found.iter().map(|best| {
            let total = Number(objective.cost(model, best.total));
            (model.show_value(best.value), total)
        });
        totals = Some(pairs.collect());
    }

    Described {
        identity: Identity::of(model, description.var),
        rules: description.rules.iter().map(rule_name).collect(),
        needs: related(model, description, RelationKind::Needs),
        needed_by: related(model, description, RelationKind::NeededBy),
        excludes: related(model, description, RelationKind::Excludes),
        totals,
    }
}

fn related<'a>(
    model: &'a Model,
    description: &Description,
    kind: RelationKind,
) -> Vec<Related<'a>> {
    let mut related = Vec::new();
    for relation in description.relations.iter().filter(|own| own.kind == kind) {
        related.push(Related {
            variable: model.name(relation.other.var),
            values: passing(model, relation.other),
            own: passing(model, relation.own),
            always: relation.firmness == Firmness::Always,
            rule: &model.constraints[relation.rule].name,
        });
    }
    related
}

fn passing(model: &Model, condition: Condition) -> Passing<'_> {
    let word = |value| model.show(condition.var, value);
    match condition.values {
        Values::Among(_) => {
            let values = condition.listed(model).unwrap_or_default();
            Passing::Listed(values.into_iter().map(word).collect())
        }
        Values::Inside { low, high } => Passing::Inside {
            within: [word(low), word(high)],
        },
        Values::Outside { low, high } => Passing::Outside {
            outside: [word(low), word(high)],
        },
    }
}

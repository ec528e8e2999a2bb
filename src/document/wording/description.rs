//! A variable's description, as a script prints it.

use super::conditions::{condition, passing};
use super::values::{Row, aligned};
use crate::document::reply::Description;
use crate::model::Model;
use crate::model::relations::{Firmness, Relation, RelationKind};

pub fn description(model: &Model, description: &Description) -> String {
    let variable = &model.variables[description.var];
    let mut rows = Vec::new();
    let mut add = |name: &str, lines: Vec<String>| {
        let lines = lines.into_iter().filter(|line| !line.is_empty());
        for (place, text) in lines.enumerate() {
            let name = if place == 0 { name } else { "" }.into();
            rows.push(Row { name, text });
        }
    };

    add("name", vec![variable.name.clone()]);
    add("label", vec![variable.label.clone()]);
    add("help", variable.help.lines().map(String::from).collect());
    add("group", vec![variable.group.clone()]);
    let parent = variable.parent.map(|parent| model.name(parent).into());
    add("parent", Vec::from_iter(parent));

    if let (Some(objective), Some(totals)) = (&model.objective, &description.totals) {
        let lines = totals.iter().map(|best| {
            let total = objective.cost(model, best.total);
            format!("{total} with {}", model.show_value(best.value))
        });
        add("best total", lines.collect());
    }

    for (name, kind) in [
        ("needs", RelationKind::Needs),
        ("excludes", RelationKind::Excludes),
        ("needed by", RelationKind::NeededBy),
    ] {
        let of_kind = description.relations.iter().filter(|own| own.kind == kind);
        add(name, of_kind.map(|own| relation(model, own)).collect());
    }

    let rules = description.rules.iter().map(|&id| &model.constraints[id]);
    add("rules", rules.map(|rule| rule.described()).collect());
    aligned(&rows).join("\n")
}

fn relation(model: &Model, relation: &Relation) -> String {
    let Relation { own, other, .. } = *relation;
    let other_word = |value| model.show(other.var, value).into();
    let text = condition(model, other, model.name(other.var), &other_word);

    let values = passing(model, own, &|value| model.show(own.var, value).into());
    match qualification(relation, values) {
        Some(note) => format!("{text} ({note})"),
        None => text,
    }
}

/// When and how firmly a relation holds: `if gaming, at times`. `values` are the variable's own.
pub fn qualification(relation: &Relation, values: Option<String>) -> Option<String> {
    let values = values.map(|values| match relation.kind {
        RelationKind::NeededBy => format!("wants {values}"),
        RelationKind::Needs | RelationKind::Excludes => format!("if {values}"),
    });
    let firmness = match (relation.firmness, relation.kind) {
        (Firmness::Always, _) => return values,
        (Firmness::OneOfSeveral, RelationKind::NeededBy) => "or another value",
        (Firmness::OneOfSeveral, _) => "or another",
        (Firmness::Sometimes, _) => "in some cases",
    };
    Some(match values {
        Some(values) => format!("{values}, {firmness}"),
        None => firmness.into(),
    })
}

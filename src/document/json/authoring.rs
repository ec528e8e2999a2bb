//! The objects that answer a model's author: those of `reload` and `check`.

use std::collections::BTreeMap;

use serde::Serialize;

use super::tree_findings::{self, InTree};
use super::values::{Bounds, bounds};
use crate::configurator::DecisionId;
use crate::configurator::audit::{Anomaly, Finding};
use crate::document::named::Aside;
use crate::document::remaining::Surplus;
use crate::document::reply::{Change, Reloaded};
use crate::document::wording;
use crate::level::Domains;
use crate::model::Model;

type ByName<'a> = BTreeMap<&'a str, Vec<String>>;

#[derive(Serialize)]
pub struct SetAside<'a> {
    id: DecisionId,
    text: &'a str,
    cause: &'a str,
}

pub fn set_aside(aside: &[Aside]) -> Vec<SetAside<'_>> {
    let objects = aside.iter().map(|decision| SetAside {
        id: decision.id,
        text: &decision.text,
        cause: &decision.cause,
    });
    objects.collect()
}

#[derive(Serialize)]
pub struct Reload<'a> {
    /// With the values that the model no longer has.
    removed: ByName<'a>,
    restored: ByName<'a>,
    aside: Vec<SetAside<'a>>,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    returned: &'a [DecisionId],
    #[serde(skip_serializing_if = "Option::is_none")]
    bounds: Option<Bounds<'a>>,
}

pub fn reload<'a>(model: &'a Model, change: &'a Change, reloaded: &'a Reloaded) -> Reload<'a> {
    let mut removed = by_name(model, &change.before, &change.after);
    for lost in &reloaded.vanished {
        let values = removed.entry(&lost.variable).or_default();
        values.extend_from_slice(&lost.values);
    }

    Reload {
        removed,
        restored: by_name(model, &change.after, &change.before),
        aside: set_aside(&reloaded.aside),
        returned: &reloaded.returned,
        bounds: bounds(model, &change.after),
    }
}

/// The values of `domains` that `other` lacks.
fn by_name<'a>(model: &'a Model, domains: &Domains, other: &Domains) -> ByName<'a> {
    let lacking = Surplus::of(model, domains, other).into_texts(model);
    lacking
        .into_iter()
        .map(|own| (model.name(own.var), own.texts))
        .collect()
}

#[derive(Serialize)]
pub struct FindingObject {
    kind: &'static str,
    subject: String,
    constraints: Vec<String>,
    #[serde(flatten)]
    in_tree: Option<InTree>,
}

/// One object, or on a tree one for each option that the finding sums up.
pub fn finding(model: &Model, finding: &Finding) -> Vec<FindingObject> {
    if let (Anomaly::InTree(own), Some(kconfig)) = (&finding.anomaly, model.kconfig()) {
        let objects = tree_findings::entries(model, kconfig, own).into_iter();
        let objects = objects.map(|entry| FindingObject {
            kind: wording::finding_kind(&finding.anomaly),
            subject: entry.subject,
            constraints: entry.constraints,
            in_tree: Some(entry.fields),
        });
        return objects.collect();
    }

    vec![FindingObject {
        kind: wording::finding_kind(&finding.anomaly),
        subject: wording::finding(model, &finding.anomaly),
        constraints: finding.rules.iter().map(|rule| rule.name.clone()).collect(),
        in_tree: None,
    }]
}

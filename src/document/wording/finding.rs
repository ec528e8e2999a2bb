//! What `check` finds in a model.

use std::sync::Arc;

use super::kconfig;
use crate::base::text::first_few;
use crate::configurator::audit::{Anomaly, Finding};
use crate::model::{Constraint, Model};

/// The most rules that are named for one finding.
const RULES: usize = 20;

pub fn finding_kind(finding: &Anomaly) -> &'static str {
    match finding {
        Anomaly::Contradiction => "contradiction",
        Anomaly::Dead(_) => "dead",
        Anomaly::Forced(..) => "forced",
        Anomaly::Narrower(..) => "narrower",
        Anomaly::Redundant(_) => "redundant",
        Anomaly::InTree(own) => kconfig::finding_kind(own),
    }
}

/// What a finding is about: `rack = true`.
pub fn finding(model: &Model, finding: &Anomaly) -> String {
    match finding {
        Anomaly::Contradiction => "the model has no solution".into(),
        Anomaly::Dead(value) => model.show_pair(*value),
        Anomaly::Forced(var, value) => {
            format!("{} = {}", model.name(*var), model.show(*var, *value))
        }
        Anomaly::Narrower(var, bounds) => {
            let (low, high) = model.show_bounds(*var, *bounds);
            format!("{} runs from {low} to {high}", model.name(*var))
        }
        Anomaly::Redundant(rule) => format!("\"{}\"", rule.name),
        Anomaly::InTree(own) => match model.kconfig() {
            Some(tree) => kconfig::finding(model, tree, own).subject,
            None => String::new(),
        },
    }
}

/// `dead: rack = true, by "no rack"`. On a tree, the causes are further lines.
pub fn finding_line(model: &Model, Finding { anomaly, rules }: &Finding) -> String {
    if let (Anomaly::InTree(own), Some(tree)) = (anomaly, model.kconfig()) {
        let told = kconfig::finding(model, tree, own);
        let details = told.details.iter().map(|line| format!("\n  {line}"));
        return format!(
            "{}: {}{}",
            told.kind,
            told.subject,
            String::from_iter(details)
        );
    }

    let (kind, subject) = (finding_kind(anomaly), finding(model, anomaly));
    format!("{kind}: {subject}, {}", finding_causes(rules))
}

/// The rules behind a finding: `by "no rack"`.
fn finding_causes(rules: &[Arc<Constraint>]) -> String {
    if rules.is_empty() {
        return "whatever else holds".into();
    }
    let names = rules.iter().map(|rule| format!("\"{}\"", rule.name));
    format!("by {}", first_few(names, RULES))
}

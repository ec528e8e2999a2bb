//! What `check` finds in a model.

use std::sync::Arc;

use crate::base::text::first_few;
use crate::configurator::audit::Finding;
use crate::model::{Constraint, Model};

/// The most rules that are named for one finding.
const RULES: usize = 20;

pub fn finding_kind(finding: &Finding) -> &'static str {
    match finding {
        Finding::Contradiction => "contradiction",
        Finding::Dead(_) => "dead",
        Finding::Forced(..) => "forced",
        Finding::Narrower(..) => "narrower",
        Finding::Redundant(_) => "redundant",
    }
}

/// What a finding is about: `rack = true`.
pub fn finding(model: &Model, finding: &Finding) -> String {
    match finding {
        Finding::Contradiction => "the model has no solution".into(),
        Finding::Dead(value) => model.show_pair(*value),
        Finding::Forced(var, value) => {
            format!("{} = {}", model.name(*var), model.show(*var, *value))
        }
        Finding::Narrower(var, bounds) => {
            let (low, high) = model.show_bounds(*var, *bounds);
            format!("{} runs from {low} to {high}", model.name(*var))
        }
        Finding::Redundant(rule) => format!("\"{}\"", rule.name),
    }
}

/// The rules behind a finding: `by "no rack"`.
pub fn finding_causes(rules: &[Arc<Constraint>]) -> String {
    if rules.is_empty() {
        return "whatever else holds".into();
    }
    let names = rules.iter().map(|rule| format!("\"{}\"", rule.name));
    format!("by {}", first_few(names, RULES))
}

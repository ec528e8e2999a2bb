//! A sub-instance in words and in a step's fields, for both algorithms that enforce a level.

use std::sync::Arc;

use super::step::{Revising, Step, StepKind};
use crate::base::text::{capitalised, counted, first_few, in_words};
use crate::level::Domains;
use crate::model::{Constraint, Model, ValueId, VarId};

/// The variables, and the values, that a sentence lists.
const LISTED_VARIABLES: usize = 5;
const LISTED_VALUES: usize = 4;

pub struct SubInstance {
    pub rules: Vec<Arc<Constraint>>,
    pub variables: Vec<VarId>,
}

impl SubInstance {
    pub fn name(&self, model: &Model) -> String {
        match &self.rules[..] {
            [only] => format!("\"{}\"", only.name),
            rules => format!(
                "the {} among {}",
                counted(rules.len(), "constraint"),
                names(model, &self.variables)
            ),
        }
    }

    /// A step about the whole of it.
    pub fn step(&self, kind: StepKind, sentence: String) -> Step {
        Step {
            rules: self.rules.clone(),
            ..Step::new(kind, sentence).on_variables(&self.variables)
        }
    }

    /// A step in which `var` is tested against the rest of it.
    pub fn step_on(&self, var: VarId, kind: StepKind, sentence: String) -> Step {
        // A path level also looks at third variables, which its constraint does not link.
        let linked = match &self.rules[..] {
            [only] => &only.scope,
            _ => &self.variables,
        };
        let against = linked.iter().copied().filter(|&other| other != var);
        let against: Vec<_> = against.collect();

        Step {
            revising: (!against.is_empty()).then_some(Revising { var, against }),
            ..self.step(kind, sentence)
        }
    }

    /// What one revision did to the domains. `tested` is a variable that it tested, if any.
    pub fn summary(
        &self,
        model: &Model,
        tested: Option<VarId>,
        before: &Domains,
        after: &Domains,
    ) -> Step {
        let removed: Vec<_> = before.present.without(&after.present).collect();
        let has_moved = |&var: &VarId| before.bounds_of(model, var) != after.bounds_of(model, var);
        let narrowed: Vec<_> = self.variables.iter().copied().filter(has_moved).collect();

        let mut effects = Vec::new();
        if !removed.is_empty() {
            effects.push(format!("removes {}", pairs(model, &removed)));
        }
        for &var in &narrowed {
            let range = range(model, after, var);
            effects.push(format!("narrows {} to {range}", model.name(var)));
        }

        let subject = capitalised(&format!("revising {}", self.name(model)));
        let (kind, sentence) = if effects.is_empty() {
            (StepKind::Plain, format!("{subject} removes nothing."))
        } else {
            let effects = in_words(effects);
            (StepKind::Removal, format!("{subject} {effects}."))
        };

        let losers = removed.iter().map(|&value| model.owner(value));
        let step = match losers.chain(narrowed).next().or(tested) {
            Some(var) => self.step_on(var, kind, sentence),
            None => self.step(kind, sentence),
        };
        step.removing(&removed)
    }
}

pub fn names(model: &Model, vars: &[VarId]) -> String {
    first_few(vars.iter().map(|&var| model.name(var)), LISTED_VARIABLES)
}

fn pairs(model: &Model, values: &[ValueId]) -> String {
    first_few(
        values.iter().map(|&value| model.show_pair(value)),
        LISTED_VALUES,
    )
}

/// " (x = 1 and y = 2)", or nothing for no values.
pub fn in_brackets(model: &Model, values: &[ValueId]) -> String {
    if values.is_empty() {
        return String::new();
    }
    format!(" ({})", pairs(model, values))
}

/// "1..9", for a ranged variable.
pub fn range(model: &Model, domains: &Domains, var: VarId) -> String {
    let bounds = domains.bounds_of(model, var).unwrap_or_default();
    let (low, high) = model.brief_bounds(var, bounds);
    format!("{low}..{high}")
}

/// The first of these listed variables that has no value left.
pub fn emptied(model: &Model, domains: &Domains, vars: &[VarId]) -> Option<VarId> {
    let is_empty = |&var: &VarId| {
        !model.domain(var).is_ranged() && domains.values(model, var).next().is_none()
    };
    vars.iter().copied().find(is_empty)
}

/// Why a closure has failed, given the domains that it left.
pub fn why_inconsistent(model: &Model, domains: &Domains) -> String {
    match emptied(model, domains, &Vec::from_iter(model.vars())) {
        Some(var) => format!(
            "{} has no value left, so there is no solution.",
            model.name(var)
        ),
        None => "A sub-instance cannot be satisfied, so there is no solution.".into(),
    }
}

/// "ac holds, with 35 of 37 values left".
pub fn holds(model: &Model, level: &str, domains: &Domains) -> String {
    match model.value_count() {
        0 => format!("{level} holds"),
        all => {
            let left = domains.present.count();
            format!("{level} holds, with {left} of {all} values left")
        }
    }
}

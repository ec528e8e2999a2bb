//! A configuration as a row for each variable, which every format for configurations starts from.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::configurator::{Choice, Decision};
use crate::document::remaining;
use crate::document::snapshot::Snapshot;
use crate::model::{Constraint, Model, VarId};

/// Between the bounds of a ranged variable.
pub const BOUNDS: &str = " to ";

#[derive(Clone, Copy, PartialEq)]
pub enum State {
    /// The decisions on this variable alone leave it one value.
    Chosen,
    Forced,
    Open,
}

impl State {
    pub const ALL: [State; 3] = [State::Chosen, State::Forced, State::Open];

    pub fn word(self) -> &'static str {
        match self {
            State::Chosen => "chosen",
            State::Forced => "forced",
            State::Open => "open",
        }
    }

    /// Why the proposal has its value.
    pub fn standing(self) -> &'static str {
        match self {
            State::Open => "proposed",
            settled => settled.word(),
        }
    }
}

pub struct Row {
    pub var: VarId,
    pub values: Vec<String>,
    pub state: State,
    /// Its value in the proposal, if there is one.
    pub proposal: Option<String>,
}

pub fn rows(snapshot: &Snapshot) -> Vec<Row> {
    let (model, domains) = (snapshot.model(), &snapshot.domains);
    let mut decided: FxHashMap<VarId, Vec<&Decision>> = FxHashMap::default();
    for decision in &snapshot.decisions {
        if decision.choice != Choice::Soft
            && let Some(var) = decision.rule.expr.only_var()
        {
            decided.entry(var).or_default().push(decision);
        }
    }

    let mut rows = Vec::new();
    for var in model.shown() {
        let mut state = State::Open;
        let values = if let Some(only) = only_value(snapshot, var) {
            state = match decided.get(&var) {
                Some(decisions) if settle(model, var, decisions) => State::Chosen,
                _ => State::Forced,
            };
            vec![model.show_exactly(var, only).into()]
        } else if let Some(bounds) = domains.bounds_of(model, var) {
            let (low, high) = model.show_bounds(var, bounds);
            vec![format!("{low}{BOUNDS}{high}")]
        } else if let Some(bounds) = remaining::number_bounds(model, domains, var) {
            let (low, high) = bounds.spelled();
            vec![format!("{low}{BOUNDS}{high}")]
        } else {
            remaining::values(model, domains, var)
        };
        let proposal = snapshot.proposal.as_ref();
        rows.push(Row {
            var,
            values,
            state,
            proposal: proposal.map(|own| model.show_exactly(var, own[var]).into()),
        });
    }
    rows
}

/// The one sample that a tree's number or text has left may stand for many values.
fn only_value(snapshot: &Snapshot, var: VarId) -> Option<i64> {
    let (model, domains) = (snapshot.model(), &snapshot.domains);
    let only = domains.only_value(model, var)?;
    if !model.domain(var).is_open() {
        return Some(only);
    }

    let is_alone = match remaining::number_bounds(model, domains, var) {
        Some(bounds) => bounds.low == bounds.high,
        None => remaining::values(model, domains, var).len() <= 1,
    };
    is_alone.then(|| snapshot.current(var).unwrap_or(only))
}

/// Whether these decisions, all on `var`, leave it one value.
fn settle(model: &Model, var: VarId, decisions: &[&Decision]) -> bool {
    let mut left = vec![true; model.domain(var).listed().len()];
    for decision in decisions {
        match &decision.choice {
            Choice::Set(..) => return true,
            Choice::Keep(_, values) if values.len() == 1 => return true,
            _ => {}
        }
        let allowed = model.allowed(&decision.rule.expr, var).unwrap_or_default();
        for (left, allowed) in left.iter_mut().zip(allowed) {
            *left &= allowed;
        }
    }
    left.into_iter().filter(|&left| left).count() == 1
}

/// The hard rules that are switched off, and the soft ones that are given up.
pub fn rules_off(snapshot: &Snapshot) -> Vec<&Arc<Constraint>> {
    let rules = snapshot.model().constraints.iter();
    rules
        .zip(snapshot.rule_states())
        .filter(|(_, in_force)| !in_force)
        .map(|(rule, _)| rule)
        .collect()
}

//! A document's state at one moment, for a view, an export or background work.

#[cfg(feature = "terminal")]
use std::path::PathBuf;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::named::Aside;
use super::puzzle_state::PuzzleState;
#[cfg(feature = "terminal")]
use super::stamp::Stamp;
use crate::configurator::{Decision, Explanation, Rulebook};
use crate::level::{Consistency, Domains};
use crate::model::{Model, PerRule};

#[derive(Clone)]
pub struct Snapshot {
    pub book: Rulebook,
    pub title: String,
    pub level: Consistency,
    pub decisions: Vec<Decision>,
    pub domains: Domains,
    pub clash: Option<Explanation>,
    /// The names of the hard rules that are switched off.
    pub off: Vec<String>,
    pub puzzle_state: Option<PuzzleState>,
    pub aside: Vec<Aside>,
    #[cfg(feature = "terminal")]
    pub file: Option<PathBuf>,
    #[cfg(feature = "terminal")]
    pub unsaved: bool,
    #[cfg(feature = "terminal")]
    pub stamp: Stamp,
}

impl Snapshot {
    pub fn model(&self) -> &Arc<Model> {
        self.book.model()
    }

    /// For each of the model's rules, whether it is in force.
    pub fn rule_states(&self) -> PerRule<bool> {
        rule_states(self.model(), &self.decisions, &self.off)
    }
}

/// For each of the model's rules, whether it is in force. A hard rule is unless it is `off`, and a
/// soft one is while a decision stands for it.
pub fn rule_states(model: &Model, decisions: &[Decision], off: &[String]) -> PerRule<bool> {
    let standing: FxHashSet<_> = decisions
        .iter()
        .map(|decision| Arc::as_ptr(&decision.rule))
        .collect();

    let mut states = PerRule::new();
    for rule in model.constraints.iter() {
        states.push(if rule.soft {
            standing.contains(&Arc::as_ptr(rule))
        } else {
            !off.contains(&rule.name)
        });
    }
    states
}

/// The names that saved work lists as off: those in `off`, and the soft rules that are given up.
pub fn names_out_of_force(model: &Model, decisions: &[Decision], off: &[String]) -> Vec<String> {
    let mut names = off.to_vec();
    let states = rule_states(model, decisions, off);
    for (rule, in_force) in model.constraints.iter().zip(states) {
        if rule.soft && !in_force {
            names.push(rule.name.clone());
        }
    }
    names
}

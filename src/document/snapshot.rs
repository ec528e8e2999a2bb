//! A document's state at one moment, for a view, an export or background work.

#[cfg(feature = "terminal")]
use std::path::PathBuf;
use std::sync::Arc;

#[cfg(feature = "terminal")]
use rustc_hash::FxHashMap;
use rustc_hash::FxHashSet;

use super::named::Aside;
use super::puzzle_state::PuzzleState;
#[cfg(feature = "terminal")]
use super::reply::Moment;
#[cfg(feature = "terminal")]
use super::stamp::Stamp;
#[cfg(feature = "terminal")]
use super::trouble::Trouble;
use crate::configurator::{Aim, Decision, Explanation, Order, Rulebook};
use crate::level::{Consistency, Domains};
#[cfg(feature = "terminal")]
use crate::model::kconfig::Evaluation;
use crate::model::{Model, PerRule, Solution, VarId};
#[cfg(feature = "terminal")]
use crate::puzzle::review::Review;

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
    /// The order of a catalogue's products, if one has been asked for.
    pub order: Option<Order>,
    pub aim: Aim,
    /// `None` if there is none, or if it has not been worked out.
    pub proposal: Option<Arc<Solution>>,
    /// The solution nearest to the start, under no decision.
    pub baseline: Option<Arc<Solution>>,
    /// What a Kconfig tree makes of the start, which need not be a solution.
    pub evaluated_start: Option<Arc<Solution>>,
    /// What a Kconfig tree makes of the proposal, once [`Snapshot::evaluated`] has worked that out.
    #[cfg(feature = "terminal")]
    pub evaluation: Option<Arc<Evaluation>>,
    #[cfg(feature = "terminal")]
    pub file: Option<PathBuf>,
    /// The file that the model is read from.
    #[cfg(feature = "terminal")]
    pub model_file: Option<PathBuf>,
    #[cfg(feature = "terminal")]
    pub unsaved: bool,
    /// While a puzzle is only played, no value is worked out, and `domains` has none.
    #[cfg(feature = "terminal")]
    pub is_level_put_off: bool,
    #[cfg(feature = "terminal")]
    pub stamp: Stamp,
    /// What each notice so far tells of, if that can be put right.
    #[cfg(feature = "terminal")]
    pub troubles: Arc<FxHashMap<String, Trouble>>,
    /// The notices so far that ask nothing of the user.
    #[cfg(feature = "terminal")]
    pub routine: Arc<FxHashSet<String>>,
}

/// A proposal, with the solution that it is compared with.
pub struct Proposed {
    pub solution: Arc<Solution>,
    pub baseline: Arc<Solution>,
    pub evaluated_start: Option<Arc<Solution>>,
}

/// Why a variable has its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standing {
    /// A decision sets it.
    Chosen,
    /// It is the only viable one.
    Forced,
    /// It gives way to any decision.
    Proposed,
}

/// A variable that the proposal has otherwise than the start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Difference {
    pub var: VarId,
    pub from: i64,
    pub to: i64,
    pub standing: Standing,
}

impl Snapshot {
    pub fn model(&self) -> &Arc<Model> {
        self.book.model()
    }

    /// `None` unless it is a puzzle.
    #[cfg(feature = "terminal")]
    pub fn review(&self) -> Option<Review> {
        Some(Review {
            puzzle: self.puzzle_state.as_ref()?.puzzle.clone(),
            decisions: self.decisions.clone(),
            off: self.off.clone(),
        })
    }

    #[cfg(feature = "terminal")]
    pub fn moment(&self) -> Moment<'_> {
        Moment {
            domains: &self.domains,
            proposal: self.proposal.as_deref(),
            start: self.aim.start.as_deref(),
        }
    }

    /// Adds a tree's evaluation: of the proposal, or while there is none, of the start.
    #[cfg(feature = "terminal")]
    pub fn evaluated(mut self) -> Snapshot {
        let stated = |var| match &self.proposal {
            Some(proposal) => Some(proposal[var]),
            None => self.start_value(var),
        };
        self.evaluation = self.model().evaluation(stated).map(Arc::new);
        self
    }

    /// The chosen, forced or proposed value.
    pub fn current(&self, var: VarId) -> Option<i64> {
        match &self.proposal {
            Some(proposal) => Some(proposal[var]),
            None => self.domains.only_value(self.model(), var),
        }
    }

    pub fn standing(&self, var: VarId) -> Standing {
        if self.decisions.iter().any(|decision| decision.sets(var)) {
            Standing::Chosen
        } else if self.domains.only_value(self.model(), var).is_some() {
            Standing::Forced
        } else {
            Standing::Proposed
        }
    }

    /// The value that the starting configuration states, or else the one that goes with it. On
    /// a tree it is the one that the start gives by itself.
    pub fn start_value(&self, var: VarId) -> Option<i64> {
        if let Some(evaluated) = &self.evaluated_start {
            return Some(evaluated[var]);
        }
        let stated = self.aim.start.as_ref().and_then(|start| start.values[var]);
        stated.or_else(|| Some(self.baseline.as_ref()?[var]))
    }

    /// All that differs from the start, in the order of the variables.
    pub fn differences(&self) -> Vec<Difference> {
        match &self.proposal {
            Some(proposal) => self.differences_in(proposal),
            None => Vec::new(),
        }
    }

    pub fn differences_in(&self, solution: &Solution) -> Vec<Difference> {
        let mut differences = Vec::new();
        for (var, &to) in solution.iter_enumerated().take(self.model().shown().len()) {
            if let Some(from) = self.start_value(var)
                && from != to
            {
                differences.push(Difference {
                    var,
                    from,
                    to,
                    standing: self.standing(var),
                });
            }
        }
        differences
    }

    #[cfg(feature = "terminal")]
    pub fn is_on_same_model(&self, other: &Snapshot) -> bool {
        Arc::ptr_eq(self.model(), other.model())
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

//! Which search to run, and on what.

use crate::base::{CancelToken, Stopped};
use crate::classroom::ordering::{Ordering, ValueOrdering};
use crate::classroom::propagation::ConflictSet;
use crate::configurator::{Advisor, Decision, DecisionId, Rulebook, rules_of};
use crate::model::ValueId;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SearchAlgorithm {
    Backtracking,
    /// Haralick and Elliott, 1980.
    ForwardChecking,
    /// Maintaining arc consistency: Sabin and Freuder, 1994.
    Mac,
    /// Conflict-directed backjumping: Prosser, 1993.
    Backjumping,
    Dynamic,
    /// The version of `DynamicMac` that its paper gives first, and rejects.
    FirstDynamicMac,
    DynamicMac,
}

/// What a search does after each assignment.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Lookahead {
    /// It only checks it against the earlier ones.
    Nothing,
    Neighbours,
    ArcConsistency,
}

impl SearchAlgorithm {
    pub fn lookahead(self) -> Lookahead {
        match self {
            Self::Backtracking | Self::Backjumping | Self::Dynamic => Lookahead::Nothing,
            Self::ForwardChecking => Lookahead::Neighbours,
            Self::Mac | Self::FirstDynamicMac | Self::DynamicMac => Lookahead::ArcConsistency,
        }
    }

    pub fn revises_arcs(self) -> bool {
        self.lookahead() != Lookahead::Nothing
    }

    /// Whether it goes back from a dead end to its culprit.
    pub fn looks_back(self) -> bool {
        self == Self::Backjumping || self.is_dynamic()
    }

    pub(super) fn is_dynamic(self) -> bool {
        matches!(
            self,
            Self::Dynamic | Self::FirstDynamicMac | Self::DynamicMac
        )
    }
}

/// Where a search ends.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Goal {
    #[default]
    FirstSolution,
    AllSolutions,
}

/// What to search, and in which order.
#[derive(Clone, Copy)]
pub struct SearchTask<'a> {
    pub book: &'a Rulebook,
    /// The user's decisions, which the search never takes back.
    pub decisions: &'a [Decision],
    pub ordering: Ordering,
    pub value_ordering: ValueOrdering,
    pub goal: Goal,
    pub seed: u64,
    /// Past this many nodes, the search stops as if it were cancelled.
    pub most_nodes: u64,
}

impl SearchTask<'_> {
    /// Ranged variables are not enumerated. Once the rest have values, the engine says if they fit,
    /// or else which of those values are to blame.
    pub fn ranged_conflict(
        &self,
        assigned: &[ValueId],
        cancel: &CancelToken,
    ) -> Result<Option<ConflictSet>, Stopped> {
        let model = self.book.model();
        if model.ranged().is_empty() {
            return Ok(None);
        }

        let as_rule = |&value: &ValueId| {
            let var = model.owner(value);
            Decision::set(DecisionId::UNNUMBERED, var, model.value(value)).rule
        };
        let assignments: Vec<_> = assigned.iter().map(as_rule).collect();
        let decisions = rules_of(self.decisions);
        let mut advisor = Advisor::new(self.book);
        let mut find_core = advisor.oracle(&assignments, &decisions, cancel)?;

        let all: Vec<_> = (0..assignments.len()).collect();
        let owner_at = |position: usize| model.owner(assigned[position]);
        Ok(find_core(&all)?.map(|core| core.into_iter().map(owner_at).collect()))
    }
}

//! Assumptions, and the *core* of a literal: the assumptions from which it was propagated.
//!
//! MiniSat's final conflict analysis walks back from one literal. A step asks about thousands, so
//! here one pass forward along the trail serves them all, and is kept until the solver backtracks.
//! That pass keeps a set of tags for each literal, so where every rule of a large model has a tag, a
//! refutation walks back instead, and costs only what it touches.

use rustc_hash::FxHashSet;

use crate::base::TagSet;
use crate::engine::lit::{Lit, PerBoolVar};
use crate::engine::state::{Antecedent, State};
use crate::engine::tuning::MANY_TAGS;

/// A literal that is decided before any other, until the assumptions are replaced.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Assumption {
    pub lit: Lit,
    /// What a core calls it. Several assumptions may share a tag.
    pub tag: usize,
}

impl Assumption {
    pub fn new(lit: Lit, tag: usize) -> Self {
        Assumption { lit, tag }
    }

    /// For a caller that reads no core.
    pub fn untagged(lit: Lit) -> Self {
        Assumption::new(lit, 0)
    }

    /// Each is tagged with its place.
    pub fn numbered(lits: impl IntoIterator<Item = Lit>) -> Vec<Self> {
        let places = lits.into_iter().enumerate();
        places.map(|(tag, lit)| Assumption { lit, tag }).collect()
    }
}

#[derive(Clone, Default)]
pub struct Cores {
    cores: PerBoolVar<TagSet>,
    /// The length of the part of the trail whose cores are known.
    known: usize,
}

impl Cores {
    /// Called after the state has backtracked.
    pub fn backtrack(&mut self, state: &State) {
        self.known = self.known.min(state.trail.len());
    }

    /// The core of an assigned literal.
    pub fn of(&mut self, lit: Lit, state: &State, assumptions: &[Assumption]) -> &TagSet {
        self.extend_through(state.level_of(lit), state, assumptions);
        &self.cores[lit.var()]
    }

    /// The core of the assigned literals that end a search, such as those of a conflict.
    pub fn of_refutation(
        &mut self,
        lits: &[Lit],
        state: &State,
        assumptions: &[Assumption],
    ) -> TagSet {
        if assumptions.len() > MANY_TAGS && assumptions.iter().any(|own| own.tag > MANY_TAGS) {
            return walk_back(lits, state, assumptions);
        }
        self.extend_through(state.highest_level(lits), state, assumptions);
        self.union(lits.iter().copied())
    }

    fn union(&self, lits: impl Iterator<Item = Lit>) -> TagSet {
        let mut union = TagSet::default();
        for lit in lits {
            union.unite(&self.cores[lit.var()]);
        }
        union
    }

    fn extend_through(&mut self, level: usize, state: &State, assumptions: &[Assumption]) {
        if self.cores.len() < state.var_count() {
            self.cores.resize(state.var_count(), TagSet::default());
        }
        let end = state.end_of(level);
        while self.known < end {
            let lit = state.trail[self.known];
            self.cores[lit.var()] = match (state.level_of(lit), state.antecedent(lit)) {
                (0, _) => TagSet::default(),
                // A decision past the assumptions, such as a goal, has no tag.
                (level, Antecedent::Decision) => {
                    TagSet::of(assumptions.get(level - 1).map(|assumption| assumption.tag))
                }
                (_, antecedent) => self.union(state.false_lits(antecedent)),
            };
            self.known += 1;
        }
    }
}

/// The tags of the assumptions that are reached from these literals along their antecedents.
fn walk_back(lits: &[Lit], state: &State, assumptions: &[Assumption]) -> TagSet {
    let mut core = TagSet::default();
    let mut seen = FxHashSet::default();
    let mut open = lits.to_vec();
    while let Some(lit) = open.pop() {
        let level = state.level_of(lit);
        if level == 0 || !seen.insert(lit.var()) {
            continue;
        }
        match (state.antecedent(lit), assumptions.get(level - 1)) {
            (Antecedent::Decision, Some(assumption)) => core.insert(assumption.tag),
            (antecedent, _) => open.extend(state.false_lits(antecedent)),
        }
    }
    core
}

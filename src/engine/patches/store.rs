//! The base solution and its patches, kept valid while the solver's assumptions change.

use super::repair::{Occurrences, Repair};
use crate::base::{CancelToken, IdVec, Stopped, id_type};
use crate::engine::lit::{Lit, PerLit};
use crate::engine::state::State;
use crate::engine::{Budget, Outcome, Solver};

id_type! {
    struct PatchId;
}

/// Every patch, laid over the base, is a solution under the assumptions.
#[derive(Clone)]
pub struct Patches {
    /// The solver's revision when the base was taken.
    revision: u64,
    base: PerLit<bool>,
    occurrences: Occurrences,
    /// Sorted literals. A dropped patch is empty.
    patches: IdVec<PatchId, Box<[Lit]>>,
    /// The patches that hold a literal, or did until they were dropped.
    holders: PerLit<Vec<PatchId>>,
    /// How many patches still hold a literal.
    holder_counts: PerLit<u32>,
    /// Literals in all patches since the last compaction, and in those that are not dropped.
    stored_literals: usize,
    live_literals: usize,
    /// How often a literal of the base has been flipped since it was taken.
    flip_count: usize,
}

/// How a search for a patch ended.
struct Attempt {
    outcome: Outcome,
    /// Empty unless a solution was found.
    flips: Vec<Lit>,
}

impl Patches {
    /// The solver must be clausal, and stand on a solution, which becomes the base.
    pub fn new(solver: &Solver) -> Self {
        let state = &solver.state;
        Patches {
            revision: solver.revision,
            base: state.lits().map(|lit| state.is_true(lit)).collect(),
            occurrences: Occurrences::new(state),
            patches: IdVec::new(),
            holders: vec![Vec::new(); solver.lit_count()].into(),
            holder_counts: vec![0; solver.lit_count()].into(),
            stored_literals: 0,
            live_literals: 0,
            flip_count: 0,
        }
    }

    /// Drops every patch, and takes the solution that the solver stands on as the base.
    pub fn restart(&mut self, solver: &Solver) {
        let state = &solver.state;
        self.base = state.lits().map(|lit| state.is_true(lit)).collect();
        self.flip_count = 0;
        self.take_patches();
    }

    /// How far the base has moved, as a share of its literals.
    pub fn drift(&self) -> f64 {
        self.flip_count as f64 / self.base.len() as f64
    }

    /// Whether the solver still has just the constraints that it had.
    pub fn fits(&self, solver: &Solver) -> bool {
        self.revision == solver.revision
    }

    /// The literals in all its patches.
    pub fn size(&self) -> usize {
        self.live_literals
    }

    #[inline]
    pub fn has_witness(&self, lit: Lit) -> bool {
        self.base[lit] || self.holder_counts[lit] > 0
    }

    /// Finds and keeps a patch that makes `goal` true. The base must satisfy the assumptions.
    pub fn prove(
        &mut self,
        solver: &mut Solver,
        goal: Lit,
        budget: Budget,
    ) -> Result<Outcome, Stopped> {
        let start = solver.state.end_of(solver.assumptions.len());
        let Attempt { outcome, flips } = self.search(solver, &[goal], start, budget)?;
        if outcome == Outcome::Found {
            self.keep(flips);
        }
        Ok(outcome)
    }

    /// The literals of a patch that makes `goal` true, if there is one. It is not kept.
    pub fn find(
        &self,
        solver: &mut Solver,
        goal: Lit,
        cancel: &CancelToken,
    ) -> Result<Option<Vec<Lit>>, Stopped> {
        let start = solver.state.end_of(solver.assumptions.len());
        let Attempt { outcome, flips } = self.search(solver, &[goal], start, cancel.into())?;
        Ok((outcome == Outcome::Found).then_some(flips))
    }

    /// Moves the base onto the solver's assumptions, and drops the patches that this breaks.
    pub fn rebase(
        &mut self,
        solver: &mut Solver,
        cancel: &CancelToken,
    ) -> Result<Outcome, Stopped> {
        let mut flips = Vec::new();
        if solver.assumptions.iter().any(|own| !self.base[own.lit]) {
            let attempt = self.search(solver, &[], 0, cancel.into())?;
            if attempt.outcome != Outcome::Found {
                return Ok(attempt.outcome);
            }
            flips = attempt.flips;
        }
        self.flip_count += flips.len();
        for &lit in &flips {
            self.base[lit] = true;
            self.base[!lit] = false;
        }

        let mut broken = Vec::new();
        for assumption in &solver.assumptions {
            broken.append(&mut self.holders[!assumption.lit]);
        }
        for &flip in &flips {
            self.find_broken_by(flip, &solver.state, &mut broken);
        }
        for id in broken {
            self.discard(id);
        }
        self.compact_if_due();
        Ok(Outcome::Found)
    }

    /// The solver's trail before `start` must agree with the base.
    fn search(
        &self,
        solver: &mut Solver,
        goals: &[Lit],
        start: usize,
        budget: Budget,
    ) -> Result<Attempt, Stopped> {
        let mut repair = Repair::new(&self.base, &self.occurrences, start);
        solver.searches += 1;
        let outcome = solver.search(goals, &mut repair, budget)?;
        let flips = match outcome {
            Outcome::Found => repair.flips(&solver.state),
            _ => Vec::new(),
        };
        Ok(Attempt { outcome, flips })
    }

    fn keep(&mut self, mut flips: Vec<Lit>) {
        flips.sort_unstable();
        let id = self.patches.next_key();
        for &lit in &flips {
            self.holders[lit].push(id);
            self.holder_counts[lit] += 1;
        }
        self.stored_literals += flips.len();
        self.live_literals += flips.len();
        self.patches.push(flips.into());
    }

    fn discard(&mut self, id: PatchId) {
        let patch = std::mem::take(&mut self.patches[id]);
        for &lit in &patch {
            self.holder_counts[lit] -= 1;
        }
        self.live_literals -= patch.len();
    }

    /// A flip of the base can only break a patch on a clause that holds the flip's negation.
    fn find_broken_by(&self, flip: Lit, state: &State, broken: &mut Vec<PatchId>) {
        let watchers = &state.watchers[flip];
        for &implied in &watchers.implied {
            self.find_violating(&[!flip, implied], broken);
        }
        for &id in &watchers.at_most_ones {
            for &other in &state.at_most_ones[id] {
                if other != flip {
                    self.find_violating(&[!flip, !other], broken);
                }
            }
        }
        for clause in self.occurrences.clauses_with(!flip) {
            self.find_violating(clause, broken);
        }
    }

    /// Such a patch overrides every literal of the clause that the base has, so the shortest list
    /// of holders has them all.
    fn find_violating(&self, clause: &[Lit], broken: &mut Vec<PatchId>) {
        let in_base = clause.iter().filter(|&&lit| self.base[lit]);
        let overriders = in_base.map(|&lit| &self.holders[!lit]);
        let Some(suspects) = overriders.min_by_key(|ids| ids.len()) else {
            return;
        };
        for &id in suspects {
            if !clause.iter().any(|&lit| self.is_true_under(id, lit)) {
                broken.push(id);
            }
        }
    }

    fn is_true_under(&self, id: PatchId, lit: Lit) -> bool {
        let has = |lit: Lit| self.patches[id].binary_search(&lit).is_ok();
        if self.base[lit] { !has(!lit) } else { has(lit) }
    }

    /// Rebuilds the lists once they are mostly of dropped patches. It keeps only patches that
    /// witness some literal first, so at most one for each literal is left.
    fn compact_if_due(&mut self) {
        let lit_count = self.base.len();
        let is_mostly_live = self.stored_literals < 2 * self.live_literals + lit_count;
        if is_mostly_live && self.patches.len() < 2 * lit_count {
            return;
        }

        for patch in self.take_patches() {
            if patch.iter().any(|&lit| !self.has_witness(lit)) {
                self.keep(patch.into());
            }
        }
    }

    fn take_patches(&mut self) -> IdVec<PatchId, Box<[Lit]>> {
        for holders in &mut self.holders {
            holders.clear();
        }
        self.holder_counts.fill(0);
        self.stored_literals = 0;
        self.live_literals = 0;
        std::mem::take(&mut self.patches)
    }
}

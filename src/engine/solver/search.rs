//! Conflict-driven clause learning under assumptions, after Eén and Sörensson, "An extensible
//! SAT-solver", 2003.
//!
//! The first decisions of a search are the assumptions, which stay propagated from one search to
//! the next. Then come its *goals*, which hold for this search alone and which no core names.

use super::branching::Branching;
use super::constraints::Solver;
use super::cores::Assumption;
use super::guide::{Advice, Guide, PropagateOnly, Steering};
use super::restarts::Restarts;
use crate::base::{CancelToken, Stopped, TagSet};
use crate::engine::budget::Budget;
use crate::engine::lit::Lit;
use crate::engine::state::{Antecedent, Propagated};
use crate::engine::tuning::{
    LEARNT_BASE, LEARNT_GROWTH, MOST_LEARNT, MOST_LEARNT_LITERALS, POLL_STEPS, POLL_WORK,
};

#[derive(Debug, PartialEq, Eq)]
pub enum Outcome {
    /// The solution stays assigned until the solver is next used.
    Found,
    /// A core: the tags of assumptions that, with the goals, have no solution.
    Refuted(TagSet),
    /// The budget ran out.
    Unknown,
}

impl Solver {
    /// Replaces the assumptions, keeping what the unchanged first ones have propagated.
    pub fn assume(&mut self, assumptions: &[Assumption]) {
        let pairs = self.assumptions.iter().zip(assumptions);
        let kept = pairs.take_while(|(old, new)| old == new).count();
        self.backtrack(kept);
        self.assumptions.truncate(kept);
        self.assumptions.extend_from_slice(&assumptions[kept..]);
    }

    /// Propagates the assumptions and nothing more. `Found` means that no conflict came of it.
    pub fn settle(&mut self, cancel: &CancelToken) -> Result<Outcome, Stopped> {
        self.search(&[], &mut PropagateOnly, cancel.into())
    }

    /// Looks for a solution in which the assumptions and the goals hold.
    pub fn solve<'a>(
        &mut self,
        goals: &[Lit],
        budget: impl Into<Budget<'a>>,
    ) -> Result<Outcome, Stopped> {
        self.steer(goals, Steering::default(), budget)
    }

    /// The same, for a solution that also has many of the literals that `steering` wants.
    pub fn steer<'a>(
        &mut self,
        goals: &[Lit],
        mut steering: Steering,
        budget: impl Into<Budget<'a>>,
    ) -> Result<Outcome, Stopped> {
        self.searches += 1;
        self.search(goals, &mut steering, budget.into())
    }

    /// Failed-literal probing: propagates one literal over the assumptions, and learns nothing. If
    /// that fails, it returns how many literals it assigned on the way.
    pub fn probe(&mut self, lit: Lit, cancel: &CancelToken) -> Result<Option<usize>, Stopped> {
        if self.settle(cancel)? != Outcome::Found || self.state.is_false(lit) {
            return Ok(Some(0));
        }
        let start = self.state.trail.len();
        self.state.decide(lit);
        let has_failed = self.propagate().is_err();
        let assigned = self.state.trail.len() - start;
        self.retreat();
        Ok(has_failed.then_some(assigned))
    }

    /// What one literal propagates beyond the assumptions, itself included. `None` if that fails.
    pub fn implied_by(
        &mut self,
        lit: Lit,
        cancel: &CancelToken,
    ) -> Result<Option<Vec<Lit>>, Stopped> {
        if self.search(&[lit], &mut PropagateOnly, cancel.into())? != Outcome::Found {
            return Ok(None);
        }
        let start = self.state.end_of(self.assumptions.len());
        Ok(Some(self.state.trail[start..].to_vec()))
    }

    /// The decisions that led to the solution just found, past the assumptions and that many goals.
    pub fn choices(&self, goals: usize) -> Vec<Lit> {
        let levels = self.assumptions.len() + goals..self.state.level();
        let decision_above = |level| self.state.trail[self.state.end_of(level)];
        levels.map(decision_above).collect()
    }

    /// Leaves the last solution, and keeps what the assumptions imply.
    pub fn retreat(&mut self) {
        self.backtrack(self.assumptions.len());
    }

    /// The tags of the assumptions that settle an assigned literal.
    pub fn core_of(&mut self, lit: Lit) -> &TagSet {
        self.cores.of(lit, &self.state, &self.assumptions)
    }

    /// The main loop. Each turn propagates, and then either learns from a conflict or decides.
    pub(in crate::engine) fn search(
        &mut self,
        goals: &[Lit],
        guide: &mut impl Guide,
        budget: Budget,
    ) -> Result<Outcome, Stopped> {
        self.retreat();
        let start = self.work();
        let mut next_poll = start;
        let mut steps = 0u64;
        let mut branching = Branching::default();
        let mut restarts = Restarts::new();

        while !self.is_unsatisfiable {
            steps += 1;
            if self.work() >= next_poll || steps.is_multiple_of(POLL_STEPS) {
                next_poll = self.work() + POLL_WORK;
                budget.cancel.check()?;
            }

            if self.propagate_and_check(&branching).is_err() {
                // A propagator may notice a conflict some levels after it arose.
                let level = self.state.highest_level(&self.state.conflict);
                if level <= self.assumptions.len() {
                    return Ok(self.refute_by_conflict(level));
                }
                self.backtrack(level);
                self.learn();

                branching.conflicts += 1;
                if restarts.is_due(branching.conflicts) {
                    restarts.begin_next_run();
                    self.backtrack(self.assumptions.len() + goals.len());
                }
                self.reduce_learnt_if_due();
                guide.rewind(&self.state);
                continue;
            }

            if self.work() - start > budget.work {
                // The last level may not be fully propagated.
                self.backtrack(self.state.level().saturating_sub(1));
                return Ok(Outcome::Unknown);
            }
            if !self.is_at_fixpoint() {
                continue;
            }

            match self.next_decision(goals, guide, &mut branching) {
                None => return Ok(Outcome::Found),
                Some(lit) if self.state.is_false(lit) => return Ok(self.refute_by_decision(lit)),
                Some(lit) => self.state.decide(lit),
            }
        }
        Ok(Outcome::Refuted(TagSet::default()))
    }

    fn propagate_and_check(&mut self, branching: &Branching) -> Propagated {
        self.propagate()?;
        if branching.is_hard() {
            self.check_thoroughly()?;
        }
        Ok(())
    }

    /// `None` if the search has its solution.
    #[inline]
    fn next_decision(
        &mut self,
        goals: &[Lit],
        guide: &mut impl Guide,
        branching: &mut Branching,
    ) -> Option<Lit> {
        let level = self.state.level();
        if let Some(assumption) = self.assumptions.get(level) {
            return Some(assumption.lit);
        }
        if let Some(&goal) = goals.get(level - self.assumptions.len()) {
            return Some(goal);
        }
        match guide.advise(&self.state) {
            Advice::Decide(lit) => Some(lit),
            Advice::Done => None,
            Advice::Pass => branching.choose(&mut self.state, self.conflicts),
        }
    }

    /// The conflict lies wholly within the assumptions, up to `level`.
    fn refute_by_conflict(&mut self, level: usize) -> Outcome {
        let core = self
            .cores
            .of_refutation(&self.state.conflict, &self.state, &self.assumptions);
        self.is_unsatisfiable = level == 0;
        self.backtrack(level.saturating_sub(1));
        Outcome::Refuted(core)
    }

    /// The next assumption or goal is false already.
    fn refute_by_decision(&mut self, lit: Lit) -> Outcome {
        let mut core = self
            .cores
            .of_refutation(&[lit], &self.state, &self.assumptions);
        if let Some(assumption) = self.assumptions.get(self.state.level()) {
            core.insert(assumption.tag);
        }
        Outcome::Refuted(core)
    }

    /// Learns a clause from the conflict, backjumps, and asserts the clause. Unless that is a unit,
    /// it jumps no further than the assumptions, which are dear to propagate again.
    fn learn(&mut self) {
        self.conflicts += 1;
        self.analysis.analyse(&mut self.state);
        let asserted = self.analysis.clause()[0];
        let Some(&second) = self.analysis.clause().get(1) else {
            self.backtrack(0);
            self.state.assign(asserted, Antecedent::Decision);
            return;
        };

        let glue = self.analysis.glue(&self.state, self.assumptions.len());
        self.backtrack(self.state.level_of(second).max(self.assumptions.len()));
        let clause = self.state.add_watched(self.analysis.clause(), glue);
        self.state.assign(asserted, Antecedent::Clause(clause));
    }

    /// Drops the worse half of the learnt clauses when they pass their allowance.
    fn reduce_learnt_if_due(&mut self) {
        let clauses = &self.state.clauses;
        let grown = LEARNT_BASE + LEARNT_GROWTH * self.conflicts.isqrt() as usize;
        let are_too_many = clauses.learnt_clauses > grown.min(MOST_LEARNT);
        if are_too_many || clauses.learnt_literals > MOST_LEARNT_LITERALS {
            let kept = clauses.learnt_clauses / 2;
            self.backtrack(0);
            self.state.reduce_learnt(kept);
        }
    }
}

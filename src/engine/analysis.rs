//! From a conflict to a learnt clause, and from a consequence to the assumptions behind it.

use super::state::{Cause, State};
use super::{Lit, Solver};
use crate::base::TagSet;

/// How far back minimisation follows causes.
const DEPTH: usize = 32;

#[derive(Clone, Copy, Default, PartialEq)]
enum Seen {
    #[default]
    No,
    /// In the clause, resolved away, or implied by the clause's literals.
    Covered,
    Needed,
}

/// Buffers, kept between conflicts.
#[derive(Clone, Default)]
pub struct Analysis {
    seen: Vec<Seen>,
    touched: Vec<u32>,
    learnt: Vec<Lit>,
    levels: Vec<usize>,
}

impl Analysis {
    /// Before: the conflict has a literal on the current level. After: `learnt` follows from the
    /// constraints, is all false, and has only its first literal on the current level.
    fn resolve(&mut self, state: &mut State) {
        self.seen.resize(state.assigned.len(), Seen::No);
        self.learnt.clear();
        self.learnt.push(Lit::FALSE);
        let mut pending: usize = state
            .conflict
            .iter()
            .map(|&lit| self.meet(state, lit))
            .sum();
        for &lit in state.trail.iter().rev() {
            if self.seen[lit.var()] == Seen::No {
                continue;
            }
            pending -= 1;
            if pending == 0 {
                self.learnt[0] = !lit;
                break;
            }
            for lit in state.false_lits(&state.assigned[lit.var()].cause) {
                pending += self.meet(state, lit);
            }
        }
        let involved = self.touched.len();
        let mut learnt = std::mem::take(&mut self.learnt);
        let first = learnt[0];
        learnt.retain(|&lit| lit == first || !self.is_implied(state, lit, 0));
        self.learnt = learnt;
        for &var in &self.touched {
            self.seen[var as usize] = Seen::No;
        }
        state.work += 8 * self.touched.len() as u64;
        state.order.bump(&mut self.touched[..involved]);
        self.touched.clear();
    }

    /// Returns 1 if the literal is new and must be resolved away.
    #[inline]
    fn meet(&mut self, state: &State, lit: Lit) -> usize {
        let level = state.level_of(lit);
        if level == 0 || self.seen[lit.var()] != Seen::No {
            return 0;
        }
        self.seen[lit.var()] = Seen::Covered;
        self.touched.push(lit.var() as u32);
        if level < state.level() {
            self.learnt.push(lit);
        }
        usize::from(level == state.level())
    }

    fn is_implied(&mut self, state: &State, lit: Lit, depth: usize) -> bool {
        let cause = &state.assigned[lit.var()].cause;
        if depth > DEPTH || matches!(cause, Cause::Decision) {
            return false;
        }
        state.false_lits(cause).all(|other| {
            if state.level_of(other) > 0 && self.seen[other.var()] == Seen::No {
                let implied = self.is_implied(state, other, depth + 1);
                self.seen[other.var()] = if implied { Seen::Covered } else { Seen::Needed };
                self.touched.push(other.var() as u32);
            }
            self.seen[other.var()] != Seen::Needed
        })
    }

    fn glue(&mut self, state: &State, assumed: usize) -> u32 {
        self.levels.clear();
        self.levels.extend(
            self.learnt
                .iter()
                .map(|&lit| state.level_of(lit).max(assumed)),
        );
        self.levels.sort_unstable();
        self.levels.dedup();
        self.levels.len() as u32
    }
}

impl Solver {
    /// Learns from the conflict, jumps back, and asserts what was learnt. It jumps no further than
    /// the assumptions, which are dear to propagate again.
    pub(super) fn learn(&mut self) {
        self.conflicts += 1;
        self.analysis.resolve(&mut self.state);
        let glue = self.analysis.glue(&self.state, self.assumptions.len());
        let mut learnt = std::mem::take(&mut self.analysis.learnt);
        if let Some(second) = (1..learnt.len()).max_by_key(|&at| self.state.level_of(learnt[at])) {
            learnt.swap(1, second);
            self.backtrack(self.state.level_of(learnt[1]).max(self.assumptions.len()));
            let clause = self.state.add_watched(&learnt, glue);
            self.state.assign(learnt[0], Cause::Clause(clause));
        } else {
            self.backtrack(0);
            self.state.assign(learnt[0], Cause::Decision);
        }
        self.analysis.learnt = learnt;
    }

    /// The tags of the assumptions that settle these literals. Goals have no tag.
    pub(super) fn blame_all(&mut self, lits: &[Lit]) -> TagSet {
        let level = lits
            .iter()
            .map(|&lit| self.state.level_of(lit))
            .max()
            .unwrap_or(0);
        self.blame_through(level);
        let mut reason = TagSet::default();
        for lit in lits.iter() {
            reason.unite(&self.blames[lit.var()]);
        }
        reason
    }

    /// The tags of the assumptions that settle an assigned literal.
    pub fn blame(&mut self, lit: Lit) -> &TagSet {
        self.blame_through(self.state.level_of(lit));
        &self.blames[lit.var()]
    }

    /// One pass along the trail serves every literal on it.
    fn blame_through(&mut self, level: usize) {
        let state = &self.state;
        if self.blames.len() < state.assigned.len() {
            self.blames.resize(state.assigned.len(), TagSet::default());
        }
        for &lit in state
            .trail
            .get(self.blamed..state.end_of(level))
            .unwrap_or(&[])
        {
            let cause = &state.assigned[lit.var()].cause;
            let mut reason = TagSet::default();
            match (state.level_of(lit), cause) {
                (0, _) => {}
                (level, Cause::Decision) => {
                    reason = TagSet::of(self.assumptions.get(level - 1).map(|&(_, tag)| tag))
                }
                _ => state
                    .false_lits(cause)
                    .for_each(|other| reason.unite(&self.blames[other.var()])),
            }
            self.blames[lit.var()] = reason;
            self.blamed += 1;
        }
    }
}

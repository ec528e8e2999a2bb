//! Conflict analysis: from a clause that is all false to the clause that is learnt.
//!
//! It resolves back to the first unique implication point (Zhang and others, "Efficient conflict
//! driven learning in a Boolean satisfiability solver", 2001), and then drops the literals that the
//! others imply (Sörensson and Biere, "Minimizing learned clauses", 2009).

use crate::engine::lit::{BoolVar, Lit, PerBoolVar};
use crate::engine::state::{Antecedent, State};
use crate::engine::tuning::MINIMISATION_DEPTH;

/// Work: each variable that an analysis looks at.
const VARIABLE_WORK: u64 = 8;

#[derive(Clone, Copy, PartialEq)]
enum Seen {
    No,
    /// In the clause, resolved away, or implied by the clause's literals.
    Covered,
    /// Found by minimisation not to be implied by them.
    Uncovered,
}

/// The last learnt clause, and buffers that are kept between conflicts.
#[derive(Clone, Default)]
pub struct Analysis {
    clause: Vec<Lit>,
    /// Literals of the current level that are still to be resolved away.
    unresolved: usize,
    seen: PerBoolVar<Seen>,
    /// The entries of `seen` to clear.
    touched: Vec<BoolVar>,
    levels: Vec<usize>,
}

impl Analysis {
    /// Analyses the state's conflict, which must have a literal on the current level.
    pub fn analyse(&mut self, state: &mut State) {
        self.seen.resize(state.var_count(), Seen::No);
        self.resolve_to_first_uip(state);
        let in_conflict = self.touched.len();
        self.minimise(state);
        self.order_watches(state);

        for &var in &self.touched {
            self.seen[var] = Seen::No;
        }
        state.work += VARIABLE_WORK * self.touched.len() as u64;
        state.bump(&mut self.touched[..in_conflict]);
        self.touched.clear();
    }

    /// The learnt clause, which follows from the constraints and is all false. Only its first
    /// literal is on the current level, and its second is on the highest level of the others.
    pub fn clause(&self) -> &[Lit] {
        &self.clause
    }

    /// The number of levels in the learnt clause. Those of the assumptions count as one.
    pub fn glue(&mut self, state: &State, assumption_count: usize) -> usize {
        let level = |&lit: &Lit| state.level_of(lit).max(assumption_count);
        self.levels.clear();
        self.levels.extend(self.clause.iter().map(level));
        self.levels.sort_unstable();
        self.levels.dedup();
        self.levels.len()
    }

    fn resolve_to_first_uip(&mut self, state: &State) {
        // The first place is kept for the asserting literal.
        self.clause.clear();
        self.clause.push(Lit::FALSE);
        self.unresolved = 0;
        for &lit in &state.conflict {
            self.add_literal(state, lit);
        }

        for &lit in state.trail.iter().rev() {
            if self.seen[lit.var()] == Seen::No {
                continue;
            }
            self.unresolved -= 1;
            if self.unresolved == 0 {
                self.clause[0] = !lit;
                break;
            }
            for other in state.false_lits(state.antecedent(lit)) {
                self.add_literal(state, other);
            }
        }
    }

    #[inline]
    fn add_literal(&mut self, state: &State, lit: Lit) {
        let level = state.level_of(lit);
        if level == 0 || self.seen[lit.var()] != Seen::No {
            return;
        }
        self.mark(lit, Seen::Covered);
        if level < state.level() {
            self.clause.push(lit);
        } else {
            self.unresolved += 1;
        }
    }

    #[inline]
    fn mark(&mut self, lit: Lit, seen: Seen) {
        self.seen[lit.var()] = seen;
        self.touched.push(lit.var());
    }

    fn minimise(&mut self, state: &State) {
        let mut kept = 1;
        for at in 1..self.clause.len() {
            let lit = self.clause[at];
            if !self.is_redundant(state, lit, 0) {
                self.clause[kept] = lit;
                kept += 1;
            }
        }
        self.clause.truncate(kept);
    }

    /// Whether every path back from the literal ends in the clause or at level 0.
    fn is_redundant(&mut self, state: &State, lit: Lit, depth: usize) -> bool {
        let antecedent = state.antecedent(lit);
        if depth > MINIMISATION_DEPTH || matches!(antecedent, Antecedent::Decision) {
            return false;
        }
        for other in state.false_lits(antecedent) {
            if state.level_of(other) > 0 && self.seen[other.var()] == Seen::No {
                let seen = if self.is_redundant(state, other, depth + 1) {
                    Seen::Covered
                } else {
                    Seen::Uncovered
                };
                self.mark(other, seen);
            }
            if self.seen[other.var()] == Seen::Uncovered {
                return false;
            }
        }
        true
    }

    /// The second watch must be the last of the other literals to be unassigned by backtracking.
    fn order_watches(&mut self, state: &State) {
        let others = 1..self.clause.len();
        if let Some(highest) = others.max_by_key(|&at| state.level_of(self.clause[at])) {
            self.clause.swap(1, highest);
        }
    }
}

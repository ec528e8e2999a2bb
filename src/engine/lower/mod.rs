//! Lowers rules onto clauses, groups and the few propagators.
//!
//! Every literal and integer made here is a function of the model's variables, so the solver has
//! exactly the model's solutions and can count them.
//!
//! `unless` is always a list of literals, any of which lifts the rule. `defined` collects the
//! literals under which an expression has a value.

mod cases;
mod comparison;
mod distinct;
mod logic;
mod numbers;
mod reals;
mod sum;
mod tables;

use rustc_hash::FxHashMap;

use super::{Instance, Int, Lit};
use crate::model::Expr;
use cases::Cases;
use sum::Sum;

/// What has been lowered already, so that equal parts are shared.
#[derive(Clone, Default)]
pub struct Memo {
    pub selectors: FxHashMap<Expr, Lit>,
    conjunctions: FxHashMap<Vec<Lit>, Lit>,
    truths: FxHashMap<Expr, Lit>,
    numbers: FxHashMap<Expr, (Sum, Vec<Lit>)>,
    ints: FxHashMap<Cases, Int>,
    totals: FxHashMap<Sum, Int>,
    cases: FxHashMap<Int, Cases>,
    /// Tuples tried so far to turn small rules into tables.
    tabulated: u64,
}

impl Instance {
    fn clause(&mut self, lits: impl IntoIterator<Item = Lit>, unless: &[Lit]) {
        self.solver
            .add_clause(lits.into_iter().chain(unless.iter().copied()));
    }

    pub(super) fn and(&mut self, mut lits: Vec<Lit>) -> Lit {
        let state = &self.solver.state;
        lits.retain(|&lit| !state.is_true(lit));
        lits.sort_unstable();
        lits.dedup();
        if lits.iter().any(|&lit| state.is_false(lit)) {
            return Lit::FALSE;
        }
        if lits.len() <= 1 {
            return lits.pop().unwrap_or(Lit::TRUE);
        }
        if let Some(&known) = self.memo.conjunctions.get(&lits) {
            return known;
        }
        let all = self.solver.new_lit();
        for &lit in lits.iter() {
            self.solver.add_clause([!all, lit]);
        }
        self.solver
            .add_clause(lits.iter().map(|&lit| !lit).chain([all]));
        self.memo.conjunctions.insert(lits, all);
        all
    }

    fn or(&mut self, lits: impl IntoIterator<Item = Lit>) -> Lit {
        !self.and(lits.into_iter().map(|lit| !lit).collect())
    }

    /// The literal under which a rule must hold.
    fn guard(&mut self, unless: &[Lit]) -> Lit {
        !self.or(unless.iter().copied())
    }

    /// New literals, of which exactly one is true.
    pub(super) fn one_of(&mut self, count: usize) -> Vec<Lit> {
        match count {
            1 => vec![Lit::TRUE],
            2 => [self.solver.new_lit()]
                .into_iter()
                .flat_map(|second| [!second, second])
                .collect(),
            _ => {
                let lits: Vec<_> = (0..count).map(|_| self.solver.new_lit()).collect();
                for lit in lits.iter() {
                    self.solver.state.phases[lit.var()] = true;
                }
                self.solver.add_clause(lits.iter().copied());
                self.solver.add_at_most_one(&lits);
                lits
            }
        }
    }

    fn at_most_one(&mut self, lits: &[Lit], unless: &[Lit]) {
        const MOST_IN_PAIRS: usize = 9;
        let guard = self.guard(unless);
        if guard == Lit::TRUE || lits.len() > MOST_IN_PAIRS {
            let guarded: Vec<_> = lits.iter().map(|&lit| self.and(vec![lit, guard])).collect();
            return self.solver.add_at_most_one(&guarded);
        }
        for (at, &a) in lits.iter().enumerate() {
            for &b in &lits[..at] {
                self.solver.add_clause([!a, !b, !guard]);
            }
        }
    }
}

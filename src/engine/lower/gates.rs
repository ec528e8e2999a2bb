//! Clauses and gates over literals. A gate's output is a new literal, defined as by Tseitin (1968).

use crate::engine::tuning::MOST_IN_PAIRS;
use crate::engine::{Instance, Lit};

impl Instance {
    pub(super) fn clause(&mut self, lits: impl IntoIterator<Item = Lit>, unless: &[Lit]) {
        let all = lits.into_iter().chain(unless.iter().copied());
        self.solver.add_clause(all);
    }

    /// Makes each of the literals true.
    pub(super) fn enforce_each(&mut self, lits: Vec<Lit>, unless: &[Lit]) {
        for lit in lits {
            self.clause([lit], unless);
        }
    }

    pub(in crate::engine) fn and(&mut self, mut lits: Vec<Lit>) -> Lit {
        let state = &self.solver.state;
        lits.retain(|&lit| !state.is_true(lit));
        lits.sort_unstable();
        lits.dedup();
        if lits.iter().any(|&lit| state.is_false(lit)) {
            return Lit::FALSE;
        }
        match lits[..] {
            [] => return Lit::TRUE,
            [only] => return only,
            _ => {}
        }
        if let Some(&known) = self.memo.conjunctions.get(&lits) {
            return known;
        }

        let all = self.solver.new_lit();
        for &lit in &lits {
            self.solver.add_clause([!all, lit]);
        }
        self.clause(lits.iter().map(|&lit| !lit), &[all]);
        self.memo.conjunctions.insert(lits, all);
        all
    }

    pub(super) fn or(&mut self, lits: impl IntoIterator<Item = Lit>) -> Lit {
        !self.and(lits.into_iter().map(|lit| !lit).collect())
    }

    /// The literal under which a rule must hold.
    pub(super) fn guard(&mut self, unless: &[Lit]) -> Lit {
        !self.or(unless.iter().copied())
    }

    /// New literals, of which exactly one is true.
    pub(in crate::engine) fn one_of(&mut self, count: usize) -> Vec<Lit> {
        if count == 1 {
            return vec![Lit::TRUE];
        }
        if count == 2 {
            let second = self.solver.new_lit();
            return vec![!second, second];
        }

        let mut lits = Vec::with_capacity(count);
        for _ in 0..count {
            let lit = self.solver.new_lit();
            // Taking a value settles all the others, and refusing one settles nothing.
            self.solver.state.phases[lit.var()] = true;
            lits.push(lit);
        }
        self.solver.add_clause(lits.iter().copied());
        self.solver.add_at_most_one(&lits);
        lits
    }

    pub(super) fn at_most_one(&mut self, lits: &[Lit], unless: &[Lit]) {
        let guard = self.guard(unless);
        if guard == Lit::TRUE || lits.len() > MOST_IN_PAIRS {
            let mut guarded = Vec::with_capacity(lits.len());
            for &lit in lits {
                guarded.push(self.and(vec![lit, guard]));
            }
            self.solver.add_at_most_one(&guarded);
            return;
        }
        for (at, &a) in lits.iter().enumerate() {
            for &b in &lits[..at] {
                self.solver.add_clause([!a, !b, !guard]);
            }
        }
    }

    /// Whether the one true literal of `lits` stands at a chosen place.
    pub(super) fn member_literal(
        &mut self,
        lits: &[Lit],
        is_chosen: impl Fn(usize) -> bool,
    ) -> Lit {
        let mut inside = Vec::new();
        let mut outside = Vec::new();
        for (at, &lit) in lits.iter().enumerate() {
            if is_chosen(at) {
                inside.push(lit);
            } else {
                outside.push(lit);
            }
        }
        if inside.len() <= outside.len() {
            self.one_side(inside, &outside)
        } else {
            !self.one_side(outside, &inside)
        }
    }

    /// The disjunction of `side`, given that exactly one of `side` and `rest` is true. A new gate
    /// is tied to the rest as well, so that it propagates from either side.
    fn one_side(&mut self, side: Vec<Lit>, rest: &[Lit]) -> Lit {
        let before = self.solver.lit_count();
        let any = self.or(side);
        if self.solver.lit_count() > before {
            for &lit in rest {
                self.solver.add_clause([!any, !lit]);
            }
            self.clause([any], rest);
        }
        any
    }
}

//! Linear constraints, each of which compares a [`Sum`] with zero.

use super::sum::Sum;
use crate::engine::propagators::{Linear, Propagator, Term};
use crate::engine::{Instance, Int, Lit};

/// `sum <= 0` in its simplest form.
enum Inequality {
    /// It is settled, or is a bound on one integer.
    Literal(Lit),
    /// Divided through by the coefficients' common divisor.
    Terms { terms: Vec<Term>, limit: i64 },
}

impl Instance {
    fn simplify(&mut self, sum: Sum) -> Inequality {
        let state = &mut self.solver.state;
        let sum = sum.normalised(state);
        let (low, high) = sum.range(state);
        if high <= 0 {
            return Inequality::Literal(Lit::TRUE);
        }
        if low > 0 {
            return Inequality::Literal(Lit::FALSE);
        }

        let limit = (-sum.constant).div_euclid(sum.divisor());
        if let [only] = sum.terms[..] {
            return Inequality::Literal(state.at_least(-only.int, -limit));
        }
        let terms = sum.reduced_terms();
        Inequality::Terms { terms, limit }
    }

    pub(super) fn enforce_not_positive(&mut self, sum: Sum, unless: &[Lit]) {
        match self.simplify(sum) {
            Inequality::Literal(lit) => self.clause([lit], unless),
            Inequality::Terms { terms, limit } => {
                let guard = self.guard(unless);
                let linear = Linear {
                    guard,
                    terms,
                    limit,
                };
                self.solver.add_propagator(Propagator::Linear(linear));
            }
        }
    }

    pub(super) fn not_positive_literal(&mut self, sum: Sum) -> Lit {
        if let Inequality::Literal(lit) = self.simplify(sum.clone()) {
            return lit;
        }
        let lit = self.solver.new_lit();
        self.enforce_not_positive(sum.clone(), &[!lit]);
        self.enforce_not_positive(Sum::constant(1).minus(sum), &[lit]);
        lit
    }

    pub(super) fn enforce_zero(&mut self, sum: Sum, unless: &[Lit]) {
        let sum = self.factor_out_step(sum.normalised(&self.solver.state));
        self.enforce_not_positive(sum.clone(), unless);
        self.enforce_not_positive(sum.negated(), unless);
    }

    /// A total of prices that are all multiples of 5 moves in fives, which bounds alone never see.
    /// So the terms beside a lazy integer become 5 times an integer of their own.
    fn factor_out_step(&mut self, mut sum: Sum) -> Sum {
        let state = &self.solver.state;
        let Some(at) = sum.terms.iter().position(|term| state.is_lazy(term.int)) else {
            return sum;
        };
        let mut rest = sum.clone();
        let lazy = rest.terms.remove(at);
        let step = rest.divisor();

        if rest.terms.len() > 1 && step > sum.divisor() {
            let steps = self.int_of_sum(Sum {
                terms: rest.reduced_terms(),
                constant: 0,
            });
            sum.terms = vec![lazy, Term::new(step, steps)];
        }
        sum
    }

    pub(super) fn zero_literal(&mut self, sum: Sum) -> Lit {
        let not_positive = self.not_positive_literal(sum.clone());
        let not_negative = self.not_positive_literal(sum.negated());
        self.and(vec![not_positive, not_negative])
    }

    /// An integer that equals the sum.
    pub(super) fn int_of_sum(&mut self, sum: Sum) -> Int {
        let sum = sum.normalised(&self.solver.state);
        if let [only] = sum.terms[..]
            && only.coefficient == 1
            && sum.constant == 0
        {
            return only.int;
        }
        if let Some(&known) = self.memo.int_of_sum.get(&sum) {
            return known;
        }

        let (low, high) = sum.range(&self.solver.state);
        let int = self.solver.state.lazy_int(low, high);
        self.enforce_zero(sum.clone().minus(int), &[]);
        self.memo.int_of_sum.insert(sum, int);
        int
    }
}

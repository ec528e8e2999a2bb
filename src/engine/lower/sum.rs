//! A linear sum of the solver's integers, which is what every number comes down to.

use crate::engine::Int;
use crate::engine::propagators::Term;
use crate::engine::state::State;
use crate::model::number::gcd;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Sum {
    pub terms: Vec<Term>,
    pub constant: i64,
}

impl From<Int> for Sum {
    fn from(int: Int) -> Sum {
        Sum {
            terms: vec![Term::new(1, int)],
            constant: 0,
        }
    }
}

/// The same product, with both signs turned.
fn flipped(term: Term) -> Term {
    Term::new(-term.coefficient, -term.int)
}

impl Sum {
    pub fn constant(constant: i64) -> Sum {
        Sum {
            terms: Vec::new(),
            constant,
        }
    }

    pub fn times(mut self, factor: i64) -> Sum {
        for term in &mut self.terms {
            term.coefficient *= factor;
        }
        self.constant *= factor;
        self
    }

    pub fn negated(self) -> Sum {
        self.times(-1)
    }

    pub fn plus(mut self, other: Sum) -> Sum {
        self.terms.extend(other.terms);
        self.constant += other.constant;
        self
    }

    pub fn minus(self, other: impl Into<Sum>) -> Sum {
        self.plus(other.into().negated())
    }

    /// Its least and its greatest value.
    pub fn range(&self, state: &State) -> (i64, i64) {
        let mut low = self.constant;
        let mut high = self.constant;
        for &Term { coefficient, int } in &self.terms {
            // Ordering the ends also covers bounds that have crossed in a solver with no solution.
            let at_low = coefficient * state.low(int);
            let at_high = coefficient * state.high(int);
            low += at_low.min(at_high);
            high += at_low.max(at_high);
        }
        (low, high)
    }

    /// With positive coefficients of distinct integers in rising order, none of them fixed.
    pub fn normalised(mut self, state: &State) -> Sum {
        for term in &mut self.terms {
            if term.int.is_negated() {
                *term = flipped(*term);
            }
        }
        self.terms.sort_unstable_by_key(|term| term.int);

        let mut normal = Sum {
            terms: Vec::with_capacity(self.terms.len()),
            constant: self.constant,
        };
        for alike in self.terms.chunk_by(|a, b| a.int == b.int) {
            let coefficient = alike.iter().map(|term| term.coefficient).sum();
            let term = Term::new(coefficient, alike[0].int);
            if state.is_fixed(term.int) {
                normal.constant += coefficient * state.low(term.int);
            } else if coefficient > 0 {
                normal.terms.push(term);
            } else if coefficient < 0 {
                normal.terms.push(flipped(term));
            }
        }
        normal
    }

    /// The greatest common divisor of the coefficients, or 1 if there are none.
    pub fn divisor(&self) -> i64 {
        let coefficients = self.terms.iter().map(|term| term.coefficient);
        coefficients.fold(0, gcd).max(1)
    }

    /// The terms alone, over their [`divisor`](Self::divisor).
    pub fn reduced_terms(&self) -> Vec<Term> {
        let divisor = self.divisor();
        let reduced = |term: &Term| Term::new(term.coefficient / divisor, term.int);
        self.terms.iter().map(reduced).collect()
    }
}

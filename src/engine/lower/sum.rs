//! Linear sums of integers, and the constraints on them.

use crate::engine::propagators::{Linear, Propagator};
use crate::engine::state::State;
use crate::engine::{Instance, Int, Lit};
use crate::model::number::gcd;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Sum {
    pub terms: Vec<(i64, Int)>,
    pub constant: i64,
}

impl From<Int> for Sum {
    fn from(int: Int) -> Sum {
        Sum {
            terms: vec![(1, int)],
            constant: 0,
        }
    }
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
            term.0 *= factor;
        }
        Sum {
            constant: self.constant * factor,
            ..self
        }
    }

    pub fn plus(mut self, other: Sum) -> Sum {
        self.terms.extend(other.terms);
        Sum {
            constant: self.constant + other.constant,
            ..self
        }
    }

    pub fn minus(self, other: impl Into<Sum>) -> Sum {
        self.plus(other.into().times(-1))
    }

    pub fn range(&self, state: &State) -> (i64, i64) {
        // Ordering the ends also covers bounds that have crossed in a contradictory solver.
        self.terms.iter().fold(
            (self.constant, self.constant),
            |(low, high), &(factor, int)| {
                let ends = (factor * state.low(int), factor * state.high(int));
                (low + ends.0.min(ends.1), high + ends.0.max(ends.1))
            },
        )
    }

    /// With positive factors of distinct integers, none of them fixed.
    fn tidied(mut self, state: &State) -> Sum {
        let flip = |term: &mut (i64, Int)| *term = (-term.0, -term.1);
        self.terms
            .iter_mut()
            .filter(|(_, int)| int.is_negated())
            .for_each(flip);
        self.terms.sort_unstable_by_key(|&(_, int)| int);
        self.terms
            .dedup_by(|next, kept| (next.1 == kept.1).then(|| kept.0 += next.0).is_some());
        let fixed = self.terms.iter().filter(|&&(_, int)| state.is_fixed(int));
        self.constant += fixed
            .map(|&(factor, int)| factor * state.low(int))
            .sum::<i64>();
        self.terms
            .retain(|&(factor, int)| factor != 0 && !state.is_fixed(int));
        self.terms
            .iter_mut()
            .filter(|term| term.0 < 0)
            .for_each(flip);
        self
    }

    fn divisor(&self) -> i64 {
        self.terms
            .iter()
            .fold(0, |divisor, term| gcd(divisor, term.0))
            .max(1)
    }
}

impl Instance {
    /// `sum <= 0` as terms and a limit, divided through. If one literal says it all, that literal.
    fn simplified(&mut self, sum: Sum) -> Result<(Vec<(i64, Int)>, i64), Lit> {
        let state = &mut self.solver.state;
        let sum = sum.tidied(state);
        let divisor = sum.divisor();
        let (low, high) = sum.range(state);
        let limit = (-sum.constant).div_euclid(divisor);
        match sum.terms[..] {
            _ if high <= 0 || low > 0 => Err(Lit::TRUE.is(high <= 0)),
            [(_, int)] => Err(state.at_least(-int, -limit)),
            _ => Ok((
                sum.terms
                    .iter()
                    .map(|&(factor, int)| (factor / divisor, int))
                    .collect(),
                limit,
            )),
        }
    }

    pub(super) fn enforce_not_positive(&mut self, sum: Sum, unless: &[Lit]) {
        match self.simplified(sum) {
            Err(lit) => self.clause([lit], unless),
            Ok((terms, limit)) => {
                let guard = self.guard(unless);
                self.solver.add_propagator(Propagator::Linear(Linear {
                    guard,
                    terms,
                    limit,
                }));
            }
        }
    }

    pub(super) fn not_positive(&mut self, sum: Sum) -> Lit {
        self.simplified(sum.clone()).err().unwrap_or_else(|| {
            let lit = self.solver.new_lit();
            self.enforce_not_positive(sum.clone(), &[!lit]);
            self.enforce_not_positive(Sum::constant(1).minus(sum), &[lit]);
            lit
        })
    }

    pub(super) fn enforce_zero(&mut self, sum: Sum, unless: &[Lit]) {
        let mut sum = sum.tidied(&self.solver.state);
        // A total of prices that are all multiples of 5 moves in fives. Bounds alone never see that.
        let state = &self.solver.state;
        if let Some(at) = sum
            .terms
            .iter()
            .position(|&(_, int)| state.ladders[int.ladder()].is_wide)
        {
            let mut rest = Sum {
                terms: sum.terms.clone(),
                constant: 0,
            };
            let wide = rest.terms.remove(at);
            let divisor = rest.divisor();
            if rest.terms.len() > 1 && divisor > sum.divisor() {
                for term in &mut rest.terms {
                    term.0 /= divisor;
                }
                sum.terms = vec![wide, (divisor, self.total(rest))];
            }
        }
        self.enforce_not_positive(sum.clone(), unless);
        self.enforce_not_positive(sum.times(-1), unless);
    }

    pub(super) fn is_zero(&mut self, sum: Sum) -> Lit {
        let sides = vec![
            self.not_positive(sum.clone()),
            self.not_positive(sum.times(-1)),
        ];
        self.and(sides)
    }

    /// An integer that equals the sum.
    pub(super) fn total(&mut self, sum: Sum) -> Int {
        let sum = sum.tidied(&self.solver.state);
        if let ([(1, int)], 0) = (&sum.terms[..], sum.constant) {
            return *int;
        }
        if let Some(&known) = self.memo.totals.get(&sum) {
            return known;
        }
        let (low, high) = sum.range(&self.solver.state);
        let int = self.solver.state.wide_int(low, high);
        self.enforce_zero(sum.clone().minus(int), &[]);
        self.memo.totals.insert(sum, int);
        int
    }
}

//! Making integers, and reading and raising their bounds through the literals of the order
//! encoding.

use super::antecedent::Antecedent;
use super::assignment::{Propagated, State};
use super::integer::{Bound, BoundLit, Int, IntVar, OrderEncoding};
use crate::engine::lit::Lit;
use crate::engine::tuning::LARGE_RANGE;

impl State {
    fn add_int(&mut self, encoding: OrderEncoding) -> Int {
        for value in [encoding.min(), -encoding.max()] {
            let lit = Lit::TRUE;
            self.lower_bounds.push(BoundLit { value, lit });
            self.bound_watchers.push(Vec::new());
        }
        self.integers.push_and_get_key(encoding).positive()
    }

    /// An integer from `low` to `high`, which gets its literals as they are needed.
    pub fn lazy_int(&mut self, low: i64, high: i64) -> Int {
        let ends = [(low, Lit::TRUE), (high + 1, Lit::FALSE)];
        self.add_int(OrderEncoding {
            bounds: ends.map(|(value, lit)| BoundLit { value, lit }).into(),
            is_lazy: true,
        })
    }

    /// An integer over rising `values`. For each value but the first, `lits` has a literal that is
    /// unassigned and states no bound yet.
    pub fn eager_int(&mut self, values: &[i64], lits: &[Lit]) -> Int {
        let int = self.integers.next_key().positive();
        let mut bounds = Vec::with_capacity(values.len() + 1);
        bounds.push(BoundLit {
            value: values[0],
            lit: Lit::TRUE,
        });
        for (pair, &lit) in values.windows(2).zip(lits) {
            let value = pair[1];
            self.define_bound(lit, Bound { int, value }, pair[0]);
            bounds.push(BoundLit { value, lit });
        }
        bounds.push(BoundLit {
            value: values[values.len() - 1] + 1,
            lit: Lit::FALSE,
        });

        for pair in lits.windows(2) {
            self.add_binary(pair[0], !pair[1]);
        }
        self.add_int(OrderEncoding {
            bounds,
            is_lazy: false,
        })
    }

    /// Makes `lit` mean the bound, and its negation that the integer is at most `value_below`.
    fn define_bound(&mut self, lit: Lit, bound: Bound, value_below: i64) {
        self.bound_of[lit] = Some(bound);
        self.bound_of[!lit] = Some(Bound {
            int: -bound.int,
            value: -value_below,
        });
    }

    pub fn ints(&self) -> impl Iterator<Item = Int> + use<> {
        self.integers.keys().map(IntVar::positive)
    }

    #[inline]
    pub fn low(&self, int: Int) -> i64 {
        self.lower_bounds[int].value
    }

    #[inline]
    pub fn high(&self, int: Int) -> i64 {
        -self.low(-int)
    }

    /// How far apart the bounds are.
    #[inline]
    pub fn width(&self, int: Int) -> i64 {
        self.high(int) - self.low(int)
    }

    #[inline]
    pub fn is_fixed(&self, int: Int) -> bool {
        self.low(int) == self.high(int)
    }

    /// Whether too many values are left to try them one by one.
    #[inline]
    pub fn is_large(&self, int: Int) -> bool {
        self.width(int) > LARGE_RANGE
    }

    #[inline]
    pub fn is_lazy(&self, int: Int) -> bool {
        self.integers[int.var()].is_lazy
    }

    /// The true literal that states the lower bound.
    #[inline]
    pub fn low_lit(&self, int: Int) -> Lit {
        self.lower_bounds[int].lit
    }

    /// The literal `int >= value`. If the bounds settle that, it is the literal of the bound.
    pub fn at_least(&mut self, int: Int, value: i64) -> Lit {
        if value <= self.low(int) {
            return self.low_lit(int);
        }
        if value > self.high(int) {
            return !self.low_lit(-int);
        }
        if int.is_negated() {
            return !self.at_least(-int, 1 - value);
        }

        let encoding = &self.integers[int.var()];
        let place = encoding.first_from(value);
        let below = encoding.bounds[place - 1];
        let above = encoding.bounds[place];
        if above.value == value || !encoding.is_lazy {
            return above.lit;
        }

        // The value is inside the bounds, so neither neighbour implies anything about the new
        // literal.
        let lit = self.new_lit();
        self.define_bound(lit, Bound { int, value }, value - 1);
        self.add_binary(below.lit, !lit);
        self.add_binary(lit, !above.lit);
        let bounds = &mut self.integers[int.var()].bounds;
        bounds.insert(place, BoundLit { value, lit });
        lit
    }

    /// The greatest lower bound up to `value` that has a literal already.
    pub fn encoded_bound(&self, int: Int, value: i64) -> i64 {
        let encoding = &self.integers[int.var()];
        if int.is_negated() {
            1 - encoding.bounds[encoding.first_from(1 - value)].value
        } else {
            encoding.bounds[encoding.first_above(value) - 1].value
        }
    }

    /// The weakest lower bound, from `value` up to the current one, that a true literal states. An
    /// explanation by weaker bounds gives a learnt clause that applies more often.
    pub fn weakest_bound(&self, int: Int, value: i64) -> BoundLit {
        let current = self.lower_bounds[int];
        if value >= current.value {
            return current;
        }

        let encoding = &self.integers[int.var()];
        let (lit, declared) = if int.is_negated() {
            let place = encoding.first_above(-value).min(encoding.bounds.len() - 1);
            (!encoding.bounds[place].lit, -encoding.max())
        } else {
            (
                encoding.bounds[encoding.first_from(value)].lit,
                encoding.min(),
            )
        };
        let stated = self.bound_of[lit].map_or(declared, |bound| bound.value);
        if stated >= value && self.is_true(lit) {
            BoundLit { value: stated, lit }
        } else {
            current
        }
    }

    /// Infers `int >= value`.
    pub fn raise(&mut self, int: Int, value: i64, antecedent: Antecedent) -> Propagated {
        let lit = self.at_least(int, value);
        self.imply(lit, antecedent)
    }

    /// The literal which says that an unfixed integer lies in the lower half of its range.
    pub fn lower_half(&mut self, int: Int) -> Lit {
        let middle = self.low(int) + self.width(int) / 2;
        !self.at_least(int, middle + 1)
    }
}

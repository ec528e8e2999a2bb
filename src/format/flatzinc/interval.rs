//! Intervals of integers, either end of which may be infinite.

use crate::base::limits::MAGNITUDE;

/// An end this far out is infinite. Two of them can be multiplied without overflow.
const INFINITE: i128 = 1 << 62;
const LARGEST: i128 = MAGNITUDE as i128;

/// It is empty if `low > high`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Interval {
    low: i128,
    high: i128,
}

impl Interval {
    pub const ALL: Interval = Interval {
        low: -INFINITE,
        high: INFINITE,
    };
    pub const TRUTH: Interval = Interval { low: 0, high: 1 };

    /// An end past the limit on numbers is moved outward.
    fn widened(low: i128, high: i128) -> Self {
        Interval {
            low: if low < -LARGEST {
                -INFINITE
            } else {
                low.min(LARGEST)
            },
            high: if high > LARGEST {
                INFINITE
            } else {
                high.max(-LARGEST)
            },
        }
    }

    pub fn new(low: i64, high: i64) -> Self {
        Interval::widened(low.into(), high.into())
    }

    pub fn point(value: i64) -> Self {
        Interval::new(value, value)
    }

    pub fn around(ranges: &[(i64, i64)]) -> Self {
        match (ranges.first(), ranges.last()) {
            (Some(&(low, _)), Some(&(_, high))) => Interval::new(low, high),
            _ => Interval::new(1, 0),
        }
    }

    pub fn low(self) -> Option<i64> {
        (self.low > -INFINITE).then_some(self.low as i64)
    }

    pub fn high(self) -> Option<i64> {
        (self.high < INFINITE).then_some(self.high as i64)
    }

    pub fn ends(self) -> Option<(i64, i64)> {
        self.low().zip(self.high())
    }

    pub fn is_empty(self) -> bool {
        self.low > self.high
    }

    pub fn contains(self, value: i64) -> bool {
        (self.low..=self.high).contains(&value.into())
    }

    pub fn is_within(self, other: Interval) -> bool {
        other.low <= self.low && self.high <= other.high
    }

    /// Whether one of the ranges holds all of it.
    pub fn is_among(self, ranges: &[(i64, i64)]) -> bool {
        let holds_it = |&(low, high): &(i64, i64)| self.is_within(Interval::new(low, high));
        ranges.iter().any(holds_it)
    }

    /// All that is no greater than some value of this.
    pub fn and_below(self) -> Self {
        Interval::widened(-INFINITE, self.high)
    }

    pub fn and_above(self) -> Self {
        Interval::widened(self.low, INFINITE)
    }

    pub fn meet(self, other: Interval) -> Self {
        Interval::widened(self.low.max(other.low), self.high.min(other.high))
    }

    pub fn hull(self, other: Interval) -> Self {
        Interval::widened(self.low.min(other.low), self.high.max(other.high))
    }

    pub fn greater(self, other: Interval) -> Self {
        Interval::widened(self.low.max(other.low), self.high.max(other.high))
    }

    pub fn lesser(self, other: Interval) -> Self {
        Interval::widened(self.low.min(other.low), self.high.min(other.high))
    }

    pub fn negated(self) -> Self {
        Interval::widened(-self.high, -self.low)
    }

    /// With the opposite of each value, and all between.
    pub fn mirrored(self) -> Self {
        self.hull(self.negated())
    }

    pub fn absolute(self) -> Self {
        self.greater(self.negated()).greater(Interval::point(0))
    }

    /// A finite end is at most a quarter of an infinite one, so their sum is still past the limit.
    pub fn plus(self, other: Interval) -> Self {
        Interval::widened(self.low + other.low, self.high + other.high)
    }

    pub fn times(self, other: Interval) -> Self {
        let by_low = [self.low * other.low, self.high * other.low];
        let by_high = [self.low * other.high, self.high * other.high];
        let corners = by_low.into_iter().chain(by_high);
        let least = corners.clone().fold(i128::MAX, i128::min);
        Interval::widened(least, corners.fold(i128::MIN, i128::max))
    }

    /// The integers that give a value of this when they are multiplied by one of `factor`.
    pub fn without_factor(self, factor: Interval) -> Self {
        if factor.high < 0 && !factor.is_empty() {
            return self.negated().without_factor(factor.negated());
        }
        if factor.low <= 0 || factor.is_empty() {
            return if self.contains(0) {
                Interval::ALL
            } else {
                self.mirrored()
            };
        }

        let greatest = |product: Interval| match product.high {
            INFINITE => INFINITE,
            high => high
                .div_euclid(factor.low)
                .max(high.div_euclid(factor.high)),
        };
        Interval::widened(-greatest(self.negated()), greatest(self))
    }

    /// Rounded toward zero.
    pub fn quotient(self, divisor: Interval) -> Self {
        if divisor.low <= 0 || divisor.is_empty() {
            return self.mirrored();
        }
        let greatest = |dividend: Interval| match dividend.high {
            INFINITE => INFINITE,
            high => (high / divisor.low).max(high / divisor.high),
        };
        Interval::widened(-greatest(self.negated()), greatest(self))
    }

    /// It has the sign of the dividend.
    pub fn remainder(self, divisor: Interval) -> Self {
        let greatest = (divisor.absolute().high - 1).max(0);
        let toward_zero = self.hull(Interval::point(0));
        toward_zero.meet(Interval::widened(-greatest, greatest))
    }

    /// The integers whose squares are no greater than some value of this.
    pub fn roots(self) -> Self {
        match self.high() {
            Some(high) => Interval::point(high.max(0).isqrt()).mirrored(),
            None => Interval::ALL,
        }
    }

    /// The powers of its values, for the exponents that are not negative.
    pub fn power(self, exponent: Interval) -> Self {
        let exponent = exponent.high.clamp(0, 64) as u32;
        let greatest = self.absolute().high.max(1).saturating_pow(exponent);
        let least = if self.low >= 0 { 0 } else { -greatest };
        Interval::widened(least, greatest)
    }
}

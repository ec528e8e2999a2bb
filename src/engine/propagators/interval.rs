//! Interval arithmetic, rounded outward so that no real solution is cut off.

use std::ops::{Add, Div, Mul, Neg, Sub};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Interval {
    pub low: f64,
    pub high: f64,
}

impl Interval {
    pub const ALL: Interval = Interval {
        low: f64::NEG_INFINITY,
        high: f64::INFINITY,
    };
    pub const EMPTY: Interval = Interval {
        low: f64::INFINITY,
        high: f64::NEG_INFINITY,
    };
    pub const NOT_NEGATIVE: Interval = Interval {
        low: 0.0,
        high: f64::INFINITY,
    };
    pub const ZERO: Interval = Interval {
        low: 0.0,
        high: 0.0,
    };

    pub fn of_integers(low: i64, high: i64) -> Interval {
        let nearest = Interval {
            low: low as f64,
            high: high as f64,
        };
        if low.abs().max(high.abs()) > 1 << 53 {
            nearest.widened()
        } else {
            nearest
        }
    }

    fn widened(self) -> Interval {
        Interval {
            low: self.low.next_down(),
            high: self.high.next_up(),
        }
    }

    /// Encloses a result, given its nearest float and the sign of what that float lacks.
    fn around(nearest: f64, error: f64) -> Interval {
        let widened = Interval {
            low: nearest,
            high: nearest,
        }
        .widened();
        // The error is itself exact only away from overflow and underflow.
        if !error.is_finite() || nearest.abs() < 1e-280 {
            return widened;
        }
        let low = if error < 0.0 { widened.low } else { nearest };
        let high = if error > 0.0 { widened.high } else { nearest };
        Interval { low, high }
    }

    pub fn is_empty(self) -> bool {
        self.low > self.high
    }

    pub fn has_zero(self) -> bool {
        self.low <= 0.0 && 0.0 <= self.high
    }

    pub fn meet(self, other: Interval) -> Interval {
        let common = Interval {
            low: self.low.max(other.low),
            high: self.high.min(other.high),
        };
        if common.is_empty() {
            Interval::EMPTY
        } else {
            common
        }
    }

    pub fn hull(self, other: Interval) -> Interval {
        Interval {
            low: self.low.min(other.low),
            high: self.high.max(other.high),
        }
    }

    pub fn abs(self) -> Interval {
        self.meet(Interval::NOT_NEGATIVE)
            .hull((-self).meet(Interval::NOT_NEGATIVE))
    }

    pub fn max(self, other: Interval) -> Interval {
        self.corners(other, |a, b| Interval {
            low: a.max(b),
            high: a.max(b),
        })
    }

    pub fn square(self) -> Interval {
        (self.abs() * self.abs()).meet(Interval::NOT_NEGATIVE)
    }

    pub fn sqrt(self) -> Interval {
        self.meet(Interval::NOT_NEGATIVE)
            .corners(Interval::ZERO, |a, _| match a.sqrt() {
                0.0 => Interval::ZERO,
                root => Interval::around(root, -root.mul_add(root, -a)),
            })
    }

    /// The part of `self` whose absolute value can lie in `size`.
    pub fn with_abs_in(self, size: Interval) -> Interval {
        self.meet(size).hull(self.meet(-size))
    }

    /// What can be multiplied by `factor` to give `self`.
    pub fn undo_product(self, factor: Interval) -> Interval {
        if self.has_zero() && factor.has_zero() {
            Interval::ALL
        } else {
            self / factor
        }
    }

    fn corners(self, other: Interval, combine: impl Fn(f64, f64) -> Interval) -> Interval {
        if self.is_empty() || other.is_empty() {
            return Interval::EMPTY;
        }
        let pairs = [self.low, self.high]
            .into_iter()
            .flat_map(|a| [(a, other.low), (a, other.high)]);
        // `hull` passes over the NaN of infinity less infinity, and the other corners cover it.
        pairs.fold(Interval::EMPTY, |hull, (a, b)| hull.hull(combine(a, b)))
    }
}

impl Neg for Interval {
    type Output = Interval;

    fn neg(self) -> Interval {
        Interval {
            low: -self.high,
            high: -self.low,
        }
    }
}

impl Add for Interval {
    type Output = Interval;

    /// The error of a sum is found as in Knuth's TwoSum.
    fn add(self, other: Interval) -> Interval {
        self.corners(other, |a, b| match a + b {
            0.0 => Interval::ZERO,
            sum => Interval::around(sum, (a - (sum - (sum - a))) + (b - (sum - a))),
        })
    }
}

impl Sub for Interval {
    type Output = Interval;

    fn sub(self, other: Interval) -> Interval {
        self + -other
    }
}

impl Mul for Interval {
    type Output = Interval;

    fn mul(self, other: Interval) -> Interval {
        self.corners(other, |a, b| match a * b {
            _ if a == 0.0 || b == 0.0 => Interval::ZERO,
            product => Interval::around(product, a.mul_add(b, -product)),
        })
    }
}

impl Div for Interval {
    type Output = Interval;

    fn div(self, other: Interval) -> Interval {
        let by_positive = |dividend: Interval, divisor: Interval| {
            if divisor.high <= 0.0 {
                return Interval::EMPTY;
            }
            dividend.corners(divisor.meet(Interval::NOT_NEGATIVE), |a, b| {
                match a / b.abs() {
                    _ if a == 0.0 => Interval::ZERO,
                    quotient => Interval::around(quotient, -quotient.mul_add(b, -a)),
                }
            })
        };
        by_positive(self, other).hull(by_positive(-self, -other))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn inexact_results_are_enclosed_and_exact_ones_stay_points() {
        let whole = |n| Interval::of_integers(n, n);
        let third = whole(1) / whole(3);
        assert!(third.low < third.high && (third * whole(3) - whole(1)).has_zero());
        assert!((whole(2).sqrt().square() - whole(2)).has_zero());
        assert_eq!(
            whole(6) / whole(-4) + whole(9).sqrt(),
            Interval {
                low: 1.5,
                high: 1.5
            }
        );
        assert!((whole(1) / whole(0)).is_empty() && whole(-1).sqrt().is_empty());
        assert_eq!(whole(1) / Interval::of_integers(-1, 1), Interval::ALL);
    }
}

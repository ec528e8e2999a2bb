//! Interval arithmetic (Moore, 1966), rounded outward so that no real solution is cut off.
//!
//! Each operation finds the sign of its own rounding error, so an exact result stays a point.

use std::ops::{Add, Div, Mul, Neg, Sub};

/// A float holds every whole number up to this exactly.
const LARGEST_EXACT: i64 = 1 << f64::MANTISSA_DIGITS;
/// Below this, the rounding error of a result may itself underflow.
const NEAR_UNDERFLOW: f64 = 1e-280;

/// The reals from `low` to `high`, both included.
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
        if low.abs().max(high.abs()) > LARGEST_EXACT {
            nearest.widened()
        } else {
            nearest
        }
    }

    fn point(value: f64) -> Interval {
        Interval {
            low: value,
            high: value,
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
        let widened = Interval::point(nearest).widened();
        // The error is itself exact only away from overflow and underflow.
        if !error.is_finite() || nearest.abs() < NEAR_UNDERFLOW {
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

    /// The intersection.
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

    /// The least interval that holds both.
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
        self.corners(other, |a, b| Interval::point(a.max(b)))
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

    /// The values whose maximum with some value of `other` can lie in `self`.
    pub fn undo_max(self, other: Interval) -> Interval {
        if other.high < self.low {
            self
        } else {
            Interval {
                low: f64::NEG_INFINITY,
                ..self
            }
        }
    }

    /// The hull of `combine` over each end of `self` with each end of `other`.
    fn corners(self, other: Interval, combine: impl Fn(f64, f64) -> Interval) -> Interval {
        if self.is_empty() || other.is_empty() {
            return Interval::EMPTY;
        }
        // `hull` passes over the NaN of infinity less infinity, and the other corners cover it.
        let mut hull = Interval::EMPTY;
        for a in [self.low, self.high] {
            for b in [other.low, other.high] {
                hull = hull.hull(combine(a, b));
            }
        }
        hull
    }

    /// Divides by the positive part of `divisor`.
    fn over_positive(self, divisor: Interval) -> Interval {
        if divisor.high <= 0.0 {
            return Interval::EMPTY;
        }
        self.corners(divisor.meet(Interval::NOT_NEGATIVE), |a, b| {
            if a == 0.0 {
                return Interval::ZERO;
            }
            // The divisor may be -0.
            let quotient = a / b.abs();
            Interval::around(quotient, -quotient.mul_add(b, -a))
        })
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
        self.corners(other, |a, b| {
            let sum = a + b;
            if sum == 0.0 {
                return Interval::ZERO;
            }
            let b_part = sum - a;
            let a_part = sum - b_part;
            Interval::around(sum, (a - a_part) + (b - b_part))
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
        self.corners(other, |a, b| {
            if a == 0.0 || b == 0.0 {
                return Interval::ZERO;
            }
            let product = a * b;
            Interval::around(product, a.mul_add(b, -product))
        })
    }
}

impl Div for Interval {
    type Output = Interval;

    fn div(self, other: Interval) -> Interval {
        self.over_positive(other)
            .hull((-self).over_positive(-other))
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

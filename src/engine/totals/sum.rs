//! A total as weights on values, and the limits that rules put on one.

use std::sync::Arc;

use crate::model::domain::{Ranges, merged};
use crate::model::{PerValue, ValueId};

/// The weights of a sum add up to no more than this, which leaves room to combine several.
pub const LARGEST_SUM: i64 = 1 << 48;

/// No sum comes near this, so it stands for infinity.
pub const UNBOUNDED: i64 = 1 << 52;

/// The constant, plus the weights of the values that a solution has.
#[derive(Clone, Debug)]
pub struct Sum {
    pub weights: Arc<PerValue<i64>>,
    pub constant: i64,
}

impl Sum {
    pub fn over(&self, values: &[ValueId]) -> i64 {
        self.constant + values.iter().map(|&value| self.weights[value]).sum::<i64>()
    }

    pub fn negated(&self) -> Sum {
        Sum {
            weights: Arc::new(self.weights.iter().map(|weight| -weight).collect()),
            constant: -self.constant,
        }
    }
}

/// A sum must be in these ranges.
#[derive(Clone, Debug)]
pub struct Limit {
    pub sum: Sum,
    pub allowed: Ranges,
}

impl Limit {
    pub fn at_most(sum: &Sum, most: i64) -> Limit {
        Limit {
            sum: sum.clone(),
            allowed: vec![(-UNBOUNDED, most)],
        }
    }
}

pub fn intersection(one: &[(i64, i64)], other: &[(i64, i64)]) -> Ranges {
    let mut common = Vec::new();
    for &(low, high) in one {
        let first = other.partition_point(|&(_, end)| end < low);
        let meeting = other[first..]
            .iter()
            .take_while(|&&(start, _)| start <= high);
        common.extend(meeting.map(|&(start, end)| (start.max(low), end.min(high))));
    }
    common
}

pub fn complement(ranges: &[(i64, i64)]) -> Ranges {
    let mut gaps = Vec::new();
    let mut start = -UNBOUNDED;
    for &(low, high) in ranges {
        gaps.push((start, low - 1));
        start = high + 1;
    }
    gaps.push((start, UNBOUNDED));
    merged(gaps)
}

/// The numbers `x` for which `scale * x + offset` is in the ranges. The scale must not be 0.
pub fn preimage(ranges: &[(i64, i64)], scale: i64, offset: i64) -> Ranges {
    let step = i128::from(scale.abs());
    let clamped = |number: i128| number.clamp((-UNBOUNDED).into(), UNBOUNDED.into()) as i64;
    merged(ranges.iter().map(|&(low, high)| {
        let first = clamped(-(i128::from(offset) - i128::from(low)).div_euclid(step));
        let last = clamped((i128::from(high) - i128::from(offset)).div_euclid(step));
        if scale > 0 {
            (first, last)
        } else {
            (-last, -first)
        }
    }))
}

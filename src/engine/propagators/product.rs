//! `a * b == result`, on bounds.

use crate::engine::Int;
use crate::engine::state::{Propagated, State};

#[derive(Clone)]
pub struct Product {
    pub a: Int,
    pub b: Int,
    pub result: Int,
}

fn ends(state: &State, int: Int) -> [i64; 2] {
    [state.low(int), state.high(int)]
}

/// The least and the greatest of `combine` over the corners of two ranges.
fn corners(a: [i64; 2], b: [i64; 2], combine: impl Fn(i64, i64) -> i64) -> (i64, i64) {
    let all = [
        combine(a[0], b[0]),
        combine(a[0], b[1]),
        combine(a[1], b[0]),
        combine(a[1], b[1]),
    ];
    all.into_iter()
        .fold((i64::MAX, i64::MIN), |(low, high), value| {
            (low.min(value), high.max(value))
        })
}

fn floor_div(a: i64, b: i64) -> i64 {
    if b < 0 {
        (-a).div_euclid(-b)
    } else {
        a.div_euclid(b)
    }
}

impl Product {
    pub fn range(state: &State, a: Int, b: Int) -> (i64, i64) {
        let (low, high) = corners(ends(state, a), ends(state, b), i64::saturating_mul);
        (if a == b { low.max(0) } else { low }, high)
    }

    pub fn propagate(&self, state: &mut State) -> Propagated {
        state.work += 16;
        let Product { a, b, result } = *self;
        narrow(state, result, Product::range(state, a, b), [a, b])?;
        if a == b {
            let root = state.high(result).isqrt();
            return narrow(state, a, (-root, root), [result, result]);
        }
        for (factor, other) in [(a, b), (b, a)] {
            let dividend = ends(state, result);
            let divisor = ends(state, other);
            if divisor[0] > 0 || divisor[1] < 0 {
                let low = corners(dividend, divisor, |a, b| -floor_div(-a, b)).0;
                narrow(
                    state,
                    factor,
                    (low, corners(dividend, divisor, floor_div).1),
                    [result, other],
                )?;
            }
        }
        Ok(())
    }
}

fn narrow(state: &mut State, int: Int, (low, high): (i64, i64), [a, b]: [Int; 2]) -> Propagated {
    if low <= state.low(int) && high >= state.high(int) {
        return Ok(());
    }
    let cause = state.explain(&[a, -a, b, -b].map(|source| state.not_lower(source)));
    state.raise(int, low, cause)?;
    state.raise(-int, -high, cause)
}

//! Bounds propagation for `a * b == result`.

use crate::engine::state::{Int, Propagated, State};

/// Work: each run.
const RUN_WORK: u64 = 16;

#[derive(Clone)]
pub struct Product {
    pub a: Int,
    pub b: Int,
    pub result: Int,
}

/// `combine` of each bound of `a` with each bound of `b`. A product or a quotient has its extremes
/// there.
fn corners(state: &State, a: Int, b: Int, combine: impl Fn(i64, i64) -> i64) -> [i64; 4] {
    [
        combine(state.low(a), state.low(b)),
        combine(state.low(a), state.high(b)),
        combine(state.high(a), state.low(b)),
        combine(state.high(a), state.high(b)),
    ]
}

fn least(corners: [i64; 4]) -> i64 {
    corners.into_iter().fold(i64::MAX, i64::min)
}

fn greatest(corners: [i64; 4]) -> i64 {
    corners.into_iter().fold(i64::MIN, i64::max)
}

fn floor_div(a: i64, b: i64) -> i64 {
    if b < 0 {
        (-a).div_euclid(-b)
    } else {
        a.div_euclid(b)
    }
}

fn ceil_div(a: i64, b: i64) -> i64 {
    -floor_div(-a, b)
}

impl Product {
    /// The least and the greatest value of `a * b`.
    pub fn range(state: &State, a: Int, b: Int) -> (i64, i64) {
        let products = corners(state, a, b, i64::saturating_mul);
        let is_square = a == b;
        let low = least(products);
        (if is_square { low.max(0) } else { low }, greatest(products))
    }

    pub fn propagate(&self, state: &mut State) -> Propagated {
        state.work += RUN_WORK;
        let Product { a, b, result } = *self;
        let (low, high) = Product::range(state, a, b);
        narrow(state, result, low, high, [a, b])?;

        if a == b {
            let root = state.high(result).isqrt();
            return narrow(state, a, -root, root, [result, result]);
        }
        self.divide(state, a, b)?;
        self.divide(state, b, a)
    }

    /// Narrows `factor` to the result over the other factor, unless that may be zero.
    fn divide(&self, state: &mut State, factor: Int, divisor: Int) -> Propagated {
        if state.low(divisor) <= 0 && 0 <= state.high(divisor) {
            return Ok(());
        }
        let low = least(corners(state, self.result, divisor, ceil_div));
        let high = greatest(corners(state, self.result, divisor, floor_div));
        narrow(state, factor, low, high, [self.result, divisor])
    }
}

/// Infers `low <= int <= high`, and explains that by both bounds of both `sources`.
fn narrow(state: &mut State, int: Int, low: i64, high: i64, sources: [Int; 2]) -> Propagated {
    if low <= state.low(int) && high >= state.high(int) {
        return Ok(());
    }
    let [a, b] = sources;
    let false_lits = [a, -a, b, -b].map(|source| !state.low_lit(source));
    let antecedent = state.explain(&false_lits);
    state.raise(int, low, antecedent)?;
    state.raise(-int, -high, antecedent)
}

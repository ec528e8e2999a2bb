//! A comparison over the reals, narrowed by one pass up its tree and one pass down (HC4).

use super::interval::Interval;
use crate::engine::state::{Propagated, State};
use crate::engine::{Int, Lit};
use crate::model::Op;

/// Operands are earlier nodes.
#[derive(Clone, Copy)]
pub enum RealNode {
    Integer(Int),
    /// A real variable: its cells, and its points for each unit.
    Cells(Int, i64),
    Add(usize, usize),
    Neg(usize),
    Mul(usize, usize),
    Div(usize, usize),
    Square(usize),
    Sqrt(usize),
    Abs(usize),
    Max(usize, usize),
    /// The condition is 0 or 1.
    If(Int, usize, usize),
}

/// `holds <=> the last node is defined and compares with zero as op says`.
#[derive(Clone)]
pub struct Real {
    pub holds: Lit,
    /// `Eq`, `Ne`, `Lt` or `Le`.
    pub op: Op,
    pub nodes: Vec<RealNode>,
}

fn whole(value: i64) -> Interval {
    Interval::of_integers(value, value)
}

impl Real {
    pub fn ints(&self) -> impl Iterator<Item = Int> {
        self.nodes.iter().filter_map(|node| match *node {
            RealNode::Integer(int) | RealNode::Cells(int, _) | RealNode::If(int, ..) => Some(int),
            _ => None,
        })
    }

    /// The range of each node, and whether the last is defined throughout the bounds.
    fn evaluate(&self, state: &State) -> (Vec<Interval>, bool) {
        let mut ranges: Vec<Interval> = Vec::with_capacity(self.nodes.len());
        // At a point, what rounding cannot tell from zero is zero. That gives the comparison one truth,
        // as counting needs.
        let is_point = self.is_point(state);
        let mut total: Vec<bool> = Vec::with_capacity(self.nodes.len());
        for &node in &self.nodes {
            total.push(match node {
                RealNode::Integer(_) | RealNode::Cells(..) => true,
                RealNode::Neg(a) | RealNode::Square(a) | RealNode::Abs(a) => total[a],
                RealNode::Add(a, b) | RealNode::Mul(a, b) | RealNode::Max(a, b) => {
                    total[a] && total[b]
                }
                RealNode::Div(a, b) => total[a] && total[b] && !ranges[b].has_zero(),
                RealNode::Sqrt(a) => total[a] && ranges[a].low >= 0.0,
                RealNode::If(condition, a, b) => {
                    (total[a] || state.high(condition) == 0)
                        && (total[b] || state.low(condition) == 1)
                }
            });
            let range = match node {
                RealNode::Integer(int) => Interval::of_integers(state.low(int), state.high(int)),
                RealNode::Cells(int, unit) => {
                    Interval::of_integers(state.low(int) >> 1, (state.high(int) + 1) >> 1)
                        / whole(unit)
                }
                RealNode::Add(a, b) => ranges[a] + ranges[b],
                RealNode::Neg(a) => -ranges[a],
                RealNode::Mul(a, b) => ranges[a] * ranges[b],
                RealNode::Div(a, b) => ranges[a] / ranges[b],
                RealNode::Square(a) => ranges[a].square(),
                RealNode::Sqrt(a) => ranges[a].sqrt(),
                RealNode::Abs(a) => ranges[a].abs(),
                RealNode::Max(a, b) => ranges[a].max(ranges[b]),
                RealNode::If(condition, a, b) => {
                    match (state.low(condition), state.high(condition)) {
                        (1, _) => ranges[a],
                        (_, 0) => ranges[b],
                        _ => ranges[a].hull(ranges[b]),
                    }
                }
            };
            ranges.push(if is_point && range.has_zero() {
                Interval::ZERO
            } else {
                range
            });
        }
        (ranges, total[total.len() - 1])
    }

    /// Whether every operand is one known whole number, so that only rounding gives the ranges a width.
    fn is_point(&self, state: &State) -> bool {
        let has_cells = self
            .nodes
            .iter()
            .any(|node| matches!(node, RealNode::Cells(..)));
        !has_cells && self.ints().all(|int| state.is_fixed(int))
    }

    /// The closure of the part of `range` on which the comparison comes out as `wanted`.
    fn part(&self, range: Interval, wanted: bool) -> Interval {
        let (side, strict) = match (self.op, wanted) {
            (Op::Eq, true) | (Op::Ne, false) => (Interval::ZERO, false),
            (Op::Eq | Op::Ne, _) => (Interval::ALL, true),
            (op, true) => (-Interval::NOT_NEGATIVE, op == Op::Lt),
            (op, false) => (Interval::NOT_NEGATIVE, op == Op::Le),
        };
        Some(range.meet(side))
            .filter(|&part| !strict || part != Interval::ZERO)
            .unwrap_or(Interval::EMPTY)
    }

    pub fn propagate(&self, state: &mut State) -> Propagated {
        state.work += 40 * self.nodes.len() as u64;
        let (ranges, total) = self.evaluate(state);
        let root = ranges[ranges.len() - 1];
        let mut because: Vec<_> = self
            .ints()
            .flat_map(|int| [int, -int])
            .map(|i| state.not_lower(i))
            .collect();
        for wanted in [true, false] {
            let lit = self.holds.is(wanted);
            let part = self.part(root, wanted);
            if state.is_false(lit) || !wanted && !total {
                continue;
            }
            if part.is_empty() {
                let cause = state.explain(&because);
                state.imply(!lit, cause)?;
            } else if state.is_true(lit) {
                because.push(!lit);
                return self.narrow(state, ranges, part, &because);
            }
        }
        Ok(())
    }

    fn narrow(
        &self,
        state: &mut State,
        mut ranges: Vec<Interval>,
        root: Interval,
        because: &[Lit],
    ) -> Propagated {
        let mut pending = vec![(self.nodes.len() - 1, root)];
        while let Some((at, wanted)) = pending.pop() {
            let range = ranges[at].meet(wanted);
            ranges[at] = range;
            if range.is_empty() {
                return state.fail(because.iter().copied());
            }
            match self.nodes[at] {
                RealNode::Integer(int) => {
                    tighten(
                        state,
                        int,
                        range.low.ceil() as i64,
                        range.high.floor() as i64,
                        because,
                    )?;
                }
                RealNode::Cells(int, unit) => {
                    let points = range * whole(unit);
                    let cell = |point: f64| point.floor() as i64 + point.ceil() as i64;
                    tighten(state, int, cell(points.low), cell(points.high), because)?;
                }
                RealNode::Add(a, b) => {
                    pending.extend([(a, range - ranges[b]), (b, range - ranges[a])])
                }
                RealNode::Neg(a) => pending.push((a, -range)),
                RealNode::Mul(a, b) => {
                    pending.extend([
                        (a, range.undo_product(ranges[b])),
                        (b, range.undo_product(ranges[a])),
                    ]);
                }
                RealNode::Div(a, b) => {
                    pending.extend([(a, range * ranges[b]), (b, ranges[a].undo_product(range))])
                }
                RealNode::Square(a) => pending.push((a, ranges[a].with_abs_in(range.sqrt()))),
                RealNode::Sqrt(a) => pending.push((a, range.square())),
                RealNode::Abs(a) => pending.push((a, ranges[a].with_abs_in(range))),
                RealNode::Max(a, b) => {
                    let below = Interval {
                        low: f64::NEG_INFINITY,
                        ..range
                    };
                    let share = |other: usize| {
                        if ranges[other].high < range.low {
                            range
                        } else {
                            below
                        }
                    };
                    pending.extend([(a, share(b)), (b, share(a))]);
                }
                RealNode::If(condition, a, b) if state.is_fixed(condition) => {
                    pending.push((if state.low(condition) == 1 { a } else { b }, range));
                }
                RealNode::If(..) => {}
            }
        }
        Ok(())
    }
}

/// Leaves a bound that would move by under a sixteenth of the width: such steps can go on for ever.
fn tighten(state: &mut State, int: Int, low: i64, high: i64, because: &[Lit]) -> Propagated {
    for (int, floor) in [(int, low), (-int, high.saturating_neg())] {
        if floor > state.low(int) + (state.high(int) - state.low(int)) / 16 {
            let cause = state.explain(because);
            state.raise(int, floor, cause)?;
        }
    }
    Ok(())
}

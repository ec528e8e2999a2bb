//! A comparison over the reals, narrowed by one pass up its tree and one pass down. This is
//! HC4-revise, from Benhamou, Goualard, Granvilliers and Puget, "Revising hull and box
//! consistency", 1999.
//!
//! A real variable is an integer of *cells*: cell `2k` is the grid's point `k`, and cell `2k + 1`
//! is the open interval from there to the next point.

use super::interval::Interval;
use crate::base::{IdVec, id_type};
use crate::engine::lit::Lit;
use crate::engine::state::{Int, Propagated, State};
use crate::engine::tuning::SMALLEST_REAL_STEP;
use crate::model::Op;

/// Work: each node, in each run.
const NODE_WORK: u64 = 40;

id_type! {
    /// A node's place in its tree.
    pub struct NodeId;
}

/// Operands come before the node that uses them, and the root comes last.
pub type RealTree = IdVec<NodeId, RealNode>;

type Ranges = IdVec<NodeId, Interval>;

#[derive(Clone, Copy)]
pub enum RealNode {
    Integer(Int),
    Variable {
        cells: Int,
        points_per_unit: i64,
    },
    Add(NodeId, NodeId),
    Neg(NodeId),
    Mul(NodeId, NodeId),
    Div(NodeId, NodeId),
    Square(NodeId),
    Sqrt(NodeId),
    Abs(NodeId),
    Max(NodeId, NodeId),
    If {
        /// 0 or 1.
        condition: Int,
        then: NodeId,
        otherwise: NodeId,
    },
}

fn point(value: i64) -> Interval {
    Interval::of_integers(value, value)
}

impl RealNode {
    /// Its range, given those of its operands.
    fn range(self, ranges: &Ranges, state: &State) -> Interval {
        match self {
            RealNode::Integer(int) => Interval::of_integers(state.low(int), state.high(int)),
            RealNode::Variable {
                cells,
                points_per_unit,
            } => {
                let point_below = state.low(cells) >> 1;
                let point_above = (state.high(cells) + 1) >> 1;
                Interval::of_integers(point_below, point_above) / point(points_per_unit)
            }
            RealNode::Add(a, b) => ranges[a] + ranges[b],
            RealNode::Neg(a) => -ranges[a],
            RealNode::Mul(a, b) => ranges[a] * ranges[b],
            RealNode::Div(a, b) => ranges[a] / ranges[b],
            RealNode::Square(a) => ranges[a].square(),
            RealNode::Sqrt(a) => ranges[a].sqrt(),
            RealNode::Abs(a) => ranges[a].abs(),
            RealNode::Max(a, b) => ranges[a].max(ranges[b]),
            RealNode::If {
                condition,
                then,
                otherwise,
            } => match (state.low(condition), state.high(condition)) {
                (1, _) => ranges[then],
                (_, 0) => ranges[otherwise],
                _ => ranges[then].hull(ranges[otherwise]),
            },
        }
    }

    /// Whether it has a value throughout the bounds, given that of its operands.
    fn is_defined(self, defined: &IdVec<NodeId, bool>, ranges: &Ranges, state: &State) -> bool {
        match self {
            RealNode::Integer(_) | RealNode::Variable { .. } => true,
            RealNode::Neg(a) | RealNode::Square(a) | RealNode::Abs(a) => defined[a],
            RealNode::Add(a, b) | RealNode::Mul(a, b) | RealNode::Max(a, b) => {
                defined[a] && defined[b]
            }
            RealNode::Div(a, b) => defined[a] && defined[b] && !ranges[b].has_zero(),
            RealNode::Sqrt(a) => defined[a] && ranges[a].low >= 0.0,
            RealNode::If {
                condition,
                then,
                otherwise,
            } => {
                (defined[then] || state.high(condition) == 0)
                    && (defined[otherwise] || state.low(condition) == 1)
            }
        }
    }
}

/// `holds <=> the root is defined and compares with zero as op says`.
#[derive(Clone)]
pub struct Real {
    pub holds: Lit,
    /// `Eq`, `Ne`, `Lt` or `Le`.
    pub op: Op,
    pub nodes: RealTree,
}

/// What the pass up the tree finds.
struct Evaluation {
    ranges: Ranges,
    /// Whether the root has a value throughout the bounds.
    is_defined: bool,
}

impl Real {
    pub fn ints(&self) -> impl Iterator<Item = Int> {
        self.nodes.iter().filter_map(|node| match *node {
            RealNode::Integer(int)
            | RealNode::Variable { cells: int, .. }
            | RealNode::If { condition: int, .. } => Some(int),
            _ => None,
        })
    }

    fn root(&self) -> NodeId {
        NodeId::new(self.nodes.len() - 1)
    }

    pub fn propagate(&self, state: &mut State) -> Propagated {
        state.work += NODE_WORK * self.nodes.len() as u64;
        let Evaluation {
            mut ranges,
            is_defined,
        } = self.evaluate(state);
        let bounds = self.ints().flat_map(|int| [int, -int]);
        let mut explanation: Vec<_> = bounds.map(|int| !state.low_lit(int)).collect();

        for wanted in [true, false] {
            let lit = self.holds.is(wanted);
            // Where the root may have no value, the comparison may be false whatever its range is.
            if state.is_false(lit) || (!wanted && !is_defined) {
                continue;
            }
            let part = self.part_where(ranges[self.root()], wanted);
            if part.is_empty() {
                let antecedent = state.explain(&explanation);
                state.imply(!lit, antecedent)?;
            } else if state.is_true(lit) {
                explanation.push(!lit);
                return self.narrow(state, &mut ranges, part, &explanation);
            }
        }
        Ok(())
    }

    /// The pass up.
    fn evaluate(&self, state: &State) -> Evaluation {
        let mut ranges = Ranges::with_capacity(self.nodes.len());
        let mut defined = IdVec::with_capacity(self.nodes.len());
        let is_point = self.is_point(state);
        for &node in &self.nodes {
            defined.push(node.is_defined(&defined, &ranges, state));
            let mut range = node.range(&ranges, state);
            // At a point, what rounding cannot tell from zero is zero. That gives the comparison
            // one truth value, as counting needs.
            if is_point && range.has_zero() {
                range = Interval::ZERO;
            }
            ranges.push(range);
        }
        Evaluation {
            ranges,
            is_defined: defined[self.root()],
        }
    }

    /// Whether every operand is one known whole number, so that only rounding gives the ranges a
    /// width.
    fn is_point(&self, state: &State) -> bool {
        let is_variable = |node: &RealNode| matches!(node, RealNode::Variable { .. });
        !self.nodes.iter().any(is_variable) && self.ints().all(|int| state.is_fixed(int))
    }

    /// The closure of the part of `range` on which the comparison comes out as `wanted`.
    fn part_where(&self, range: Interval, wanted: bool) -> Interval {
        let (side, excludes_zero) = match (self.op, wanted) {
            (Op::Eq, true) | (Op::Ne, false) => (Interval::ZERO, false),
            (Op::Eq | Op::Ne, _) => (Interval::ALL, true),
            (op, true) => (-Interval::NOT_NEGATIVE, op == Op::Lt),
            (op, false) => (Interval::NOT_NEGATIVE, op == Op::Le),
        };
        let part = range.meet(side);
        if excludes_zero && part == Interval::ZERO {
            Interval::EMPTY
        } else {
            part
        }
    }

    /// The pass down, which projects what is left of each node's range onto its operands.
    fn narrow(
        &self,
        state: &mut State,
        ranges: &mut Ranges,
        root_range: Interval,
        explanation: &[Lit],
    ) -> Propagated {
        let mut pending = vec![(self.root(), root_range)];
        while let Some((node, allowed)) = pending.pop() {
            let range = ranges[node].meet(allowed);
            ranges[node] = range;
            if range.is_empty() {
                return state.fail(explanation.iter().copied());
            }

            match self.nodes[node] {
                RealNode::Integer(int) => {
                    let low = range.low.ceil() as i64;
                    let high = range.high.floor() as i64;
                    tighten(state, int, low, high, explanation)?;
                }
                RealNode::Variable {
                    cells,
                    points_per_unit,
                } => {
                    let points = range * point(points_per_unit);
                    let cell = |point: f64| point.floor() as i64 + point.ceil() as i64;
                    tighten(
                        state,
                        cells,
                        cell(points.low),
                        cell(points.high),
                        explanation,
                    )?;
                }
                RealNode::Add(a, b) => {
                    pending.push((a, range - ranges[b]));
                    pending.push((b, range - ranges[a]));
                }
                RealNode::Mul(a, b) => {
                    pending.push((a, range.undo_product(ranges[b])));
                    pending.push((b, range.undo_product(ranges[a])));
                }
                RealNode::Div(a, b) => {
                    pending.push((a, range * ranges[b]));
                    pending.push((b, ranges[a].undo_product(range)));
                }
                RealNode::Max(a, b) => {
                    pending.push((a, range.undo_max(ranges[b])));
                    pending.push((b, range.undo_max(ranges[a])));
                }
                RealNode::Neg(a) => pending.push((a, -range)),
                RealNode::Square(a) => pending.push((a, ranges[a].with_abs_in(range.sqrt()))),
                RealNode::Sqrt(a) => pending.push((a, range.square())),
                RealNode::Abs(a) => pending.push((a, ranges[a].with_abs_in(range))),
                RealNode::If {
                    condition,
                    then,
                    otherwise,
                } => {
                    if state.is_fixed(condition) {
                        let taken = if state.low(condition) == 1 {
                            then
                        } else {
                            otherwise
                        };
                        pending.push((taken, range));
                    }
                }
            }
        }
        Ok(())
    }
}

/// Infers `low <= int <= high`, but leaves a bound that would hardly move.
fn tighten(state: &mut State, int: Int, low: i64, high: i64, explanation: &[Lit]) -> Propagated {
    for (int, bound) in [(int, low), (-int, high.saturating_neg())] {
        if bound > state.low(int) + state.width(int) / SMALLEST_REAL_STEP {
            let antecedent = state.explain(explanation);
            state.raise(int, bound, antecedent)?;
        }
    }
    Ok(())
}

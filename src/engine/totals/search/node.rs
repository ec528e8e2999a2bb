//! A part together with its rows, less the gates that some row rules out by itself.

use super::least::{Least, PerGate};
use super::part::Part;
use super::row::{End, Row, Side};
use crate::engine::count::Gate;
use crate::engine::totals::sum::{Limit, Sum};
use crate::engine::tuning::WORTHWHILE_CUT;

/// Passes: what narrowing a part costs.
pub const NARROWING_PASSES: u64 = 4;

pub struct Node {
    pub part: Part,
    /// Those that some solution of the part breaks, and that of the objective.
    pub rows: Vec<Row>,
}

/// The gates through which no solution keeps some inequalities.
pub struct Cut(PerGate<bool>);

impl Cut {
    pub fn new(part: &Part) -> Cut {
        Cut(vec![false; part.circuit.gate_count()].into())
    }

    pub fn add(&mut self, part: &Part, least: &Least, slack: i64) {
        for (is_dead, excess) in self.0.iter_mut().zip(least.excesses(part)) {
            *is_dead |= excess > slack;
        }
    }

    pub fn has(&self, gate: Gate) -> bool {
        self.0[gate]
    }

    /// Whether a copy without these gates is enough smaller to pay for itself.
    pub fn is_worthwhile(&self) -> bool {
        let dead = self.0.iter().filter(|&&is_dead| is_dead).count();
        dead * WORTHWHILE_CUT > self.0.len()
    }

    pub fn applied_to(&self, part: &Part) -> Option<Part> {
        part.without(|gate| self.has(gate))
    }
}

impl Node {
    /// `None` if passes alone show that no solution keeps the limits. If one side is all that
    /// binds, each value that is left is in a solution that keeps it. It adds its work to `work`.
    pub fn new(
        mut part: Part,
        limits: &[Limit],
        objective: Option<&Sum>,
        work: &mut u64,
    ) -> Option<Node> {
        let mut was_settled = false;
        loop {
            *work += part.size() * (1 + 2 * limits.len() as u64);
            let rows = Row::all(&part, limits, objective)?;
            let node = Node { part, rows };
            if was_settled {
                return Some(node);
            }

            let mut cut = Cut::new(&node.part);
            for side in node.sides() {
                *work += node.part.size();
                cut.add(&node.part, side.least, side.slack());
            }
            let loses_a_value = || node.part.leaves().any(|leaf| cut.has(leaf));
            was_settled = node.is_settled();
            if !(cut.is_worthwhile() || was_settled && loses_a_value()) {
                return Some(node);
            }

            *work += NARROWING_PASSES * node.part.size();
            part = cut.applied_to(&node.part)?;
        }
    }

    /// The sides that bind.
    pub fn sides(&self) -> impl Iterator<Item = Side<'_>> {
        let rows = self.rows.iter();
        rows.flat_map(|row| row.binding_ends().map(|end| row.side(end)))
    }

    /// Whether one side at most binds, so that passes decide which values are viable.
    pub fn is_settled(&self) -> bool {
        self.sides().count() <= 1 && !self.rows.iter().any(Row::has_holes)
    }

    /// The side on which the objective wants the total low.
    pub fn objective(&self) -> Option<Side<'_>> {
        let aimed = |row: &'_ Row| row.aim.map(End::opposite);
        self.rows.iter().find_map(|row| Some(row.side(aimed(row)?)))
    }

    pub fn accepts(&self, leaves: &[Gate]) -> bool {
        self.rows.iter().all(|row| row.accepts(leaves))
    }

    /// By leaf, whether the cheapest solution with it keeps every row.
    pub fn accepts_cheapest(&self, least: &Least) -> PerGate<bool> {
        let mut is_accepted = PerGate::from(vec![true; self.part.leaf_count()]);
        for row in &self.rows {
            let totals = least.alongside(&self.part, row.side(End::High).least.weights());
            for leaf in self.part.leaves() {
                is_accepted[leaf] &= row.allows(End::High, totals[leaf]);
            }
        }
        is_accepted
    }
}

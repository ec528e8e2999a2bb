//! Several limits as one: their sides are added up, with the multipliers of the Lagrangian dual.
//!
//! The multipliers come by column generation (Kelley's cutting planes). Each pass gives the
//! cheapest solution under the multipliers so far, and a [`game`] between the sides and those
//! solutions gives the next. For one limit and an objective, this is the method of Handler and Zang
//! for constrained shortest paths (1980).

use super::game;
use super::least::{Least, PerGate};
use super::node::Node;
use super::part::Part;
use super::row::Side;
use crate::engine::count::Gate;
use crate::engine::tuning::{MOST_COLUMNS, OBJECTIVE_PAYOFF};

/// The weights of a surrogate add up to no more than this.
const LARGEST_TOTAL: f64 = (1u64 << 58) as f64;

/// An inequality that every solution within the limits keeps.
pub struct Surrogate {
    pub least: Least,
    /// How far above the least total a solution may be. If negative, there is none.
    pub slack: i64,
}

impl Surrogate {
    /// Each side counts in proportion to its multiplier, which must not be negative.
    pub fn new(part: &Part, sides: &[Side], multipliers: &[f64]) -> Surrogate {
        let magnitude = |side: &Side| {
            side.least
                .weights()
                .iter()
                .map(|own| own.abs())
                .sum::<i64>()
        };
        let magnitudes = sides.iter().map(|side| magnitude(side) as f64);
        let scaled: f64 = magnitudes.zip(multipliers).map(|(a, b)| a * b).sum();

        let mut weights = PerGate::from(vec![0; part.leaf_count()]);
        let mut most = 0;
        for (side, multiplier) in sides.iter().zip(multipliers) {
            let factor = (multiplier / scaled * LARGEST_TOTAL) as i64;
            most += factor * side.most;
            for (weight, own) in weights.iter_mut().zip(side.least.weights()) {
                *weight += factor * own;
            }
        }

        let least = Least::new(part, weights);
        Surrogate {
            slack: most - least.total(),
            least,
        }
    }
}

/// A solution of the part, which may break the limits.
pub struct Column {
    /// One for each open variable, rising.
    pub leaves: Vec<Gate>,
    /// Its share in the mixture of solutions that keeps the limits best.
    pub share: f64,
}

/// The linear relaxation of a node, solved.
pub struct Relaxation {
    pub surrogate: Surrogate,
    /// Those of the node's sides, and then that of its objective.
    pub multipliers: Vec<f64>,
    /// Every solution that was met, the greatest share first.
    pub columns: Vec<Column>,
}

/// A side, as a player of the game sees it: a total is worth `scale * (total - origin)`.
struct Payoff {
    origin: i64,
    scale: f64,
}

impl Payoff {
    fn new(side: &Side, origin: i64, weight: f64) -> Payoff {
        let span = (side.greatest - side.least.total()).max(1);
        Payoff {
            origin,
            scale: weight / span as f64,
        }
    }
}

impl Relaxation {
    /// `None` if there is neither a side nor an objective. It adds its work to `work`.
    pub fn new(node: &Node, work: &mut u64) -> Option<Relaxation> {
        let objective = node.objective();
        let is_objective =
            |side: &Side| objective.is_some_and(|own| std::ptr::eq(own.least, side.least));
        let mut sides: Vec<_> = node.sides().filter(|side| !is_objective(side)).collect();
        let mut payoffs: Vec<_> = sides
            .iter()
            .map(|side| Payoff::new(side, side.most, 1.0))
            .collect();
        if let Some(side) = objective {
            payoffs.push(Payoff::new(&side, side.least.total(), OBJECTIVE_PAYOFF));
            sides.push(side);
        }
        if sides.is_empty() {
            return None;
        }

        let payoffs_of = |leaves: &Vec<Gate>| -> Vec<f64> {
            let worth = |(side, payoff): (&Side, &Payoff)| {
                payoff.scale * (side.least.over(leaves) - payoff.origin) as f64
            };
            sides.iter().zip(&payoffs).map(worth).collect()
        };
        let cheapest = sides.iter().map(|side| side.least.cheapest(&node.part));
        let mut solutions: Vec<_> = cheapest.collect();
        let mut matrix: Vec<_> = solutions.iter().map(payoffs_of).collect();

        loop {
            *work += 2 * node.part.size();
            let strategies = game::solve(&matrix);
            let scaled = strategies.rows.iter().zip(&payoffs);
            let multipliers: Vec<_> = scaled.map(|(share, payoff)| share * payoff.scale).collect();
            let surrogate = Surrogate::new(&node.part, &sides, &multipliers);

            let next = surrogate.least.cheapest(&node.part);
            let best_known = solutions.iter().map(|own| surrogate.least.over(own)).min();
            let is_new = best_known > Some(surrogate.least.total());
            if !is_new || surrogate.slack < 0 || solutions.len() >= MOST_COLUMNS {
                return Some(Relaxation {
                    surrogate,
                    multipliers,
                    columns: ranked(solutions, strategies.columns),
                });
            }
            matrix.push(payoffs_of(&next));
            solutions.push(next);
        }
    }

    /// The solutions that have a share in the mixture.
    pub fn mixture(&self) -> &[Column] {
        let with_share = self.columns.partition_point(|column| column.share > 0.0);
        &self.columns[..with_share.max(1)]
    }
}

fn ranked(solutions: Vec<Vec<Gate>>, shares: Vec<f64>) -> Vec<Column> {
    let pairs = solutions.into_iter().zip(shares);
    let mut columns: Vec<_> = pairs
        .map(|(leaves, share)| Column { leaves, share })
        .collect();
    columns.sort_by(|a, b| b.share.total_cmp(&a.share));
    columns
}

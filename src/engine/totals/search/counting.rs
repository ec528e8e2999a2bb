//! The number of a part's solutions that keep the limits.
//!
//! Under one row it is the sum of a profile of counts. A part with more rows, or with too much
//! slack, is split by its weightiest variable until that will do.

use num_bigint::BigUint;

use super::branching::weightiest_variable;
use super::least::PerGate;
use super::node::{NARROWING_PASSES, Node};
use super::optimum::any_solution;
use super::part::Part;
use super::profile::Semiring;
use super::profiles::{Keep, Meter, Profiles, Unfinished, if_affordable};
use super::row::Row;
use crate::base::Stopped;
use crate::engine::Budget;
use crate::engine::count::{Tally, fraction};
use crate::engine::schedule::tuning::LOWER_BOUND;
use crate::engine::totals::sum::Limit;
use crate::model::PerValue;

/// Work: what a piece costs however small it is.
const PIECE_WORK: u64 = 2_000;

/// Past the budget it gives a lower bound. The shares are left out where they are too dear.
pub fn count(
    part: Part,
    limits: &[Limit],
    value_count: usize,
    budget: Budget,
) -> Result<Tally, Stopped> {
    // Copying parts takes longer than its work says, so it gets half.
    let work = budget.work / 2;
    let tally = count_pieces(part.clone(), limits, value_count, Budget { work, ..budget })?;
    if tally.exact {
        return Ok(tally);
    }
    let Some(witness) = any_solution(part.clone(), limits, budget.cancel)? else {
        return Ok(Tally {
            exact: true,
            ..Tally::default()
        });
    };

    // Those that agree with one solution on ever fewer variables, for as long as that is quick.
    let leaves: Vec<_> = witness
        .iter()
        .filter_map(|&value| part.leaf_of(value))
        .collect();
    let mut solutions = tally.solutions.max(1u8.into());
    let mut free = 1;
    while free < leaves.len()
        && let Some(near) = part.holding(&leaves[free..])
    {
        let work = LOWER_BOUND;
        let tally = count_pieces(near, limits, value_count, Budget { work, ..budget })?;
        solutions = solutions.max(tally.solutions);
        if !tally.exact {
            break;
        }
        free *= 2;
    }
    Ok(Tally {
        solutions,
        ..Tally::default()
    })
}

fn count_pieces(
    part: Part,
    limits: &[Limit],
    value_count: usize,
    budget: Budget,
) -> Result<Tally, Stopped> {
    let mut tally = Tally {
        solutions: BigUint::ZERO,
        exact: true,
        shares: vec![0.0; value_count].into(),
    };
    let mut work = 0;
    let mut pending = vec![part];

    while let Some(part) = pending.pop() {
        budget.cancel.check()?;
        work += PIECE_WORK;
        if work > budget.work {
            tally.exact = false;
            tally.shares.clear();
            break;
        }
        let Some(node) = Node::new(part, limits, None, &mut work) else {
            continue;
        };

        let mut meter = Meter::new(Budget {
            work: budget.work.saturating_sub(work),
            ..budget
        });
        let piece = count_piece(&node, &mut meter)?;
        work += meter.work;
        if let Some(piece) = piece {
            piece.add_to(&mut tally, &node.part);
        } else if let Some(leaves) = weightiest_variable(&node) {
            work += 2 * NARROWING_PASSES * node.part.size();
            let middle = leaves.at(leaves.len() / 2);
            pending.extend(
                node.part
                    .without(|gate| leaves.contains(gate) && gate < middle),
            );
            pending.extend(
                node.part
                    .without(|gate| leaves.contains(gate) && gate >= middle),
            );
        }
    }
    Ok(tally)
}

/// The count of one node.
struct Piece {
    solutions: BigUint,
    /// By leaf. `None` if they are too dear.
    shares: Option<PerGate<f32>>,
}

impl Piece {
    fn add_to(self, tally: &mut Tally, part: &Part) {
        if self.solutions == BigUint::ZERO {
            return;
        }
        tally.solutions += &self.solutions;
        let Some(shares) = self.shares.filter(|_| !tally.shares.is_empty()) else {
            tally.shares = PerValue::new();
            return;
        };

        let weight = fraction(&self.solutions, &tally.solutions);
        for share in &mut tally.shares {
            *share *= 1.0 - weight;
        }
        for &value in part.fixed() {
            tally.shares[value] += weight;
        }
        for leaf in part.leaves() {
            tally.shares[part.value(leaf)] += weight * shares[leaf];
        }
    }
}

/// `None` if it must be split.
fn count_piece(node: &Node, meter: &mut Meter) -> Result<Option<Piece>, Stopped> {
    match &node.rows[..] {
        [] => {
            let tally = node.part.circuit.tally();
            Ok(Some(Piece {
                solutions: tally.solutions,
                shares: Some(tally.shares.raw.into()),
            }))
        }
        [row] => {
            let Some(solutions) = if_affordable(solutions(&node.part, row, meter))? else {
                return Ok(None);
            };
            let shares = if_affordable(shares(&node.part, row, meter))?;
            Ok(Some(Piece { solutions, shares }))
        }
        _ => Ok(None),
    }
}

/// In machine numbers, and again in large ones if those overflow.
fn solutions(part: &Part, row: &Row, meter: &mut Meter) -> Result<BigUint, Unfinished> {
    match sum_allowed(&counts::<u128>(part, row, Keep::Root, meter)?) {
        u128::MAX => Ok(sum_allowed(&counts::<BigUint>(
            part,
            row,
            Keep::Root,
            meter,
        )?)),
        count => Ok(count.into()),
    }
}

fn shares(part: &Part, row: &Row, meter: &mut Meter) -> Result<PerGate<f32>, Unfinished> {
    let profiles = counts::<f64>(part, row, Keep::All, meter)?;
    let all = sum_allowed(&profiles);
    let through = profiles.through_leaves(meter)?;
    if !all.is_finite() || through.iter().any(|own| !own.is_finite()) {
        return Err(Unfinished::TooDear);
    }
    Ok(through.iter().map(|own| (own / all) as f32).collect())
}

fn counts<'a, T: Semiring>(
    part: &'a Part,
    row: &'a Row,
    keep: Keep,
    meter: &mut Meter,
) -> Result<Profiles<'a, Vec<T>>, Unfinished> {
    let leaves = vec![T::one(); part.leaf_count()].into();
    Profiles::new(part, row, leaves, keep, meter)
}

fn sum_allowed<T: Semiring>(profiles: &Profiles<Vec<T>>) -> T {
    let mut sum = T::zero();
    for place in profiles.allowed_places() {
        sum.add_product(&profiles.root()[place], &T::one());
    }
    sum
}

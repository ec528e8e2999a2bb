//! Refutes several linear constraints at once, where bounds alone would try a wide range value by value.
//!
//! A simplex in floats (Dutertre and de Moura) only suggests how to weigh the constraints. Their weighted
//! sum is formed and checked in integers, so rounding can lose a refutation but never make a false one.

use super::cut::Cut;
use super::{Linear, Propagator};
use crate::engine::Int;
use crate::engine::state::{Propagated, State};

const MOST_CELLS: usize = 40_000;
const NEGLIGIBLE: f64 = 1e-11;
/// The largest factor that one weighted constraint brings to the sum.
const PRECISION: f64 = (1u64 << 50) as f64;

/// An integer scaled to run from 0 to 1, or the left side of a constraint.
#[derive(Clone, Copy)]
struct Unknown {
    low: f64,
    high: f64,
    value: f64,
}

struct Tableau {
    /// The integers, and then the constraints.
    unknowns: Vec<Unknown>,
    /// What each constraint was divided by.
    scales: Vec<f64>,
    /// Each says that its basic unknown, whose factor is -1, is the sum of the others.
    rows: Vec<Vec<f64>>,
    basic: Vec<usize>,
}

fn open_terms<'a>(linear: &'a Linear, state: &'a State) -> impl Iterator<Item = (i64, Int)> + 'a {
    linear
        .terms
        .iter()
        .copied()
        .filter(|&(_, int)| !state.is_fixed(int))
}

impl Tableau {
    fn new(constraints: &[&Linear], ladders: &[usize], state: &State) -> Self {
        let mut unknowns = vec![
            Unknown {
                low: 0.0,
                high: 1.0,
                value: 0.0
            };
            ladders.len()
        ];
        let mut scales = Vec::new();
        let mut rows = Vec::new();
        for linear in constraints {
            let mut row = vec![0.0; ladders.len() + constraints.len()];
            let mut room = linear.slack(state) as f64;
            for (factor, int) in open_terms(linear, state) {
                let span = factor as f64 * (state.high(int) - state.low(int)) as f64;
                row[ladders.partition_point(|&ladder| ladder < int.ladder())] =
                    if int.is_negated() { -span } else { span };
                room -= if int.is_negated() { span } else { 0.0 };
            }
            let scale = row
                .iter()
                .fold(1.0, |largest: f64, factor| largest.max(factor.abs()));
            row.iter_mut().for_each(|factor| *factor /= scale);
            row[unknowns.len()] = -1.0;
            unknowns.push(Unknown {
                low: f64::NEG_INFINITY,
                high: room / scale,
                value: 0.0,
            });
            scales.push(scale);
            rows.push(row);
        }
        Tableau {
            basic: (ladders.len()..unknowns.len()).collect(),
            unknowns,
            scales,
            rows,
        }
    }

    /// How far an unknown must move to be within its bounds.
    fn shortfall(&self, unknown: usize) -> f64 {
        let Unknown { low, high, value } = self.unknowns[unknown];
        value.clamp(low, high) - value
    }

    /// The first unknown that can move the row's basic one the way it must go (Bland's rule).
    fn mover(&self, row: usize) -> Option<usize> {
        let direction = self.shortfall(self.basic[row]).signum();
        (0..self.unknowns.len())
            .filter(|&at| at != self.basic[row])
            .find(|&at| {
                let Unknown { low, high, value } = self.unknowns[at];
                let effect = self.rows[row][at] * direction;
                effect > NEGLIGIBLE && value < high || effect < -NEGLIGIBLE && value > low
            })
    }

    fn pivot(&mut self, row: usize, mover: usize) {
        let leaving = self.basic[row];
        let bound = self.unknowns[leaving].value + self.shortfall(leaving);
        let factor = self.rows[row][mover];
        let shift = self.shortfall(leaving) / factor;
        let solved: Vec<f64> = self.rows[row].iter().map(|own| own / -factor).collect();
        for (own, &basic) in self.rows.iter_mut().zip(&self.basic) {
            let times = own[mover];
            self.unknowns[basic].value += times * shift;
            own.iter_mut()
                .zip(&solved)
                .for_each(|(own, solved)| *own += times * solved);
        }
        self.unknowns[mover].value += shift;
        self.unknowns[leaving].value = bound;
        self.rows[row] = solved;
        self.basic[row] = mover;
    }

    /// A weight for each constraint, under which their sum seems to have no solution.
    fn weights(mut self, work: &mut u64) -> Option<Vec<f64>> {
        for _ in 0..4 * self.unknowns.len() {
            *work += (self.rows.len() * self.unknowns.len()) as u64 / 4;
            let broken = (0..self.rows.len())
                .filter(|&row| self.shortfall(self.basic[row]).abs() > NEGLIGIBLE);
            let row = broken.min_by_key(|&row| self.basic[row])?;
            match self.mover(row) {
                Some(mover) => self.pivot(row, mover),
                None => {
                    let factors = &self.rows[row][self.unknowns.len() - self.scales.len()..];
                    return Some(
                        factors
                            .iter()
                            .zip(&self.scales)
                            .map(|(factor, scale)| factor.abs() / scale)
                            .collect(),
                    );
                }
            }
        }
        None
    }
}

fn find_cut(propagators: &[Propagator], state: &State, work: &mut u64) -> Option<Cut> {
    let binds = |linear: &&Linear| linear.binds_vast(state) && !linear.is_entailed(state);
    let constraints: Vec<&Linear> = propagators
        .iter()
        .filter_map(Propagator::as_linear)
        .filter(binds)
        .collect();
    let terms = constraints
        .iter()
        .flat_map(|linear| open_terms(linear, state));
    let mut ladders: Vec<usize> = terms.map(|(_, int)| int.ladder()).collect();
    *work += (propagators.len() + ladders.len()) as u64;
    ladders.sort_unstable();
    ladders.dedup();
    if constraints.len() < 2 || constraints.len() * (constraints.len() + ladders.len()) > MOST_CELLS
    {
        return None;
    }

    let weights = Tableau::new(&constraints, &ladders, state).weights(work)?;
    let largest = |linear: &Linear| {
        linear
            .terms
            .iter()
            .map(|&(factor, _)| factor)
            .max()
            .unwrap_or(1) as f64
    };
    let heaviest = constraints
        .iter()
        .zip(&weights)
        .map(|(linear, weight)| weight * largest(linear))
        .fold(0.0, f64::max);
    let mut cut = Cut::default();
    for (linear, weight) in constraints.iter().zip(weights) {
        let times = (weight / heaviest * PRECISION).round() as i128;
        if times > 0 {
            cut.add(1, linear, times)?;
        }
    }
    cut.is_violated(state).then_some(cut)
}

pub fn refute(propagators: &[Propagator], state: &mut State) -> Propagated {
    let mut work = 0;
    let cut = find_cut(propagators, state, &mut work);
    state.work += work;
    cut.map_or(Ok(()), |cut| cut.fail(state))
}

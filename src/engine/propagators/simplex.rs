//! Refutes several linear constraints at once, by their relaxation to the reals.
//!
//! The simplex is that of Dutertre and de Moura, "A fast linear-arithmetic solver for DPLL(T)",
//! 2006. It runs in floats, and only suggests how to weigh the constraints. Their weighted sum is
//! formed and checked in integers, so rounding can lose a refutation but never make a false one.

use super::cut::Cut;
use super::linear::{Linear, Term};
use super::propagator::{Propagator, Propagators};
use crate::engine::state::{IntVar, Propagated, State};
use crate::engine::tuning::{MOST_TABLEAU_CELLS, PIVOTS_PER_UNKNOWN};

/// Rows and unknowns are scaled to about 1, so anything below this is rounding error.
const NEGLIGIBLE: f64 = 1e-11;
/// The largest coefficient that one weighted constraint brings to the sum.
const PRECISION: f64 = (1u64 << 50) as f64;
/// A pivot updates this many cells for a unit of work.
const CELLS_PER_WORK: u64 = 4;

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
    /// Each says that its basic unknown, whose coefficient is -1, is the sum of the others.
    rows: Vec<Vec<f64>>,
    /// The basic unknown of each row.
    basic: Vec<usize>,
}

fn unfixed_terms<'a>(linear: &'a Linear, state: &'a State) -> impl Iterator<Item = &'a Term> {
    linear.terms.iter().filter(|term| !state.is_fixed(term.int))
}

impl Tableau {
    /// `vars` is sorted, and has every unfixed integer of the constraints.
    fn new(constraints: &[&Linear], vars: &[IntVar], state: &State) -> Self {
        let scaled_integer = Unknown {
            low: 0.0,
            high: 1.0,
            value: 0.0,
        };
        let mut tableau = Tableau {
            unknowns: vec![scaled_integer; vars.len()],
            scales: Vec::new(),
            rows: Vec::new(),
            basic: Vec::new(),
        };

        for linear in constraints {
            let mut row = vec![0.0; vars.len() + constraints.len()];
            let mut limit = linear.slack(state) as f64;
            for &Term { coefficient, int } in unfixed_terms(linear, state) {
                let column = vars.partition_point(|&var| var < int.var());
                let span = coefficient as f64 * state.width(int) as f64;
                if int.is_negated() {
                    row[column] = -span;
                    limit -= span;
                } else {
                    row[column] = span;
                }
            }
            tableau.add_row(row, limit);
        }
        tableau
    }

    /// Adds `row <= limit`, with a basic unknown for its left side.
    fn add_row(&mut self, mut row: Vec<f64>, limit: f64) {
        let scale = row.iter().map(|cell| cell.abs()).fold(1.0, f64::max);
        for cell in &mut row {
            *cell /= scale;
        }
        let basic = self.unknowns.len();
        row[basic] = -1.0;

        self.unknowns.push(Unknown {
            low: f64::NEG_INFINITY,
            high: limit / scale,
            value: 0.0,
        });
        self.scales.push(scale);
        self.rows.push(row);
        self.basic.push(basic);
    }

    /// How far an unknown must move to be within its bounds.
    fn shortfall(&self, unknown: usize) -> f64 {
        let Unknown { low, high, value } = self.unknowns[unknown];
        value.clamp(low, high) - value
    }

    /// The row of the first basic unknown that is out of its bounds (Bland's rule).
    fn leaving_row(&self) -> Option<usize> {
        let is_violated = |&row: &usize| self.shortfall(self.basic[row]).abs() > NEGLIGIBLE;
        let violated = (0..self.rows.len()).filter(is_violated);
        violated.min_by_key(|&row| self.basic[row])
    }

    /// The first unknown that can move the row's basic one the way it must go (Bland's rule).
    fn entering(&self, row: usize) -> Option<usize> {
        let direction = self.shortfall(self.basic[row]).signum();
        let can_help = |column: usize| {
            let Unknown { low, high, value } = self.unknowns[column];
            let effect = self.rows[row][column] * direction;
            (effect > NEGLIGIBLE && value < high) || (effect < -NEGLIGIBLE && value > low)
        };
        (0..self.unknowns.len()).find(|&column| column != self.basic[row] && can_help(column))
    }

    fn pivot(&mut self, row: usize, entering: usize) {
        let leaving = self.basic[row];
        let bound = self.unknowns[leaving].value + self.shortfall(leaving);
        let pivot = self.rows[row][entering];
        let shift = self.shortfall(leaving) / pivot;
        let solved: Vec<f64> = self.rows[row].iter().map(|cell| cell / -pivot).collect();

        for (cells, &basic) in self.rows.iter_mut().zip(&self.basic) {
            let times = cells[entering];
            self.unknowns[basic].value += times * shift;
            for (cell, solved) in cells.iter_mut().zip(&solved) {
                *cell += times * solved;
            }
        }

        self.unknowns[entering].value += shift;
        self.unknowns[leaving].value = bound;
        self.rows[row] = solved;
        self.basic[row] = entering;
    }

    /// A weight for each constraint, under which their sum seems to have no solution (Farkas'
    /// lemma).
    fn infeasible_weights(mut self, work: &mut u64) -> Option<Vec<f64>> {
        for _ in 0..PIVOTS_PER_UNKNOWN * self.unknowns.len() {
            *work += (self.rows.len() * self.unknowns.len()) as u64 / CELLS_PER_WORK;
            let row = self.leaving_row()?;
            match self.entering(row) {
                Some(entering) => self.pivot(row, entering),
                None => return Some(self.weights_in(row)),
            }
        }
        None
    }

    fn weights_in(&self, row: usize) -> Vec<f64> {
        let first_constraint = self.unknowns.len() - self.scales.len();
        let cells = self.rows[row][first_constraint..].iter().zip(&self.scales);
        cells.map(|(cell, scale)| cell.abs() / scale).collect()
    }
}

/// The sum of the constraints, under the weights rounded to whole numbers. `None` on overflow.
fn weighted_sum(constraints: &[&Linear], weights: &[f64]) -> Option<Cut> {
    let mut heaviest = 0.0;
    for (linear, weight) in constraints.iter().zip(weights) {
        let largest = linear.terms.iter().map(|term| term.coefficient).max();
        heaviest = f64::max(heaviest, weight * largest.unwrap_or(1) as f64);
    }

    let mut cut = Cut::default();
    for (linear, weight) in constraints.iter().zip(weights) {
        let whole = (weight / heaviest * PRECISION).round() as i128;
        if whole > 0 {
            cut = cut.plus(linear, whole)?;
        }
    }
    Some(cut)
}

pub fn refute(propagators: &Propagators, state: &mut State) -> Propagated {
    let linears = propagators.iter().filter_map(Propagator::as_linear);
    let constraints: Vec<_> = linears
        .filter(|linear| linear.constrains_large_range(state) && !linear.is_entailed(state))
        .collect();
    let terms = constraints
        .iter()
        .flat_map(|linear| unfixed_terms(linear, state));
    let mut vars: Vec<_> = terms.map(|term| term.int.var()).collect();
    state.work += (propagators.len() + vars.len()) as u64;
    vars.sort_unstable();
    vars.dedup();

    let cells = constraints.len() * (constraints.len() + vars.len());
    if constraints.len() < 2 || cells > MOST_TABLEAU_CELLS {
        return Ok(());
    }
    let tableau = Tableau::new(&constraints, &vars, state);
    if let Some(weights) = tableau.infeasible_weights(&mut state.work)
        && let Some(cut) = weighted_sum(&constraints, &weights)
        && cut.is_violated(state)
    {
        return cut.fail(state);
    }
    Ok(())
}

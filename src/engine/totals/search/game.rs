//! A small zero-sum game, solved as a linear programme by the simplex method (von Neumann's
//! minimax theorem; see Chvátal, *Linear Programming*, chapter 15).
//!
//! It works in floats, and only guides: whatever is concluded from it is checked in integers.

/// Payoffs lie between -1 and 1, and are raised by this to make them positive.
const SHIFT: f64 = 2.0;
const TOLERANCE: f64 = 1e-13;
/// Pivots for each row and column: then it gives up, since in floats it may never end.
const PIVOTS_PER_LINE: usize = 4;

/// The best mixtures, each of which adds up to 1.
pub struct Strategies {
    /// Of the player who wants the payoff high.
    pub rows: Vec<f64>,
    /// Of the one who wants it low.
    pub columns: Vec<f64>,
}

/// Each column has a payoff for every row. There is at least one of each.
pub fn solve(columns: &[Vec<f64>]) -> Strategies {
    let height = columns[0].len();
    let width = columns.len() + height;

    // Maximise the sum of the columns' shares, with no row's payoff above 1. The last entry of a
    // line is its right-hand side, and the last line is the objective.
    let mut tableau = vec![vec![0.0; width + 1]; height + 1];
    for (row, line) in tableau[..height].iter_mut().enumerate() {
        for (entry, column) in line.iter_mut().zip(columns) {
            *entry = column[row] + SHIFT;
        }
        line[columns.len() + row] = 1.0;
        line[width] = 1.0;
    }
    tableau[height][..columns.len()].fill(-1.0);
    let mut basis: Vec<usize> = (columns.len()..width).collect();

    for _ in 0..PIVOTS_PER_LINE * width {
        let Some(entering) = (0..width).find(|&at| tableau[height][at] < -TOLERANCE) else {
            break;
        };
        let ratio = |&row: &usize| tableau[row][width] / tableau[row][entering];
        let limiting = (0..height).filter(|&row| tableau[row][entering] > TOLERANCE);
        let Some(leaving) = limiting.min_by(|a, b| ratio(a).total_cmp(&ratio(b))) else {
            break;
        };
        pivot(&mut tableau, leaving, entering);
        basis[leaving] = entering;
    }

    let mut shares = vec![0.0; columns.len()];
    for (row, &basic) in basis.iter().enumerate() {
        if let Some(share) = shares.get_mut(basic) {
            *share = tableau[row][width];
        }
    }
    Strategies {
        rows: mixture(&tableau[height][columns.len()..width]),
        columns: mixture(&shares),
    }
}

fn pivot(tableau: &mut [Vec<f64>], row: usize, column: usize) {
    let divisor = tableau[row][column];
    let unit: Vec<f64> = tableau[row].iter().map(|entry| entry / divisor).collect();
    for line in tableau.iter_mut() {
        let factor = line[column];
        for (entry, part) in line.iter_mut().zip(&unit) {
            *entry -= factor * part;
        }
    }
    tableau[row] = unit;
}

/// Equal shares, if rounding has spoilt them all.
fn mixture(shares: &[f64]) -> Vec<f64> {
    let total: f64 = shares.iter().map(|share| share.max(0.0)).sum();
    if !total.is_normal() {
        return vec![1.0 / shares.len() as f64; shares.len()];
    }
    shares.iter().map(|share| share.max(0.0) / total).collect()
}

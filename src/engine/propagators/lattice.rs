//! Refutes linear equations that have no solution in whole numbers, such as `x == 2y` with `x == 2z + 1`.
//! Bounds alone would cross a wide range a value at a time.

use std::collections::BTreeMap;

use super::{Linear, Propagator};
use crate::engine::Lit;
use crate::engine::state::{Propagated, State};

/// The sum of each unknown times its factor is `total`.
struct Equation {
    factors: BTreeMap<usize, i128>,
    total: i128,
}

fn are_opposite(a: &Linear, b: &Linear) -> bool {
    a.limit == -b.limit
        && a.terms
            .iter()
            .copied()
            .eq(b.terms.iter().map(|&(factor, int)| (factor, -int)))
}

/// Also notes the false literals that the equation rests on.
fn equation(linear: &Linear, state: &State, because: &mut Vec<Lit>) -> Equation {
    let mut equation = Equation {
        factors: BTreeMap::new(),
        total: linear.limit.into(),
    };
    for &(factor, int) in &linear.terms {
        if state.is_fixed(int) {
            equation.total -= i128::from(factor * state.low(int));
            because.extend([state.not_lower(int), state.not_lower(-int)]);
        } else {
            equation.factors.insert(
                int.ladder(),
                i128::from(if int.is_negated() { -factor } else { factor }),
            );
        }
    }
    equation
}

/// Euclid's algorithm on the factors of one equation after another, as changes of variable that keep
/// whole numbers whole. `None` on overflow.
fn is_solvable(mut equations: Vec<Equation>, work: &mut u64) -> Option<bool> {
    while let Some(mut own) = equations.pop() {
        own.factors.retain(|_, factor| *factor != 0);
        *work += (own.factors.len() * (equations.len() + 1)) as u64;
        let Some((&pivot, &least)) = own
            .factors
            .iter()
            .min_by_key(|(_, factor)| factor.unsigned_abs())
        else {
            if own.total != 0 {
                return Some(false);
            }
            continue;
        };
        let value = own.total / least;
        let shifts: Vec<_> = own
            .factors
            .iter()
            .filter(|(unknown, _)| **unknown != pivot)
            .map(|(&unknown, factor)| (unknown, factor / least))
            .collect();
        if shifts.is_empty() && own.total % least != 0 {
            return Some(false);
        }
        equations.push(own);
        for equation in &mut equations {
            let Some(&times) = equation.factors.get(&pivot) else {
                continue;
            };
            equation.total = equation.total.checked_sub(times.checked_mul(value)?)?;
            for &(unknown, shift) in &shifts {
                let factor = equation.factors.entry(unknown).or_default();
                *factor = factor.checked_sub(times.checked_mul(shift)?)?;
            }
            if shifts.is_empty() {
                equation.factors.remove(&pivot);
            }
        }
    }
    Some(true)
}

pub fn refute(propagators: &[Propagator], state: &mut State) -> Propagated {
    let mut because = Vec::new();
    let mut equations = Vec::new();
    let active: Vec<_> = propagators
        .iter()
        .filter_map(Propagator::as_linear)
        .filter(|linear| linear.binds_vast(state))
        .collect();
    // Lowering adds the two halves of an equation one after the other.
    for pair in active
        .windows(2)
        .filter(|pair| are_opposite(pair[0], pair[1]))
    {
        because.extend([!pair[0].guard, !pair[1].guard]);
        equations.push(equation(pair[0], state, &mut because));
    }
    state.work += propagators.len() as u64;
    match is_solvable(equations, &mut state.work) {
        Some(false) => state.fail(because),
        _ => Ok(()),
    }
}

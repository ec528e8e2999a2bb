//! Refutes linear equations that have no solution in whole numbers, such as `x == 2y` with
//! `x == 2z + 1`.
//!
//! Euclid's algorithm runs on the coefficients of one equation after another, as changes of
//! variable that keep whole numbers whole (Knuth, *The Art of Computer Programming*, section
//! 4.5.2).

use std::collections::BTreeMap;

use super::linear::{Linear, Term};
use super::propagator::{Propagator, Propagators};
use crate::engine::lit::Lit;
use crate::engine::state::{IntVar, Propagated, State};

/// The sum of each unknown times its coefficient is `total`.
struct Equation {
    coefficients: BTreeMap<IntVar, i128>,
    total: i128,
}

/// `pivot` becomes `pivot + offset - sum of quotient * unknown`, which leaves only remainders in
/// the equation that it was made from.
struct Substitution {
    pivot: IntVar,
    offset: i128,
    quotients: BTreeMap<IntVar, i128>,
}

impl Equation {
    /// The constraint as an equation in its unfixed integers. It adds the false literals that fix
    /// the others to `explanation`.
    fn new(linear: &Linear, state: &State, explanation: &mut Vec<Lit>) -> Equation {
        let mut coefficients = BTreeMap::new();
        let mut total = i128::from(linear.limit);
        for &Term { coefficient, int } in &linear.terms {
            if state.is_fixed(int) {
                total -= i128::from(coefficient * state.low(int));
                explanation.extend([!state.low_lit(int), !state.low_lit(-int)]);
            } else {
                let sign = if int.is_negated() { -1 } else { 1 };
                coefficients.insert(int.var(), i128::from(sign * coefficient));
            }
        }
        Equation {
            coefficients,
            total,
        }
    }

    /// One step of Euclid's algorithm, on the smallest coefficient. `None` if there is no unknown.
    fn reduction(&self) -> Option<Substitution> {
        let terms = self.coefficients.iter();
        let (&pivot, &smallest) = terms.clone().min_by_key(|(_, own)| own.unsigned_abs())?;
        let others = terms.filter(|&(&unknown, _)| unknown != pivot);
        Some(Substitution {
            pivot,
            offset: self.total / smallest,
            quotients: others
                .map(|(&unknown, own)| (unknown, own / smallest))
                .collect(),
        })
    }

    /// `None` on overflow.
    fn substitute(mut self, substitution: &Substitution) -> Option<Equation> {
        let Some(&times) = self.coefficients.get(&substitution.pivot) else {
            return Some(self);
        };
        self.total = self
            .total
            .checked_sub(times.checked_mul(substitution.offset)?)?;
        for (&unknown, &quotient) in &substitution.quotients {
            let coefficient = self.coefficients.entry(unknown).or_default();
            *coefficient = coefficient.checked_sub(times.checked_mul(quotient)?)?;
        }
        // An unknown that stood alone has just the value `offset`.
        if substitution.quotients.is_empty() {
            self.coefficients.remove(&substitution.pivot);
        }
        Some(self)
    }
}

/// An overflow proves nothing.
fn is_proved_unsolvable(mut equations: Vec<Equation>, work: &mut u64) -> bool {
    while let Some(mut equation) = equations.pop() {
        equation.coefficients.retain(|_, own| *own != 0);
        *work += (equation.coefficients.len() * (equations.len() + 1)) as u64;

        let Some(substitution) = equation.reduction() else {
            if equation.total != 0 {
                return true;
            }
            continue;
        };
        let stands_alone = substitution.quotients.is_empty();
        if stands_alone && equation.total % equation.coefficients[&substitution.pivot] != 0 {
            return true;
        }

        equations.push(equation);
        let substituted = equations
            .into_iter()
            .map(|own| own.substitute(&substitution));
        match substituted.collect() {
            Some(reduced) => equations = reduced,
            None => return false,
        }
    }
    false
}

/// Whether two inequalities are the halves of one equation.
fn are_opposite(a: &Linear, b: &Linear) -> bool {
    let negated = b
        .terms
        .iter()
        .map(|term| Term::new(term.coefficient, -term.int));
    a.limit == -b.limit && a.terms.iter().copied().eq(negated)
}

pub fn refute(propagators: &Propagators, state: &mut State) -> Propagated {
    let linears = propagators.iter().filter_map(Propagator::as_linear);
    let active: Vec<_> = linears
        .filter(|linear| linear.constrains_large_range(state))
        .collect();

    let mut explanation = Vec::new();
    let mut equations = Vec::new();
    // Lowering adds the two halves of an equation one after the other.
    for pair in active.windows(2) {
        if are_opposite(pair[0], pair[1]) {
            explanation.extend([!pair[0].guard, !pair[1].guard]);
            equations.push(Equation::new(pair[0], state, &mut explanation));
        }
    }

    state.work += propagators.len() as u64;
    if is_proved_unsolvable(equations, &mut state.work) {
        return state.fail(explanation);
    }
    Ok(())
}

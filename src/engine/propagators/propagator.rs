//! What the solver asks of a propagator: when to run it, and to run.

use super::linear::Linear;
use super::product::Product;
use super::real::Real;
use crate::base::IdVec;
use crate::engine::lit::Lit;
use crate::engine::state::{Int, Propagated, PropagatorId, State};

#[derive(Clone)]
pub enum Propagator {
    Linear(Linear),
    Product(Product),
    Real(Real),
}

pub type Propagators = IdVec<PropagatorId, Propagator>;

/// A propagator runs when one of these literals becomes true, or the lower bound of one of these
/// rises.
pub struct Triggers {
    pub lits: Vec<Lit>,
    pub ints: Vec<Int>,
}

fn both_bounds(ints: impl IntoIterator<Item = Int>) -> Vec<Int> {
    ints.into_iter().flat_map(|int| [int, -int]).collect()
}

impl Propagator {
    pub fn as_linear(&self) -> Option<&Linear> {
        match self {
            Propagator::Linear(linear) => Some(linear),
            _ => None,
        }
    }

    /// Once all its literals and integers are fixed, a propagator fails unless its constraint
    /// holds.
    #[inline]
    pub fn propagate(&self, state: &mut State) -> Propagated {
        match self {
            Propagator::Linear(linear) => linear.propagate(state),
            Propagator::Product(product) => product.propagate(state),
            Propagator::Real(real) => real.propagate(state),
        }
    }

    pub fn triggers(&self) -> Triggers {
        match self {
            Propagator::Linear(linear) => Triggers {
                lits: vec![linear.guard],
                ints: linear.terms.iter().map(|term| term.int).collect(),
            },
            Propagator::Product(product) => Triggers {
                lits: Vec::new(),
                ints: both_bounds([product.a, product.b, product.result]),
            },
            Propagator::Real(real) => Triggers {
                lits: vec![real.holds, !real.holds],
                ints: both_bounds(real.ints()),
            },
        }
    }
}

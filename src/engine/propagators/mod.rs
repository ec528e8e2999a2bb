//! Constraints that are not clauses. Each explains what it infers as it infers it.

pub mod cut;
mod distinct;
mod interval;
pub mod lattice;
mod linear;
mod product;
mod real;
pub mod relaxation;

pub use distinct::Distinct;
pub use linear::Linear;
pub use product::Product;
pub use real::{Real, RealNode};

use super::state::{Propagated, State};
use super::{Int, Lit};

#[derive(Clone)]
pub enum Propagator {
    Linear(Linear),
    Product(Product),
    Real(Real),
}

impl Propagator {
    fn as_linear(&self) -> Option<&Linear> {
        if let Propagator::Linear(linear) = self {
            Some(linear)
        } else {
            None
        }
    }
    /// Once all its literals and integers are fixed, a propagator fails unless its constraint holds.
    #[inline]
    pub fn propagate(&mut self, state: &mut State) -> Propagated {
        match self {
            Propagator::Linear(linear) => linear.propagate(state),
            Propagator::Product(product) => product.propagate(state),
            Propagator::Real(real) => real.propagate(state),
        }
    }

    /// It runs when one of these literals becomes true, or the lower bound of one of these rises.
    pub fn triggers(&self) -> (Vec<Lit>, Vec<Int>) {
        let both_bounds = |ints: Vec<Int>| ints.into_iter().flat_map(|int| [int, -int]).collect();
        match self {
            Propagator::Linear(linear) => (
                vec![linear.guard],
                linear.terms.iter().map(|&(_, int)| int).collect(),
            ),
            Propagator::Product(Product { a, b, result }) => {
                (Vec::new(), both_bounds(vec![*a, *b, *result]))
            }
            Propagator::Real(real) => (
                vec![real.holds, !real.holds],
                both_bounds(real.ints().collect()),
            ),
        }
    }
}

//! Prices, budgets and other ranged variables, on a circuit.
//!
//! Clause learning has nothing to learn from a long sum, and a sum ties all its terms into one
//! component. So a *total*, which is a ranged variable that a rule defines as a sum over values, is
//! left out of the circuit and carried as weights on its leaves. A rule on it is a *limit*.
//!
//! - `reading` sorts a model's rules, and [`Weighted`] compiles those that a circuit can take.
//! - An `island` holds the other ranged variables, so that only their own rules need a solver.
//! - A [`Space`] is such a model under some decisions, and `search` answers questions about it.
//! - [`uncompiled`] is what is left to do where the circuit cannot be made.

mod island;
mod long_sum;
mod reading;
mod search;
mod space;
mod sum;
#[cfg(test)]
mod tests;
pub mod uncompiled;
mod weighted;

use std::sync::Arc;

pub use long_sum::has_long_sum;
pub use search::Preference;
pub use space::{Closure, Space, Values};
pub use sum::Sum;
pub use weighted::Weighted;

use super::tuning::WIDE_SUM;
use crate::model::{Constraint, Expr, Model};

/// Whether a term has so many variables that weights are the better way to optimise it.
pub fn is_long(term: &Expr) -> bool {
    term.scope().len() >= WIDE_SUM
}

/// Whether there is a ranged variable or a long sum, without which weights have nothing to offer.
pub fn are_wanted<'a>(
    model: &Arc<Model>,
    rules: impl IntoIterator<Item = &'a Arc<Constraint>>,
) -> bool {
    let reader = reading::Reader {
        model: model.clone(),
        joint_terms: Default::default(),
        totals: Default::default(),
    };
    let mut long = rules
        .into_iter()
        .filter(|rule| rule.scope.len() >= WIDE_SUM);
    !model.ranged().is_empty() || long.any(|rule| reader.has_wide_sum(&rule.expr))
}

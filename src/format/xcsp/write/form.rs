//! The kinds of XCSP3 constraint that are written.

use std::sync::Arc;

use super::linear::Linear;
use crate::model::{Automaton, Expr, Op, Table, VarId};

/// One constraint. Its expressions are rewritten ones, and its lists name no variable twice.
pub enum Form {
    Intension(Expr),
    Extension(Vec<VarId>, Arc<Table>),
    AllDifferent(Vec<Expr>),
    /// The sum compares so with zero.
    Sum(Linear, Op),
    /// The sum, which has no constant, equals the variable.
    Total(Linear, VarId),
    Regular(Vec<VarId>, Arc<Automaton>),
    Circuit {
        successors: Vec<VarId>,
        /// The number of the first node.
        start: i64,
    },
}

impl Form {
    /// The variables in the order in which they are written.
    pub fn scope(&self) -> Vec<VarId> {
        match self {
            Form::Intension(expr) => expr.scope(),
            Form::AllDifferent(terms) => terms.iter().flat_map(Expr::scope).collect(),
            Form::Sum(sum, _) => sum.scope(),
            Form::Total(sum, total) => [sum.scope(), vec![*total]].concat(),
            Form::Extension(vars, _) | Form::Regular(vars, _) => vars.clone(),
            Form::Circuit { successors, .. } => successors.clone(),
        }
    }

    /// ACE fails on a sum that must differ from a number if a term is fixed already, by its domain
    /// or by an earlier constraint.
    pub fn must_come_first(&self) -> bool {
        matches!(self, Form::Sum(sum, Op::Ne) if sum.terms.len() > 1)
    }

    /// Whether the form does no arithmetic, so that it can be on symbolic variables.
    pub fn takes_symbols(&self) -> bool {
        match self {
            Form::Extension(..) => true,
            Form::AllDifferent(terms) => terms.iter().all(is_var),
            _ => false,
        }
    }

    pub fn is_sum_of_vars(&self) -> bool {
        match self {
            Form::Sum(sum, _) | Form::Total(sum, _) => sum.terms.iter().all(is_var),
            _ => false,
        }
    }
}

fn is_var(expr: &Expr) -> bool {
    matches!(expr, Expr::Var(_))
}

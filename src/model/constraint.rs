//! What a model asks of its variables: named rules, and a number to optimise.

use super::expr::Expr;
use crate::base::ids::VarId;

/// One rule as its author wrote it, whatever it is lowered to.
#[derive(Clone, Debug)]
pub struct Constraint {
    pub name: String,
    /// The rule's source or a description, and empty if the name says it all.
    pub text: String,
    pub expr: Expr,
    pub scope: Vec<VarId>,
    /// A soft rule is kept as a decision is, not as part of the model.
    pub soft: bool,
    pub priority: i64,
}

impl Constraint {
    pub fn new(name: impl Into<String>, expr: Expr) -> Self {
        Constraint {
            name: name.into(),
            text: String::new(),
            scope: expr.scope(),
            expr,
            soft: false,
            priority: 0,
        }
    }

    /// The name in quotes, followed by the text if that adds to it.
    pub fn described(&self) -> String {
        let Constraint { name, text, .. } = self;
        if text.is_empty() || text == name {
            format!("\"{name}\"")
        } else {
            format!("\"{name}\" ({text})")
        }
    }
}

/// A number to optimise: `expr / denominator`.
#[derive(Clone, Debug, PartialEq)]
pub struct Objective {
    pub expr: Expr,
    pub denominator: i64,
    pub maximize: bool,
}

//! What a model asks of its variables: named rules, and a number to optimise.

use super::expr::Expr;
use crate::base::ids::VarId;

/// One rule as its author wrote it, whatever it is lowered to.
#[derive(Clone, Debug)]
pub struct Constraint {
    pub name: String,
    #[cfg_attr(not(feature = "terminal"), allow(dead_code))]
    pub naming: Naming,
    /// The rule's source or a description, and empty if the name says it all.
    pub text: String,
    pub expr: Expr,
    pub scope: Vec<VarId>,
    /// A soft rule is kept as a decision is, not as part of the model.
    pub soft: bool,
    pub priority: i64,
}

/// Where a rule's name comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Naming {
    /// It tells a reader what the rule is for.
    Given,
    /// It is the rule's formula or number, for want of a name.
    Derived,
}

impl Constraint {
    pub fn new(name: impl Into<String>, expr: Expr) -> Self {
        Constraint {
            name: name.into(),
            naming: Naming::Given,
            text: String::new(),
            scope: expr.scope(),
            expr,
            soft: false,
            priority: 0,
        }
    }

    /// A rule whose author gave it no name, and that goes by its formula or its number.
    pub fn unnamed(name: impl Into<String>, expr: Expr) -> Self {
        Constraint {
            naming: Naming::Derived,
            ..Constraint::new(name, expr)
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

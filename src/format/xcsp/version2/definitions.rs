//! Relations and predicates, which are defined once and applied by any number of constraints.

use std::borrow::Cow;
use std::sync::Arc;

use super::parameters::Parameter;
use crate::base::Fault;
use crate::base::error::fault;
use crate::format::Placed;
use crate::format::xcsp::functional;
use crate::format::xcsp::integers::integer;
use crate::format::xcsp::tables::{Columns, read_cells};
use crate::format::xml::{self, Node, at, attribute, child, elements};
use crate::model::{Expr, Model, Table, VarId};

pub enum Definition {
    Relation(Arc<Table>),
    Predicate {
        /// The names of its parameters.
        formals: Vec<String>,
        /// In functional notation.
        body: String,
    },
}

/// The text of an element that has no elements inside, as the abridged notation has none.
pub fn plain_text<'a>(node: Node<'a, '_>) -> Result<Cow<'a, str>, Fault> {
    match elements(node).next() {
        Some(inner) => Err(xml::unsupported(inner)),
        None => Ok(xml::text(node)),
    }
}

impl Definition {
    pub fn relation(model: &Model, node: Node) -> Result<Definition, Fault> {
        let supports = match attribute(node, "semantics")? {
            "supports" => true,
            "conflicts" => false,
            other => fault!(at(node), "semantics=\"{other}\" is not supported"),
        };
        let Ok(arity @ 1..) = attribute(node, "arity")?.trim().parse() else {
            fault!(at(node), "the arity must be a positive number")
        };

        let tuples = plain_text(node)?;
        let cells = read_cells(model, &tuples, &Columns::integers(arity), b'|').at(at(node))?;
        Ok(Definition::Relation(Arc::new(Table {
            arity,
            cells,
            supports,
        })))
    }

    pub fn predicate(node: Node) -> Result<Definition, Fault> {
        let mut formals = Vec::new();
        if let Some(parameters) = child(node, "parameters") {
            // Each name follows its type: "int x int y".
            let text = plain_text(parameters)?;
            formals.extend(text.split_whitespace().skip(1).step_by(2).map(String::from));
        }

        let Some(expression) = child(node, "expression") else {
            fault!(at(node), "<predicate> needs an <expression>")
        };
        let Some(body) = child(expression, "functional") else {
            let other_notation = elements(expression).next();
            return Err(xml::unsupported(other_notation.unwrap_or(expression)));
        };

        let body = xml::text(body).into();
        Ok(Definition::Predicate { formals, body })
    }

    /// A relation is applied to the scope, and a predicate to the parameters that are `given`.
    pub fn apply(
        &self,
        model: &Model,
        scope: &[VarId],
        given: &[Parameter],
    ) -> Result<Expr, String> {
        match self {
            Definition::Relation(table) if table.arity != scope.len() => Err(format!(
                "the scope has {} variables, and the relation {}",
                scope.len(),
                table.arity
            )),
            Definition::Relation(table) => Ok(Expr::Table(scope.to_vec(), table.clone())),

            Definition::Predicate { formals, .. } if formals.len() != given.len() => Err(format!(
                "the predicate takes {} parameters, not {}",
                formals.len(),
                given.len()
            )),
            Definition::Predicate { formals, body } => functional::parse(body, &|word| {
                if let Some(position) = formals.iter().position(|formal| formal == word) {
                    given[position].operand(model)
                } else if let Ok(truth) = word.parse::<bool>() {
                    Ok(Expr::Const(truth.into()))
                } else {
                    integer(word).map(Expr::Const)
                }
            }),
        }
    }
}

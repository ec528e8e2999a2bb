//! The constraints that are already an expression, or one step from it.

use crate::base::Fault;
use crate::format::Placed;
use crate::format::xcsp::version3::element::Element;
use crate::model::Expr;

pub fn intension(constraint: Element) -> Result<Expr, Fault> {
    let function = constraint.optional_child("function").unwrap_or(constraint);
    let text = function.text()?;
    constraint.declarations.operand(&text).at(constraint.at())
}

pub fn clause(constraint: Element) -> Result<Expr, Fault> {
    Ok(Expr::any(constraint.child("list")?.list()?))
}

pub fn instantiation(constraint: Element) -> Result<Expr, Fault> {
    let list = constraint.child("list")?.list()?;
    let values = constraint.child("values")?.list_of_length(list.len())?;

    let pairs = list.into_iter().zip(values);
    Ok(Expr::all(pairs.map(|(entry, value)| entry.equals(value))))
}

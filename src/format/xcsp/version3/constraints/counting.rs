//! The constraints that count and sum.

use crate::base::Fault;
use crate::base::error::fault;
use crate::format::Placed;
use crate::format::xcsp::decompositions::{distinct_values, occurrences};
use crate::format::xcsp::functional::one_of;
use crate::format::xcsp::integers::range;
use crate::format::xcsp::version3::element::Element;
use crate::model::Expr;

pub fn sum(constraint: Element) -> Result<Expr, Fault> {
    let condition = constraint.child("condition")?;
    condition.condition_on(Expr::sum(constraint.weighted_list("coeffs")?))
}

/// The condition is on how many entries take one of the values.
pub fn count(constraint: Element) -> Result<Expr, Fault> {
    let list = constraint.child("list")?.list()?;
    let values = constraint.child("values")?.list()?;
    constraint.check_room(&list, values.len())?;
    let condition = constraint.child("condition")?;

    let mut counted = Vec::new();
    for entry in list {
        counted.push(one_of(entry, &values).at(constraint.at())?);
    }
    condition.condition_on(Expr::sum(counted))
}

pub fn n_values(constraint: Element) -> Result<Expr, Fault> {
    let list = constraint.child("list")?.list()?;
    let except = constraint.exceptions()?;
    let condition = constraint.child("condition")?;

    let count = distinct_values(constraint.model(), &list, &except).at(constraint.at())?;
    condition.condition_on(count)
}

/// Each value occurs as often as its entry in `<occurs>` says. If they are `closed`, no other does.
pub fn cardinality(constraint: Element) -> Result<Expr, Fault> {
    let declarations = constraint.declarations;
    let list = constraint.child("list")?.list()?;
    let values_element = constraint.child("values")?;
    let values = values_element.list()?;
    let occurs = constraint.child("occurs")?;
    constraint.check_room(&list, 2 * values.len())?;

    let mut rules = Vec::new();
    let wanted = declarations.expanded_words(&occurs.text()?);
    for (index, word) in wanted.at(occurs.at())?.iter().enumerate() {
        let Some(value) = values.get(index) else {
            fault!(occurs.at(), "<occurs> is longer than <values>")
        };
        let count = occurrences(&list, value);
        rules.push(match range(word) {
            Ok((low, high)) => count.between(low, high),
            Err(_) => count.equals(declarations.operand(word).at(occurs.at())?),
        });
    }
    if rules.len() < values.len() {
        fault!(occurs.at(), "<occurs> is shorter than <values>");
    }

    if values_element.truth_attribute("closed")? == Some(true) {
        for entry in list {
            rules.push(one_of(entry, &values).at(constraint.at())?);
        }
    }
    Ok(Expr::all(rules))
}

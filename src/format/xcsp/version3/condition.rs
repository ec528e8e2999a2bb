//! A numerical condition such as `(le,10)` or `(in,1..4)`, which a constraint puts on some subject.

use super::declarations::Declarations;
use crate::format::xcsp::functional::{compare, one_of, outside};
use crate::format::xcsp::integers::range;
use crate::model::Expr;

pub struct Condition {
    /// In lower case.
    pub operator: String,
    pub operand: String,
}

impl Condition {
    /// The operand may hold commas, as a set does, and so be several cells of the tuple.
    pub fn of_tuple(tuple: &[String]) -> Condition {
        Condition {
            operator: tuple[0].to_lowercase(),
            operand: tuple[1..].join(","),
        }
    }

    pub fn apply(&self, declarations: &Declarations, subject: Expr) -> Result<Expr, String> {
        match self.operator.as_str() {
            "in" => self.membership(declarations, subject),
            "notin" => {
                let inside = self.membership(declarations, subject.clone())?;
                outside(subject, inside)
            }
            operator => compare(operator, subject, declarations.operand(&self.operand)?),
        }
    }

    /// The operand is a range, or a set in either of its notations.
    fn membership(&self, declarations: &Declarations, subject: Expr) -> Result<Expr, String> {
        let operand = &self.operand;
        match operand.strip_prefix('{').or(operand.strip_prefix("set(")) {
            Some(set) => {
                let members = declarations.list(&set.replace([',', '}', ')'], " "))?;
                one_of(subject, &members)
            }
            None => Ok(subject.within([range(operand)?])),
        }
    }
}

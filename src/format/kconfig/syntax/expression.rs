//! Expressions. From loosest to tightest: `||`, `&&`, `!`, and comparisons of two operands.

use super::builder::Builder;
use super::line::Line;
use crate::base::Fault;
use crate::base::error::fault;
use crate::base::limits::DEPTH;
use crate::model::kconfig::{Condition, Operand, Relation};

const RELATIONS: [(&str, Relation); 6] = [
    ("=", Relation::Equal),
    ("!=", Relation::Unequal),
    ("<", Relation::Less),
    ("<=", Relation::AtMost),
    (">", Relation::Greater),
    (">=", Relation::AtLeast),
];

pub fn expression(line: &mut Line, builder: &mut Builder) -> Result<Condition, Fault> {
    disjunction(line, builder, 0)
}

/// The `if` with which a property may end.
pub fn guard(line: &mut Line, builder: &mut Builder) -> Result<Option<Condition>, Fault> {
    match line.eat("if") {
        true => expression(line, builder).map(Some),
        false => Ok(None),
    }
}

fn disjunction(line: &mut Line, builder: &mut Builder, depth: usize) -> Result<Condition, Fault> {
    let first = conjunction(line, builder, depth)?;
    if !line.peek().is_some_and(|token| token.is("||")) {
        return Ok(first);
    }

    let mut parts = vec![first];
    while line.eat("||") {
        parts.push(conjunction(line, builder, depth)?);
    }
    Ok(Condition::Any(parts))
}

fn conjunction(line: &mut Line, builder: &mut Builder, depth: usize) -> Result<Condition, Fault> {
    let first = factor(line, builder, depth)?;
    if !line.peek().is_some_and(|token| token.is("&&")) {
        return Ok(first);
    }

    let mut parts = vec![first];
    while line.eat("&&") {
        parts.push(factor(line, builder, depth)?);
    }
    Ok(Condition::All(parts))
}

fn factor(line: &mut Line, builder: &mut Builder, depth: usize) -> Result<Condition, Fault> {
    if depth > DEPTH {
        fault!(line.at(), "an expression is nested more than {DEPTH} deep");
    }
    if line.eat("!") {
        return Ok(Condition::Not(Box::new(factor(line, builder, depth + 1)?)));
    }
    if line.eat("(") {
        let inner = disjunction(line, builder, depth + 1)?;
        return match line.eat(")") {
            true => Ok(inner),
            false => Err(line.expected("`)`")),
        };
    }

    let left = builder.take_operand(line)?;
    for (sign, relation) in RELATIONS {
        if line.eat(sign) {
            let right = builder.take_operand(line)?;
            return Ok(Condition::Compare(left, relation, right));
        }
    }
    Ok(Condition::Is(left))
}

/// `depends on A if B` is `A || B = n`.
pub fn only_if(needed: Condition, guard: Condition) -> Condition {
    Condition::Any(vec![needed, equals(guard, End::No)])
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum End {
    No,
    Yes,
}

/// Only operands can be compared, so the comparison goes down to them.
fn equals(condition: Condition, end: End) -> Condition {
    let each = |parts: Vec<Condition>| parts.into_iter().map(|own| equals(own, end)).collect();
    match (condition, end) {
        (Condition::Is(operand), _) => {
            let letter = if end == End::No { "n" } else { "y" };
            Condition::Compare(operand, Relation::Equal, Operand::Constant(letter.into()))
        }
        (comparison @ Condition::Compare(..), End::Yes) => comparison,
        (comparison @ Condition::Compare(..), End::No) => Condition::Not(Box::new(comparison)),
        (Condition::Not(inner), End::Yes) => equals(*inner, End::No),
        (Condition::Not(inner), End::No) => equals(*inner, End::Yes),
        (Condition::All(parts), End::Yes) | (Condition::Any(parts), End::No) => {
            Condition::All(each(parts))
        }
        (Condition::All(parts), End::No) | (Condition::Any(parts), End::Yes) => {
            Condition::Any(each(parts))
        }
    }
}

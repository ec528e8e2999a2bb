//! What the arithmetic signs and functions make of their operands, which are all numbers.
//!
//! The parser and [`Function::find`](super::function::Function::find) have counted the operands.

use super::function::Arithmetic;
use super::term::Term;
use crate::base::limits::DEPTH;
use crate::model::{Expr, Model, Op};

/// What `/` does on whole numbers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Division {
    /// It rounds toward zero.
    Truncating,
    Exact,
}

pub fn call(model: &Model, function: Arithmetic, mut terms: Vec<Term>) -> Result<Term, String> {
    match function {
        Arithmetic::Sum => Term::sum(model, terms),
        Arithmetic::Abs => combine(model, Op::Abs, terms),
        Arithmetic::Min => combine(model, Op::Min, terms),
        Arithmetic::Max => combine(model, Op::Max, terms),
        Arithmetic::Ratio => quotient(terms, Division::Exact),
        Arithmetic::Div => on_whole_numbers("div", Op::Div, terms),
        Arithmetic::Circuit => on_whole_numbers("circuit", Op::Circuit, terms),
        Arithmetic::Pow => power(terms),
        Arithmetic::Sqrt => Ok(Term::Real(Op::Sqrt.of([terms.remove(0).into_expr()]))),
        Arithmetic::Floor => Ok(Term::whole(terms.remove(0).floor()?)),
        Arithmetic::Ceil => {
            let floor_of_negative = negation(model, terms)?.floor()?;
            Ok(Term::whole(Op::Neg.of([floor_of_negative])))
        }
    }
}

pub fn negation(model: &Model, terms: Vec<Term>) -> Result<Term, String> {
    combine(model, Op::Neg, terms)
}

pub fn product(factors: Vec<Term>) -> Result<Term, String> {
    // Each factor may nest the expression one level deeper.
    if factors.len() > DEPTH {
        return Err("the product has too many factors".into());
    }
    let one = Term::whole(Expr::Const(1));
    Ok(factors.into_iter().fold(one, Term::times))
}

pub fn quotient(mut terms: Vec<Term>, division: Division) -> Result<Term, String> {
    if division == Division::Truncating && terms.iter().all(Term::is_whole) {
        return on_whole_numbers("/", Op::Div, terms);
    }
    let dividend = terms.remove(0);
    let divisor = terms.remove(0);
    dividend.over(divisor)
}

pub fn remainder(terms: Vec<Term>) -> Result<Term, String> {
    on_whole_numbers("%", Op::Mod, terms)
}

/// The only power of a real is its square.
fn power(terms: Vec<Term>) -> Result<Term, String> {
    if let [Term::Real(_), Term::Exact(Expr::Const(2), Expr::Const(1))] = terms[..] {
        let operands = terms.into_iter().map(Term::into_expr);
        return Ok(Term::Real(Op::Pow.of(operands)));
    }
    on_whole_numbers("pow", Op::Pow, terms)
}

fn combine(model: &Model, op: Op, terms: Vec<Term>) -> Result<Term, String> {
    Term::combine(model, terms, |operands| op.of(operands))
}

/// `name` is how the user wrote the operation.
fn on_whole_numbers(name: &str, op: Op, terms: Vec<Term>) -> Result<Term, String> {
    let mut operands = Vec::with_capacity(terms.len());
    for term in terms {
        operands.push(term.into_whole(name)?);
    }
    Ok(Term::whole(Expr::Call(op, operands)))
}

//! The builtins on integers.

use crate::format::flatzinc::arguments::Arguments;
use crate::format::flatzinc::draft::Draft;
use crate::format::flatzinc::linear::Linear;
use crate::format::xcsp::decompositions::element;
use crate::model::{Expr, Op};

pub fn meaning(name: &str, args: &Arguments, draft: &mut Draft) -> Result<Option<Expr>, String> {
    let compared = |op: Op| Ok::<_, String>(op.of([args.exactly(2)?.int(0)?, args.int(1)?]));
    let reversed = |op: Op| Ok::<_, String>(op.of([args.exactly(2)?.int(1)?, args.int(0)?]));
    let applied = |op: Op| {
        let value = op.of([args.exactly(3)?.int(0)?, args.int(1)?]);
        Ok::<_, String>(args.int(2)?.equals(value))
    };

    Ok(Some(match name {
        "int_eq" | "bool2int" => compared(Op::Eq)?,
        "int_ne" => compared(Op::Ne)?,
        "int_le" => compared(Op::Le)?,
        "int_lt" => compared(Op::Lt)?,
        "int_ge" => reversed(Op::Le)?,
        "int_gt" => reversed(Op::Lt)?,
        "int_lin_eq" | "bool_lin_eq" => linear(args, Op::Eq)?,
        "int_lin_ne" | "bool_lin_ne" => linear(args, Op::Ne)?,
        "int_lin_le" | "bool_lin_le" => linear(args, Op::Le)?,
        "int_lin_lt" | "bool_lin_lt" => linear(args, Op::Lt)?,
        "int_plus" => applied(Op::Add)?,
        "int_times" => applied(Op::Mul)?,
        "int_div" => applied(Op::Div)?,
        "int_mod" => applied(Op::Mod)?,
        "int_min" => applied(Op::Min)?,
        "int_max" => applied(Op::Max)?,
        "int_abs" => args.exactly(2)?.int(1)?.equals(Op::Abs.of([args.int(0)?])),
        "int_pow" | "int_pow_fixed" => {
            let value = power(args.exactly(3)?.int(0)?, args.int(1)?, draft);
            args.int(2)?.equals(value)
        }
        "array_int_minimum" => extremum(args, Op::Min)?,
        "array_int_maximum" => extremum(args, Op::Max)?,
        "array_int_element" | "array_var_int_element" => {
            let index = args.exactly(3)?.int(0)?;
            match args.ints(1)? {
                entries if entries.is_empty() => Expr::Const(0),
                entries => args.int(2)?.equals(element(index, 1, entries)),
            }
        }
        "if_then_else_int" | "if_then_else_var_int" => first_that_holds(args)?,
        "if_then_else_bool" | "if_then_else_var_bool" => first_that_holds(args)?,
        _ => return Ok(None),
    }))
}

fn linear(args: &Arguments, op: Op) -> Result<Expr, String> {
    let coefficients: Vec<i64> = args.exactly(3)?.get(0)?;
    let operands = args.ints(1)?;
    args.equally_long(&[0, 1])?;

    let overflow = || format!("the arithmetic of {} overflows", args.predicate);
    let mut sum = Linear::default();
    for (coefficient, operand) in coefficients.into_iter().zip(&operands) {
        sum.add(coefficient, operand).ok_or_else(overflow)?;
    }
    sum.add(-1, &args.int(2)?).ok_or_else(overflow)?;
    Ok(sum.compared(op))
}

/// With a negative exponent it is 1 divided by the power, rounded toward zero.
fn power(base: Expr, exponent: Expr, draft: &Draft) -> Expr {
    let plain = Op::Pow.of([base.clone(), exponent.clone()]);
    if draft.interval(&exponent).low().is_some_and(|low| low >= 0) {
        return plain;
    }

    let divisor = Op::Pow.of([base, Op::Abs.of([exponent.clone()])]);
    let reciprocal = Op::Div.of([Expr::Const(1), divisor]);
    Op::If.of([exponent.at_least(0), plain, reciprocal])
}

fn extremum(args: &Arguments, op: Op) -> Result<Expr, String> {
    let operands = args.exactly(2)?.ints(1)?;
    if operands.is_empty() {
        return Ok(Expr::Const(0));
    }
    Ok(args.int(0)?.equals(op.of(operands)))
}

/// The result is the value beside the first condition that holds, and is free if none does.
fn first_that_holds(args: &Arguments) -> Result<Expr, String> {
    let conditions = args.exactly(3)?.truths(0)?;
    let values = args.ints(1)?;
    args.equally_long(&[0, 1])?;
    if values.is_empty() {
        return Ok(Expr::Const(1));
    }

    let none_holds = Expr::any(conditions.clone()).negated();
    let is_result = args.int(2)?.equals(first_of(&conditions, &values));
    Ok(Expr::any([none_holds, is_result]))
}

/// Halving keeps a long chain of conditions shallow.
fn first_of(conditions: &[Expr], values: &[Expr]) -> Expr {
    if let [only] = values {
        return only.clone();
    }
    let half = values.len() / 2;
    Op::If.of([
        Expr::any(conditions[..half].to_vec()),
        first_of(&conditions[..half], &values[..half]),
        first_of(&conditions[half..], &values[half..]),
    ])
}

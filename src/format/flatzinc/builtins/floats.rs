//! The builtins on floats that intervals over the reals can follow.
//!
//! The compiler has rounded what it worked out. So a comparison of constants alone is settled here,
//! where rounding can be allowed for.

use crate::format::flatzinc::arguments::Arguments;
use crate::format::flatzinc::draft::Draft;
use crate::format::flatzinc::value::Float;
use crate::model::{Decimal, Expr, Op};

/// Constants count as equal if they differ by no more than this part of the largest term.
const ROUNDING: f64 = 1e-12;

/// A number over the reals.
struct Real {
    expr: Expr,
    /// Its value, if it mentions no slot.
    fixed: Option<f64>,
    /// The size of the largest constant that went into that.
    scale: f64,
}

impl Real {
    fn of(float: Float) -> Result<Real, String> {
        let (expr, fixed) = match float {
            Float::Slot(slot) => (Expr::Var(slot), None),
            Float::Fixed(value) => (fraction(value)?, Some(value)),
        };
        let scale = fixed.map_or(0.0, f64::abs);
        Ok(Real { expr, fixed, scale })
    }

    /// There must be an operand.
    fn applying(op: Op, operands: Vec<Real>) -> Real {
        let values: Option<Vec<f64>> = operands.iter().map(|own| own.fixed).collect();
        let fixed = values.map(|values| calculated(op, &values));
        let scales = operands.iter().map(|own| own.scale);
        Real {
            scale: fixed.map_or(0.0, |own| match op {
                Op::Add => scales.fold(own.abs(), f64::max),
                _ => own.abs(),
            }),
            expr: op.of(operands.into_iter().map(|own| own.expr)),
            fixed,
        }
    }

    fn compared(self, op: Op, other: Real) -> Expr {
        let (Some(own), Some(others)) = (self.fixed, other.fixed) else {
            return op.of([self.expr, other.expr]);
        };
        if !own.is_finite() || !others.is_finite() {
            return Expr::Const(0);
        }

        let is_equal = (own - others).abs() <= ROUNDING * self.scale.max(other.scale);
        let holds = match op {
            Op::Eq => is_equal,
            Op::Ne => !is_equal,
            Op::Le => is_equal || own < others,
            _ => !is_equal && own < others,
        };
        Expr::Const(holds.into())
    }
}

fn calculated(op: Op, values: &[f64]) -> f64 {
    let all = values.iter().copied();
    match op {
        Op::Add => all.sum(),
        Op::Mul => all.product(),
        Op::Min => all.fold(f64::INFINITY, f64::min),
        Op::Max => all.fold(f64::NEG_INFINITY, f64::max),
        Op::Abs => values[0].abs(),
        Op::Sqrt => values[0].sqrt(),
        _ => values[0] / values[1],
    }
}

pub fn decimal(value: f64) -> Result<Decimal, String> {
    let too_long = || format!("the float {value:e} has too many digits to be supported");
    Decimal::from_float(value).ok_or_else(too_long)
}

/// It is a quotient even if it is whole, so that no step takes it for an integer.
fn fraction(value: f64) -> Result<Expr, String> {
    let exact = decimal(value)?;
    Ok(Op::Quotient.of([exact.units.into(), exact.denominator().into()]))
}

pub fn between(float: Float, low: f64, high: f64) -> Result<Expr, String> {
    Ok(Expr::all([
        Real::of(Float::Fixed(low))?.compared(Op::Le, Real::of(float)?),
        Real::of(float)?.compared(Op::Le, Real::of(Float::Fixed(high))?),
    ]))
}

pub fn meaning(name: &str, args: &Arguments, _: &mut Draft) -> Result<Option<Expr>, String> {
    Ok(Some(match name {
        "float_eq" | "int2float" => compared(args, Op::Eq)?,
        "float_le" => compared(args, Op::Le)?,
        "float_lt" => compared(args, Op::Lt)?,
        "float_ne" => compared(args, Op::Ne)?,
        "float_lin_eq" => linear(args, Op::Eq)?,
        "float_lin_le" => linear(args, Op::Le)?,
        "float_lin_lt" => linear(args, Op::Lt)?,
        "float_lin_ne" => linear(args, Op::Ne)?,
        "float_in" => Expr::all([
            real(args.exactly(3)?, 1)?.compared(Op::Le, real(args, 0)?),
            real(args, 0)?.compared(Op::Le, real(args, 2)?),
        ]),
        "float_plus" => applied(args.exactly(3)?, Op::Add)?,
        "float_times" => applied(args.exactly(3)?, Op::Mul)?,
        "float_div" => applied(args.exactly(3)?, Op::Quotient)?,
        "float_min" => applied(args.exactly(3)?, Op::Min)?,
        "float_max" => applied(args.exactly(3)?, Op::Max)?,
        "float_abs" => applied(args.exactly(2)?, Op::Abs)?,
        "float_sqrt" => applied(args.exactly(2)?, Op::Sqrt)?,
        "array_float_element" | "array_var_float_element" => picked(args)?,
        _ => return Ok(None),
    }))
}

fn real(args: &Arguments, place: usize) -> Result<Real, String> {
    Real::of(args.get(place)?)
}

fn compared(args: &Arguments, op: Op) -> Result<Expr, String> {
    Ok(real(args.exactly(2)?, 0)?.compared(op, real(args, 1)?))
}

/// The last argument is the result of the others.
fn applied(args: &Arguments, op: Op) -> Result<Expr, String> {
    let last = args.len() - 1;
    let operands = (0..last).map(|place| real(args, place));
    let value = Real::applying(op, operands.collect::<Result<_, _>>()?);
    Ok(real(args, last)?.compared(Op::Eq, value))
}

fn linear(args: &Arguments, op: Op) -> Result<Expr, String> {
    let coefficients: Vec<Float> = args.exactly(3)?.get(0)?;
    let operands: Vec<Float> = args.get(1)?;
    args.equally_long(&[0, 1])?;

    let mut terms = Vec::new();
    for (coefficient, operand) in coefficients.into_iter().zip(operands) {
        let factors = vec![Real::of(coefficient)?, Real::of(operand)?];
        terms.push(Real::applying(Op::Mul, factors));
    }
    if terms.is_empty() {
        terms.push(Real::of(Float::Fixed(0.0))?);
    }
    Ok(Real::applying(Op::Add, terms).compared(op, real(args, 2)?))
}

fn picked(args: &Arguments) -> Result<Expr, String> {
    let index = args.exactly(3)?.int(0)?;
    let entries: Vec<Float> = args.get(1)?;

    let mut rules = vec![index.clone().between(1, entries.len() as i64)];
    for (key, entry) in (1..).zip(entries) {
        let is_result = real(args, 2)?.compared(Op::Eq, Real::of(entry)?);
        rules.push(index.clone().equals(key).implies(is_result));
    }
    Ok(Expr::all(rules))
}

//! Typed values of expressions. Decimals stay exact, as fractions of integer expressions.

use crate::base::limits::{MAGNITUDE, TERMS};
use crate::model::number::gcd;
use crate::model::{Decimal, Expr, Model, Op, ValueType, VarId};

#[derive(Clone, Debug, PartialEq)]
pub enum Term {
    /// A numerator over a denominator. Truths are 0 and 1.
    ///
    /// The denominator always has a value, and that is positive. Terms are scaled by each other's
    /// denominators, so only the numerator may be undefined: else a branch that is not taken would
    /// spoil the one that is.
    Exact(Expr, Expr),
    Real(Expr),
    Symbolic(Expr),
}

const ONE: Expr = Expr::Const(1);

fn too_large() -> String {
    format!("the arithmetic could overflow: a result may pass ±{MAGNITUDE}")
}

impl Term {
    pub fn whole(expr: Expr) -> Term {
        Term::Exact(expr, ONE)
    }

    pub fn number(number: Decimal) -> Term {
        Term::Exact(number.units.into(), number.denominator().into())
    }

    pub fn of_var(model: &Model, var: VarId) -> Term {
        match model.domain(var).kind {
            ValueType::Bool => Term::whole(Expr::Var(var)),
            ValueType::Symbol => Term::Symbolic(Expr::Var(var)),
            ValueType::Number { decimals } => {
                Term::Exact(Expr::Var(var), 10i64.pow(decimals).into())
            }
            ValueType::Real { .. } => Term::Real(Expr::Var(var)),
        }
    }

    /// One number for each listed value of the variable.
    pub fn lookup(var: VarId, numbers: &[Decimal]) -> Result<Term, String> {
        let decimals = numbers
            .iter()
            .map(|number| number.decimals)
            .max()
            .unwrap_or(0);
        let units = numbers
            .iter()
            .map(|number| number.exactly_at(decimals))
            .collect::<Option<_>>();
        Ok(Term::Exact(
            Expr::Lookup(var, units.ok_or_else(too_large)?),
            10i64.pow(decimals).into(),
        ))
    }

    /// Like [`Term::lookup`], but undefined at the values that have no number.
    fn spelled(var: VarId, numbers: &[Option<Decimal>]) -> Result<Term, String> {
        let filled: Vec<_> = numbers
            .iter()
            .map(|number| number.unwrap_or(Decimal::whole(0)))
            .collect();
        match Term::lookup(var, &filled)? {
            Term::Exact(lookup, denominator) if numbers.contains(&None) => {
                let index = Expr::Lookup(
                    var,
                    numbers
                        .iter()
                        .map(|number| i64::from(number.is_none()))
                        .collect(),
                );
                Ok(Term::Exact(Op::Element.of([index, lookup]), denominator))
            }
            term => Ok(term),
        }
    }

    /// A symbolic variable counts as a number if all its values spell one.
    pub fn numeric(self, model: &Model) -> Result<Term, String> {
        match self {
            Term::Symbolic(Expr::Var(var)) => Term::spelled(var, &model.spelled_numbers(var)?),
            Term::Symbolic(Expr::Symbol(code)) => Err(format!(
                "\"{}\" is a value, not a number",
                model.symbol(code)
            )),
            Term::Symbolic(_) => Err("expected a number, found a word".into()),
            number => Ok(number),
        }
    }

    pub fn into_real(self) -> Expr {
        match self {
            Term::Exact(expr, ONE) | Term::Real(expr) | Term::Symbolic(expr) => expr,
            Term::Exact(numerator, denominator) => Op::Quotient.of([numerator, denominator]),
        }
    }

    /// The terms over one denominator, which is `None` if any of them is real.
    fn aligned(model: &Model, terms: Vec<Term>) -> Result<(Vec<Expr>, Option<Expr>), String> {
        let terms = terms
            .into_iter()
            .map(|term| term.numeric(model))
            .collect::<Result<Vec<_>, _>>()?;
        let mut constant = 1i64;
        let mut varying = Vec::new();
        for term in &terms {
            match term {
                Term::Exact(_, Expr::Const(own)) => {
                    constant = (constant / gcd(constant, *own))
                        .checked_mul(*own)
                        .ok_or_else(too_large)?;
                }
                Term::Exact(_, own) => {
                    varying.extend(Some(own.clone()).filter(|own| !varying.contains(own)))
                }
                _ => return Ok((terms.into_iter().map(Term::into_real).collect(), None)),
            }
        }
        if varying.len() > 16
            || varying
                .iter()
                .map(Expr::size)
                .sum::<usize>()
                .saturating_mul(terms.len())
                > TERMS / 64
        {
            return Err("the rule divides by too many different things".into());
        }
        let scaled = |expr: Expr, own: &Expr| {
            let factor = if let Expr::Const(own) = own {
                constant / own
            } else {
                constant
            };
            varying
                .iter()
                .filter(|&other| other != own)
                .fold(expr.times(factor), |expr, other| expr.times(other.clone()))
        };
        let numerators = terms.into_iter().map(|term| match term {
            Term::Exact(numerator, denominator) => scaled(numerator, &denominator),
            other => other.into_real(),
        });
        Ok((numerators.collect(), Some(scaled(ONE, &ONE))))
    }

    /// Applies an operation that commutes with scaling, such as a sum or a maximum.
    pub fn combine(
        model: &Model,
        terms: Vec<Term>,
        build: impl FnOnce(Vec<Expr>) -> Expr,
    ) -> Result<Term, String> {
        Ok(match Term::aligned(model, terms)? {
            (exprs, Some(denominator)) => Term::Exact(build(exprs), denominator),
            (exprs, None) => Term::Real(build(exprs)),
        })
    }

    pub fn sum(model: &Model, terms: Vec<Term>) -> Result<Term, String> {
        Term::combine(model, terms, Expr::sum)
    }

    /// A truth about numbers, such as a comparison.
    pub fn relate(model: &Model, op: Op, terms: Vec<Term>) -> Result<Expr, String> {
        if let [a, b] = &terms[..]
            && let Some(range) =
                real_range(model, op, a, b, false).or_else(|| real_range(model, op, b, a, true))
        {
            return Ok(range);
        }
        Ok(op.of(Term::aligned(model, terms)?.0))
    }

    pub fn times(self, other: Term) -> Term {
        match (self, other) {
            (Term::Exact(Expr::Const(factor), below), Term::Exact(above, Expr::Const(divisor)))
            | (Term::Exact(above, Expr::Const(divisor)), Term::Exact(Expr::Const(factor), below)) =>
            {
                let common = gcd(factor, divisor);
                Term::Exact(above.times(factor / common), below.times(divisor / common))
            }
            (Term::Exact(a, below_a), Term::Exact(b, below_b)) => {
                Term::Exact(a.times(b), below_a.times(below_b))
            }
            // Intervals multiply as if the two sides were unrelated, and a square knows better.
            (a, b) if a == b => Term::Real(Op::Pow.of([a.into_real(), Expr::Const(2)])),
            (a, b) => Term::Real(a.into_real().times(b.into_real())),
        }
    }

    /// Division without rounding.
    pub fn over(self, divisor: Term) -> Result<Term, String> {
        Ok(match (self, divisor) {
            (_, Term::Exact(Expr::Const(0), _)) => return Err("this divides by zero".into()),
            (dividend @ Term::Exact(..), Term::Exact(Expr::Const(above), below)) => dividend.times(
                Term::Exact(below.times(above.signum()), above.saturating_abs().into()),
            ),
            (_, Term::Exact(above, _)) if above.size() > TERMS / 64 => {
                return Err("the divisor is too long".into());
            }
            (Term::Exact(numerator, denominator), Term::Exact(above, below)) => {
                let (denominator, below) = cancelled(denominator, below);
                let reciprocal = Term::Exact(below.times(sign_of(&above)), size_or_one(above));
                Term::Exact(numerator, denominator).times(reciprocal)
            }
            (a, b) => Term::Real(Op::Quotient.of([a.into_real(), b.into_real()])),
        })
    }

    pub fn into_whole(self, function: &str) -> Result<Expr, String> {
        match self {
            Term::Exact(expr, ONE) => Ok(expr),
            _ => Err(format!("{function} takes whole numbers")),
        }
    }

    /// The greatest whole number that is not above it.
    pub fn floor(self) -> Result<Expr, String> {
        match self {
            Term::Exact(expr, ONE) => Ok(expr),
            Term::Exact(above, below) if above.size() + below.size() < TERMS / 64 => {
                let rounded_up = Op::Mod.of([above.clone(), below.clone()]).below(0);
                Ok(Op::Div.of([above, below]).minus(rounded_up))
            }
            _ => Err("floor and ceil of a real are not supported".into()),
        }
    }
}

/// Takes the common factor out of two constant denominators, so that nested quotients stay small.
fn cancelled(one: Expr, other: Expr) -> (Expr, Expr) {
    let (&Expr::Const(a), &Expr::Const(b)) = (&one, &other) else {
        return (one, other);
    };
    let common = gcd(a, b);
    (Expr::Const(a / common), Expr::Const(b / common))
}

/// 1 or -1. It has no value where the divisor is zero or has none, and so neither has the quotient.
/// It is built from comparisons, whose bounds are small however large the divisor can be.
fn sign_of(divisor: &Expr) -> Expr {
    let is_positive = Expr::Const(0).below(divisor.clone());
    let is_negative = divisor.clone().below(0);
    Op::Div.of([ONE, is_positive.minus(is_negative)])
}

/// The absolute value of a divisor, and 1 where it is zero or undefined.
fn size_or_one(divisor: Expr) -> Expr {
    let size = Op::Abs.of([divisor.clone()]);
    if divisor.is_always_defined() {
        Op::Max.of([size, ONE])
    } else {
        Op::If.of([divisor.differs(0), size, ONE])
    }
}

/// A real variable against a constant is a range of its cells, which is exact where intervals are not.
fn real_range(model: &Model, op: Op, var: &Term, constant: &Term, swapped: bool) -> Option<Expr> {
    let (Term::Real(var @ Expr::Var(id)), Term::Exact(Expr::Const(above), Expr::Const(below))) =
        (var, constant)
    else {
        return None;
    };
    let ValueType::Real { decimals } = model.domain(*id).kind else {
        return None;
    };
    let scaled = i128::from(*above) * 10i128.pow(decimals);
    let below = i128::from(*below);
    let on_point = scaled % below == 0;
    let cell = (2 * scaled.div_euclid(below) + i128::from(!on_point))
        .clamp((-MAGNITUDE).into(), MAGNITUDE.into()) as i64;
    let step = i64::from(on_point && op == Op::Lt);
    Some(match (op, swapped) {
        (Op::Eq, _) => var.clone().between(cell, cell),
        (Op::Ne, _) if on_point => var.clone().between(cell, cell).negated(),
        (Op::Le | Op::Lt, false) => var.clone().between(-MAGNITUDE, cell - step),
        (Op::Le | Op::Lt, true) => var.clone().between(cell + step, MAGNITUDE),
        _ => return None,
    })
}

//! Typed values of expressions. Decimals stay exact, as fractions of integer expressions.

use crate::base::limits::{MAGNITUDE, TERMS};
use crate::model::number::gcd;
use crate::model::{Decimal, Expr, Model, Op, ValueType, VarId};

/// Working with fractions copies numerators and denominators. This bounds the terms of the copies.
const MOST_COPIED_TERMS: usize = TERMS / 64;
/// The most denominators with variables in them that one common denominator is made of.
const MOST_VARYING_DENOMINATORS: usize = 16;

const ONE: Expr = Expr::Const(1);

#[derive(Clone, Debug, PartialEq)]
pub enum Term {
    /// A numerator over a denominator. Truths are 0 and 1.
    ///
    /// The denominator always has a value, and that is positive. Terms are scaled by each other's
    /// denominators, so only the numerator may be undefined: else a branch that is not taken would
    /// spoil the one that is.
    Exact(Expr, Expr),
    /// A number that is known only within an interval.
    Real(Expr),
    /// The code of a word.
    Symbolic(Expr),
}

fn overflow() -> String {
    format!("the arithmetic could overflow: a result may pass ±{MAGNITUDE}")
}

impl Term {
    pub fn whole(expr: Expr) -> Term {
        Term::Exact(expr, ONE)
    }

    pub fn truth(truth: bool) -> Term {
        Term::whole(Expr::Const(truth.into()))
    }

    pub fn number(number: Decimal) -> Term {
        Term::Exact(number.units.into(), number.denominator().into())
    }

    pub fn of_var(model: &Model, var: VarId) -> Term {
        let expr = Expr::Var(var);
        match model.domain(var).kind {
            ValueType::Bool => Term::whole(expr),
            ValueType::Symbol => Term::Symbolic(expr),
            ValueType::Number { decimals } => Term::Exact(expr, 10i64.pow(decimals).into()),
            ValueType::Real { .. } => Term::Real(expr),
        }
    }

    /// One number for each listed value of the variable.
    pub fn lookup(var: VarId, numbers: &[Decimal]) -> Result<Term, String> {
        let most_decimals = numbers.iter().map(|number| number.decimals).max();
        let decimals = most_decimals.unwrap_or(0);

        let units = numbers
            .iter()
            .map(|number| number.exactly_at(decimals).ok_or_else(overflow))
            .collect::<Result<_, _>>()?;
        let denominator = 10i64.pow(decimals);
        Ok(Term::Exact(Expr::Lookup(var, units), denominator.into()))
    }

    /// Like [`Term::lookup`], but undefined at the values that have no number.
    fn partial_lookup(var: VarId, numbers: &[Option<Decimal>]) -> Result<Term, String> {
        let filled: Vec<_> = numbers
            .iter()
            .map(|number| number.unwrap_or(Decimal::whole(0)))
            .collect();

        match Term::lookup(var, &filled)? {
            Term::Exact(lookup, denominator) if numbers.contains(&None) => {
                // In a list of one entry, the index 1 is out of range and so has no value.
                let indices = numbers.iter().map(|number| i64::from(number.is_none()));
                let index = Expr::Lookup(var, indices.collect());
                Ok(Term::Exact(Op::Element.of([index, lookup]), denominator))
            }
            term => Ok(term),
        }
    }

    pub fn is_whole(&self) -> bool {
        matches!(self, Term::Exact(_, Expr::Const(1)))
    }

    pub fn is_symbolic(&self) -> bool {
        matches!(self, Term::Symbolic(_))
    }

    /// The term as a number. A symbolic variable counts as one if its values spell numbers.
    pub fn numeric(self, model: &Model) -> Result<Term, String> {
        match self {
            Term::Symbolic(Expr::Var(var)) => {
                Term::partial_lookup(var, &model.spelled_numbers(var)?)
            }
            Term::Symbolic(Expr::Symbol(code)) => Err(format!(
                "\"{}\" is a value, not a number",
                model.symbol(code)
            )),
            Term::Symbolic(_) => Err("expected a number, found a word".into()),
            number => Ok(number),
        }
    }

    /// The term as one expression. A fraction becomes a division over the reals.
    pub fn into_expr(self) -> Expr {
        match self {
            Term::Exact(expr, ONE) | Term::Real(expr) | Term::Symbolic(expr) => expr,
            Term::Exact(numerator, denominator) => Op::Quotient.of([numerator, denominator]),
        }
    }

    /// `function` is the one that asks for a whole number, for the error.
    pub fn into_whole(self, function: &str) -> Result<Expr, String> {
        match self {
            Term::Exact(expr, ONE) => Ok(expr),
            _ => Err(format!("{function} takes whole numbers")),
        }
    }

    /// Applies an operation that commutes with scaling, such as a sum or a maximum.
    pub fn combine(
        model: &Model,
        terms: Vec<Term>,
        build: impl FnOnce(Vec<Expr>) -> Expr,
    ) -> Result<Term, String> {
        let aligned = Aligned::of(model, terms)?;
        let combined = build(aligned.operands);
        Ok(match aligned.denominator {
            Some(denominator) => Term::Exact(combined, denominator),
            None => Term::Real(combined),
        })
    }

    pub fn sum(model: &Model, terms: Vec<Term>) -> Result<Term, String> {
        Term::combine(model, terms, Expr::sum)
    }

    /// A truth about numbers, such as a comparison.
    pub fn relate(model: &Model, op: Op, terms: Vec<Term>) -> Result<Expr, String> {
        if let [left, right] = &terms[..]
            && let Some(range) = range_of_cells(model, op, left, right)
        {
            return Ok(range);
        }
        Ok(op.of(Aligned::of(model, terms)?.operands))
    }

    pub fn times(self, other: Term) -> Term {
        match (self, other) {
            (Term::Exact(Expr::Const(factor), below), Term::Exact(above, Expr::Const(divisor)))
            | (Term::Exact(above, Expr::Const(divisor)), Term::Exact(Expr::Const(factor), below)) =>
            {
                let common = gcd(factor, divisor);
                Term::Exact(above.times(factor / common), below.times(divisor / common))
            }
            (Term::Exact(above, below), Term::Exact(other_above, other_below)) => {
                Term::Exact(above.times(other_above), below.times(other_below))
            }
            // Intervals multiply as if the two sides were unrelated, and a square knows better.
            (left, right) if left == right => {
                Term::Real(Op::Pow.of([left.into_expr(), Expr::Const(2)]))
            }
            (left, right) => Term::Real(left.into_expr().times(right.into_expr())),
        }
    }

    /// Division without rounding.
    pub fn over(self, divisor: Term) -> Result<Term, String> {
        match (self, divisor) {
            (_, Term::Exact(Expr::Const(0), _)) => Err("this divides by zero".into()),
            (dividend @ Term::Exact(..), Term::Exact(Expr::Const(above), below)) => {
                let size = above.saturating_abs();
                let reciprocal = Term::Exact(below.times(above.signum()), size.into());
                Ok(dividend.times(reciprocal))
            }
            (_, Term::Exact(above, _)) if above.size() > MOST_COPIED_TERMS => {
                Err("the divisor is too long".into())
            }
            (Term::Exact(numerator, denominator), Term::Exact(above, below)) => {
                let (denominator, below) = cancelled(denominator, below);
                let reciprocal = Term::Exact(below.times(sign_of(&above)), absolute_or_one(above));
                Ok(Term::Exact(numerator, denominator).times(reciprocal))
            }
            (dividend, divisor) => {
                let operands = [dividend.into_expr(), divisor.into_expr()];
                Ok(Term::Real(Op::Quotient.of(operands)))
            }
        }
    }

    /// The greatest whole number that is not above it.
    pub fn floor(self) -> Result<Expr, String> {
        match self {
            Term::Exact(expr, ONE) => Ok(expr),
            Term::Exact(above, below) if above.size() + below.size() < MOST_COPIED_TERMS => {
                let was_rounded_up = Op::Mod.of([above.clone(), below.clone()]).below(0);
                Ok(Op::Div.of([above, below]).minus(was_rounded_up))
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
fn absolute_or_one(divisor: Expr) -> Expr {
    let absolute = Op::Abs.of([divisor.clone()]);
    if divisor.is_always_defined() {
        Op::Max.of([absolute, ONE])
    } else {
        Op::If.of([divisor.differs(0), absolute, ONE])
    }
}

/// Numbers on one scale, so that they can be added and compared.
struct Aligned {
    operands: Vec<Expr>,
    /// `None` if any of the numbers is real, which makes them all real.
    denominator: Option<Expr>,
}

impl Aligned {
    fn of(model: &Model, terms: Vec<Term>) -> Result<Aligned, String> {
        let terms = terms
            .into_iter()
            .map(|term| term.numeric(model))
            .collect::<Result<Vec<_>, _>>()?;

        let Some(common) = CommonDenominator::of(&terms)? else {
            return Ok(Aligned {
                operands: terms.into_iter().map(Term::into_expr).collect(),
                denominator: None,
            });
        };

        let numerators = terms.into_iter().map(|term| match term {
            Term::Exact(numerator, denominator) => common.scale(numerator, &denominator),
            other => other.into_expr(),
        });
        Ok(Aligned {
            operands: numerators.collect(),
            denominator: Some(common.scale(ONE, &ONE)),
        })
    }
}

/// The least common multiple of the constant denominators, times each distinct other one.
struct CommonDenominator {
    constant: i64,
    varying: Vec<Expr>,
}

impl CommonDenominator {
    /// `None` unless all terms are exact.
    fn of(terms: &[Term]) -> Result<Option<Self>, String> {
        let mut constant = 1i64;
        let mut varying = Vec::new();
        for term in terms {
            match term {
                Term::Exact(_, Expr::Const(denominator)) => {
                    let coprime_part = constant / gcd(constant, *denominator);
                    constant = coprime_part
                        .checked_mul(*denominator)
                        .ok_or_else(overflow)?;
                }
                Term::Exact(_, denominator) if varying.contains(denominator) => {}
                Term::Exact(_, denominator) => varying.push(denominator.clone()),
                Term::Real(_) | Term::Symbolic(_) => return Ok(None),
            }
        }

        let size: usize = varying.iter().map(Expr::size).sum();
        if varying.len() > MOST_VARYING_DENOMINATORS
            || size.saturating_mul(terms.len()) > MOST_COPIED_TERMS
        {
            return Err("the rule divides by too many different things".into());
        }
        Ok(Some(CommonDenominator { constant, varying }))
    }

    /// The numerator that a fraction has over the common denominator.
    fn scale(&self, numerator: Expr, denominator: &Expr) -> Expr {
        let factor = match denominator {
            Expr::Const(own) => self.constant / own,
            _ => self.constant,
        };

        let mut scaled = numerator.times(factor);
        for other in &self.varying {
            if other != denominator {
                scaled = scaled.times(other.clone());
            }
        }
        scaled
    }
}

/// A real variable against a constant is a range of its cells, which is exact where intervals are
/// not.
fn range_of_cells(model: &Model, op: Op, left: &Term, right: &Term) -> Option<Expr> {
    let (var, constant, is_upper_bound) = match (left, right) {
        (Term::Real(Expr::Var(var)), constant) => (*var, constant, true),
        (constant, Term::Real(Expr::Var(var))) => (*var, constant, false),
        _ => return None,
    };
    let Term::Exact(Expr::Const(numerator), Expr::Const(denominator)) = *constant else {
        return None;
    };
    let ValueType::Real { decimals } = model.domain(var).kind else {
        return None;
    };

    // Even cells are the points of the variable's grid, and odd ones the gaps between them.
    let scaled = i128::from(numerator) * 10i128.pow(decimals);
    let denominator = i128::from(denominator);
    let is_point = scaled % denominator == 0;
    let cell = 2 * scaled.div_euclid(denominator) + i128::from(!is_point);
    let cell = cell.clamp((-MAGNITUDE).into(), MAGNITUDE.into()) as i64;

    let subject = Expr::Var(var);
    let excluded = i64::from(is_point && op == Op::Lt);
    match op {
        Op::Eq => Some(subject.between(cell, cell)),
        Op::Ne if is_point => Some(subject.between(cell, cell).negated()),
        Op::Le | Op::Lt if is_upper_bound => Some(subject.between(-MAGNITUDE, cell - excluded)),
        Op::Le | Op::Lt => Some(subject.between(cell + excluded, MAGNITUDE)),
        _ => None,
    }
}

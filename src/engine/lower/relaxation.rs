//! States a linear comparison of reals a second time, over their cells, loosened by one cell a
//! term.
//!
//! Intervals alone would split for ever to refute `x + y == 10` with `x + y == 10.1`. Cuts over
//! linear constraints do it at once.

use super::sum::Sum;
use crate::base::limits::MAGNITUDE;
use crate::engine::propagators::Term;
use crate::engine::state::State;
use crate::engine::{Instance, Int, Lit};
use crate::model::number::gcd;
use crate::model::{Expr, Op};

/// Every number of a form stays below this, so that the product of two fits an `i128`.
const LIMIT: i128 = 1 << 62;

/// `(sum of terms + constant) / denominator`. A real variable stands as its cell, which is within
/// one of twice its value in points.
struct LinearForm {
    terms: Vec<WideTerm>,
    constant: i128,
    /// How far the cells can put the sum from its true value.
    error: i128,
    /// Positive.
    denominator: i128,
}

struct WideTerm {
    coefficient: i128,
    int: Int,
}

fn within_limit(number: i128) -> Option<i128> {
    (number.abs() < LIMIT).then_some(number)
}

/// Each method gives `None` if its result is not linear, or its numbers are too large.
impl LinearForm {
    fn constant(constant: i64) -> LinearForm {
        LinearForm {
            terms: Vec::new(),
            constant: constant.into(),
            error: 0,
            denominator: 1,
        }
    }

    fn scaled(mut self, numerator: i128, denominator: i128) -> Option<LinearForm> {
        if denominator == 0 {
            return None;
        }
        let factor = numerator * denominator.signum();
        for term in &mut self.terms {
            term.coefficient = within_limit(term.coefficient * factor)?;
        }
        self.constant = within_limit(self.constant * factor)?;
        self.error = within_limit(self.error * factor.abs())?;
        self.denominator = within_limit(self.denominator * denominator.abs())?;
        Some(self)
    }

    fn plus(self, other: LinearForm) -> Option<LinearForm> {
        let common = i128::from(gcd(self.denominator as i64, other.denominator as i64));
        let own_scale = other.denominator / common;
        let other_scale = self.denominator / common;
        let mut sum = self.scaled(own_scale, own_scale)?;
        let other = other.scaled(other_scale, other_scale)?;

        sum.terms.extend(other.terms);
        sum.constant += other.constant;
        sum.error += other.error;
        Some(sum)
    }

    fn combined(self, op: Op, other: LinearForm) -> Option<LinearForm> {
        match op {
            Op::Add => self.plus(other),
            Op::Mul if self.terms.is_empty() => other.scaled(self.constant, self.denominator),
            Op::Mul if other.terms.is_empty() => self.scaled(other.constant, other.denominator),
            Op::Quotient if other.terms.is_empty() => {
                self.scaled(other.denominator, other.constant)
            }
            _ => None,
        }
    }

    fn numerator(&self, state: &State) -> Option<Sum> {
        let mut magnitude = self.constant.abs();
        let mut terms = Vec::with_capacity(self.terms.len());
        for &WideTerm { coefficient, int } in &self.terms {
            let largest = state.low(int).abs().max(state.high(int).abs());
            magnitude += coefficient.abs() * i128::from(largest + 1);
            if magnitude > MAGNITUDE.into() {
                return None;
            }
            terms.push(Term::new(coefficient as i64, int));
        }
        let constant = self.constant as i64;
        Some(Sum { terms, constant })
    }
}

impl Instance {
    /// `holds` says that `difference` compares with zero as `op` says.
    pub(super) fn add_linear_relaxation(&mut self, op: Op, difference: &Expr, holds: Lit) {
        if let Some(form) = self.linear_form(difference)
            && form.terms.len() > 1
            && let Some(sum) = form.numerator(&self.solver.state)
        {
            let error = Sum::constant(form.error as i64);
            let at_most_zero = holds.is(op != Op::Ne);
            let at_least_zero = holds.is(op == Op::Eq);
            self.enforce_not_positive(sum.clone().minus(error.clone()), &[!at_most_zero]);
            self.enforce_not_positive(sum.negated().minus(error), &[!at_least_zero]);
        }
    }

    /// `None` unless the expression is linear in its reals, with small constant coefficients.
    fn linear_form(&mut self, expr: &Expr) -> Option<LinearForm> {
        let (op, args) = match expr {
            Expr::Const(constant) => return Some(LinearForm::constant(*constant)),
            Expr::Call(op, args) if self.problem.model.is_real(expr) => (*op, args),
            leaf => return Some(self.leaf_form(leaf)),
        };
        if op == Op::If {
            return None;
        }
        let mut operands = Vec::with_capacity(args.len());
        for arg in args.iter() {
            operands.push(self.linear_form(arg)?);
        }

        let sign = match op {
            Op::Neg => -1,
            Op::Add | Op::Mul | Op::Quotient => 1,
            _ => return None,
        };
        let mut operands = operands.into_iter();
        let mut form = operands.next()?.scaled(sign, 1)?;
        for operand in operands {
            form = form.combined(op, operand)?;
        }
        Some(form)
    }

    fn leaf_form(&mut self, leaf: &Expr) -> LinearForm {
        let int = self.integer(leaf, &mut Vec::new());
        let mut form = LinearForm::constant(0);
        form.terms.push(WideTerm {
            coefficient: 1,
            int,
        });
        if let Some(points) = self.points_per_unit(leaf) {
            form.denominator = 2 * i128::from(points);
            form.error = 1;
        }
        form
    }
}

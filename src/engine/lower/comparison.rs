//! Comparisons and ranges, each by the strongest form that stays small: clauses over cases, a
//! table, a cardinality constraint, or else linear constraints on bounds.

use std::sync::Arc;

use super::cases::{Case, Cases, lit_of};
use super::sum::Sum;
use crate::engine::tuning::{ALL_TABLE_TUPLES, TABLE_TUPLES};
use crate::engine::{Instance, Lit};
use crate::model::domain::ranges_contain;
use crate::model::{Expr, Op};

/// `low <= a - b <= high`
#[derive(Clone, Copy)]
struct Difference<'a> {
    a: &'a Expr,
    b: &'a Expr,
    low: Option<i64>,
    high: i64,
}

/// Whether it is an inequality between sums of functions of one variable each. Bounds propagation
/// leaves no unsupported value in that.
fn is_linear_inequality(comparison: &Expr) -> bool {
    let mut is_linear = !matches!(comparison, Expr::Call(Op::Eq | Op::Ne, _));
    for side in comparison.children() {
        side.visit(&mut |node| {
            is_linear &=
                matches!(node, Expr::Call(Op::Add | Op::Neg, _)) || node.scope().len() <= 1;
        });
    }
    is_linear
}

impl Instance {
    /// Returns false if the expression has no form better than its literal.
    pub(super) fn try_enforce_comparison(&mut self, expr: &Expr, unless: &[Lit]) -> bool {
        let model = self.model();
        let has_reals = expr.children().iter().any(|arg| model.is_real(arg));
        if has_reals || expr.only_var().is_some() {
            return false;
        }
        match expr {
            Expr::Call(op @ (Op::Eq | Op::Ne), args)
                if args.iter().all(|arg| self.has_cases(arg)) =>
            {
                self.try_enforce_by_cases(*op, &args[0], &args[1], unless)
            }
            Expr::Call(op @ (Op::Eq | Op::Ne | Op::Lt | Op::Le), args) => {
                self.try_enforce_as_table(expr, unless)
                    || self.try_enforce_by_bounds(*op, &args[0], &args[1], unless)
            }
            Expr::In(inner, ranges) if ranges.len() == 1 => {
                let (low, high) = ranges[0];
                let difference = Difference {
                    a: inner,
                    b: &Expr::Const(0),
                    low: Some(low),
                    high,
                };
                self.enforce_difference(difference, unless);
                true
            }
            _ => false,
        }
    }

    /// `None` if either has too many values.
    fn cases_of_both(&mut self, a: &Expr, b: &Expr, defined: &mut Vec<Lit>) -> Option<[Cases; 2]> {
        let a = self.cases(a, defined);
        let b = self.cases(b, defined);
        Some([a?, b?])
    }

    fn try_enforce_by_cases(&mut self, op: Op, a: &Expr, b: &Expr, unless: &[Lit]) -> bool {
        let mut defined = Vec::new();
        let Some([a, b]) = self.cases_of_both(a, b, &mut defined) else {
            return false;
        };
        self.enforce_each(defined, unless);
        match op {
            Op::Eq => self.enforce_equal(&a, &b, unless),
            _ => self.enforce_unequal(&a, &b, unless),
        }
        true
    }

    fn try_enforce_as_table(&mut self, expr: &Expr, unless: &[Lit]) -> bool {
        let model = self.model();
        let scope = expr.scope();
        let tuples = model.tuple_count(&scope);
        let is_small = (2..=3).contains(&scope.len()) && tuples <= TABLE_TUPLES;
        let is_affordable = is_small && self.memo.tabulated <= ALL_TABLE_TUPLES;
        if !is_affordable || is_linear_inequality(expr) || !model.is_tabulable(expr, &scope) {
            return false;
        }

        self.memo.tabulated += tuples;
        if !self.is_stopped(tuples as usize) {
            let table = Arc::new(model.tabulate(expr, &scope));
            self.enforce_table(&scope, &table, unless);
        }
        true
    }

    fn try_enforce_by_bounds(&mut self, op: Op, a: &Expr, b: &Expr, unless: &[Lit]) -> bool {
        let (low, high) = match op {
            Op::Eq => (Some(0), 0),
            Op::Le => (None, 0),
            Op::Lt => (None, -1),
            _ => return false,
        };
        self.enforce_difference(Difference { a, b, low, high }, unless);
        true
    }

    fn enforce_difference(&mut self, difference: Difference, unless: &[Lit]) {
        if self.try_enforce_as_cardinality(difference, unless) {
            return;
        }
        let mut defined = Vec::new();
        let sum = self.subtract(difference.a, difference.b, &mut defined);
        self.enforce_each(defined, unless);

        // Limits far outside the sum's range could overflow.
        let (least, most) = sum.range(&self.solver.state);
        let low = difference.low.unwrap_or(least).clamp(least, most + 1);
        let high = difference.high.clamp(least - 1, most);
        if low == high && difference.low.is_some() {
            self.enforce_zero(sum.minus(Sum::constant(low)), unless);
        } else {
            self.enforce_not_positive(Sum::constant(low).minus(sum.clone()), unless);
            self.enforce_not_positive(sum.minus(Sum::constant(high)), unless);
        }
    }

    /// "At least one" and "at most one" of some truths need no arithmetic.
    fn try_enforce_as_cardinality(&mut self, difference: Difference, unless: &[Lit]) -> bool {
        let (Expr::Call(Op::Add, terms), &Expr::Const(offset)) = (difference.a, difference.b)
        else {
            return false;
        };
        let at_least = difference.low.map_or(0, |low| low.saturating_add(offset));
        let at_most = difference.high.saturating_add(offset);
        let is_simple = at_least <= 1 && (at_most == 1 || at_most >= terms.len() as i64);
        if !is_simple || !terms.iter().all(|term| self.problem.model.is_truth(term)) {
            return false;
        }

        let lits = self.literals(terms);
        if at_least == 1 {
            self.clause(lits.iter().copied(), unless);
        }
        if at_most == 1 {
            self.at_most_one(&lits, unless);
        }
        true
    }

    fn subtract(&mut self, a: &Expr, b: &Expr, defined: &mut Vec<Lit>) -> Sum {
        let a = self.number(a, defined);
        let b = self.number(b, defined);
        a.minus(b)
    }

    fn enforce_equal(&mut self, a: &[Case], b: &[Case], unless: &[Lit]) {
        for (own, other) in [(a, b), (b, a)] {
            for case in own {
                self.clause([!case.lit, lit_of(other, case.value)], unless);
            }
        }
    }

    fn enforce_unequal(&mut self, a: &[Case], b: &[Case], unless: &[Lit]) {
        for case in a {
            self.clause([!case.lit, !lit_of(b, case.value)], unless);
        }
    }

    pub(super) fn comparison_literal(&mut self, op: Op, a: &Expr, b: &Expr) -> Lit {
        let mut defined = Vec::new();
        let holds = if self.problem.model.is_real(a) || self.problem.model.is_real(b) {
            self.real_literal(op, a, b, &mut defined)
        } else if matches!(op, Op::Eq | Op::Ne)
            && self.has_cases(a)
            && self.has_cases(b)
            && let Some([a, b]) = self.cases_of_both(a, b, &mut defined)
        {
            self.equal_literal(&a, &b).is(op == Op::Eq)
        } else {
            let difference = self.subtract(a, b, &mut defined);
            match op {
                Op::Le => self.not_positive_literal(difference),
                Op::Lt => self.not_positive_literal(difference.plus(Sum::constant(1))),
                _ => self.zero_literal(difference).is(op == Op::Eq),
            }
        };
        defined.push(holds);
        self.and(defined)
    }

    fn equal_literal(&mut self, a: &[Case], b: &[Case]) -> Lit {
        if let ([constant], other) | (other, [constant]) = (a, b) {
            return lit_of(other, constant.value);
        }
        let equal = self.solver.new_lit();
        self.enforce_equal(a, b, &[!equal]);
        self.enforce_unequal(a, b, &[equal]);
        equal
    }

    /// Whether a number lies in one of the ranges.
    pub(super) fn range_literal(&mut self, number: &Expr, ranges: &[(i64, i64)]) -> Lit {
        let mut defined = Vec::new();
        let inside = if self.has_cases(number)
            && let Some(cases) = self.cases(number, &mut defined)
        {
            let lits: Vec<_> = cases.iter().map(|case| case.lit).collect();
            self.member_literal(&lits, |at| ranges_contain(ranges, cases[at].value))
        } else {
            let int = self.integer(number, &mut defined);
            let mut in_ranges = Vec::with_capacity(ranges.len());
            for &(low, high) in ranges {
                in_ranges.push(self.between_literal(int, low, high));
            }
            self.or(in_ranges)
        };
        defined.push(inside);
        self.and(defined)
    }
}

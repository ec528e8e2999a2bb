//! Comparisons and ranges, each by the strongest form that stays small.

use std::sync::Arc;

use super::Sum;
use super::cases::{Cases, case};
use crate::engine::{Instance, Lit};
use crate::model::domain::ranges_contain;
use crate::model::{Expr, Op};

/// An equation on so few tuples is made a table, which propagates values and not just bounds.
const TABLE_TUPLES: u64 = 5_000;
/// The most tuples tried for all such tables together.
const ALL_TABLE_TUPLES: u64 = 3_000_000;

impl Instance {
    /// Returns false if the comparison has no form better than its literal.
    pub(super) fn enforce_comparison(&mut self, expr: &Expr, wanted: bool, unless: &[Lit]) -> bool {
        let model = self.model();
        if expr.only_var().is_some() && !expr.children().iter().any(|arg| model.is_real(arg)) {
            return false;
        }
        let (op, a, b) = match expr {
            Expr::Call(op @ (Op::Eq | Op::Ne | Op::Lt | Op::Le), args) => (*op, &args[0], &args[1]),
            Expr::In(inner, ranges) if wanted && ranges.len() == 1 && !model.is_real(inner) => {
                let (low, high) = ranges[0];
                return self.enforce_between(
                    inner,
                    &Expr::Const(0),
                    (Some(low), Some(high)),
                    unless,
                );
            }
            _ => return false,
        };
        if !wanted || model.is_real(a) || model.is_real(b) {
            return false;
        }
        if matches!(op, Op::Eq | Op::Ne) && self.has_cases(a) && self.has_cases(b) {
            let mut defined = Vec::new();
            let (Some(a), Some(b)) = (self.cases(a, &mut defined), self.cases(b, &mut defined))
            else {
                return false;
            };
            for lit in defined {
                self.clause([lit], unless);
            }
            self.enforce_same(&a, &b, op == Op::Eq, unless);
            return true;
        }
        if self.enforce_as_table(expr, unless) {
            return true;
        }
        match op {
            Op::Eq => self.enforce_between(a, b, (Some(0), Some(0)), unless),
            Op::Le => self.enforce_between(a, b, (None, Some(0)), unless),
            Op::Lt => self.enforce_between(a, b, (None, Some(-1)), unless),
            _ => false,
        }
    }

    fn enforce_as_table(&mut self, expr: &Expr, unless: &[Lit]) -> bool {
        let (model, scope) = (self.model(), expr.scope());
        let tuples = model.tuple_count(&scope);
        let mut linear = !matches!(expr, Expr::Call(Op::Eq | Op::Ne, _));
        for side in expr.children().iter() {
            side.visit(&mut |node| {
                linear &=
                    matches!(node, Expr::Call(Op::Add | Op::Neg, _)) || node.scope().len() <= 1;
            });
        }
        let small = (2..=3).contains(&scope.len()) && tuples <= TABLE_TUPLES;
        if !small
            || linear
            || self.memo.tabulated > ALL_TABLE_TUPLES
            || !model.is_tabulable(expr, &scope)
        {
            return false;
        }
        self.memo.tabulated += tuples;
        if self.is_stopped(tuples as usize) {
            return true;
        }
        self.enforce_table(&scope, &Arc::new(model.tabulate(expr, &scope)), unless);
        true
    }

    /// Bounds `a - b`.
    fn enforce_between(
        &mut self,
        a: &Expr,
        b: &Expr,
        ends: (Option<i64>, Option<i64>),
        unless: &[Lit],
    ) -> bool {
        if let (Expr::Call(Op::Add, parts), Expr::Const(base)) = (a, b)
            && let (low @ ..=1, high) = (ends.0.map_or(0, |low| low.saturating_add(*base)), ends.1)
            && let Some(high) = high.map(|high| high.saturating_add(*base))
            && (high == 1 || high >= parts.len() as i64)
            && parts.iter().all(|part| self.problem.model.is_truth(part))
        {
            let lits: Vec<_> = parts.iter().map(|part| self.literal(part)).collect();
            if low == 1 {
                self.clause(lits.iter().copied(), unless);
            }
            if high == 1 {
                self.at_most_one(&lits, unless);
            }
            return true;
        }
        let mut defined = Vec::new();
        let sum = self
            .number(a, &mut defined)
            .minus(self.number(b, &mut defined));
        for lit in defined {
            self.clause([lit], unless);
        }
        let (least, most) = sum.range(&self.solver.state);
        let low = ends.0.unwrap_or(least).clamp(least, most + 1);
        let high = ends.1.unwrap_or(most).clamp(least - 1, most);
        if low == high && ends.0.is_some() {
            self.enforce_zero(sum.minus(Sum::constant(low)), unless);
        } else {
            self.enforce_not_positive(Sum::constant(low).minus(sum.clone()), unless);
            self.enforce_not_positive(sum.minus(Sum::constant(high)), unless);
        }
        true
    }

    fn enforce_same(&mut self, a: &Cases, b: &Cases, same: bool, unless: &[Lit]) {
        for &(value, lit) in a.iter() {
            self.clause([!lit, case(b, value).is(same)], unless);
        }
        if same {
            for &(value, lit) in b.iter() {
                self.clause([!lit, case(a, value)], unless);
            }
        }
    }

    pub(super) fn comparison_literal(&mut self, op: Op, a: &Expr, b: &Expr) -> Lit {
        let mut defined = Vec::new();
        let holds = if self.problem.model.is_real(a) || self.problem.model.is_real(b) {
            self.real_literal(op, a, b, &mut defined)
        } else if matches!(op, Op::Eq | Op::Ne)
            && self.has_cases(a)
            && self.has_cases(b)
            && let (Some(a), Some(b)) = (self.cases(a, &mut defined), self.cases(b, &mut defined))
        {
            self.same_literal(&a, &b).is(op == Op::Eq)
        } else {
            let sum = self
                .number(a, &mut defined)
                .minus(self.number(b, &mut defined));
            match op {
                Op::Le => self.not_positive(sum),
                Op::Lt => self.not_positive(sum.plus(Sum::constant(1))),
                _ => self.is_zero(sum).is(op == Op::Eq),
            }
        };
        defined.push(holds);
        self.and(defined)
    }

    fn same_literal(&mut self, a: &Cases, b: &Cases) -> Lit {
        if let ([(value, _)], other) | (other, [(value, _)]) = (&a[..], &b[..]) {
            return case(&other.to_vec(), *value);
        }
        let same = self.solver.new_lit();
        self.enforce_same(a, b, true, &[!same]);
        self.enforce_same(a, b, false, &[same]);
        same
    }

    pub(super) fn range_literal(&mut self, inner: &Expr, ranges: &[(i64, i64)]) -> Lit {
        let mut defined = Vec::new();
        let inside = if self.has_cases(inner)
            && let Some(cases) = self.cases(inner, &mut defined)
        {
            let lits: Vec<_> = cases.iter().map(|&(_, lit)| lit).collect();
            self.set_literal(&lits, |at| ranges_contain(ranges, cases[at].0))
        } else {
            let int = self.integer(inner, &mut defined);
            let parts: Vec<_> = ranges
                .iter()
                .map(|&(low, high)| self.int_within(int, low, high))
                .collect();
            self.or(parts)
        };
        defined.push(inside);
        self.and(defined)
    }
}

//! `if` and `element`: numbers that equal one of several branches.

use std::collections::BTreeMap;

use super::cases::{Case, Cases, lit_of};
use super::memo::Selection;
use super::sum::Sum;
use crate::engine::{Instance, Lit};
use crate::model::{Expr, Op};

/// Among the branches of one number, exactly one is taken.
pub struct Branch<T> {
    pub taken: Lit,
    pub value: T,
}

impl Instance {
    /// `None` if a branch has too many values.
    pub(super) fn conditional_cases(
        &mut self,
        expr: &Expr,
        defined: &mut Vec<Lit>,
    ) -> Option<Cases> {
        let selection = match self.memo.selections.get(expr) {
            Some(known) => known.clone(),
            None => {
                let selection = self.new_selection(expr)?;
                self.memo.selections.insert(expr.clone(), selection.clone());
                selection
            }
        };
        defined.extend(selection.defined);
        Some(selection.cases)
    }

    fn new_selection(&mut self, expr: &Expr) -> Option<Selection> {
        let mut defined = Vec::new();
        let mut branches = Vec::new();
        for Branch { taken, value } in self.branches(expr, &mut defined, Self::cases) {
            branches.push(Branch {
                taken,
                value: value?,
            });
        }
        let cases = self.select_cases(&branches);
        Some(Selection { cases, defined })
    }

    pub(super) fn conditional_sum(&mut self, expr: &Expr, defined: &mut Vec<Lit>) -> Sum {
        let branches = self.branches(expr, defined, Self::number);
        self.select_sum(branches)
    }

    /// Lowers each branch that can be taken. It needs a value only when it is.
    fn branches<T>(
        &mut self,
        expr: &Expr,
        defined: &mut Vec<Lit>,
        lower: impl Fn(&mut Self, &Expr, &mut Vec<Lit>) -> T,
    ) -> Vec<Branch<T>> {
        let args = &expr.children()[1..];
        let mut conditions = self.conditions(expr, defined);
        // An index out of range leaves the value undefined, and falls to a branch of its own.
        conditions.push(!self.or(conditions.clone()));
        let stand_in = Expr::Const(0);
        let fallback = args.first().unwrap_or(&stand_in);

        let mut branches = Vec::new();
        for (taken, arg) in conditions.into_iter().zip(args.iter().chain([fallback])) {
            if self.solver.state.is_false(taken) {
                continue;
            }
            let mut own_defined = Vec::new();
            let value = lower(self, arg, &mut own_defined);
            branches.push(Branch { taken, value });
            defined.push(self.defined_if_taken(taken, own_defined));
        }

        // Only in a solver that has no solution.
        if branches.is_empty() {
            let value = lower(self, &stand_in, defined);
            branches.push(Branch {
                taken: Lit::TRUE,
                value,
            });
        }
        branches
    }

    /// For each operand but the first, the literal under which the first picks it.
    fn conditions(&mut self, expr: &Expr, defined: &mut Vec<Lit>) -> Vec<Lit> {
        let selector = &expr.children()[0];
        if let Expr::Call(Op::If, _) = expr {
            let holds = self.literal(selector);
            return vec![holds, !holds];
        }

        let count = expr.children().len() as i64 - 1;
        let cases = self.cases(selector, defined);
        let mut conditions = Vec::new();
        for index in 0..count {
            conditions.push(match &cases {
                Some(cases) => lit_of(cases, index),
                None => self.range_literal(selector, &[(index, index)]),
            });
        }
        defined.push(self.literal(&selector.clone().between(0, count - 1)));
        conditions
    }

    pub(super) fn defined_if_taken(&mut self, taken: Lit, defined: Vec<Lit>) -> Lit {
        let is_defined = self.and(defined);
        self.or([!taken, is_defined])
    }

    /// New cases, which are those of the branch that is taken.
    fn select_cases(&mut self, branches: &[Branch<Cases>]) -> Cases {
        let mut sources: BTreeMap<i64, Vec<Lit>> = BTreeMap::new();
        for branch in branches {
            for case in &branch.value {
                sources.entry(case.value).or_default().push(branch.taken);
            }
        }
        let pairs = sources.keys().zip(self.one_of(sources.len()));
        let result: Cases = pairs.map(|(&value, lit)| Case { value, lit }).collect();

        for branch in branches {
            for case in &branch.value {
                let own = lit_of(&result, case.value);
                self.solver.add_clause([!branch.taken, !case.lit, own]);
                self.solver.add_clause([!branch.taken, case.lit, !own]);
            }
        }
        // A value needs some branch that has it.
        for (case, sources) in result.iter().zip(sources.values()) {
            self.clause([!case.lit], sources);
        }
        result
    }

    /// A new integer, which equals the branch that is taken.
    pub(super) fn select_sum(&mut self, branches: Vec<Branch<Sum>>) -> Sum {
        let state = &mut self.solver.state;
        let ranges = branches.iter().map(|branch| branch.value.range(state));
        let low = ranges.clone().map(|(low, _)| low).min().unwrap_or(0);
        let high = ranges.map(|(_, high)| high).max().unwrap_or(0);
        let result = state.lazy_int(low, high);

        for Branch { taken, value } in branches {
            self.enforce_zero(value.minus(result), &[!taken]);
        }
        result.into()
    }
}

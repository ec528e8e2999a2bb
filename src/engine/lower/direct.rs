//! Lowers numbers of few values to [`Cases`], and channels between those and the order encoding.

use std::collections::BTreeMap;

use super::cases::{Case, Cases};
use super::sum::Sum;
use crate::base::limits::LISTED_VALUES;
use crate::engine::{Instance, Int, Lit};
use crate::model::number::gcd;
use crate::model::{Expr, Op, VarId};

impl Instance {
    /// Whether the expression's cases come without arithmetic on bounds.
    pub(super) fn has_cases(&self, expr: &Expr) -> bool {
        let model = &self.problem.model;
        if matches!(expr, Expr::Const(_) | Expr::Symbol(_)) || expr.gives_truth() {
            return true;
        }
        if model.is_real(expr) {
            return false;
        }
        let is_listed = |var| !model.domain(var).is_ranged();
        if expr.only_var().is_some_and(is_listed) && model.is_exact(expr) {
            return true;
        }
        match expr {
            Expr::Call(Op::If | Op::Element, args) => {
                args[1..].iter().all(|arg| self.has_cases(arg))
            }
            _ => false,
        }
    }

    /// `None` if the expression has too many values.
    pub(super) fn cases(&mut self, expr: &Expr, defined: &mut Vec<Lit>) -> Option<Cases> {
        if !self.has_cases(expr) {
            let int = self.integer(expr, defined);
            return self.cases_of_int(int);
        }
        if let Expr::Const(value) | Expr::Symbol(value) = *expr {
            return Some(vec![Case::new(value, Lit::TRUE)]);
        }
        if expr.gives_truth() {
            let lit = self.literal(expr);
            return Some(vec![Case::new(0, !lit), Case::new(1, lit)]);
        }
        match expr.only_var() {
            Some(var) if self.problem.model.is_tabulable(expr, &[var]) => {
                Some(self.unary_cases(expr, var, defined))
            }
            _ => self.conditional_cases(expr, defined),
        }
    }

    /// A function of one listed variable, evaluated on each of its values.
    fn unary_cases(&mut self, expr: &Expr, var: VarId, defined: &mut Vec<Lit>) -> Cases {
        let model = self.model();
        let lits = self.value_lits(var);
        let result_for = |&value: &i64| model.evaluate(expr, &|_| value);
        let results: Vec<_> = model.domain(var).listed().iter().map(result_for).collect();
        defined.push(self.member_literal(&lits, |at| results[at].is_some()));

        // Where it has no value, one case must still be true.
        let stand_in = results.iter().flatten().next().copied().unwrap_or(0);
        let result_at = |at: usize| results[at].unwrap_or(stand_in);
        let mut sources: BTreeMap<i64, Vec<Lit>> = BTreeMap::new();
        for (at, &lit) in lits.iter().enumerate() {
            sources.entry(result_at(at)).or_default().push(lit);
        }

        let mut cases = Vec::with_capacity(sources.len());
        for (value, own) in sources {
            let lit = match own[..] {
                [only] => only,
                _ => self.member_literal(&lits, |at| result_at(at) == value),
            };
            cases.push(Case { value, lit });
        }
        cases
    }

    /// `None` if the integer has too many values.
    fn cases_of_int(&mut self, int: Int) -> Option<Cases> {
        if let Some(known) = self.memo.cases_of_int.get(&int) {
            return Some(known.clone());
        }
        let low = self.solver.state.low(int);
        let high = self.solver.state.high(int);
        if high - low >= LISTED_VALUES as i64 {
            return None;
        }

        let mut cases = Vec::new();
        for value in low..=high {
            let lit = self.between_literal(int, value, value);
            if lit != Lit::FALSE {
                cases.push(Case { value, lit });
            }
        }
        // Only in a solver that has no solution.
        if cases.is_empty() {
            cases.push(Case::new(low, Lit::TRUE));
        }
        self.memo.cases_of_int.insert(int, cases.clone());
        Some(cases)
    }

    /// The literal `low <= int <= high`.
    pub(super) fn between_literal(&mut self, int: Int, low: i64, high: i64) -> Lit {
        let state = &mut self.solver.state;
        let reaches = state.at_least(int, low);
        let passes = state.at_least(int, high.saturating_add(1));
        if reaches == passes {
            Lit::FALSE
        } else {
            self.and(vec![reaches, !passes])
        }
    }

    /// The least value and the common divisor are taken out, so that a variable, its shifts and its
    /// multiples share one integer.
    pub(super) fn sum_of_cases(&mut self, mut cases: Cases) -> Sum {
        let least = cases[0].value;
        let divisor = cases.iter().map(|case| case.value - least).fold(0, gcd);
        if divisor == 0 {
            return Sum::constant(least);
        }
        for case in &mut cases {
            case.value = (case.value - least) / divisor;
        }

        let int = match self.memo.int_of_cases.get(&cases) {
            Some(&known) => known,
            None => self.channel_to_int(&cases),
        };
        self.memo.int_of_cases.insert(cases, int);
        Sum::from(int).times(divisor).plus(Sum::constant(least))
    }

    /// A new integer that has each value just when that case holds.
    fn channel_to_int(&mut self, cases: &[Case]) -> Int {
        let values: Vec<_> = cases.iter().map(|case| case.value).collect();
        let state = &mut self.solver.state;
        // Of two values, the greater one's literal is its bound as well.
        if let [_, greater] = cases
            && state.is_unassigned(greater.lit)
            && state.bound_of[greater.lit].is_none()
        {
            return state.eager_int(&values, &[greater.lit]);
        }

        let mut bounds = vec![Lit::TRUE];
        bounds.resize_with(values.len(), || state.new_lit());
        let int = state.eager_int(&values, &bounds[1..]);
        bounds.push(Lit::FALSE);

        for (case, pair) in cases.iter().zip(bounds.windows(2)) {
            let reaches = pair[0];
            let passes = pair[1];
            self.solver.add_clause([!case.lit, reaches]);
            self.solver.add_clause([!case.lit, !passes]);
            self.solver.add_clause([case.lit, !reaches, passes]);
        }
        int
    }
}

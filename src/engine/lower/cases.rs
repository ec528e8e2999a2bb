//! Numbers with few values, as one literal for each, and their link with integers.

use std::collections::BTreeMap;

use super::Sum;
use crate::base::limits::LISTED_VALUES;
use crate::engine::{Instance, Int, Lit};
use crate::model::number::gcd;
use crate::model::{Expr, Op};

/// By rising value. Exactly one literal is true.
pub type Cases = Vec<(i64, Lit)>;

pub fn case(cases: &Cases, value: i64) -> Lit {
    cases
        .binary_search_by_key(&value, |&(number, _)| number)
        .map_or(Lit::FALSE, |at| cases[at].1)
}

impl Instance {
    /// Whether the expression's cases come without arithmetic on bounds.
    pub(super) fn has_cases(&self, expr: &Expr) -> bool {
        let model = &self.problem.model;
        match expr {
            Expr::Const(_) | Expr::Symbol(_) => true,
            _ if expr.gives_truth() => true,
            _ if model.is_real(expr) => false,
            _ if expr
                .only_var()
                .is_some_and(|var| !model.domain(var).is_ranged())
                && model.is_exact(expr) =>
            {
                true
            }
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
            return self.int_cases(int);
        }
        Some(match (expr, expr.only_var()) {
            (Expr::Const(value) | Expr::Symbol(value), _) => vec![(*value, Lit::TRUE)],
            _ if expr.gives_truth() => [self.literal(expr)]
                .into_iter()
                .flat_map(|l| [(0, !l), (1, l)])
                .collect(),
            (_, Some(var)) if self.problem.model.is_tabulable(expr, &[var]) => {
                let model = self.model();
                let lits = self.value_lits(var);
                let results: Vec<_> = model
                    .domain(var)
                    .listed()
                    .iter()
                    .map(|&v| model.evaluate(expr, &|_| v))
                    .collect();
                defined.push(self.set_literal(&lits, |at| results[at].is_some()));
                let stand_in = results.iter().flatten().next().copied().unwrap_or(0);
                let mut sources: BTreeMap<i64, Vec<Lit>> = BTreeMap::new();
                for (result, &lit) in results.iter().zip(lits.iter()) {
                    sources
                        .entry(result.unwrap_or(stand_in))
                        .or_default()
                        .push(lit);
                }
                let case = |(value, own): (i64, Vec<Lit>)| match own[..] {
                    [lit] => (value, lit),
                    _ => (
                        value,
                        self.set_literal(&lits, |at| results[at].unwrap_or(stand_in) == value),
                    ),
                };
                sources.into_iter().map(case).collect()
            }
            _ => {
                let branches =
                    self.branches(expr, defined, |this, arg, defined| this.cases(arg, defined));
                self.chosen_case(
                    branches
                        .into_iter()
                        .map(|(when, cases)| Some((when, cases?)))
                        .collect::<Option<_>>()?,
                )
            }
        })
    }

    /// The branches of an `if` or an element, each with its condition. Exactly one condition is true.
    pub(super) fn branches<T>(
        &mut self,
        expr: &Expr,
        defined: &mut Vec<Lit>,
        lower: impl Fn(&mut Self, &Expr, &mut Vec<Lit>) -> T,
    ) -> Vec<(Lit, T)> {
        let choice = &expr.children()[0];
        let args = &expr.children()[1..];
        let mut conditions: Vec<_> = match expr {
            Expr::Call(Op::If, _) => [self.literal(choice)]
                .into_iter()
                .flat_map(|lit| [lit, !lit])
                .collect(),
            _ => match self.cases(choice, defined) {
                Some(cases) => (0..args.len() as i64).map(|at| case(&cases, at)).collect(),
                None => (0..args.len() as i64)
                    .map(|at| self.range_literal(choice, &[(at, at)]))
                    .collect(),
            },
        };
        // An index out of range falls to a branch of its own, and leaves the value undefined.
        let in_range = self.literal(&match expr {
            Expr::Call(Op::If, _) => Expr::Const(1),
            _ => choice.clone().between(0, args.len() as i64 - 1),
        });
        defined.push(in_range);
        conditions.push(self.or(conditions.clone()).is(false));
        let stand_in = Expr::Const(0);
        let fallback = args.first().unwrap_or(&stand_in);
        let mut branches = Vec::new();
        for (when, arg) in conditions.into_iter().zip(args.iter().chain([fallback])) {
            if !self.solver.state.is_false(when) {
                let mut needs = Vec::new();
                branches.push((when, lower(self, arg, &mut needs)));
                let needs = self.and(needs);
                defined.push(self.or([!when, needs]));
            }
        }
        if branches.is_empty() {
            branches.push((Lit::TRUE, lower(self, &stand_in, defined)));
        }
        branches
    }

    fn chosen_case(&mut self, branches: Vec<(Lit, Cases)>) -> Cases {
        let mut sources: BTreeMap<i64, Vec<Lit>> = BTreeMap::new();
        for (when, cases) in &branches {
            for case in cases.iter() {
                sources.entry(case.0).or_default().push(*when);
            }
        }
        let result: Cases = sources
            .keys()
            .copied()
            .zip(self.one_of(sources.len()))
            .collect();
        for (when, cases) in &branches {
            for &(value, lit) in cases {
                self.solver.add_clause([!*when, !lit, case(&result, value)]);
                self.solver.add_clause([!*when, lit, !case(&result, value)]);
            }
        }
        for (case, sources) in result.iter().zip(sources.values()) {
            self.clause([!case.1], sources);
        }
        result
    }

    fn int_cases(&mut self, int: Int) -> Option<Cases> {
        let low = self.solver.state.low(int);
        let high = self.solver.state.high(int);
        if !self.memo.cases.contains_key(&int) && high - low < LISTED_VALUES as i64 {
            let cases = (low..=high).map(|value| (value, self.int_within(int, value, value)));
            let cases = cases
                .filter(|&(_, lit)| lit != Lit::FALSE)
                .collect::<Cases>();
            self.memo.cases.insert(
                int,
                if cases.is_empty() {
                    vec![(low, Lit::TRUE)]
                } else {
                    cases
                },
            );
        }
        self.memo.cases.get(&int).cloned()
    }

    pub(super) fn int_within(&mut self, int: Int, low: i64, high: i64) -> Lit {
        let state = &mut self.solver.state;
        let ends = vec![
            state.at_least(int, low),
            !state.at_least(int, high.saturating_add(1)),
        ];
        if ends[0] == !ends[1] {
            Lit::FALSE
        } else {
            self.and(ends)
        }
    }

    /// The least value and the common divisor are taken out, so that a variable, its shifts and its
    /// multiples share one ladder.
    pub(super) fn cases_sum(&mut self, mut cases: Cases) -> Sum {
        let least = cases[0].0;
        let divisor = cases
            .iter()
            .fold(0, |divisor, case| gcd(divisor, case.0 - least));
        if divisor == 0 {
            return Sum::constant(least);
        }
        for case in cases.iter_mut() {
            case.0 = (case.0 - least) / divisor;
        }
        let int = self
            .memo
            .ints
            .get(&cases)
            .copied()
            .unwrap_or_else(|| self.ladder(&cases));
        self.memo.ints.insert(cases, int);
        Sum {
            terms: vec![(divisor, int)],
            constant: least,
        }
    }

    fn ladder(&mut self, cases: &Cases) -> Int {
        let values: Vec<_> = cases.iter().map(|&(number, _)| number).collect();
        let state = &mut self.solver.state;
        if let [_, (_, second)] = cases[..]
            && state.is_open(second)
            && state.raises[second.index()].is_none()
        {
            return state.listed_int(&values, &[second]);
        }
        let rungs: Vec<_> = values[1..].iter().map(|_| state.new_lit()).collect();
        let int = state.listed_int(&values, &rungs);
        let rungs = [&[Lit::TRUE], &rungs[..], &[Lit::FALSE]].concat();
        for (&(_, lit), pair) in cases.iter().zip(rungs.windows(2)) {
            self.solver.add_clause([!lit, pair[0]]);
            self.solver.add_clause([!lit, !pair[1]]);
            self.solver.add_clause([lit, !pair[0], pair[1]]);
        }
        int
    }
}

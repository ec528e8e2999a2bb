//! All-different: each value is taken at most once, and exactly once if there are none to spare.

use std::collections::BTreeMap;

use super::cases::{Case, Cases};
use crate::engine::propagators::{Candidate, Matching};
use crate::engine::tuning::MATCHED_OPERANDS;
use crate::engine::{Instance, Lit};
use crate::model::Expr;

/// The rule as comparisons of pairs. They come one at a time, since there are quadratically many.
fn pairwise(args: &[Expr]) -> impl Iterator<Item = Expr> {
    // An operand with no value makes the whole rule false, even when it stands alone.
    let has_value = match args {
        [only] => Some(only.clone().equals(only.clone())),
        _ => None,
    };
    let with_earlier = move |at: usize| {
        let earlier = args[..at].iter().cloned();
        earlier.map(move |other| other.differs(args[at].clone()))
    };
    (0..args.len()).flat_map(with_earlier).chain(has_value)
}

impl Instance {
    pub(super) fn all_different_literal(&mut self, args: &[Expr]) -> Lit {
        let mut lits = Vec::new();
        for comparison in pairwise(args) {
            if self.is_stopped(1) {
                break;
            }
            lits.push(self.literal(&comparison));
        }
        self.and(lits)
    }

    pub(super) fn enforce_all_different(&mut self, args: &[Expr], unless: &[Lit]) {
        let mut defined = Vec::new();
        let Some(operands) = self.cases_of_each(args, &mut defined) else {
            return self.enforce_pairwise(args, unless);
        };
        self.enforce_each(defined, unless);

        let mut takers: BTreeMap<i64, Vec<Lit>> = BTreeMap::new();
        for case in operands.iter().flatten() {
            takers.entry(case.value).or_default().push(case.lit);
        }
        if takers.len() < operands.len() {
            return self.clause([], unless);
        }

        let is_permutation = takers.len() == operands.len();
        for lits in takers.values() {
            if self.is_stopped(lits.len()) {
                return;
            }
            self.at_most_one(lits, unless);
            if is_permutation {
                self.clause(lits.iter().copied(), unless);
            }
        }
        if MATCHED_OPERANDS.contains(&operands.len()) {
            let values: Vec<_> = takers.into_keys().collect();
            self.add_matching(&operands, &values, unless);
        }
    }

    /// `None` if an operand is real, or has too many values.
    fn cases_of_each(&mut self, args: &[Expr], defined: &mut Vec<Lit>) -> Option<Vec<Cases>> {
        let mut operands = Vec::with_capacity(args.len());
        for arg in args {
            if self.problem.model.is_real(arg) {
                return None;
            }
            operands.push(self.cases(arg, defined)?);
        }
        Some(operands)
    }

    fn enforce_pairwise(&mut self, args: &[Expr], unless: &[Lit]) {
        for comparison in pairwise(args) {
            if self.is_stopped(1) {
                return;
            }
            self.enforce(&comparison, true, unless);
        }
    }

    /// `values` are those of all the operands, in rising order.
    fn add_matching(&mut self, operands: &[Cases], values: &[i64], unless: &[Lit]) {
        let candidate = |case: &Case| Candidate {
            value: values.partition_point(|&other| other < case.value),
            lit: case.lit,
        };
        let candidates = |cases: &Cases| cases.iter().map(candidate).collect();
        let graph = operands.iter().map(candidates).collect();
        let guard = self.guard(unless);
        let matching = Matching::new(guard, graph, values.len());
        self.solver.matchings.push(matching);
    }
}

//! All-different, and the circuit that builds on it.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::Sum;
use super::cases::Cases;
use crate::engine::propagators::Distinct;
use crate::engine::{Instance, Lit};
use crate::model::{Expr, Op};

/// Clause learning refutes smaller pigeonholes quickly enough. Larger ones would take a deep stack.
const MATCHED: RangeInclusive<usize> = 6..=2000;

fn differences(args: &[Expr]) -> impl Iterator<Item = Expr> {
    // An operand with no value makes the whole rule false, even when it stands alone.
    let lone = args
        .iter()
        .filter(move |_| args.len() == 1)
        .map(|arg| arg.clone().equals(arg.clone()));
    let earlier = move |at: usize| {
        args[..at]
            .iter()
            .map(move |other| other.clone().differs(args[at].clone()))
    };
    (0..args.len()).flat_map(earlier).chain(lone)
}

impl Instance {
    pub(super) fn distinct_literal(&mut self, args: &[Expr]) -> Lit {
        let mut lits = Vec::new();
        for difference in differences(args) {
            if self.is_stopped(1) {
                break;
            }
            lits.push(self.literal(&difference));
        }
        self.and(lits)
    }

    pub(super) fn enforce_distinct(&mut self, args: &[Expr], unless: &[Lit]) {
        let model = self.model();
        let mut defined = Vec::new();
        let cases = args
            .iter()
            .map(|arg| (!model.is_real(arg)).then(|| self.cases(arg, &mut defined))?);
        let Some(rows) = cases.collect::<Option<Vec<Cases>>>() else {
            for difference in differences(args) {
                if self.is_stopped(1) {
                    break;
                }
                self.enforce(&difference, true, unless);
            }
            return;
        };
        for lit in defined {
            self.clause([lit], unless);
        }
        let mut takers: BTreeMap<i64, Vec<Lit>> = BTreeMap::new();
        for &(value, lit) in rows.iter().flatten() {
            takers.entry(value).or_default().push(lit);
        }
        if takers.len() < rows.len() {
            return self.clause([], unless);
        }
        for lits in takers.values() {
            if self.is_stopped(lits.len()) {
                return;
            }
            self.at_most_one(lits, unless);
            if takers.len() == rows.len() {
                self.clause(lits.iter().copied(), unless);
            }
        }
        if MATCHED.contains(&rows.len()) {
            let values: Vec<_> = takers.into_keys().collect();
            let number =
                |&(value, lit): &(i64, Lit)| (values.partition_point(|&other| other < value), lit);
            let rows = rows
                .iter()
                .map(|cases| cases.iter().map(number).collect())
                .collect();
            let guard = self.guard(unless);
            self.solver
                .distinct
                .push(Distinct::new(guard, rows, values.len()));
        }
    }

    /// By node and successor.
    fn arcs(&mut self, args: &[Expr]) -> Vec<Vec<Lit>> {
        let mut arcs = |arg: &Expr| {
            (0..args.len() as i64)
                .map(|to| self.literal(&arg.clone().equals(to)))
                .collect()
        };
        args.iter().map(&mut arcs).collect()
    }

    /// For each node, whether it is the first that is not its own successor.
    fn starts(&mut self, arcs: &[Vec<Lit>]) -> Vec<Lit> {
        let mut idle_so_far = Lit::TRUE;
        let start = |node: usize| {
            let start = self.and(vec![idle_so_far, !arcs[node][node]]);
            idle_so_far = self.and(vec![idle_so_far, arcs[node][node]]);
            start
        };
        (0..arcs.len()).map(start).collect()
    }

    /// Each node has a rank, one more than its predecessor's, so every cycle must pass the start.
    pub(super) fn enforce_circuit(&mut self, args: &[Expr], unless: &[Lit]) {
        let last = args.len() as i64 - 1;
        let guard = self.guard(unless);
        for arg in args.iter() {
            self.enforce(&arg.clone().between(0, last), true, unless);
        }
        self.enforce_distinct(args, unless);
        let arcs = self.arcs(args);
        let starts = self.starts(&arcs);
        self.clause(starts.iter().copied(), unless);
        let ranks: Vec<_> = args
            .iter()
            .map(|_| self.solver.state.wide_int(0, last))
            .collect();
        for to in 0..args.len() {
            if self.is_stopped(16 * args.len()) {
                return;
            }
            for unranked in [starts[to], arcs[to][to], !guard] {
                self.enforce_not_positive(ranks[to].into(), &[!unranked]);
            }
            for from in (0..args.len()).filter(|&from| from != to && arcs[from][to] != Lit::FALSE) {
                let step = Sum::constant(1).plus(ranks[from].into()).minus(ranks[to]);
                self.enforce_zero(step, &[!guard, !arcs[from][to], starts[to]]);
            }
        }
    }

    /// Every node that moves is reached from the start, step by step.
    pub(super) fn circuit_literal(&mut self, args: &[Expr]) -> Lit {
        let arcs = self.arcs(args);
        let nodes = 0..args.len();
        let mut reached = self.starts(&arcs);
        let mut needs = vec![
            self.or(reached.clone()),
            self.literal(&Op::AllDifferent.of(args.to_vec())),
        ];
        for _ in 1..args.len() {
            if self.is_stopped(args.len() * args.len()) {
                return Lit::TRUE;
            }
            let mut extend = |to: usize| {
                let ways: Vec<_> = nodes
                    .clone()
                    .map(|from| self.and(vec![reached[from], arcs[from][to]]))
                    .collect();
                self.or(ways.into_iter().chain([reached[to]]))
            };
            reached = nodes.clone().map(&mut extend).collect();
        }
        for node in nodes {
            needs.extend([
                self.or(arcs[node].clone()),
                self.or([arcs[node][node], reached[node]]),
            ]);
        }
        self.and(needs)
    }
}

//! The circuit constraint: operand `i` is the successor of node `i`, and the nodes that are not
//! their own successors form one cycle. The first of those is its *start*.

use super::sum::Sum;
use crate::engine::{Instance, Lit};
use crate::model::{Expr, Op};

/// Ticks of the pacer: tying the ranks at the ends of one arc.
const ARC_TICKS: usize = 16;

impl Instance {
    /// By node and then by successor.
    fn arcs(&mut self, args: &[Expr]) -> Vec<Vec<Lit>> {
        let mut arcs = Vec::with_capacity(args.len());
        for arg in args {
            let mut leaving = Vec::with_capacity(args.len());
            for to in 0..args.len() as i64 {
                leaving.push(self.literal(&arg.clone().equals(to)));
            }
            arcs.push(leaving);
        }
        arcs
    }

    /// For each node, whether it is the start.
    fn starts(&mut self, arcs: &[Vec<Lit>]) -> Vec<Lit> {
        let mut starts = Vec::with_capacity(arcs.len());
        let mut only_loops_before = Lit::TRUE;
        for (node, leaving) in arcs.iter().enumerate() {
            let is_loop = leaving[node];
            starts.push(self.and(vec![only_loops_before, !is_loop]));
            only_loops_before = self.and(vec![only_loops_before, is_loop]);
        }
        starts
    }

    /// Each node has a rank, one more than its predecessor's, so every cycle must pass the start
    /// (after Miller, Tucker and Zemlin, 1960).
    pub(super) fn enforce_circuit(&mut self, args: &[Expr], unless: &[Lit]) {
        let last = args.len() as i64 - 1;
        let guard = self.guard(unless);
        for arg in args {
            self.enforce(&arg.clone().between(0, last), true, unless);
        }
        self.enforce_all_different(args, unless);

        let arcs = self.arcs(args);
        let starts = self.starts(&arcs);
        self.clause(starts.iter().copied(), unless);

        let mut ranks = Vec::new();
        ranks.resize_with(args.len(), || self.solver.state.lazy_int(0, last));
        for to in 0..args.len() {
            if self.is_stopped(ARC_TICKS * args.len()) {
                return;
            }
            // A rank that nothing else settles is 0, so that it adds no solutions.
            for has_rank_zero in [starts[to], arcs[to][to], !guard] {
                self.enforce_not_positive(ranks[to].into(), &[!has_rank_zero]);
            }
            for from in 0..args.len() {
                let arc = arcs[from][to];
                if from != to && arc != Lit::FALSE {
                    let next_rank = Sum::constant(1).plus(ranks[from].into());
                    self.enforce_zero(next_rank.minus(ranks[to]), &[!guard, !arc, starts[to]]);
                }
            }
        }
    }

    /// Every node that is not a loop is reached from the start, step by step.
    pub(super) fn circuit_literal(&mut self, args: &[Expr]) -> Lit {
        let arcs = self.arcs(args);
        let mut reached = self.starts(&arcs);
        let has_start = self.or(reached.clone());
        let is_permutation = self.literal(&Op::AllDifferent.of(args.to_vec()));

        for _ in 1..args.len() {
            if self.is_stopped(args.len() * args.len()) {
                return Lit::TRUE;
            }
            reached = self.reach_one_further(&reached, &arcs);
        }

        let mut conditions = vec![has_start, is_permutation];
        for (node, leaving) in arcs.iter().enumerate() {
            conditions.push(self.or(leaving.clone()));
            conditions.push(self.or([leaving[node], reached[node]]));
        }
        self.and(conditions)
    }

    fn reach_one_further(&mut self, reached: &[Lit], arcs: &[Vec<Lit>]) -> Vec<Lit> {
        let mut further = Vec::with_capacity(reached.len());
        for to in 0..reached.len() {
            let mut ways = vec![reached[to]];
            for (&is_reached, leaving) in reached.iter().zip(arcs) {
                ways.push(self.and(vec![is_reached, leaving[to]]));
            }
            further.push(self.or(ways));
        }
        further
    }
}

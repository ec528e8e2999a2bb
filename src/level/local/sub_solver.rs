//! A sub-instance in a learning solver of its own. A level must remove exactly what its definition
//! says, so what is learnt about one sub-instance must never reach another.
//!
//! The present domains are the solver's assumptions, so the core of a refutation names the removals
//! behind it, and their reasons together are its reason.

use std::collections::VecDeque;
use std::sync::Arc;

use super::context::Context;
use super::support::{Support, Verdict, is_valid};
use crate::base::{Stopped, TagSet};
use crate::engine::{Assumption, Instance, Minimisation, Outcome};
use crate::level::hypergraph::Hyperedge;
use crate::level::reason::{Halt, Reason};
use crate::level::side::Side;
use crate::level::store::{Bound, DomainStore};
use crate::model::{ValueId, VarId};

/// Solutions: how many are kept to spare later searches. They are scanned one by one.
const KEPT_SOLUTIONS: usize = 128;

pub struct SubSolver {
    instance: Instance,
    /// The sub-instance's variables.
    vars: Vec<VarId>,
    /// By tag: the reason for each removal and bound that is assumed.
    reasons: Vec<Reason>,
    /// The latest first. Only those with ranged variables, since a check keeps other supports
    /// itself.
    solutions: VecDeque<KeptSolution>,
}

struct KeptSolution {
    support: Support,
    points: Vec<Point>,
}

/// The value of one side of a ranged variable.
struct Point {
    side: Side,
    value: i64,
}

impl KeptSolution {
    fn is_valid(&self, store: &DomainStore) -> bool {
        let is_within = |point: &Point| point.value >= store.bound(point.side).value;
        self.points.iter().all(is_within) && is_valid(&self.support, store)
    }
}

impl SubSolver {
    pub fn new(
        rules: &[Arc<Hyperedge>],
        vars: &[VarId],
        context: &Context,
    ) -> Result<Self, Stopped> {
        let instance = Instance::empty(context.problem).lowering(context.cancel, |instance| {
            for rule in rules {
                instance.add(&rule.constraint.expr);
            }
        })?;
        Ok(SubSolver {
            instance,
            vars: vars.to_vec(),
            reasons: Vec::new(),
            solutions: VecDeque::new(),
        })
    }

    /// Whether a solution found earlier is still valid, and has `value` if one is given.
    pub fn has_kept_support(&self, store: &DomainStore, value: Option<ValueId>) -> bool {
        self.solutions.iter().any(|kept| {
            let has_value = value.is_none_or(|value| kept.support.binary_search(&value).is_ok());
            has_value && kept.is_valid(store)
        })
    }

    /// Looks for a support that has `value`, or with `None` for any. A refutation also blames
    /// `posted`.
    pub fn search(
        &mut self,
        context: &Context,
        value: Option<ValueId>,
        posted: &Reason,
    ) -> Result<Verdict, Stopped> {
        self.assume_domains(context.store);
        let goal = value.map(|value| self.instance.value_lit(value));
        let solver = &mut self.instance.solver;
        match solver.solve(goal.as_slice(), context.cancel)? {
            Outcome::Found => Ok(Verdict::Supported(self.keep_solution(context.store))),
            Outcome::Refuted(core) => Ok(Verdict::Refuted(self.reason_of(&core, posted))),
            Outcome::Unknown => Err(Stopped),
        }
    }

    /// The present values of a variable that propagation rules out, under the domains of the last
    /// search. If those conflict, it is all of them.
    pub fn ruled_out(&mut self, context: &Context, var: VarId) -> Result<Vec<ValueId>, Stopped> {
        let lits = self.instance.value_lits(var);
        let solver = &mut self.instance.solver;
        let has_conflict = solver.settle(context.cancel)? != Outcome::Found;

        let is_false = |&value: &ValueId| {
            has_conflict || solver.is_true(!lits[context.model().position(value)])
        };
        Ok(context.store.values(var).filter(is_false).collect())
    }

    /// Moves both bounds of a ranged variable to values that have a support.
    pub fn tighten(
        &mut self,
        context: &mut Context,
        var: VarId,
        posted: &Reason,
    ) -> Result<(), Halt> {
        let int = self.instance.int_of(var);
        let tolerance = context.model().domain(var).tolerance();
        for side in context.store.sides(var) {
            context.counters.searches += 1;
            if let Verdict::Refuted(reason) = self.search(context, None, posted)? {
                return Err(Halt::Wipeout(reason));
            }

            let int = side.signed(int);
            let current = context.store.bound(side).value;
            let minimisation = Minimisation {
                int,
                lower_bound: current,
                best: self.instance.int_value(int),
                tolerance,
            };
            let budget = context.cancel.into();
            let least = self.instance.minimise(minimisation, budget, |_, _| ())?;
            // Real bounds that chase each other round a cycle stop once their steps are this small.
            if least.bound > current + tolerance {
                let bound = Bound {
                    value: least.bound,
                    reason: self.reason_of(&least.reason, posted),
                };
                context.store.raise(side, bound)?;
            }
        }
        Ok(())
    }

    fn assume_domains(&mut self, store: &DomainStore) {
        let mut assumptions = Vec::new();
        self.reasons.clear();
        let mut assume = |lit, reason: &Reason| {
            assumptions.push(Assumption::new(lit, self.reasons.len()));
            self.reasons.push(reason.clone());
        };

        for &var in &self.vars {
            let lits = self.instance.value_lits(var);
            for (value, &lit) in store.model.value_ids(var).zip(lits.iter()) {
                if !store.has(value) {
                    assume(!lit, store.reason(value));
                }
            }
            for side in store.sides(var) {
                let int = self.instance.int_of(var);
                let Bound { value, reason } = store.bound(side);
                assume(self.instance.at_least(side.signed(int), *value), reason);
            }
        }
        self.instance.solver.assume(&assumptions);
    }

    /// Reads the solution that the solver stands on.
    fn keep_solution(&mut self, store: &DomainStore) -> Support {
        let mut values = Vec::with_capacity(self.vars.len());
        let mut points = Vec::new();
        for &var in &self.vars {
            let number = self.instance.value_of(var);
            values.extend(store.model.value_id(var, number));
            for side in store.sides(var) {
                let value = side.signed(number);
                points.push(Point { side, value });
            }
        }

        let support = Support::from(values);
        if !points.is_empty() {
            let support = support.clone();
            self.solutions.truncate(KEPT_SOLUTIONS - 1);
            self.solutions.push_front(KeptSolution { support, points });
        }
        support
    }

    fn reason_of(&self, core: &TagSet, posted: &Reason) -> Reason {
        let mut reason = posted.clone();
        for tag in core.iter() {
            reason.unite(&self.reasons[tag]);
        }
        reason
    }
}

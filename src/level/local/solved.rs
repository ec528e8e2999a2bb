//! A sub-instance in a solver of its own, so that what it learns never reaches another.

use std::collections::VecDeque;
use std::sync::Arc;

use super::Context;
use super::supported::Support;
use crate::base::TagSet;
use crate::engine::{Instance, Outcome};
use crate::level::hypergraph::Hyperedge;
use crate::level::reason::Reason;
use crate::level::store::Floor;
use crate::level::{DomainStore, Halt};
use crate::model::{Expr, ValueId, VarId};

/// How many solutions are kept to spare later searches.
const KEPT: usize = 128;

pub struct Solved {
    instance: Instance,
    /// By tag: why the domains are as they are assumed to be.
    reasons: Vec<Reason>,
    /// The latest first, for a sub-instance with ranged variables, whose supports are not kept elsewhere.
    found: VecDeque<Found>,
}

struct Found {
    support: Support,
    /// Each side of each ranged variable, and its value there.
    points: Vec<(usize, i64)>,
}

impl Found {
    fn stands(&self, store: &DomainStore) -> bool {
        self.points
            .iter()
            .all(|&(side, value)| value >= store.floor(side).value)
            && self.support.iter().all(|&value| store.has(value))
    }
}

impl Solved {
    /// The solver in `slot`, which is made when it is first needed.
    pub fn get<'a>(
        slot: &'a mut Option<Box<Solved>>,
        rules: &[Arc<Hyperedge>],
        context: &Context,
    ) -> Result<&'a mut Solved, Halt> {
        if let Some(solved) = slot {
            return Ok(solved);
        }
        let instance = Instance::empty(context.problem).lowering(context.cancel, |instance| {
            for rule in rules {
                instance.add(&rule.constraint.expr);
            }
        })?;
        Ok(slot.insert(Box::new(Solved {
            instance,
            reasons: Vec::new(),
            found: VecDeque::new(),
        })))
    }

    /// A support found earlier that still stands.
    pub fn recall(&self, store: &DomainStore, value: Option<ValueId>) -> Option<Support> {
        let has_value =
            |found: &&Found| value.is_none_or(|value| found.support.binary_search(&value).is_ok());
        self.found
            .iter()
            .filter(has_value)
            .find(|found| found.stands(store))
            .map(|found| found.support.clone())
    }

    fn keep_solution(&mut self, store: &DomainStore, vars: &[VarId]) -> Support {
        let value = |var| self.instance.value_of(var);
        let support: Support = vars
            .iter()
            .filter_map(|&var| store.model.value_id(var, value(var)))
            .collect();
        let points: Vec<_> = vars
            .iter()
            .flat_map(|&var| store.sides(var).zip([value(var), -value(var)]))
            .collect();
        if !points.is_empty() {
            self.found.truncate(KEPT - 1);
            self.found.push_front(Found {
                support: support.clone(),
                points,
            });
        }
        support
    }

    fn assume_domains(&mut self, context: &Context, vars: &[VarId]) {
        let store = &context.store;
        let mut assumptions = Vec::new();
        self.reasons.clear();
        for &var in vars {
            let lits = self.instance.value_lits(var);
            for (value, &lit) in store
                .model
                .value_ids(var)
                .zip(lits.iter())
                .filter(|&(value, _)| !store.has(value))
            {
                assumptions.push((!lit, assumptions.len()));
                self.reasons.push(store.reason(value).clone());
            }
            for side in store.sides(var) {
                let int = self.instance.int(&Expr::Var(var)).0;
                assumptions.push((
                    self.instance
                        .at_least([int, -int][side % 2], store.floor(side).value),
                    assumptions.len(),
                ));
                self.reasons.push(store.floor(side).reason.clone());
            }
        }
        self.instance.solver.assume(&assumptions);
    }

    fn explain(&self, core: &TagSet, posted: &Reason) -> Reason {
        let mut reason = posted.clone();
        for tag in core.iter() {
            reason.unite(&self.reasons[tag]);
        }
        reason
    }

    pub fn search(
        &mut self,
        context: &Context,
        vars: &[VarId],
        value: Option<ValueId>,
        posted: &Reason,
    ) -> Result<Result<Support, Reason>, Halt> {
        self.assume_domains(context, vars);
        let goal = value.map(|value| self.instance.value_lit(value));
        match self
            .instance
            .solver
            .solve(goal.as_slice(), context.cancel)?
        {
            Outcome::Found => Ok(Ok(self.keep_solution(context.store, vars))),
            Outcome::Refuted(core) => Ok(Err(self.explain(&core, posted))),
            Outcome::Unknown => Err(Halt::Stopped),
        }
    }

    /// Moves both bounds of a ranged variable to values that have a support.
    pub fn tighten(
        &mut self,
        context: &mut Context,
        vars: &[VarId],
        var: VarId,
        posted: &Reason,
    ) -> Result<(), Halt> {
        let int = self.instance.int(&Expr::Var(var)).0;
        let tolerance = context.problem.model.domain(var).tolerance();
        for (side, int) in context.store.sides(var).zip([int, -int]) {
            context.counters.searches += 1;
            self.search(context, vars, None, posted)?
                .map_err(Halt::Wipeout)?;
            let known = (
                context.store.floor(side).value,
                self.instance.int_value(int),
            );
            let least =
                self.instance
                    .minimise(int, known, tolerance, context.cancel.into(), |_, _| ())?;
            // Real bounds that chase each other round a cycle stop once their steps are this small.
            if least.bound > known.0 + tolerance {
                context.store.raise(
                    side,
                    Floor {
                        value: least.bound,
                        reason: self.explain(&least.reason, posted),
                    },
                )?;
            }
        }
        Ok(())
    }
}

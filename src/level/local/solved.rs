//! A sub-instance in a solver of its own, so that what it learns never reaches another.

use std::sync::Arc;

use super::Context;
use super::supported::Support;
use crate::base::Reason;
use crate::engine::{Instance, Outcome, Problem};
use crate::level::Halt;
use crate::level::ledger::Floor;
use crate::level::network::Rule;
use crate::model::{Expr, ValueId, VarId};

pub struct Solved {
    instance: Instance,
    /// By tag: why the domains are as they are assumed to be.
    reasons: Vec<Reason>,
}

impl Solved {
    pub fn new(problem: &Problem, rules: &[Arc<Rule>]) -> Box<Self> {
        let mut instance = Instance::empty(problem);
        for rule in rules.iter() {
            instance.add(&rule.constraint.expr);
        }
        Box::new(Solved { instance, reasons: Vec::new() })
    }

    fn assume_domains(&mut self, context: &Context, vars: &[VarId]) {
        let ledger = &context.ledger;
        let mut assumptions = Vec::new();
        self.reasons.clear();
        for &var in vars {
            let lits = self.instance.value_lits(var);
            for (value, &lit) in ledger.model.value_ids(var).zip(lits.iter()).filter(|&(value, _)| !ledger.has(value)) {
                assumptions.push((!lit, assumptions.len()));
                self.reasons.push(ledger.reason(value).clone());
            }
            for side in ledger.sides(var) {
                let int = self.instance.int(&Expr::Var(var)).0;
                assumptions
                    .push((self.instance.at_least([int, -int][side % 2], ledger.floor(side).value), assumptions.len()));
                self.reasons.push(ledger.floor(side).reason.clone());
            }
        }
        self.instance.solver.assume(&assumptions);
    }

    fn explain(&self, core: &Reason, posted: &Reason) -> Reason {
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
        let model = &context.problem.model;
        match self.instance.solver.solve(goal.as_slice(), context.effort)? {
            Outcome::Found => Ok(Ok(vars
                .iter()
                .filter_map(|&var| Some(model.value_id(var, self.instance.value_of(var))? as u32))
                .collect())),
            Outcome::Refuted(core) => Ok(Err(self.explain(&core, posted))),
            Outcome::Unknown => Err(Halt::Stopped),
        }
    }

    /// Moves both bounds of a ranged variable to values that have a support.
    pub fn tighten(&mut self, context: &mut Context, vars: &[VarId], var: VarId, posted: &Reason) -> Result<(), Halt> {
        let int = self.instance.int(&Expr::Var(var)).0;
        let tolerance = context.problem.model.domain(var).tolerance();
        for (side, int) in context.ledger.sides(var).zip([int, -int]) {
            context.counters.searches += 1;
            self.search(context, vars, None, posted)?.map_err(Halt::Wipeout)?;
            let known = (context.ledger.floor(side).value, self.instance.int_value(int));
            let least = self.instance.minimise(int, known, tolerance, context.effort.into(), |_, _| ())?;
            // Real bounds that chase each other round a cycle stop once their steps are this small.
            if least.bound > known.0 + tolerance {
                context
                    .ledger
                    .raise(side, Floor { value: least.bound, reason: self.explain(&least.reason, posted) })?;
            }
        }
        Ok(())
    }
}

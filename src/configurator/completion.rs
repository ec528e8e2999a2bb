//! Finishing a configuration: by the model's defaults, or at the best cost by branch and bound.

use super::advisor::Advisor;
use super::decision::Decision;
use crate::base::{CancelToken, Stopped};
use crate::engine::{Assumption, Instance, Int, Lit, Minimisation, Outcome};
use crate::model::{Expr, Objective, PerValue, Solution, ValueId};

pub struct Completion {
    pub solution: Solution,
    /// The value of the objective's expression.
    pub cost: Option<i64>,
    /// False if the search was stopped before it had proved that there is no better one.
    pub optimal: bool,
}

/// An objective, lowered to an integer that is to be minimised.
struct Loss {
    int: Int,
    /// The objective's value is this times the integer's.
    sign: i64,
    /// How far from the true least value a search may stop.
    tolerance: i64,
}

impl Loss {
    /// It also requires the objective to have a value.
    fn lower(instance: &mut Instance, objective: &Objective) -> Loss {
        let (int, is_defined) = instance.int(&objective.expr);
        instance.solver.add_clause([is_defined]);

        let tolerance = match objective.expr {
            Expr::Var(var) => instance.problem.model.domain(var).tolerance(),
            _ => 0,
        };
        Loss {
            int: if objective.maximize { -int } else { int },
            sign: if objective.maximize { -1 } else { 1 },
            tolerance,
        }
    }
}

impl Advisor {
    /// A fresh solver in which the decisions are rules.
    pub(super) fn under(
        &self,
        decisions: &[Decision],
        cancel: &CancelToken,
    ) -> Result<Instance, Stopped> {
        self.fresh(cancel)?.lowering(cancel, |instance| {
            for decision in decisions {
                instance.add(&decision.rule.expr);
            }
        })
    }

    /// `None` if there is no solution. If it is stopped while optimising, it gives the best so far.
    pub fn complete(
        &self,
        decisions: &[Decision],
        objective: Option<&Objective>,
        cancel: &CancelToken,
    ) -> Result<Option<Completion>, Stopped> {
        let mut instance = self.under(decisions, cancel)?;
        match objective {
            Some(objective) => optimum(&mut instance, objective, cancel),
            None => by_defaults(&mut instance, cancel),
        }
    }

    /// For each of `values`, the best cost of a solution that has it. `found` hears of each in turn.
    pub fn best_with(
        &self,
        decisions: &[Decision],
        objective: &Objective,
        values: &[ValueId],
        cancel: &CancelToken,
        mut found: impl FnMut(ValueId, i64),
    ) -> Result<(), Stopped> {
        let mut instance = self.under(decisions, cancel)?;
        let mut search = LeastLosses {
            loss: Loss::lower(&mut instance, objective),
            known: vec![i64::MAX; self.book.model().value_count()].into(),
            instance,
        };

        // The least loss of all is a floor for that with any one value.
        let Some(floor) = search.least(None, i64::MIN, cancel)? else {
            return Ok(());
        };
        for &value in values {
            if let Some(least) = search.least(Some(value), floor, cancel)? {
                found(value, search.loss.sign * least);
            }
        }
        Ok(())
    }
}

fn by_defaults(
    instance: &mut Instance,
    cancel: &CancelToken,
) -> Result<Option<Completion>, Stopped> {
    if instance.solver.solve(&[], cancel)? != Outcome::Found {
        return Ok(None);
    }
    honour_defaults(instance, &[], cancel)?;
    Ok(Some(Completion {
        solution: instance.solution(),
        cost: None,
        optimal: true,
    }))
}

fn optimum(
    instance: &mut Instance,
    objective: &Objective,
    cancel: &CancelToken,
) -> Result<Option<Completion>, Stopped> {
    let model = instance.problem.model.clone();
    let loss = Loss::lower(instance, objective);
    if instance.solver.solve(&[], cancel)? != Outcome::Found {
        return Ok(None);
    }

    let mut solution = instance.solution();
    let mut best = instance.int_value(loss.int);
    let minimisation = Minimisation {
        int: loss.int,
        lower_bound: i64::MIN,
        best,
        tolerance: loss.tolerance,
    };
    let keep_better = |better, value| {
        cancel.note(|| format!("best so far {}", objective.cost(&model, loss.sign * value)));
        solution = better;
        best = value;
    };
    let outcome = instance.minimise(minimisation, cancel.into(), keep_better);

    // Among the best solutions, the defaults choose.
    let has_defaults = model.variables.iter().any(|own| own.default.is_some());
    if outcome.is_ok() && has_defaults {
        let is_best = instance.at_least(-loss.int, -best);
        if honour_defaults(instance, &[is_best], cancel).is_ok() {
            solution = instance.solution();
            best = instance.int_value(loss.int);
        }
    }
    Ok(Some(Completion {
        solution,
        cost: Some(loss.sign * best),
        optimal: outcome.is_ok_and(|least| least.attained),
    }))
}

/// Takes each default that still fits, in the order of the variables. The solver ends on a solution.
fn honour_defaults(
    instance: &mut Instance,
    given: &[Lit],
    cancel: &CancelToken,
) -> Result<(), Stopped> {
    let model = instance.problem.model.clone();
    let mut kept: Vec<_> = given.iter().copied().map(Assumption::untagged).collect();
    for (var, variable) in model.variables.iter_enumerated() {
        let Some(default) = variable.default else {
            continue;
        };
        let lits = instance.assumptions(&Expr::Var(var).between(default, default), &[var]);
        instance.solver.assume(&kept);
        if instance.solver.solve(&lits, cancel)? == Outcome::Found {
            kept.extend(lits.into_iter().map(Assumption::untagged));
        }
    }
    instance.solver.assume(&kept);
    instance.solver.solve(&[], cancel)?;
    Ok(())
}

/// Minimises one loss again and again, under one value at a time.
struct LeastLosses {
    instance: Instance,
    loss: Loss,
    /// The least loss of a solution seen to have the value, from which its own search starts.
    known: PerValue<i64>,
}

impl LeastLosses {
    /// The least loss of a solution, which must have the value if one is given.
    fn least(
        &mut self,
        value: Option<ValueId>,
        floor: i64,
        cancel: &CancelToken,
    ) -> Result<Option<i64>, Stopped> {
        let instance = &mut self.instance;
        let mut assumed = Vec::new();
        if let Some(value) = value {
            assumed.push(Assumption::untagged(instance.value_lit(value)));
        }
        instance.solver.assume(&assumed);
        if instance.solver.solve(&[], cancel)? != Outcome::Found {
            return Ok(None);
        }

        let Loss { int, tolerance, .. } = self.loss;
        let first = instance.int_value(int);
        for used in instance.problem.model.values_in(&instance.solution()) {
            self.known[used] = self.known[used].min(first);
        }
        let best = value.map_or(first, |value| self.known[value]);
        let minimisation = Minimisation {
            int,
            lower_bound: floor,
            best,
            tolerance,
        };
        let least = instance.minimise(minimisation, cancel.into(), |_, _| ())?;
        Ok(Some(least.bound))
    }
}

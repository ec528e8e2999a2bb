//! Finishing a configuration: by the model's defaults, or at the best cost by branch and bound.

use super::advisor::Advisor;
use super::catalogue::Pick;
use super::decision::Decision;
use super::weighed::Weighed;
use crate::base::{CancelToken, Stopped};
use crate::engine::catalogue::Selected;
use crate::engine::totals::has_long_sum;
use crate::engine::totals::uncompiled::Uncompiled;
use crate::engine::{Assumption, Instance, Int, Lit, Minimisation, Outcome};
use crate::model::{Expr, Objective, Solution};

pub struct Completion {
    pub solution: Solution,
    /// The value of the objective's expression.
    pub cost: Option<i64>,
    /// False if the search was stopped before it had proved that there is no better one.
    pub optimal: bool,
}

/// An objective, lowered to an integer that is to be minimised.
pub(super) struct Loss {
    pub int: Int,
    /// The objective's value is this times the integer's.
    pub sign: i64,
    /// How far from the true least value a search may stop.
    pub tolerance: i64,
}

impl Loss {
    /// It also requires the objective to have a value.
    pub fn lower(instance: &mut Instance, objective: &Objective) -> Loss {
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
        if let Some(shortlist) = self.book.shortlist(decisions) {
            match shortlist.complete(objective, cancel)? {
                Selected::Solutions(Pick { solution, cost }) => {
                    let optimal = true;
                    return Ok(Some(Completion {
                        solution,
                        cost,
                        optimal,
                    }));
                }
                Selected::Nothing => return Ok(None),
                Selected::Declined => {}
            }
        }

        if let Some(weighed) = self.book.weighed(decisions, objective, cancel)? {
            return self.complete_by_weights(weighed, decisions, cancel);
        }

        if let Some(completion) = self.complete_by_cores(decisions, objective, cancel)? {
            return Ok(Some(completion));
        }

        let mut instance = self.under(decisions, cancel)?;
        match objective {
            Some(objective) => optimum(&mut instance, objective, cancel),
            None => by_defaults(&mut instance, cancel),
        }
    }

    /// For a model with a long total that does not compile, and has no defaults to honour: the
    /// optimum without the limits, if that keeps them. With no objective, the first total is least.
    pub(super) fn complete_by_cores(
        &self,
        decisions: &[Decision],
        objective: Option<&Objective>,
        cancel: &CancelToken,
    ) -> Result<Option<Completion>, Stopped> {
        let mut variables = self.book.model().variables.iter();
        let is_priced = self.book.rules.iter().any(|rule| has_long_sum(rule));
        if !is_priced || variables.any(|own| own.default.is_some()) {
            return Ok(None);
        }
        let Some(rules) = Uncompiled::new(&self.book.problem, &self.book.rules, cancel)? else {
            return Ok(None);
        };
        let Some(rules) = rules.under(decisions.iter().map(|own| &own.rule), cancel)? else {
            return Ok(None);
        };
        let sum = match objective {
            Some(objective) => rules.sum(&objective.expr),
            None => rules.totals.first().map(|(_, total)| total.clone()),
        };
        let Some(sum) = sum else {
            return Ok(None);
        };

        let maximizes = objective.is_some_and(|own| own.maximize);
        let loss = if maximizes {
            sum.negated()
        } else {
            sum.clone()
        };
        let best = rules.cheapest(&loss, cancel)?;
        Ok(best
            .filter(|best| rules.allows(best))
            .map(|best| Completion {
                solution: rules.solution(&best),
                cost: objective.map(|_| sum.of(&best)),
                optimal: true,
            }))
    }

    fn complete_by_weights(
        &self,
        weighed: Weighed,
        decisions: &[Decision],
        cancel: &CancelToken,
    ) -> Result<Option<Completion>, Stopped> {
        let has_islands = weighed.has_islands();
        let Some(mut finish) = weighed.finish(cancel)? else {
            return Ok(None);
        };

        // With every listed variable held, the solver has only the islands left to do.
        if has_islands {
            let mut instance = self.under(decisions, cancel)?;
            for value in self.book.model().values_in(&finish.solution) {
                let lit = instance.value_lit(value);
                instance.solver.add_clause([lit]);
            }
            finish.solution = by_defaults(&mut instance, cancel)?.ok_or(Stopped)?.solution;
        }
        Ok(Some(Completion {
            solution: finish.solution,
            cost: finish.cost,
            optimal: finish.optimal,
        }))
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

//! Completions, best totals and varied solutions of a model with totals, from its [`Space`].

use std::sync::Arc;

use super::decision::{Decision, rules_of};
use crate::base::random::{RngExt, seeded};
use crate::base::{CancelToken, Stopped};
use crate::engine::totals::{self, Space, Sum, Values, Weighted};
use crate::engine::{Problem, Solution};
use crate::model::{Constraint, Expr, Model, Objective, PerValue, ValueId};

/// `None` unless something here calls for weights, and they can take it all.
pub fn space(
    problem: &Problem,
    rules: &[Arc<Constraint>],
    decided: &[Arc<Constraint>],
    objective: Option<&Objective>,
    cancel: &CancelToken,
) -> Result<Option<Space>, Stopped> {
    let is_wanted = objective.is_some_and(|own| totals::is_long(&own.expr))
        || totals::are_wanted(&problem.model, rules.iter().chain(decided));
    if !is_wanted {
        return Ok(None);
    }
    any_space(problem, rules, decided, cancel)
}

/// `None` unless weights can take it all.
pub fn any_space(
    problem: &Problem,
    rules: &[Arc<Constraint>],
    decided: &[Arc<Constraint>],
    cancel: &CancelToken,
) -> Result<Option<Space>, Stopped> {
    match Weighted::of(problem, rules, cancel)? {
        Some(weighted) => Space::new(&weighted, decided, cancel),
        None => Ok(None),
    }
}

/// What is least in the best solutions. `None` if the objective is no sum over values.
pub fn loss(space: &Space, objective: &Objective) -> Option<Sum> {
    let sum = space.sum(&objective.expr)?;
    Some(if objective.maximize {
        sum.negated()
    } else {
        sum
    })
}

/// A space, and what is to be minimised in it.
pub struct Weighed {
    model: Arc<Model>,
    space: Space,
    loss: Option<Sum>,
    /// The objective's value is this times the loss.
    sign: i64,
}

/// A solution, but for the variables of islands.
pub struct Finish {
    pub solution: Solution,
    pub cost: Option<i64>,
    /// False if the search was stopped before it had proved that there is no better one.
    pub optimal: bool,
}

impl Weighed {
    /// `None` if there is no such [`space`], or the objective is no sum over values.
    pub fn new(
        problem: &Problem,
        rules: &[Arc<Constraint>],
        decisions: &[Decision],
        objective: Option<&Objective>,
        cancel: &CancelToken,
    ) -> Result<Option<Weighed>, Stopped> {
        let Some(space) = space(problem, rules, &rules_of(decisions), objective, cancel)? else {
            return Ok(None);
        };
        let mut weighed = Weighed {
            model: problem.model.clone(),
            space,
            loss: None,
            sign: 1,
        };
        if let Some(objective) = objective {
            let Some(loss) = loss(&weighed.space, objective) else {
                return Ok(None);
            };
            weighed.loss = Some(loss);
            weighed.sign = if objective.maximize { -1 } else { 1 };
        }
        Ok(Some(weighed))
    }

    pub fn has_islands(&self) -> bool {
        self.space.has_islands()
    }

    /// Among the best solutions, the defaults choose. `None` if there is no solution.
    pub fn finish(mut self, cancel: &CancelToken) -> Result<Option<Finish>, Stopped> {
        let mut best = None;
        let mut optimal = true;
        if let Some(loss) = &self.loss {
            optimal = self.space.minimise(loss, &mut best, cancel).is_ok();
            match &best {
                Some(values) => self.space.limit(loss, loss.over(values)),
                None if optimal => return Ok(None),
                None => return Err(Stopped),
            }
        }

        if optimal {
            match self.by_defaults(best.clone(), cancel) {
                Ok(chosen) => best = chosen,
                Err(stopped) if best.is_none() => return Err(stopped),
                Err(Stopped) => {}
            }
        }
        Ok(best.map(|values| Finish {
            solution: self.space.solution(&values),
            cost: self.loss.map(|loss| self.sign * loss.over(&values)),
            optimal,
        }))
    }

    /// Takes each default that still fits, in the order of the variables.
    fn by_defaults(
        &mut self,
        known: Option<Values>,
        cancel: &CancelToken,
    ) -> Result<Option<Values>, Stopped> {
        let mut wishes = Vec::new();
        for (var, variable) in self.model.variables.iter_enumerated() {
            let Some(default) = variable.default else {
                continue;
            };
            match self.model.value_id(var, default) {
                Some(value) => wishes.push(value),
                None => {
                    if let Some(total) = self.space.sum(&Expr::Var(var)) {
                        self.space.prefer_total(&total, default, &wishes, cancel)?;
                    }
                }
            }
        }
        if known.is_some() && self.model.variables.iter().all(|own| own.default.is_none()) {
            return Ok(known);
        }
        self.space.granting(&wishes, cancel)
    }

    /// `found` hears the best cost with each of the values that is in a solution.
    pub fn best_with(
        &self,
        values: &[ValueId],
        cancel: &CancelToken,
        mut found: impl FnMut(ValueId, i64),
    ) -> Result<(), Stopped> {
        let Some(loss) = &self.loss else {
            return Ok(());
        };
        let report = |value, least| found(value, self.sign * least);
        self.space.least_with_each(loss, values, cancel, report)
    }

    /// Up to `count` solutions, each with the values that those before it used least. There must be
    /// no islands.
    pub fn varied(&self, count: usize, cancel: &CancelToken) -> Result<Vec<Solution>, Stopped> {
        let mut uses: PerValue<u32> = vec![0; self.model.value_count()].into();
        let mut random = seeded(0, 0);
        let mut chosen = Vec::<Values>::new();

        while chosen.len() < count {
            cancel.report(chosen.len(), count);
            let chances: PerValue<u32> = uses.iter().map(|_| random.random()).collect();
            let mut wishes: Vec<_> = self.model.values().collect();
            wishes.sort_unstable_by_key(|&value| (uses[value], chances[value], value));

            let mut next = self.space.granting(&wishes, cancel)?;
            if next.as_ref().is_some_and(|own| chosen.contains(own)) {
                next = self.space.another(&chosen, cancel)?;
            }
            let Some(values) = next else {
                break;
            };
            for value in self.model.values_in(&self.space.solution(&values)) {
                uses[value] += 1;
            }
            chosen.push(values);
        }
        Ok(chosen
            .iter()
            .map(|values| self.space.solution(values))
            .collect())
    }
}

//! Finishing a configuration: by the model's defaults, at the best cost, or in several unlike ways.

use super::{Advisor, Decision};
use crate::base::random::{RngExt, seeded};
use crate::base::{CancelToken, Stopped};
use crate::engine::{Instance, Int, Lit, Outcome, Solution, Steering};
use crate::model::{Expr, Objective, ValueId};

/// Candidates drawn for each solution of a varied set. The one farthest from the rest is kept.
const DRAWS: usize = 4;

pub struct Completion {
    pub solution: Solution,
    /// The value of the objective's expression.
    pub cost: Option<i64>,
    /// False if the search was stopped before it had proved that there is no better one.
    pub optimal: bool,
}

/// The objective as an integer to minimise, and the sign that gives its value back.
fn cost_of(instance: &mut Instance, objective: &Objective) -> (Int, i64) {
    let (int, defined) = instance.int(&objective.expr);
    instance.solver.add_clause([defined]);
    if objective.maximize {
        (-int, -1)
    } else {
        (int, 1)
    }
}

fn tolerance(instance: &Instance, objective: &Objective) -> i64 {
    if let Expr::Var(var) = objective.expr {
        instance.problem.model.domain(var).tolerance()
    } else {
        0
    }
}

/// Takes each default that still fits, in the order of the variables. The solver ends on a solution.
fn honour_defaults(
    instance: &mut Instance,
    mut kept: Vec<(Lit, usize)>,
    cancel: &CancelToken,
) -> Result<(), Stopped> {
    let model = instance.problem.model.clone();
    for (var, default) in model
        .vars()
        .filter_map(|var| Some((var, model.variables[var].default?)))
    {
        let lits = instance.assumptions(&Expr::Var(var).between(default, default), &[var]);
        instance.solver.assume(&kept);
        if instance.solver.solve(&lits, cancel)? == Outcome::Found {
            kept.extend(lits.into_iter().map(|lit| (lit, 0)));
        }
    }
    instance.solver.assume(&kept);
    instance.solver.solve(&[], cancel).map(drop)
}

impl Advisor {
    fn under(&self, decisions: &[Decision], cancel: &CancelToken) -> Result<Instance, Stopped> {
        self.fresh(cancel)?.lowering(cancel, |instance| {
            for decision in decisions {
                instance.add(&decision.rule.expr);
            }
        })
    }

    /// If it is stopped while optimising, it returns the best that it has found.
    pub fn complete(
        &self,
        decisions: &[Decision],
        objective: Option<&Objective>,
        cancel: &CancelToken,
    ) -> Result<Option<Completion>, Stopped> {
        let mut instance = self.under(decisions, cancel)?;
        let model = self.book.model();
        let cost = objective.map(|objective| (objective, cost_of(&mut instance, objective)));
        if instance.solver.solve(&[], cancel)? != Outcome::Found {
            return Ok(None);
        }
        let Some((objective, (int, sign))) = cost else {
            honour_defaults(&mut instance, Vec::new(), cancel)?;
            return Ok(Some(Completion {
                solution: instance.solution(),
                cost: None,
                optimal: true,
            }));
        };
        let mut solution = instance.solution();
        let mut best = instance.int_value(int);
        let outcome = instance.minimise(
            int,
            (i64::MIN, best),
            tolerance(&instance, objective),
            cancel.into(),
            |better, value| {
                cancel.note(|| format!("best so far {}", objective.cost(model, sign * value)));
                solution = better;
                best = value;
            },
        );
        if outcome.is_ok()
            && model
                .variables
                .iter()
                .any(|variable| variable.default.is_some())
        {
            let at_best = instance.at_least(-int, -best);
            if honour_defaults(&mut instance, vec![(at_best, 0)], cancel).is_ok() {
                solution = instance.solution();
                best = instance.int_value(int);
            }
        }
        Ok(Some(Completion {
            solution,
            cost: Some(sign * best),
            optimal: outcome.is_ok_and(|least| least.attained),
        }))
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
        let model = self.book.model();
        let (int, sign) = cost_of(&mut instance, objective);
        let mut known = vec![None; model.value_count()];
        let mut floor = i64::MIN;
        let tolerance = tolerance(&instance, objective);
        for value in [None].into_iter().chain(values.iter().copied().map(Some)) {
            let mut note = |solution: Solution, cost: i64| {
                let used = model
                    .vars()
                    .filter_map(|var| model.value_id(var, solution[var]));
                for value in used {
                    known[value] = Some(known[value].map_or(cost, |known: i64| known.min(cost)));
                }
            };
            let assumed = value.map(|value| (instance.value_lit(value), 0));
            instance.solver.assume(assumed.as_slice());
            if instance.solver.solve(&[], cancel)? != Outcome::Found {
                continue;
            }
            let first = instance.int_value(int);
            note(instance.solution(), first);
            let best = value.and_then(|value| known[value]).unwrap_or(first);
            let least = instance
                .minimise(int, (floor, best), tolerance, cancel.into(), |_, _| ())?
                .bound;
            match value {
                Some(value) => found(value, sign * least),
                None => floor = least,
            }
        }
        Ok(())
    }

    /// Up to `count` solutions, each steered toward the values that those before it used least.
    pub fn varied(
        &self,
        decisions: &[Decision],
        count: usize,
        cancel: &CancelToken,
    ) -> Result<Vec<Solution>, Stopped> {
        let mut instance = self.under(decisions, cancel)?;
        let model = self.book.model();
        let mut random = seeded(0, 0);
        let lits = instance.all_value_lits();
        let mut uses = vec![0u32; model.value_count()];
        let mut chosen = Vec::<Solution>::new();
        while chosen.len() < count {
            cancel.report(chosen.len(), count);
            let mut drawn = Vec::new();
            for _ in 0..DRAWS {
                let mut order: Vec<_> = (0..lits.len())
                    .map(|value| (uses[value], random.random::<u32>(), lits[value]))
                    .collect();
                order.sort_unstable();
                let wanted: Vec<_> = order.into_iter().map(|(_, _, lit)| lit).collect();
                if instance
                    .solver
                    .steer(&[], Steering::new(&wanted, 50), cancel)?
                    != Outcome::Found
                {
                    return Ok(chosen);
                }
                drawn.push(instance.solution());
            }
            let apart =
                |a: &Solution, b: &Solution| a.iter().zip(b).filter(|(a, b)| a != b).count();
            let Some(best) = drawn
                .into_iter()
                .max_by_key(|own| chosen.iter().map(|other| apart(own, other)).min())
            else {
                break;
            };
            for value in model
                .vars()
                .filter_map(|var| model.value_id(var, best[var]))
            {
                uses[value] += 1;
            }
            instance.add(&Expr::any(
                model
                    .vars()
                    .map(|var| Expr::Var(var).between(best[var], best[var]).negated()),
            ));
            chosen.push(best);
        }
        Ok(chosen)
    }
}

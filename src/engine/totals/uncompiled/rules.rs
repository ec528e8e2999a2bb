//! The rules of a model with totals in a learning solver, less the totals themselves.

use std::sync::Arc;

use super::cores::Cores;
use crate::base::{CancelToken, Stopped};
use crate::engine::count::cubes::conjuncts;
use crate::engine::totals::reading::{Plan, Reader};
use crate::engine::totals::sum::{Limit, Sum, UNBOUNDED};
use crate::engine::tuning::{MOST_LIMITS, MOST_RANGED, MOST_WEIGHTS};
use crate::engine::{Instance, Problem, Solution};
use crate::model::domain::ranges_contain;
use crate::model::{Constraint, Expr, PerVar, ValueId, VarId};

/// The value of each listed variable in a solution.
pub type Assignment = PerVar<Option<ValueId>>;

#[derive(Clone)]
pub struct Uncompiled {
    reader: Arc<Reader>,
    /// How many variables the model itself has. The reader's may have more.
    variable_count: usize,
    /// Before any search.
    pub(super) instance: Instance,
    /// The instance's rules, by each variable in them.
    rules_on: PerVar<Vec<Arc<Constraint>>>,
    pub(super) limits: Vec<Limit>,
    pub totals: Vec<(VarId, Sum)>,
}

/// Of a solver that stands on a solution.
pub(super) fn assignment(instance: &Instance) -> Assignment {
    let model = &instance.problem.model;
    let value = |var| model.value_id(var, instance.value_of(var));
    model.vars().map(value).collect()
}

impl Sum {
    pub fn of(&self, assignment: &Assignment) -> i64 {
        let weights = assignment
            .iter()
            .flatten()
            .map(|&value| self.weights[value]);
        self.constant + weights.sum::<i64>()
    }
}

impl Uncompiled {
    /// `None` unless every ranged variable is a total.
    pub fn new(
        problem: &Problem,
        rules: &[Arc<Constraint>],
        cancel: &CancelToken,
    ) -> Result<Option<Uncompiled>, Stopped> {
        let ranged = problem.model.ranged().len();
        if ranged == 0
            || ranged > MOST_RANGED
            || ranged * problem.model.value_count() > MOST_WEIGHTS
        {
            return Ok(None);
        }
        let plan = Plan::new(&problem.model, rules, cancel)?;
        let model = plan.reader.model.clone();
        let totals = plan.totals();
        if totals.len() < ranged || plan.limits.len() > MOST_LIMITS {
            return Ok(None);
        }

        let instance =
            Instance::empty(&problem.for_model(&model)).lowering(cancel, |instance| {
                for var in model.vars().filter(|&var| !model.domain(var).is_ranged()) {
                    instance.value_lits(var);
                }
            })?;
        let uncompiled = Uncompiled {
            reader: Arc::new(plan.reader),
            variable_count: problem.model.variables.len(),
            rules_on: vec![Vec::new(); model.variables.len()].into(),
            limits: plan.limits,
            instance,
            totals,
        };
        let wide = plan
            .wide
            .into_iter()
            .map(|rule| Arc::new(Constraint::new("", rule)));
        Ok(Some(
            uncompiled.with_rules(plan.plain.into_iter().chain(wide), cancel)?,
        ))
    }

    fn with_rules(
        mut self,
        rules: impl Iterator<Item = Arc<Constraint>>,
        cancel: &CancelToken,
    ) -> Result<Uncompiled, Stopped> {
        let rules_on = &mut self.rules_on;
        self.instance = self.instance.lowering(cancel, |instance| {
            for rule in rules {
                instance.add(&rule.expr);
                for &var in &rule.scope {
                    rules_on[var].push(rule.clone());
                }
            }
        })?;
        Ok(self)
    }

    /// The same with the decisions as rules. `None` if one on a total is no limit.
    pub fn under<'a>(
        &self,
        decisions: impl IntoIterator<Item = &'a Arc<Constraint>>,
        cancel: &CancelToken,
    ) -> Result<Option<Uncompiled>, Stopped> {
        let mut decided = self.clone();
        let mut plain = Vec::new();
        for rule in decisions.into_iter().flat_map(|own| conjuncts(&own.expr)) {
            if self.reader.is_plain(&rule) {
                plain.push(rule);
                continue;
            }
            let Some(reading) = self.reader.limits(&rule) else {
                return Ok(None);
            };
            decided.limits.extend(reading.limits);
            plain.extend(reading.plain);
        }
        let plain = plain
            .into_iter()
            .map(|rule| Arc::new(Constraint::new("", rule)));
        Ok(Some(decided.with_rules(plain, cancel)?))
    }

    /// `None` unless the term is a sum over values.
    pub fn sum(&self, term: &Expr) -> Option<Sum> {
        self.reader.linear(term)?.to_sum(&self.reader.model)
    }

    /// A solution with the least sum if there were no limits, or `None` if there is none at all.
    pub fn cheapest(&self, sum: &Sum, cancel: &CancelToken) -> Result<Option<Assignment>, Stopped> {
        let mut cores = Cores::new(self.instance.clone(), sum);
        let has_solution = cores.minimise(UNBOUNDED, cancel)?;
        Ok(has_solution.then(|| assignment(&cores.instance)))
    }

    /// The most that the limits on this very sum let it be.
    pub fn ceiling(&self, sum: &Sum) -> Option<i64> {
        let own = self
            .limits
            .iter()
            .filter(|limit| limit.sum.weights == sum.weights);
        let ends = own.filter_map(|limit| Some(limit.allowed.last()?.1 - limit.sum.constant));
        Some(ends.min()? + sum.constant)
    }

    /// Whether a solution of the rules keeps the limits.
    pub fn allows(&self, assignment: &Assignment) -> bool {
        let mut limits = self.limits.iter();
        limits.all(|limit| ranges_contain(&limit.allowed, limit.sum.of(assignment)))
    }

    /// Whether the rules on one variable hold.
    pub(super) fn hold_at(&self, var: VarId, assignment: &Assignment) -> bool {
        let model = &self.reader.model;
        let value_of = |var: VarId| assignment[var].map_or(0, |value| model.value(value));
        self.rules_on[var]
            .iter()
            .all(|rule| model.holds(&rule.expr, &value_of))
    }

    pub fn solution(&self, assignment: &Assignment) -> Solution {
        let number =
            |value: &Option<ValueId>| value.map_or(0, |value| self.reader.model.value(value));
        let mut solution: Solution = assignment.iter().map(number).collect();
        for (var, sum) in &self.totals {
            solution[*var] = sum.of(assignment);
        }
        solution.truncate(self.variable_count);
        solution
    }
}

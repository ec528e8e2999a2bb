//! The learning solver that the provers of `gic` share, with the premises as its assumptions.

use std::sync::Arc;

use crate::base::{CancelToken, Stopped};
use crate::engine::schedule::tuning::SPARE_LITERALS;
use crate::engine::{Assumption, Instance, Lit, Problem, Solution};
use crate::level::premise::Premise;
use crate::model::{Constraint, PerValue, ValueId};

/// A premise, and the literals that impose it.
struct Assumed {
    rule: Arc<Constraint>,
    lits: Vec<Lit>,
}

pub struct SharedSolver {
    pub instance: Instance,
    /// The instance as it was before any search or assumption.
    pristine: Instance,
    lits: PerValue<Lit>,
    assumed: Vec<Assumed>,
    /// How often it has started afresh. Only the literals of values outlive that.
    generation: u64,
    searches_of_earlier_generations: u64,
}

impl SharedSolver {
    pub fn new(
        problem: &Problem,
        rules: &[Arc<Constraint>],
        cancel: &CancelToken,
    ) -> Result<Self, Stopped> {
        let mut pristine = Instance::build(problem, rules.iter().map(|rule| &rule.expr), cancel)?;
        Ok(SharedSolver {
            lits: pristine.all_value_lits(),
            instance: pristine.clone(),
            pristine,
            assumed: Vec::new(),
            generation: 0,
            searches_of_earlier_generations: 0,
        })
    }

    pub fn pristine(&self) -> &Instance {
        &self.pristine
    }

    #[inline]
    pub fn lit(&self, value: ValueId) -> Lit {
        self.lits[value]
    }

    /// Whether propagation has ruled the value out.
    #[inline]
    pub fn is_false(&self, value: ValueId) -> bool {
        self.instance.solver.is_true(!self.lits[value])
    }

    pub fn generation(&self) -> u64 {
        self.generation
    }

    pub fn work(&self) -> u64 {
        self.instance.solver.work()
    }

    pub fn searches(&self) -> u64 {
        self.searches_of_earlier_generations + self.instance.solver.searches
    }

    /// Makes the premises the solver's assumptions, and lowers those that are new.
    pub fn assume(&mut self, premises: &[Premise]) {
        if self.instance.solver.lit_count() > self.pristine.solver.lit_count() + SPARE_LITERALS {
            self.start_afresh();
        }
        // Reversed, so that premises that keep their order come off its end.
        let mut earlier = std::mem::take(&mut self.assumed);
        earlier.reverse();

        let mut assumptions = Vec::new();
        for Premise { tag, rule, .. } in premises {
            let known = earlier.iter().rposition(|own| Arc::ptr_eq(&own.rule, rule));
            let assumed = match known {
                Some(at) => earlier.remove(at),
                None => Assumed {
                    rule: rule.clone(),
                    lits: self.instance.assumptions(&rule.expr, &rule.scope),
                },
            };
            assumptions.extend(assumed.lits.iter().map(|&lit| Assumption::new(lit, *tag)));
            self.assumed.push(assumed);
        }
        self.instance.solver.assume(&assumptions);
    }

    fn start_afresh(&mut self) {
        self.searches_of_earlier_generations += self.instance.solver.searches;
        self.instance = self.pristine.clone();
        self.assumed.clear();
        self.generation += 1;
    }

    /// The solution just found, read straight from the literals if every variable has some.
    pub fn solution(&self) -> Solution {
        let model = &self.instance.problem.model;
        if !model.ranged().is_empty() {
            return self.instance.solution();
        }
        model
            .values()
            .filter(|&value| self.instance.solver.is_true(self.lits[value]))
            .map(|value| model.value(value))
            .collect()
    }
}

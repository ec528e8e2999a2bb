//! Settles a step on a model with totals or other ranged variables, by passes over a circuit of the
//! rest. See [`totals`].

use std::sync::Arc;

use crate::engine::Budget;
use crate::engine::schedule::{Bid, Prover, Turn};
use crate::engine::totals::{self, Closure, Space, Weighted};
use crate::level::global::step::{GicProver, Step};
use crate::level::reason::{Halt, Reason};
use crate::model::ValueSet;

pub fn prover() -> Box<GicProver> {
    Box::new(Weighing::default())
}

#[derive(Default)]
struct Weighing {
    /// Whether the model's own rules call for weights. A posted rule may, even if they do not.
    is_wanted_by_model: Option<bool>,
    weighted: Compiled,
    /// Whether it has had its turn in this step.
    has_tried: bool,
}

#[derive(Default)]
enum Compiled {
    #[default]
    NotYet,
    Done(Arc<Weighted>),
    Unsuited,
}

impl Prover<Step<'_>> for Weighing {
    fn begin(&mut self) {
        self.has_tried = false;
    }

    fn bid(&self, step: &Step) -> Bid {
        let has_only_choices = || step.premises.iter().all(|own| own.forbids.is_some());
        let is_unwanted = self.is_wanted_by_model == Some(false) && has_only_choices();
        if self.has_tried || is_unwanted || matches!(self.weighted, Compiled::Unsuited) {
            Bid::Pass
        } else {
            Bid::First
        }
    }

    fn prove(&mut self, step: &mut Step, budget: Budget) -> Result<Turn, Halt> {
        self.has_tried = true;
        let (problem, rules) = (&step.toolkit.problem, step.toolkit.constraints());
        let decided = || step.premises.iter().map(|premise| &premise.rule);
        let by_model = || totals::are_wanted(&problem.model, rules);
        let is_wanted_by_model = *self.is_wanted_by_model.get_or_insert_with(by_model);
        if !is_wanted_by_model && !totals::are_wanted(&problem.model, decided()) {
            return Ok(Turn::default());
        }

        if let Compiled::NotYet = self.weighted {
            let weighted = Weighted::of(problem, rules, budget.cancel)?;
            self.weighted = weighted.map_or(Compiled::Unsuited, Compiled::Done);
        }
        if let Compiled::Done(weighted) = &self.weighted
            && let Some(space) = Space::new(weighted, decided(), budget.cancel)?
        {
            let closure = space.closure(budget.cancel)?;
            settle(step, closure.ok_or(Halt::Wipeout(Reason::AnyDecision))?)?;
        }
        Ok(Turn::default())
    }
}

fn settle(step: &mut Step, closure: Closure) -> Result<(), Halt> {
    let viable = ValueSet::of(step.store.model.value_count(), closure.values);
    step.store.narrow_to(&viable, &closure.extents)?;
    step.doubted.settle_all();
    step.doubted_bounds.clear();
    step.is_satisfiable = true;
    Ok(())
}

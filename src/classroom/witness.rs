//! How the GIC and restoration algorithms learn whether a value belongs to a solution. The engine
//! stands in for the papers' search procedure.

use std::rc::Rc;

use super::tracer::Tracer;
use crate::base::{CancelToken, Stopped, TagSet};
use crate::configurator::{Decision, Rulebook};
use crate::engine::{Assumption, Instance, Outcome};
use crate::model::{Model, ValueId};

/// A solution's listed values. It proves each of them viable.
pub type Witness = Rc<[ValueId]>;

pub enum Verdict {
    Viable(Witness),
    /// The positions of decisions that together forbid the value.
    Refuted(TagSet),
}

pub struct WitnessFinder {
    instance: Instance,
}

impl WitnessFinder {
    pub fn new(book: &Rulebook, cancel: &CancelToken) -> Result<WitnessFinder, Stopped> {
        let rules = book.rules.iter().map(|rule| &rule.expr);
        let instance = Instance::build(&book.problem, rules, cancel)?;
        Ok(WitnessFinder { instance })
    }

    /// Looks for a solution with `value` under the decisions, and counts that as one search.
    pub fn search(
        &mut self,
        decisions: &[Decision],
        value: ValueId,
        tracer: &mut Tracer,
    ) -> Result<Verdict, Stopped> {
        let instance = &mut self.instance;

        let mut assumptions = Vec::new();
        for (position, decision) in decisions.iter().enumerate() {
            for lit in instance.assumptions(&decision.rule.expr, &decision.rule.scope) {
                assumptions.push(Assumption::new(lit, position));
            }
        }
        let goal = instance.value_lit(value);
        instance.solver.assume(&assumptions);

        tracer.counters.searches += 1;
        if let Outcome::Refuted(reason) = instance.solver.solve(&[goal], &tracer.cancel)? {
            return Ok(Verdict::Refuted(reason));
        }

        let model = &instance.problem.model;
        let values = model
            .vars()
            .filter_map(|var| model.value_id(var, instance.value_of(var)));
        Ok(Verdict::Viable(values.collect()))
    }
}

/// The values that a decision rules out with no search. `None` unless it is on one listed variable.
pub fn directly_forbidden(model: &Model, decision: &Decision) -> Option<Vec<ValueId>> {
    let [var] = decision.rule.scope[..] else {
        return None;
    };
    model.forbidden(&decision.rule.expr, var)
}

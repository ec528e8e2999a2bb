//! Conjoins the posted rules into a circuit that is at hand, which then answers as before.

use std::sync::Arc;

use crate::engine::Budget;
use crate::engine::schedule::{Bid, Prover, Turn};
use crate::level::global::step::{GicProver, Step};
use crate::level::premise::Premise;
use crate::level::reason::Halt;
use crate::model::Constraint;

pub fn prover() -> Box<GicProver> {
    Box::new(Conjunction::default())
}

#[derive(Default)]
struct Conjunction {
    /// The standing rules that were too large to go in. They are not tried again.
    refused: Vec<Arc<Constraint>>,
}

impl Conjunction {
    /// The posted rules that the nearest circuit lacks, and might take.
    fn candidates(&self, step: &Step) -> Vec<Premise> {
        let Some(nearest) = step.toolkit.circuits.nearest(step.premises) else {
            return Vec::new();
        };
        let was_refused = |own: &Premise| {
            let mut refused = self.refused.iter();
            refused.any(|rule| Arc::ptr_eq(rule, &own.rule))
        };
        let lacking = nearest.lacking(step.premises);
        lacking.filter(|own| !was_refused(own)).cloned().collect()
    }
}

impl Prover<Step<'_>> for Conjunction {
    fn bid(&self, step: &Step) -> Bid {
        if self.candidates(step).is_empty() {
            Bid::Pass
        } else {
            Bid::First
        }
    }

    fn prove(&mut self, step: &mut Step, budget: Budget) -> Result<Turn, Halt> {
        let premises = step.premises;
        self.refused
            .retain(|rule| premises.iter().any(|own| Arc::ptr_eq(&own.rule, rule)));

        let circuits = &step.toolkit.circuits;
        let nearest = circuits.nearest(premises).ok_or(Halt::Stopped)?;
        let mut under = premises.to_vec();
        under.retain(|premise| nearest.includes(premise));

        let mut grown = None;
        for premise in self.candidates(step) {
            let so_far = grown.as_ref().unwrap_or(nearest.circuit.circuit());
            let (model, rule) = (&step.store.model, &premise.rule.expr);
            match so_far.conjoined(model, rule, circuits.room_to_grow(), budget.cancel)? {
                Some(circuit) => {
                    grown = Some(circuit);
                    under.push(premise);
                }
                None => self.refused.push(premise.rule),
            }
        }

        if let Some(circuit) = grown {
            step.settle_by(circuit, &under)?;
        }
        Ok(Turn::default())
    }
}

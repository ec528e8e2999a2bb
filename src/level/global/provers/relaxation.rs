//! Uses a circuit that lacks some posted rules, so that search pays only for their variables.
//!
//! What the circuit rules out is in no solution. And a witness shows values that keep the lacking
//! rules, so every solution of the circuit that agrees with it on their variables is a witness too.

use crate::engine::Budget;
use crate::engine::schedule::{Bid, Prover, Turn};
use crate::level::global::step::{GicProver, Step};
use crate::level::reason::{Halt, Reason};
use crate::model::{ValueId, VarId};

pub fn prover() -> Box<GicProver> {
    Box::new(Relaxation::default())
}

#[derive(Default)]
struct Relaxation {
    /// How many witnesses had been found at its last turn in this step.
    witnesses_seen: Option<u64>,
}

impl Prover<Step<'_>> for Relaxation {
    fn begin(&mut self) {
        self.witnesses_seen = None;
    }

    fn bid(&self, step: &Step) -> Bid {
        let has_news = self.witnesses_seen != Some(step.toolkit.solutions.added());
        let has_circuit = || step.toolkit.circuits.nearest(step.premises).is_some();
        if has_news && !step.doubted.is_empty() && has_circuit() {
            Bid::First
        } else {
            Bid::Pass
        }
    }

    fn prove(&mut self, step: &mut Step, _: Budget) -> Result<Turn, Halt> {
        if self.witnesses_seen.is_none() {
            remove_what_the_circuit_lacks(step)?;
        } else {
            spread_latest_witness(step)?;
        }
        self.witnesses_seen = Some(step.toolkit.solutions.added());
        Ok(Turn::default())
    }
}

fn remove_what_the_circuit_lacks(step: &mut Step) -> Result<(), Halt> {
    let allowed = step.allowed_values();
    let nearest = step.toolkit.circuits.nearest_mut(step.premises);
    let Some(possible) = nearest.ok_or(Halt::Stopped)?.circuit.viable(&allowed) else {
        return Err(Halt::Wipeout(Reason::AnyDecision));
    };
    let impossible: Vec<ValueId> = step.doubted.values().without(possible).collect();
    for value in impossible {
        step.refute(value, Reason::AnyDecision)?;
    }
    Ok(())
}

fn spread_latest_witness(step: &mut Step) -> Result<(), Halt> {
    let mut allowed = step.allowed_values();
    let model = &step.store.model;
    let witness = step.toolkit.solutions.latest().ok_or(Halt::Stopped)?;
    let nearest = step.toolkit.circuits.nearest_mut(step.premises);
    let nearest = nearest.ok_or(Halt::Stopped)?;

    let lacking = nearest.lacking(step.premises);
    let held: Vec<VarId> = lacking.flat_map(|own| own.rule.scope.clone()).collect();
    for value in held.into_iter().flat_map(|var| model.value_ids(var)) {
        if model.value(value) != witness[model.owner(value)] {
            allowed.remove(value);
        }
    }
    if let Some(proved) = nearest.circuit.viable(&allowed) {
        step.doubted.settle_if(|value| proved.contains(value));
    }
    Ok(())
}

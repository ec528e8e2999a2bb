//! A solution none of whose changes could be left out, though another may have fewer. The solver
//! decides the wishes before anything else, in one order, and so grants each that fits with those
//! before it (Giunchiglia and Maratea, "Solving optimization problems with DLL", 2006).

use super::ranking::{Ranking, Sought, Tier};
use crate::base::Stopped;
use crate::engine::{Budget, Instance, Outcome, Steering};

/// Only the listed variables count.
pub fn greedily(
    mut instance: Instance,
    ranking: &Ranking,
    budget: Budget,
) -> Result<Sought, Stopped> {
    let model = instance.model();
    let mut wished = Vec::new();
    for (var, value) in Tier::ALL.into_iter().flat_map(|tier| ranking.of_tier(tier)) {
        if let Some(value) = model.value_id(var, value) {
            wished.push(instance.value_lit(value));
        }
    }

    let steering = Steering::new(&wished, usize::MAX);
    let outcome = instance.solver.steer(&[], steering, budget)?;
    Ok(Sought::of(outcome, &instance))
}

impl Sought {
    /// What a search on this instance has just come to.
    pub fn of(outcome: Outcome, instance: &Instance) -> Sought {
        match outcome {
            Outcome::Found => Sought::Found(instance.solution()),
            Outcome::Refuted(_) => Sought::Nothing,
            Outcome::Unknown => Sought::Unknown,
        }
    }
}

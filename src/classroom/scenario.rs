//! Runs of random decisions, which stand in for a user in demonstrations and experiments.

use crate::base::random::{pick, seeded};
use crate::base::{CancelToken, Stopped};
use crate::configurator::{Decision, DecisionId, Rulebook, rules_of};
use crate::level::{Consistency, Maintainer};

/// The product's own `gic`.
pub fn gic_maintainer(book: &Rulebook) -> Maintainer {
    Maintainer::new(&book.problem, &book.rules, &Consistency::gic())
}

/// Sets a random open variable to a random viable value, until none is open or `count` are set.
pub fn random_run(
    maintainer: &mut Maintainer,
    count: usize,
    seed: u64,
    cancel: &CancelToken,
) -> Result<Vec<Decision>, Stopped> {
    let model = maintainer.store().model.clone();
    let mut random = seeded(seed, 0);

    let mut decisions = Vec::new();
    while decisions.len() < count {
        let outcome = maintainer.move_to(&rules_of(&decisions), &cancel.unwatched())?;
        if outcome.is_err() {
            break;
        }

        let store = maintainer.store();
        let open: Vec<_> = model
            .vars()
            .filter(|&var| store.values(var).nth(1).is_some())
            .collect();
        if open.is_empty() {
            break;
        }

        let var = *pick(&mut random, &open);
        let values: Vec<_> = store.values(var).collect();
        let value = *pick(&mut random, &values);
        let id = DecisionId::new(decisions.len() as u64 + 1);
        decisions.push(Decision::set(id, var, model.value(value)));
    }
    Ok(decisions)
}

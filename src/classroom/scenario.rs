//! Runs of random decisions, which stand in for a user in demonstrations and experiments.

use crate::base::random::{mix, pick, seeded};
use crate::base::{CancelToken, Stopped};
use crate::configurator::{Decision, DecisionId, Rulebook, rules_of};
use crate::level::{Consistency, Maintainer};

/// The product's own `gic`.
pub fn gic_maintainer(book: &Rulebook) -> Maintainer {
    Maintainer::new(&book.problem, &book.rules, &Consistency::gic())
}

/// The variables among which a random user picks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pool {
    /// Those that have two values or more.
    Open,
    /// Those that no decision has set, even if only one value is left.
    Unassigned,
}

/// The random runs of an experiment.
#[derive(Clone, Copy)]
pub struct Runs {
    pub count: usize,
    pub seed: u64,
    pub pool: Pool,
}

impl Runs {
    /// None has more than `length` decisions.
    pub(super) fn draw(
        self,
        book: &Rulebook,
        length: usize,
        cancel: &CancelToken,
    ) -> Result<Vec<Vec<Decision>>, Stopped> {
        let mut maintainer = gic_maintainer(book);

        let mut runs = Vec::new();
        for number in 0..self.count as u64 {
            let seed = mix(self.seed) ^ number;
            runs.push(run_among(self.pool, &mut maintainer, length, seed, cancel)?);
        }
        Ok(runs)
    }
}

/// Sets a random open variable to a random viable value, until none is open or `count` are set.
pub fn random_run(
    maintainer: &mut Maintainer,
    count: usize,
    seed: u64,
    cancel: &CancelToken,
) -> Result<Vec<Decision>, Stopped> {
    run_among(Pool::Open, maintainer, count, seed, cancel)
}

fn run_among(
    pool: Pool,
    maintainer: &mut Maintainer,
    count: usize,
    seed: u64,
    cancel: &CancelToken,
) -> Result<Vec<Decision>, Stopped> {
    let model = maintainer.store().model.clone();
    let mut random = seeded(seed, 0);

    let mut decisions: Vec<Decision> = Vec::new();
    while decisions.len() < count {
        let outcome = maintainer.move_to(&rules_of(&decisions), &cancel.unwatched())?;
        if outcome.is_err() {
            break;
        }

        let store = maintainer.store();
        let is_in_pool = |var| match pool {
            Pool::Open => store.values(var).nth(1).is_some(),
            Pool::Unassigned => {
                let is_set = decisions.iter().any(|decision| decision.sets(var));
                !is_set && store.values(var).next().is_some()
            }
        };
        let open: Vec<_> = model.vars().filter(|&var| is_in_pool(var)).collect();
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

//! Walks the whole tree of solutions that the premises leave. Where values are hard to prove, few
//! are often left, and their circuit then answers every step until one of those premises is
//! retracted.
//!
//! If they are too many to keep, it *sweeps*: it skips each branch that has no doubted value. One
//! such walk refutes all that is still doubted at its end, where a search for each value would go
//! over the same ground again and again.

use std::sync::Arc;

use crate::engine::bitset::{Listing, Network};
use crate::engine::count::Circuit;
use crate::engine::schedule::{Bid, Outlook, Prover, Turn};
use crate::engine::{Budget, Solution};
use crate::level::global::root::reason_for;
use crate::level::global::step::{GicProver, Step};
use crate::level::reason::Halt;
use crate::model::{PerVar, ValueId};

pub fn prover() -> Box<GicProver> {
    Box::new(ListRemaining::default())
}

#[derive(Default)]
enum ListRemaining {
    #[default]
    Unstarted,
    /// Bit-set search has only a relaxation of this step's rules.
    Inexact,
    Walking(Box<Walk>),
}

struct Walk {
    network: Arc<Network>,
    /// The domains at its root.
    start: PerVar<u64>,
    listing: Listing,
    /// Every solution so far. `None` once it sweeps.
    solutions: Option<Vec<Solution>>,
}

impl Prover<Step<'_>> for ListRemaining {
    fn begin(&mut self) {
        *self = ListRemaining::Unstarted;
    }

    fn bid(&self, step: &Step) -> Bid {
        let toolkit = &step.toolkit;
        if !toolkit.model.ranged().is_empty() || !toolkit.networks.are_suited() {
            return Bid::Pass;
        }
        match self {
            ListRemaining::Unstarted => Bid::AllAtOnce(Outlook::Unknown),
            ListRemaining::Inexact => Bid::Pass,
            ListRemaining::Walking(walk) => {
                Bid::AllAtOnce(Outlook::Remaining(walk.listing.remaining()))
            }
        }
    }

    fn prove(&mut self, step: &mut Step, budget: Budget) -> Result<Turn, Halt> {
        if let ListRemaining::Unstarted = self {
            *self = ListRemaining::start(step, budget)?;
        }
        let ListRemaining::Walking(walk) = self else {
            return Ok(Turn::default());
        };

        let before = walk.listing.work;
        walk.go_on(step, budget)?;
        if walk.listing.is_finished() {
            walk.conclude(step)?;
        }
        Ok(Turn::costing(walk.listing.work - before))
    }
}

impl ListRemaining {
    fn start(step: &mut Step, budget: Budget) -> Result<ListRemaining, Halt> {
        step.remove_forbidden()?;
        let networks = &mut step.toolkit.networks;
        let network = networks.strong(step.premises, step.store.present(), budget.cancel)?;
        if !network.is_exact() {
            return Ok(ListRemaining::Inexact);
        }

        let start = network.layout.words_of(step.store.present());
        let mut listing = Listing::new(&network, &start);
        if let Some(weights) = &networks.weights {
            listing.adopt(weights);
        }
        Ok(ListRemaining::Walking(Box::new(Walk {
            network,
            start,
            listing,
            solutions: Some(Vec::new()),
        })))
    }
}

impl Walk {
    fn go_on(&mut self, step: &mut Step, budget: Budget) -> Result<(), Halt> {
        let layout = &self.network.layout;
        let wanted = self
            .solutions
            .is_none()
            .then(|| layout.words_of(step.doubted.values()));
        let found = self.listing.go_on(wanted, budget)?;

        for solution in &found {
            let is_doubted = |value| step.doubted.values().contains(value);
            if !step.is_satisfiable || layout.model.values_in(solution).any(is_doubted) {
                step.witness(solution.clone());
            }
        }
        if let Some(solutions) = &mut self.solutions {
            solutions.extend(found);
        }
        if self.listing.is_overflowing() && !self.listing.is_finished() {
            self.solutions = None;
        }
        Ok(())
    }

    /// What is still doubted is in no solution, because of the decisions that are linked to it.
    fn conclude(&mut self, step: &mut Step) -> Result<(), Halt> {
        let layout = &self.network.layout;
        let unproved: Vec<ValueId> = step.doubted.values().iter().collect();
        let owners = unproved.iter().map(|&value| layout.model.owner(value));
        let blame = self.listing.blame(owners, &self.start);
        let reason = reason_for(&blame, layout, step.store);
        if !step.is_satisfiable {
            return Err(Halt::Wipeout(reason));
        }

        for value in unproved {
            step.refute(value, reason.clone())?;
        }
        if let Some(solutions) = self.solutions.take() {
            step.settle_by(
                Circuit::of_solutions(&layout.model, &solutions),
                step.premises,
            )?;
        }
        Ok(())
    }
}

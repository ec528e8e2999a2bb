//! Global inverse consistency: every value that remains belongs to a solution (Bessiere, Fargier
//! and Lecoutre, "Computing and restoring global inverse consistency in interactive constraint
//! satisfaction").
//!
//! A step first consults what earlier steps left in the [`Toolkit`]: a circuit that still fits
//! settles everything, and solutions that still stand prove their values. What is then still
//! doubted is a [`Step`], on which the scheduler sets the [`provers`] to work. All of them give the
//! same domains.

mod circuits;
mod doubted;
mod networks;
pub mod provers;
mod root;
mod solutions;
mod solver;
mod step;
mod toolkit;

use std::sync::Arc;

use super::premise::{Counters, Doubts, Premise};
use super::reason::Halt;
use super::store::DomainStore;
use crate::base::CancelToken;
use crate::engine::Problem;
use crate::engine::schedule::{Question, Scheduler};
use crate::model::Constraint;
#[cfg(feature = "terminal")]
use crate::model::Solution;
use provers::Provers;
use step::{GicProver, Step};
use toolkit::Toolkit;

pub struct Global {
    scheduler: Scheduler<GicProver>,
    toolkit: Toolkit,
}

impl Global {
    pub fn new(problem: &Problem, rules: &[Arc<Constraint>], provers: Provers) -> Self {
        Global {
            scheduler: Scheduler::new(provers),
            toolkit: Toolkit::new(problem, rules),
        }
    }

    /// Takes over what still holds of another's witnesses. Returns whether its removals hold too.
    pub fn inherit(&mut self, old: &Global) -> bool {
        self.toolkit.inherit(&old.toolkit)
    }

    /// Some of the solutions that have been found, which need not keep the present decisions.
    #[cfg(feature = "terminal")]
    pub fn witnesses(&self) -> impl Iterator<Item = &Solution> {
        self.toolkit.solutions.standing()
    }

    pub fn counters(&self) -> Counters {
        Counters {
            checks: 0,
            searches: self.toolkit.searches(),
        }
    }

    /// Whether a circuit will answer for these premises. It restores values as well as removing
    /// them.
    pub fn is_compiled(&self, premises: &[Premise]) -> bool {
        self.toolkit.circuits.fit(premises)
    }

    /// Brings the store to the closure under `premises`.
    pub fn close(
        &mut self,
        store: &mut DomainStore,
        premises: &[Premise],
        doubts: &Doubts,
        cancel: &CancelToken,
    ) -> Result<(), Halt> {
        let toolkit = &mut self.toolkit;
        if toolkit.circuits.fit(premises) {
            return toolkit.circuits.close(store, premises);
        }

        let mut step = Step::new(store, premises, doubts, toolkit);
        self.scheduler.run(&mut step, cancel.into())?;
        if step.unsettled() > 0 {
            // Only a shortened list of provers leaves anything. What is not proved is never shown.
            return Err(Halt::Stopped);
        }
        Ok(())
    }
}

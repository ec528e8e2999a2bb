//! Textbook algorithms as streams of steps, and the papers' experiments.
//!
//! Each algorithm is a plain function, written to be read beside its paper. It runs on a thread of
//! its own and blocks when nobody takes its next step, which makes the stream lazy.

pub mod chart;
mod enforce;
mod gic;
pub mod lab;
mod restore;
mod search;
mod splitting;
mod stage;
#[cfg(test)]
mod tests;

use std::sync::mpsc::{Receiver, sync_channel};

pub use search::Ordering;
pub use stage::{Counters, Step, StepKind};

use crate::base::limits::STACK_BYTES;
use crate::base::text::choice;
use crate::base::{CancelToken, Stopped};
use crate::configurator::{Decision, Rulebook};
use crate::level::Consistency;
use stage::Stage;

/// Steps that an algorithm may run ahead of its watcher.
const AHEAD: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Algorithm {
    Level,
    Gic(gic::Version),
    Restore(restore::Restoration),
    Search(search::SearchAlgorithm),
    Split { dynamic: bool },
}

/// Each algorithm, its word, and its name in full.
pub const ALGORITHMS: [(Algorithm, &str, &str); 17] = [
    (Algorithm::Level, "level", "enforcing a level"),
    (
        Algorithm::Gic(gic::Version::Naive),
        "gic1",
        "GIC1, a search for each value",
    ),
    (
        Algorithm::Gic(gic::Version::Stamps),
        "gic2",
        "GIC2, with stamps",
    ),
    (
        Algorithm::Gic(gic::Version::Residues),
        "gic3",
        "GIC3, with residues",
    ),
    (
        Algorithm::Gic(gic::Version::Table),
        "gic4",
        "GIC4, with a table of solutions",
    ),
    (
        Algorithm::Restore(restore::Restoration::Recompute),
        "recompute",
        "restoring by recomputing",
    ),
    (
        Algorithm::Restore(restore::Restoration::Last),
        "intervals",
        "restoring by intervals, last level first",
    ),
    (
        Algorithm::Restore(restore::Restoration::Halving),
        "halving",
        "restoring by intervals, halved",
    ),
    (
        Algorithm::Restore(restore::Restoration::Reasons),
        "reasons",
        "restoring by reasons",
    ),
    (
        Algorithm::Search(search::SearchAlgorithm::Backtracking),
        "bt",
        "chronological backtracking",
    ),
    (
        Algorithm::Search(search::SearchAlgorithm::ForwardChecking),
        "fc",
        "forward checking",
    ),
    (
        Algorithm::Search(search::SearchAlgorithm::Mac),
        "mac",
        "maintaining arc consistency",
    ),
    (
        Algorithm::Search(search::SearchAlgorithm::Backjumping),
        "cbj",
        "conflict-directed backjumping",
    ),
    (
        Algorithm::Search(search::SearchAlgorithm::Dynamic),
        "dbt",
        "dynamic backtracking",
    ),
    (
        Algorithm::Search(search::SearchAlgorithm::DynamicMac),
        "dbt-mac",
        "dynamic backtracking with propagation",
    ),
    (
        Algorithm::Split { dynamic: false },
        "split",
        "chronological domain splitting",
    ),
    (
        Algorithm::Split { dynamic: true },
        "dynamic-split",
        "dynamic domain splitting",
    ),
];

impl Algorithm {
    pub fn parse(word: &str) -> Result<Algorithm, String> {
        choice(
            "algorithms",
            word,
            &ALGORITHMS.map(|(algorithm, word, _)| (algorithm, word)),
        )
    }
}

/// One algorithm on one model.
#[derive(Clone)]
pub struct Demonstration {
    pub algorithm: Algorithm,
    pub book: Rulebook,
    pub decisions: Vec<Decision>,
    pub level: Consistency,
    pub ordering: Ordering,
    pub seed: u64,
}

/// Dropping it stops the algorithm.
pub struct Stream {
    pub steps: Receiver<Step>,
    cancel: CancelToken,
}

impl Drop for Stream {
    fn drop(&mut self) {
        self.cancel.cancel();
    }
}

impl Demonstration {
    pub fn title(&self) -> String {
        match ALGORITHMS
            .iter()
            .find(|(algorithm, ..)| *algorithm == self.algorithm)
        {
            Some(&(algorithm, _, name)) if algorithm != Algorithm::Level => name.into(),
            _ => format!("enforcing {}", self.level.name),
        }
    }

    pub fn stream(self, cancel: &CancelToken) -> Stream {
        let cancel = cancel.with_own_flag();
        let (sender, steps) = sync_channel(AHEAD);
        let mut stage = Stage::watched(self.book.model(), sender, cancel.clone());
        std::thread::Builder::new()
            .stack_size(STACK_BYTES)
            .spawn(move || self.run(&mut stage).ok())
            .ok();
        Stream { steps, cancel }
    }

    fn run(&self, stage: &mut Stage) -> Result<(), Stopped> {
        match self.algorithm {
            Algorithm::Level => enforce::run(self, stage),
            Algorithm::Gic(version) => gic::run(
                version,
                &self.book,
                &self.scenario(3, &stage.cancel)?,
                stage,
            )
            .map(drop),
            Algorithm::Restore(method) => restore::run(
                method,
                &self.book,
                &self.scenario(80, &stage.cancel)?,
                stage,
            )
            .map(drop),
            Algorithm::Search(method) => {
                search::Search::new(self, &mut method.maintainer(&self.book), stage)
                    .run(method)
                    .map(drop)
            }
            Algorithm::Split { dynamic } => splitting::run(self, dynamic, stage).map(drop),
        }
    }

    /// The user's decisions, or with none, up to `count` random ones.
    fn scenario(&self, count: usize, cancel: &CancelToken) -> Result<Vec<Decision>, Stopped> {
        if self.decisions.is_empty() {
            gic::random_run(&mut gic::maintainer(&self.book), count, self.seed, cancel)
        } else {
            Ok(self.decisions.clone())
        }
    }
}

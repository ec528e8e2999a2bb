//! Runs one algorithm for a viewer.
//!
//! It runs on a thread of its own and blocks when nobody takes its next step, which makes the
//! stream of steps lazy while the algorithm stays an ordinary function.

use std::sync::mpsc::{Receiver, sync_channel};
use std::sync::{Arc, Mutex};

use super::algorithm::{ALGORITHMS, Algorithm};
use super::grain::{Grain, Moment};
use super::network::Network;
use super::ordering::{Ordering, ValueOrdering};
use super::search::{self, Goal, SearchTask};
use super::step::Step;
use super::tracer::{Tracer, Viewer};
use super::tree::Tree;
use super::{enforce, generic, gic, min_conflicts, propagation, restore, scenario, splitting};
use crate::base::limits::STACK_BYTES;
use crate::base::{CancelToken, Stopped};
use crate::configurator::{Decision, Rulebook};
use crate::level::Consistency;

/// The steps that an algorithm may run ahead of its viewer.
const STEPS_AHEAD: usize = 64;
/// The random decisions that GIC is maintained through, when the user has made none.
const GIC_DECISIONS: usize = 3;

/// One algorithm on one model.
#[derive(Clone)]
pub struct Demonstration {
    pub algorithm: Algorithm,
    pub book: Rulebook,
    pub decisions: Vec<Decision>,
    /// What [`Algorithm::Level`] and [`Algorithm::Generic`] enforce.
    pub level: Consistency,
    pub ordering: Ordering,
    pub value_ordering: ValueOrdering,
    pub goal: Goal,
    pub seed: u64,
    /// Finer steps are not sent.
    pub grain: Grain,
    /// Earlier steps are not sent, though the tree has what they grew.
    pub from: Moment,
}

/// Dropping it stops the algorithm.
pub struct Stream {
    pub steps: Receiver<Step>,
    /// It runs ahead of the steps, so it is read as of a step's moment.
    pub tree: Arc<Mutex<Tree>>,
    cancel: CancelToken,
}

impl Drop for Stream {
    fn drop(&mut self) {
        self.cancel.cancel();
    }
}

impl Demonstration {
    /// In the declared order, to the first solution, at the algorithm's usual grain.
    pub fn new(algorithm: Algorithm, book: Rulebook, level: Consistency) -> Demonstration {
        Demonstration {
            algorithm,
            book,
            decisions: Vec::new(),
            level,
            ordering: Ordering::default(),
            value_ordering: ValueOrdering::default(),
            goal: Goal::default(),
            seed: 0,
            grain: algorithm.usual_grain(),
            from: Moment::default(),
        }
    }

    /// Takes the orderings that words such as `mrv:lcv` name.
    pub fn ordered_by(mut self, words: &str) -> Result<Demonstration, String> {
        for word in words.split(':').filter(|word| !word.is_empty()) {
            match (Ordering::parse(word), ValueOrdering::parse(word)) {
                (Ok(ordering), _) => self.ordering = ordering,
                (_, Ok(ordering)) => self.value_ordering = ordering,
                (Err(advice), _) => return Err(advice),
            }
        }
        Ok(self)
    }

    pub fn title(&self) -> String {
        let info = ALGORITHMS
            .iter()
            .find(|info| info.algorithm == self.algorithm);
        match info {
            _ if self.algorithm == Algorithm::Generic => {
                format!("enforcing {} by supports", self.level.name)
            }
            Some(info) if self.algorithm != Algorithm::Level => info.name.into(),
            _ => format!("enforcing {}", self.level.name),
        }
    }

    /// If the algorithm is stopped, or cannot start, the stream closes without a last step.
    pub fn stream(self, cancel: &CancelToken) -> Stream {
        let cancel = cancel.with_own_flag();
        let (sender, steps) = sync_channel(STEPS_AHEAD);
        let tree = Arc::new(Mutex::new(Tree::default()));
        let viewer = Viewer {
            steps: sender,
            tree: tree.clone(),
            grain: self.grain,
            from: self.from,
        };
        let mut tracer = Tracer::watched(self.book.model(), viewer, &cancel);

        let _detached = std::thread::Builder::new()
            .stack_size(STACK_BYTES)
            .spawn(move || self.run(&mut tracer));
        Stream {
            steps,
            tree,
            cancel,
        }
    }

    fn run(&self, tracer: &mut Tracer) -> Result<(), Stopped> {
        let book = &self.book;
        match self.algorithm {
            Algorithm::Level => enforce::run(&self.level, book, &self.decisions, tracer)?,
            Algorithm::Generic => generic::run(&self.level, book, &self.decisions, tracer)?,
            Algorithm::Gic(version) => {
                let decisions = self.decisions_or_random(GIC_DECISIONS, &tracer.cancel)?;
                gic::run(version, book, &decisions, tracer)?;
            }
            Algorithm::Restore(method) => {
                let decisions = self.decisions_or_random(restore::RUN_LENGTH, &tracer.cancel)?;
                restore::run(method, gic::Setup::default(), book, &decisions, tracer)?;
            }
            Algorithm::Search(method) => {
                search::run(method, self.search_task(), tracer)?;
            }
            Algorithm::Ac3 => {
                propagation::run(&Network::new(book, &self.decisions), tracer)?;
            }
            Algorithm::MinConflicts => {
                min_conflicts::run(self.search_task(), tracer)?;
            }
            Algorithm::Split(splitting) => {
                splitting::run(splitting, book, &self.decisions, tracer)?;
            }
        }
        Ok(())
    }

    /// The search that it asks for, with no limit.
    pub(super) fn search_task(&self) -> SearchTask<'_> {
        SearchTask {
            book: &self.book,
            decisions: &self.decisions,
            ordering: self.ordering,
            value_ordering: self.value_ordering,
            goal: self.goal,
            seed: self.seed,
            most_nodes: u64::MAX,
        }
    }

    /// The user's decisions, or with none, up to `count` random ones.
    fn decisions_or_random(
        &self,
        count: usize,
        cancel: &CancelToken,
    ) -> Result<Vec<Decision>, Stopped> {
        if !self.decisions.is_empty() {
            return Ok(self.decisions.clone());
        }
        let mut maintainer = scenario::gic_maintainer(&self.book);
        scenario::random_run(&mut maintainer, count, self.seed, cancel)
    }
}

//! Where an algorithm reports its steps. With nobody watching, it only counts.

use std::cell::Cell;
use std::sync::mpsc::SyncSender;
use std::sync::{Arc, Mutex};

use super::grain::{Grain, Moment};
use super::step::{Statistics, Step};
use super::tree::{NodeId, Tree};
use crate::base::{CancelToken, Stopped};
use crate::level::{DomainStore, Domains};
use crate::model::Model;

/// Who watches, and which steps they want.
#[derive(Clone)]
pub struct Viewer {
    pub steps: SyncSender<Step>,
    pub tree: Arc<Mutex<Tree>>,
    pub grain: Grain,
    /// Earlier steps are not sent.
    pub from: Moment,
}

#[derive(Clone)]
pub struct Tracer {
    viewer: Option<Viewer>,
    /// That of the next step.
    moment: Cell<Moment>,
    /// The steps so far that are of the viewer's grain, whether or not they were sent.
    steps: Cell<u64>,
    pub cancel: CancelToken,
    pub counters: Statistics,
    /// What the next step shows.
    pub domains: Domains,
    /// Where in the tree the next step is.
    pub node: Option<NodeId>,
}

impl Tracer {
    pub fn unwatched(model: &Arc<Model>, cancel: &CancelToken) -> Tracer {
        Tracer {
            viewer: None,
            moment: Cell::default(),
            steps: Cell::default(),
            cancel: cancel.unwatched(),
            counters: Statistics::default(),
            domains: DomainStore::new(model).domains(),
            node: None,
        }
    }

    pub fn watched(model: &Arc<Model>, viewer: Viewer, cancel: &CancelToken) -> Tracer {
        Tracer {
            viewer: Some(viewer),
            ..Tracer::unwatched(model, cancel)
        }
    }

    /// Whether the next step would be sent, were it of this grain.
    pub fn wants(&self, grain: Grain) -> bool {
        let wants = |viewer: &Viewer| grain >= viewer.grain && self.moment.get() >= viewer.from;
        self.viewer.as_ref().is_some_and(wants)
    }

    /// Sends a step that is seen at every grain, such as the first or the last.
    pub fn emit(&self, step: impl FnOnce() -> Step) -> Result<(), Stopped> {
        self.emit_at(Grain::Solution, step)
    }

    /// Sends a step, which is made only if somebody wants it. It blocks while the viewer lags, and
    /// fails once the viewer has gone.
    pub fn emit_at(&self, grain: Grain, step: impl FnOnce() -> Step) -> Result<(), Stopped> {
        self.cancel.check()?;
        let is_wanted = self.wants(grain);
        let moment = self.moment.get();
        self.moment.set(moment.next());
        if self.viewer.as_ref().is_some_and(|own| grain >= own.grain) {
            self.steps.set(self.steps.get() + 1);
        }
        let Some(viewer) = self.viewer.as_ref().filter(|_| is_wanted) else {
            return Ok(());
        };

        let step = Step {
            grain,
            moment,
            number: self.steps.get(),
            node: self.node,
            domains: Arc::new(self.domains.clone()),
            counters: self.counters,
            ..step()
        };
        viewer.steps.send(step).map_err(|_| Stopped)
    }

    /// Changes the viewer's tree, as from the next step. `None` if nobody watches.
    pub fn grow<T>(&self, change: impl FnOnce(&mut Tree, Moment) -> T) -> Option<T> {
        let mut tree = self.viewer.as_ref()?.tree.lock().ok()?;
        Some(change(&mut tree, self.moment.get()))
    }
}

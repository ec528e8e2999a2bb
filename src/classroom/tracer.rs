//! Where an algorithm reports its steps. With nobody watching, it only counts.

use std::sync::Arc;
use std::sync::mpsc::SyncSender;

use super::step::{Statistics, Step};
use crate::base::{CancelToken, Stopped};
use crate::level::{DomainStore, Domains};
use crate::model::Model;

#[derive(Clone)]
pub struct Tracer {
    viewer: Option<SyncSender<Step>>,
    pub cancel: CancelToken,
    pub counters: Statistics,
    /// What the next step shows.
    pub domains: Domains,
}

impl Tracer {
    pub fn unwatched(model: &Arc<Model>, cancel: &CancelToken) -> Tracer {
        Tracer {
            viewer: None,
            cancel: cancel.unwatched(),
            counters: Statistics::default(),
            domains: DomainStore::new(model).domains(),
        }
    }

    pub fn watched(model: &Arc<Model>, viewer: SyncSender<Step>, cancel: &CancelToken) -> Tracer {
        Tracer {
            viewer: Some(viewer),
            ..Tracer::unwatched(model, cancel)
        }
    }

    pub fn is_watched(&self) -> bool {
        self.viewer.is_some()
    }

    /// Sends a step, which is made only if somebody watches. It blocks while the viewer lags, and
    /// fails once the viewer has gone.
    pub fn emit(&self, step: impl FnOnce() -> Step) -> Result<(), Stopped> {
        self.cancel.check()?;
        let Some(viewer) = &self.viewer else {
            return Ok(());
        };

        let step = Step {
            domains: Arc::new(self.domains.clone()),
            counters: self.counters,
            ..step()
        };
        viewer.send(step).map_err(|_| Stopped)
    }
}

//! Where an algorithm tells its steps. With nobody watching, it only counts.

use std::sync::Arc;
use std::sync::mpsc::SyncSender;

use crate::base::{CancelToken, Stopped};
use crate::level::{DomainStore, Domains};
use crate::model::{Constraint, Model, ValueId, VarId};

/// The most lines of a step's panel.
const PANEL: usize = 40;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum StepKind {
    #[default]
    Plain,
    Removal,
    Failure,
    End,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Counters {
    pub checks: u64,
    pub searches: u64,
    pub nodes: u64,
    pub backtracks: u64,
    /// Assignments that failed at once.
    pub conflicts: u64,
}

#[derive(Clone, Default)]
pub struct Step {
    pub kind: StepKind,
    pub sentence: String,
    /// The variables and constraints concerned.
    pub variables: Vec<VarId>,
    pub rules: Vec<Arc<Constraint>>,
    /// The value in hand, and the values that support it.
    pub value: Option<ValueId>,
    pub support: Vec<ValueId>,
    /// The algorithm's own records, under a heading: a queue, a tree or explanations.
    pub heading: &'static str,
    pub panel: Vec<String>,
    pub domains: Arc<Domains>,
    pub counters: Counters,
}

impl Step {
    pub fn new(kind: StepKind, sentence: String) -> Step {
        Step {
            kind,
            sentence,
            ..Step::default()
        }
    }

    pub fn about(self, model: &Model, value: ValueId) -> Step {
        Step {
            value: Some(value),
            variables: vec![model.owner(value)],
            ..self
        }
    }

    pub fn showing(self, heading: &'static str, lines: impl IntoIterator<Item = String>) -> Step {
        Step {
            heading,
            panel: lines.into_iter().take(PANEL).collect(),
            ..self
        }
    }
}

#[derive(Clone)]
pub struct Stage {
    watcher: Option<SyncSender<Step>>,
    pub cancel: CancelToken,
    pub counters: Counters,
    /// What the next step shows.
    pub domains: Domains,
}

impl Stage {
    pub fn quiet(model: &Arc<Model>, cancel: &CancelToken) -> Stage {
        Stage {
            watcher: None,
            cancel: cancel.unwatched(),
            counters: Counters::default(),
            domains: DomainStore::new(model).domains(),
        }
    }

    pub fn watched(model: &Arc<Model>, watcher: SyncSender<Step>, cancel: CancelToken) -> Stage {
        Stage {
            watcher: Some(watcher),
            ..Stage::quiet(model, &cancel)
        }
    }

    pub fn is_watched(&self) -> bool {
        self.watcher.is_some()
    }

    pub fn tell(&self, step: impl FnOnce() -> Step) -> Result<(), Stopped> {
        self.cancel.check()?;
        let Some(watcher) = &self.watcher else {
            return Ok(());
        };
        watcher
            .send(Step {
                domains: Arc::new(self.domains.clone()),
                counters: self.counters,
                ..step()
            })
            .map_err(|_| Stopped)
    }
}

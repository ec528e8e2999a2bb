//! One step of an algorithm, as a screen or `viable trace` shows it.
//!
//! The sentence and the panel's lines are only for reading. Whatever a viewer acts on is a field.

use std::sync::Arc;

use crate::level::Domains;
use crate::model::{Constraint, Model, ValueId, VarId};

/// The most lines of a step's panel.
const PANEL_LINES: usize = 40;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum StepKind {
    #[default]
    Plain,
    Removal,
    Failure,
    /// The algorithm's last step.
    End,
}

/// The work that an algorithm has done so far.
#[derive(Clone, Copy, Debug, Default)]
pub struct Statistics {
    pub checks: u64,
    pub searches: u64,
    pub nodes: u64,
    pub backtracks: u64,
    /// Assignments that failed at once.
    pub conflicts: u64,
}

/// Which of an algorithm's own records a panel lists.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PanelKind {
    Queue,
    Untested,
    Solutions,
    Decisions,
    Doubted,
    Intervals,
    /// The path from the root of a search tree, so its last lines matter most.
    Branch,
    Explanations,
    Splits,
}

impl PanelKind {
    pub fn heading(self) -> &'static str {
        match self {
            PanelKind::Queue => "Queue",
            PanelKind::Untested => "Still to test",
            PanelKind::Solutions => "Table of solutions",
            PanelKind::Decisions => "Decisions",
            PanelKind::Doubted => "Doubted, with reasons",
            PanelKind::Intervals => "Goes after decision",
            PanelKind::Branch => "Branch, with (failed) values",
            PanelKind::Explanations => "Explanations",
            PanelKind::Splits => "Splits, newest first",
        }
    }
}

#[derive(Clone)]
pub struct Panel {
    pub kind: PanelKind,
    pub lines: Vec<String>,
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
    pub panel: Option<Panel>,
    /// The domains and the counters after the step.
    pub domains: Arc<Domains>,
    pub counters: Statistics,
}

impl Step {
    pub(super) fn new(kind: StepKind, sentence: impl Into<String>) -> Step {
        Step {
            kind,
            sentence: sentence.into(),
            ..Step::default()
        }
    }

    pub(super) fn about(self, model: &Model, value: ValueId) -> Step {
        Step {
            value: Some(value),
            variables: vec![model.owner(value)],
            ..self
        }
    }

    pub(super) fn on_variables(self, variables: &[VarId]) -> Step {
        Step {
            variables: variables.to_vec(),
            ..self
        }
    }

    pub(super) fn supported_by(self, support: &[ValueId]) -> Step {
        Step {
            support: support.to_vec(),
            ..self
        }
    }

    pub(super) fn showing(self, kind: PanelKind, lines: impl IntoIterator<Item = String>) -> Step {
        let lines = lines.into_iter().take(PANEL_LINES).collect();
        Step {
            panel: Some(Panel { kind, lines }),
            ..self
        }
    }
}

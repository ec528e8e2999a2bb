//! One step of an algorithm, as a screen or `viable trace` shows it.
//!
//! The sentence and the panel's lines are only for reading. Whatever a viewer acts on is a field.

use std::sync::Arc;

use super::grain::{Grain, Moment};
use super::listing::Line;
use super::tree::NodeId;
use crate::level::Domains;
use crate::model::{Constraint, Model, ValueId, VarId};

/// The most lines of a step's panel.
const PANEL_LINES: usize = 40;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum StepKind {
    #[default]
    Plain,
    /// A search picks its next variable, which is the first of the step's.
    Choice,
    Removal,
    Failure,
    Solution,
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
    /// The generic algorithm's CL, SIL, SSL, SVL, SAL and MSA.
    Checking,
    SubInstances,
    SeekingSupport,
    SupportedValues,
    SupportedAssignments,
    LeastSupports,
    Untested,
    Solutions,
    Residues,
    Decisions,
    Doubted,
    Intervals,
    ConflictSets,
    Conflicts,
    Explanations,
    Splits,
}

impl PanelKind {
    pub fn heading(self) -> &'static str {
        match self {
            PanelKind::Queue => "Queue",
            PanelKind::Checking => "CL: pairs to check",
            PanelKind::SubInstances => "SIL: where it stands",
            PanelKind::SeekingSupport => "SSL: seeking support",
            PanelKind::SupportedValues => "SVL: who relies on each",
            PanelKind::SupportedAssignments => "SAL: supports that have it",
            PanelKind::LeastSupports => "MSA: resume from",
            PanelKind::Untested => "Still to test",
            PanelKind::Solutions => "Table of solutions",
            PanelKind::Residues => "Residues",
            PanelKind::Decisions => "Decisions",
            PanelKind::Doubted => "Doubted, with reasons",
            PanelKind::Intervals => "Goes with decision",
            PanelKind::ConflictSets => "Conflict sets",
            PanelKind::Conflicts => "Conflicts",
            PanelKind::Explanations => "Ruled out, and why",
            PanelKind::Splits => "Splits, newest first",
        }
    }
}

#[derive(Clone)]
pub struct Panel {
    pub kind: PanelKind,
    pub lines: Vec<String>,
    /// The record goes on beyond these lines.
    pub is_cut: bool,
}

/// The values of `var` are checked against those of `against`, which is one variable if the
/// constraint is binary.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Revising {
    pub var: VarId,
    pub against: Vec<VarId>,
}

/// A search goes back from a variable that has no value left.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Retreat {
    pub from: VarId,
    /// The assignment that is taken back. `None` if there is none, and the search ends.
    pub to: Option<ValueId>,
    /// The assignments that the failure is blamed on, oldest first. Empty for a search that keeps
    /// no conflict sets.
    pub conflicts: Vec<ValueId>,
}

#[derive(Clone, Default)]
pub struct Step {
    pub kind: StepKind,
    pub grain: Grain,
    pub moment: Moment,
    /// Its place, from 1, among all the run's steps at the viewer's grain.
    pub number: u64,
    pub sentence: String,
    /// The line of pseudo-code that is running.
    pub line: Option<Line>,
    /// The node of the search tree at which it is taken.
    pub node: Option<NodeId>,
    /// The variables and constraints concerned.
    pub variables: Vec<VarId>,
    pub rules: Vec<Arc<Constraint>>,
    pub revising: Option<Revising>,
    /// The value in hand, and the values that support it.
    pub value: Option<ValueId>,
    pub support: Vec<ValueId>,
    /// A value that a student points at, which nobody supposes its variable to have.
    pub cursor: Option<ValueId>,
    /// The values that the sentence blames, such as the queens that attack the square in hand.
    pub culprits: Vec<ValueId>,
    /// The values that a search has assigned, oldest first.
    pub assigned: Vec<ValueId>,
    /// The values that went in the work that this step stands for. An assignment's rivals are not
    /// among them.
    pub removed: Vec<ValueId>,
    pub retreat: Option<Retreat>,
    /// The most telling comes first.
    pub panels: Vec<Panel>,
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

    pub(super) fn at(self, line: Line) -> Step {
        Step {
            line: Some(line),
            ..self
        }
    }

    pub(super) fn removing(self, removed: &[ValueId]) -> Step {
        Step {
            removed: removed.to_vec(),
            ..self
        }
    }

    pub(super) fn showing(
        mut self,
        kind: PanelKind,
        lines: impl IntoIterator<Item = String>,
    ) -> Step {
        let mut lines = lines.into_iter();
        self.panels.push(Panel {
            kind,
            lines: lines.by_ref().take(PANEL_LINES).collect(),
            is_cut: lines.next().is_some(),
        });
        self
    }
}

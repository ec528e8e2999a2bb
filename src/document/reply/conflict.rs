//! A refusal that the rules and decisions are to blame for, with the ways out of it.

use std::path::PathBuf;
use std::sync::Arc;

use super::label::Label;
use super::offer::Offer;
use super::tree::Circumstance;
use crate::configurator::{Explanation, Nearest};
use crate::model::{Model, VarId};
use crate::puzzle::review::VariantClash;

#[derive(Clone)]
pub struct Conflict {
    /// The model that the ids belong to. After a refused replacement, it is not the document's.
    pub model: Arc<Model>,
    pub refused: Refused,
    pub explanation: Explanation,
    /// What could be given up for a rule that could not be posted.
    pub offer: Option<Offer>,
    /// For a change of a puzzle's variant rules.
    pub variants: Option<Box<VariantClash>>,
    pub nearest: Option<Nearest>,
    pub circumstance: Option<Circumstance>,
}

/// What an explanation rules out.
#[derive(Clone)]
pub enum Refused {
    /// The rules and decisions are contradictory as they stand.
    Everything,
    /// A decision names a value that is removed already.
    RemovedValue { var: VarId, value: i64 },
    /// An edit that makes new decisions.
    NewDecisions(Label),
    /// An edit of the level or the rules, or one that brings old decisions back.
    OtherEdit(Label),
    /// These lines of files of choices, all of which it takes.
    Lines { lines: Vec<WantedLine> },
}

#[derive(Clone)]
pub struct WantedLine {
    pub file: PathBuf,
    /// Counted from 1. `None` in a format that has no line for each choice.
    pub number: Option<usize>,
    pub text: String,
}

impl Conflict {
    pub fn new(model: &Arc<Model>, refused: Refused, explanation: Explanation) -> Conflict {
        Conflict {
            model: model.clone(),
            refused,
            explanation,
            offer: None,
            variants: None,
            nearest: None,
            circumstance: None,
        }
    }

    pub fn contradiction(model: &Arc<Model>, clash: &Explanation) -> Conflict {
        Conflict::new(model, Refused::Everything, clash.clone())
    }
}

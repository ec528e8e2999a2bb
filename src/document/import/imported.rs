//! What a configuration file asks for, whatever its format.

use rustc_hash::FxHashMap;

use crate::configurator::{Decision, DecisionId};
use crate::document::reply::Notice;
use crate::model::VarId;

#[derive(Default)]
pub struct Imported {
    /// They get their ids when they are added.
    pub decisions: Vec<Decision>,
    /// Soft rules that are given up.
    pub retract: Vec<DecisionId>,
    /// The names of the hard rules that are switched off.
    pub off: Vec<String>,
    /// Features that the file expects to follow from its choices, as selected or not.
    pub inferred: Vec<(VarId, bool)>,
    /// What the model has no place for, as the file spells it.
    pub skipped: Vec<String>,
    /// Whatever else was skipped or guessed.
    pub notices: Vec<Notice>,
    /// The byte offset where the file decides on a variable.
    pub places: FxHashMap<VarId, usize>,
}

//! What an edit was, in the user's terms. The status line and the history are worded from it.

use std::path::PathBuf;
use std::sync::Arc;

use crate::configurator::Decision;
use crate::document::named_aim::NamedFavour;
use crate::document::notes::NoteChange;
use crate::model::Constraint;
use crate::puzzle::hint::Technique;
use crate::puzzle::{CaptionPart, Cell, Variant};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Switch {
    On,
    Off,
}

/// A way through the history.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Back,
    Forward,
}

#[derive(Clone, Debug)]
pub enum Label {
    Decide(Decision),
    /// Decisions that are made in one step.
    DecideSeveral(Vec<Decision>),
    Repair {
        wanted: Decision,
        given_up: Vec<Decision>,
    },
    Retract(Vec<Decision>),
    Prioritise {
        decision: Decision,
        priority: i64,
    },
    SwitchRule {
        rule: Arc<Constraint>,
        to: Switch,
    },
    /// With the level's name.
    Level(String),
    Import(PathBuf),
    /// The file becomes the starting configuration.
    Start(PathBuf),
    Adopt {
        decisions: usize,
    },
    Propose(NamedFavour),
    /// Saved work is put on its model.
    Resume,
    /// With the name of the model's file.
    Reload(PathBuf),
    /// A reload has found the file as it was.
    UpToDate(PathBuf),

    Note {
        cells: Vec<Cell>,
        change: NoteChange,
    },
    /// With the parts that it writes.
    Caption(Vec<CaptionPart>),
    Hint(Technique),
    AddVariant(Variant),
    ChangeVariant {
        from: Variant,
        to: Variant,
    },
    RemoveVariant(Variant),
    /// A change of the variant rules, for which these were given up.
    RepairVariants {
        wanted: Box<Label>,
        variants: Vec<Variant>,
        decisions: Vec<Decision>,
    },
    Minimise {
        dropped: Vec<Decision>,
    },
    Finish {
        added: usize,
    },
    Suggestion {
        added: usize,
    },

    /// An edit that was undone or redone.
    Travel {
        direction: Direction,
        edit: Box<Label>,
    },
    /// No step that was left in this direction still applied.
    NothingLeft(Direction),
    /// An edit from saved work or from an earlier model, of which only the words are kept.
    Recorded(String),
}

impl Label {
    pub fn deciding(decisions: &[Decision]) -> Label {
        match decisions {
            [only] => Label::Decide(only.clone()),
            several => Label::DecideSeveral(several.to_vec()),
        }
    }
}

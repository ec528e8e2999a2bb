//! Each thing that a user can ask of a document, with ids for all that it names.

use std::path::PathBuf;

use super::shopping::ShoppingOperation;
use crate::configurator::DecisionId;
use crate::document::export::ExportFormat;
use crate::document::filter::Filter;
use crate::document::notes::NoteChange;
use crate::document::reply::Switch;
#[cfg(feature = "terminal")]
use crate::document::run_export::RunExport;
#[cfg(feature = "terminal")]
use crate::format::kconfig::Commands;
use crate::level::Consistency;
use crate::model::{Expr, Objective, RuleId, VarId};
use crate::puzzle::review::Draft;
use crate::puzzle::{CaptionPart, Cell, Symmetry, Variant};

/// Every `number` counts from 1, in the list that the user was last shown.
#[derive(Clone, PartialEq)]
pub enum Operation {
    Set {
        var: VarId,
        value: i64,
    },
    /// Sets the value in place of all decisions on its variable, and of a chosen alternative.
    #[cfg(feature = "terminal")]
    Take {
        var: VarId,
        value: i64,
    },
    /// On a Kconfig tree: takes a value as menuconfig would, or else offers the ways to have it.
    #[cfg(feature = "terminal")]
    Ask {
        var: VarId,
        wish: Wish,
    },
    /// Turns a yes/no variable the other way.
    Toggle(VarId),
    Exclude {
        var: VarId,
        values: Vec<i64>,
    },
    Keep {
        var: VarId,
        values: Vec<i64>,
    },
    Post {
        /// The rule as it was typed.
        text: String,
        expr: Expr,
    },
    Retract(Vec<DecisionId>),
    Prioritise {
        decision: DecisionId,
        priority: i64,
    },
    SwitchRule {
        rule: RuleId,
        to: Switch,
    },
    SetLevel(Consistency),
    Undo,
    Redo,

    Domains,
    Decisions,
    Rules,
    Describe(VarId),
    /// What the last step did.
    Changes,
    /// All that differs from the start.
    Diff,
    Find(String),
    Filter(Filter),
    Help,

    Explain {
        question: Question,
        detail: Detail,
    },
    Repairs {
        var: VarId,
        value: i64,
    },
    /// Takes the best repair, and sets the value.
    Force {
        var: VarId,
        value: i64,
    },
    TakeRepair {
        number: usize,
    },
    /// On a tree: which other prompts could change so that the variable has the value.
    Ways {
        var: VarId,
        value: i64,
    },
    TakeWay {
        number: usize,
    },
    Alternatives(VarId),
    Count,
    Complete(Option<Objective>),
    Solutions {
        most: usize,
    },
    Propose(Proposing),
    Adopt {
        number: usize,
    },
    Compare(Vec<Consistency>),

    /// To this file, or else to the one that the work came from.
    Save(Option<PathBuf>),
    Export {
        format: &'static ExportFormat,
        /// With none, the reply holds the export.
        file: Option<PathBuf>,
    },
    /// Exports a run of the classroom. With no file, the reply holds the export.
    #[cfg(feature = "terminal")]
    ExportRun {
        run: RunExport,
        file: Option<PathBuf>,
    },
    Import(PathBuf),
    /// Takes the file as the start.
    From(PathBuf),
    Reload,
    /// Reloads a Kconfig tree with or without leave to run its commands. No
    /// [`Command`](super::Command) gives it, since a lesson could then.
    #[cfg(feature = "terminal")]
    ReloadWith(Commands),
    Check,
    /// Gives this file to a model that has none.
    CopyModel(PathBuf),

    Shopping(ShoppingOperation),
    Puzzle(PuzzleOperation),
}

/// Where a solve path begins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PathStart {
    /// After what the player has written.
    Position,
    Clues,
}

#[derive(Clone, Debug, PartialEq)]
pub enum PuzzleOperation {
    Hint(Advice),
    Path(PathStart),
    Note {
        cells: Vec<Cell>,
        change: NoteChange,
    },
    Clashes,
    ReadCaption(CaptionPart),
    /// Each part with its new text.
    WriteCaption(Vec<(CaptionPart, String)>),
    Mistakes,
    Grade,

    /// Sets them all in one step.
    #[cfg(feature = "terminal")]
    PlaceClues(Vec<crate::puzzle::Clue>),
    Variants,
    AddVariant(Variant),
    ReplaceVariant {
        number: usize,
        variant: Variant,
    },
    TryNumbers(Draft),
    SpareVariants,
    RemoveVariant {
        number: usize,
    },
    SetSymmetry(Symmetry),
    /// The only cells that may get clues. With none, all may.
    SetPattern(Vec<Cell>),
    Suggest(Advice),
    Finish,
    Minimise,
}

/// What a key wants of an option of a Kconfig tree.
#[cfg(feature = "terminal")]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wish {
    Value(i64),
    /// The value after its present one.
    Next,
}

/// Which solution is to be the proposal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Proposing {
    Nearest,
    /// By the model's objective.
    Best,
    /// With an expression.
    Least(String),
    Greatest(String),
    /// One of the solutions last found.
    Found {
        number: usize,
    },
}

/// What is to be explained.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Question {
    /// That the value is removed, or if it is the only one left, that it is forced.
    Value {
        var: VarId,
        value: i64,
    },
    /// The lower bound of a ranged variable.
    Least(VarId),
    Greatest(VarId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Detail {
    Causes,
    /// The causes, and the steps by which they lead to the claim.
    Steps,
}

/// What is done with a hint or a suggestion.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Advice {
    Show,
    Take,
}

impl From<ShoppingOperation> for Operation {
    fn from(operation: ShoppingOperation) -> Operation {
        Operation::Shopping(operation)
    }
}

impl From<PuzzleOperation> for Operation {
    fn from(operation: PuzzleOperation) -> Operation {
        Operation::Puzzle(operation)
    }
}

impl Operation {
    /// False for those that look at whole solutions, or at nothing.
    pub fn needs_level(&self) -> bool {
        #[cfg(feature = "terminal")]
        if let Operation::ExportRun { .. } = self {
            return false;
        }
        if let Operation::Export { format, .. } = self {
            return !format.holds_only_values();
        }
        !matches!(
            self,
            Operation::Count
                | Operation::Complete(_)
                | Operation::Solutions { .. }
                | Operation::Compare(_)
                | Operation::Check
                | Operation::Help
        )
    }

    /// Whether a player may do it before the level is established, since it reads none of its values.
    pub fn is_a_players(&self) -> bool {
        matches!(
            self,
            Operation::Undo
                | Operation::Redo
                | Operation::Save(_)
                | Operation::Export { .. }
                | Operation::Puzzle(
                    PuzzleOperation::Note { .. }
                        | PuzzleOperation::Clashes
                        | PuzzleOperation::ReadCaption(_)
                        | PuzzleOperation::WriteCaption(_)
                        | PuzzleOperation::Hint(_)
                        | PuzzleOperation::Path(_)
                        | PuzzleOperation::Mistakes
                        | PuzzleOperation::Grade
                        | PuzzleOperation::Variants
                )
        )
    }

    /// Whether it is refused while a contradiction leaves no value.
    pub fn needs_values(&self) -> bool {
        #[cfg(feature = "terminal")]
        if let Operation::Take { .. } | Operation::Ask { .. } = self {
            return true;
        }
        // Another budget, or none, may be the way out of a contradiction.
        if let Operation::Shopping(ShoppingOperation::SetBudget(_)) = self {
            return false;
        }
        matches!(
            self,
            Operation::Domains
                | Operation::Set { .. }
                | Operation::Toggle(_)
                | Operation::Filter(_)
                | Operation::Exclude { .. }
                | Operation::Keep { .. }
                | Operation::Post { .. }
                | Operation::Explain { .. }
                | Operation::Changes
                | Operation::Diff
                | Operation::Alternatives(_)
                | Operation::Ways { .. }
                | Operation::Shopping(_)
        )
    }
}

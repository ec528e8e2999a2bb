//! Why a request changed nothing. A cause that holds ids also holds the model that they belong to.

use std::path::PathBuf;
use std::sync::Arc;

use super::conflict::Conflict;
use super::label::{Direction, Switch};
use super::shopping::ShoppingFault;
use super::tree_notice::Loss;
use crate::base::InputError;
use crate::configurator::{Claim, Decision, DecisionId};
use crate::model::{Constraint, Model, VarId};
use crate::puzzle::{Cell, Variant};

#[derive(Clone)]
pub enum Cause {
    /// The work was cancelled or ran out of time.
    Stopped,
    /// The request was made on a state that no longer stands.
    Stale,
    Conflict(Box<Conflict>),
    /// A file, an expression or a level cannot be read.
    Input(InputError),
    /// A complaint about input from outside the document, such as a reader's or a writer's.
    Other(String),

    // Commands and names.
    UnclosedQuote,
    UnknownCommand(String),
    /// The command with this word was given the wrong arguments.
    Usage(String),
    NotADecision,
    UnknownVariable {
        model: Arc<Model>,
        name: String,
    },
    UnknownValue {
        model: Arc<Model>,
        var: VarId,
        word: String,
    },
    UnknownRule {
        model: Arc<Model>,
        name: String,
    },
    UnknownCell(String),
    UnknownDecision(DecisionId),

    // Decisions and advice.
    SwitchedAlready {
        rule: Arc<Constraint>,
        to: Switch,
    },
    EndOfHistory(Direction),
    /// The claim that was to be explained is not true.
    Unfounded {
        model: Arc<Model>,
        claim: Claim,
    },
    NoOffer,
    UnknownRepair(usize),
    NoWays,
    UnknownWay(usize),
    /// With the command's word.
    OnlyForTrees(&'static str),
    Shopping(ShoppingFault),
    /// With the variable's name, as the next has.
    NotYesOrNo(String),
    /// It takes any number or text.
    NotListed(String),
    #[cfg_attr(not(feature = "terminal"), allow(dead_code))]
    RealsUncounted,
    UndefinedCost,
    /// The best solution is asked for, and the model does not say what is best.
    NoObjective,
    UnknownSolution,
    OutdatedSolution {
        model: Arc<Model>,
        since: Since,
    },

    // Kconfig trees.
    /// A number or text is named in some other way than by `set`.
    OnlyBySet {
        model: Arc<Model>,
        var: VarId,
    },
    TreeRulesStay,
    TreeUncounted,
    #[cfg_attr(not(feature = "terminal"), allow(dead_code))]
    TreeUnconverted,

    // Puzzles.
    NotAPuzzle,
    PuzzleHasNoStart,
    HoldsClue {
        model: Arc<Model>,
        cell: Cell,
    },
    Mistakes {
        model: Arc<Model>,
        cells: Vec<Cell>,
    },
    PuzzleUnsolvable,
    PuzzleSolved,
    PuzzleNotUnique,
    NoForcedStep,
    RulesSwitchedOff,
    NoGrade,
    DuplicateVariant {
        model: Arc<Model>,
        variant: Variant,
    },
    UnknownVariant(usize),
    TooManyNumbers,
    /// These decisions name numbers that the square would no longer have.
    LostDigits {
        model: Arc<Model>,
        decisions: Vec<Decision>,
    },
    NoUniquePuzzle,
    NoUsefulClue,
    UniqueAlready,
    /// With the kind of puzzle that was asked for.
    #[cfg_attr(not(feature = "terminal"), allow(dead_code))]
    NoneGenerated(String),

    // Files.
    /// With the word of the export format.
    OnlyForPuzzles(&'static str),
    OnlyForFeatureModels(&'static str),
    NoProposalToExport(&'static str),
    NoFileToSaveTo,
    NoModelFile,
    PuzzleHasNoFile,
    HasModelFile(PathBuf),
    /// The model's file cannot be read again.
    FaultyModel {
        error: InputError,
        /// Those that it has referred to, up to the fault.
        #[cfg_attr(not(feature = "terminal"), allow(dead_code))]
        files: Vec<PathBuf>,
    },
    /// The file is never written over.
    Protected {
        file: PathBuf,
        role: FileRole,
    },
    /// The file to save to holds saved work that cannot be read.
    UnreadableSavedWork(InputError),
    /// The write waits for the user's consent.
    WouldOverwrite {
        file: PathBuf,
        content: FileContent,
        /// What it would change, if the file is a tree's configuration.
        losses: Vec<Loss>,
    },
    /// `reason` is the operating system's.
    CannotWrite {
        file: PathBuf,
        reason: String,
    },
    CannotWriteIn {
        folder: PathBuf,
        reason: String,
    },
}

impl From<ShoppingFault> for Cause {
    fn from(fault: ShoppingFault) -> Cause {
        Cause::Shopping(fault)
    }
}

/// What has come since a solution was found, and rules it out.
#[derive(Clone)]
pub enum Since {
    Decision(Decision),
    Rule(Arc<Constraint>),
}

#[derive(Clone, Copy)]
pub enum FileRole {
    Model,
    PartOfModel,
    /// Clues, choices or a lesson were read from it.
    Source,
    /// It holds the starting configuration, and what is to be written could not take its place.
    Start,
    ThisSavedWork,
    /// It is to be saved to, and holds something other than saved work.
    Foreign,
}

/// What a write would displace.
#[derive(Clone, Copy)]
pub enum FileContent {
    Unknown,
    Start,
    ChangedElsewhere,
    OtherSavedWork,
}

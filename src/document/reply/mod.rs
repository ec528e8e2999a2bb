//! What comes out of a document, as data: replies, causes of refusal, and notices.
//!
//! Ids in a reply are those of the model that its [`Answer`](super::Answer) carries. Nothing here
//! is worded; `wording` and `json` do that.

mod cause;
mod change;
mod code;
mod conflict;
mod departure;
mod description;
mod effects;
mod label;
mod notice;
mod offer;
mod shopping;
mod tree;
mod tree_notice;
mod variants;
#[cfg(feature = "terminal")]
mod verdict;
mod why;

use std::path::PathBuf;
use std::sync::Arc;

pub use cause::{Cause, FileContent, FileRole, Since};
pub use change::{Change, Reloaded, Vanished};
pub use code::Code;
pub use conflict::{Conflict, Refused, WantedLine};
pub use departure::{Departure, Ground};
pub use description::{BestTotal, Description};
#[cfg(feature = "terminal")]
pub use effects::Choosing;
pub use effects::{Effect, EffectKind, Effects, Moment, StepReport};
pub use label::{Direction, Label, Switch};
pub use notice::{Extent, Notice, Obstacle, Omission, Unkept};
pub use offer::Offer;
pub use shopping::{RaiseOffer, ShoppingFault, ShoppingReply};
pub use tree::{Account, Circumstance, OfferedWay, TreeReply, Ways};
pub use tree_notice::{Altered, Loss, NumberedLine, Slip, TreeNotice};
pub use variants::{VariantOffer, VariantReply};
#[cfg(feature = "terminal")]
pub use verdict::Verdict;
pub use why::Why;

use super::named::Aside;
use super::snapshot::Difference;
use crate::configurator::audit::Finding;
use crate::configurator::{Decision, Trial};
use crate::engine::Solution;
use crate::engine::count::Tally;
use crate::level::{Consistency, Domains};
use crate::model::{Objective, PerRule, ValueId, VarId};
use crate::puzzle::hint::{Grade, Hint, SolvePath, Technique};
use crate::puzzle::{CaptionPart, Cell, Clash, Clue, Symmetry, Variant};

#[derive(Clone)]
pub enum Reply {
    Changed(Change),
    Domains(Domains),
    Decisions {
        standing: Vec<Decision>,
        aside: Vec<Aside>,
    },
    /// For each of the model's rules, whether it is in force.
    Rules(PerRule<bool>),
    Description(Description),
    /// `None` before the first step.
    Effects(Option<StepReport>),
    Departures(Vec<Departure>),
    Findings(Vec<Finding>),
    Listing(Vec<Listed>),
    Why(Why),
    #[cfg(feature = "terminal")]
    Verdict(Verdict),
    Repairs(Offer),
    Shopping(ShoppingReply),
    Tree(TreeReply),
    Alternatives {
        var: VarId,
        values: Vec<ValueId>,
    },
    Count(Tally),
    Completion {
        solution: Solution,
        cost: Option<Cost>,
        /// From the starting configuration, if there is one and this is the proposal.
        changes: Option<Vec<Difference>>,
    },
    Solutions(Vec<Solution>),
    Comparison(Arc<[LevelTrial]>),

    Hint(Hint),
    Path(Arc<SolvePath>),
    Suggestion(Vec<Clue>),
    Mistakes(Vec<Cell>),
    Clashes(Vec<Clash>),
    Caption {
        part: CaptionPart,
        text: String,
    },
    Grade {
        grade: Grade,
        hardest: Technique,
    },
    Variants(Vec<Variant>),
    Variant(VariantReply),
    Symmetry(Symmetry),
    /// The only cells that may get clues. With none, all may.
    Pattern(Vec<Cell>),

    Saved(PathBuf),
    /// The model is written to this file, and is read from there from now on.
    Copied(PathBuf),
    /// What an export's file would hold, when no file is named.
    ExportContent(String),
    Exported {
        file: PathBuf,
        coverage: Coverage,
    },
    Help,
}

/// A variable that a search or a filter has picked, and perhaps one of its values.
#[derive(Clone, Copy)]
pub struct Listed {
    pub var: VarId,
    pub value: Option<i64>,
}

#[derive(Clone)]
pub struct Cost {
    pub objective: Objective,
    /// The value of the objective's expression.
    pub value: i64,
    /// False if the search was stopped before it had proved that there is no better one.
    pub optimal: bool,
}

pub struct LevelTrial {
    pub level: Consistency,
    pub trial: Trial,
}

/// How much of a puzzle an export holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Coverage {
    Whole,
    /// Its variant rules and candidate marks are left out.
    CluesOnly,
}

//! What opening or a request skipped, guessed or did beside its job.

use std::path::PathBuf;
use std::sync::Arc;

use super::cause::Cause;
use super::label::Label;
use super::tree_notice::TreeNotice;
use crate::base::InputError;
use crate::configurator::{Decision, DecisionId, Explanation};
use crate::document::named::Aside;
use crate::model::{Constraint, Decimal, VarId};
use crate::puzzle::export::Shortfall;

pub enum Notice {
    /// Only the first puzzle of the source with this name is opened.
    SeveralPuzzles(String),
    UnknownLevel {
        name: String,
        error: InputError,
    },
    /// Data files were given for a model that is not in MiniZinc.
    DataIgnored,
    SetAside(Aside),
    ManySetAside(Vec<Aside>),
    /// The model that was reloaded has no solution.
    Contradictory(Explanation),
    /// A step of the history does not fit the model as it is.
    Skipped {
        label: Label,
        extent: Extent,
        obstacle: Option<Obstacle>,
    },
    /// An amount was typed in a unit that cannot be converted, and is taken as so many of `unit`.
    UnitLeftOut {
        typed: String,
        number: Decimal,
        unit: String,
    },
    /// The point in a typed amount could have marked decimals.
    PointAsThousands {
        typed: String,
        number: Decimal,
    },
    /// An adopted solution was found when less was allowed.
    MayNotBeBest,
    /// A count has taken as one all the numbers or texts that a tree does not tell apart.
    NumbersCountedByKind,
    BackedUp {
        file: PathBuf,
        backup: PathBuf,
    },

    AsideNotExported(Vec<Aside>),
    /// A puzzle's link or picture has no place for these posted rules.
    PostedNotExported(Vec<Decision>),
    LinkFallsShort(Shortfall),
    /// A line or a grid has no place for the variant rules of a magic square.
    MagicRulesNotExported,
    /// Nor for its set of numbers, without which it cannot be read.
    OtherNumbersNotExported,
    NotExported {
        /// The format, as a sentence starts with it.
        format: &'static str,
        omission: Omission,
    },
    /// These variables have these symbols, since their names alone would make the same as another's.
    Disambiguated(Vec<(VarId, String)>),
    /// Their values have characters that a line of Kconfig cannot hold.
    EscapedForKconfig(Vec<VarId>),

    Tree(TreeNotice),

    NothingToImport(PathBuf),
    NothingToStartFrom(PathBuf),
    LinesUnread {
        file: PathBuf,
        lines: Vec<usize>,
    },
    /// Only the file or only the model has this before its names.
    PrefixIgnored {
        file: PathBuf,
        prefix: String,
    },
    /// Each is a name and a value that its variable lacks, as the file spells them.
    ValuesLacking {
        file: PathBuf,
        pairs: Vec<String>,
    },
    /// The file gives each of these several values.
    Overridden {
        file: PathBuf,
        vars: Vec<VarId>,
    },
    NoLongerHold {
        file: PathBuf,
        values: Vec<Unkept>,
    },
    /// The model has no place for these, which are as the file spells them.
    NotImported {
        file: PathBuf,
        names: Vec<String>,
    },
    /// The file takes these features to be selected or not by inference, and they are not so here.
    NotInferred {
        file: PathBuf,
        features: Vec<(VarId, bool)>,
    },
}

impl From<TreeNotice> for Notice {
    fn from(notice: TreeNotice) -> Notice {
        Notice::Tree(notice)
    }
}

/// A value of the start that the rules do not let the proposal keep.
pub struct Unkept {
    pub var: VarId,
    pub stated: i64,
    pub instead: i64,
}

#[derive(Clone, Copy)]
pub enum Extent {
    Whole,
    Part,
}

/// What keeps a step of the history from being taken.
pub enum Obstacle {
    Refused(Cause),
    KeptAside(DecisionId),
    UnknownLevel(InputError),
    NoRuleToSwitch,
}

/// What a format has no way to say.
pub enum Omission {
    Decisions(Vec<Decision>),
    RulesOff(Vec<Arc<Constraint>>),
    Priorities(Vec<Decision>),
}

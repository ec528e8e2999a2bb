//! What there is to say of opening a Kconfig tree, and of the configurations that it reads and
//! writes.

use std::path::PathBuf;

use crate::configurator::account::Overreach;
use crate::model::VarId;
use crate::model::kconfig::Value;

pub enum TreeNotice {
    /// The tree's own `.config` is the start.
    OwnStart(PathBuf),
    /// There is none, and `make defconfig` would take this file.
    NoStart {
        defconfig: PathBuf,
    },
    /// The tree is opened for the architecture of its start, which is not the host's.
    ArchOfStart {
        file: PathBuf,
        made_for: String,
    },
    OtherArch {
        file: PathBuf,
        made_for: String,
        arch: String,
    },
    /// The tree's `.config` is neither the start of the resumed work nor its result.
    #[cfg(feature = "terminal")]
    OtherConfig {
        file: PathBuf,
        losses: Vec<Loss>,
    },
    ArchIgnored,
    ShellIgnored,
    /// With the whole `.config` that shows what they answer, if the start is one.
    CommandsNotRun {
        taken_from: Option<PathBuf>,
    },

    UnknownSymbols {
        file: PathBuf,
        names: Vec<String>,
        /// Symbols whose names are near to those.
        meant: Vec<String>,
        /// The file is a defconfig that came with the tree, so the names are no slips of the user's.
        #[cfg(feature = "terminal")]
        is_trees_own: bool,
    },
    InvalidValues {
        file: PathBuf,
        lines: Vec<String>,
    },
    Slips {
        file: PathBuf,
        slip: Slip,
        lines: Vec<NumberedLine>,
    },
    /// Options that have prompts, and cannot be as the start has them.
    Altered {
        file: PathBuf,
        values: Vec<Altered>,
    },
    /// Symbols that have no prompt, and come out otherwise than the start has them.
    Following {
        file: PathBuf,
        vars: Vec<VarId>,
    },
    /// The start selects some symbols beyond their dependencies.
    UnmetInStart {
        /// `None` if the defaults are the start.
        file: Option<PathBuf>,
        faults: Vec<Overreach>,
        /// The prompts that mend that.
        prompts: Vec<(VarId, i64)>,
    },
    /// A fragment's lines take the place of earlier ones for these.
    Overriding {
        file: PathBuf,
        vars: Vec<VarId>,
    },
    /// What fragments change beyond their own lines.
    BroughtAlong {
        /// The other options that must be set.
        prompts: Vec<(VarId, i64)>,
        /// How many symbols then change by themselves.
        following: usize,
    },
    /// These texts must not be any that the tree names, and nobody has given them another.
    Placeholders(Vec<VarId>),
}

impl TreeNotice {
    /// Whether the screen tells it without a pop-up. It has asked about the commands itself.
    #[cfg(feature = "terminal")]
    pub fn is_routine(&self) -> bool {
        matches!(
            self,
            TreeNotice::OwnStart(_)
                | TreeNotice::Following { .. }
                | TreeNotice::UnknownSymbols {
                    is_trees_own: true,
                    ..
                }
                | TreeNotice::CommandsNotRun {
                    taken_from: Some(_)
                }
        )
    }
}

/// A value in a `.config` that saving would replace.
#[derive(Clone)]
pub struct Loss {
    pub name: String,
    pub held: Value,
    pub instead: Value,
}

pub struct Altered {
    pub var: VarId,
    pub stated: Value,
    pub instead: Value,
}

/// How a line of a configuration misses what it was likely meant to say.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Slip {
    /// It is a comment, and nearly `# NAME is not set`.
    NearlyUnset,
    /// It gives a number, a text or a switch no value.
    NoValue,
    TooLarge,
    /// Something follows the closing quote.
    AfterQuote,
    Indented,
}

pub struct NumberedLine {
    pub number: usize,
    pub text: String,
}

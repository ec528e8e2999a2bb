//! What the files of a Kconfig tree say, with macros expanded and `source` lines followed.

use std::path::PathBuf;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::base::{IdVec, id_type};

id_type! {
    pub struct SymbolId;
}

id_type! {
    /// Entries are numbered as they are read, so a block comes before all that it holds.
    pub struct EntryId;
}

id_type! {
    pub struct FileId;
}

id_type! {
    /// A word whose text rests on a command that was not run.
    pub struct ProbeId;
}

#[derive(Clone, Debug, Default)]
pub struct Tree {
    /// That of `mainmenu`, unless it is empty.
    pub title: String,
    pub dialect: Dialect,
    /// The folder that `source` lines start from.
    pub root: PathBuf,
    /// As `ARCH` names it, for a Linux tree.
    pub arch: Option<String>,
    /// Relative to the root, where they lie below it. The first is the top file.
    pub files: IdVec<FileId, PathBuf>,
    /// Every name that is mentioned, whether or not it is defined.
    pub symbols: IdVec<SymbolId, Symbol>,
    pub entries: IdVec<EntryId, Entry>,
    /// The symbol that allows `m`.
    pub modules: Option<SymbolId>,
    /// Former names, which have the value that the start gives them, and are never written.
    pub transitional: Vec<SymbolId>,
    /// Each as the file first spells it. Words that rest on the same commands have one id.
    pub probes: IdVec<ProbeId, String>,
    /// The lines that rest on a command, whether or not it was run.
    pub commanded: FxHashSet<Location>,
    /// What was guessed or skipped, as sentences.
    pub notices: Vec<String>,
    /// A hash of all that was read, and of what commands and the environment gave.
    pub digest: u64,
}

/// How the tree's own `conf` program differs from others.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Dialect {
    pub family: Family,
    pub choices: Choices,
    pub out_of_range: OutOfRange,
    pub unset: Unset,
    /// What the variable `CONFIG_` puts in place of the usual prefix.
    pub own_prefix: Option<String>,
}

/// Whose tree it is, which decides how its `.config` is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Family {
    Linux,
    Buildroot,
    BusyBox,
    #[default]
    Other,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Choices {
    /// From Linux 6.11 on: a choice is a set of bools, of which one visible member is on.
    #[default]
    Plain,
    /// Before that: a choice has a value of its own, its *mode*, on which its members depend.
    Modal,
}

/// What becomes of a stated number that lies outside its range.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum OutOfRange {
    #[default]
    Clamped,
    /// The default takes its place.
    Dropped,
}

/// What a number is when no default applies.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Unset {
    #[default]
    Zero,
    Blank,
}

impl Dialect {
    /// What stands before a symbol's name in `.config`.
    pub fn prefix(&self) -> &str {
        if let Some(prefix) = &self.own_prefix {
            return prefix;
        }
        match self.family {
            Family::Buildroot => "",
            Family::Linux | Family::BusyBox | Family::Other => "CONFIG_",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Location {
    pub file: FileId,
    /// Counted from 1.
    pub line: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Bool,
    Tristate,
    Int,
    Hex,
    String,
}

impl Kind {
    /// Whether its values are `n`, `y` and perhaps `m`. The others have texts.
    pub fn is_switch(self) -> bool {
        matches!(self, Kind::Bool | Kind::Tristate)
    }
}

#[derive(Clone, Debug)]
pub struct Symbol {
    pub name: String,
    /// The first that a definition gives. With none, the symbol stands for its own name.
    pub kind: Option<Kind>,
    /// Its `config` and `menuconfig` entries.
    pub definitions: Vec<EntryId>,
    /// Whether `.config` never has it, as with `option env` and `option defconfig_list`.
    pub is_unwritten: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EntryKind {
    Config(SymbolId),
    MenuConfig(SymbolId),
    Menu,
    Choice {
        /// `None` if it is left to the first member.
        kind: Option<Kind>,
        is_optional: bool,
    },
    Comment,
    /// Its condition is its one `depends`.
    If,
}

/// It holds only its own properties, and none that it inherits.
#[derive(Clone, Debug)]
pub struct Entry {
    pub kind: EntryKind,
    pub location: Location,
    /// The `menu`, `choice` or `if` that it stands in.
    pub block: Option<EntryId>,
    /// A menu's title and a comment's text are prompts too.
    pub prompt: Option<Prompt>,
    /// One for each `depends on` line, even if that is constant.
    pub depends: Vec<Requirement>,
    pub visible_if: Vec<Requirement>,
    pub defaults: Vec<DefaultValue>,
    pub selects: Vec<Select>,
    pub implies: Vec<Select>,
    pub ranges: Vec<Range>,
    /// Without its indentation, and with no line end after the last line.
    pub help: String,
}

impl Entry {
    pub fn new(kind: EntryKind, location: Location, block: Option<EntryId>) -> Entry {
        Entry {
            kind,
            location,
            block,
            prompt: None,
            depends: Vec::new(),
            visible_if: Vec::new(),
            defaults: Vec::new(),
            selects: Vec::new(),
            implies: Vec::new(),
            ranges: Vec::new(),
            help: String::new(),
        }
    }

    /// The symbol that it defines.
    pub fn symbol(&self) -> Option<SymbolId> {
        match self.kind {
            EntryKind::Config(symbol) | EntryKind::MenuConfig(symbol) => Some(symbol),
            _ => None,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Prompt {
    pub text: String,
    pub condition: Option<Condition>,
    pub location: Location,
}

#[derive(Clone, Debug)]
pub struct Requirement {
    pub condition: Condition,
    pub location: Location,
}

#[derive(Clone, Debug)]
pub struct DefaultValue {
    pub value: Condition,
    pub condition: Option<Condition>,
    pub location: Location,
}

/// A `select` or an `imply`.
#[derive(Clone, Debug)]
pub struct Select {
    pub target: SymbolId,
    pub condition: Option<Condition>,
    pub location: Location,
}

#[derive(Clone, Debug)]
pub struct Range {
    pub low: Operand,
    pub high: Operand,
    pub condition: Option<Condition>,
    pub location: Location,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Operand {
    /// Any word outside quotes but `n`, `m` and `y`. A number is a symbol that nothing defines.
    Symbol(SymbolId),
    /// A text in quotes, or `n`, `m` or `y` with or without them.
    Constant(Arc<str>),
    Probe(ProbeId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

/// An expression, whose value is `n`, `m` or `y`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Condition {
    Is(Operand),
    Compare(Operand, Relation, Operand),
    Not(Box<Condition>),
    /// `&&`, of two parts or more.
    All(Vec<Condition>),
    /// `||`, of two parts or more.
    Any(Vec<Condition>),
}

impl Condition {
    pub fn visit_operands<'a>(&'a self, visitor: &mut impl FnMut(&'a Operand)) {
        self.visit_atoms(&mut |atom| match atom {
            Condition::Is(operand) => visitor(operand),
            Condition::Compare(left, _, right) => {
                visitor(left);
                visitor(right);
            }
            _ => {}
        });
    }

    /// Visits each lone operand and each comparison.
    pub fn visit_atoms<'a>(&'a self, visitor: &mut impl FnMut(&'a Condition)) {
        match self {
            Condition::Is(_) | Condition::Compare(..) => visitor(self),
            Condition::Not(inner) => inner.visit_atoms(visitor),
            Condition::All(parts) | Condition::Any(parts) => {
                for part in parts {
                    part.visit_atoms(visitor);
                }
            }
        }
    }

    pub fn mentions(&self, symbol: SymbolId) -> bool {
        let mut is_found = false;
        self.visit_operands(&mut |operand| is_found |= *operand == Operand::Symbol(symbol));
        is_found
    }

    /// The parts that `&&` joins, however they are bracketed.
    pub fn conjuncts(&self) -> Vec<&Condition> {
        match self {
            Condition::All(parts) => parts.iter().flat_map(Condition::conjuncts).collect(),
            other => vec![other],
        }
    }
}

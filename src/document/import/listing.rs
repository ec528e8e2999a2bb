//! What a configuration file says, by name, whatever its format.

use crate::model::kconfig::Tristate;

#[derive(Clone, Debug, PartialEq)]
pub enum Stated {
    Switch(Tristate),
    Text(String),
}

impl Stated {
    pub fn on_if(is_on: bool) -> Stated {
        Stated::Switch(if is_on { Tristate::Yes } else { Tristate::No })
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Statement {
    /// The byte offset where the file has it, if that is known.
    pub at: Option<usize>,
    pub name: String,
    pub value: Stated,
}

/// How a format spells the names of variables.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Naming {
    Exact,
    /// What cannot be printed is replaced, so two names may look alike.
    Printable,
    /// As C identifiers with a prefix.
    Symbols,
}

/// What a format means by leaving a variable out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Unlisted {
    Unknown,
    YesOrNoIsOff,
    SwitchIsOff,
}

pub struct Listing {
    /// Of two on one variable, the later counts.
    pub statements: Vec<Statement>,
    pub naming: Naming,
    pub unlisted: Unlisted,
    /// The byte offsets of the lines that could not be read.
    pub unread: Vec<usize>,
}

impl Listing {
    pub fn new(naming: Naming, unlisted: Unlisted) -> Listing {
        Listing {
            statements: Vec::new(),
            naming,
            unlisted,
            unread: Vec::new(),
        }
    }

    pub fn state(&mut self, at: Option<usize>, name: impl Into<String>, value: Stated) {
        let name = name.into();
        self.statements.push(Statement { at, name, value });
    }
}

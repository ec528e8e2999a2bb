//! Names one revision of one document, so that what was made for it is not used on another.

use std::sync::atomic::{AtomicU64, Ordering};

static OPENED: AtomicU64 = AtomicU64::new(0);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stamp {
    document: u64,
    /// How often the ids of variables and values have changed their meaning.
    variables: u64,
    /// How often the ids of rules have.
    rules: u64,
    changes: u64,
}

impl Stamp {
    /// The stamp of a document that has just been read.
    pub(super) fn first() -> Stamp {
        Stamp {
            document: OPENED.fetch_add(1, Ordering::Relaxed),
            variables: 0,
            rules: 0,
            changes: 0,
        }
    }

    pub(super) fn advance(&mut self) {
        self.changes += 1;
    }

    pub(super) fn renumber_variables(&mut self) {
        self.variables += 1;
    }

    pub(super) fn renumber_rules(&mut self) {
        self.rules += 1;
    }

    pub fn is_of_same_document(self, other: Stamp) -> bool {
        self.document == other.document
    }

    pub fn has_same_variables(self, other: Stamp) -> bool {
        self.is_of_same_document(other) && self.variables == other.variables
    }

    pub(super) fn has_same_rules(self, other: Stamp) -> bool {
        self.is_of_same_document(other) && self.rules == other.rules
    }
}

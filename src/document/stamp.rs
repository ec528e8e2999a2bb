//! Names one state of one document, so that what was worked out for it is not used on another.

use std::sync::atomic::{AtomicU64, Ordering};

static OPENED: AtomicU64 = AtomicU64::new(0);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stamp {
    document: u64,
    changes: u64,
}

impl Stamp {
    /// The stamp of a document that has just been read.
    pub(super) fn first() -> Stamp {
        Stamp {
            document: OPENED.fetch_add(1, Ordering::Relaxed),
            changes: 0,
        }
    }

    pub(super) fn advance(&mut self) {
        self.changes += 1;
    }

    pub fn is_of_same_document(self, other: Stamp) -> bool {
        self.document == other.document
    }
}

//! What a format's writer works from, and where it says what it has left out.

use crate::base::CancelToken;
use crate::configurator::Reasoner;
use crate::document::reply::{Coverage, Notice};
use crate::document::snapshot::Snapshot;

pub struct Exporter<'a> {
    /// The format's name in the command.
    pub word: &'static str,
    pub snapshot: &'a Snapshot,
    /// To ask what follows from what. A writer leaves its decisions as they are.
    pub reasoner: &'a mut Reasoner,
    pub cancel: &'a CancelToken,
    pub coverage: Coverage,
    pub notices: Vec<Notice>,
}

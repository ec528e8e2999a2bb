//! What a format's writer works from, and where it says what it has left out.

use std::sync::Arc;

use super::symbols::Symbols;
use crate::base::CancelToken;
use crate::configurator::Reasoner;
use crate::document::refusal::Refusal;
use crate::document::reply::{Cause, Coverage, Notice};
use crate::document::snapshot::Snapshot;
use crate::model::{Solution, VarId};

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

impl Exporter<'_> {
    /// The whole configuration that is to be written.
    pub fn proposal(&self) -> Result<Arc<Solution>, Refusal> {
        let proposal = self.snapshot.proposal.clone();
        Ok(proposal.ok_or(Cause::NoProposalToExport(self.word))?)
    }

    /// Says which of the `written` variables have a symbol that their names do not foretell.
    pub fn remark_on_symbols(&mut self, symbols: &Symbols, written: &[VarId]) {
        let mut renamed = Vec::new();
        for &var in written {
            if symbols.disambiguated.binary_search(&var).is_ok() {
                renamed.push((var, symbols.of[var].clone()));
            }
        }
        if !renamed.is_empty() {
            self.notices.push(Notice::Disambiguated(renamed));
        }
    }
}

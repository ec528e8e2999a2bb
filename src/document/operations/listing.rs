//! The operations that list variables: those that a search finds, and those that pass a filter.

use crate::base::CancelToken;
use crate::document::filter::Filter;
use crate::document::refusal::Refusal;
use crate::document::reply::{Listed, Reply};
use crate::document::search::Search;
use crate::document::state::Document;

impl Document {
    pub(in crate::document) fn find(&self, typed: &str) -> Reply {
        let model = self.model();
        let mut search = Search::of(self.model(), typed);
        search.advance(model, &self.reasoner.domains().present, usize::MAX);

        let listed = search.hits().map(|hit| Listed {
            var: hit.var,
            value: hit.value.map(|value| model.value(value)),
        });
        Reply::Listing(listed.collect())
    }

    /// Each variable comes with its current value. A puzzle's proposal would give its answer away.
    pub(in crate::document) fn filter(
        &mut self,
        filter: Filter,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        if self.puzzle_state.is_none() {
            self.settle_proposal(cancel)?;
        }

        let snapshot = self.snapshot();
        let admitted = filter.admitted(&snapshot);
        let listed = admitted.iter().map(|var| Listed {
            var,
            value: snapshot.current(var),
        });
        Ok(Reply::Listing(listed.collect()))
    }
}

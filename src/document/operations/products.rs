//! The operations on a catalogue's products: listing the matches, and picking one.

use std::sync::Arc;

use crate::base::CancelToken;
use crate::configurator::Order;
use crate::document::products;
use crate::document::refusal::Refusal;
use crate::document::reply::{Cause, Label, Reply, ShoppingFault, ShoppingReply};
use crate::document::state::Document;

impl Document {
    pub(super) fn list_matches(
        &mut self,
        most: usize,
        order: Option<Order>,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        let matches = products::matches(&mut self.reasoner, order.or(self.order), cancel)?;
        self.order = order.or(self.order);
        Ok(Reply::Shopping(ShoppingReply::Matches {
            listed: most.min(matches.len()),
            matches: Arc::new(matches),
        }))
    }

    pub(super) fn pick(&mut self, number: usize, cancel: &CancelToken) -> Result<Reply, Refusal> {
        let matches = products::matches(&mut self.reasoner, self.order, cancel)?;
        let count = matches.len();
        if !(1..=count).contains(&number) {
            return Err(Cause::from(ShoppingFault::UnknownMatch { number, count }).into());
        }

        let choices = matches.choices_for(number - 1);
        let edit = self.adding(Label::deciding(&choices), choices, &[]);
        self.commit(edit, cancel)
    }
}

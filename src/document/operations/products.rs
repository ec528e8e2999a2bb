//! The operations on a catalogue's products: listing the matches, and picking one.

use std::sync::Arc;

use crate::base::CancelToken;
use crate::configurator::{Matches, Measure, Order, ProductTable};
use crate::document::refusal::Refusal;
use crate::document::reply::{Cause, Label, Reply, ShoppingFault, ShoppingReply};
use crate::document::state::Document;

impl Document {
    /// In this order, or else in the last one asked for, or else the cheapest first.
    pub(in crate::document) fn matches(
        &mut self,
        order: Option<Order>,
        cancel: &CancelToken,
    ) -> Result<Matches, Refusal> {
        let fault = |fault: ShoppingFault| Refusal::from(Cause::from(fault));
        let model = self.model().clone();
        let table = ProductTable::of(&self.reasoner.book);
        let table = Arc::new(table.ok_or_else(|| fault(ShoppingFault::NotACatalogue))?);
        if let Some(Order { var, .. }) = order
            && table.place_of(var).is_none()
        {
            return Err(fault(ShoppingFault::NotAColumn(model.name(var).into())));
        }

        let usual = || Order::usual(&table, Measure::total(&model).as_ref());
        let order = order.or(self.order).or_else(usual);
        let decisions = self.reasoner.decisions().to_vec();
        let advisor = self.reasoner.advisor();
        let matches = advisor.matches(&table, &decisions, order, cancel)?;
        matches.ok_or_else(|| fault(ShoppingFault::MatchesUnknown))
    }

    pub(super) fn list_matches(
        &mut self,
        most: usize,
        order: Option<Order>,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        let matches = self.matches(order, cancel)?;
        self.order = order.or(self.order);
        Ok(Reply::Shopping(ShoppingReply::Matches {
            listed: most.min(matches.len()),
            matches: Arc::new(matches),
        }))
    }

    pub(super) fn pick(&mut self, number: usize, cancel: &CancelToken) -> Result<Reply, Refusal> {
        let matches = self.matches(None, cancel)?;
        let count = matches.len();
        if !(1..=count).contains(&number) {
            return Err(Cause::from(ShoppingFault::UnknownMatch { number, count }).into());
        }

        let choices = matches.choices_for(number - 1);
        let edit = self.adding(Label::deciding(&choices), choices, &[]);
        self.commit(edit, cancel)
    }
}

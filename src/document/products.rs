//! The matching products of a document, for a command or an export.

use std::sync::Arc;

use super::refusal::Refusal;
use super::reply::{Cause, ShoppingFault};
use crate::base::CancelToken;
use crate::configurator::{Matches, Order, ProductTable, Reasoner};

/// With no order, the cheapest come first.
pub fn matches(
    reasoner: &mut Reasoner,
    order: Option<Order>,
    cancel: &CancelToken,
) -> Result<Matches, Refusal> {
    let model = reasoner.model().clone();
    let Some(table) = ProductTable::of(&reasoner.book) else {
        return Err(Cause::from(ShoppingFault::NotACatalogue).into());
    };
    if let Some(Order { var, .. }) = order
        && table.place_of(var).is_none()
    {
        return Err(Cause::from(ShoppingFault::NotAColumn(model.name(var).into())).into());
    }

    let order = order.or(table.usual_order);
    let decisions = reasoner.decisions().to_vec();
    let advisor = reasoner.advisor();
    let matches = advisor.matches(&Arc::new(table), &decisions, order, cancel)?;
    Ok(matches.ok_or(Cause::from(ShoppingFault::MatchesUnknown))?)
}

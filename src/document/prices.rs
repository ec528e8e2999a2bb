//! The total and the price list of a document, for a command or an export.

use std::sync::Arc;

use super::reply::{Cause, ShoppingFault};
use crate::configurator::{Decision, Measure, PriceList, Rulebook};
use crate::model::{Model, Solution};

pub fn total(model: &Model) -> Result<Arc<Measure>, Cause> {
    let total = Measure::total(model).ok_or(ShoppingFault::NoTotal)?;
    Ok(Arc::new(total))
}

pub fn list(
    book: &Rulebook,
    total: Arc<Measure>,
    decisions: &[Decision],
    proposal: Arc<Solution>,
) -> Result<PriceList, Cause> {
    let missing = ShoppingFault::MissingTotal(total.name.clone());
    Ok(PriceList::of(book, total, decisions, proposal).ok_or(missing)?)
}

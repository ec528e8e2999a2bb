//! The total of a configuration, the budget on it, and what it is made of.
//!
//! A budget is no kind of decision of its own. It is any posted rule that bounds the total, and is
//! told by its form, so that saving, history and repairs need know nothing of it.

mod bound;
mod definition;
mod measure;
mod over;
mod price_list;
mod total;

pub use bound::Side;
pub use definition::Definition;
pub use measure::Measure;
pub use over::{Asked, OverBudget};
pub use price_list::{Part, PriceList};

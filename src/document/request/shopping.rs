//! What a user can ask about money and about a catalogue's products.

use crate::configurator::Order;
use crate::model::VarId;

/// Each amount is as it was typed, since reading it may call for a notice.
#[derive(Clone, Debug, PartialEq)]
pub enum ShoppingOperation {
    ShowBudget,
    /// With none, the budget is cleared.
    SetBudget(Option<String>),
    /// Raises the budget as it was last offered, and takes what it stood in the way of.
    Raise,
    /// Raises the budget as far as the value needs, and takes the value.
    RaiseFor {
        var: VarId,
        value: i64,
    },
    Prices,

    /// With no order, the last one stays.
    Matches {
        most: usize,
        order: Option<Order>,
    },
    /// Only notes the order, for a screen that lists the products itself.
    #[cfg(feature = "terminal")]
    Sort(Order),
    /// The number counts from 1 among the matches.
    Pick {
        number: usize,
    },
    /// Replaces the bounds on a number. One that is not given is lifted.
    Range {
        var: VarId,
        least: Option<String>,
        greatest: Option<String>,
    },
}

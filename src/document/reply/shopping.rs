//! The answers about money and about a catalogue's products.

use std::sync::Arc;

use crate::configurator::{Decision, Matches, Measure, OverBudget, PriceList};
use crate::model::Decimal;

#[derive(Clone)]
pub enum ShoppingReply {
    Budget {
        total: Arc<Measure>,
        /// The proposal's total, unless that is missing.
        amount: Option<Decimal>,
        budget: Option<Decimal>,
    },
    Prices(PriceList),
    Matches {
        matches: Arc<Matches>,
        /// How many of them are listed.
        listed: usize,
    },
    #[cfg(feature = "terminal")]
    Sorted,
}

/// A higher budget, which the user may then take.
#[derive(Clone)]
pub struct RaiseOffer {
    pub over: OverBudget,
    /// What is decided along with it.
    pub wanted: Option<Decision>,
}

/// Why a request about money or products changed nothing.
#[derive(Clone)]
pub enum ShoppingFault {
    NoTotal,
    NoBudget,
    NoRaise,
    /// The proposal has no number for the total of this name.
    MissingTotal(String),
    NotACatalogue,
    /// The variable of this name is not in the table.
    NotAColumn(String),
    MatchesUnknown,
    UnknownMatch {
        number: usize,
        count: usize,
    },
    /// The number of this name has just these bounds already.
    SameRange(String),
    /// The least is above the greatest.
    EmptyRange,
}

//! What goes into a document.
//!
//! A [`Request`] is an [`Operation`] on ids, with the revision that it was made on. A screen makes
//! one directly. A script's line becomes a [`Command`], which holds names, and the [`Resolver`]
//! turns those into ids.

mod command;
mod operation;
mod resolve;
mod shopping;

pub use command::Command;
#[cfg(feature = "terminal")]
pub use command::split_words;
#[cfg(feature = "terminal")]
pub use operation::Wish;
pub use operation::{Advice, Detail, Operation, PathStart, Proposing, PuzzleOperation, Question};
pub use resolve::{Resolver, cells, decision_of, resolve_decision};
pub use shopping::ShoppingOperation;

use super::stamp::Stamp;
#[cfg(feature = "terminal")]
use crate::configurator::DecisionId;
#[cfg(feature = "terminal")]
use crate::model::VarId;

#[derive(Clone)]
pub struct Request {
    pub operation: Operation,
    /// The revision that it was made on.
    pub stamp: Stamp,
    pub reliance: Reliance,
    pub overwriting: Overwriting,
}

/// How much of its revision a request depends on. Requests wait in line behind slower ones, and one
/// is stale when what it depends on has changed meanwhile.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reliance {
    /// It names what it acts on, so only that its ids mean the same.
    Names,
    /// Also that this is the variable's last decision.
    #[cfg(feature = "terminal")]
    LastDecision { var: VarId, decision: DecisionId },
    /// Everything: it takes up advice, or counts on a number or a place in a list.
    State,
}

/// What is done about a file that holds something else.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Overwriting {
    /// Its content is kept beside it.
    #[default]
    KeepOld,
    /// The write is refused, so that the user can be asked.
    Ask,
}

impl Request {
    pub fn new(operation: Operation, stamp: Stamp) -> Request {
        Request {
            reliance: operation.reliance(),
            operation,
            stamp,
            overwriting: Overwriting::default(),
        }
    }
}

impl Operation {
    /// What a request for it depends on, unless its maker knows better.
    pub fn reliance(&self) -> Reliance {
        match self {
            Operation::Retract(_)
            | Operation::Prioritise { .. }
            | Operation::Force { .. }
            | Operation::TakeRepair { .. }
            | Operation::TakeWay { .. }
            | Operation::Shopping(ShoppingOperation::Raise | ShoppingOperation::Pick { .. })
            | Operation::Propose(Proposing::Found { .. })
            | Operation::Adopt { .. }
            | Operation::Puzzle(
                PuzzleOperation::RemoveVariant { .. }
                | PuzzleOperation::ReplaceVariant { .. }
                | PuzzleOperation::Hint(Advice::Take)
                | PuzzleOperation::Suggest(Advice::Take),
            ) => Reliance::State,
            _ => Reliance::Names,
        }
    }
}

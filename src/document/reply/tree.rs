//! The answers that only a Kconfig tree gives.

use std::sync::Arc;

use crate::configurator::Decision;
use crate::configurator::account::{Fallback, Origin, Shift};
use crate::model::VarId;
use crate::model::kconfig::{Evaluation, Link};

#[derive(Clone)]
pub enum TreeReply {
    Ways(Ways),
    /// All that differs from the start, the prompts first.
    Differences(Vec<Shift>),
    Account(Account),
    /// A symbol, in the proposal.
    Description {
        var: VarId,
        evaluation: Arc<Evaluation>,
    },
}

/// What the proposal adds to the explanation of a value that is out.
#[derive(Clone)]
pub enum Circumstance {
    /// All that select the symbol, of which an explanation needs only one.
    Selected { var: VarId, links: Vec<Link> },
    /// What the ends of its range come to, where other symbols give them.
    Range { var: VarId, ends: [String; 2] },
    /// What would be otherwise without the decision that sets it.
    Brought(Vec<Shift>),
}

/// The ways to have a value. There is at least one, and the first is what `set` gives.
#[derive(Clone)]
pub struct Ways {
    pub var: VarId,
    pub value: i64,
    pub list: Vec<OfferedWay>,
}

#[derive(Clone)]
pub struct OfferedWay {
    /// What taking it decides beside the wanted value.
    pub lines: Vec<(VarId, i64)>,
    /// All else that would change, the prompts first.
    pub shifts: Vec<Shift>,
}

/// The answer to `why` about a value that is neither ruled out nor forced.
#[derive(Clone)]
pub struct Account {
    pub var: VarId,
    pub asked: i64,
    /// The proposal's value, which `origin` accounts for.
    pub current: i64,
    pub origin: Origin,
    /// Of a number or a text that is left to its default.
    pub fallback: Option<Box<Fallback>>,
    /// Decisions without which it would have another value. `None` if it is as the start has it.
    pub behind: Option<Vec<Decision>>,
    /// What else would change with the value that was asked about.
    pub shifts: Vec<Shift>,
}

//! What the closure asks of the things in its queue.

use std::sync::Arc;

use super::context::Context;
use super::observer::{Queued, Waiting};
use crate::level::hypergraph::Hyperedge;
use crate::level::reason::Halt;
use crate::model::VarId;

/// One part of a level's definition, such as that one constraint is arc consistent.
pub trait Check: Send {
    /// It is queued when one of these changes.
    fn variables(&self) -> &[VarId];

    fn rules(&self) -> &[Arc<Hyperedge>];

    /// Removes the values that fail it, each with its reason.
    fn revise(&mut self, context: &mut Context) -> Result<(), Halt>;

    /// Cheap checks run before any other.
    fn is_cheap(&self) -> bool {
        false
    }

    /// Whether its own removals leave it nothing more to do.
    fn is_idempotent(&self) -> bool {
        true
    }

    /// Whether it does not apply yet, and so is passed over.
    fn is_idle(&self, _: &Context) -> bool {
        false
    }

    /// Tells it that every other check on this ranged variable is a plain bound.
    fn note_sole_reader(&mut self, _: VarId) {}
}

/// Tells the observer, if there is one, that a check is about to be revised.
pub fn announce(
    check: &dyn Check,
    context: &mut Context,
    woken_by: Option<VarId>,
    waiting: &Waiting,
) {
    if !context.is_observed() || check.rules().is_empty() {
        return;
    }
    let rules = check.rules().iter().map(|rule| rule.constraint.clone());
    let taken = Queued {
        variables: check.variables(),
        woken_by,
    };
    context.notify(|observer, _| observer.revising(rules.collect(), taken, waiting));
}

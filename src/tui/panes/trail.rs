//! The places that the user has jumped away from, to come back to.

use crate::model::{RuleId, ValueId, VarId};

/// Older ones are forgotten.
const MOST_VISITS: usize = 200;

#[derive(Clone, Copy, PartialEq)]
pub struct Visit {
    pub var: VarId,
    pub value: Option<ValueId>,
    /// The rule that was open in the side pane.
    pub rule: Option<RuleId>,
    /// The place of the link that was followed there.
    pub link: Option<usize>,
}

#[derive(Default)]
pub struct Trail {
    visits: Vec<Visit>,
    /// The visit that the cursor has been sent back to, until it arrives.
    returning: Option<Visit>,
}

impl Trail {
    pub fn is_empty(&self) -> bool {
        self.visits.is_empty()
    }

    /// Notes a jump to `var`. If that is the way back, it returns the visit that is resumed.
    pub fn jump(&mut self, from: Option<Visit>, var: VarId) -> Option<Visit> {
        if let Some(resumed) = self.returning.take() {
            return Some(resumed);
        }

        if self.visits.len() == MOST_VISITS {
            self.visits.remove(0);
        }
        let goes_elsewhere = |from: &Visit| from.var != var || from.rule.is_some();
        self.visits.extend(from.filter(goes_elsewhere));
        None
    }

    /// The last visit. The next jump must be to it.
    pub fn turn_back(&mut self) -> Option<Visit> {
        self.returning = self.visits.pop();
        self.returning
    }
}

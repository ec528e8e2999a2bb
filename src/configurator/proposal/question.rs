//! What each method of finding the nearest solution is asked.

use crate::configurator::decision::Decision;
use crate::engine::Budget;
use crate::engine::nearest::Ranking;
use crate::model::Objective;

#[derive(Clone, Copy)]
pub struct Question<'a> {
    pub ranking: &'a Ranking,
    pub decisions: &'a [Decision],
    /// Only the best solutions by this are ranked.
    pub best_by: Option<&'a Objective>,
    /// For the solver. The other ways seldom take long, and only its token stops them.
    pub budget: Budget<'a>,
}

impl<'a> Question<'a> {
    pub fn within(&self, work: u64) -> Budget<'a> {
        Budget {
            work: work.min(self.budget.work),
            ..self.budget
        }
    }
}

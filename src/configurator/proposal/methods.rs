//! The ways to find the nearest solution, from the cheapest to the most general: a catalogue's rows,
//! weights, a circuit that the level has made, and the learning solver.

use super::question::Question;
use crate::base::Stopped;
use crate::configurator::advisor::Advisor;
use crate::engine::catalogue::Selected;
use crate::engine::nearest::Sought;

impl Advisor {
    pub(super) fn nearest(&mut self, question: &Question) -> Result<Sought, Stopped> {
        if let Some(answer) = self.nearest_row(question)? {
            return Ok(answer);
        }
        if let Some(answer) = self.nearest_by_weights(question)? {
            return Ok(answer);
        }
        if let Some(objective) = question.best_by {
            return self.nearest_optimum(question, objective);
        }
        match self.nearest_on_circuit(question)? {
            Some(answer) => Ok(answer),
            None => self.nearest_by_search(question),
        }
    }

    fn nearest_row(&self, question: &Question) -> Result<Option<Sought>, Stopped> {
        let Some(shortlist) = self.book.shortlist(question.decisions) else {
            return Ok(None);
        };
        let cancel = question.budget.cancel;
        Ok(
            match shortlist.nearest(question.ranking, question.best_by, cancel)? {
                Selected::Solutions(solution) => Some(Sought::Found(solution)),
                Selected::Nothing => Some(Sought::Nothing),
                Selected::Declined => None,
            },
        )
    }
}

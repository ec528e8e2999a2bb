//! GIC1, which searches for each value and keeps nothing. It is the paper's Algorithm 1.

use super::lines::KEEP;
use super::round::{Records, Round};
use crate::base::Stopped;
use crate::classroom::grain::Grain;
use crate::classroom::step::Step;
use crate::model::ValueId;

#[derive(Default)]
pub struct Naive {
    /// Only a viewer needs it.
    last_tested: Option<ValueId>,
}

impl Naive {
    pub fn enforce(&mut self, round: &mut Round) -> Result<(), Stopped> {
        for &var in round.future_vars {
            for value in round.domain(var) {
                self.last_tested = Some(value);

                match round.search_solution_for(value, self)? {
                    None => round.remove(value, self)?,
                    Some(solution) => round.emit(Grain::Revision, self, || {
                        let why = "a search finds a solution with it.";
                        round.stays(value, &solution, why).at(KEEP)
                    })?,
                }
            }
        }
        Ok(())
    }

    pub fn begin_round(&mut self) {
        self.last_tested = None;
    }
}

impl Records for Naive {
    fn add_panels(&self, step: Step, round: &Round) -> Step {
        round.with_untested(step, |value| Some(value) > self.last_tested)
    }
}

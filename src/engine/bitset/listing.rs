//! Lists every solution by bit-set search, a slice of work at a time, and estimates the work left.

use super::search::{BitsetSearch, Frontier, Next};
use crate::base::Stopped;
use crate::engine::Budget;
use crate::engine::count::Circuit;
use crate::engine::tuning::{LISTING_OVERSHOOT, MOST_LISTED_VALUES};
use crate::model::{Solution, ValueSet};

/// Stands for the share of the tree that is done while that is 0, so that it can be divided by.
const NEXT_TO_NOTHING: f64 = 1e-18;

pub struct Listing {
    frontier: Frontier,
    solutions: Vec<Solution>,
    /// The values in all those solutions.
    stored_values: usize,
    pub work: u64,
}

impl Listing {
    pub fn new(search: &BitsetSearch, allowed: &ValueSet) -> Listing {
        Listing {
            frontier: search.frontier(allowed, allowed, 0),
            solutions: Vec::new(),
            stored_values: 0,
            work: 0,
        }
    }

    pub fn is_full(&self) -> bool {
        self.stored_values > MOST_LISTED_VALUES
    }

    /// The work still to do, if the rest of the tree is like what is done. It is infinite if the
    /// solutions look like being too many to keep.
    pub fn remaining(&self) -> f64 {
        let done = self.frontier.done;
        let room_so_far = LISTING_OVERSHOOT * MOST_LISTED_VALUES as f64 * done;
        if self.is_full() || self.stored_values as f64 > room_so_far {
            return f64::INFINITY;
        }
        self.work as f64 * (1.0 - done) / done.max(NEXT_TO_NOTHING)
    }

    /// All the solutions, once the last is found.
    pub fn go_on(
        &mut self,
        search: &mut BitsetSearch,
        budget: Budget,
    ) -> Result<Option<Circuit>, Stopped> {
        let end = self.work.saturating_add(budget.work);
        while self.work < end && !self.is_full() {
            let work = end - self.work;
            let before = search.work;
            let next = search.next_solution(&mut self.frontier, Budget { work, ..budget })?;
            self.work += search.work - before;

            match next {
                Next::Found(solution) => {
                    self.stored_values += solution.len();
                    self.solutions.push(solution);
                }
                Next::Exhausted => {
                    return Ok(Some(Circuit::of_solutions(search.model(), &self.solutions)));
                }
                Next::Paused => {}
            }
        }
        Ok(None)
    }
}

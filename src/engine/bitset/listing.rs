//! Walks the whole tree, a slice of work at a time, and estimates the work left.
//!
//! Once it has run a while, two searches share the tree. They run in rounds of counted work, and
//! between rounds one that is idle takes the other's largest branch.

use std::sync::Arc;

use super::blame::{Analysis, Blame};
use super::branching::Weights;
use super::cores::on_both_cores;
use super::network::Network;
use super::search::{Aim, Next, Search};
use crate::base::Stopped;
use crate::engine::Budget;
use crate::engine::tuning::{LISTING_OVERSHOOT, MOST_LISTED_VALUES, ROUND_WORK, SOLO_WORK};
use crate::model::{PerVar, Solution, VarId};

/// Stands for the share of the tree that is done while that is 0, so that it can be divided by.
const NEXT_TO_NOTHING: f64 = 1e-18;

/// Work: handing over one value of a solution.
const VALUE_WORK: u64 = 4;

pub struct Listing {
    searches: [Search; 2],
    /// The values in all the solutions found.
    listed_values: usize,
    /// Two earlier points of the walk. The first is at between a quarter and a half of its work.
    marks: [Mark; 2],
    /// Of both searches together.
    pub work: u64,
}

#[derive(Clone, Copy, Default)]
struct Mark {
    work: u64,
    done: f64,
    listed_values: usize,
}

/// What one search did in a round.
#[derive(Default)]
struct Round {
    solutions: Vec<Solution>,
    work: u64,
    stopped: Option<Stopped>,
}

impl Listing {
    /// A walk over the solutions within these domains.
    pub fn new(network: &Arc<Network>, words: &PerVar<u64>) -> Listing {
        let mut searches = [0, 1].map(|seed| Search::new(network, seed));
        for search in &mut searches {
            search.keep_blame();
            search.expect_hardness();
        }
        searches[0].begin(words);
        Listing {
            searches,
            listed_values: 0,
            marks: Default::default(),
            work: 0,
        }
    }

    /// Has it branch first where earlier searches of the model failed.
    pub fn adopt(&mut self, weights: &Weights) {
        for search in &mut self.searches {
            search.weights.adopt(weights);
        }
    }

    pub fn is_finished(&self) -> bool {
        self.searches.iter().all(Search::is_exhausted)
    }

    /// What the lack of other solutions with values of `vars` rests on, if the walk began within
    /// `start`.
    pub fn blame(&self, vars: impl IntoIterator<Item = VarId>, start: &PerVar<u64>) -> Blame {
        let mut analysis = Analysis::new(start.len());
        for var in vars {
            analysis.suspect_variable(var);
        }
        for own in self.searches.iter().filter_map(Search::analysis) {
            analysis.unite(own);
        }
        analysis.blame(self.searches[0].network(), start)
    }

    fn done(&self) -> f64 {
        self.searches.iter().map(|search| search.done).sum()
    }

    /// Whether the solutions are too many to keep, or look like being. That goes by the latest part
    /// of the walk, since one early branch that fails at once can be much of the tree.
    pub fn is_overflowing(&self) -> bool {
        let since = self.marks[0];
        let room = LISTING_OVERSHOOT * MOST_LISTED_VALUES as f64 * (self.done() - since.done);
        let lately = (self.listed_values - since.listed_values) as f64;
        self.is_full() || lately * (1.0 - self.done()) > room
    }

    pub fn is_full(&self) -> bool {
        self.listed_values > MOST_LISTED_VALUES
    }

    /// The work still to do, if the rest of the tree is like what is done.
    pub fn remaining(&self) -> f64 {
        self.work as f64 * (1.0 - self.done()).max(0.0) / self.done().max(NEXT_TO_NOTHING)
    }

    /// The next solutions. With `wanted`, it skips each solution that adds none of those values to
    /// what earlier ones had. It stops early rather than return more than can be kept.
    pub fn go_on(
        &mut self,
        mut wanted: Option<PerVar<u64>>,
        budget: Budget,
    ) -> Result<Vec<Solution>, Stopped> {
        let end = self.work.saturating_add(budget.work);
        let room = self.listed_values + MOST_LISTED_VALUES;
        let mut solutions = Vec::new();
        while self.work < end && !self.is_finished() && self.listed_values <= room {
            budget.cancel.check()?;
            for round in self.round(wanted.as_ref(), end - self.work, budget) {
                if let Some(stopped) = round.stopped {
                    return Err(stopped);
                }
                self.work += round.work;
                self.listed_values += round.solutions.iter().map(|own| own.len()).sum::<usize>();
                if let Some(wanted) = &mut wanted {
                    for solution in &round.solutions {
                        let words = self.searches[0].network().layout.fixed_words(solution);
                        strike_out(wanted, &words);
                    }
                }
                solutions.extend(round.solutions);
            }
            if self.work >= 2 * self.marks[1].work {
                let (work, done, listed_values) = (self.work, self.done(), self.listed_values);
                self.marks = [
                    self.marks[1],
                    Mark {
                        work,
                        done,
                        listed_values,
                    },
                ];
            }
        }
        Ok(solutions)
    }

    fn round(&mut self, wanted: Option<&PerVar<u64>>, most: u64, budget: Budget) -> [Round; 2] {
        if self.work < SOLO_WORK {
            let work = most.min(SOLO_WORK - self.work);
            let round = walk(&mut self.searches[0], wanted, Budget { work, ..budget });
            return [round, Round::default()];
        }

        let [first, second] = &mut self.searches;
        if first.is_exhausted() {
            first.take_branch_of(second);
        } else if second.is_exhausted() {
            second.take_branch_of(first);
        }
        let work = ROUND_WORK;
        on_both_cores(&mut self.searches, |_, search| {
            walk(search, wanted, Budget { work, ..budget })
        })
    }
}

/// Takes the values of a solution from those that are wanted.
fn strike_out(wanted: &mut PerVar<u64>, solution: &PerVar<u64>) {
    for (own, value) in wanted.iter_mut().zip(solution) {
        *own &= !value;
    }
}

fn walk(search: &mut Search, wanted: Option<&PerVar<u64>>, budget: Budget) -> Round {
    let mut wanted = wanted.cloned();
    let mut round = Round::default();
    while round.work < budget.work && !search.is_exhausted() {
        let (before, work) = (search.work(), budget.work - round.work);
        let aim = wanted.as_ref().map_or(Aim::AnySolution, Aim::Only);
        let next = search.next(aim, Budget { work, ..budget });
        round.work += search.work() - before;

        match next {
            Ok(Next::Found) => {
                round.work += VALUE_WORK * search.words().len() as u64;
                round.solutions.push(search.solution());
                if let Some(wanted) = &mut wanted {
                    strike_out(wanted, search.words());
                }
            }
            Ok(Next::Exhausted | Next::Paused) => {}
            Err(stopped) => {
                round.stopped = Some(stopped);
                break;
            }
        }
    }
    round
}

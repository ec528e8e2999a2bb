//! Lists the first solutions of some rules, within a budget.

use std::sync::Arc;

use crate::base::{CancelToken, Stopped};
use crate::engine::bitset::{Aim, Hardness, Next, Search};
use crate::engine::{Budget, Instance, Outcome, Problem};
use crate::model::{Expr, Model, Solution};

/// Work: what one search gets in each round. All questions have their turn before the next round,
/// so that a hard one holds no other up. Half a million is about a millisecond.
pub const ROUNDS: [u64; 3] = [2_000_000, 40_000_000, 600_000_000];
/// A ratio: the learning solver gets this many times less work, since its work is dearer.
const LEARNING_SHARE: u64 = 8;

/// Rules on the cells of a puzzle's model.
#[derive(Clone)]
pub struct Rules {
    pub model: Arc<Model>,
    pub conditions: Vec<Expr>,
}

#[derive(Default)]
pub struct Survey {
    pub solutions: Vec<Solution>,
    /// Whether it is proved that there is no other.
    pub is_whole: bool,
}

impl Survey {
    pub fn has_none(&self) -> bool {
        self.is_whole && self.solutions.is_empty()
    }

    fn answers(&self, wanted: usize) -> bool {
        self.is_whole || self.solutions.len() >= wanted
    }
}

impl Rules {
    pub fn hold_in(&self, solution: &Solution) -> bool {
        let holds = |condition| self.model.holds(condition, &|var| solution[var]);
        self.conditions.iter().all(holds)
    }

    pub fn and(&self, condition: Expr) -> Rules {
        let mut rules = self.clone();
        rules.conditions.push(condition);
        rules
    }

    /// Up to `wanted` solutions. Bit-set search goes first, and learning helps where that is lost.
    pub fn survey(&self, wanted: usize, budget: Budget) -> Result<Survey, Stopped> {
        let survey = self.by_bitset_search(wanted, budget)?;
        if survey.answers(wanted) || budget.work <= ROUNDS[0] {
            return Ok(survey);
        }
        let work = budget.work / LEARNING_SHARE;
        self.by_learning(survey, wanted, Budget { work, ..budget })
    }

    /// The same, in rounds of up to `most_work`.
    pub fn survey_in_rounds(
        &self,
        wanted: usize,
        most_work: u64,
        cancel: &CancelToken,
    ) -> Result<Survey, Stopped> {
        let mut survey = Survey::default();
        for work in ROUNDS {
            if work <= most_work && !survey.answers(wanted) {
                survey = self.survey(wanted, Budget { work, cancel })?;
            }
        }
        Ok(survey)
    }

    fn by_bitset_search(&self, wanted: usize, budget: Budget) -> Result<Survey, Stopped> {
        let hardness = if budget.work > ROUNDS[0] {
            Hardness::Expected
        } else {
            Hardness::Unlikely
        };
        let mut survey = Survey::default();
        let Some(mut search) =
            Search::over(&self.model, &self.conditions, hardness, budget.cancel)?
        else {
            return Ok(survey);
        };

        while !survey.answers(wanted) {
            let work = budget.work.saturating_sub(search.work());
            match search.next(Aim::AnySolution, Budget { work, ..budget })? {
                Next::Found => survey.solutions.push(search.solution()),
                Next::Exhausted => survey.is_whole = true,
                Next::Paused => break,
            }
        }
        Ok(survey)
    }

    /// Goes on from the solutions that are known.
    pub(super) fn by_learning(
        &self,
        mut survey: Survey,
        wanted: usize,
        budget: Budget,
    ) -> Result<Survey, Stopped> {
        let problem = Problem::new(self.model.clone());
        let mut instance = Instance::with_rules(&problem, &self.conditions);
        for solution in &survey.solutions {
            instance.add(&other_than(solution));
        }

        let end = instance.solver.work() + budget.work;
        while !survey.answers(wanted) && instance.solver.work() < end {
            let work = end - instance.solver.work();
            match instance.solver.solve(&[], Budget { work, ..budget })? {
                Outcome::Found => {
                    let solution = instance.solution();
                    instance.add(&other_than(&solution));
                    survey.solutions.push(solution);
                }
                Outcome::Unknown => break,
                _ => survey.is_whole = true,
            }
        }
        Ok(survey)
    }
}

fn other_than(solution: &Solution) -> Expr {
    let digits = solution.iter_enumerated();
    Expr::any(digits.map(|(var, &digit)| Expr::Var(var).differs(digit)))
}

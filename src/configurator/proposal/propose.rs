//! The proposal under some decisions, and the baseline that it is compared with.

use std::sync::Arc;

use super::aim::{Aim, Favour, Start};
use super::memory::{Baseline, Course, Finding};
use super::methods::Question;
use super::wishes;
use crate::base::Stopped;
use crate::configurator::advisor::Advisor;
use crate::configurator::decision::Decision;
use crate::engine::Budget;
use crate::engine::nearest::{Ranking, Sought};
use crate::model::Solution;

impl Advisor {
    /// `None` if there is no solution. It is also stopped if it finds none within the budget.
    pub fn propose<'a>(
        &mut self,
        aim: &Aim,
        decisions: &[Decision],
        budget: impl Into<Budget<'a>>,
    ) -> Result<Option<Arc<Solution>>, Stopped> {
        let budget = budget.into();
        let model = self.book.model().clone();
        let Some(course) = self.course(aim, budget)? else {
            return Ok(None);
        };

        let proposal = match course.recall(&model, decisions) {
            Some(known) => known,
            None => {
                let question = Question {
                    ranking: &course.ranking.clone(),
                    decisions,
                    best_by: match &aim.favour {
                        Favour::Best(objective) => Some(objective),
                        _ => None,
                    },
                    budget,
                };
                match self.nearest(&question)? {
                    Sought::Found(solution) => Arc::new(solution),
                    Sought::Nothing => return Ok(None),
                    Sought::Unknown => return Err(Stopped),
                }
            }
        };

        if let Some(course) = &mut self.memory.course {
            course.remember(decisions, proposal.clone());
        }
        Ok(Some(proposal))
    }

    /// The solution nearest to the start under no decision. `None` if there is no solution.
    pub fn baseline(
        &mut self,
        start: &Option<Arc<Start>>,
        budget: Budget,
    ) -> Result<Option<Arc<Solution>>, Stopped> {
        let known = self.memory.baseline.as_ref();
        match known
            .filter(|own| own.start == *start)
            .map(|own| &own.finding)
        {
            Some(Finding::Known(solution)) => return Ok(solution.clone()),
            Some(&Finding::Beyond(work)) if budget.work <= work => return Err(Stopped),
            _ => {}
        }

        let wishes = wishes::from_start(&self.book, start.as_deref());
        let question = Question {
            ranking: &Ranking::new(self.book.model(), wishes),
            decisions: &[],
            best_by: None,
            budget,
        };
        let finding = match self.nearest(&question)? {
            Sought::Found(solution) => Finding::Known(Some(Arc::new(solution))),
            Sought::Nothing => Finding::Known(None),
            Sought::Unknown => Finding::Beyond(budget.work),
        };
        self.memory.baseline = Some(Baseline {
            start: start.clone(),
            finding,
        });
        self.baseline(start, budget)
    }

    /// `None` if the rules have no solution.
    fn course(&mut self, aim: &Aim, budget: Budget) -> Result<Option<&Course>, Stopped> {
        if self
            .memory
            .course
            .as_ref()
            .is_some_and(|own| own.aim == *aim)
        {
            return Ok(self.memory.course.as_ref());
        }
        let Some(baseline) = self.baseline(&aim.start, budget)? else {
            return Ok(None);
        };

        let book = &self.book;
        let wishes = match &aim.favour {
            Favour::Like(differences) => wishes::like(book, differences, &baseline),
            Favour::Nearest | Favour::Best(_) => {
                let stated = wishes::from_start(book, aim.start.as_deref());
                wishes::filled(book, stated, &baseline)
            }
        };
        let mut course = Course::new(aim.clone(), Ranking::new(book.model(), wishes));
        if aim.favour == Favour::Nearest {
            course.remember(&[], baseline);
        }
        Ok(Some(self.memory.course.insert(course)))
    }
}

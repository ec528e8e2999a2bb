//! The proposal under some decisions, and the baseline that it is compared with.

use std::sync::Arc;

use super::aim::{Aim, Favour, Start};
use super::memory::{Baseline, Course, Finding};
use super::question::Question;
use super::wishes;
#[cfg(feature = "terminal")]
use crate::base::CancelToken;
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
        if model.kconfig().is_some() {
            return self.propose_on_tree(aim, decisions, budget);
        }
        let Some(course) = self.course(aim, budget)? else {
            return Ok(None);
        };

        let proposal = match course.recent.recall(&model, decisions) {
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
            course.recent.remember(decisions, proposal.clone());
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

        let finding = self.find_baseline(start, budget)?;
        self.memory.baseline = Some(Baseline {
            start: start.clone(),
            finding,
        });
        self.baseline(start, budget)
    }

    fn find_baseline(
        &mut self,
        start: &Option<Arc<Start>>,
        budget: Budget,
    ) -> Result<Finding, Stopped> {
        if self.book.model().kconfig().is_some() {
            let aim = Aim {
                start: start.clone(),
                favour: Favour::Nearest,
            };
            return Ok(Finding::Known(self.propose_on_tree(&aim, &[], budget)?));
        }

        let wishes = wishes::from_start(&self.book, start.as_deref());
        let question = Question {
            ranking: &Ranking::new(self.book.model(), wishes),
            decisions: &[],
            best_by: None,
            budget,
        };
        Ok(match self.nearest(&question)? {
            Sought::Found(solution) => Finding::Known(Some(Arc::new(solution))),
            Sought::Nothing => Finding::Known(None),
            Sought::Unknown => Finding::Beyond(budget.work),
        })
    }

    /// Takes the nearest of some solutions of the rules for the proposal under these decisions, and
    /// for the baseline if that is unknown.
    #[cfg(feature = "terminal")]
    pub(in crate::configurator) fn make_do_with(
        &mut self,
        mut solutions: Vec<&Solution>,
        aim: &Aim,
        decisions: &[Decision],
    ) {
        let model = self.book.model().clone();
        solutions.retain(|solution| {
            let holds = |own: &Decision| model.holds(&own.rule.expr, &|var| solution[var]);
            decisions.iter().all(holds)
        });
        let is_any_solution_wrong =
            matches!(aim.favour, Favour::Best(_)) || model.kconfig().is_some();
        if solutions.is_empty() || is_any_solution_wrong {
            return;
        }

        if let Some(baseline) = &mut self.memory.baseline
            && matches!(baseline.finding, Finding::Beyond(_))
        {
            baseline.finding = Finding::Known(Some(Arc::new(solutions[0].clone())));
        }
        let cancel = CancelToken::unlimited();
        let no_search = Budget {
            work: 0,
            cancel: &cancel,
        };
        if let Ok(Some(course)) = self.course(aim, no_search)
            && let Some(nearest) = solutions
                .into_iter()
                .min_by_key(|own| course.ranking.cost(own))
        {
            course.recent.remember(decisions, Arc::new(nearest.clone()));
        }
    }

    /// `None` if the rules have no solution.
    fn course(&mut self, aim: &Aim, budget: Budget) -> Result<Option<&mut Course>, Stopped> {
        if self
            .memory
            .course
            .as_ref()
            .is_some_and(|own| own.aim == *aim)
        {
            return Ok(self.memory.course.as_mut());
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
            course.recent.remember(&[], baseline);
        }
        Ok(Some(self.memory.course.insert(course)))
    }
}

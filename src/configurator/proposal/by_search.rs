//! The nearest solution by the learning solver, and what is settled for where that is too hard.

use super::question::Question;
use crate::base::Stopped;
use crate::configurator::advisor::Advisor;
use crate::configurator::decision::{Decision, DecisionId, rules_of};
use crate::engine::Budget;
use crate::engine::nearest::{
    CoreSearch, FEWEST_CHANGES, FEWEST_IDLE_CHANGES, Ranking, Sought, Tier, greedily, place_ranged,
};
use crate::model::{Objective, ValueType, VarId};

impl Advisor {
    /// Finds the best cost first, and then asks for it as a decision would.
    pub(super) fn nearest_optimum(
        &mut self,
        question: &Question,
        objective: &Objective,
    ) -> Result<Sought, Stopped> {
        let cancel = question.budget.cancel;
        let Some(best) = self.complete(question.decisions, Some(objective), cancel)? else {
            return Ok(Sought::Nothing);
        };
        cancel.check()?;
        let Some(cost) = best.cost else {
            return Ok(Sought::Found(best.solution));
        };

        let is_best = objective.expr.clone().between(cost, cost);
        let mut decisions = question.decisions.to_vec();
        decisions.push(Decision::post(DecisionId::UNNUMBERED, "", is_best));
        let among_best = Question {
            ranking: question.ranking,
            decisions: &decisions,
            best_by: None,
            budget: question.within(FEWEST_CHANGES),
        };
        Ok(match self.nearest_by_search(&among_best)? {
            Sought::Found(nearer) => Sought::Found(nearer),
            _ => Sought::Found(best.solution),
        })
    }

    pub(super) fn nearest_by_search(&mut self, question: &Question) -> Result<Sought, Stopped> {
        let (ranking, cancel) = (question.ranking, question.budget.cancel);
        let patience = question.within(self.patience(ranking));

        let search = match self.memory.core_search.take() {
            Some(search) if search.has_room() => search,
            _ => CoreSearch::new(self.fresh(cancel)?),
        };
        let search = self.memory.core_search.insert(search);
        let rough = match search.nearest(ranking, &rules_of(question.decisions), patience)? {
            Sought::Unknown => self.near_enough(question, patience)?,
            settled => settled,
        };

        let model = self.book.model();
        let Sought::Found(solution) = &rough else {
            return Ok(rough);
        };
        if model.ranged().is_empty() {
            return Ok(rough);
        }

        let is_held = |&var: &VarId| {
            let has_its_wish = ranking.wishes[var].is_some_and(|own| own.value == solution[var]);
            has_its_wish || !model.domain(var).is_ranged()
        };
        let instance = self.under(question.decisions, cancel)?;
        let held = model.vars().filter(is_held);
        Ok(
            match place_ranged(instance, ranking, solution, held, patience)? {
                Sought::Found(placed) => Sought::Found(placed),
                _ => rough,
            },
        )
    }

    /// How much work the fewest changes are worth.
    fn patience(&self, ranking: &Ranking) -> u64 {
        let variables = self.book.model().variables.iter();
        let mut wishes = variables.zip(&ranking.wishes);
        let is_meant = wishes.any(|(variable, wish)| {
            let is_flag = variable.domain.kind == ValueType::Bool;
            wish.is_some_and(|wish| is_flag || wish.tier != Tier::Other)
        });
        if is_meant {
            FEWEST_CHANGES
        } else {
            FEWEST_IDLE_CHANGES
        }
    }

    /// A solution with no change that could be left out. If the user has stated no start and even
    /// that is hard, it is any solution.
    fn near_enough(&self, question: &Question, patience: Budget) -> Result<Sought, Stopped> {
        let (ranking, budget) = (question.ranking, question.budget);
        let under_decisions = || self.under(question.decisions, budget.cancel);
        if ranking.of_tier(Tier::Stated).next().is_some() {
            return greedily(under_decisions()?, ranking, budget);
        }
        if ranking.wishes.iter().any(Option::is_some)
            && let settled @ (Sought::Found(_) | Sought::Nothing) =
                greedily(under_decisions()?, ranking, patience)?
        {
            return Ok(settled);
        }

        if budget.work > 0
            && let Some(cheapest) =
                self.complete_by_cores(question.decisions, None, budget.cancel)?
        {
            return Ok(Sought::Found(cheapest.solution));
        }
        // Whoever has set a budget would sooner have no proposal than wait for an arbitrary one.
        let budget = if budget.work == u64::MAX {
            budget
        } else {
            patience
        };
        let mut instance = under_decisions()?;
        let outcome = instance.solver.solve(&[], budget)?;
        Ok(Sought::of(outcome, &instance))
    }
}

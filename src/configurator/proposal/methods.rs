//! The ways to find the nearest solution, from the cheapest to the most general: a catalogue's rows,
//! weights, a circuit that the level has made, and the learning solver.

use std::sync::Arc;

use super::memory::Conjoined;
use crate::base::Stopped;
use crate::configurator::advisor::Advisor;
use crate::configurator::decision::{Decision, DecisionId, rules_of};
use crate::configurator::weighed;
use crate::engine::Budget;
use crate::engine::catalogue::Selected;
use crate::engine::count::Circuit;
use crate::engine::nearest::{
    CoreSearch, FEWEST_CHANGES, FEWEST_IDLE_CHANGES, Ranking, Sought, Tier, greedily, on_circuit,
    place_ranged,
};
use crate::engine::totals::{Preference, Space, Sum, has_long_sum};
use crate::model::{
    Constraint, Expr, Model, Objective, PerValue, Solution, ValueSet, ValueType, VarId,
};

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
    fn within(&self, work: u64) -> Budget<'a> {
        Budget {
            work: work.min(self.budget.work),
            ..self.budget
        }
    }
}

fn sought(found: Option<Solution>) -> Sought {
    found.map_or(Sought::Nothing, Sought::Found)
}

/// A variable that must give up its wish for something cheaper is to take the next best, and not the
/// cheapest of all. So among three values or more, a saving costs as much as a surcharge.
fn without_rewards(model: &Model, loss: Sum, ranking: &Ranking) -> Sum {
    let mut weights = PerValue::clone(&loss.weights);
    for var in model.vars().filter(|&var| model.value_ids(var).len() > 2) {
        let Some(wished) = ranking.wishes[var].and_then(|own| model.value_id(var, own.value))
        else {
            continue;
        };
        for value in model.value_ids(var) {
            weights[value] = (loss.weights[value] - loss.weights[wished]).abs();
        }
    }
    Sum {
        weights: Arc::new(weights),
        constant: 0,
    }
}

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

    fn nearest_by_weights(&self, question: &Question) -> Result<Option<Sought>, Stopped> {
        let (book, cancel) = (&self.book, question.budget.cancel);
        let model = book.model();
        let objective = question.best_by.or(model.objective.as_ref());
        let decided = rules_of(question.decisions);
        let space = weighed::space(&book.problem, &book.rules, &decided, objective, cancel)?;
        let Some(mut space) = space else {
            return Ok(None);
        };
        // Weights do not see the wishes of an island, and the solver does.
        if space.has_islands() && !book.rules.iter().any(|rule| has_long_sum(rule)) {
            return Ok(None);
        }

        let loss = objective.and_then(|objective| weighed::loss(&space, objective));
        let preference = match (loss, question.best_by) {
            (Some(loss), Some(_)) => Preference::ChangesAfter(loss),
            (Some(loss), None) => {
                Preference::ChangesThen(without_rewards(model, loss, question.ranking))
            }
            (None, Some(_)) => return Ok(None),
            (None, None) => Preference::Changes,
        };
        if question.best_by.is_none() {
            self.prefer_default_totals(&mut space, question)?;
        }

        let Some(values) = space.nearest(question.ranking, &preference, cancel)? else {
            return Ok(Some(Sought::Nothing));
        };
        let solution = space.solution(&values);
        if !space.has_islands() {
            return Ok(Some(Sought::Found(solution)));
        }

        let instance = self.under(question.decisions, cancel)?;
        let listed = model.vars().filter(|&var| !model.domain(var).is_ranged());
        place_ranged(
            instance,
            question.ranking,
            &solution,
            listed,
            question.budget,
        )
        .map(Some)
    }

    /// A total has its default if the wishes that come before it leave room.
    fn prefer_default_totals(&self, space: &mut Space, question: &Question) -> Result<(), Stopped> {
        let (model, ranking) = (self.book.model(), question.ranking);
        for &var in model.ranged() {
            let wished = ranking.wishes[var].filter(|wish| wish.tier == Tier::Default);
            if let Some(default) = model.variables[var].default
                && wished.is_some_and(|wish| wish.value == default)
                && let Some(total) = space.sum(&Expr::Var(var))
            {
                let defaults = ranking.of_tier(Tier::Default).filter(|&(own, _)| own < var);
                let earlier = ranking.of_tier(Tier::Stated).chain(defaults);
                let earlier = earlier.filter_map(|(own, value)| model.value_id(own, value));
                let cancel = question.budget.cancel;
                space.prefer_total(&total, default, &Vec::from_iter(earlier), cancel)?;
            }
        }
        Ok(())
    }

    /// Finds the best cost first, and then asks for it as a decision would.
    fn nearest_optimum(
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

    fn nearest_on_circuit(&mut self, question: &Question) -> Result<Option<Sought>, Stopped> {
        let model = self.book.model().clone();
        if !model.ranged().is_empty() {
            return Ok(None);
        }

        let mut allowed = ValueSet::full(model.value_count());
        let mut posted = Vec::new();
        for Decision { rule, .. } in question.decisions {
            if let [var] = rule.scope[..]
                && let Some(forbidden) = model.forbidden(&rule.expr, var)
            {
                for value in forbidden {
                    allowed.remove(value);
                }
            } else {
                posted.push(rule);
            }
        }

        let Some(circuit) = self.circuit_under(&posted, question)? else {
            return Ok(None);
        };
        Ok(Some(sought(on_circuit(
            &model,
            &circuit,
            &allowed,
            question.ranking,
        ))))
    }

    /// `None` if the level has made no circuit, or a posted rule does not fit in it.
    fn circuit_under(
        &mut self,
        posted: &[&Arc<Constraint>],
        question: &Question,
    ) -> Result<Option<Arc<Circuit>>, Stopped> {
        let (book, circuits) = (&self.book, &mut self.memory.circuits);
        if circuits.first().is_none_or(|first| first.circuit.is_none()) {
            *circuits = vec![Conjoined {
                posted: None,
                circuit: book.problem.shared_circuit(&book.rules),
            }];
        }
        let Some(mut circuit) = circuits[0].circuit.clone() else {
            return Ok(None);
        };

        let room = circuit.room_to_grow();
        for (place, &rule) in (1..).zip(posted) {
            let known = circuits.get(place).and_then(|own| own.posted.as_ref());
            if !known.is_some_and(|known| Arc::ptr_eq(known, rule)) {
                let cancel = question.budget.cancel;
                let conjoined = circuit.conjoined(book.model(), &rule.expr, room, cancel)?;
                circuits.truncate(place);
                circuits.push(Conjoined {
                    posted: Some(rule.clone()),
                    circuit: conjoined.map(Arc::new),
                });
            }
            match &circuits[place].circuit {
                Some(next) => circuit = next.clone(),
                None => return Ok(None),
            }
        }
        Ok(Some(circuit))
    }

    fn nearest_by_search(&mut self, question: &Question) -> Result<Sought, Stopped> {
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

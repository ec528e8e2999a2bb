//! The nearest solution of a model with totals or an objective, from its [`Space`].

use std::sync::Arc;

use super::question::Question;
use crate::base::Stopped;
use crate::configurator::advisor::Advisor;
use crate::configurator::decision::rules_of;
use crate::configurator::weighed;
use crate::engine::nearest::{Ranking, Sought, Tier, place_ranged};
use crate::engine::totals::{Preference, Space, Sum, has_long_sum};
use crate::model::{Expr, Model, PerValue};

impl Advisor {
    pub(super) fn nearest_by_weights(
        &self,
        question: &Question,
    ) -> Result<Option<Sought>, Stopped> {
        let (book, cancel) = (&self.book, question.budget.cancel);
        let model = book.model();
        let objective = question.best_by.or(model.objective.as_ref());
        let decided = rules_of(question.decisions);
        let space = match objective {
            Some(_) => weighed::any_space(&book.problem, &book.rules, &decided, cancel)?,
            None => weighed::space(&book.problem, &book.rules, &decided, None, cancel)?,
        };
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

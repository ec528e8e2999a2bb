//! The commands that ask: why, what to give up, how many, and how to finish.

use std::sync::Arc;

use super::{Document, Offer, Refusal, Reply};
use crate::base::CancelToken;
use crate::base::text::in_words;
use crate::configurator::{Decision, Id};
use crate::engine::Budget;
use crate::format::expression;
use crate::model::Objective;

/// The work that `count` may do before it answers "at least": some ten seconds.
pub const COUNTING: u64 = 4_000_000_000;
const MOST_SOLUTIONS: usize = 10_000;

impl Document {
    pub(super) fn why(
        &mut self,
        name: &str,
        word: &str,
        unfold: bool,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        let model = self.model().clone();
        let domains = self.configurator.domains();
        let var = model.find_var(name)?;
        let (least, most) = model.domain(var).bounds();
        let (ranges, claim, supposition) = match (domains.bounds_of(&model, var), word) {
            (Some(bounds), "min" | "max") => {
                let (low, high) = model.show_bounds(var, bounds);
                let is_low = word == "min";
                let (range, side, end) = if is_low {
                    ((least, bounds.0 - 1), "below", low)
                } else {
                    ((bounds.1 + 1, most), "above", high)
                };
                (
                    vec![range],
                    format!("{name} cannot be {side} {end}"),
                    format!("{name} is {side} {end}"),
                )
            }
            _ => match model.find_value(var, word)? {
                value if domains.only_value(&model, var) == Some(value) => (
                    vec![(least, value - 1), (value + 1, most)],
                    format!("{name} must be {word}"),
                    format!("{name} is not {word}"),
                ),
                value => (
                    vec![(value, value)],
                    format!("{name} cannot be {word}"),
                    format!("{name} = {word}"),
                ),
            },
        };
        let why = self.configurator.why_not(var, &ranges, cancel)?;
        let why = why.ok_or_else(|| format!("{name} = {word} is neither removed nor forced"))?;
        let steps = if unfold {
            why.steps(&self.configurator.book.problem, Some(&supposition), cancel)?
        } else {
            Vec::new()
        };
        Ok(Reply::Why(claim, why, steps))
    }

    pub(super) fn offer_for(
        &mut self,
        wanted: Decision,
        cancel: &CancelToken,
    ) -> Result<Offer, Refusal> {
        let decisions = self.configurator.decisions().to_vec();
        let repairs =
            self.configurator
                .repairs(&decisions, std::slice::from_ref(&wanted.rule), cancel)?;
        let shown = |ids: &Vec<Id>| {
            in_words(
                decisions
                    .iter()
                    .filter(|own| ids.contains(&own.id))
                    .map(|own| format!("{} ({})", own.shown(self.model()), own.id)),
            )
        };
        let offer = Offer {
            wanted,
            shown: repairs.lists.iter().map(shown).collect(),
            repairs,
        };
        Ok(self.offer.insert(offer).clone())
    }

    pub(super) fn repairs(
        &mut self,
        name: &str,
        word: &str,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        let wanted = self.decision(0, &super::Command::Set(name.into(), word.into()))?;
        self.offer_for(wanted, cancel).map(Reply::Repairs)
    }

    pub(super) fn take_repair(
        &mut self,
        number: usize,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        let offer = self
            .offer
            .clone()
            .ok_or("no repair is on offer; ask for repairs first")?;
        let wanted = offer.wanted.shown(self.model());
        let at = number.wrapping_sub(1);
        let edit = match offer.repairs.lists.get(at) {
            Some(ids) if !ids.is_empty() => self.adding(
                format!("{wanted}, giving up {}", offer.shown[at]),
                &[offer.wanted],
                ids,
            ),
            None if !offer.repairs.lists.is_empty() => {
                return Err(format!("there is no repair {number}").into());
            }
            // With no repair, the edit is refused for the rules that stand in its way.
            _ => self.adding(wanted, &[offer.wanted], &[]),
        };
        self.commit(edit, cancel)
    }

    pub(super) fn alternatives(
        &mut self,
        name: &str,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        let var = self.model().find_var(name)?;
        Ok(Reply::Alternatives(
            var,
            self.configurator.alternatives(var, cancel)?,
        ))
    }

    pub(super) fn count(&self, cancel: &CancelToken) -> Result<Reply, Refusal> {
        Ok(Reply::Count(self.configurator.book.count(
            self.configurator.decisions(),
            Budget {
                work: COUNTING,
                cancel,
            },
        )?))
    }

    fn no_solution(&mut self, cancel: &CancelToken) -> Result<Reply, Refusal> {
        let decisions = self.configurator.decisions().to_vec();
        match self
            .configurator
            .advisor()
            .explain(&decisions, &[], cancel)?
        {
            Some(clash) => Err(Refusal::contradiction(self.model(), &clash)),
            None => Err("the cost has no value in any solution".into()),
        }
    }

    pub(super) fn complete(
        &mut self,
        goal: Option<&(bool, String)>,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        let model = self.model().clone();
        let decisions = self.configurator.decisions().to_vec();
        let parse = |(maximize, text): &(bool, String)| {
            expression::objective(&model, text, *maximize)
                .map_err(|fault| fault.locate("cost", text))
        };
        self.complete_by(&decisions, goal.map(parse).transpose()?, cancel)
    }

    /// Completes by the model's own objective, if it has one.
    pub(crate) fn solve(&mut self, cancel: &CancelToken) -> Result<super::Answer, Refusal> {
        let model = self.model().clone();
        let decisions = self.configurator.decisions().to_vec();
        Ok(super::Answer {
            reply: self.complete_by(&decisions, model.objective.clone(), cancel)?,
            model,
            notices: Vec::new(),
        })
    }

    fn complete_by(
        &mut self,
        decisions: &[Decision],
        objective: Option<Objective>,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        let Some(found) =
            self.configurator
                .advisor()
                .complete(decisions, objective.as_ref(), cancel)?
        else {
            return self.no_solution(cancel);
        };
        let cost = objective
            .zip(found.cost)
            .map(|(objective, cost)| (objective.cost(self.model(), cost), found.optimal));
        self.offer_solutions(vec![found.solution.clone()]);
        Ok(Reply::Completion(found.solution, cost))
    }

    pub(super) fn list_solutions(
        &mut self,
        count: usize,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        let decisions = self.configurator.decisions().to_vec();
        let solutions =
            self.configurator
                .advisor()
                .varied(&decisions, count.min(MOST_SOLUTIONS), cancel)?;
        if solutions.is_empty() && count > 0 {
            return self.no_solution(cancel);
        }
        self.offer_solutions(solutions.clone());
        Ok(Reply::Solutions(solutions))
    }

    pub(super) fn compare(
        &self,
        levels: &[String],
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        let mut trials = Vec::new();
        for level in levels
            .iter()
            .map(|text| self.parse_level(text))
            .collect::<Result<Vec<_>, _>>()?
        {
            cancel.note(|| format!("enforcing {}", level.name));
            let trial =
                self.configurator
                    .book
                    .try_level(&level, self.configurator.decisions(), cancel)?;
            trials.push((level.name, trial));
        }
        Ok(Reply::Comparison(Arc::new(trials)))
    }
}

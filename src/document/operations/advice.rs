//! The operations that ask: why, what to give up, how many, and how to finish.

use crate::base::CancelToken;
use crate::configurator::{Aim, Claim, Decision, DecisionId, Explanation, Favour};
use crate::document::refusal::Refusal;
use crate::document::reply::{Cause, Conflict, Cost, Label, LevelTrial, Notice, Offer, Reply, Why};
use crate::document::request::{Detail, Question};
use crate::document::state::Document;
use crate::engine::Budget;
use crate::level::Consistency;
use crate::model::{Objective, Solution};

/// The work that `count` may do before it answers "at least": some ten seconds.
pub const COUNTING: u64 = 4_000_000_000;
/// A Kconfig tree with more symbols is not counted. Linux takes minutes, for a mere lower bound.
const MOST_COUNTED_SYMBOLS: usize = 3_000;
const MOST_SOLUTIONS: usize = 10_000;

impl Document {
    pub(in crate::document) fn why(
        &mut self,
        question: Question,
        detail: Detail,
        cancel: &CancelToken,
    ) -> Result<Why, Refusal> {
        let model = self.model().clone();
        let claim = self.claim_behind(question);
        let denied = claim.denied_ranges(&model);
        let Some(explanation) = self.reasoner.why_not(claim.var(), &denied, cancel)? else {
            return Err(Cause::Unfounded { model, claim }.into());
        };
        self.unfolded(claim, explanation, detail, cancel)
    }

    /// The explanation, with its steps if they are asked for.
    pub(super) fn unfolded(
        &mut self,
        claim: Claim,
        mut explanation: Explanation,
        detail: Detail,
        cancel: &CancelToken,
    ) -> Result<Why, Refusal> {
        let problem = &self.reasoner.book.problem;
        let steps = match detail {
            Detail::Steps if !self.is_tree() => explanation.steps(problem, Some(claim), cancel)?,
            _ => Vec::new(),
        };

        let wanted = match claim {
            Claim::Removed { var, value } => Some(Decision::set(self.next_id, var, value)),
            _ => None,
        };
        if detail != Detail::Steps {
            self.narrow_chain(&mut explanation, wanted.as_ref(), cancel)?;
        }
        self.offer_raise(explanation.over_budget.as_ref(), wanted);

        let mut circumstance = self.circumstance(claim, cancel)?;
        if circumstance.is_none() && explanation.rules.is_empty() {
            circumstance = self.brought_along(claim.var(), cancel)?;
        }
        Ok(Why {
            claim,
            explanation,
            steps,
            is_unfolded: detail == Detail::Steps,
            circumstance,
        })
    }

    /// What the user takes to be so, given the domains that are shown.
    fn claim_behind(&self, question: Question) -> Claim {
        let model = self.model();
        let domains = self.reasoner.domains();
        let bounds = |var| {
            let declared = model.domain(var).bounds();
            domains.bounds_of(model, var).unwrap_or(declared)
        };

        match question {
            Question::Value { var, value } if domains.only_value(model, var) == Some(value) => {
                Claim::Forced { var, value }
            }
            Question::Value { var, value } => Claim::Removed { var, value },
            Question::Least(var) => {
                let (bound, _) = bounds(var);
                Claim::NotBelow { var, bound }
            }
            Question::Greatest(var) => {
                let (_, bound) = bounds(var);
                Claim::NotAbove { var, bound }
            }
        }
    }

    /// Finds the repairs that make room for a decision, and keeps them on offer.
    pub(in crate::document) fn offer_repairs(
        &mut self,
        wanted: Decision,
        cancel: &CancelToken,
    ) -> Result<Offer, Refusal> {
        self.offer_repairs_replacing(wanted, &[], cancel)
    }

    pub(super) fn offer_repairs_replacing(
        &mut self,
        wanted: Decision,
        replaced: &[DecisionId],
        cancel: &CancelToken,
    ) -> Result<Offer, Refusal> {
        let mut standing = self.reasoner.decisions().to_vec();
        standing.retain(|decision| !replaced.contains(&decision.id));
        let rules = std::slice::from_ref(&wanted.rule);
        let repairs = self.reasoner.repairs(&standing, rules, cancel)?;

        let over_budget = self.over_budget_for(&wanted, &standing, cancel)?;
        self.offer_raise(over_budget.as_ref(), Some(wanted.clone()));

        let mut offer = Offer::new(wanted, repairs, standing);
        offer.over_budget = over_budget;
        offer.replaced = replaced.to_vec();
        self.offer = Some(offer.clone());
        Ok(offer)
    }

    pub(in crate::document) fn take_repair(
        &mut self,
        number: usize,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        let Some(offer) = &self.offer else {
            let offer = self.variant_offer.clone().ok_or(Cause::NoOffer)?;
            return self.take_variant_repair(offer, number, cancel);
        };
        let (wanted, lists) = (offer.wanted.clone(), &offer.repairs.lists);
        let index = number.wrapping_sub(1);

        let edit = match lists.get(index) {
            Some(ids) if !ids.is_empty() => {
                let label = Label::Repair {
                    wanted: wanted.clone(),
                    given_up: offer.given_up(index).into_iter().cloned().collect(),
                };
                self.adding(label, vec![wanted], &[&ids[..], &offer.replaced].concat())
            }
            None if !lists.is_empty() => return Err(Cause::UnknownRepair(number).into()),
            // With no repair, the edit is refused for the rules that stand in its way.
            _ => self.adding(Label::Decide(wanted.clone()), vec![wanted], &[]),
        };
        self.commit(edit, cancel)
    }

    pub(in crate::document) fn count(&mut self, cancel: &CancelToken) -> Result<Reply, Refusal> {
        if self.is_tree() && self.model().variables.len() > MOST_COUNTED_SYMBOLS {
            return Err(Cause::TreeUncounted.into());
        }

        // A count that cannot be exact is worth less work.
        let is_lower_bound = self.has_unlisted_values();
        let work = if is_lower_bound {
            COUNTING / 10
        } else {
            COUNTING
        };
        let budget = Budget { work, cancel };
        let decisions = self.reasoner.decisions();
        let mut tally = self.reasoner.book.count(decisions, budget)?;
        if is_lower_bound {
            tally.exact = false;
            self.remark(&Notice::NumbersCountedByKind);
        }
        Ok(Reply::Count(tally))
    }

    pub(in crate::document) fn complete(
        &mut self,
        objective: Option<&Objective>,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        let (solution, cost) = match objective {
            Some(objective) => self.optimum(objective, cancel)?,
            None => (Solution::clone(&*self.proposal(cancel)?), None),
        };
        let changes = match (objective, &self.aim.start) {
            (None, Some(_)) => Some(self.snapshot().differences_in(&solution)),
            _ => None,
        };

        self.offer_solutions(vec![solution.clone()]);
        Ok(Reply::Completion {
            solution,
            cost,
            changes,
        })
    }

    /// Among the best solutions, a starting configuration chooses.
    fn optimum(
        &mut self,
        objective: &Objective,
        cancel: &CancelToken,
    ) -> Result<(Solution, Option<Cost>), Refusal> {
        let decisions = self.reasoner.decisions().to_vec();
        let advisor = self.reasoner.advisor();
        let Some(mut found) = advisor.complete(&decisions, Some(objective), cancel)? else {
            return Err(self.want_of_solutions(cancel));
        };

        let aim = Aim {
            start: self.aim.start.clone(),
            favour: Favour::Best(objective.clone()),
        };
        if found.optimal
            && aim.start.is_some()
            && !advisor.book.model().has_reals()
            && let Ok(Some(nearest)) = advisor.propose(&aim, &decisions, cancel)
        {
            found.solution = Solution::clone(&nearest);
        }

        let cost = found.cost.map(|value| Cost {
            objective: objective.clone(),
            value,
            optimal: found.optimal,
        });
        Ok((found.solution, cost))
    }

    pub(in crate::document) fn list_solutions(
        &mut self,
        most: usize,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        let decisions = self.reasoner.decisions().to_vec();
        let advisor = self.reasoner.advisor();
        let solutions = advisor.varied(&decisions, most.min(MOST_SOLUTIONS), cancel)?;
        if solutions.is_empty() && most > 0 {
            return Err(self.want_of_solutions(cancel));
        }

        self.offer_solutions(solutions.clone());
        Ok(Reply::Solutions(solutions))
    }

    /// The refusal of a request that has found no solution.
    pub(super) fn want_of_solutions(&mut self, cancel: &CancelToken) -> Refusal {
        let refusal = self.refuse_want_of_solutions(cancel).err();
        refusal.unwrap_or_else(|| Cause::UndefinedCost.into())
    }

    pub(super) fn refuse_want_of_solutions(&mut self, cancel: &CancelToken) -> Result<(), Refusal> {
        let decisions = self.reasoner.decisions().to_vec();
        match self.reasoner.advisor().explain(&decisions, &[], cancel)? {
            Some(clash) => Err(Conflict::contradiction(self.model(), &clash).into()),
            None => Ok(()),
        }
    }

    pub(in crate::document) fn compare(
        &self,
        levels: &[Consistency],
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        let decisions = self.reasoner.decisions();
        let mut trials = Vec::new();
        for level in levels {
            cancel.note(|| format!("enforcing {}", level.name));
            trials.push(LevelTrial {
                level: level.clone(),
                trial: self.reasoner.book.try_level(level, decisions, cancel)?,
            });
        }
        Ok(Reply::Comparison(trials.into()))
    }
}

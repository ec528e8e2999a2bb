//! Takes a solution that was found earlier as decisions, if it is still a solution.

use std::sync::Arc;

use super::found::Found;
use crate::base::CancelToken;
use crate::configurator::{Decision, DecisionId};
use crate::document::refusal::Refusal;
use crate::document::reply::{Cause, Label, Notice, Reply, Since};
use crate::document::state::Document;
use crate::engine::Solution;
use crate::model::Constraint;

impl Document {
    pub(super) fn offer_solutions(&mut self, solutions: Vec<Solution>) {
        let decisions = self.reasoner.decisions();
        self.found = Some(Found {
            solutions,
            model: self.model().clone(),
            decisions: decisions.iter().map(|decision| decision.id).collect(),
            off: self.off.clone(),
        });
    }

    /// Sets each variable that is still open. Reals come from an enclosure, so they are left to
    /// follow.
    pub(in crate::document) fn adopt(
        &mut self,
        number: usize,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        let solution = self.still_a_solution(number)?;
        let model = self.model().clone();
        let domains = self.reasoner.domains();

        let (mut added, mut ranged) = (Vec::new(), Vec::new());
        for var in model.shown() {
            let domain = model.domain(var);
            if domain.is_real() || domains.only_value(&model, var) == Some(solution[var]) {
                continue;
            }
            if domain.is_ranged() {
                ranged.push(var);
            } else {
                added.push(Decision::set(DecisionId::UNNUMBERED, var, solution[var]));
            }
        }

        // A total that the other values settle needs no decision of its own.
        if !ranged.is_empty() {
            let decisions = [self.reasoner.decisions(), &added].concat();
            if let Some(settled) = self.reasoner.preview(&decisions, cancel)? {
                ranged.retain(|&var| settled.only_value(&model, var).is_none());
            }
        }
        for var in ranged {
            added.push(Decision::set(DecisionId::UNNUMBERED, var, solution[var]));
        }

        let label = Label::Adopt {
            decisions: added.len(),
        };
        self.commit(self.adding(label, added, &[]), cancel)
    }

    /// One of the solutions last found, checked against each decision and rule that has come since.
    pub(super) fn still_a_solution(&mut self, number: usize) -> Result<Solution, Refusal> {
        let found = self.found.as_ref().ok_or(Cause::UnknownSolution)?;
        let solution = found.solutions.get(number.wrapping_sub(1));
        let solution = solution.ok_or(Cause::UnknownSolution)?.clone();

        if let Some(since) = self.what_breaks(&solution, found) {
            let model = self.model().clone();
            return Err(Cause::OutdatedSolution { model, since }.into());
        }
        if self.allows_more_than(found) {
            self.remark(&Notice::MayNotBeBest);
        }
        Ok(solution)
    }

    fn what_breaks(&self, solution: &Solution, found: &Found) -> Option<Since> {
        let model = self.model();
        let breaks = |rule: &Constraint| !model.holds(&rule.expr, &|var| solution[var]);

        for decision in self.reasoner.decisions() {
            if !found.decisions.contains(&decision.id) && breaks(&decision.rule) {
                return Some(Since::Decision(decision.clone()));
            }
        }

        let is_same_model = Arc::ptr_eq(model, &found.model);
        for rule in self.reasoner.book.rules.iter() {
            let is_new = !is_same_model || found.off.contains(&rule.name);
            if is_new && breaks(rule) {
                return Some(Since::Rule(rule.clone()));
            }
        }
        None
    }

    /// Whether a decision has been retracted, or a rule switched off, since.
    fn allows_more_than(&self, found: &Found) -> bool {
        let standing = self.reasoner.decisions().iter();
        let kept = standing.filter(|decision| found.decisions.contains(&decision.id));
        kept.count() < found.decisions.len()
            || self.off.iter().any(|name| !found.off.contains(name))
    }
}

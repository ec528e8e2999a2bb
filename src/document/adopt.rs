//! Takes a solution that was found earlier as decisions, if it is still a solution.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::{Document, Refusal, Reply};
use crate::base::CancelToken;
use crate::base::text::counted;
use crate::configurator::{Decision, Id};
use crate::engine::Solution;
use crate::model::{Constraint, Model};

/// The solutions last found, with the state that they were found in.
pub struct Found {
    solutions: Vec<Solution>,
    model: Arc<Model>,
    /// An id stands for the same rule for good.
    decisions: FxHashSet<Id>,
    off: Vec<String>,
}

impl Document {
    pub(super) fn offer_solutions(&mut self, solutions: Vec<Solution>) {
        self.found = Some(Found {
            solutions,
            model: self.model().clone(),
            decisions: self
                .configurator
                .decisions()
                .iter()
                .map(|decision| decision.id)
                .collect(),
            off: self.off.clone(),
        });
    }

    /// One of the solutions last found, checked against every decision and rule that has come since.
    fn still_a_solution(&mut self, number: usize) -> Result<Solution, Refusal> {
        let missing = "there is no such solution to adopt; try complete or solutions first";
        let found = self.found.as_ref().ok_or(missing)?;
        let solution = found
            .solutions
            .get(number.wrapping_sub(1))
            .ok_or(missing)?
            .clone();
        let model = self.model();
        let stale = |cause: String| {
            Refusal::from(format!(
                "this solution was found before {cause}; try complete or solutions again"
            ))
        };
        if solution.len() != model.variables.len() {
            return Err(stale("the rules changed".into()));
        }
        let breaks = |rule: &Constraint| !model.holds(&rule.expr, &|var| solution[var]);
        let decisions = self.configurator.decisions();
        for decision in decisions {
            if !found.decisions.contains(&decision.id) && breaks(&decision.rule) {
                return Err(stale(format!(
                    "{} ({}), and goes against it",
                    decision.shown(model),
                    decision.id
                )));
            }
        }
        let is_same_model = Arc::ptr_eq(model, &found.model);
        for rule in self.configurator.book.rules.iter() {
            let is_new = !is_same_model || found.off.contains(&rule.name);
            if is_new && breaks(rule) {
                return Err(stale(format!(
                    "\"{}\" came into force, and breaks it",
                    rule.name
                )));
            }
        }
        let kept = decisions
            .iter()
            .filter(|decision| found.decisions.contains(&decision.id))
            .count();
        if kept < found.decisions.len() || self.off.iter().any(|name| !found.off.contains(name)) {
            let remark = "This solution still holds, but it was found when less was allowed, so there may be a better.";
            self.remarks.push(remark.into());
        }
        Ok(solution)
    }

    /// Sets each variable that is still open. Reals come from an enclosure, so they are left to follow.
    pub(super) fn adopt(&mut self, number: usize, cancel: &CancelToken) -> Result<Reply, Refusal> {
        let solution = self.still_a_solution(number)?;
        let model = self.model();
        let domains = self.configurator.domains();
        let open = model.vars().filter(|&var| {
            domains.only_value(model, var) != Some(solution[var]) && !model.domain(var).is_real()
        });
        let (listed, ranged): (Vec<_>, Vec<_>) =
            open.partition(|&var| !model.domain(var).is_ranged());
        let mut added: Vec<_> = listed
            .into_iter()
            .map(|var| Decision::set(0, var, solution[var]))
            .collect();
        // A total that the other values settle needs no decision of its own.
        let model = model.clone();
        let settled = if ranged.is_empty() {
            None
        } else {
            self.configurator
                .preview(&[self.configurator.decisions(), &added].concat(), cancel)?
        };
        let loose = ranged.into_iter().filter(|&var| {
            settled
                .as_ref()
                .is_none_or(|domains| domains.only_value(&model, var).is_none())
        });
        added.extend(loose.map(|var| Decision::set(0, var, solution[var])));
        self.commit(
            self.adding(
                format!(
                    "adopt a solution, with {}",
                    counted(added.len(), "decision")
                ),
                &added,
                &[],
            ),
            cancel,
        )
    }
}

//! Settles what it can of a step on a model with totals that does not compile, by a [`Survey`].

use std::sync::Arc;

use crate::base::CancelToken;
use crate::engine::Budget;
use crate::engine::schedule::{Bid, Prover, Turn};
use crate::engine::totals::has_long_sum;
use crate::engine::totals::uncompiled::{Start, Survey, Uncompiled, Verdict};
use crate::level::global::step::{GicProver, Step};
use crate::level::reason::{Halt, Reason};
use crate::level::store::Bound;

pub fn prover() -> Box<GicProver> {
    Box::new(CoreGuided::default())
}

#[derive(Default)]
struct CoreGuided {
    rules: Lowered,
    /// Whether it has had its turn in this step.
    has_tried: bool,
}

#[derive(Default)]
enum Lowered {
    #[default]
    NotYet,
    Done(Arc<Uncompiled>),
    Unsuited,
}

impl Prover<Step<'_>> for CoreGuided {
    fn begin(&mut self) {
        self.has_tried = false;
    }

    fn bid(&self, _: &Step) -> Bid {
        if self.has_tried || matches!(self.rules, Lowered::Unsuited) {
            Bid::Pass
        } else {
            Bid::First
        }
    }

    fn prove(&mut self, step: &mut Step, budget: Budget) -> Result<Turn, Halt> {
        self.has_tried = true;
        let cancel = budget.cancel;
        if let Lowered::NotYet = self.rules {
            let in_force = step.toolkit.constraints();
            let rules = if in_force.iter().any(|rule| has_long_sum(rule)) {
                Uncompiled::new(&step.toolkit.problem, in_force, cancel)?
            } else {
                None
            };
            self.rules = rules.map(Arc::new).map_or(Lowered::Unsuited, Lowered::Done);
        }

        let decided = step.premises.iter().map(|premise| &premise.rule);
        if let Lowered::Done(rules) = &self.rules
            && let Some(rules) = rules.under(decided, cancel)?
        {
            cancel.announce("bounding totals");
            match Survey::start(&rules, cancel)? {
                Start::NoSolution => return Err(Halt::Wipeout(Reason::AnyDecision)),
                Start::NoBase => {}
                Start::Survey(mut survey) => {
                    step.witness(rules.solution(survey.base()));
                    judge_values(step, &mut survey)?;
                    bound_totals(step, &rules, &survey, cancel)?;
                }
            }
        }
        Ok(Turn::default())
    }
}

fn judge_values(step: &mut Step, survey: &mut Survey) -> Result<(), Halt> {
    for value in step.doubted.values().clone().iter() {
        match survey.judge(value)? {
            Verdict::Viable => step.doubted.settle(value),
            Verdict::Refuted => step.refute(value, Reason::AnyDecision)?,
            Verdict::Unknown => {}
        }
    }
    Ok(())
}

/// A total is settled if each end is that of a solution without the limits, or fills a budget.
fn bound_totals(
    step: &mut Step,
    rules: &Uncompiled,
    survey: &Survey,
    cancel: &CancelToken,
) -> Result<(), Halt> {
    for (var, total) in &rules.totals {
        let mut is_settled = true;
        for (side, sum) in step.store.sides(*var).zip([total.clone(), total.negated()]) {
            let extreme = match survey.filling(&sum.negated())? {
                Some(filling) => filling,
                None => rules.cheapest(&sum, cancel)?.ok_or(Halt::Stopped)?,
            };
            let bound = Bound {
                value: sum.of(&extreme),
                reason: Reason::AnyDecision,
            };
            step.store.raise(side, bound)?;
            if rules.allows(&extreme) {
                step.witness(rules.solution(&extreme));
            } else {
                is_settled = false;
            }
        }
        if is_settled {
            step.doubted_bounds.retain(|own| own != var);
        }
    }
    Ok(())
}

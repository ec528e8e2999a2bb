//! Unfolds an explanation into steps, by propagating its rules one at a time.

use std::sync::{Arc, Mutex, PoisonError};

use super::advisor::fewest_rules;
use super::claim::Claim;
use super::decision::Decision;
use super::{Explanation, rules_of};
use crate::base::{CancelToken, Stopped};
use crate::engine::Problem;
use crate::level::local::Event;
use crate::level::{Consistency, DomainStore, Maintainer};
use crate::model::{Constraint, Expr, Model, ValueId, VarId};

/// One step of a refutation: the premises come first, and the last step is a contradiction.
#[derive(Clone, Debug)]
pub enum Step {
    Decided(Decision),
    /// The claim is supposed to be false.
    Denied(Claim),
    Narrowed(Narrowing),
    /// The premises contradict each other, under no rule at all.
    Incompatible,
    /// The values that are left cannot satisfy these rules.
    Unsatisfiable(Vec<Arc<Constraint>>),
    /// No one of these rules removes more, but a search finds that they cannot all hold.
    NeedsSearch(Vec<Arc<Constraint>>),
}

/// One rule narrows one variable.
#[derive(Clone, Debug)]
pub struct Narrowing {
    pub rule: Arc<Constraint>,
    pub var: VarId,
    pub lost: Vec<ValueId>,
    /// With none, the rule is broken.
    pub left: Vec<ValueId>,
}

fn among(model: &Model, var: VarId, values: &[ValueId]) -> Expr {
    Expr::Var(var).within(
        values
            .iter()
            .map(|&value| (model.value(value), model.value(value))),
    )
}

/// Keeps the last narrowing, and those that it rests on.
fn needed(
    problem: &Problem,
    mut narrowings: Vec<Narrowing>,
    premises: &[Arc<Constraint>],
    cancel: &CancelToken,
) -> Result<Vec<Narrowing>, Stopped> {
    let model = &problem.model;
    let loss = |step: &Narrowing| {
        Arc::new(Constraint::new(
            "",
            among(model, step.var, &step.lost).negated(),
        ))
    };
    let losses: Vec<_> = narrowings.iter().map(loss).collect();
    let mut used = Vec::from_iter(losses.last().cloned());
    let mut kept = Vec::new();
    while let Some(step) = narrowings.pop() {
        if !used
            .iter()
            .any(|loss| Arc::ptr_eq(loss, &losses[narrowings.len()]))
        {
            continue;
        }
        let bears = |rule: &&Arc<Constraint>| matches!(rule.scope[..], [var] if step.rule.scope.contains(&var));
        let denial = among(model, step.var, &step.left).negated();
        let given = premises
            .iter()
            .filter(bears)
            .map(|premise| &premise.expr)
            .chain([&step.rule.expr, &denial]);
        let earlier = losses[..narrowings.len()].iter().filter(bears).collect();
        used.extend(fewest_rules(problem, earlier, given, cancel)?);
        kept.push(step);
    }
    kept.reverse();
    Ok(kept)
}

impl Explanation {
    /// `claim` is what the explanation shows, unless that is a contradiction.
    pub fn steps(
        &self,
        problem: &Problem,
        claim: Option<Claim>,
        cancel: &CancelToken,
    ) -> Result<Vec<Step>, Stopped> {
        let record = Arc::new(Mutex::new(Vec::<Narrowing>::new()));
        let (shared, mut current) = (record.clone(), None);
        let observer =
            Box::new(
                move |event: Event, store: &DomainStore, _| match (event, &current) {
                    (Event::Revising { mut rules, .. }, _) => current = rules.pop(),
                    (Event::Removed { value, .. }, Some(rule)) => {
                        let mut steps = shared.lock().unwrap_or_else(PoisonError::into_inner);
                        let var = store.model.owner(value);
                        let lost = steps
                            .pop_if(|last| last.var == var && Arc::ptr_eq(&last.rule, rule))
                            .map_or(Vec::new(), |last| last.lost);
                        steps.push(Narrowing {
                            rule: rule.clone(),
                            var,
                            lost: [lost, vec![value]].concat(),
                            left: store.values(var).collect(),
                        });
                    }
                    _ => {}
                },
            );
        let mut maintainer =
            Maintainer::observed(problem, &self.rules, &Consistency::ac(), observer);
        let premises = [rules_of(&self.decisions), self.supposed.clone()].concat();
        let failed = maintainer.move_to(&premises, &cancel.unwatched())?.is_err();
        let mut narrowings =
            std::mem::take(&mut *record.lock().unwrap_or_else(PoisonError::into_inner));
        let emptied = narrowings.last().is_some_and(|last| last.left.is_empty());
        if emptied {
            narrowings = needed(problem, narrowings, &premises, cancel)?;
        }

        let mut steps: Vec<_> = self.decisions.iter().cloned().map(Step::Decided).collect();
        steps.extend(claim.map(Step::Denied));
        steps.extend(narrowings.into_iter().map(Step::Narrowed));
        if !emptied {
            steps.push(if self.rules.is_empty() {
                Step::Incompatible
            } else if failed {
                Step::Unsatisfiable(self.rules.clone())
            } else {
                Step::NeedsSearch(self.rules.clone())
            });
        }
        Ok(steps)
    }
}

//! Unfolds an explanation into steps, by propagating its rules one at a time.

use std::sync::{Arc, Mutex, PoisonError};

use super::advisor::fewest_rules;
use super::{Explanation, rules_of};
use crate::base::text::{first_few, in_words};
use crate::base::{CancelToken, Stopped};
use crate::engine::Problem;
use crate::level::local::Event;
use crate::level::{Consistency, DomainStore, Maintainer};
use crate::model::{Constraint, Expr, Model, ValueId, VarId};

/// One rule narrows one variable.
struct Narrowing {
    rule: Arc<Constraint>,
    var: VarId,
    lost: Vec<ValueId>,
    left: Vec<ValueId>,
}

impl Narrowing {
    fn sentence(&self, model: &Model) -> String {
        let rule = &self.rule.name;
        let name = model.name(self.var);
        let values =
            |values: &[ValueId]| first_few(values.iter().map(|&value| model.show_value(value)), 6);
        match self.left.len() {
            0 => format!("That breaks \"{rule}\"."),
            1 => format!("By \"{rule}\", {name} must be {}.", values(&self.left)),
            left if left < self.lost.len() => {
                format!("By \"{rule}\", {name} keeps only {}.", values(&self.left))
            }
            _ => format!("By \"{rule}\", {name} loses {}.", values(&self.lost)),
        }
    }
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
    /// `supposition` words what the explanation rules out.
    pub fn steps(
        &self,
        problem: &Problem,
        supposition: Option<&str>,
        cancel: &CancelToken,
    ) -> Result<Vec<String>, Stopped> {
        let model = &problem.model;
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
        let mut steps: Vec<_> = self
            .decisions
            .iter()
            .map(|decision| format!("You chose {} ({}).", decision.shown(model), decision.id))
            .collect();
        steps.extend(supposition.map(|supposition| format!("Suppose {supposition}.")));
        steps.extend(narrowings.iter().map(|step| step.sentence(model)));
        let rules = in_words(self.rules.iter().map(|rule| format!("\"{}\"", rule.name)));
        steps.extend(match (failed, self.rules.is_empty()) {
            _ if emptied => None,
            (_, true) => Some("These cannot hold together.".into()),
            (true, _) => Some(format!("What is left cannot satisfy {rules}.")),
            _ => Some(format!(
                "No rule alone removes more, but each way to go on breaks one of {rules}."
            )),
        });
        Ok(steps)
    }
}

//! Unfolds an explanation into steps, by propagating its rules one at a time under arc consistency, as
//! in the step-wise explanations of Bogaerts, Gamba and Guns (2021).

use std::sync::Arc;
use std::sync::mpsc::{Sender, channel};

use super::claim::Claim;
use super::decision::{Decision, rules_of};
use super::explain::Explanation;
use super::mus::fewest_rules;
use crate::base::{CancelToken, Stopped};
use crate::engine::Problem;
use crate::level::local::{Observer, RemovalCause};
use crate::level::{Consistency, DomainStore, Maintainer};
use crate::model::{Constraint, Expr, Model, ValueId, VarId};

/// One step of a refutation: the premises come first, and the last step is a contradiction.
#[derive(Clone, Debug)]
pub enum ProofStep {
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

impl Explanation {
    /// `claim` is what the explanation shows, unless that is a contradiction.
    pub fn steps(
        &self,
        problem: &Problem,
        claim: Option<Claim>,
        cancel: &CancelToken,
    ) -> Result<Vec<ProofStep>, Stopped> {
        let premises = [rules_of(&self.decisions), self.supposed.clone()].concat();
        let (sender, removals) = channel();
        let observer = Box::new(Removals {
            revised: None,
            sender,
        });
        let mut maintainer =
            Maintainer::observed(problem, &self.rules, &Consistency::ac(), observer);
        let is_refuted = maintainer.move_to(&premises, &cancel.unwatched())?.is_err();

        let mut narrowings = merged(removals.try_iter());
        let breaks_a_rule = narrowings.last().is_some_and(|last| last.left.is_empty());
        if breaks_a_rule {
            narrowings = needed(problem, narrowings, &premises, cancel)?;
        }

        let mut steps: Vec<_> = self
            .decisions
            .iter()
            .cloned()
            .map(ProofStep::Decided)
            .collect();
        steps.extend(claim.map(ProofStep::Denied));
        steps.extend(narrowings.into_iter().map(ProofStep::Narrowed));
        if !breaks_a_rule {
            steps.push(if self.rules.is_empty() {
                ProofStep::Incompatible
            } else if is_refuted {
                ProofStep::Unsatisfiable(self.rules.clone())
            } else {
                ProofStep::NeedsSearch(self.rules.clone())
            });
        }
        Ok(steps)
    }
}

/// Sends each removal by a rule, as a narrowing of one value.
struct Removals {
    revised: Option<Arc<Constraint>>,
    sender: Sender<Narrowing>,
}

impl Observer for Removals {
    fn revising(&mut self, mut rules: Vec<Arc<Constraint>>, _: &[VarId], _: &[&[VarId]], _: usize) {
        self.revised = rules.pop();
    }

    fn removed(&mut self, store: &DomainStore, value: ValueId, _: RemovalCause) {
        let Some(rule) = &self.revised else {
            return;
        };
        let var = store.model.owner(value);
        let narrowing = Narrowing {
            rule: rule.clone(),
            var,
            lost: vec![value],
            left: store.values(var).collect(),
        };
        // The receiver outlives the closure that is observed.
        let _ = self.sender.send(narrowing);
    }
}

/// Joins each run of narrowings of one variable by one rule.
fn merged(narrowings: impl Iterator<Item = Narrowing>) -> Vec<Narrowing> {
    let mut merged = Vec::<Narrowing>::new();
    for next in narrowings {
        match merged.last_mut() {
            Some(last) if last.var == next.var && Arc::ptr_eq(&last.rule, &next.rule) => {
                last.lost.extend(next.lost);
                last.left = next.left;
            }
            _ => merged.push(next),
        }
    }
    merged
}

/// Keeps the last narrowing, and those that it rests on.
fn needed(
    problem: &Problem,
    narrowings: Vec<Narrowing>,
    premises: &[Arc<Constraint>],
    cancel: &CancelToken,
) -> Result<Vec<Narrowing>, Stopped> {
    let model = &problem.model;
    let as_rule =
        |own: &Narrowing| Arc::new(Constraint::new("", none_of(model, own.var, &own.lost)));
    let losses: Vec<_> = narrowings.iter().map(as_rule).collect();

    let mut used = Vec::from_iter(losses.last().cloned());
    let mut kept = Vec::new();
    for (at, narrowing) in narrowings.into_iter().enumerate().rev() {
        if !used.iter().any(|loss| Arc::ptr_eq(loss, &losses[at])) {
            continue;
        }
        let scope = &narrowing.rule.scope;
        let bears_on_it =
            |rule: &&Arc<Constraint>| matches!(rule.scope[..], [var] if scope.contains(&var));

        // It rests on the earlier losses without which the variable could have another value.
        let denial = none_of(model, narrowing.var, &narrowing.left);
        let decided = premises.iter().filter(bears_on_it).map(|own| &own.expr);
        let given = decided.chain([&narrowing.rule.expr, &denial]);
        let earlier = losses[..at].iter().filter(bears_on_it).collect();
        used.extend(fewest_rules(problem, earlier, given, cancel)?);
        kept.push(narrowing);
    }
    kept.reverse();
    Ok(kept)
}

fn none_of(model: &Model, var: VarId, values: &[ValueId]) -> Expr {
    let numbers = values.iter().map(|&value| model.value(value));
    Expr::Var(var)
        .within(numbers.map(|own| (own, own)))
        .negated()
}

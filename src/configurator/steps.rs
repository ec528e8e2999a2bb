//! Unfolds an explanation into steps, by propagating its rules one at a time under arc consistency, as
//! in the step-wise explanations of Bogaerts, Gamba and Guns (2021).

use std::sync::Arc;
use std::sync::mpsc::{Sender, channel};

use rustc_hash::{FxHashMap, FxHashSet};

use super::claim::Claim;
use super::decision::{Decision, rules_of};
use super::explain::Explanation;
use super::mus::fewest_rules;
use crate::base::{CancelToken, Stopped};
use crate::engine::Problem;
use crate::level::local::{Observer, Queued, RemovalCause, Waiting};
use crate::level::{Consistency, Counters, DomainStore, Maintainer};
use crate::model::{Constraint, Expr, Model, ValueId, ValueSet, VarId};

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
        let decided = self.decisions.iter().cloned().map(ProofStep::Decided);
        let mut steps: Vec<_> = decided.chain(claim.map(ProofStep::Denied)).collect();
        if self.has_spare_rules {
            steps.push(ProofStep::NeedsSearch(self.rules.clone()));
            return Ok(steps);
        }

        let premises = [rules_of(&self.decisions), self.supposed.clone()].concat();
        let (sender, removals) = channel();
        let observer = Box::new(Removals {
            revised: None,
            has_begun: false,
            sender,
        });
        let mut maintainer =
            Maintainer::observed(problem, &self.rules, &Consistency::ac(), observer);
        let is_refuted = maintainer.move_to(&premises, &cancel.unwatched())?.is_err();

        let mut narrowings = merged(&problem.model, removals.try_iter());
        let breaks_a_rule = narrowings.last().is_some_and(|last| last.left.is_empty());
        if breaks_a_rule {
            narrowings = needed(problem, narrowings, &premises, cancel)?;
        }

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

/// A value that has gone.
struct Removal {
    /// `None` if it went before any rule was revised.
    rule: Option<Arc<Constraint>>,
    value: ValueId,
}

/// Sends each removal. Before the first rule is revised, it sends those that the choices made.
struct Removals {
    revised: Option<Arc<Constraint>>,
    has_begun: bool,
    sender: Sender<Removal>,
}

impl Removals {
    fn send(&self, value: ValueId) {
        let rule = self.revised.clone();
        // The receiver outlives the closure that is observed.
        let _ = self.sender.send(Removal { rule, value });
    }
}

impl Observer for Removals {
    fn update(&mut self, store: &DomainStore, _: Counters) {
        if !std::mem::replace(&mut self.has_begun, true) {
            for value in store.model.values().filter(|&value| !store.has(value)) {
                self.send(value);
            }
        }
    }

    fn revising(&mut self, mut rules: Vec<Arc<Constraint>>, _: Queued, _: &Waiting) {
        self.revised = rules.pop();
    }

    fn removed(&mut self, _: &DomainStore, value: ValueId, _: RemovalCause) {
        self.send(value);
    }
}

/// Makes a narrowing of each run of removals from one variable by one rule.
fn merged(model: &Model, removals: impl Iterator<Item = Removal>) -> Vec<Narrowing> {
    let removals: Vec<_> = removals.collect();
    let key = |own: &Removal| (own.rule.as_ref().map(Arc::as_ptr), model.owner(own.value));
    let mut present = ValueSet::full(model.value_count());

    let mut narrowings = Vec::new();
    for run in removals.chunk_by(|a, b| key(a) == key(b)) {
        let lost: Vec<_> = run.iter().map(|own| own.value).collect();
        for &value in &lost {
            present.remove(value);
        }
        if let Some(rule) = &run[0].rule {
            let var = model.owner(lost[0]);
            narrowings.push(Narrowing {
                rule: rule.clone(),
                var,
                lost,
                left: present.within(model.value_ids(var)).collect(),
            });
        }
    }
    narrowings
}

/// Keeps the last narrowing, and those that it rests on.
fn needed(
    problem: &Problem,
    narrowings: Vec<Narrowing>,
    premises: &[Arc<Constraint>],
    cancel: &CancelToken,
) -> Result<Vec<Narrowing>, Stopped> {
    let as_rule = |var, values: &[ValueId]| {
        Arc::new(Constraint::new("", none_of(&problem.model, var, values)))
    };
    let losses: Vec<_> = narrowings
        .iter()
        .map(|own| as_rule(own.var, &own.lost))
        .collect();
    // By variable, the places of the narrowings that have not been passed yet.
    let mut places_on = FxHashMap::<VarId, Vec<usize>>::default();
    for (at, narrowing) in narrowings.iter().enumerate() {
        places_on.entry(narrowing.var).or_default().push(at);
    }

    let mut used = FxHashSet::from_iter(losses.last().map(Arc::as_ptr));
    let mut kept = Vec::new();
    for (at, narrowing) in narrowings.into_iter().enumerate().rev() {
        places_on.entry(narrowing.var).or_default().pop();
        if !used.contains(&Arc::as_ptr(&losses[at])) {
            continue;
        }
        let scope = &narrowing.rule.scope;
        let bears_on_it =
            |rule: &&Arc<Constraint>| matches!(rule.scope[..], [var] if scope.contains(&var));

        // It rests on the earlier losses without which the variable could have another value.
        let mut given: Vec<_> = premises.iter().filter(bears_on_it).cloned().collect();
        given.push(narrowing.rule.clone());
        given.push(as_rule(narrowing.var, &narrowing.left));
        let places = scope.iter().filter_map(|var| places_on.get(var)).flatten();
        let mut places: Vec<_> = places.copied().collect();
        places.sort_unstable();

        let earlier: Vec<_> = places.into_iter().map(|at| losses[at].clone()).collect();
        used.extend(
            fewest_rules(problem, &earlier, &given, cancel)?
                .rules
                .iter()
                .map(Arc::as_ptr),
        );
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

//! Six ways to search, after Figures 1 to 3 of Jussien and Lhomme, and Prosser's backjumping.
//!
//! They differ in what they propagate, which is a [`Maintainer`]'s level, and in where they go on a failure.

mod narration;
mod ordering;

pub use ordering::Ordering;

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use crate::base::Stopped;
use crate::base::random::{Random, seeded};
use crate::base::text::counted;
use crate::classroom::Demonstration;
use crate::classroom::stage::{Stage, StepKind};
use crate::configurator::{Advisor, Decision, DecisionId, Rulebook, rules_of};
use crate::level::{Consistency, Maintainer};
use crate::model::{Constraint, Model, ValueId, VarId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SearchAlgorithm {
    Backtracking,
    ForwardChecking,
    Mac,
    Backjumping,
    Dynamic,
    DynamicMac,
}

impl SearchAlgorithm {
    pub fn maintainer(self, book: &Rulebook) -> Maintainer {
        let level = match self {
            SearchAlgorithm::ForwardChecking => Consistency::fc(),
            SearchAlgorithm::Mac | SearchAlgorithm::DynamicMac => {
                return Maintainer::new(&book.problem, &book.rules, &Consistency::ac());
            }
            _ => Consistency::none(),
        };
        Maintainer::new(&book.problem, &book.in_pairs().rules, &level)
    }
}

/// Assigned variables whose values together lead to a contradiction.
type Explanation = BTreeSet<VarId>;

struct Assignment {
    value: ValueId,
    /// `variable == value`.
    rule: Arc<Constraint>,
    /// The values of its variable that were tried before it.
    tried: Vec<ValueId>,
}

/// A value that is ruled out while its explanation stands.
struct Elimination {
    explanation: Explanation,
    /// `variable != value`.
    rule: Arc<Constraint>,
}

pub struct Search<'a> {
    given: &'a Demonstration,
    model: &'a Model,
    maintainer: &'a mut Maintainer,
    stage: &'a mut Stage,
    /// Oldest first.
    assigned: Vec<Assignment>,
    eliminated: BTreeMap<ValueId, Elimination>,
    propagates_eliminations: bool,
    random: Random,
    pub most_nodes: u64,
}

impl<'a> Search<'a> {
    pub fn new(
        given: &'a Demonstration,
        maintainer: &'a mut Maintainer,
        stage: &'a mut Stage,
    ) -> Self {
        let model = given.book.model();
        let random = seeded(given.seed, 1);
        let (assigned, eliminated) = Default::default();
        Search {
            given,
            model,
            maintainer,
            stage,
            assigned,
            eliminated,
            propagates_eliminations: false,
            random,
            most_nodes: u64::MAX,
        }
    }

    /// The values of a solution, or `None` if there is none.
    pub fn run(mut self, method: SearchAlgorithm) -> Result<Option<Vec<ValueId>>, Stopped> {
        self.propagates_eliminations = method == SearchAlgorithm::DynamicMac;
        let consistent = self.propagate()?.is_ok();
        self.tell(StepKind::Plain, None, || {
            "Start with no variable assigned.".into()
        })?;
        let solved = consistent
            && match method {
                SearchAlgorithm::Dynamic | SearchAlgorithm::DynamicMac => self.dynamic()?,
                _ => self
                    .descend(method == SearchAlgorithm::Backjumping)?
                    .is_ok(),
            };
        let ending = match (solved, self.model.ranged().is_empty()) {
            (true, true) => "Every variable has a value: this is a solution.",
            (true, _) => {
                "Every listed variable has a value, and the ranged ones fit. To watch those, split their domains."
            }
            _ => "Nothing is left to try: there is no solution.",
        };
        self.tell(StepKind::End, None, || ending.into())?;
        Ok(solved.then(|| self.assigned.iter().map(|own| own.value).collect()))
    }

    /// Figure 1. With `jumps`, a failure that does not involve this variable passes over it.
    fn descend(&mut self, jumps: bool) -> Result<Result<(), Explanation>, Stopped> {
        let Some(var) = self.select() else {
            return self.check_ranged();
        };
        let mut conflicts = Explanation::new();
        let mut tried = Vec::new();
        let model = self.model;
        for value in self.values(var) {
            let failure = match self.assign(value, tried.clone())? {
                Ok(()) => self.descend(jumps)?.err(),
                Err(explanation) => Some(explanation),
            };
            let Some(mut explanation) = failure else {
                return Ok(Ok(()));
            };
            self.assigned.pop();
            self.propagate()?.ok();
            if !explanation.remove(&var) && jumps {
                self.tell(StepKind::Plain, Some(value), || {
                    format!(
                        "Jump over {}: the failure does not involve it.",
                        model.name(var)
                    )
                })?;
                return Ok(Err(explanation));
            }
            conflicts.extend(explanation);
            tried.push(value);
        }
        self.stage.counters.backtracks += 1;
        let back = if jumps {
            format!("Its conflicts are with {}.", self.names(&conflicts))
        } else {
            "Go back one step.".into()
        };
        self.tell(StepKind::Failure, tried.last().copied(), || {
            format!("{} has no value left. {back}", model.name(var))
        })?;
        Ok(Err(conflicts))
    }

    /// Figure 2, and with propagation the final version in Figure 3.
    fn dynamic(&mut self) -> Result<bool, Stopped> {
        loop {
            let mut outcome = match self.select().map(|var| (var, self.values(var))) {
                None if self.check_ranged()?.is_ok() => return Ok(true),
                None => self.check_ranged()?,
                Some((var, values)) => match values.first() {
                    Some(&value) => self.assign(value, Vec::new())?,
                    None => Err(self
                        .model
                        .value_ids(var)
                        .filter_map(|value| self.eliminated.get(&value))
                        .flat_map(|own| own.explanation.clone())
                        .collect()),
                },
            };
            while let Err(explanation) = outcome {
                let Some(at) = self
                    .assigned
                    .iter()
                    .rposition(|own| explanation.contains(&self.model.owner(own.value)))
                else {
                    return Ok(false);
                };
                outcome = self.unassign(at, explanation)?;
            }
        }
    }

    /// Takes back one assignment and leaves the later ones standing.
    fn unassign(
        &mut self,
        at: usize,
        mut explanation: Explanation,
    ) -> Result<Result<(), Explanation>, Stopped> {
        let value = self.assigned.remove(at).value;
        let model = self.model;
        let var = model.owner(value);
        let later = self.assigned.len() - at;
        explanation.remove(&var);
        self.eliminated
            .retain(|_, own| !own.explanation.contains(&var));
        let because = self.names(&explanation);
        let rule = Decision::exclude(DecisionId::new(0), var, vec![model.value(value)]).rule;
        self.eliminated
            .insert(value, Elimination { explanation, rule });
        self.stage.counters.backtracks += 1;
        let outcome = self.propagate()?;
        let kept = if later > 0 {
            format!(" The {later} later ones stand.")
        } else {
            String::new()
        };
        self.tell(StepKind::Removal, Some(value), || {
            format!(
                "Take back {}, and rule it out because of {because}.{kept}",
                model.show_pair(value)
            )
        })?;
        Ok(outcome)
    }

    fn assign(
        &mut self,
        value: ValueId,
        tried: Vec<ValueId>,
    ) -> Result<Result<(), Explanation>, Stopped> {
        self.stage.counters.nodes += 1;
        if self.stage.counters.nodes > self.most_nodes {
            return Err(Stopped);
        }
        let model = self.model;
        let before = self.maintainer.store().present().count();
        let rivals = self.maintainer.store().values(model.owner(value)).count() - 1;
        let rule = Decision::set(DecisionId::new(0), model.owner(value), model.value(value)).rule;
        self.assigned.push(Assignment { value, rule, tried });
        let outcome = self.propagate()?;
        let (kind, result) = match (
            &outcome,
            before.saturating_sub(self.maintainer.store().present().count() + rivals),
        ) {
            (Err(explanation), _) => (
                StepKind::Failure,
                format!(
                    "it fails, given {}",
                    self.names(
                        &explanation
                            .iter()
                            .copied()
                            .filter(|&var| var != model.owner(value))
                            .collect()
                    )
                ),
            ),
            (_, 0) => (StepKind::Plain, "nothing is against it".into()),
            (_, removed) => (
                StepKind::Removal,
                format!("propagation removes {}", counted(removed, "value")),
            ),
        };
        self.stage.counters.conflicts += u64::from(outcome.is_err());
        self.tell(kind, Some(value), || {
            format!("Try {}: {result}.", model.show_pair(value))
        })
        .map(|()| outcome)
    }

    /// Brings the maintainer to the standing assignments. An elimination in a conflict stands for its explanation.
    fn propagate(&mut self) -> Result<Result<(), Explanation>, Stopped> {
        let mut rules = rules_of(&self.given.decisions);
        let checks = self.maintainer.counters().checks;
        let eliminated: Vec<_> = self
            .eliminated
            .values()
            .filter(|_| self.propagates_eliminations)
            .collect();
        rules.extend(self.assigned.iter().map(|own| own.rule.clone()));
        rules.extend(eliminated.iter().map(|own| own.rule.clone()));
        let outcome = self.maintainer.move_to(&rules, &self.stage.cancel)?;
        self.stage.counters.checks += self.maintainer.counters().checks - checks;
        let blamed = |at: usize| match self.assigned.get(at) {
            Some(own) => Explanation::from([self.model.owner(own.value)]),
            None => eliminated[at - self.assigned.len()].explanation.clone(),
        };
        Ok(outcome.map_err(|conflict| {
            conflict
                .into_iter()
                .filter_map(|at| at.checked_sub(self.given.decisions.len()))
                .flat_map(blamed)
                .collect()
        }))
    }

    /// Ranged variables are not enumerated. Once the rest have values, the engine says if they fit.
    fn check_ranged(&mut self) -> Result<Result<(), Explanation>, Stopped> {
        if self.model.ranged().is_empty() {
            return Ok(Ok(()));
        }
        let rules: Vec<_> = self.assigned.iter().map(|own| own.rule.clone()).collect();
        let mut advisor = Advisor::new(&self.given.book);
        let core = advisor.oracle(&rules, &rules_of(&self.given.decisions), &self.stage.cancel)?(
            &Vec::from_iter(0..rules.len()),
        )?;
        Ok(core.map_or(Ok(()), |core| {
            Err(core
                .into_iter()
                .map(|at| self.model.owner(self.assigned[at].value))
                .collect())
        }))
    }
}

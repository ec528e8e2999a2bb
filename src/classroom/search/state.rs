//! What every search keeps: the assignments, the values that are ruled out, and their propagation.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use crate::base::Stopped;
use crate::base::random::{Random, seeded};
use crate::classroom::ordering::Ordering;
use crate::classroom::tracer::Tracer;
use crate::configurator::{Advisor, Decision, DecisionId, Rulebook, rules_of};
use crate::level::Maintainer;
use crate::model::{Constraint, Model, ValueId, VarId};

/// Where a search ends.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Goal {
    #[default]
    FirstSolution,
    AllSolutions,
}

/// What to search, and in which order.
#[derive(Clone, Copy)]
pub struct SearchTask<'a> {
    pub book: &'a Rulebook,
    /// The user's decisions, which the search never takes back.
    pub decisions: &'a [Decision],
    pub ordering: Ordering,
    pub seed: u64,
    /// Past this many nodes, the search stops as if it were cancelled.
    pub most_nodes: u64,
}

/// Assigned variables whose values together lead to a contradiction.
pub type ConflictSet = BTreeSet<VarId>;

/// Whether the assignments hold so far.
pub type Check = Result<(), ConflictSet>;

pub struct Assignment {
    pub var: VarId,
    pub value: ValueId,
    /// The values of its variable that failed before it.
    pub failed: Vec<ValueId>,
    /// `variable == value`.
    rule: Arc<Constraint>,
}

/// A value that is ruled out while the assignments of its explanation stand.
pub struct Elimination {
    pub explanation: ConflictSet,
    /// `variable != value`.
    rule: Arc<Constraint>,
}

/// What a search makes of the values that are ruled out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Eliminations {
    OnlySkipped,
    Propagated,
}

pub struct Search<'a> {
    pub task: SearchTask<'a>,
    pub model: &'a Model,
    pub maintainer: &'a mut Maintainer,
    pub tracer: &'a mut Tracer,
    /// Oldest first.
    pub assigned: Vec<Assignment>,
    /// Only dynamic backtracking has any.
    pub eliminated: BTreeMap<ValueId, Elimination>,
    eliminations: Eliminations,
    pub random: Random,
}

impl<'a> Search<'a> {
    pub fn new(
        task: SearchTask<'a>,
        eliminations: Eliminations,
        maintainer: &'a mut Maintainer,
        tracer: &'a mut Tracer,
    ) -> Self {
        Search {
            task,
            model: task.book.model(),
            maintainer,
            tracer,
            assigned: Vec::new(),
            eliminated: BTreeMap::new(),
            eliminations,
            random: seeded(task.seed, 1),
        }
    }

    pub fn assigned_values(&self) -> Vec<ValueId> {
        self.assigned.iter().map(|own| own.value).collect()
    }

    /// Opens a node. The assignment stands even if it fails, until the caller takes it back.
    pub fn assign(&mut self, value: ValueId, failed: &[ValueId]) -> Result<Check, Stopped> {
        self.tracer.counters.nodes += 1;
        if self.tracer.counters.nodes > self.task.most_nodes {
            return Err(Stopped);
        }

        // The variable's other values go by the assignment itself, and not by propagation.
        let var = self.model.owner(value);
        let store = self.maintainer.store();
        let before = store.present().count() - (store.values(var).count() - 1);

        self.assigned.push(Assignment {
            var,
            value,
            failed: failed.to_vec(),
            rule: Decision::set(DecisionId::UNNUMBERED, var, self.model.value(value)).rule,
        });
        let check = self.propagate()?;

        match &check {
            Ok(()) => {
                let after = self.maintainer.store().present().count();
                self.emit_success(value, before.saturating_sub(after))?;
            }
            Err(conflict) => {
                self.tracer.counters.conflicts += 1;
                self.emit_failure(value, conflict)?;
            }
        }
        Ok(check)
    }

    pub fn eliminate(&mut self, value: ValueId, explanation: ConflictSet) {
        let var = self.model.owner(value);
        let rule =
            Decision::exclude(DecisionId::UNNUMBERED, var, vec![self.model.value(value)]).rule;
        self.eliminated
            .insert(value, Elimination { explanation, rule });
    }

    /// Brings the maintainer to the standing assignments.
    pub fn propagate(&mut self) -> Result<Check, Stopped> {
        let propagated: Vec<_> = match self.eliminations {
            Eliminations::OnlySkipped => Vec::new(),
            Eliminations::Propagated => self.eliminated.values().collect(),
        };

        let mut rules = rules_of(self.task.decisions);
        let first_assignment = rules.len();
        rules.extend(self.assigned.iter().map(|own| own.rule.clone()));
        let first_elimination = rules.len();
        rules.extend(propagated.iter().map(|own| own.rule.clone()));

        let checks_before = self.maintainer.counters().checks;
        let outcome = self.maintainer.move_to(&rules, &self.tracer.cancel)?;
        self.tracer.counters.checks += self.maintainer.counters().checks - checks_before;
        let Err(positions) = outcome else {
            return Ok(Ok(()));
        };

        // An elimination stands for its explanation, and a user's decision for nothing.
        let mut conflict = ConflictSet::new();
        for position in positions {
            if position >= first_elimination {
                conflict.extend(&propagated[position - first_elimination].explanation);
            } else if position >= first_assignment {
                conflict.insert(self.assigned[position - first_assignment].var);
            }
        }
        Ok(Err(conflict))
    }

    /// Ranged variables are not enumerated. Once the rest have values, the engine says if they fit.
    pub fn check_ranged(&self) -> Result<Check, Stopped> {
        if self.model.ranged().is_empty() {
            return Ok(Ok(()));
        }

        let assignments: Vec<_> = self.assigned.iter().map(|own| own.rule.clone()).collect();
        let decisions = rules_of(self.task.decisions);
        let mut advisor = Advisor::new(self.task.book);
        let mut find_core = advisor.oracle(&assignments, &decisions, &self.tracer.cancel)?;

        let all: Vec<_> = (0..assignments.len()).collect();
        Ok(match find_core(&all)? {
            None => Ok(()),
            Some(core) => Err(core.into_iter().map(|at| self.assigned[at].var).collect()),
        })
    }
}

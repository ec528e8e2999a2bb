//! Depth-first search, which takes back its latest assignments first.
//!
//! Sources: Jussien, Lhomme and Boizumault, "Dynamic Backtracking with Constraint Propagation",
//! Figure 1, and for backjumping Prosser, "Hybrid Algorithms for the Constraint Satisfaction
//! Problem".

use super::state::{Check, ConflictSet, Search};
use crate::base::Stopped;
use crate::classroom::step::StepKind;

/// How far a search goes back when a variable has no value left.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Retreat {
    OneStep,
    /// To the latest variable of the conflict set.
    ToCulprit,
}

impl Search<'_> {
    /// Extends the assignments to a solution, or else leaves them as they were.
    pub fn descend(&mut self, retreat: Retreat) -> Result<Check, Stopped> {
        let Some(var) = self.select_variable() else {
            return self.check_ranged();
        };
        let name = self.model.name(var);

        let mut conflicts = ConflictSet::new();
        let mut failed = Vec::new();
        for value in self.ordered_values(var) {
            let mut check = self.assign(value, &failed)?;
            if check.is_ok() {
                check = self.descend(retreat)?;
            }
            let Err(mut conflict) = check else {
                return Ok(Ok(()));
            };

            self.assigned.pop();
            let _held_before = self.propagate()?;

            let is_involved = conflict.remove(&var);
            if retreat == Retreat::ToCulprit && !is_involved {
                self.emit(StepKind::Plain, Some(value), || {
                    format!("Jump over {name}: the failure does not involve it.")
                })?;
                return Ok(Err(conflict));
            }
            conflicts.extend(conflict);
            failed.push(value);
        }

        self.tracer.counters.backtracks += 1;
        let way_back = match retreat {
            Retreat::OneStep => "Go back one step.".into(),
            Retreat::ToCulprit => format!("Its conflicts are with {}.", self.names(&conflicts)),
        };
        self.emit(StepKind::Failure, failed.last().copied(), || {
            format!("{name} has no value left. {way_back}")
        })?;
        Ok(Err(conflicts))
    }
}

//! Dynamic backtracking, which takes back the culprit of a failure and leaves later assignments
//! standing.
//!
//! Sources: Ginsberg, "Dynamic Backtracking", as given in Figure 2 of Jussien, Lhomme and
//! Boizumault, "Dynamic Backtracking with Constraint Propagation". With propagation it is their
//! Figure 3.

use super::state::{Check, ConflictSet, Search};
use crate::base::Stopped;
use crate::classroom::step::StepKind;
use crate::model::VarId;

impl Search<'_> {
    /// Whether there is a solution.
    pub fn backtrack_dynamically(&mut self) -> Result<bool, Stopped> {
        loop {
            let mut check = match self.select_variable() {
                Some(var) => self.assign_next_value(var)?,
                None => match self.check_ranged()? {
                    Ok(()) => return Ok(true),
                    failure => failure,
                },
            };

            while let Err(conflict) = check {
                let mut assigned = self.assigned.iter();
                let Some(culprit) = assigned.rposition(|own| conflict.contains(&own.var)) else {
                    return Ok(false);
                };
                check = self.unassign(culprit, conflict)?;
            }
        }
    }

    /// A variable with no value left fails for the union of its values' explanations.
    fn assign_next_value(&mut self, var: VarId) -> Result<Check, Stopped> {
        if let Some(&value) = self.ordered_values(var).first() {
            return self.assign(value, &[]);
        }

        let mut conflict = ConflictSet::new();
        for value in self.model.value_ids(var) {
            if let Some(elimination) = self.eliminated.get(&value) {
                conflict.extend(&elimination.explanation);
            }
        }
        Ok(Err(conflict))
    }

    /// Takes back the assignment at this position, and rules its value out by the rest of the
    /// conflict.
    fn unassign(&mut self, position: usize, mut conflict: ConflictSet) -> Result<Check, Stopped> {
        self.tracer.counters.backtracks += 1;
        let culprit = self.assigned.remove(position);
        let later = self.assigned.len() - position;

        conflict.remove(&culprit.var);
        let cause = self.names(&conflict);
        self.eliminated
            .retain(|_, own| !own.explanation.contains(&culprit.var));
        self.eliminate(culprit.value, conflict);
        let check = self.propagate()?;

        let model = self.model;
        self.emit(StepKind::Removal, Some(culprit.value), || {
            let pair = model.show_pair(culprit.value);
            let mut sentence = format!("Take back {pair}, and rule it out because of {cause}.");
            if later > 0 {
                sentence += &format!(" The {later} later ones stand.");
            }
            sentence
        })?;
        Ok(check)
    }
}

//! Questions about some of a catalogue's rules, which explanations ask. Without the rule that
//! defines it, or the table that holds it, a variable may range too widely for any join, so what a
//! selection declines goes to the learning solver.

use std::sync::Arc;

use super::select::{Catalogue, Coverage, Selected};
use crate::base::{Bits, CancelToken, Stopped};
use crate::engine::{Instance, Outcome, Problem};
#[cfg(feature = "terminal")]
use crate::model::ValueSet;
use crate::model::{Constraint, VarId};

impl Catalogue {
    /// The catalogue of these rules, if it answers for them and some `more` with no search.
    pub fn answering(
        problem: &Problem,
        rules: &[Arc<Constraint>],
        more: &[Arc<Constraint>],
        cancel: &CancelToken,
    ) -> Result<Option<Catalogue>, Stopped> {
        let Some(catalogue) = Catalogue::of(problem, rules) else {
            return Ok(None);
        };
        Ok(
            match catalogue.select_with(more, &[], Coverage::Partial, cancel)? {
                Selected::Declined => None,
                _ => Some(catalogue),
            },
        )
    }

    pub fn has_solution(&self, cancel: &CancelToken) -> Result<bool, Stopped> {
        if let Some(answer) = self.has_live_rows(cancel)? {
            return Ok(answer);
        }

        let is_tied = self.tied_to_tables();
        let touches = |rule: &Arc<Constraint>| rule.scope.iter().any(|&var| is_tied.contains(var));
        let (mut tied, mut loose): (Vec<_>, Vec<_>) =
            self.others.iter().cloned().partition(touches);
        tied.extend_from_slice(&self.tables);
        match self.with_rules(&tied).has_live_rows(cancel)? {
            Some(false) => return Ok(false),
            Some(true) => {}
            None => loose.append(&mut tied),
        }

        let mut instance = Instance::empty(&self.problem).lowering(cancel, |instance| {
            for rule in &loose {
                instance.add(&rule.expr);
            }
        })?;
        Ok(instance.solver.solve(&[], cancel)? == Outcome::Found)
    }

    /// The listed values that are in some solution. `None` if it declines.
    #[cfg(feature = "terminal")]
    pub fn viable_values(&self, cancel: &CancelToken) -> Result<Option<ValueSet>, Stopped> {
        Ok(
            match self.select_with(&[], &[], Coverage::Partial, cancel)? {
                Selected::Solutions(selection) => Some(selection.project().values),
                Selected::Nothing => Some(ValueSet::empty(self.model().value_count())),
                Selected::Declined => None,
            },
        )
    }

    fn has_live_rows(&self, cancel: &CancelToken) -> Result<Option<bool>, Stopped> {
        Ok(
            match self.select_with(&[], &[], Coverage::Partial, cancel)? {
                Selected::Solutions(_) => Some(true),
                Selected::Nothing => Some(false),
                Selected::Declined => None,
            },
        )
    }

    /// The variables of the tables, and those that rules link to them.
    fn tied_to_tables(&self) -> Bits<VarId> {
        let scopes = self.tables.iter().flat_map(|table| &table.scope);
        let mut tied = Bits::of(self.model().variables.len(), scopes.copied());
        loop {
            let before = tied.count();
            for rule in &self.others {
                if rule.scope.iter().any(|&var| tied.contains(var)) {
                    for &var in &rule.scope {
                        tied.insert(var);
                    }
                }
            }
            if tied.count() == before {
                return tied;
            }
        }
    }
}

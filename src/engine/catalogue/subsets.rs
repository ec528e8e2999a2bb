//! Questions about some of a catalogue's rules, which explanations ask. Without the rule that
//! defines it, or the table that holds it, a variable may range too widely for any join, so what a
//! selection declines goes to the learning solver.

use std::sync::Arc;

use super::select::{Catalogue, Coverage, Selected};
use crate::base::{Bits, CancelToken, Stopped};
use crate::engine::{Instance, Outcome, Problem};
use crate::model::{Constraint, ValueSet, VarId};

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

        // Each table is tried with just the rules that are tied to it.
        let mut rest = [&self.tables[..], &self.others].concat();
        let mut loose = Vec::new();
        for table in &self.tables {
            let mut tied = self.take_tied(table, &mut rest);
            match self.with_rules(&tied).has_live_rows(cancel)? {
                Some(false) => return Ok(false),
                Some(true) => {}
                None => loose.append(&mut tied),
            }
        }
        loose.append(&mut rest);

        let mut instance = Instance::empty(&self.problem).lowering(cancel, |instance| {
            for rule in &loose {
                instance.add(&rule.expr);
            }
        })?;
        Ok(instance.solver.solve(&[], cancel)? == Outcome::Found)
    }

    /// The listed values that are in some solution. `None` if it declines.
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

    /// Takes out of `rules` those that shared variables link to the table, which is one of them.
    fn take_tied(
        &self,
        table: &Constraint,
        rules: &mut Vec<Arc<Constraint>>,
    ) -> Vec<Arc<Constraint>> {
        let mut vars = Bits::of(self.model().variables.len(), table.scope.iter().copied());
        let is_on = |rule: &Constraint, vars: &Bits<VarId>| {
            rule.scope.iter().any(|&var| vars.contains(var))
        };
        loop {
            let before = vars.count();
            for rule in rules.iter() {
                if is_on(rule, &vars) {
                    for &var in &rule.scope {
                        vars.insert(var);
                    }
                }
            }
            if vars.count() == before {
                return rules.extract_if(.., |rule| is_on(rule, &vars)).collect();
            }
        }
    }
}

//! Whether a value has a support on an arc: values of the link's other variables that satisfy the
//! link together with it.

use std::collections::btree_map::Entry;
use std::collections::{BTreeSet, VecDeque};

use super::links::{DirectedArc, LinkId, Network};
use crate::base::{CancelToken, Stopped};
use crate::engine::{Instance, Outcome};
use crate::model::{Constraint, ValueId, ValueSet, VarId};

/// With more tuples than this to go through, the engine finds the support, as one check.
const MOST_TUPLES: usize = 2_000;

/// Is told of each check: the values of the other variables, and whether the link allows them.
pub type OnCheck<'a> = dyn FnMut(&[ValueId], bool) -> Result<(), Stopped> + 'a;

impl Network {
    /// One check. The values must cover the link's scope.
    pub fn allows(&self, link: LinkId, value: ValueId, others: &[ValueId]) -> bool {
        self.broken_rule(link, value, others).is_none()
    }

    /// The first of the link's rules that the values break.
    pub fn broken_rule(
        &self,
        link: LinkId,
        value: ValueId,
        others: &[ValueId],
    ) -> Option<&Constraint> {
        let model = self.model();
        let number_of = |var: VarId| {
            let own = others.iter().find(|&&other| model.owner(other) == var);
            model.value(*own.unwrap_or(&value))
        };
        let mut rules = self.link(link).rules.iter();
        let broken = rules.find(|rule| !model.holds(&rule.expr, &number_of))?;
        Some(broken)
    }

    /// The first support of a value of the arc's variable, among the values that are present.
    pub fn support(
        &self,
        arc: DirectedArc,
        value: ValueId,
        present: &ValueSet,
        cancel: &CancelToken,
    ) -> Result<Option<Vec<ValueId>>, Stopped> {
        self.seek_support(arc, value, present, cancel, &mut |_, _| Ok(()))
    }

    /// The same, telling of each check.
    pub fn seek_support(
        &self,
        arc: DirectedArc,
        value: ValueId,
        present: &ValueSet,
        cancel: &CancelToken,
        on_check: &mut OnCheck,
    ) -> Result<Option<Vec<ValueId>>, Stopped> {
        let domain_of = |var| self.values(var, present).collect::<Vec<_>>();
        let domains: Vec<_> = self.others(arc).map(domain_of).collect();
        let tuples = domains.iter().map(Vec::len).fold(1, usize::saturating_mul);

        if tuples > MOST_TUPLES {
            let found = self.solve_for_support(arc, value, present, cancel)?;
            on_check(found.as_deref().unwrap_or_default(), found.is_some())?;
            return Ok(found);
        }

        let mut tuple = vec![value; domains.len()];
        for number in 0..tuples {
            // The last variable changes fastest.
            let mut rest = number;
            for (own, domain) in tuple.iter_mut().zip(&domains).rev() {
                *own = domain[rest % domain.len()];
                rest /= domain.len();
            }

            let is_allowed = self.allows(arc.link, value, &tuple);
            on_check(&tuple, is_allowed)?;
            if is_allowed {
                return Ok(Some(tuple));
            }
        }
        Ok(None)
    }

    fn solve_for_support(
        &self,
        arc: DirectedArc,
        value: ValueId,
        present: &ValueSet,
        cancel: &CancelToken,
    ) -> Result<Option<Vec<ValueId>>, Stopped> {
        let model = self.model();
        let mut solvers = self.solvers.borrow_mut();
        let instance = match solvers.entry(arc.link) {
            Entry::Occupied(entry) => entry.into_mut(),
            Entry::Vacant(entry) => {
                let rules = self.link(arc.link).rules.iter().map(|rule| &rule.expr);
                entry.insert(Instance::build(&self.problem, rules, cancel)?)
            }
        };

        let mut goals = vec![instance.value_lit(value)];
        for var in self.others(arc) {
            for absent in model.value_ids(var).filter(|&own| !present.contains(own)) {
                goals.push(!instance.value_lit(absent));
            }
        }
        if let Outcome::Refuted(_) = instance.solver.solve(&goals, cancel)? {
            return Ok(None);
        }

        let others = self.others(arc);
        let support = others.filter_map(|var| model.value_id(var, instance.value_of(var)));
        Ok(Some(support.collect()))
    }

    /// The values that revising the arc would remove.
    pub fn unsupported(
        &self,
        arc: DirectedArc,
        present: &ValueSet,
        cancel: &CancelToken,
    ) -> Result<Vec<ValueId>, Stopped> {
        let mut unsupported = Vec::new();
        for value in self.values(arc.var, present) {
            if self.support(arc, value, present, cancel)?.is_none() {
                unsupported.push(value);
            }
        }
        Ok(unsupported)
    }

    /// Makes the values arc consistent, and stops at the first variable that has none left.
    pub fn close(
        &self,
        present: &mut ValueSet,
        cancel: &CancelToken,
    ) -> Result<Option<VarId>, Stopped> {
        let mut queue: VecDeque<_> = self.arcs().collect();
        let mut queued: BTreeSet<_> = self.arcs().collect();

        while let Some(arc) = queue.pop_front() {
            cancel.check()?;
            queued.remove(&arc);

            let unsupported = self.unsupported(arc, present, cancel)?;
            if unsupported.is_empty() {
                continue;
            }
            for value in unsupported {
                present.remove(value);
            }
            if self.values(arc.var, present).next().is_none() {
                return Ok(Some(arc.var));
            }

            for next in self.arcs_into(arc.var) {
                if queued.insert(next) {
                    queue.push_back(next);
                }
            }
        }
        Ok(self.emptied(present))
    }
}

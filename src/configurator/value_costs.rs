//! What each value would cost: the best objective of any solution that has it.

use super::advisor::Advisor;
use super::completion::Loss;
use super::decision::Decision;
use crate::base::{CancelToken, Stopped};
use crate::engine::{Assumption, Instance, Minimisation, Outcome};
use crate::model::{Objective, PerValue, ValueId};

impl Advisor {
    /// For each of `values`, the best cost of a solution that has it. `found` hears of each in turn.
    pub fn best_with(
        &self,
        decisions: &[Decision],
        objective: &Objective,
        values: &[ValueId],
        cancel: &CancelToken,
        mut found: impl FnMut(ValueId, i64),
    ) -> Result<(), Stopped> {
        if let Some(shortlist) = self.book.shortlist(decisions)
            && shortlist.best_with(objective, values, cancel, &mut found)?
        {
            return Ok(());
        }

        if let Some(weighed) = self.book.weighed(decisions, Some(objective), cancel)? {
            return weighed.best_with(values, cancel, found);
        }

        let mut instance = self.under(decisions, cancel)?;
        let mut search = LeastLosses {
            loss: Loss::lower(&mut instance, objective),
            known: vec![i64::MAX; self.book.model().value_count()].into(),
            instance,
        };

        // The least loss of all is a floor for that with any one value.
        let Some(floor) = search.least(None, i64::MIN, cancel)? else {
            return Ok(());
        };
        for &value in values {
            if let Some(least) = search.least(Some(value), floor, cancel)? {
                found(value, search.loss.sign * least);
            }
        }
        Ok(())
    }
}

/// Minimises one loss again and again, under one value at a time.
struct LeastLosses {
    instance: Instance,
    loss: Loss,
    /// The least loss of a solution seen to have the value, from which its own search starts.
    known: PerValue<i64>,
}

impl LeastLosses {
    /// The least loss of a solution, which must have the value if one is given.
    fn least(
        &mut self,
        value: Option<ValueId>,
        floor: i64,
        cancel: &CancelToken,
    ) -> Result<Option<i64>, Stopped> {
        let instance = &mut self.instance;
        let mut assumed = Vec::new();
        if let Some(value) = value {
            assumed.push(Assumption::untagged(instance.value_lit(value)));
        }
        instance.solver.assume(&assumed);
        if instance.solver.solve(&[], cancel)? != Outcome::Found {
            return Ok(None);
        }

        let Loss { int, tolerance, .. } = self.loss;
        let first = instance.int_value(int);
        for used in instance.problem.model.values_in(&instance.solution()) {
            self.known[used] = self.known[used].min(first);
        }
        let best = value.map_or(first, |value| self.known[value]);
        let minimisation = Minimisation {
            int,
            lower_bound: floor,
            best,
            tolerance,
        };
        let least = instance.minimise(minimisation, cancel.into(), |_, _| ())?;
        Ok(Some(least.bound))
    }
}

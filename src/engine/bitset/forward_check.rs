//! Any other rule, by forward checking: it is evaluated once all its variables but one are fixed.

use super::domains::{Domains, VarSet, Wipeout, is_fixed, keep, least_value, lowest};
use crate::base::bits::ones;
use crate::model::{Expr, Model, VarId};

/// Work: evaluating a rule, for each of its variables.
const EVALUATION_WORK: u64 = 16;

pub struct ForwardCheck {
    pub rule: Expr,
}

impl ForwardCheck {
    pub fn narrow(
        &self,
        model: &Model,
        vars: &[VarId],
        domains: &mut Domains,
        changed: &mut VarSet,
        work: &mut u64,
    ) -> Result<(), Wipeout> {
        let mut unfixed = vars.iter().rev().filter(|&&var| !is_fixed(domains[var]));
        let last = unfixed.next().copied();
        if unfixed.next().is_some() {
            return Ok(());
        }

        let evaluation = EVALUATION_WORK * vars.len() as u64;
        let fixed_value = |var| least_value(model, var) + lowest(domains[var]);
        let Some(last) = last else {
            *work += evaluation;
            let holds = model.holds(&self.rule, &fixed_value);
            return if holds { Ok(()) } else { Err(Wipeout) };
        };

        *work += evaluation * u64::from(domains[last].count_ones());
        let mut allowed = 0;
        for bit in ones(domains[last]) {
            let tried = least_value(model, last) + bit as i64;
            let value = |var| if var == last { tried } else { fixed_value(var) };
            if model.holds(&self.rule, &value) {
                allowed |= 1 << bit;
            }
        }
        keep(domains, last, allowed, changed)
    }
}

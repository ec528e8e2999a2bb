//! Any other rule, by forward checking: it is evaluated once all its variables but one are fixed.

use super::super::domains::{Domains, Wipeout};
use super::super::layout::Layout;
use super::super::word::{is_fixed, lowest};
use crate::base::bits::ones;
use crate::model::{Expr, VarId};

/// Work: evaluating one term of a rule.
const TERM_WORK: u64 = 6;

pub struct ForwardCheck {
    rule: Expr,
    evaluation_work: u64,
}

impl ForwardCheck {
    pub fn new(rule: Expr) -> ForwardCheck {
        ForwardCheck {
            evaluation_work: TERM_WORK * ForwardCheck::terms_of(&rule),
            rule,
        }
    }

    /// The terms that one evaluation looks at. Each row of a table counts as one.
    pub fn terms_of(rule: &Expr) -> u64 {
        let mut terms = rule.size();
        rule.visit(&mut |node| {
            if let Expr::Table(_, table) = node {
                terms += table.rows().len();
            }
        });
        terms as u64
    }

    pub fn narrow(
        &self,
        layout: &Layout,
        vars: &[VarId],
        domains: &mut Domains,
    ) -> Result<(), Wipeout> {
        let mut unfixed = vars.iter().filter(|&&var| !is_fixed(domains.of(var)));
        let Some(&last) = unfixed.next().or(vars.first()) else {
            let holds = layout.model.holds(&self.rule, &|_| 0);
            return if holds { Ok(()) } else { Err(Wipeout) };
        };
        if unfixed.next().is_some() {
            return Ok(());
        }

        let mut allowed = 0;
        for tried in ones(domains.of(last)) {
            let bit_of = |var| {
                let own = lowest(domains.of(var)) as usize;
                if var == last { tried } else { own }
            };
            let value = |var| layout.value(var, bit_of(var));
            allowed |= u64::from(layout.model.holds(&self.rule, &value)) << tried;
            domains.work += self.evaluation_work;
        }
        domains.keep(last, allowed)
    }
}

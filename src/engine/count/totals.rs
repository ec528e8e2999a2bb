//! Replaces each total, such as a price, by its definition before counting. The count is the same,
//! and a total that nothing limits no longer ties all its terms into one component.

use crate::base::limits::DEPTH;
use crate::base::{CancelToken, Pacer, Stopped};
use crate::engine::tuning::{LONGEST_DEFINITION, MOST_GROWTH};
use crate::model::{Expr, Model, Op, PerVar, VarId};

/// A rule `total == value`, on a ranged variable.
struct Definition {
    total: VarId,
    value: Expr,
}

impl Definition {
    fn of(model: &Model, rule: &Expr) -> Option<Definition> {
        let Expr::Call(Op::Eq, sides) = rule else {
            return None;
        };
        for (side, other) in [(&sides[0], &sides[1]), (&sides[1], &sides[0])] {
            if let Expr::Var(total) = *side
                && model.domain(total).is_ranged()
                && other.size() < LONGEST_DEFINITION
                && !other.scope().contains(&total)
            {
                let value = other.clone();
                return Some(Definition { total, value });
            }
        }
        None
    }

    /// What is left of the defining rule: that the value lies in the total's domain.
    fn domain_rule(&self, model: &Model) -> Expr {
        let ranges = model.domain(self.total).ranges();
        self.value.clone().within(ranges.iter().copied())
    }

    fn substituted_in(&self, rule: &Expr) -> Expr {
        let mut rule = rule.clone();
        rule.rewrite(&mut |node| {
            if *node == Expr::Var(self.total) {
                *node = self.value.clone();
            }
        });
        rule
    }

    /// Whether a rewritten rule is within the limits and rid of the total. A table names its
    /// variables itself, and cannot take an expression for one.
    fn is_inlined_in(&self, model: &Model, rule: &Expr) -> bool {
        rule.depth() <= DEPTH
            && model.magnitude(rule).is_some()
            && !rule.scope().contains(&self.total)
    }
}

/// Returns the variables that are gone from the rules, in rising order.
pub fn inline(
    model: &Model,
    rules: &mut [Expr],
    cancel: &CancelToken,
) -> Result<Vec<VarId>, Stopped> {
    let mut gone = Vec::new();
    if model.ranged().is_empty() {
        return Ok(gone);
    }
    // The places of the rules that mention each variable.
    let mut readers = PerVar::from(vec![Vec::new(); model.variables.len()]);
    for (at, rule) in rules.iter().enumerate() {
        for var in rule.scope() {
            readers[var].push(at);
        }
    }

    let mut pacer = Pacer::new(cancel);
    let mut growth = 0;
    for at in 0..rules.len() {
        let Some(definition) = Definition::of(model, &rules[at]) else {
            continue;
        };
        let own_readers = &mut readers[definition.total];
        own_readers.sort_unstable();
        own_readers.dedup();
        let own_growth = own_readers.len() * definition.value.size();
        if growth + own_growth > MOST_GROWTH {
            continue;
        }
        growth += own_growth;

        let mut rewritten = Vec::new();
        for &reader in own_readers.iter() {
            let rule = if reader == at {
                definition.domain_rule(model)
            } else {
                definition.substituted_in(&rules[reader])
            };
            pacer.tick(rule.size())?;
            rewritten.push(rule);
        }
        if !rewritten
            .iter()
            .all(|rule| definition.is_inlined_in(model, rule))
        {
            continue;
        }

        let changed = std::mem::take(own_readers);
        for (&reader, rule) in changed.iter().zip(rewritten) {
            rules[reader] = rule;
        }
        for var in definition.value.scope() {
            readers[var].extend(&changed);
        }
        gone.push(definition.total);
    }
    gone.sort_unstable();
    Ok(gone)
}

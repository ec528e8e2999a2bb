//! Replaces each total, such as a price, by its definition. The count is the same, and a total that
//! nothing limits no longer ties all its terms together.

use crate::base::limits::DEPTH;
use crate::base::{CancelToken, Pacer, Stopped};
use crate::model::{Expr, Model, Op, PerVar, VarId};

/// A definition may hold earlier ones, so both limits keep the rules from blowing up. In terms.
const LONGEST_DEFINITION: usize = 10_000;
const MOST_GROWTH: usize = 1_000_000;

/// The ranged variable that a rule defines, and what it equals.
fn definition<'a>(model: &Model, rule: &'a Expr) -> Option<(VarId, &'a Expr)> {
    let Expr::Call(Op::Eq, sides) = rule else {
        return None;
    };
    for (side, other) in [(&sides[0], &sides[1]), (&sides[1], &sides[0])] {
        if let Expr::Var(var) = *side
            && model.domain(var).is_ranged()
            && other.size() < LONGEST_DEFINITION
            && !other.scope().contains(&var)
        {
            return Some((var, other));
        }
    }
    None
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
    let mut pacer = Pacer::new(cancel);
    let mut readers = PerVar::from(vec![Vec::new(); model.variables.len()]);
    for (at, rule) in rules.iter().enumerate() {
        for var in rule.scope() {
            readers[var].push(at);
        }
    }
    let mut growth = 0;
    for at in 0..rules.len() {
        let Some((total, definition)) = definition(model, &rules[at]) else {
            continue;
        };
        let definition = definition.clone();
        readers[total].sort_unstable();
        readers[total].dedup();
        let own_growth = readers[total].len() * definition.size();
        if growth + own_growth > MOST_GROWTH {
            continue;
        }
        growth += own_growth;

        let mut rewritten = Vec::new();
        for &reader in &readers[total] {
            let mut rule = if reader == at {
                definition
                    .clone()
                    .within(model.domain(total).ranges().iter().copied())
            } else {
                rules[reader].clone()
            };
            rule.rewrite(&mut |node| {
                if *node == Expr::Var(total) {
                    *node = definition.clone();
                }
            });
            pacer.tick(rule.size())?;
            rewritten.push(rule);
        }
        // A table names its variables itself, and cannot take an expression for one.
        let is_sound = |rule: &Expr| {
            rule.depth() <= DEPTH
                && model.magnitude(rule).is_some()
                && !rule.scope().contains(&total)
        };
        if !rewritten.iter().all(is_sound) {
            continue;
        }
        let changed = std::mem::take(&mut readers[total]);
        for (&reader, rule) in changed.iter().zip(rewritten) {
            rules[reader] = rule;
        }
        for var in definition.scope() {
            readers[var].extend(&changed);
        }
        gone.push(total);
    }
    gone.sort_unstable();
    Ok(gone)
}

//! Explanations in which a long total takes part, which clause learning cannot refute.

use std::sync::Arc;

use super::claim::Claim;
use super::decision::{Decision, rules_of};
use super::mus::{self, Core, Oracle};
use super::weighed;
use crate::base::{CancelToken, Stopped};
use crate::engine::Problem;
use crate::engine::totals::{Space, Weighted};
use crate::model::{Constraint, Expr};

/// Variables: the learning solver refutes a sum of up to this many quickly enough.
const LONGEST_LEARNT_SUM: usize = 32;

/// Work: the most that is spent on compiling the model without each of its rules in turn.
const MINIMISING: u64 = 600_000_000;

pub fn has_long_sum(rule: &Constraint) -> bool {
    let is_long_sum =
        |term: &Expr| term.children().len() > LONGEST_LEARNT_SUM && !term.gives_truth();
    let mut has_one = false;
    if rule.scope.len() > LONGEST_LEARNT_SUM {
        rule.expr.visit(&mut |term| has_one |= is_long_sum(term));
    }
    has_one
}

/// The model as weights, if it has a long sum and they can take all that is `asked`.
pub fn weighted_for(
    problem: &Problem,
    rules: &[Arc<Constraint>],
    asked: &[Arc<Constraint>],
    cancel: &CancelToken,
) -> Result<Option<Arc<Weighted>>, Stopped> {
    if !rules.iter().chain(asked).any(|rule| has_long_sum(rule)) {
        return Ok(None);
    }
    let space = weighed::space(problem, rules, asked, None, cancel)?;
    Ok(space.map(Space::into_weighted))
}

/// `None` if weights cannot take these decisions.
pub fn is_refuted(
    weighted: &Arc<Weighted>,
    decided: &[Arc<Constraint>],
    cancel: &CancelToken,
) -> Result<Option<bool>, Stopped> {
    match Space::new(weighted, decided, cancel)? {
        Some(space) => Ok(Some(space.any(cancel)?.is_none())),
        None => Ok(None),
    }
}

/// An oracle over `items`, which asks `fallback` about the subsets that weights cannot take.
pub fn oracle<'a>(
    weighted: Arc<Weighted>,
    items: Vec<Arc<Constraint>>,
    given: Vec<Arc<Constraint>>,
    mut fallback: Box<Oracle<'a>>,
    cancel: &'a CancelToken,
) -> Box<Oracle<'a>> {
    mus::by_deletion(move |chosen| {
        let chosen_rules = chosen.iter().map(|&at| &items[at]);
        let decided: Vec<_> = chosen_rules.chain(&given).cloned().collect();
        match is_refuted(&weighted, &decided, cancel)? {
            Some(is_refuted) => Ok(is_refuted),
            None => Ok(fallback(chosen)?.is_some()),
        }
    })
}

/// A minimal subset of the rules, which together contradict `given`. `None` if that is too dear.
pub fn fewest_rules(
    problem: &Problem,
    rules: &[Arc<Constraint>],
    weighted: &Weighted,
    given: &[Arc<Constraint>],
    cancel: &CancelToken,
) -> Result<Option<Core>, Stopped> {
    if weighted.work().saturating_mul(rules.len() as u64) > MINIMISING {
        return Ok(None);
    }

    let mut is_minimal = true;
    let core = mus::minimal_among(rules.len(), &mut |chosen| {
        let mut chosen = chosen.to_vec();
        chosen.sort_unstable();
        let subset: Vec<_> = chosen.iter().map(|&at| rules[at].clone()).collect();
        let verdict = match Weighted::new(problem, &subset, &cancel.unwatched())? {
            Some(weighted) => is_refuted(&Arc::new(weighted), given, cancel)?,
            None => None,
        };
        is_minimal &= verdict.is_some();
        Ok((verdict == Some(true)).then_some(chosen))
    })?;
    Ok(core.filter(|_| is_minimal))
}

/// If a culprit limits a total: how far that total must go for `supposed`, with all other decisions.
pub fn shortfall(
    problem: &Problem,
    rules: &[Arc<Constraint>],
    decisions: &[Decision],
    culprits: &[Decision],
    supposed: &[Arc<Constraint>],
    cancel: &CancelToken,
) -> Result<Option<Claim>, Stopped> {
    let model = &problem.model;
    for culprit in culprits {
        let [var] = culprit.rule.scope[..] else {
            continue;
        };
        let is_supposed = supposed.iter().any(|rule| rule.scope.contains(&var));
        if !model.domain(var).is_ranged() || is_supposed || !model.is_exact(&culprit.rule.expr) {
            continue;
        }

        let mut others = rules_of(decisions);
        others.retain(|rule| rule.scope != [var]);
        others.extend_from_slice(supposed);
        let Some(space) = weighed::space(problem, rules, &others, None, cancel)? else {
            continue;
        };
        let Some(total) = space.sum(&Expr::Var(var)) else {
            continue;
        };

        // A limit that allows the least declared value is a ceiling, and the other way round.
        let (least, greatest) = model.domain(var).bounds();
        let allows = |value: i64| model.holds(&culprit.rule.expr, &|_| value);
        return Ok(match (allows(least), allows(greatest)) {
            (true, false) => {
                let bound = space.least(&total, cancel)?;
                bound.map(|bound| Claim::NotBelow { var, bound })
            }
            (false, true) => {
                let negated = space.least(&total.negated(), cancel)?;
                negated.map(|negated| Claim::NotAbove {
                    var,
                    bound: -negated,
                })
            }
            _ => None,
        });
    }
    Ok(None)
}

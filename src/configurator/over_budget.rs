//! Explanations in which a long total takes part, which clause learning cannot refute.

use std::sync::Arc;

use super::claim::Claim;
use super::decision::{Decision, rules_of};
use super::mus::{self, Core, Oracle};
use super::weighed;
use crate::base::{CancelToken, Stopped};
use crate::engine::Problem;
use crate::engine::totals::uncompiled::{Start, Survey, Uncompiled};
use crate::engine::totals::{Space, Weighted, has_long_sum};
use crate::model::{Constraint, Expr};

/// Work: the most that is spent on compiling the model without each of its rules in turn.
const MINIMISING: u64 = 600_000_000;

/// What tells whether decisions have a solution, under a long total.
pub enum Judge {
    Circuit(Arc<Weighted>),
    Cores(Box<Uncompiled>),
}

impl Judge {
    /// `None` unless there is a long sum, and weights or cores can take all that is `asked`.
    pub fn of(
        problem: &Problem,
        rules: &[Arc<Constraint>],
        asked: &[Arc<Constraint>],
        cancel: &CancelToken,
    ) -> Result<Option<Judge>, Stopped> {
        if !rules.iter().chain(asked).any(|rule| has_long_sum(rule)) {
            return Ok(None);
        }
        if let Some(space) = weighed::space(problem, rules, asked, None, cancel)? {
            return Ok(Some(Judge::Circuit(space.into_weighted())));
        }
        match Uncompiled::new(problem, rules, cancel)? {
            Some(rules) if rules.under(asked, cancel)?.is_some() => {
                Ok(Some(Judge::Cores(Box::new(rules))))
            }
            _ => Ok(None),
        }
    }

    /// `None` if it cannot tell.
    pub fn refutes(
        &self,
        decided: &[Arc<Constraint>],
        cancel: &CancelToken,
    ) -> Result<Option<bool>, Stopped> {
        match self {
            Judge::Circuit(weighted) => match Space::new(weighted, decided, cancel)? {
                Some(space) => Ok(Some(space.any(cancel)?.is_none())),
                None => Ok(None),
            },
            Judge::Cores(rules) => match rules.under(decided, cancel)? {
                Some(rules) => Ok(match Survey::start(&rules, cancel)? {
                    Start::NoSolution => Some(true),
                    Start::Survey(_) => Some(false),
                    Start::NoBase => None,
                }),
                None => Ok(None),
            },
        }
    }

    /// Whether the model can be compiled again without each of so many rules.
    fn can_minimise(&self, rules: usize) -> bool {
        matches!(self, Judge::Circuit(weighted) if weighted.work().saturating_mul(rules as u64) <= MINIMISING)
    }
}

/// An oracle over `items`, which asks `fallback` about the subsets that the judge cannot tell.
pub fn oracle<'a>(
    judge: Judge,
    items: Vec<Arc<Constraint>>,
    given: Vec<Arc<Constraint>>,
    mut fallback: Box<Oracle<'a>>,
    cancel: &'a CancelToken,
) -> Box<Oracle<'a>> {
    mus::by_deletion(move |chosen| {
        let chosen_rules = chosen.iter().map(|&at| &items[at]);
        let decided: Vec<_> = chosen_rules.chain(&given).cloned().collect();
        match judge.refutes(&decided, cancel)? {
            Some(is_refuted) => Ok(is_refuted),
            None => Ok(fallback(chosen)?.is_some()),
        }
    })
}

/// A minimal subset of the rules, which together contradict `given`. `None` if that is too dear.
pub fn fewest_rules(
    problem: &Problem,
    rules: &[Arc<Constraint>],
    judge: &Judge,
    given: &[Arc<Constraint>],
    cancel: &CancelToken,
) -> Result<Option<Core>, Stopped> {
    if !judge.can_minimise(rules.len()) {
        return Ok(None);
    }

    let mut is_minimal = true;
    let core = mus::minimal_among(rules.len(), &mut |chosen| {
        let mut chosen = chosen.to_vec();
        chosen.sort_unstable();
        let subset: Vec<_> = chosen.iter().map(|&at| rules[at].clone()).collect();
        let verdict = match Weighted::new(problem, &subset, &cancel.unwatched())? {
            Some(weighted) => Judge::Circuit(Arc::new(weighted)).refutes(given, cancel)?,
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

//! What a model's author needs to know: dead values, forced values and redundant rules.

use std::sync::Arc;

use super::advisor::fewest_rules;
use super::{Advisor, Rulebook};
use crate::base::{CancelToken, Stopped};
use crate::engine::{Instance, Lit, Outcome};
use crate::level::Consistency;
use crate::model::{Constraint, Expr, Table, ValueId, VarId};

pub enum Finding {
    Contradiction,
    Dead(ValueId),
    Forced(VarId, i64),
    /// The least and the greatest value that a ranged variable really takes.
    Narrower(VarId, (i64, i64)),
    /// The other rules imply it. Two rules that imply each other are both listed.
    Redundant(Arc<Constraint>),
}

/// Hears each finding, with a minimal set of the rules behind it.
pub type Report<'a> = dyn FnMut(Finding, Vec<Arc<Constraint>>) + 'a;

pub fn audit(book: &Rulebook, cancel: &CancelToken, report: &mut Report) -> Result<(), Stopped> {
    let model = book.model();
    let mut advisor = Advisor::new(book);
    let mut explained = |finding, supposed: Expr| {
        report(
            finding,
            advisor
                .rules_against(&[Arc::new(Constraint::new("", supposed))], cancel)?
                .unwrap_or_default(),
        );
        Ok(())
    };
    let Some(domains) = book.try_level(&Consistency::gic(), &[], cancel)?.domains else {
        return explained(Finding::Contradiction, Expr::Const(1));
    };
    for var in model.vars().filter(|&var| model.domain(var).size() > 1) {
        let outside = |low, high| Expr::Var(var).between(low, high).negated();
        match (
            domains.only_value(model, var),
            domains.bounds_of(model, var),
        ) {
            (Some(only), _) => explained(Finding::Forced(var, only), outside(only, only))?,
            (_, Some(bounds)) if bounds != model.domain(var).bounds() => {
                explained(Finding::Narrower(var, bounds), outside(bounds.0, bounds.1))?
            }
            _ => {
                let mut dead = model
                    .value_ids(var)
                    .filter(|&value| !domains.present.contains(value));
                dead.try_for_each(|value| {
                    explained(
                        Finding::Dead(value),
                        Expr::Var(var).equals(model.value(value)),
                    )
                })?;
            }
        }
    }
    redundant(book, cancel, report)
}

fn negation(rule: &Expr) -> Expr {
    match rule {
        Expr::Table(vars, table) => Expr::Table(
            vars.clone(),
            Arc::new(Table {
                supports: !table.supports,
                cells: table.cells.clone(),
                ..**table
            }),
        ),
        _ => rule.clone().negated(),
    }
}

fn redundant(book: &Rulebook, cancel: &CancelToken, report: &mut Report) -> Result<(), Stopped> {
    let rules = &book.rules;
    let (guarded, selectors) =
        Instance::guarded(&book.problem, rules.iter().map(|rule| &rule.expr), cancel)?;
    let selectors: Vec<_> = selectors.into_iter().zip(0..).collect();
    let mut instance = guarded.clone();
    for (at, rule) in rules.iter().enumerate() {
        cancel.report(at, rules.len());
        // Negations pile up, and slow the searches down.
        if instance.solver.work() > 200_000_000 {
            instance = guarded.clone();
        }
        let mut broken = Lit::TRUE;
        instance = instance.lowering(cancel, |instance| {
            broken = instance.selector(&negation(&rule.expr))
        })?;
        instance
            .solver
            .assume(&[&selectors[..at], &selectors[at + 1..]].concat());
        cancel.check()?;
        if let Outcome::Refuted(core) = instance.solver.solve(&[broken], cancel)? {
            let suspects = core.iter().map(|other| &rules[other]).collect();
            report(
                Finding::Redundant(rule.clone()),
                fewest_rules(&book.problem, suspects, [&negation(&rule.expr)], cancel)?,
            );
        }
        instance.solver.add_clause([!broken]);
    }
    Ok(())
}

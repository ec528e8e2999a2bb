//! The audit of a tree from end to end, with the findings that matter most first.

use std::sync::Arc;

use super::dead::dead_groups;
use super::finding::{DeadCause, DeadGroup, TreeFinding};
use super::selects::check_selects;
use super::settled::Settled;
use crate::base::{CancelToken, Stopped};
use crate::configurator::advisor::Advisor;
use crate::configurator::explain::Explanation;
use crate::configurator::rulebook::Rulebook;
use crate::model::kconfig::Kconfig;
use crate::model::{Constraint, Expr};

/// The most contradictions that are explained. Each takes a few searches.
const MOST_EXPLAINED: usize = 200;

pub fn audit_tree(
    book: &Rulebook,
    kconfig: &Kconfig,
    settled: Settled,
    cancel: &CancelToken,
    report: &mut dyn FnMut(TreeFinding),
) -> Result<(), Stopped> {
    let mut advisor = Advisor::new(book);
    let mut others: Vec<DeadGroup> = Vec::new();
    let groups = dead_groups(kconfig, settled);

    for (place, mut group) in groups.into_iter().enumerate() {
        let var = match group.cause {
            DeadCause::Contradiction(symbol) => kconfig.var(symbol),
            _ => None,
        };
        let Some(var) = var else {
            others.push(group);
            continue;
        };

        let mut explanation = Explanation::default();
        if place < MOST_EXPLAINED {
            let is_on = Arc::new(Constraint::new("", Expr::Var(var).between(0, 0).negated()));
            explanation = advisor.explain(&[], &[is_on], cancel)?.unwrap_or_default();
        }
        group.vars.retain(|&own| own != var);
        report(TreeFinding::Contradictory {
            var,
            explanation,
            followers: group.vars,
        });
    }
    drop(advisor);

    check_selects(&book.problem, kconfig, cancel, report)?;

    while let Some(first) = others.first() {
        let count = others.partition_point(|own| own.cause.rank() == first.cause.rank());
        report(TreeFinding::Dead(others.drain(..count).collect()));
    }
    Ok(())
}

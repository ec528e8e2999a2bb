//! Arc consistency on a table that is too long, or has too many values, for a diagram. It scans the
//! columns as a catalogue's are scanned.

use std::sync::Arc;

use super::context::Context;
use super::observer::RemovalCause;
use crate::base::limits::LISTED_VALUES;
use crate::engine::catalogue::{Catalogue, Part};
use crate::level::reason::{Halt, Reason};
use crate::model::{Constraint, Expr, Model, ValueSet, VarId};

/// Rows: a table of this many is scanned if some variable has many values, since the rows then share
/// few nodes of a diagram.
const LONG: usize = 128;
/// Rows: a table of this many is scanned in any case, since a diagram takes too long to build.
const VERY_LONG: usize = 1 << 16;

pub fn suits(model: &Model, rule: &Constraint) -> bool {
    let Expr::Table(vars, table) = &rule.expr else {
        return false;
    };
    let has_many_values = |&var: &VarId| {
        let domain = model.domain(var);
        domain.is_ranged() || domain.listed().len() > LISTED_VALUES
    };
    let rows = table.rows().len();
    table.supports && (rows >= VERY_LONG || rows >= LONG && vars.iter().any(has_many_values))
}

/// Narrows the `targets` to what the live rows have. Returns false if the table cannot be scanned.
pub fn revise(
    context: &mut Context,
    rule: &Arc<Constraint>,
    targets: &[VarId],
) -> Result<bool, Halt> {
    let Some(part) = live_rows(context, rule)? else {
        return Ok(false);
    };
    context.counters.checks += 1;
    if !part.has_solution() {
        return Err(Halt::Wipeout(Reason::AnyDecision));
    }

    let model = context.model();
    let mut supported = ValueSet::empty(model.value_count());
    let mut extents = part.project(model, &mut supported);
    extents.retain(|extent| targets.contains(&extent.var));

    let mut left = context.store.present().clone();
    for &var in targets {
        for value in context.store.values(var) {
            left.set(value, supported.contains(value));
        }
    }
    if context.is_observed() {
        for value in context.store.present().clone().without(&left) {
            context.remove(value, Reason::AnyDecision, RemovalCause::NoSupport)?;
        }
    }
    context.store.narrow_to(&left, &extents)?;
    Ok(true)
}

fn live_rows(context: &Context, rule: &Arc<Constraint>) -> Result<Option<Part>, Halt> {
    let Some(mut part) = Catalogue::part_of_table(context.problem, rule, context.cancel)? else {
        return Ok(None);
    };
    let store = &*context.store;
    for &var in &rule.scope {
        let ids = store.model.value_ids(var);
        match store.range(var) {
            Some((low, high)) => part.restrict(var, |_, value| (low..=high).contains(&value)),
            None => part.restrict(var, |position, _| store.has(ids.at(position))),
        }
    }
    Ok(Some(part))
}

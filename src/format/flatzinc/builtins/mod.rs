//! What each predicate means, as a truth over slots.
//!
//! Each may also be *reified*, with `_reif` and a last argument that is true just when it holds, or
//! *half reified*, with `_imp` and a last argument that implies it. Each family has a file, whose
//! `meaning` is `None` for the predicates of others.

mod booleans;
mod counting;
pub mod floats;
mod integers;
mod scheduling;
mod sequences;
mod sets;
mod tables;

use super::arguments::Arguments;
use super::draft::Draft;
use super::value::Value;
use crate::model::Expr;
pub use tables::SharedTables;

pub fn meaning(
    predicate: &str,
    values: &[Value],
    draft: &mut Draft,
    tables: &mut SharedTables,
) -> Result<Expr, String> {
    let all = Arguments {
        predicate,
        values,
        taken: 0,
    };
    let stem = predicate
        .strip_suffix("_reif")
        .or(predicate.strip_suffix("_imp"));
    let Some(stem) = stem else {
        return plain_meaning(predicate, &all, draft, tables);
    };

    let last = values.len().saturating_sub(1);
    let own = Arguments {
        predicate,
        values: &values[..last],
        taken: 1,
    };
    let is_half = predicate.ends_with("_imp");
    let truth = match stem {
        // These end in their result already, and the argument of `_imp` takes the place of that.
        "array_bool_and" | "array_bool_or" | "bool_and" | "bool_or" if is_half => {
            booleans::junction(stem, &own)?
        }
        _ => plain_meaning(stem, &own, draft, tables)?,
    };

    let control = all.truth(last)?;
    Ok(if is_half {
        control.implies(truth)
    } else {
        control.equals(truth)
    })
}

fn plain_meaning(
    name: &str,
    args: &Arguments,
    draft: &mut Draft,
    tables: &mut SharedTables,
) -> Result<Expr, String> {
    let name = name
        .strip_prefix("fzn_")
        .or(name.strip_prefix("viable_"))
        .unwrap_or(name);
    let families = [
        integers::meaning,
        booleans::meaning,
        sets::meaning,
        floats::meaning,
        counting::meaning,
        sequences::meaning,
        scheduling::meaning,
    ];
    for family in families {
        if let Some(truth) = family(name, args, draft)? {
            return Ok(truth);
        }
    }

    let truth = tables::meaning(name, args, draft, tables)?;
    truth.ok_or_else(|| format!("the constraint {} is not supported", args.predicate))
}

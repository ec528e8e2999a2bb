//! Origins for what the compiler has folded away, and so left no path to. They are found by the
//! names that each item mentions, and their words say how sure that is.

use super::origins::{Cast, Origins, origin, origin_of_item};
use super::outline::ItemKind;
use super::shown::{Claim, Restored};
use super::texts::{Stated, Texts};
use crate::base::text::{first_few, join};
use crate::format::flatzinc::syntax::Term;

/// The most lines, or runs of values, that are named.
const NAMED: usize = 4;

/// The place among the origins of one for a constraint that was put back.
pub fn origin_of(restored: &Restored, origins: &mut Origins, cast: &Cast, texts: &Texts) -> usize {
    let variable = cast.variables[restored.cell.variable];
    let mut names = vec![variable.declared.name.as_str()];
    let mut suspects = Vec::new();
    if let Claim::SameAs(other) = restored.claim {
        names.push(&cast.variables[other.variable].declared.name);
    }

    let is_alias = matches!(restored.claim, Claim::SameAs(_));
    if !(is_alias && variable.declared.is_defined) {
        suspects.extend(constraints(texts).filter(|own| {
            let equates = || ["=", "==", "<->"].iter().any(|sign| own.mentions(sign));
            names.iter().all(|name| own.mentions(name)) && (!is_alias || equates())
        }));
    }
    if suspects.iter().any(|&own| !origins.has_traced(own)) {
        suspects.retain(|&own| !origins.has_traced(own));
    }
    if suspects.is_empty() && variable.declared.is_defined {
        suspects.push(variable.stated);
    }

    let claim = in_words(restored, cast);
    let cited = || first_few(suspects.iter().map(|own| texts.cite(own.place())), NAMED);
    let found = match suspects[..] {
        [] => {
            let text = "which the compiler has worked out from the constraints".into();
            origin(claim, text, Some(variable.stated.place()))
        }
        [only] if variable.declared.dimensions == 0 && !only.mentions("forall") => {
            origin_of_item(only, texts)
        }
        [only] => match only.outline.name_of(only.item) {
            Some(name) => origin(name, format!("{claim}, {}", cited()), Some(only.place())),
            None => origin(claim, format!("from {}", cited()), Some(only.place())),
        },
        [first, ..] => {
            let text = format!("which the compiler has worked out from some of {}", cited());
            origin(claim, text, Some(first.place()))
        }
    };
    origins.add(found)
}

/// The compiler keeps one variable for an expression that occurs twice, and folds a bound on it into
/// its domain. So the rule that defines that variable may hold a bound from an item that has left no
/// trace. This adds the lines of such items to the texts of those origins.
pub fn cite_merged(defining: &[usize], origins: &mut Origins, cast: &Cast, texts: &Texts) {
    let mut traceless = Vec::new();
    for stated in constraints(texts).filter(|&own| !origins.has_traced(own)) {
        let names = cast.variables.iter().map(|own| own.declared.name.as_str());
        let names: Vec<_> = names.filter(|name| stated.mentions(name)).collect();
        let is_bound = ["<", "<=", ">", ">=", "!=", "in"]
            .iter()
            .any(|own| stated.mentions(own));
        if is_bound && !names.is_empty() {
            traceless.push((stated, names));
        }
    }

    for &number in defining {
        let origin = &mut origins.all[number];
        let Some(home) = origin.place.and_then(|place| texts.item_at(place)) else {
            continue;
        };
        let merged = traceless
            .iter()
            .filter(|(_, names)| names.iter().all(|own| home.mentions(own)));
        let cited = first_few(merged.map(|(own, _)| texts.cite(own.place())), NAMED);
        if !cited.is_empty() {
            origin.text += &format!(", into which the compiler may have merged {cited}");
        }
    }
}

fn constraints(texts: &Texts) -> impl Iterator<Item = Stated<'_>> {
    let is_constraint = |own: &Stated| matches!(own.item.kind, ItemKind::Constraint);
    texts.items().filter(is_constraint)
}

/// `x[2] = y[1]`, `colour = red` or `total in 6..9`.
fn in_words(restored: &Restored, cast: &Cast) -> String {
    let name = cast.name_of(restored.cell);
    let value = |number| cast.value_of(restored.cell, number);
    let run = |&(low, high): &(i64, i64)| {
        if low == high {
            value(low)
        } else {
            format!("{}..{}", value(low), value(high))
        }
    };

    match &restored.claim {
        Claim::SameAs(other) => format!("{name} = {}", cast.name_of(*other)),
        Claim::Is(Term::Int(number)) => format!("{name} = {}", value(*number)),
        Claim::Is(Term::Bool(truth)) => format!("{name} = {truth}"),
        Claim::Is(_) => format!("{name} is fixed"),
        Claim::Within(ranges) if ranges.len() > NAMED => format!("{name} has fewer values"),
        Claim::Within(ranges) => match ranges[..] {
            [(low, high)] if low == high => format!("{name} = {}", value(low)),
            _ => format!("{name} in {}", join(ranges.iter().map(run), ", ")),
        },
    }
}

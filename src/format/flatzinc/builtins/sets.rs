//! The builtins on sets, element by element.

use std::collections::BTreeSet;
use std::rc::Rc;

use super::booleans::picks_a_truth;
use crate::format::flatzinc::arguments::Arguments;
use crate::format::flatzinc::draft::{Draft, Kind};
use crate::format::flatzinc::value::{Set, size_of};
use crate::model::{Expr, Op};

pub fn meaning(name: &str, args: &Arguments, draft: &mut Draft) -> Result<Option<Expr>, String> {
    Ok(Some(match name {
        "set_in" => is_member(args.exactly(2)?.int(0)?, &*args.set(1)?),
        "set_card" => args.exactly(2)?.int(1)?.equals(size(&*args.set(0)?)),
        "set_eq" => related(args, Expr::equals)?,
        "set_ne" => related(args, Expr::equals)?.negated(),
        "set_subset" => related(args, Expr::implies)?,
        "set_superset" => related(args, |first, second| second.implies(first))?,
        "set_le" => ordered(args, Op::Le, draft)?,
        "set_lt" => ordered(args, Op::Lt, draft)?,
        "set_union" => combined(args, |first, second| Expr::any([first, second]))?,
        "set_intersect" => combined(args, |first, second| Expr::all([first, second]))?,
        "set_diff" => combined(args, |first, second| Expr::all([first, second.negated()]))?,
        "set_symdiff" => combined(args, Expr::differs)?,
        "array_set_element" | "array_var_set_element" => picked(args, draft)?,
        _ => return Ok(None),
    }))
}

fn is_member(number: Expr, set: &Set) -> Expr {
    match (set, &number) {
        (_, &Expr::Const(element)) => set.has(element),
        (Set::Fixed(ranges), _) if ranges.is_empty() => Expr::Const(0),
        (Set::Fixed(ranges), _) => number.within(ranges.iter().copied()),
        (Set::Slots(slots), _) => {
            let truths = slots
                .iter()
                .map(|(&element, &slot)| (element, Expr::Var(slot)));
            picks_a_truth(&number, truths)
        }
    }
}

fn size(set: &Set) -> Expr {
    match set {
        Set::Fixed(ranges) => Expr::Const(size_of(ranges)),
        Set::Slots(slots) => Expr::sum(slots.values().map(|&slot| Expr::Var(slot))),
    }
}

/// The elements that any of the sets may have.
fn universe<'a>(sets: impl IntoIterator<Item = &'a Rc<Set>>) -> Result<BTreeSet<i64>, String> {
    let mut elements = BTreeSet::new();
    for set in sets {
        elements.extend(set.universe()?);
    }
    Ok(elements)
}

/// `relation` holds of each element's being in the first set and in the second.
fn related(args: &Arguments, relation: impl Fn(Expr, Expr) -> Expr) -> Result<Expr, String> {
    let (first, second) = (args.exactly(2)?.set(0)?, args.set(1)?);
    let holds_of = |element| relation(first.has(element), second.has(element));
    Ok(Expr::all(
        universe([&first, &second])?.into_iter().map(holds_of),
    ))
}

/// The third set has just the elements of which `operation` holds.
fn combined(args: &Arguments, operation: impl Fn(Expr, Expr) -> Expr) -> Result<Expr, String> {
    let (first, second, result) = (args.exactly(3)?.set(0)?, args.set(1)?, args.set(2)?);
    let holds_of = |element| {
        let belongs = operation(first.has(element), second.has(element));
        result.has(element).equals(belongs)
    };
    let elements = universe([&first, &second, &result])?;
    Ok(Expr::all(elements.into_iter().map(holds_of)))
}

/// Sets are ordered as their rising lists of elements are in a dictionary. At the least element
/// that only one has, that one comes first, unless the other has ended.
fn ordered(args: &Arguments, order: Op, draft: &mut Draft) -> Result<Expr, String> {
    let (first, second) = (args.exactly(2)?.set(0)?, args.set(1)?);
    let mut named = |truth: Expr| draft.define(Kind::Bool, truth).map(Expr::Var);

    // Each speaks of the elements above the one at hand.
    let mut is_in_order = Expr::Const((order == Op::Le).into());
    let mut first_goes_on = Expr::Const(0);
    let mut second_goes_on = Expr::Const(0);

    for element in universe([&first, &second])?.into_iter().rev() {
        let (in_first, in_second) = (first.has(element), second.has(element));
        let (not_first, not_second) = (in_first.clone().negated(), in_second.clone().negated());
        is_in_order = named(Expr::any([
            Expr::all([in_first.clone(), not_second, second_goes_on.clone()]),
            Expr::all([
                not_first,
                in_second.clone(),
                first_goes_on.clone().negated(),
            ]),
            Expr::all([in_first.clone().equals(in_second.clone()), is_in_order]),
        ]))?;
        first_goes_on = named(Expr::any([in_first, first_goes_on]))?;
        second_goes_on = named(Expr::any([in_second, second_goes_on]))?;
    }
    Ok(is_in_order)
}

fn picked(args: &Arguments, draft: &Draft) -> Result<Expr, String> {
    let index = args.exactly(3)?.int(0)?;
    let sets: Vec<Rc<Set>> = args.get(1)?;
    let result = args.set(2)?;
    let elements = universe(sets.iter().chain([&result]))?;
    draft.room_for(elements.len().saturating_mul(sets.len()))?;

    let mut rules = vec![index.clone().between(1, sets.len() as i64)];
    for element in elements {
        let truths = (1..).zip(sets.iter().map(|set| set.has(element)));
        rules.push(result.has(element).equals(picks_a_truth(&index, truths)));
    }
    Ok(Expr::all(rules))
}

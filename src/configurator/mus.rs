//! Minimal unsatisfiable subsets, by deletion with core refinement (Marques-Silva and Lynce, 2011).
//!
//! Items are decisions or rules, named by their places in some list. An [`Oracle`] judges a subset.

use std::sync::Arc;

use crate::base::{CancelToken, Stopped};
use crate::engine::{Assumption, Instance, Lit, Outcome, Problem};
use crate::model::{Constraint, Expr};

/// Some of the items, which are contradictory together.
pub type Core = Vec<usize>;

/// Gives a core among these items, or `None` if they are not contradictory.
pub type Oracle<'a> = dyn FnMut(&[usize]) -> Result<Option<Core>, Stopped> + 'a;

/// Shrinks a core until every member is needed. Earlier members are dropped last.
fn minimise(mut core: Core, refute: &mut Oracle) -> Result<Core, Stopped> {
    let mut needed = Vec::new();
    while let Some(candidate) = core.pop() {
        let others = [&core[..], &needed].concat();
        match refute(&others)? {
            Some(smaller) => core.retain(|item| smaller.contains(item)),
            None => needed.push(candidate),
        }
    }
    needed.reverse();
    Ok(needed)
}

/// A minimal core among `count` items, if they are contradictory.
pub fn minimal_among(count: usize, refute: &mut Oracle) -> Result<Option<Core>, Stopped> {
    let all: Vec<_> = (0..count).collect();
    match refute(&all)? {
        Some(core) => Ok(Some(minimise(core, refute)?)),
        None => Ok(None),
    }
}

/// An oracle that searches. Each item is imposed by some literals, and those `given` always hold.
pub fn by_search<'a>(
    instance: &'a mut Instance,
    items: Vec<Vec<Lit>>,
    given: Vec<Lit>,
    cancel: &'a CancelToken,
) -> Box<Oracle<'a>> {
    Box::new(move |chosen| {
        // Tag 0 is for what is given, and the items follow it.
        let mut assumptions: Vec<_> = given.iter().map(|&lit| Assumption::new(lit, 0)).collect();
        for &item in chosen {
            assumptions.extend(
                items[item]
                    .iter()
                    .map(|&lit| Assumption::new(lit, item + 1)),
            );
        }
        instance.solver.assume(&assumptions);
        cancel.check()?;

        let Outcome::Refuted(tags) = instance.solver.solve(&[], cancel)? else {
            return Ok(None);
        };
        Ok(Some(
            tags.iter().filter_map(|tag| tag.checked_sub(1)).collect(),
        ))
    })
}

/// A minimal subset of `suspects` that contradicts `given`. It takes a search for each, which is
/// quick in a solver that holds nothing else.
pub fn fewest_rules<'a>(
    problem: &Problem,
    suspects: Vec<&Arc<Constraint>>,
    given: impl IntoIterator<Item = &'a Expr>,
    cancel: &CancelToken,
) -> Result<Vec<Arc<Constraint>>, Stopped> {
    let rules = suspects.iter().map(|rule| &rule.expr);
    let (instance, selectors) = Instance::guarded(problem, rules, cancel)?;
    let mut instance = instance.lowering(cancel, |instance| {
        for rule in given {
            instance.add(rule);
        }
    })?;

    let items = selectors.iter().map(|&selector| vec![selector]).collect();
    let mut oracle = by_search(&mut instance, items, Vec::new(), cancel);
    let needed = minimise((0..suspects.len()).collect(), &mut oracle)?;
    Ok(needed.into_iter().map(|at| suspects[at].clone()).collect())
}

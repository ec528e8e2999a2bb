//! Minimal unsatisfiable subsets, by deletion with core refinement (Marques-Silva and Lynce, 2011).
//!
//! Items are decisions or rules, named by their places in some list. An [`Oracle`] judges a subset.

use std::sync::Arc;

use super::rotation::Rotation;
use crate::base::{Bits, CancelToken, Stopped};
use crate::engine::catalogue::Catalogue;
use crate::engine::{Assumption, Instance, Lit, Outcome, Problem};
use crate::model::Constraint;

/// Rules: a smaller core is minimised by a search for each, with no rotation.
const LEAST_TO_ROTATE: usize = 8;

/// Conflicts: minimising a core of rules stops after this many, which take a few seconds. On a
/// hard model, each rule's search is as long as the refutation itself.
const MOST_CONFLICTS: u64 = 40_000;

/// Rules that contradict something.
#[derive(Default)]
pub struct Blamed {
    pub rules: Vec<Arc<Constraint>>,
    /// Whether each is known to be needed. That can be too dear to find out.
    pub is_minimal: bool,
}

impl Blamed {
    pub fn minimal(among: &[Arc<Constraint>], core: Core) -> Blamed {
        Blamed {
            rules: core.into_iter().map(|at| among[at].clone()).collect(),
            is_minimal: true,
        }
    }
}

/// Some of the items, which are contradictory together.
pub type Core = Vec<usize>;

/// Gives a core among these items, or `None` if they are not contradictory.
pub type Oracle<'a> = dyn FnMut(&[usize]) -> Result<Option<Core>, Stopped> + 'a;

/// A core that shrinks until every member is needed. Earlier members are dropped last.
struct Shrinking {
    untried: Core,
    /// The members that have been tried, latest first.
    kept: Core,
    /// The members without which the rest have a solution, tried or not.
    needed: Bits,
    room: usize,
}

impl Shrinking {
    fn new(core: Core) -> Self {
        let room = core.iter().max().map_or(0, |last| last + 1);
        Shrinking {
            untried: core,
            kept: Vec::new(),
            needed: Bits::empty(room),
            room,
        }
    }

    /// Takes out the next member that may not be needed.
    fn next_candidate(&mut self) -> Option<usize> {
        loop {
            let member = self.untried.pop()?;
            if !self.needed.contains(member) {
                return Some(member);
            }
            self.kept.push(member);
        }
    }

    fn members(&self) -> Core {
        [&self.untried[..], &self.kept].concat()
    }

    fn keep(&mut self, candidate: usize) {
        self.needed.insert(candidate);
        self.kept.push(candidate);
    }

    fn refine(&mut self, smaller: Core) {
        let smaller = Bits::of(self.room, smaller);
        self.untried.retain(|&member| smaller.contains(member));
    }

    fn finish(mut self) -> Core {
        self.kept.reverse();
        self.kept
    }
}

pub(super) fn minimise(core: Core, refute: &mut Oracle) -> Result<Core, Stopped> {
    let mut core = Shrinking::new(core);
    while let Some(candidate) = core.next_candidate() {
        match refute(&core.members())? {
            Some(smaller) => core.refine(smaller),
            None => core.keep(candidate),
        }
    }
    Ok(core.finish())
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
    Box::new(move |chosen| search(instance, &items, &given, chosen, cancel))
}

/// With `None`, the solver stands on a solution.
fn search(
    instance: &mut Instance,
    items: &[Vec<Lit>],
    given: &[Lit],
    chosen: &[usize],
    cancel: &CancelToken,
) -> Result<Option<Core>, Stopped> {
    assume(instance, items, given, chosen);
    cancel.check()?;
    Ok(core_of(instance.solver.solve(&[], cancel)?))
}

/// Tag 0 is for what is given, and the items follow it.
pub(super) fn assume(instance: &mut Instance, items: &[Vec<Lit>], given: &[Lit], chosen: &[usize]) {
    let mut assumptions: Vec<_> = given.iter().map(|&lit| Assumption::new(lit, 0)).collect();
    for &item in chosen {
        let lits = items[item].iter();
        assumptions.extend(lits.map(|&lit| Assumption::new(lit, item + 1)));
    }
    instance.solver.assume(&assumptions);
}

pub(super) fn core_of(outcome: Outcome) -> Option<Core> {
    let Outcome::Refuted(tags) = outcome else {
        return None;
    };
    Some(tags.iter().filter_map(|tag| tag.checked_sub(1)).collect())
}

/// An oracle that looks at a catalogue's live rows. Of the catalogue's own rules, only those that
/// are `given` hold.
pub fn by_rows<'a>(
    catalogue: Catalogue,
    items: Vec<Arc<Constraint>>,
    given: Vec<Arc<Constraint>>,
    cancel: &'a CancelToken,
) -> Box<Oracle<'a>> {
    by_deletion(move |chosen| {
        let mut rules = given.clone();
        rules.extend(chosen.iter().map(|&at| items[at].clone()));
        Ok(!catalogue.with_rules(&rules).has_solution(cancel)?)
    })
}

/// An oracle from a test that names no culprits. That gets its items in rising order, so that what
/// it remembers of one subset serves the next.
pub fn by_deletion<'a>(
    mut is_refuted: impl FnMut(&[usize]) -> Result<bool, Stopped> + 'a,
) -> Box<Oracle<'a>> {
    let mut refute = move |chosen: &[usize]| {
        let mut chosen = chosen.to_vec();
        chosen.sort_unstable();
        Ok(is_refuted(&chosen)?.then_some(chosen))
    };
    Box::new(move |chosen| match refute(chosen)? {
        Some(core) => Ok(Some(minimise(core, &mut refute)?)),
        None => Ok(None),
    })
}

/// A minimal subset of `suspects`, which together contradict `given`. The searches are quick, since
/// their solver holds nothing else.
pub fn fewest_rules(
    problem: &Problem,
    suspects: &[Arc<Constraint>],
    given: &[Arc<Constraint>],
    cancel: &CancelToken,
) -> Result<Blamed, Stopped> {
    let all: Vec<_> = (0..suspects.len()).collect();
    match Catalogue::answering(problem, &[given, suspects].concat(), &[], cancel)? {
        Some(catalogue) => {
            let mut oracle = by_rows(catalogue, suspects.to_vec(), given.to_vec(), cancel);
            Ok(Blamed::minimal(suspects, oracle(&all)?.unwrap_or(all)))
        }
        None => minimise_by_search(problem, suspects, given, cancel),
    }
}

fn minimise_by_search(
    problem: &Problem,
    suspects: &[Arc<Constraint>],
    given: &[Arc<Constraint>],
    cancel: &CancelToken,
) -> Result<Blamed, Stopped> {
    let rules = suspects.iter().map(|rule| &rule.expr);
    let (instance, selectors) = Instance::guarded(problem, rules, cancel)?;
    let mut instance = instance.lowering(cancel, |instance| {
        for rule in given {
            instance.add(&rule.expr);
        }
    })?;
    let items: Vec<_> = selectors.iter().map(|&selector| vec![selector]).collect();
    let rotation =
        (suspects.len() >= LEAST_TO_ROTATE).then(|| Rotation::new(&problem.model, suspects, given));

    let mut core = Shrinking::new((0..suspects.len()).collect());
    let mut is_minimal = true;
    while let Some(candidate) = core.next_candidate() {
        if instance.solver.conflicts > MOST_CONFLICTS {
            core.keep(candidate);
            is_minimal = false;
            continue;
        }
        if let Some(smaller) = search(&mut instance, &items, &[], &core.members(), cancel)? {
            core.refine(smaller);
            continue;
        }
        core.keep(candidate);
        if let Some(rotation) = &rotation {
            let members = Bits::of(suspects.len(), core.members());
            let witness = |var| instance.value_of(var);
            rotation.find_needed(witness, candidate, &members, &mut core.needed, cancel)?;
        }
    }
    Ok(Blamed {
        is_minimal,
        ..Blamed::minimal(suspects, core.finish())
    })
}

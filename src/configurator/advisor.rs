//! Questions about whole solutions. It has solvers of its own, so its answers never depend on what
//! previews or background work have taught another.

use std::sync::{Arc, OnceLock};

use super::Rulebook;
use crate::base::{CancelToken, Stopped, TagSet};
use crate::engine::{Instance, Lit, Outcome, Problem};
use crate::model::{Constraint, Expr};

/// The solver starts afresh when questions have added this many literals.
const SPARE_LITERALS: usize = 20_000;

/// Says which of some items are contradictory together, or `None` if those given are not.
pub type Oracle<'a> = dyn FnMut(&[usize]) -> Result<Option<Vec<usize>>, Stopped> + 'a;

/// Shrinks a contradictory set until every member is needed. Earlier members are dropped last.
pub fn minimal(mut core: Vec<usize>, refute: &mut Oracle) -> Result<Vec<usize>, Stopped> {
    let mut needed = Vec::new();
    while let Some(candidate) = core.pop() {
        match refute(&[&core[..], &needed].concat())? {
            Some(smaller) => core.retain(|item| smaller.contains(item)),
            None => needed.push(candidate),
        }
    }
    needed.reverse();
    Ok(needed)
}

/// Assumes the literals of the chosen items, and `given`, and looks for a solution.
fn refute(
    instance: &mut Instance,
    items: &[Vec<Lit>],
    chosen: &[usize],
    given: &[Lit],
    cancel: &CancelToken,
) -> Result<Option<Vec<usize>>, Stopped> {
    let tagged = chosen
        .iter()
        .flat_map(|&item| items[item].iter().map(move |&lit| (lit, item + 1)));
    instance.solver.assume(
        &given
            .iter()
            .map(|&lit| (lit, 0))
            .chain(tagged)
            .collect::<Vec<_>>(),
    );
    cancel.check()?;
    let named = |reason: TagSet| reason.iter().filter_map(|tag| tag.checked_sub(1)).collect();
    Ok(
        if let Outcome::Refuted(reason) = instance.solver.solve(&[], cancel)? {
            Some(named(reason))
        } else {
            None
        },
    )
}

pub fn literals(instance: &mut Instance, rules: &[Arc<Constraint>]) -> Vec<Vec<Lit>> {
    rules
        .iter()
        .map(|rule| instance.assumptions(&rule.expr, &rule.scope))
        .collect()
}

pub struct Advisor {
    pub book: Rulebook,
    /// Each solver is made when a question first needs it.
    pristine: OnceLock<Instance>,
    instance: Option<Instance>,
    guarded: Option<Guarded>,
}

/// Every rule under a selector of its own.
struct Guarded {
    instance: Instance,
    selectors: Vec<Lit>,
    first_lit_count: usize,
}

impl Advisor {
    pub fn new(book: &Rulebook) -> Self {
        Advisor {
            book: book.clone(),
            pristine: OnceLock::new(),
            instance: None,
            guarded: None,
        }
    }

    fn pristine(&self, cancel: &CancelToken) -> Result<&Instance, Stopped> {
        if let Some(pristine) = self.pristine.get() {
            return Ok(pristine);
        }
        let built = Instance::build(
            &self.book.problem,
            self.book.rules.iter().map(|rule| &rule.expr),
            cancel,
        )?;
        Ok(self.pristine.get_or_init(|| built))
    }

    /// A solver that has never searched, so that what it finds depends on the question alone.
    pub fn fresh(&self, cancel: &CancelToken) -> Result<Instance, Stopped> {
        self.pristine(cancel).cloned()
    }

    /// [`Advisor::fresh`] for a puzzle, whose rules are too few to be worth stopping.
    pub fn fresh_for_puzzle(&self) -> Instance {
        let rules = self.book.rules.iter().map(|rule| &rule.expr);
        self.pristine
            .get_or_init(|| Instance::with_rules(&self.book.problem, rules))
            .clone()
    }

    pub fn instance(&mut self, cancel: &CancelToken) -> Result<&mut Instance, Stopped> {
        let most_lits = self.pristine(cancel)?.solver.lit_count() + SPARE_LITERALS;
        let instance = match self.instance.take() {
            Some(instance) if instance.solver.lit_count() <= most_lits => instance,
            _ => self.fresh(cancel)?,
        };
        Ok(self.instance.insert(instance))
    }

    /// An oracle over `decisions`, in which the model's rules and `given` always hold.
    pub fn oracle<'a>(
        &'a mut self,
        decisions: &[Arc<Constraint>],
        given: &[Arc<Constraint>],
        cancel: &'a CancelToken,
    ) -> Result<Box<Oracle<'a>>, Stopped> {
        let instance = self.instance(cancel)?;
        let items = literals(instance, decisions);
        let given = literals(instance, given).concat();
        Ok(Box::new(move |chosen| {
            refute(instance, &items, chosen, &given, cancel)
        }))
    }

    /// A minimal set of the model's rules that contradicts `given`. `None` if they all do not.
    pub fn rules_against(
        &mut self,
        given: &[Arc<Constraint>],
        cancel: &CancelToken,
    ) -> Result<Option<Vec<Arc<Constraint>>>, Stopped> {
        let Rulebook { problem, rules } = &self.book;
        let guarded = match self.guarded.take() {
            Some(guarded)
                if guarded.instance.solver.lit_count()
                    <= guarded.first_lit_count + SPARE_LITERALS =>
            {
                guarded
            }
            _ => {
                let (instance, selectors) =
                    Instance::guarded(problem, rules.iter().map(|rule| &rule.expr), cancel)?;
                Guarded {
                    first_lit_count: instance.solver.lit_count(),
                    instance,
                    selectors,
                }
            }
        };
        let Guarded {
            instance,
            selectors,
            ..
        } = self.guarded.insert(guarded);
        let goals = literals(instance, given).concat();
        instance
            .solver
            .assume(&selectors.iter().copied().zip(0..).collect::<Vec<_>>());
        let Outcome::Refuted(core) = instance.solver.solve(&goals, cancel)? else {
            return Ok(None);
        };
        fewest_rules(
            problem,
            core.iter().map(|at| &rules[at]).collect(),
            given.iter().map(|rule| &rule.expr),
            cancel,
        )
        .map(Some)
    }
}

/// A minimal subset of `suspects` that contradicts `given`. It takes a search for each, which is
/// quick in a solver that holds nothing else.
pub fn fewest_rules<'a>(
    problem: &Problem,
    suspects: Vec<&Arc<Constraint>>,
    given: impl IntoIterator<Item = &'a Expr>,
    cancel: &CancelToken,
) -> Result<Vec<Arc<Constraint>>, Stopped> {
    let (small, selectors) =
        Instance::guarded(problem, suspects.iter().map(|rule| &rule.expr), cancel)?;
    let items: Vec<_> = selectors
        .into_iter()
        .map(|selector| vec![selector])
        .collect();
    let mut small = small.lowering(cancel, |small| {
        for rule in given {
            small.add(rule);
        }
    })?;
    let needed = minimal((0..items.len()).collect(), &mut |chosen| {
        refute(&mut small, &items, chosen, &[], cancel)
    })?;
    Ok(needed.into_iter().map(|at| suspects[at].clone()).collect())
}

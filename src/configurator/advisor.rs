//! Questions about whole solutions. It has solvers of its own, so its answers never depend on what
//! previews or background work have taught another.

use std::sync::Arc;

use super::Rulebook;
use crate::base::{Effort, Reason, Stopped};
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
    effort: &Effort,
) -> Result<Option<Vec<usize>>, Stopped> {
    let tagged = chosen.iter().flat_map(|&item| items[item].iter().map(move |&lit| (lit, item + 1)));
    instance.solver.assume(&given.iter().map(|&lit| (lit, 0)).chain(tagged).collect::<Vec<_>>());
    effort.check()?;
    let named = |reason: Reason| reason.iter().filter_map(|tag| tag.checked_sub(1)).collect();
    Ok(if let Outcome::Refuted(reason) = instance.solver.solve(&[], effort)? { Some(named(reason)) } else { None })
}

pub fn literals(instance: &mut Instance, rules: &[Arc<Constraint>]) -> Vec<Vec<Lit>> {
    rules.iter().map(|rule| instance.assumptions(&rule.expr, &rule.scope)).collect()
}

pub struct Advisor {
    pub book: Rulebook,
    pristine: Instance,
    instance: Instance,
    /// Every rule under a selector of its own, made when rules are first asked for.
    guarded: Option<(Instance, Vec<Lit>, usize)>,
}

impl Advisor {
    pub fn new(book: &Rulebook) -> Self {
        let pristine = Instance::with_rules(&book.problem, book.rules.iter().map(|rule| &rule.expr));
        Advisor { book: book.clone(), instance: pristine.clone(), pristine, guarded: None }
    }

    /// A solver that has never searched, so that what it finds depends on the question alone.
    pub fn fresh(&self) -> Instance {
        self.pristine.clone()
    }

    pub fn instance(&mut self) -> &mut Instance {
        if self.instance.solver.lit_count() > self.pristine.solver.lit_count() + SPARE_LITERALS {
            self.instance = self.fresh();
        }
        &mut self.instance
    }

    /// An oracle over `decisions`, in which the model's rules and `given` always hold.
    pub fn oracle<'a>(
        &'a mut self,
        decisions: &[Arc<Constraint>],
        given: &[Arc<Constraint>],
        effort: &'a Effort,
    ) -> Box<Oracle<'a>> {
        let instance = self.instance();
        let items = literals(instance, decisions);
        let given = literals(instance, given).concat();
        Box::new(move |chosen| refute(instance, &items, chosen, &given, effort))
    }

    /// A minimal set of the model's rules that contradicts `given`. `None` if they all do not.
    pub fn rules_against(
        &mut self,
        given: &[Arc<Constraint>],
        effort: &Effort,
    ) -> Result<Option<Vec<Arc<Constraint>>>, Stopped> {
        let Rulebook { problem, rules } = &self.book;
        self.guarded.take_if(|(instance, _, size)| instance.solver.lit_count() > *size + SPARE_LITERALS);
        let (instance, selectors, _) = self.guarded.get_or_insert_with(|| {
            let mut instance = Instance::empty(problem);
            let selectors = rules.iter().map(|rule| instance.selector(&rule.expr)).collect();
            let size = instance.solver.lit_count();
            (instance, selectors, size)
        });
        let goals = literals(instance, given).concat();
        instance.solver.assume(&selectors.iter().copied().zip(0..).collect::<Vec<_>>());
        let Outcome::Refuted(core) = instance.solver.solve(&goals, effort)? else { return Ok(None) };
        fewest_rules(problem, core.iter().map(|at| &rules[at]).collect(), given.iter().map(|rule| &rule.expr), effort)
            .map(Some)
    }
}

/// A minimal subset of `suspects` that contradicts `given`. It takes a search for each, which is
/// quick in a solver that holds nothing else.
pub fn fewest_rules<'a>(
    problem: &Problem,
    suspects: Vec<&Arc<Constraint>>,
    given: impl IntoIterator<Item = &'a Expr>,
    effort: &Effort,
) -> Result<Vec<Arc<Constraint>>, Stopped> {
    let mut small = Instance::empty(problem);
    let items: Vec<_> = suspects.iter().map(|rule| vec![small.selector(&rule.expr)]).collect();
    for rule in given {
        small.add(rule);
    }
    let needed = minimal((0..items.len()).collect(), &mut |chosen| refute(&mut small, &items, chosen, &[], effort))?;
    Ok(needed.into_iter().map(|at| suspects[at].clone()).collect())
}

//! The solvers behind questions about whole solutions: explanations, repairs and completions.
//!
//! They are apart from those that maintain the level, so that an answer never depends on what
//! previews or background work have taught another solver.

use std::sync::{Arc, OnceLock};

use super::mus::{self, Blamed, Oracle, fewest_rules};
use super::over_budget::{self, Judge};
use super::proposal::Memory;
use super::rival::{Rival, Rivalry, Winner, by_race};
use super::rulebook::Rulebook;
use crate::base::{CancelToken, Stopped};
use crate::engine::catalogue::Catalogue;
use crate::engine::totals::has_long_sum;
use crate::engine::{Assumption, Instance, Lit, Outcome};
use crate::model::Constraint;

/// Literals: a solver starts afresh when questions have added this many.
const SPARE_LITERALS: usize = 20_000;

/// Each solver is made when a question first needs it.
pub struct Advisor {
    pub book: Rulebook,
    /// The rules lowered, before any search.
    pristine: OnceLock<Instance>,
    /// The same, but it keeps what it learns from one question to the next.
    instance: Option<Instance>,
    /// The literals that this had before any question.
    first_lit_count: usize,
    guarded: Option<Guarded>,
    /// For the same model, less the rules that have a long sum.
    without_totals: Option<Box<Advisor>>,
    pub(super) memory: Memory,
}

/// Every rule under a selector of its own, so that a refutation names the rules that it used.
struct Guarded {
    instance: Instance,
    selectors: Vec<Lit>,
    first_lit_count: usize,
}

impl Guarded {
    fn new(book: &Rulebook, cancel: &CancelToken) -> Result<Self, Stopped> {
        let (instance, selectors) = Instance::guarded(&book.problem, book.exprs(), cancel)?;
        Ok(Guarded {
            first_lit_count: instance.solver.lit_count(),
            instance,
            selectors,
        })
    }

    fn has_room(&self) -> bool {
        self.instance.solver.lit_count() <= self.first_lit_count + SPARE_LITERALS
    }
}

/// For each rule, the literals that impose it.
fn literals(instance: &mut Instance, rules: &[Arc<Constraint>]) -> Vec<Vec<Lit>> {
    let mut literals = Vec::with_capacity(rules.len());
    for rule in rules {
        literals.push(instance.assumptions(&rule.expr, &rule.scope));
    }
    literals
}

impl Advisor {
    pub fn new(book: &Rulebook) -> Self {
        Advisor {
            book: book.clone(),
            pristine: OnceLock::new(),
            instance: None,
            first_lit_count: 0,
            guarded: None,
            without_totals: None,
            memory: Memory::default(),
        }
    }

    fn pristine(&self, cancel: &CancelToken) -> Result<&Instance, Stopped> {
        if let Some(pristine) = self.pristine.get() {
            return Ok(pristine);
        }
        let built = Instance::build(&self.book.problem, self.book.exprs(), cancel)?;
        Ok(self.pristine.get_or_init(|| built))
    }

    /// A solver that has never searched, so that what it finds depends on the question alone.
    pub fn fresh(&self, cancel: &CancelToken) -> Result<Instance, Stopped> {
        self.pristine(cancel).cloned()
    }

    /// [`Advisor::fresh`] for a puzzle, whose rules are too few to be worth stopping.
    pub fn fresh_for_puzzle(&self) -> Instance {
        let build = || Instance::with_rules(&self.book.problem, self.book.exprs());
        self.pristine.get_or_init(build).clone()
    }

    /// The solver that questions share.
    pub fn instance(&mut self, cancel: &CancelToken) -> Result<&mut Instance, Stopped> {
        let most_lits = self.first_lit_count + SPARE_LITERALS;
        if let Some(instance) = self.instance.take()
            && instance.solver.lit_count() <= most_lits
        {
            return Ok(self.instance.insert(instance));
        }

        // An explanation alone does not make a large model pay for a pristine copy. On a tree, one
        // comes with a proposal, which needs that copy anyway.
        let instance = match self.pristine.get() {
            None if self.first_lit_count == 0 && self.book.model().kconfig().is_none() => {
                Instance::build(&self.book.problem, self.book.exprs(), cancel)?
            }
            _ => self.fresh(cancel)?,
        };
        self.first_lit_count = instance.solver.lit_count();
        Ok(self.instance.insert(instance))
    }

    /// An oracle over `decisions`, in which the model's rules and `given` always hold.
    pub fn oracle<'a>(
        &'a mut self,
        decisions: &[Arc<Constraint>],
        given: &[Arc<Constraint>],
        cancel: &'a CancelToken,
    ) -> Result<Box<Oracle<'a>>, Stopped> {
        let Rulebook { problem, rules } = &self.book;
        let asked = [decisions, given].concat();
        if let Some(catalogue) = Catalogue::answering(problem, rules, &asked, cancel)? {
            let given = [rules, given].concat();
            return Ok(mus::by_rows(catalogue, decisions.to_vec(), given, cancel));
        }

        let Some(judge) = Judge::of(problem, rules, &asked, cancel)? else {
            return self.oracle_by_search(decisions, given, cancel);
        };

        let (items, given) = (decisions.to_vec(), given.to_vec());
        let (own_items, own_given) = (items.clone(), given.clone());
        let fallback =
            move |chosen: &[usize]| self.oracle_by_search(&own_items, &own_given, cancel)?(chosen);
        Ok(over_budget::oracle(
            judge,
            items,
            given,
            Box::new(fallback),
            cancel,
        ))
    }

    fn oracle_by_search<'a>(
        &'a mut self,
        decisions: &[Arc<Constraint>],
        given: &[Arc<Constraint>],
        cancel: &'a CancelToken,
    ) -> Result<Box<Oracle<'a>>, Stopped> {
        let rivalry = Rival::of(self.book.model(), &self.book.rules).map(|rival| Rivalry {
            rival,
            items: decisions.to_vec(),
            given: [&self.book.rules, given].concat(),
        });

        let instance = self.instance(cancel)?;
        let items = literals(instance, decisions);
        let given = literals(instance, given).concat();
        Ok(match rivalry {
            Some(rivalry) => by_race(instance, items, given, rivalry, cancel),
            None => mus::by_search(instance, items, given, cancel),
        })
    }

    /// A set of the model's rules that contradicts `given`. `None` if they all do not.
    pub fn rules_against(
        &mut self,
        given: &[Arc<Constraint>],
        cancel: &CancelToken,
    ) -> Result<Option<Blamed>, Stopped> {
        let Rulebook { problem, rules } = &self.book;
        let Some(judge) = Judge::of(problem, rules, given, cancel)? else {
            return self.fewest_rules_against(given, cancel);
        };
        match judge.refutes(given, cancel)? {
            Some(true) => {}
            Some(false) => return Ok(None),
            None => {
                return self.fewest_rules_against(given, cancel);
            }
        }

        // Most removals owe nothing to a total, and the solver explains those.
        let is_short = |rule: &Arc<Constraint>| !has_long_sum(rule);
        let (short, long): (Vec<_>, Vec<_>) = rules.iter().cloned().partition(is_short);
        let mut short_given = given.to_vec();
        short_given.retain(is_short);
        let without_totals = self.without_totals.get_or_insert_with(|| {
            let (problem, rules) = (problem.clone(), short.as_slice().into());
            Box::new(Advisor::new(&Rulebook { problem, rules }))
        });
        if let Some(blamed) = without_totals.fewest_rules_against(&short_given, cancel)? {
            return Ok(Some(blamed));
        }

        let core = over_budget::fewest_rules(problem, rules, &judge, given, cancel)?;
        Ok(Some(match core {
            Some(core) => Blamed::minimal(rules, core),
            None => Blamed {
                rules: [long, short].concat(),
                is_minimal: false,
            },
        }))
    }

    fn fewest_rules_against(
        &mut self,
        given: &[Arc<Constraint>],
        cancel: &CancelToken,
    ) -> Result<Option<Blamed>, Stopped> {
        let Rulebook { problem, rules } = &self.book;
        if let Some(catalogue) = Catalogue::answering(problem, rules, given, cancel)? {
            let mut oracle = mus::by_rows(catalogue, rules.to_vec(), given.to_vec(), cancel);
            let core = oracle(&Vec::from_iter(0..rules.len()))?;
            return Ok(core.map(|core| Blamed::minimal(rules, core)));
        }

        let guarded = match self.guarded.take() {
            Some(guarded) if guarded.has_room() => guarded,
            _ => Guarded::new(&self.book, cancel)?,
        };
        let guarded = self.guarded.insert(guarded);

        let goals = literals(&mut guarded.instance, given).concat();
        let every_rule = Assumption::numbered(guarded.selectors.iter().copied());
        let solver = &mut guarded.instance.solver;
        solver.assume(&every_rule);
        let outcome = match Rival::of(&problem.model, rules) {
            None => solver.solve(&goals, cancel)?,
            Some(mut rival) => {
                match rival.race(solver, &goals, &[rules, given].concat(), cancel)? {
                    Winner::Solver(outcome) => outcome,
                    Winner::RivalFound => return Ok(None),
                    Winner::RivalRefuted { work } => {
                        return rival.spare_rules(rules, given, work, cancel).map(Some);
                    }
                }
            }
        };
        let Outcome::Refuted(core) = outcome else {
            return Ok(None);
        };

        let suspects: Vec<_> = core.iter().map(|at| rules[at].clone()).collect();
        Ok(Some(fewest_rules(problem, &suspects, given, cancel)?))
    }
}

//! Global inverse consistency: every value that remains belongs to a solution.
//!
//! Three things can witness a value, and counted work picks among them: a compiled circuit, patches
//! over one solution, and a table of whole solutions. All give the same domains.

mod bounds;
mod compiled;
mod opening;
mod prove;
mod solutions;

use std::collections::VecDeque;
use std::sync::Arc;

use super::maintainer::Doubts;
use super::{Counters, DomainStore, Halt, Premise};
use crate::base::{Bits, CancelToken, Stopped};
use crate::engine::bitset::BitsetSearch;
use crate::engine::{Budget, Instance, Lit, Outcome, Patches, Problem};
use crate::model::Constraint;
pub use compiled::ANY_DECISION;
use compiled::Compiled;
use solutions::Solutions;

/// Compiling is tried first if a model's parts are tied by few bits. With more it often fails, so it
/// is tried only once patches have lost, and past `WIDE` not at all.
const NARROW: usize = 48;
const WIDE: usize = 144;
const FIRST_SOLUTION: u64 = 1_000_000;
/// Patches are tried on this many values, and kept if each costs under a share of a whole solution.
const PATCH_TRIALS: usize = 48;
const PATCH_SHARE: u64 = 6;

/// The solver starts afresh when posted rules and bounds have added this many literals.
const SPARE_LITERALS: usize = 4_000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Strategy {
    Best,
    /// Anything but compiling.
    Search,
    #[cfg(test)]
    Patches,
    #[cfg(test)]
    Solutions,
    /// Bit-set search and listing from the first value on.
    #[cfg(test)]
    Plain,
}

pub struct Global {
    pub strategy: Strategy,
    rules: Vec<Arc<Constraint>>,
    pristine: Instance,
    instance: Instance,
    /// By value.
    lits: Vec<Lit>,
    /// The literals of the premises last assumed.
    assumed: Vec<(Arc<Constraint>, Vec<Lit>)>,
    opened: bool,
    compiled: Compiled,
    bitset: Option<BitsetSearch>,
    /// Of the learning solver, and of bit-set search.
    records: [prove::Record; 2],
    patches: Option<Patches>,
    patches_lost: bool,
    solutions: Solutions,
    earlier_searches: u64,
}

fn expect_solution(outcome: Outcome) -> Result<(), Halt> {
    match outcome {
        Outcome::Found => Ok(()),
        Outcome::Refuted(reason) => Err(Halt::Wipeout(reason)),
        Outcome::Unknown => Err(Halt::Stopped),
    }
}

impl Global {
    pub fn new(
        problem: &Problem,
        rules: &[Arc<Constraint>],
        strategy: Strategy,
        cancel: &CancelToken,
    ) -> Result<Self, Stopped> {
        let mut pristine = Instance::build(problem, rules.iter().map(|rule| &rule.expr), cancel)?;
        Ok(Global {
            strategy,
            rules: rules.to_vec(),
            lits: pristine.all_value_lits(),
            instance: pristine.clone(),
            pristine,
            assumed: Vec::new(),
            opened: false,
            compiled: Compiled::default(),
            bitset: None,
            records: Default::default(),
            patches: None,
            patches_lost: false,
            solutions: Solutions::new(&problem.model),
            earlier_searches: 0,
        })
    }

    pub fn counters(&self) -> Counters {
        Counters {
            checks: 0,
            searches: self.earlier_searches + self.instance.solver.searches,
        }
    }

    pub fn close(
        &mut self,
        store: &mut DomainStore,
        premises: &[Premise],
        doubts: &Doubts,
        cancel: &CancelToken,
    ) -> Result<(), Halt> {
        let mut order = None;
        let is_opening = !self.opened && self.strategy == Strategy::Best;
        if is_opening {
            order = self.order(NARROW, cancel)?;
            self.compile(order.clone(), cancel)?;
            self.list(cancel)?;
        }
        #[cfg(test)]
        if self.strategy == Strategy::Plain {
            self.bitset = BitsetSearch::new(&store.model, self.rules.iter().map(|rule| &rule.expr));
            self.records = prove::Record::favouring_plain();
        }
        self.opened = true;
        if let Some(closed) = self.compiled.close(store, premises) {
            return closed;
        }
        self.assume(premises);
        expect_solution(self.instance.solver.settle(cancel)?)?;
        let mut doubted = doubts.only.unwrap_or(store.present()).clone();
        self.find_one_solution(premises, &mut doubted, cancel)?;
        if is_opening && order.is_none() && self.patches.is_none() {
            self.compile(self.order(WIDE, cancel)?, cancel)?;
            if let Some(closed) = self.compiled.close(store, premises) {
                return closed;
            }
        }
        self.instance.solver.retreat();
        let mut pending = VecDeque::new();
        for value in doubted.iter() {
            match self.lits[value] {
                lit if self.instance.solver.is_true(!lit) => {
                    store.strike(value, self.instance.solver.blame(lit).clone())
                }
                lit if self
                    .patches
                    .as_ref()
                    .is_some_and(|patches| patches.has_witness(lit)) => {}
                _ => pending.push_back(value),
            }
        }

        match self.patches {
            Some(_) => self.prove_by_patches(store, pending, cancel)?,
            None => self.prove(store, premises, pending, cancel)?,
        }

        self.tighten_bounds(store, premises, doubts, cancel)
    }

    pub fn is_compiled(&self, premises: &[Premise]) -> bool {
        self.compiled.fitting(premises).is_some()
    }

    fn assume(&mut self, premises: &[Premise]) {
        if self.instance.solver.lit_count() > self.pristine.solver.lit_count() + SPARE_LITERALS {
            self.earlier_searches += self.instance.solver.searches;
            self.instance = self.pristine.clone();
            self.assumed = Vec::new();
            self.patches = None;
        }
        let mut old = std::mem::take(&mut self.assumed);
        let mut assumptions = Vec::new();
        old.reverse();
        for Premise { tag, rule, .. } in premises {
            let known = old
                .iter()
                .rposition(|(own, _)| Arc::ptr_eq(own, rule))
                .map(|at| old.remove(at));
            let entry = known.unwrap_or_else(|| {
                (
                    rule.clone(),
                    self.instance.assumptions(&rule.expr, &rule.scope),
                )
            });
            assumptions.extend(entry.1.iter().map(|&lit| (lit, *tag)));
            self.assumed.push(entry);
        }
        self.instance.solver.assume(&assumptions);
    }

    /// Brings the witnesses up to date, and clears from `doubted` what whole solutions prove.
    fn find_one_solution(
        &mut self,
        premises: &[Premise],
        doubted: &mut Bits,
        cancel: &CancelToken,
    ) -> Result<(), Halt> {
        let solver = &mut self.instance.solver;
        self.patches.take_if(|patches| !patches.fits(solver));
        if let Some(patches) = &mut self.patches {
            return expect_solution(patches.rebase(solver, cancel)?);
        }
        self.solutions.restrict(premises);
        let wants_patches = !self.patches_lost && solver.is_clausal();
        if wants_patches || self.solutions.is_empty() {
            // If even one solution is hard, it is left to the loop, which has other methods.
            let has_others =
                self.bitset.is_some() && premises.iter().all(|premise| premise.forbids.is_some());
            let before = solver.work();
            let work = if has_others { FIRST_SOLUTION } else { u64::MAX };
            match solver.solve(&[], Budget { work, cancel })? {
                Outcome::Unknown => self.patches_lost = true,
                outcome => {
                    expect_solution(outcome)?;
                    self.solutions.add(self.instance.solution());
                }
            }
            if wants_patches && !self.patches_lost {
                self.try_patches(doubted, self.instance.solver.work() - before, cancel)?;
            }
            expect_solution(self.instance.solver.settle(cancel)?)?;
        }
        if self.patches.is_none() {
            self.solutions.clear_proved(doubted);
        }
        Ok(())
    }

    /// The solver stands on a solution, which took `whole` work.
    fn try_patches(
        &mut self,
        doubted: &Bits,
        whole: u64,
        cancel: &CancelToken,
    ) -> Result<(), Stopped> {
        let solver = &mut self.instance.solver;
        let mut patches = Patches::new(solver);
        let before = solver.work();
        let unproved: Vec<_> = doubted
            .iter()
            .map(|value| self.lits[value])
            .filter(|&lit| !patches.has_witness(lit))
            .collect();
        let mut sample = unproved
            .iter()
            .step_by(unproved.len().div_ceil(PATCH_TRIALS).max(1));
        let allowance = whole * sample.len() as u64 / PATCH_SHARE;
        while let Some(&lit) = sample
            .next()
            .filter(|_| solver.work() - before <= allowance)
        {
            patches.prove(
                solver,
                lit,
                Budget {
                    work: allowance,
                    cancel,
                },
            )?;
        }
        self.patches_lost = match self.strategy {
            Strategy::Best | Strategy::Search => solver.work() - before > allowance,
            #[cfg(test)]
            forced => forced != Strategy::Patches,
        };
        self.patches = (!self.patches_lost).then_some(patches);
        Ok(())
    }
}

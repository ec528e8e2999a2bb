//! Global inverse consistency: every value that remains belongs to a solution.
//!
//! One loop takes each doubted value and finds a witness or a reason. Three things can answer, and
//! counted work picks among them: a compiled circuit, patches over one solution, and a table of
//! whole solutions. All give the same domains.

mod bounds;
mod solutions;

use std::sync::Arc;

use super::keeper::Doubts;
use super::{Counters, Halt, Ledger, Premise};
use crate::base::{Bits, Effort, Reason, Stopped};
use crate::engine::count::{Circuit, Compiler};
use crate::engine::{Budget, Instance, Lit, Outcome, Patches, Problem, Steering};
use crate::model::{Constraint, ValueId};
use solutions::Solutions;

/// The work that compiling may take when a model is opened, about 50 ms.
const COMPILING: u64 = 25_000_000;
/// Patches are tried on this many values, and kept if each costs under a share of a whole solution.
const PATCH_TRIALS: usize = 48;
const PATCH_SHARE: u64 = 6;
/// Conflicts after which a search stops preferring doubted values.
const PATIENCE: usize = 8;
/// The solver starts afresh when posted rules and bounds have added this many literals.
const SPARE_LITERALS: usize = 4_000;
/// Work between two reports to a watcher.
const REPORT: u64 = 2_000_000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Strategy {
    Best,
    /// Anything but compiling.
    Search,
    #[cfg(test)]
    Patches,
    #[cfg(test)]
    Solutions,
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
    /// `None` until compiling has been tried.
    circuit: Option<Option<Circuit>>,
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
    pub fn new(problem: &Problem, rules: &[Arc<Constraint>]) -> Self {
        let mut pristine = Instance::with_rules(problem, rules.iter().map(|rule| &rule.expr));
        Global {
            strategy: Strategy::Best,
            rules: rules.to_vec(),
            lits: pristine.all_value_lits(),
            instance: pristine.clone(),
            pristine,
            assumed: Vec::new(),
            circuit: None,
            patches: None,
            patches_lost: false,
            solutions: Solutions::new(&problem.model),
            earlier_searches: 0,
        }
    }

    pub fn counters(&self) -> Counters {
        Counters { checks: 0, searches: self.earlier_searches + self.instance.solver.searches }
    }

    pub fn close(
        &mut self,
        ledger: &mut Ledger,
        premises: &[Premise],
        doubts: &Doubts,
        effort: &Effort,
    ) -> Result<(), Halt> {
        if self.circuit.is_none() {
            self.circuit = Some(self.compile(effort)?);
        }
        if let Some(Some(circuit)) = &self.circuit
            && premises.iter().all(|premise| premise.forbids.is_some())
        {
            return close_by_circuit(circuit, ledger, premises);
        }
        self.assume(premises);
        expect_solution(self.instance.solver.settle(effort)?)?;
        let mut doubted = doubts.only.unwrap_or(ledger.present()).clone();
        self.find_one_solution(premises, &mut doubted, effort)?;
        self.instance.solver.retreat();
        let mut pending = Vec::new();
        for value in doubted.iter() {
            match self.lits[value] {
                lit if self.instance.solver.is_true(!lit) => {
                    ledger.strike(value, self.instance.solver.blame(lit).clone())
                }
                lit if self.patches.as_ref().is_some_and(|patches| patches.has_witness(lit)) => {}
                _ => pending.push(value),
            }
        }
        self.prove(ledger, pending, effort)?;
        self.tighten_bounds(ledger, doubts, effort)
    }

    fn compile(&self, effort: &Effort) -> Result<Option<Circuit>, Stopped> {
        if self.strategy != Strategy::Best || !self.pristine.problem.model.ranged().is_empty() {
            return Ok(None);
        }
        let scopes: Vec<_> = self.rules.iter().map(|rule| rule.scope.clone()).collect();
        Compiler::new(self.pristine.clone(), &scopes, effort)?.compile(&[], Budget { work: COMPILING, effort })
    }

    fn assume(&mut self, premises: &[Premise]) {
        if self.instance.solver.lit_count() > self.pristine.solver.lit_count() + SPARE_LITERALS {
            self.earlier_searches += self.instance.solver.searches;
            (self.instance, self.assumed, self.patches) = (self.pristine.clone(), Vec::new(), None);
        }
        let (mut old, mut assumptions) = (std::mem::take(&mut self.assumed), Vec::new());
        old.reverse();
        for Premise { tag, rule, .. } in premises {
            let known = old.iter().rposition(|entry| Arc::ptr_eq(&entry.0, rule)).map(|at| old.remove(at));
            let entry = known.unwrap_or_else(|| (rule.clone(), self.instance.assumptions(&rule.expr, &rule.scope)));
            assumptions.extend(entry.1.iter().map(|&lit| (lit, *tag)));
            self.assumed.push(entry);
        }
        self.instance.solver.assume(&assumptions);
    }

    /// Brings the witnesses up to date, and clears from `doubted` what whole solutions prove.
    fn find_one_solution(&mut self, premises: &[Premise], doubted: &mut Bits, effort: &Effort) -> Result<(), Halt> {
        let solver = &mut self.instance.solver;
        self.patches.take_if(|patches| !patches.fits(solver));
        if let Some(patches) = &mut self.patches {
            return expect_solution(patches.rebase(solver, effort)?);
        }
        self.solutions.restrict(premises);
        if !self.patches_lost && solver.is_clausal() {
            return self.try_patches(doubted, effort);
        }
        if self.solutions.is_empty() {
            expect_solution(solver.solve(&[], effort)?)?;
            self.solutions.add(self.instance.solution());
        }
        self.solutions.clear_proved(doubted);
        Ok(())
    }

    fn try_patches(&mut self, doubted: &Bits, effort: &Effort) -> Result<(), Halt> {
        let before = self.instance.solver.work();
        expect_solution(self.instance.solver.solve(&[], effort)?)?;
        self.solutions.add(self.instance.solution());
        let solver = &mut self.instance.solver;
        let (mut patches, whole, before) = (Patches::new(solver), solver.work() - before, solver.work());
        let unproved: Vec<_> =
            doubted.iter().map(|value| self.lits[value]).filter(|&lit| !patches.has_witness(lit)).collect();
        let mut sample = unproved.iter().step_by(unproved.len().div_ceil(PATCH_TRIALS).max(1));
        let allowance = whole * sample.len() as u64 / PATCH_SHARE;
        while let Some(&lit) = sample.next().filter(|_| solver.work() - before <= allowance) {
            patches.prove(solver, lit, effort)?;
        }
        self.patches_lost = match self.strategy {
            Strategy::Best | Strategy::Search => solver.work() - before > allowance,
            #[cfg(test)]
            forced => forced == Strategy::Solutions,
        };
        self.patches = (!self.patches_lost).then_some(patches);
        Ok(solver.settle(effort).map(drop)?)
    }

    /// Finds a witness or a reason for each pending value, from the last to the first.
    fn prove(&mut self, ledger: &mut Ledger, mut pending: Vec<ValueId>, effort: &Effort) -> Result<(), Halt> {
        let (total, mut reported, mut wanted) = (pending.len(), None, Vec::new());
        pending.reverse();
        while !pending.is_empty() {
            if reported.replace(self.instance.solver.work() / REPORT) != Some(self.instance.solver.work() / REPORT) {
                report(ledger, &mut pending, total, effort)?;
            }
            let Some(value) = pending.pop() else { break };
            let (lit, solver) = (self.lits[value], &mut self.instance.solver);
            let outcome = match &mut self.patches {
                Some(patches) if patches.has_witness(lit) => continue,
                Some(patches) => patches.prove(solver, lit, effort)?,
                None => {
                    if wanted.is_empty() {
                        wanted.extend(pending.iter().rev().map(|&value| self.lits[value]));
                    }
                    solver.steer(&[lit], Steering::new(&wanted, PATIENCE), effort)?
                }
            };
            match outcome {
                Outcome::Refuted(reason) => ledger.strike(value, reason),
                Outcome::Unknown => return Err(Halt::Stopped),
                Outcome::Found if self.patches.is_some() => {}
                Outcome::Found => {
                    pending.retain(|&value| !solver.is_true(self.lits[value]));
                    wanted.clear();
                    self.solutions.add(self.instance.solution());
                }
            }
        }
        Ok(())
    }
}

/// Shows a watcher what is still unproved, and moves what it is looking at to the end of `pending`.
fn report(ledger: &Ledger, pending: &mut [ValueId], total: usize, effort: &Effort) -> Result<(), Stopped> {
    if let Some(mut progress) = effort.progress() {
        let unproved = Bits::of(ledger.model.value_count(), pending.iter().copied());
        (progress.done, progress.total) = (total - pending.len(), total);
        progress.values = Some((ledger.present().clone(), unproved));
        let focus = Bits::of(
            ledger.model.variables.len(),
            progress.focus.iter().copied().filter(|&var| var < ledger.model.variables.len()),
        );
        pending.sort_by_key(|&value| focus.contains(ledger.model.owner(value)));
    }
    effort.check()
}

/// One pass over the circuit settles every value, so its reasons can be coarse: all that stands.
fn close_by_circuit(circuit: &Circuit, ledger: &mut Ledger, premises: &[Premise]) -> Result<(), Halt> {
    let mut allowed = ledger.present().clone();
    premises
        .iter()
        .flat_map(|premise| premise.forbids.as_deref().unwrap_or_default())
        .for_each(|&value| allowed.remove(value));
    let reason = Reason::of(premises.iter().map(|premise| premise.tag));
    let Some(viable) = circuit.viable(&allowed) else { return Err(Halt::Wipeout(reason)) };
    ledger.present().clone().without(&viable).for_each(|value| ledger.strike(value, reason.clone()));
    Ok(())
}

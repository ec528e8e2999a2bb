//! Proves the values of a large, loosely tied model of clauses by patches over one solution. A step
//! keeps the patches that it does not touch. They are tried on a sample first, and dropped if too
//! dear.
//!
//! On a Kconfig tree the base has all on that can be. Most options are leaves, which then change
//! alone, where a sparse base would have each bring up its subsystem. On Linux that is ten times the
//! work. So a base that decisions have thinned out is made anew once its patches grow dear.

use crate::base::{CancelToken, Stopped};
use crate::engine::bitset::Suitability;
use crate::engine::schedule::tuning::{
    DRIFT, MOST_PATCHED_LITERALS, PATCH_COST, PATCH_TRIALS, RENEWAL_SAMPLE,
};
use crate::engine::schedule::{Bid, Finding, Prover, Turn};
use crate::engine::{Budget, Outcome, Patches, Steering};
use crate::level::global::step::{GicProver, Step, expect_solution};
use crate::level::reason::Halt;

pub fn prover() -> Box<GicProver> {
    Box::new(Patching::new(PATCH_COST))
}

pub struct Patching {
    /// The share of a whole solution's work that a patch may cost.
    cost_limit: f64,
    state: State,
    /// Whether it has had its first turn in this step.
    has_begun: bool,
    /// In this step, on the present base.
    spent: Spent,
    /// The work of proving all values on opening.
    opening_work: u64,
}

#[derive(Clone, Copy, Default)]
struct Spent {
    turns: u64,
    work: u64,
}

enum State {
    Untried,
    /// They hold for one generation of the shared solver.
    InUse {
        patches: Patches,
        generation: u64,
    },
    TooDear,
}

impl Prover<Step<'_>> for Patching {
    fn begin(&mut self) {
        self.has_begun = false;
        self.spent = Spent::default();
    }

    fn bid(&self, step: &Step) -> Bid {
        // Under an all-different no value changes alone, so no patch is small.
        if step.toolkit.networks.suitability() == Suitability::Good {
            return Bid::Pass;
        }
        let applies = match self.state {
            State::Untried => !self.has_begun,
            State::InUse { .. } => true,
            State::TooDear => false,
        };
        if applies && step.needs_witnesses() {
            Bid::First
        } else {
            Bid::Pass
        }
    }

    fn prove(&mut self, step: &mut Step, budget: Budget) -> Result<Turn, Halt> {
        if let (true, State::InUse { patches, .. }) = (self.has_begun, &mut self.state) {
            let turn = prove_next(patches, step, budget.cancel)?;
            self.spent.turns += 1;
            self.spent.work += turn.work;
            if step.is_opening {
                self.opening_work = self.spent.work;
            }

            if patches.size() > MOST_PATCHED_LITERALS {
                self.state = State::TooDear;
            } else if patches.drift() > DRIFT && self.is_worth_renewing(step) {
                self.renew(step, budget.cancel)?;
            }
            return Ok(turn);
        }
        self.has_begun = true;
        step.assume_premises(budget.cancel)?;
        self.bring_up_to_date(step, budget)?;

        if let State::InUse { patches, .. } = &self.state {
            let shared = step.toolkit.solver(budget.cancel)?;
            step.is_satisfiable = true;
            step.doubted
                .settle_if(|value| patches.has_witness(shared.lit(value)));
            step.remove_propagated(budget.cancel)?;
        }
        Ok(Turn::default())
    }
}

impl Patching {
    pub fn new(cost_limit: f64) -> Self {
        Patching {
            cost_limit,
            state: State::Untried,
            has_begun: false,
            spent: Spent::default(),
            opening_work: 0,
        }
    }

    /// Whether the rest of this step looks dearer than proving everything from a new base.
    fn is_worth_renewing(&self, step: &Step) -> bool {
        let Spent { turns, work } = self.spent;
        let expected = work / turns * step.doubted.count() as u64;
        step.store.model.kconfig().is_some()
            && work > self.opening_work / RENEWAL_SAMPLE
            && expected > self.opening_work
    }

    /// What was proved in this step stays proved. The next finds patches for it again.
    fn renew(&mut self, step: &mut Step, cancel: &CancelToken) -> Result<(), Halt> {
        if find_base(step, cancel.into())?
            && let State::InUse { patches, .. } = &mut self.state
        {
            patches.restart(&step.toolkit.solver(cancel)?.instance.solver);
        }
        self.spent = Spent::default();
        Ok(())
    }

    /// Moves the patches onto the premises, or makes new ones if the solver's clauses have changed.
    fn bring_up_to_date(&mut self, step: &mut Step, budget: Budget) -> Result<(), Halt> {
        let shared = step.toolkit.solver(budget.cancel)?;
        if let State::InUse {
            patches,
            generation,
        } = &mut self.state
            && *generation == shared.generation()
            && patches.fits(&shared.instance.solver)
        {
            return expect_solution(patches.rebase(&mut shared.instance.solver, budget.cancel)?);
        }

        self.state = State::Untried;
        if !shared.instance.solver.is_clausal() {
            return Ok(());
        }
        let before = shared.work();
        self.state = if find_base(step, budget)? {
            let whole_solution = step.toolkit.solver(budget.cancel)?.work() - before;
            self.trial(step, whole_solution, budget.cancel)?
        } else {
            State::TooDear
        };
        Ok(())
    }

    /// Patches a sample of the doubted values. The solver stands on a solution, which took that
    /// much work.
    fn trial(
        &self,
        step: &mut Step,
        whole_solution: u64,
        cancel: &CancelToken,
    ) -> Result<State, Stopped> {
        let shared = step.toolkit.solver(cancel)?;
        let mut patches = Patches::new(&shared.instance.solver);
        let spacing = step.doubted.count().div_ceil(PATCH_TRIALS).max(1);
        let sampled = step.doubted.values().iter().step_by(spacing);
        let sample: Vec<_> = sampled.map(|value| shared.lit(value)).collect();

        let as_whole_solutions = (whole_solution * sample.len() as u64).max(1);
        let work = (as_whole_solutions as f64 * self.cost_limit) as u64;
        let before = shared.work();
        for lit in sample {
            patches.prove(&mut shared.instance.solver, lit, Budget { work, cancel })?;
            if shared.work() - before > work {
                return Ok(State::TooDear);
            }
        }
        let generation = shared.generation();
        Ok(State::InUse {
            patches,
            generation,
        })
    }
}

/// Whether the solver has found a solution within the budget, on which it then stands.
fn find_base(step: &mut Step, budget: Budget) -> Result<bool, Halt> {
    let model = step.store.model.clone();
    if model.kconfig().is_none() {
        return step.find_any_solution(budget);
    }

    let shared = step.toolkit.solver(budget.cancel)?;
    let switches = model.vars().filter(|&var| !model.domain(var).is_open());
    let built_in = switches.filter_map(|var| model.value_ids(var).next_back());
    let wanted: Vec<_> = built_in.map(|value| shared.lit(value)).collect();
    let steering = Steering::new(&wanted, usize::MAX);
    match shared.instance.solver.steer(&[], steering, budget)? {
        Outcome::Unknown => Ok(false),
        outcome => expect_solution(outcome).map(|()| true),
    }
}

/// Settles the value whose turn it is.
fn prove_next(patches: &mut Patches, step: &mut Step, cancel: &CancelToken) -> Result<Turn, Halt> {
    let value = step.doubted.take_turn().ok_or(Halt::Stopped)?;
    let shared = step.toolkit.solver(cancel)?;
    let lit = shared.lit(value);
    let before = shared.work();
    let outcome = if patches.has_witness(lit) {
        Outcome::Found
    } else {
        patches.prove(&mut shared.instance.solver, lit, cancel.into())?
    };
    let work = shared.work() - before;

    let finding = match outcome {
        Outcome::Found => {
            step.doubted.settle(value);
            Finding::Witness
        }
        Outcome::Refuted(premises) => {
            step.refute(value, premises.into())?;
            Finding::Refutation
        }
        Outcome::Unknown => Finding::Nothing,
    };
    Ok(Turn { work, finding })
}

//! One step under `gic`, as a question for the provers: which of the doubted values are in a
//! solution?

use std::sync::Arc;

use super::doubted::Doubted;
use super::toolkit::Toolkit;
use crate::base::{Bits, CancelToken};
use crate::engine::count::Circuit;
use crate::engine::schedule::{Prover, Question};
use crate::engine::{Budget, Outcome, Solution};
use crate::level::premise::{Doubts, Premise, remove_forbidden};
use crate::level::reason::{Halt, Reason};
use crate::level::store::DomainStore;
use crate::model::{ValueId, ValueSet, VarId};

pub type GicProver = dyn for<'a> Prover<Step<'a>> + Send;

/// A prover reads the fields, and gives what it proves to [`Step::witness`], [`Step::refute`] or
/// [`Step::settle_by`].
pub struct Step<'a> {
    pub store: &'a mut DomainStore,
    pub premises: &'a [Premise],
    pub toolkit: &'a mut Toolkit,
    pub doubted: Doubted,
    /// The ranged variables whose bounds may not be attained.
    pub doubted_bounds: Vec<VarId>,
    /// Whether the premises are known to have a solution.
    pub is_satisfiable: bool,
    /// Whether no step has been accepted yet.
    pub is_opening: bool,
    /// Whether some prover has removed what the premises rule out by propagation.
    pub is_propagated: bool,
    /// How many values were doubted at the first report.
    first_reported: Option<usize>,
}

impl<'a> Step<'a> {
    /// Doubts what the step may have broken, less what the solutions already found still prove.
    pub fn new(
        store: &'a mut DomainStore,
        premises: &'a [Premise],
        doubts: &Doubts,
        toolkit: &'a mut Toolkit,
    ) -> Self {
        let mut doubted = doubts.only.unwrap_or(store.present()).clone();
        toolkit.solutions.restrict(premises);
        toolkit.solutions.clear_proved(&mut doubted);

        let mut doubted_bounds = store.model.ranged().to_vec();
        if doubts.only.is_some() && !doubted_bounds.is_empty() {
            let changed = Bits::of(store.model.variables.len(), store.changed_variables());
            doubted_bounds.retain(|&var| changed.contains(var));
        }
        Step {
            doubted: Doubted::new(doubted),
            doubted_bounds,
            is_satisfiable: !toolkit.solutions.is_empty(),
            is_opening: doubts.from_scratch && !toolkit.has_inherited,
            is_propagated: false,
            first_reported: None,
            store,
            premises,
            toolkit,
        }
    }

    /// Whether any listed value is doubted, or even that there is a solution.
    pub fn needs_witnesses(&self) -> bool {
        !self.doubted.is_empty() || !self.is_satisfiable
    }

    /// The present values that no premise forbids. Some that are forbidden may still await their
    /// reason.
    pub fn allowed_values(&self) -> ValueSet {
        let mut allowed = self.store.present().clone();
        remove_forbidden(&mut allowed, self.premises);
        allowed
    }

    /// Removes the values that the choices forbid, each because of the oldest that does.
    pub fn remove_forbidden(&mut self) -> Result<(), Halt> {
        for premise in self.premises {
            for &value in premise.forbids.as_deref().unwrap_or_default() {
                if self.store.has(value) {
                    self.refute(value, Reason::of([premise.tag]))?;
                }
            }
        }
        Ok(())
    }

    /// Takes a solution of the rules and the premises, which proves each of its values.
    pub fn witness(&mut self, solution: Solution) {
        for value in self.store.model.values_in(&solution) {
            self.doubted.settle(value);
        }
        self.is_satisfiable = true;
        self.toolkit.solutions.add(solution);
    }

    /// Removes a value that is in no solution. It halts if that empties a domain.
    pub fn refute(&mut self, value: ValueId, reason: Reason) -> Result<(), Halt> {
        self.doubted.settle(value);
        self.store.remove(value, reason)
    }

    /// Takes a circuit of all the solutions under some of the premises, and keeps it for later
    /// steps. It settles this one, unless it lacks a posted rule.
    pub fn settle_by(&mut self, circuit: Circuit, under: &[Premise]) -> Result<(), Halt> {
        let circuit = Arc::new(circuit);
        if under.is_empty() {
            let toolkit = &self.toolkit;
            toolkit
                .problem
                .share_circuit(toolkit.constraints(), circuit.clone());
        }

        let circuits = &mut self.toolkit.circuits;
        circuits.keep(under, circuit);
        if circuits.fit(self.premises) {
            circuits.close(self.store, self.premises)?;
            self.doubted.settle_all();
            self.is_satisfiable = true;
        }
        Ok(())
    }

    /// Has the shared solver assume the premises and propagate them. It halts if they conflict.
    pub fn assume_premises(&mut self, cancel: &CancelToken) -> Result<(), Halt> {
        let shared = self.toolkit.solver(cancel)?;
        shared.assume(self.premises);
        expect_solution(shared.instance.solver.settle(cancel)?)
    }

    /// Has the shared solver look for any solution under its assumptions, and says whether it found
    /// one within the budget. The solver then stands on it.
    pub fn find_any_solution(&mut self, budget: Budget) -> Result<bool, Halt> {
        budget.cancel.announce("seeking a solution");
        let shared = self.toolkit.solver(budget.cancel)?;
        let outcome = shared.instance.solver.solve(&[], budget)?;
        if outcome == Outcome::Unknown {
            return Ok(false);
        }
        expect_solution(outcome)?;
        let solution = shared.solution();
        self.witness(solution);
        Ok(true)
    }

    /// Removes the doubted values that the shared solver rules out by propagating its assumptions.
    pub fn remove_propagated(&mut self, cancel: &CancelToken) -> Result<(), Halt> {
        let shared = self.toolkit.solver(cancel)?;
        expect_solution(shared.instance.solver.settle(cancel)?)?;
        let doubted = self.doubted.values().iter();
        let ruled_out: Vec<_> = doubted.filter(|&value| shared.is_false(value)).collect();
        for value in ruled_out {
            let lit = shared.lit(value);
            let premises = shared.instance.solver.core_of(lit).clone();
            self.doubted.settle(value);
            self.store.remove_unchecked(value, premises.into());
        }
        Ok(())
    }
}

impl Question for Step<'_> {
    type Halt = Halt;

    fn unsettled(&self) -> usize {
        let values = self.doubted.count().max(usize::from(!self.is_satisfiable));
        values + self.doubted_bounds.len()
    }

    /// Shows what is still unproved, and hurries the values of the variables on screen.
    fn report(&mut self, cancel: &CancelToken) {
        let Some(mut progress) = cancel.progress() else {
            return;
        };
        progress.total = *self.first_reported.get_or_insert(self.doubted.count());
        progress.done = progress.total - self.doubted.count();
        progress.activity = if self.is_satisfiable {
            "proving values"
        } else {
            "seeking a solution"
        };
        progress.values = Some((self.store.present().clone(), self.doubted.values().clone()));

        let model = &self.store.model;
        let on_screen = progress
            .focus
            .iter()
            .filter(|&&var| model.vars().contains(var));
        self.doubted
            .hurry(on_screen.flat_map(|&var| model.value_ids(var)));
    }
}

/// A search that must find a solution for the step to go on.
pub fn expect_solution(outcome: Outcome) -> Result<(), Halt> {
    match outcome {
        Outcome::Found => Ok(()),
        Outcome::Refuted(premises) => Err(Halt::Wipeout(premises.into())),
        Outcome::Unknown => Err(Halt::Stopped),
    }
}

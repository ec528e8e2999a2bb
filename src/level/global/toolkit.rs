//! What the provers of `gic` share from step to step: two solvers, and the witnesses found so far.

use std::cell::OnceCell;
use std::sync::Arc;

use super::circuits::Circuits;
use super::solutions::Solutions;
use super::solver::SharedSolver;
use crate::base::{CancelToken, Stopped};
use crate::engine::Problem;
use crate::engine::bitset::BitsetSearch;
use crate::model::{Constraint, Expr, Model};

pub struct Toolkit {
    pub model: Arc<Model>,
    pub problem: Problem,
    rules: Vec<Arc<Constraint>>,
    /// Built when it is first asked for, since lowering a large table is dear.
    solver: Option<SharedSolver>,
    /// Built when it is first asked for. `None` inside if the model does not suit it.
    bitset: OnceCell<Option<BitsetSearch>>,
    pub circuits: Circuits,
    pub solutions: Solutions,
    /// Searches by provers that do not use the learning solver, which counts its own.
    pub other_searches: u64,
}

impl Toolkit {
    pub fn new(problem: &Problem, rules: &[Arc<Constraint>]) -> Self {
        Toolkit {
            problem: problem.clone(),
            model: problem.model.clone(),
            rules: rules.to_vec(),
            solver: None,
            bitset: OnceCell::new(),
            circuits: Circuits::default(),
            solutions: Solutions::new(&problem.model),
            other_searches: 0,
        }
    }

    /// The learning solver. The first call lowers every rule into it.
    pub fn solver(&mut self, cancel: &CancelToken) -> Result<&mut SharedSolver, Stopped> {
        match &mut self.solver {
            Some(solver) => Ok(solver),
            unbuilt => Ok(unbuilt.insert(SharedSolver::new(&self.problem, &self.rules, cancel)?)),
        }
    }

    /// The model's rules that are in force. The premises are not among them.
    pub fn rules(&self) -> impl Iterator<Item = &Expr> {
        self.rules.iter().map(|rule| &rule.expr)
    }

    /// The same, with their names and scopes.
    pub fn constraints(&self) -> &[Arc<Constraint>] {
        &self.rules
    }

    pub fn searches(&self) -> u64 {
        self.solver.as_ref().map_or(0, SharedSolver::searches) + self.other_searches
    }

    pub fn suits_bitset_search(&self) -> bool {
        let build = || BitsetSearch::new(&self.model, self.rules());
        self.bitset.get_or_init(build).is_some()
    }

    /// `None` if the model does not suit it.
    pub fn bitset_search(&mut self) -> Option<&mut BitsetSearch> {
        if !self.suits_bitset_search() {
            return None;
        }
        self.bitset.get_mut()?.as_mut()
    }
}

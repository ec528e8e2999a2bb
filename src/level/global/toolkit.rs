//! What the provers of `gic` share from step to step: two solvers, and the witnesses found so far.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::circuits::Circuits;
use super::networks::Networks;
use super::solutions::Solutions;
use super::solver::SharedSolver;
use crate::base::{CancelToken, Stopped};
use crate::engine::Problem;
use crate::engine::bitset::Suitability;
use crate::model::{Constraint, Expr, Model, Solution};

pub struct Toolkit {
    pub model: Arc<Model>,
    pub problem: Problem,
    rules: Arc<[Arc<Constraint>]>,
    /// Built when it is first asked for, since lowering a large table is dear.
    solver: Option<SharedSolver>,
    pub networks: Networks,
    pub circuits: Circuits,
    pub solutions: Solutions,
    /// Whether it took over what was proved under fewer rules. Its first step is then no opening.
    pub has_inherited: bool,
    /// Searches by provers that do not use the learning solver, which counts its own.
    pub other_searches: u64,
}

impl Toolkit {
    pub fn new(problem: &Problem, rules: &[Arc<Constraint>]) -> Self {
        let rules = Arc::from(rules);
        Toolkit {
            problem: problem.clone(),
            model: problem.model.clone(),
            solver: None,
            networks: Networks::new(&problem.model, &rules),
            rules,
            circuits: Circuits::default(),
            solutions: Solutions::new(&problem.model),
            has_inherited: false,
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

    /// Takes over the witnesses and weights of another toolkit on the same variables, if this one's
    /// rules are that one's and more. Returns whether they are.
    pub fn inherit(&mut self, old: &Toolkit) -> bool {
        let Some(added) = added_rules(old, self) else {
            return false;
        };
        let model = &self.model;
        let keeps_added = |solution: &&Solution| {
            added
                .iter()
                .all(|rule| model.holds(rule, &|var| solution[var]))
        };
        let kept: Vec<_> = old
            .solutions
            .standing()
            .filter(keeps_added)
            .cloned()
            .collect();
        for solution in kept {
            self.solutions.add(solution);
        }
        self.networks.weights.clone_from(&old.networks.weights);
        self.has_inherited = true;
        true
    }

    pub fn searches(&self) -> u64 {
        self.solver.as_ref().map_or(0, SharedSolver::searches) + self.other_searches
    }
}

/// The rules that `new` has beyond those of `old`. `None` unless it has all of those, on the same
/// listed variables, and both models are small enough for bit-set search and so to compare.
fn added_rules<'a>(old: &Toolkit, new: &'a Toolkit) -> Option<Vec<&'a Expr>> {
    let (before, after) = (&old.model, &new.model);
    let is_same = |var| before.domain(var) == after.domain(var) && !after.domain(var).is_ranged();
    let are_good = [old, new].map(|own| own.networks.suitability()) == [Suitability::Good; 2];
    if !are_good || before.vars() != after.vars() || !after.vars().all(is_same) {
        return None;
    }

    let old_rules: FxHashSet<&Expr> = old.rules().collect();
    let new_rules: FxHashSet<&Expr> = new.rules().collect();
    let added: Vec<_> = new
        .rules()
        .filter(|rule| !old_rules.contains(rule))
        .collect();
    let can_judge = added.iter().all(|rule| after.is_exact(rule));
    (can_judge && old_rules.is_subset(&new_rules)).then_some(added)
}

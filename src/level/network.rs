//! Constraints as their author wrote them, and the links between their variables.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashMap;

use super::local::Relation;
use crate::base::{CancelToken, Stopped};
use crate::engine::Problem;
use crate::model::{Constraint, Model, VarId};

pub struct Hyperedge {
    pub constraint: Arc<Constraint>,
    /// The tag of the decision that posted it.
    pub tag: Option<usize>,
    relation: OnceLock<Relation>,
    tightness: OnceLock<f64>,
}

impl Hyperedge {
    pub fn new(constraint: &Arc<Constraint>, tag: Option<usize>) -> Arc<Hyperedge> {
        Arc::new(Hyperedge {
            constraint: constraint.clone(),
            tag,
            relation: OnceLock::new(),
            tightness: OnceLock::new(),
        })
    }

    #[inline]
    pub fn scope(&self) -> &[VarId] {
        &self.constraint.scope
    }

    #[inline]
    pub fn relation(&self, problem: &Problem) -> &Relation {
        self.relation
            .get_or_init(|| Relation::new(problem, &self.constraint))
    }
}

/// The variables and constraints that a [`Level`](crate::Level) draws its sub-instances from: the
/// model with its posted rules, or one sub-instance of an outer level.
///
/// A variable is its place in the model. A constraint is its place in this network.
pub struct Network {
    pub(crate) problem: Problem,
    pub(crate) rules: Vec<Arc<Hyperedge>>,
    variables: Vec<VarId>,
    rules_on: FxHashMap<VarId, Vec<usize>>,
}

impl Network {
    /// `variables` is sorted, and includes every scope.
    pub(crate) fn new(
        problem: &Problem,
        variables: Vec<VarId>,
        rules: Vec<Arc<Hyperedge>>,
    ) -> Self {
        let mut rules_on: FxHashMap<VarId, Vec<usize>> = FxHashMap::default();
        for (id, rule) in rules.iter().enumerate() {
            for &var in rule.scope().iter() {
                rules_on.entry(var).or_default().push(id);
            }
        }
        Network {
            problem: problem.clone(),
            rules,
            variables,
            rules_on,
        }
    }

    pub(crate) fn model(&self) -> &Model {
        &self.problem.model
    }

    /// The variables, in rising order.
    pub fn variables(&self) -> &[usize] {
        &self.variables
    }

    /// The constraints.
    pub fn constraints(&self) -> Range<usize> {
        0..self.rules.len()
    }

    /// A variable's name.
    pub fn variable_name(&self, variable: usize) -> &str {
        self.model().name(variable)
    }

    /// A constraint's name.
    pub fn constraint_name(&self, constraint: usize) -> &str {
        &self.rules[constraint].constraint.name
    }

    /// How many values a variable was declared with.
    pub fn domain_size(&self, variable: usize) -> u64 {
        self.model().domain(variable).size()
    }

    /// The variables of a constraint, in rising order.
    pub fn scope(&self, constraint: usize) -> &[usize] {
        self.rules[constraint].scope()
    }

    /// The share of a constraint's tuples that it forbids.
    pub fn tightness(&self, constraint: usize) -> f64 {
        self.measure_tightness(constraint, &CancelToken::unlimited())
            .unwrap_or_default()
    }

    pub(crate) fn measure_tightness(
        &self,
        constraint: usize,
        cancel: &CancelToken,
    ) -> Result<f64, Stopped> {
        let rule = &self.rules[constraint];
        if let Some(&known) = rule.tightness.get() {
            return Ok(known);
        }
        cancel.check()?;
        let measured =
            rule.relation(&self.problem)
                .tightness(&self.problem, &rule.constraint, cancel)?;
        Ok(*rule.tightness.get_or_init(|| measured))
    }

    /// The constraints on a variable.
    pub fn constraints_on(&self, variable: usize) -> &[usize] {
        self.rules_on.get(&variable).map_or(&[], Vec::as_slice)
    }

    /// The other variables that share a constraint with this one, in rising order.
    pub fn neighbours(&self, variable: usize) -> Vec<usize> {
        let mut linked = self.variables_of(self.constraints_on(variable), &[]);
        linked.retain(|&other| other != variable);
        linked
    }

    /// The constraints that lie wholly among these variables.
    pub fn constraints_among(&self, variables: &[usize]) -> Vec<usize> {
        let mut sorted = variables.to_vec();
        sorted.sort_unstable();
        sorted.dedup();
        let inside = |scope: &[VarId]| {
            scope.len() <= sorted.len() && scope.iter().all(|var| sorted.binary_search(var).is_ok())
        };
        let led_by = |&var: &VarId| {
            self.constraints_on(var)
                .iter()
                .copied()
                .filter(move |&id| self.scope(id)[0] == var)
        };
        sorted
            .iter()
            .flat_map(led_by)
            .filter(|&id| inside(self.scope(id)))
            .collect()
    }

    /// The variables of these constraints, and `others`, sorted and distinct.
    pub(crate) fn variables_of(&self, constraints: &[usize], others: &[VarId]) -> Vec<VarId> {
        let mut vars: Vec<_> = constraints
            .iter()
            .flat_map(|&id| self.scope(id))
            .chain(others)
            .copied()
            .collect();
        vars.sort_unstable();
        vars.dedup();
        vars
    }
}

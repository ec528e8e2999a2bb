//! The paper's function *search*, which it leaves open to any technique.

use std::sync::Arc;

use super::lexicographic::{self, Start};
use crate::base::Stopped;
use crate::level::hypergraph::Hyperedge;
use crate::level::local::check::Check;
use crate::level::local::context::Context;
use crate::level::local::small_search::Found;
use crate::level::local::sub_solver::SubSolver;
use crate::level::local::support::Verdict;
use crate::level::reason::{Halt, Reason};
use crate::level::store::DomainStore;
use crate::model::{ValueId, ValueSet, VarId};

/// Checks: the cancel token is looked at after a search of more than this many.
const POLL_CHECKS: u64 = 1000;

/// What shows that a value is viable in a sub-instance.
#[derive(Clone)]
pub enum Support {
    /// A solution, with a value for each listed variable in their order.
    Assignment(Arc<[ValueId]>),
    /// What an inner level or a path level leaves of the sub-instance's values.
    Subdomain(Arc<ValueSet>),
}

pub enum Method {
    Search(Search),
    Filter(Filter),
}

pub enum Search {
    Untried,
    /// The paper's own, in static orders.
    Lexicographic,
    /// For a sub-instance with a ranged variable, or one that proved too hard. The learning solver
    /// follows no order, so it has no MSA, but it keeps what it learns.
    Learning(Box<SubSolver>),
}

impl Method {
    /// Whether a search starts from the MSA.
    pub fn resumes(&self) -> bool {
        matches!(self, Method::Search(Search::Lexicographic))
    }

    pub fn search(
        &mut self,
        context: &mut Context,
        rules: &[Arc<Hyperedge>],
        vars: &[VarId],
        value: Option<ValueId>,
        msa: Option<&Support>,
    ) -> Result<Option<Support>, Stopped> {
        match self {
            Method::Filter(filter) => filter.search(context, value),
            Method::Search(search) => {
                let from = match msa {
                    Some(Support::Assignment(values)) => Some(&values[..]),
                    _ => None,
                };
                let found = search.next(context, rules, vars, Start { value, from })?;
                Ok(found.map(Support::Assignment))
            }
        }
    }

    /// Moves both bounds of a ranged variable to values that have a support.
    pub fn tighten(
        &mut self,
        context: &mut Context,
        rules: &[Arc<Hyperedge>],
        vars: &[VarId],
        var: VarId,
    ) -> Result<(), Halt> {
        match self {
            Method::Search(search) => {
                let solver = search.solver(context, rules, vars)?;
                solver.tighten(context, var, &Reason::default())
            }
            // Paths go through listed variables only.
            Method::Filter(_) => Ok(()),
        }
    }
}

impl Search {
    fn next(
        &mut self,
        context: &mut Context,
        rules: &[Arc<Hyperedge>],
        vars: &[VarId],
        start: Start,
    ) -> Result<Option<Arc<[ValueId]>>, Stopped> {
        if matches!(self, Search::Untried) && lexicographic::suits(context.model(), rules, vars) {
            *self = Search::Lexicographic;
        }
        if matches!(self, Search::Lexicographic) {
            let checks_before = context.counters.checks;
            let found = lexicographic::search(context, rules, vars, start);
            if context.counters.checks - checks_before > POLL_CHECKS {
                context.cancel.check()?;
            }
            match found {
                Found::Support(values) => return Ok(Some(values)),
                Found::Nothing => return Ok(None),
                Found::TooHard => {}
            }
        }

        let solver = self.solver(context, rules, vars)?;
        match solver.search(context, start.value, &Reason::default())? {
            Verdict::Supported(values) => Ok(Some(values)),
            Verdict::Refuted(_) => Ok(None),
        }
    }

    fn solver(
        &mut self,
        context: &Context,
        rules: &[Arc<Hyperedge>],
        vars: &[VarId],
    ) -> Result<&mut SubSolver, Stopped> {
        match self {
            Search::Learning(solver) => Ok(solver),
            _ => {
                *self = Search::Learning(Box::new(SubSolver::new(rules, vars, context)?));
                self.solver(context, rules, vars)
            }
        }
    }
}

/// A path level's own filter, in the place of a search. What it keeps supports all that it keeps.
pub struct Filter {
    check: Box<dyn Check>,
    last: Option<Filtered>,
}

struct Filtered {
    given: Arc<ValueSet>,
    kept: Arc<ValueSet>,
}

impl Filter {
    pub fn new(check: Box<dyn Check>) -> Filter {
        Filter { check, last: None }
    }

    fn search(
        &mut self,
        context: &mut Context,
        value: Option<ValueId>,
    ) -> Result<Option<Support>, Stopped> {
        let given = values_left(context.store, self.check.variables());
        let is_within = |small: &ValueSet, large| small.without(large).next().is_none();

        // Between what it was given and what it kept, it would keep the same again.
        let kept = match &self.last {
            Some(last) if is_within(&last.kept, &given) && is_within(&given, &last.given) => {
                last.kept.clone()
            }
            _ => {
                let kept = self.kept(context)?;
                self.last = Some(Filtered {
                    given: given.clone(),
                    kept: kept.clone(),
                });
                kept
            }
        };
        let is_kept = value.is_some_and(|value| kept.contains(value));
        Ok(is_kept.then_some(Support::Subdomain(kept)))
    }

    /// Nothing, if it empties a domain. The store is left as it was.
    fn kept(&mut self, context: &mut Context) -> Result<Arc<ValueSet>, Stopped> {
        let start = context.store.checkpoint();
        let kept = match self.revise_to_fixpoint(context) {
            Ok(()) => Ok(values_left(context.store, self.check.variables())),
            Err(Halt::Wipeout(_)) => Ok(values_left(context.store, &[])),
            Err(Halt::Stopped) => Err(Stopped),
        };
        context.store.roll_back(start);
        kept
    }

    fn revise_to_fixpoint(&mut self, context: &mut Context) -> Result<(), Halt> {
        loop {
            let before = context.store.checkpoint();
            self.check.revise(context)?;
            if self.check.is_idempotent() || context.store.checkpoint() == before {
                return Ok(());
            }
        }
    }
}

/// The present values of these variables.
pub fn values_left(store: &DomainStore, vars: &[VarId]) -> Arc<ValueSet> {
    let values = vars.iter().flat_map(|&var| store.values(var));
    Arc::new(ValueSet::of(store.model.value_count(), values))
}

//! One run of the generic algorithm, from the declared domains.

use std::sync::Arc;

use super::figures::local_consistency_enforcing;
use super::plan::{Ending, Plan};
use super::watcher::Watcher;
use crate::base::CancelToken;
use crate::engine::Problem;
use crate::level::consistency::Consistency;
use crate::level::domains::Domains;
use crate::level::hypergraph::{Hyperedge, Hypergraph};
use crate::level::local::context::{Context, Purpose};
use crate::level::local::enforcer::{apply_choices, posted};
use crate::level::premise::{Counters, Difference};
use crate::level::reason::Reason;
use crate::level::store::DomainStore;
use crate::model::Constraint;

pub struct Enforced {
    pub closure: Result<Domains, Ending>,
    pub counters: Counters,
}

/// A choice among one variable's values narrows its domain first. A posted rule is one more
/// constraint.
pub fn enforce(
    problem: &Problem,
    rules: &[Arc<Constraint>],
    level: &Consistency,
    decisions: &[Arc<Constraint>],
    watcher: Option<&mut dyn Watcher>,
    cancel: &CancelToken,
) -> Enforced {
    let model = &problem.model;
    let premises = Difference::between(model, &[], decisions).premises;
    let own = rules.iter().map(|rule| Hyperedge::new(rule, None));
    let added = posted(&premises).map(|premise| Hyperedge::new(&premise.rule, Some(premise.tag)));
    let graph = Hypergraph::new(problem, model.vars().collect(), own.chain(added).collect());

    let mut counters = Counters::default();
    let close = || {
        let mut store = DomainStore::new(model);
        let decided = apply_choices(&mut store, &premises)?;
        let mut plan = Plan::new(&Arc::new(graph), &level.layers, cancel)?;

        let mut context = Context {
            store: &mut store,
            problem,
            cancel,
            counters: &mut counters,
            decided,
            posted: Reason::default(),
            doubted: None,
            observer: None,
            purpose: Purpose::Narrowing,
        };
        local_consistency_enforcing(&mut plan, &mut context, watcher)?;
        Ok(store.domains())
    };
    let closure = close();
    Enforced { closure, counters }
}

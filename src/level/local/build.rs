//! Turns a level's layers into the checks of a closure.

use std::sync::Arc;

use super::check::Check;
use super::closure::Closure;
use super::forward::{ForwardCheck, Trigger};
use super::path::{BinaryNetwork, is_binary};
use super::scan;
use super::strong_path::StrongPathCheck;
use super::sub_instances::SubInstances;
use super::supports::{PostedBlame, SupportCheck};
use crate::base::{CancelToken, Stopped};
use crate::engine::Problem;
use crate::level::hypergraph::Hypergraph;
use crate::level::layer::{Enforcement, Family, Layer, PathLevel};
use crate::model::Expr;

/// A tightness that is rounded to just below a filter's still passes.
const TIGHTNESS_TOLERANCE: f64 = 1e-9;

type Checks = Vec<Box<dyn Check>>;

pub fn closure(
    graph: &Arc<Hypergraph>,
    layers: &[Layer],
    cancel: &CancelToken,
) -> Result<Closure, Stopped> {
    compress_large_tables(graph, layers, cancel)?;
    let mut checks = Checks::new();
    if !layers.iter().any(Layer::checks_every_constraint) {
        for rule in &graph.edges {
            let trigger = Trigger::at_every_level(rule);
            checks.push(Box::new(ForwardCheck::new(rule, trigger)));
        }
    }

    let mut kept_size = 0;
    for layer in layers {
        let graph = filtered(graph, layer, cancel)?;
        match &layer.enforcement {
            Enforcement::ForwardChecking => {
                for rule in &graph.edges {
                    checks.push(Box::new(ForwardCheck::new(rule, Trigger::AllButOneDecided)));
                }
            }
            Enforcement::Path(level) => add_path_checks(&graph, *level, &mut checks, cancel)?,
            Enforcement::SubInstances { definition, .. } => {
                let sub_instances = SubInstances {
                    graph,
                    definition: definition.clone(),
                    layer: layer.clone(),
                    build_inner: closure,
                };
                sub_instances.add_checks(&mut checks, &mut kept_size, cancel)?;
            }
        }
    }
    Ok(Closure::new(graph.model(), checks))
}

/// A relation is made when it is first needed, where that cannot be stopped. So what is slow is
/// done here.
pub fn compress_large_tables(
    graph: &Hypergraph,
    layers: &[Layer],
    cancel: &CancelToken,
) -> Result<(), Stopped> {
    // A table that is revised alone may be scanned, and then needs no relation.
    let takes_rules_singly = |layer: &Layer| match layer.enforcement {
        Enforcement::SubInstances { .. } => layer.is_plain(Family::Ac) || layer.inner().is_some(),
        _ => true,
    };
    let are_alone = graph.edges.len() == 1 || layers.iter().all(takes_rules_singly);

    for edge in &graph.edges {
        if are_alone && scan::suits(graph.model(), &edge.constraint) {
            continue;
        }
        let rule = &edge.constraint.expr;
        if let Expr::Table(vars, table) = rule
            && Problem::shares(table)
            && graph.model().is_tabulable(rule, vars)
        {
            graph.problem.diagram(vars, table, cancel)?;
        }
    }
    Ok(())
}

/// The graph less the constraints that a layer's filters drop.
pub fn filtered(
    graph: &Arc<Hypergraph>,
    layer: &Layer,
    cancel: &CancelToken,
) -> Result<Arc<Hypergraph>, Stopped> {
    let filters = &layer.filters;
    // Measuring may be slow, so it is done here, where it can be stopped, and then remembered.
    let needs_tightness = filters.least_tightness > 0.0 || layer.ranks_by_tightness;
    let least_tightness = filters.least_tightness - TIGHTNESS_TOLERANCE;

    let mut kept = Vec::new();
    for (id, edge) in graph.edges.iter_enumerated() {
        if edge.scope().len() > filters.most_arity {
            continue;
        }
        if !needs_tightness || graph.measure_tightness(id, cancel)? >= least_tightness {
            kept.push(edge.clone());
        }
    }
    if kept.len() == graph.edges.len() {
        return Ok(graph.clone());
    }
    let variables = graph.variables().to_vec();
    Ok(Arc::new(Hypergraph::new(&graph.problem, variables, kept)))
}

/// Only binary constraints make paths. The others are kept arc consistent.
pub fn add_path_checks(
    graph: &Hypergraph,
    level: PathLevel,
    checks: &mut Checks,
    cancel: &CancelToken,
) -> Result<(), Stopped> {
    let mut binary = Vec::new();
    for rule in &graph.edges {
        cancel.check()?;
        if is_binary(&graph.problem, rule) {
            binary.push(rule.clone());
        } else {
            checks.push(Box::new(SupportCheck::of_rule(rule, PostedBlame::Own)));
        }
    }

    let network = BinaryNetwork::new(&graph.problem, &binary);
    if level == PathLevel::Strong {
        checks.push(Box::new(StrongPathCheck::new(network, binary)));
        return Ok(());
    }
    for check in network.checks(level) {
        cancel.check()?;
        checks.push(Box::new(check));
    }
    Ok(())
}

//! One check for each sub-instance of a layer.
//!
//! A level such as `5-inverse` has more than memory holds. The first are kept, with the supports
//! that they find. One [`Overflow`] stands for all the rest, and makes each again whenever it is
//! revised.

use std::ops::ControlFlow;
use std::sync::Arc;

use super::check::{Check, announce};
use super::context::Context;
use super::observer::Waiting;
use super::probe::{BuildClosure, Probe};
use super::supports::{PostedBlame, SupportCheck};
use crate::base::{CancelToken, Stopped};
use crate::level::definitions::{Definition, SubInstance};
use crate::level::hypergraph::{Hyperedge, Hypergraph};
use crate::level::layer::{Family, Layer};
use crate::level::reason::Halt;
use crate::model::VarId;

/// Size: checks are kept until they add up to this. A value or a constraint in a check counts 1.
const MOST_KEPT_SIZE: usize = 3_000_000;
/// Size: a check, beside its values and constraints.
const CHECK_SIZE: usize = 16;
/// Size: a constraint in a probe, whose inner level has checks of its own.
const PROBED_RULE_SIZE: usize = 32;
/// Checks: how many are made between two looks at the cancel token.
const POLL_CHECKS: usize = 64;

#[derive(Clone)]
pub struct SubInstances {
    /// With the layer's filters on constraints applied.
    pub graph: Arc<Hypergraph>,
    pub definition: Arc<dyn Definition>,
    pub layer: Layer,
    pub build_inner: BuildClosure,
}

impl SubInstances {
    /// `kept_size` is that of the checks so far, of all layers.
    pub fn add_checks(
        &self,
        checks: &mut Vec<Box<dyn Check>>,
        kept_size: &mut usize,
        cancel: &CancelToken,
    ) -> Result<(), Stopped> {
        // Arc consistency has one check for each rule, which is no more than the model itself.
        let is_linear = self.layer.is_plain(Family::Ac);
        self.for_each_check(|number, check| {
            if *kept_size > MOST_KEPT_SIZE && !is_linear {
                checks.push(Box::new(Overflow {
                    sub_instances: self.clone(),
                    kept: number,
                }));
                return Ok(ControlFlow::Break(()));
            }
            *kept_size += self.size_of(&*check);
            checks.push(check);
            if number.is_multiple_of(POLL_CHECKS) {
                cancel.check()?;
            }
            Ok(ControlFlow::Continue(()))
        })
    }

    fn size_of(&self, check: &dyn Check) -> usize {
        let value_count = |&var: &VarId| self.graph.model().value_ids(var).len();
        let values: usize = check.variables().iter().map(value_count).sum();
        let rule_size = if self.layer.inner().is_some() {
            PROBED_RULE_SIZE
        } else {
            1
        };
        CHECK_SIZE + values + rule_size * check.rules().len()
    }

    /// Makes each check and hands it to `visit` with its number, until that breaks or fails.
    fn for_each_check<E>(
        &self,
        mut visit: impl FnMut(usize, Box<dyn Check>) -> Result<ControlFlow<()>, E>,
    ) -> Result<(), E> {
        let mut made = 0;
        let mut outcome = Ok(());
        let mut visit_sub_instance = |sub_instance| {
            let Some(check) = self.check_of(sub_instance) else {
                return ControlFlow::Continue(());
            };
            made += 1;
            match visit(made - 1, check) {
                Ok(flow) => flow,
                Err(error) => {
                    outcome = Err(error);
                    ControlFlow::Break(())
                }
            }
        };
        let _ = self
            .definition
            .for_each_sub_instance(&self.graph, &mut visit_sub_instance);
        outcome
    }

    /// `None` if it has no constraint, or the layer's filters drop it.
    fn check_of(&self, sub_instance: SubInstance) -> Option<Box<dyn Check>> {
        let SubInstances { graph, layer, .. } = self;
        let SubInstance { edges, mut targets } = sub_instance;
        let vars = graph.variables_of(&edges, &targets);
        if edges.is_empty() || is_too_large(graph, layer, &vars) {
            return None;
        }
        if layer.filters.only_checks {
            targets = Vec::new();
        }

        let rules = edges.iter().map(|&id| graph.edges[id].clone()).collect();
        if let Some(inner) = layer.inner() {
            let sub_graph = Hypergraph::new(&graph.problem, vars, rules);
            return Some(Box::new(Probe::new(
                sub_graph,
                targets,
                inner,
                self.build_inner,
            )));
        }
        let blame = if layer.is_plain(Family::Ac) {
            PostedBlame::Own
        } else {
            PostedBlame::All
        };
        Some(Box::new(SupportCheck::new(rules, vars, targets, blame)))
    }
}

/// Whether the layer's filter on size drops a sub-instance on these variables.
pub fn is_too_large(graph: &Hypergraph, layer: &Layer, vars: &[VarId]) -> bool {
    let most = layer.filters.most_size;
    let sizes = vars.iter().map(|&var| graph.domain_size(var));
    most < u64::MAX && sizes.fold(0, u64::saturating_add) > most
}

/// The checks of a layer that are not kept.
struct Overflow {
    sub_instances: SubInstances,
    /// How many come before them.
    kept: usize,
}

impl Check for Overflow {
    fn variables(&self) -> &[VarId] {
        self.sub_instances.graph.variables()
    }

    fn rules(&self) -> &[Arc<Hyperedge>] {
        &[]
    }

    fn is_idempotent(&self) -> bool {
        false
    }

    fn revise(&mut self, context: &mut Context) -> Result<(), Halt> {
        self.sub_instances.for_each_check(|number, mut check| {
            if number >= self.kept {
                context.cancel.check()?;
                context.cancel.report(number, 0);
                announce(&*check, context, None, &Waiting::default());
                check.revise(context)?;
                context.notify(|observer, _| observer.revised(&[], &Waiting::default()));
            }
            Ok(ControlFlow::Continue(()))
        })
    }
}

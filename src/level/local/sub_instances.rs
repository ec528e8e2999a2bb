//! One check for each sub-instance of a layer.
//!
//! A level such as `5-inverse` has more than memory holds. The first are kept, with the supports
//! that they find. One [`Overflow`] stands for all the rest, and makes each again whenever it is
//! revised.

use std::ops::ControlFlow;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::check::{Check, announce};
use super::context::Context;
use super::observer::Waiting;
use super::probe::{BuildClosure, Probe};
use super::supports::{PostedBlame, SupportCheck};
use crate::base::{CancelToken, Stopped};
use crate::level::definitions::{Definition, SubInstance};
use crate::level::hypergraph::{EdgeId, Hyperedge, Hypergraph};
use crate::level::layer::{Family, Layer};
use crate::level::reason::Halt;
use crate::model::VarId;

/// Size: checks are kept until they add up to this. A value or a constraint in a check counts 1.
const MOST_KEPT_SIZE: usize = 3_000_000;
/// Size: a check, beside its values and constraints.
const CHECK_SIZE: usize = 16;
/// Size: a constraint in a probe, whose inner level has checks of its own.
const PROBED_RULE_SIZE: usize = 32;
/// Sub-instances: how many are drawn between two looks at the cancel token.
const POLL_SUB_INSTANCES: usize = 64;

#[derive(Clone)]
pub struct SubInstances {
    /// With the layer's filters on constraints applied.
    pub graph: Arc<Hypergraph>,
    pub definition: Arc<dyn Definition>,
    pub layer: Layer,
    pub build_inner: BuildClosure,
}

/// A sub-instance that passes the layer's filters.
struct Drawn {
    edges: Vec<EdgeId>,
    vars: Vec<VarId>,
    targets: Vec<VarId>,
}

/// The neighbourhoods of a layer, which are its sub-instances with one target. Those that are the
/// same become one with all their targets, so that a support found for one serves the others, as in
/// the generic algorithm.
#[derive(Default)]
struct Neighbourhoods {
    distinct: Vec<Drawn>,
    by_edges: FxHashMap<Vec<EdgeId>, usize>,
}

impl Neighbourhoods {
    fn add(&mut self, drawn: Drawn) {
        match self.by_edges.get(&drawn.edges) {
            Some(&at) if self.distinct[at].vars == drawn.vars => {
                let targets = &mut self.distinct[at].targets;
                if !targets.contains(&drawn.targets[0]) {
                    targets.push(drawn.targets[0]);
                }
            }
            _ => {
                self.by_edges
                    .insert(drawn.edges.clone(), self.distinct.len());
                self.distinct.push(drawn);
            }
        }
    }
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
        let mut neighbourhoods = Neighbourhoods::default();
        let mut overflow = None;

        self.for_each_drawn::<Stopped>(cancel, |number, drawn| {
            if *kept_size > MOST_KEPT_SIZE && !is_linear {
                overflow = Some(Overflow {
                    sub_instances: self.clone(),
                    kept: number,
                });
                return Ok(ControlFlow::Break(()));
            }
            *kept_size += self.size_of(&drawn);
            if drawn.targets.len() == 1 && !is_linear {
                neighbourhoods.add(drawn);
            } else {
                checks.push(self.check_of(drawn));
            }
            Ok(ControlFlow::Continue(()))
        })?;

        for drawn in neighbourhoods.distinct {
            cancel.check()?;
            checks.push(self.check_of(drawn));
        }
        if let Some(overflow) = overflow {
            checks.push(Box::new(overflow));
        }
        Ok(())
    }

    fn size_of(&self, drawn: &Drawn) -> usize {
        let value_count = |&var: &VarId| self.graph.model().value_ids(var).len();
        let values: usize = drawn.vars.iter().map(value_count).sum();
        let rule_size = if self.layer.inner().is_some() {
            PROBED_RULE_SIZE
        } else {
            1
        };
        CHECK_SIZE + values + rule_size * drawn.edges.len()
    }

    /// Hands each sub-instance to `visit` with its number, until that breaks or fails. The filters may
    /// drop nearly all of a vast number, so those that they drop heed the token too.
    fn for_each_drawn<E: From<Stopped>>(
        &self,
        cancel: &CancelToken,
        mut visit: impl FnMut(usize, Drawn) -> Result<ControlFlow<()>, E>,
    ) -> Result<(), E> {
        let (mut seen, mut made) = (0_usize, 0);
        let mut take = |sub_instance| {
            if seen.is_multiple_of(POLL_SUB_INSTANCES) {
                cancel.check()?;
            }
            seen += 1;
            let Some(drawn) = self.filter(sub_instance) else {
                return Ok(ControlFlow::Continue(()));
            };
            made += 1;
            visit(made - 1, drawn)
        };

        let mut outcome = Ok(());
        let mut visit_sub_instance = |sub_instance| {
            take(sub_instance).unwrap_or_else(|error| {
                outcome = Err(error);
                ControlFlow::Break(())
            })
        };
        let _ = self
            .definition
            .for_each_sub_instance(&self.graph, &mut visit_sub_instance);
        outcome
    }

    /// `None` if it has no constraint, or the layer's filters drop it.
    fn filter(&self, sub_instance: SubInstance) -> Option<Drawn> {
        let SubInstances { graph, layer, .. } = self;
        let SubInstance { edges, mut targets } = sub_instance;
        let vars = graph.variables_of(&edges, &targets);
        if edges.is_empty() || is_too_large(graph, layer, &vars) {
            return None;
        }
        if layer.filters.only_checks {
            targets = Vec::new();
        }
        Some(Drawn {
            edges,
            vars,
            targets,
        })
    }

    fn check_of(&self, drawn: Drawn) -> Box<dyn Check> {
        let SubInstances { graph, layer, .. } = self;
        let Drawn {
            edges,
            vars,
            targets,
        } = drawn;

        let rules = edges.iter().map(|&id| graph.edges[id].clone()).collect();
        if let Some(inner) = layer.inner() {
            let sub_graph = Hypergraph::new(&graph.problem, vars, rules);
            return Box::new(Probe::new(sub_graph, targets, inner, self.build_inner));
        }
        let blame = if layer.is_plain(Family::Ac) {
            PostedBlame::Own
        } else {
            PostedBlame::All
        };
        Box::new(SupportCheck::new(rules, vars, targets, blame))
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
        self.sub_instances
            .for_each_drawn(context.cancel, |number, drawn| {
                if number >= self.kept {
                    context.cancel.check()?;
                    context.cancel.report(number, 0);
                    let mut check = self.sub_instances.check_of(drawn);
                    announce(&*check, context, None, &Waiting::default());
                    check.revise(context)?;
                    context.notify(|observer, _| observer.revised(&[], &Waiting::default()));
                }
                Ok(ControlFlow::Continue(()))
            })
    }
}

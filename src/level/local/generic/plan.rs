//! The paper's function *def*: the sub-instances of a level, and the pairs that must be viable.

use std::ops::ControlFlow;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::method::{Filter, Method, Search};
use crate::base::{CancelToken, IdVec, Stopped, id_type};
use crate::level::definitions::{self, Definition};
use crate::level::hypergraph::{EdgeId, Hyperedge, Hypergraph};
use crate::level::layer::{Enforcement, Layer, PathLevel};
use crate::level::local::build::{add_path_checks, compress_large_tables, filtered};
use crate::level::local::forward::Trigger;
use crate::level::local::path::is_binary;
use crate::level::local::sub_instances::is_too_large;
use crate::level::reason::Halt;
use crate::model::VarId;

/// Size: the lists of all sub-instances are held at once, up to this much. A value or a constraint
/// in a sub-instance counts 1, and takes some 60 bytes.
const MOST_SIZE: usize = 12_000_000;
/// Size: a sub-instance, beside its values and constraints.
const INSTANCE_SIZE: usize = 8;
/// Size: a constraint under an inner level, which has sub-instances of its own.
const NESTED_RULE_SIZE: usize = 32;
/// Size: this many bits of a sub-domain count 1.
const BITS_PER_SIZE: usize = 512;

id_type! {
    pub struct InstanceId;
}

/// Why a run has no closure to give.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// A domain is empty, or a sub-instance has no solution.
    Inconsistent,
    /// The lists would not fit in memory.
    TooLarge,
    Stopped,
}

impl From<Stopped> for Ending {
    fn from(_: Stopped) -> Self {
        Ending::Stopped
    }
}

impl From<Halt> for Ending {
    fn from(halt: Halt) -> Self {
        match halt {
            Halt::Stopped => Ending::Stopped,
            Halt::Wipeout(_) => Ending::Inconsistent,
        }
    }
}

/// What makes a value viable in a sub-instance.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Test {
    /// A solution has it (Definition 2).
    Solution,
    /// Taking it leaves the inner level of `A-B` a closure (Definition 6).
    InnerLevel,
    /// It passes `rpc`, `maxrpc` or `spc`, which the paper leaves out of its framework.
    Paths,
}

/// The paper's P′.
pub struct SubInstance {
    pub rules: Vec<Arc<Hyperedge>>,
    /// Sorted.
    pub vars: Vec<VarId>,
    pub test: Test,
}

/// The paper's (P′, V″).
#[derive(Clone)]
pub struct Pair {
    pub instance: InstanceId,
    pub targets: Arc<[VarId]>,
    /// It counts only once enough of its variables are decided, as under `fc`.
    pub(super) trigger: Option<Trigger>,
}

/// How the values of a sub-instance are tested.
pub enum Tester {
    Alone(Method),
    Nested(Box<Inner>),
}

/// The B of `A-B`, on one sub-instance of A.
pub struct Inner {
    graph: Arc<Hypergraph>,
    layers: Vec<Layer>,
    plan: Option<Plan>,
}

impl Inner {
    pub fn variables(&self) -> &[VarId] {
        self.graph.variables()
    }

    /// It is made when it is first needed.
    pub fn plan(&mut self, cancel: &CancelToken) -> Result<&mut Plan, Ending> {
        let plan = match self.plan.take() {
            Some(plan) => plan,
            None => Plan::new(&self.graph, &self.layers, cancel)?,
        };
        Ok(self.plan.insert(plan))
    }
}

#[derive(Default)]
pub struct Plan {
    pub instances: IdVec<InstanceId, SubInstance>,
    pub testers: IdVec<InstanceId, Tester>,
    pub pairs: Vec<Pair>,
    size: usize,
}

impl Plan {
    /// The pairs of `A+B` are those of A and then those of B.
    pub fn new(
        graph: &Arc<Hypergraph>,
        layers: &[Layer],
        cancel: &CancelToken,
    ) -> Result<Plan, Ending> {
        compress_large_tables(graph, layers, cancel)?;
        let mut plan = Plan::default();
        if !layers.iter().any(Layer::checks_every_constraint) {
            for rule in &graph.edges {
                plan.add_rule(rule, Some(Trigger::at_every_level(rule)));
            }
        }

        for layer in layers {
            let graph = filtered(graph, layer, cancel)?;
            match &layer.enforcement {
                Enforcement::SubInstances { definition, .. } => {
                    plan.add_definition(&graph, definition.as_ref(), layer, cancel)?;
                }
                Enforcement::Path(level) => plan.add_paths(&graph, *level, cancel)?,
                Enforcement::ForwardChecking => {
                    for rule in &graph.edges {
                        plan.add_rule(rule, Some(Trigger::AllButOneDecided));
                    }
                }
            }
        }
        Ok(plan)
    }

    fn add_instance(&mut self, instance: SubInstance, tester: Tester) -> InstanceId {
        self.testers.push(tester);
        self.instances.push_and_get_key(instance)
    }

    /// The pair that `ac` has for a rule.
    fn add_rule(&mut self, rule: &Arc<Hyperedge>, trigger: Option<Trigger>) {
        let instance = SubInstance {
            rules: vec![rule.clone()],
            vars: rule.scope().to_vec(),
            test: Test::Solution,
        };
        let instance = self.add_instance(instance, Tester::Alone(Method::Search(Search::Untried)));
        self.pairs.push(Pair {
            instance,
            targets: rule.scope().into(),
            trigger,
        });
    }

    fn add_definition(
        &mut self,
        graph: &Arc<Hypergraph>,
        definition: &dyn Definition,
        layer: &Layer,
        cancel: &CancelToken,
    ) -> Result<(), Ending> {
        let mut known = FxHashMap::default();
        let mut outcome = Ok(());
        let _ = definition.for_each_sub_instance(graph, &mut |drawn| {
            self.add_pair(graph, layer, drawn, &mut known);
            outcome = self.check_limits(cancel);
            match outcome {
                Ok(()) => ControlFlow::Continue(()),
                Err(_) => ControlFlow::Break(()),
            }
        });
        outcome
    }

    /// Pairs with the same sub-instance, as those of `nic` within a clique, share its lists. `known`
    /// has the layer's sub-instances so far, by their constraints.
    fn add_pair(
        &mut self,
        graph: &Hypergraph,
        layer: &Layer,
        drawn: definitions::SubInstance,
        known: &mut FxHashMap<Vec<EdgeId>, InstanceId>,
    ) {
        let definitions::SubInstance { edges, mut targets } = drawn;
        let vars = graph.variables_of(&edges, &targets);
        if edges.is_empty() || is_too_large(graph, layer, &vars) {
            return;
        }
        if layer.filters.only_checks {
            targets.clear();
        }

        let instance = match known.get(&edges) {
            Some(&same) if self.instances[same].vars == vars => same,
            _ => {
                let instance = self.add_drawn(graph, layer, &edges, vars);
                known.insert(edges, instance);
                instance
            }
        };
        self.size += 1 + layer.inner().map_or(0, |_| subdomain_size(graph, &targets));
        self.pairs.push(Pair {
            instance,
            targets: targets.into(),
            trigger: None,
        });
    }

    fn add_drawn(
        &mut self,
        graph: &Hypergraph,
        layer: &Layer,
        edges: &[EdgeId],
        vars: Vec<VarId>,
    ) -> InstanceId {
        let rules: Vec<_> = edges.iter().map(|&id| graph.edges[id].clone()).collect();
        self.size += INSTANCE_SIZE + value_count(graph, &vars) + rules.len();

        let (test, tester) = match layer.inner() {
            None => (
                Test::Solution,
                Tester::Alone(Method::Search(Search::Untried)),
            ),
            Some(layers) => {
                self.size += NESTED_RULE_SIZE * rules.len();
                let inner = Inner {
                    graph: Arc::new(Hypergraph::new(&graph.problem, vars.clone(), rules.clone())),
                    layers: layers.to_vec(),
                    plan: None,
                };
                (Test::InnerLevel, Tester::Nested(Box::new(inner)))
            }
        };
        self.add_instance(SubInstance { rules, vars, test }, tester)
    }

    /// Only binary constraints make paths. The others have the pairs of `ac`.
    fn add_paths(
        &mut self,
        graph: &Hypergraph,
        level: PathLevel,
        cancel: &CancelToken,
    ) -> Result<(), Ending> {
        let mut binary = Vec::new();
        for rule in &graph.edges {
            cancel.check()?;
            if is_binary(&graph.problem, rule) {
                binary.push(rule.clone());
            } else {
                self.add_rule(rule, None);
            }
        }
        if binary.is_empty() {
            return Ok(());
        }

        let binary = Hypergraph::new(&graph.problem, graph.variables().to_vec(), binary);
        let mut checks = Vec::new();
        add_path_checks(&binary, level, &mut checks, cancel)?;
        for check in checks {
            let mut vars = check.variables().to_vec();
            vars.sort_unstable();
            let rules = check.rules().to_vec();
            let targets: Arc<[VarId]> = match level {
                PathLevel::Strong => vars.as_slice().into(),
                _ => rules[0].scope().into(),
            };
            self.size += value_count(graph, &vars) + subdomain_size(graph, &targets);
            self.check_limits(cancel)?;

            let test = Test::Paths;
            let tester = Tester::Alone(Method::Filter(Filter::new(check)));
            let instance = self.add_instance(SubInstance { rules, vars, test }, tester);
            self.pairs.push(Pair {
                instance,
                targets,
                trigger: None,
            });
        }
        Ok(())
    }

    fn check_limits(&self, cancel: &CancelToken) -> Result<(), Ending> {
        if self.size > MOST_SIZE {
            return Err(Ending::TooLarge);
        }
        Ok(cancel.check()?)
    }
}

fn value_count(graph: &Hypergraph, vars: &[VarId]) -> usize {
    let counts = vars.iter().map(|&var| graph.model().value_ids(var).len());
    counts.sum()
}

/// That of a sub-domain for each value of the targets.
fn subdomain_size(graph: &Hypergraph, targets: &[VarId]) -> usize {
    value_count(graph, targets) * graph.model().value_count().div_ceil(BITS_PER_SIZE)
}

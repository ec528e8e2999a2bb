//! The one algorithm behind every local level: revise whatever a change may have broken.

use std::collections::VecDeque;
use std::ops::ControlFlow;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::path::{self, Link, StrongPath};
use super::probe::Probe;
use super::supported::Supported;
use super::{Context, Event};
use crate::base::{CancelToken, Stopped};
use crate::engine::Problem;
use crate::level::Halt;
use crate::level::definitions::SubInstance;
use crate::level::hypergraph::{Hyperedge, Hypergraph};
use crate::level::layer::{Enforcement, Layer, Path};
use crate::model::{Expr, Op, VarId};

/// Sub-instances are kept until their values and constraints add up to this. The rest are made
/// again, one at a time, whenever they are needed.
const KEPT: usize = 3_000_000;
const SHOWN_QUEUE: usize = 12;

enum Check {
    Supported(Supported),
    /// One rule, once all its variables are decided, or all but one if it `prunes`.
    Forward {
        rule: Supported,
        prunes: bool,
    },
    Probe(Box<Probe>),
    Link(Link),
    StrongPath(StrongPath),
    /// The sub-instances of a layer that are not kept.
    Overflow {
        network: Arc<Hypergraph>,
        layer: Layer,
        skipped: usize,
    },
}

pub struct Closure {
    checks: Vec<Check>,
    watchers: FxHashMap<VarId, Vec<u32>>,
    /// Cheap checks wait in the first, and the rest in the second.
    queues: [VecDeque<u32>; 2],
    queued: Vec<bool>,
}

/// The network less the constraints that a layer's filters drop.
fn filtered(
    network: &Arc<Hypergraph>,
    layer: &Layer,
    cancel: &CancelToken,
) -> Result<Arc<Hypergraph>, Stopped> {
    let mut rules = Vec::new();
    for id in network
        .edge_ids()
        .filter(|&id| network.scope(id).len() <= layer.arity)
    {
        // Measuring may be slow, so it is done here, where it can be stopped, and then remembered.
        let needs_tightness = layer.tightness > 0.0 || layer.ranks_by_tightness;
        if !needs_tightness || network.measure_tightness(id, cancel)? >= layer.tightness - 1e-9 {
            rules.push(network.edges[id].clone());
        }
    }
    let whole = rules.len() == network.edges.len();
    Ok(if whole {
        network.clone()
    } else {
        Arc::new(Hypergraph::new(
            &network.problem,
            network.variables().to_vec(),
            rules,
        ))
    })
}

/// Makes one check for each sub-instance of a layer, and hands it to `visit` with its number.
fn for_each_check<E>(
    network: &Arc<Hypergraph>,
    layer: &Layer,
    mut visit: impl FnMut(usize, Check) -> Result<ControlFlow<()>, E>,
) -> Result<(), E> {
    let Enforcement::Parts { level, inner } = &layer.enforcement else {
        return Ok(());
    };
    let mut number = 0;
    let mut outcome = Ok(());
    let _ = level.for_each_sub_instance(network, &mut |sub_instance| {
        let Some(check) = check_of(network, layer, inner.as_deref(), sub_instance) else {
            return ControlFlow::Continue(());
        };
        number += 1;
        visit(number - 1, check).unwrap_or_else(|error| {
            outcome = Err(error);
            ControlFlow::Break(())
        })
    });
    outcome
}

fn check_of(
    network: &Hypergraph,
    layer: &Layer,
    inner: Option<&[Layer]>,
    sub_instance: SubInstance,
) -> Option<Check> {
    let SubInstance { edges, mut targets } = sub_instance;
    let vars = network.variables_of(&edges, &targets);
    let size = || {
        vars.iter().fold(0u64, |size, &var| {
            size.saturating_add(network.domain_size(var))
        })
    };
    if edges.is_empty() || layer.size < u64::MAX && size() > layer.size {
        return None;
    }
    let rules = edges.iter().map(|&id| network.edges[id].clone()).collect();
    if layer.only_checks {
        targets = Vec::new();
    }
    Some(match inner {
        Some(inner) => {
            let graph = Hypergraph::new(&network.problem, vars, rules);
            Check::Probe(Box::new(Probe::new(graph, targets, inner)))
        }
        None => Check::Supported(Supported::new(rules, vars, targets, !layer.is_plain("ac"))),
    })
}

impl Check {
    fn variables(&self) -> &[VarId] {
        match self {
            Check::Supported(part) | Check::Forward { rule: part, .. } => &part.vars,
            Check::Probe(probe) => probe.network.variables(),
            Check::Link(link) => &link.vars,
            Check::StrongPath(strong) => &strong.vars,
            Check::Overflow { network, .. } => network.variables(),
        }
    }

    fn rules(&self) -> &[Arc<Hyperedge>] {
        match self {
            Check::Supported(part) | Check::Forward { rule: part, .. } => &part.rules,
            Check::Probe(probe) => &probe.network.edges.raw,
            Check::Link(link) => &link.rules,
            Check::StrongPath(strong) => &strong.rules,
            Check::Overflow { .. } => &[],
        }
    }

    fn is_cheap(&self) -> bool {
        matches!(
            self,
            Check::Supported(_) | Check::Forward { .. } | Check::Link(_)
        ) && self.rules().len() <= 1
    }

    /// Whether it only keeps one variable within an interval.
    fn is_bound(&self) -> bool {
        let [rule] = self.rules() else { return false };
        let is_simple = |side: &Expr| matches!(side, Expr::Var(_) | Expr::Const(_));
        self.variables().len() == 1
            && match &rule.constraint.expr {
                Expr::In(inner, ranges) => is_simple(inner) && ranges.len() == 1,
                Expr::Call(Op::Le | Op::Lt | Op::Eq, sides) => sides.iter().all(is_simple),
                _ => false,
            }
    }

    /// Whether its own removals can give it more to do.
    fn wakes_itself(&self) -> bool {
        matches!(self, Check::Link(_) | Check::Overflow { .. })
    }

    fn is_idle(&self, context: &Context) -> bool {
        let Check::Forward { rule, prunes } = self else {
            return false;
        };
        rule.vars
            .iter()
            .filter(|&&var| !context.is_decided(var))
            .nth(usize::from(*prunes))
            .is_some()
    }

    fn revise(&mut self, context: &mut Context) -> Result<(), Halt> {
        match self {
            Check::Supported(part) => part.revise(context),
            Check::Forward { rule, .. } => {
                let outer = context.posted.clone();
                for reason in rule.vars.iter().filter_map(|var| context.decided.get(var)) {
                    context.posted.unite(reason);
                }
                let outcome = rule.revise(context);
                context.posted = outer;
                outcome
            }
            Check::Probe(probe) => probe.revise(context),
            Check::Link(link) => link.revise(context),
            Check::StrongPath(strong) => strong.revise(context),
            Check::Overflow {
                network,
                layer,
                skipped,
            } => for_each_check(network, layer, |done, mut check| {
                if done < *skipped {
                    return Ok(ControlFlow::Continue(()));
                }
                context.cancel.check()?;
                context.cancel.report(done, 0);
                check.announce(context, 0, Vec::new());
                check.revise(context)?;
                Ok(ControlFlow::Continue(()))
            }),
        }
    }

    fn announce(&self, context: &mut Context, waiting: usize, queue: Vec<&[VarId]>) {
        if context.observer.is_some() && !self.rules().is_empty() {
            let rules = self
                .rules()
                .iter()
                .map(|rule| rule.constraint.clone())
                .collect();
            context.tell(Event::Revising {
                rules,
                variables: self.variables(),
                waiting,
                queue,
            });
        }
    }
}

impl Context<'_> {
    fn is_decided(&self, var: VarId) -> bool {
        let sides = self.store.sides(var);
        let is_point =
            || self.store.floor(sides.start).value == -self.store.floor(sides.start + 1).value;
        self.decided.contains_key(&var)
            || self.store.model.value_ids(var).len() == 1
            || !sides.is_empty() && is_point()
    }
}

impl Closure {
    pub fn new(
        network: &Arc<Hypergraph>,
        layers: &[Layer],
        cancel: &CancelToken,
    ) -> Result<Self, Stopped> {
        let alone = |rule: &Arc<Hyperedge>, widened| {
            Supported::new(
                vec![rule.clone()],
                rule.scope().to_vec(),
                rule.scope().to_vec(),
                widened,
            )
        };
        for rule in &network.edges {
            if let Expr::Table(vars, table) = &rule.constraint.expr
                && Problem::shares(table)
                && network.model().is_tabulable(&rule.constraint.expr, vars)
            {
                network.problem.diagram(vars, table, cancel)?;
            }
        }
        let (mut checks, mut weight) = (Vec::new(), 0);
        if !layers.iter().any(|layer| {
            ["ac", "fc", "rpc", "maxrpc", "spc"]
                .iter()
                .any(|word| layer.is_plain(word))
        }) {
            // A posted bound takes effect at every level, as a choice among listed values does.
            let prunes = |rule: &Hyperedge| rule.tag.is_some() && rule.scope().len() == 1;
            checks.extend(network.edges.iter().map(|rule| Check::Forward {
                rule: alone(rule, true),
                prunes: prunes(rule),
            }));
        }
        for layer in layers {
            let network = filtered(network, layer, cancel)?;
            match layer.enforcement {
                Enforcement::Forward => {
                    checks.extend(network.edges.iter().map(|rule| Check::Forward {
                        rule: alone(rule, true),
                        prunes: true,
                    }))
                }
                Enforcement::Path(kind) => {
                    let mut binary = Vec::new();
                    for rule in &network.edges {
                        cancel.check()?;
                        if path::is_binary(&network, rule) {
                            binary.push(rule.clone());
                        } else {
                            checks.push(Check::Supported(alone(rule, false)));
                        }
                    }
                    let links = path::links(&network.problem, &binary, kind, cancel)?;
                    match kind {
                        Path::Strong => {
                            checks.push(Check::StrongPath(StrongPath::new(links, binary)))
                        }
                        _ => checks.extend(links.into_iter().map(Check::Link)),
                    }
                }
                Enforcement::Parts { .. } => {
                    for_each_check(&network, layer, |skipped, check| {
                        if weight > KEPT {
                            checks.push(Check::Overflow {
                                network: network.clone(),
                                layer: layer.clone(),
                                skipped,
                            });
                            return Ok::<_, Stopped>(ControlFlow::Break(()));
                        }
                        let values: usize = check
                            .variables()
                            .iter()
                            .map(|&var| network.model().value_ids(var).len())
                            .sum();
                        weight += 16
                            + values
                            + check.rules().len()
                                * if let Check::Probe(_) = check { 32 } else { 1 };
                        checks.push(check);
                        if skipped % 64 == 0 {
                            cancel.check()?;
                        }
                        Ok(ControlFlow::Continue(()))
                    })?;
                }
            }
        }
        let mut watchers: FxHashMap<VarId, Vec<u32>> = FxHashMap::default();
        for (id, check) in checks.iter().enumerate() {
            for &var in check.variables().iter() {
                watchers.entry(var).or_default().push(id as u32);
            }
        }
        for &var in network.model().ranged() {
            let mut readers = watchers
                .get(&var)
                .into_iter()
                .flatten()
                .map(|&id| id as usize)
                .filter(|&id| !checks[id].is_bound());
            if let (Some(only), None) = (readers.next(), readers.next())
                && let Check::Supported(part) = &mut checks[only]
            {
                part.unread.push(var);
            }
        }
        Ok(Closure {
            queued: vec![false; checks.len()],
            checks,
            watchers,
            queues: Default::default(),
        })
    }

    fn wake(&mut self, vars: impl Iterator<Item = VarId>, except: Option<u32>) {
        let mut last = None;
        for var in vars.filter(|&var| last.replace(var) != Some(var)) {
            for &id in self.watchers.get(&var).into_iter().flatten() {
                if Some(id) != except && !std::mem::replace(&mut self.queued[id as usize], true) {
                    self.queues[usize::from(!self.checks[id as usize].is_cheap())].push_back(id);
                }
            }
        }
    }

    /// Runs the checks on the `changed` variables, or all of them, until nothing more is removed.
    pub fn run(&mut self, context: &mut Context, changed: Option<&[VarId]>) -> Result<(), Halt> {
        for id in self.queues.iter_mut().flat_map(|queue| queue.drain(..)) {
            self.queued[id as usize] = false;
        }
        match changed {
            Some(changed) => self.wake(changed.iter().copied(), None),
            None => {
                self.queued.fill(true);
                for (id, check) in (0..).zip(&self.checks) {
                    self.queues[usize::from(!check.is_cheap())].push_back(id);
                }
            }
        }
        let mut done = 0;
        while let Some(id) = self.queues.iter_mut().find_map(VecDeque::pop_front) {
            self.queued[id as usize] = false;
            let check = &self.checks[id as usize];
            let waiting = self.queues[0].len() + self.queues[1].len();
            if check.is_idle(context) {
                continue;
            }
            done += 1;
            context.cancel.check()?;
            if done % 256 == 0 || !check.is_cheap() && done % 8 == 1 || context.observer.is_some() {
                context.cancel.report(done, done + waiting);
            }
            if context.observer.is_some() {
                let next = self
                    .queues
                    .iter()
                    .flatten()
                    .map(|&id| &self.checks[id as usize])
                    .filter(|check| !check.is_idle(context));
                let queue = next.take(SHOWN_QUEUE).map(Check::variables).collect();
                check.announce(context, waiting, queue);
            }
            let mark = context.store.mark();
            let except = (!check.wakes_itself()).then_some(id);
            self.checks[id as usize].revise(context)?;
            self.wake(context.store.changed_since(mark), except);
        }
        Ok(())
    }
}

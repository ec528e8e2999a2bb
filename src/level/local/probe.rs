//! `A-B`: a value stays unless taking it, and enforcing B on a sub-instance of A, empties a domain.
//!
//! With A the whole model and B arc consistency, this is the singleton arc consistency of Debruyne
//! and Bessière, "Some practicable filtering techniques for the constraint satisfaction problem",
//! 1997.

use std::sync::Arc;

use super::check::Check;
use super::closure::{Closure, Start};
use super::context::{Context, Purpose};
use super::observer::{RemovalCause, SupportSource};
use crate::base::{CancelToken, Stopped};
use crate::level::hypergraph::{Hyperedge, Hypergraph};
use crate::level::layer::Layer;
use crate::level::reason::{Halt, Reason};
use crate::level::side::Side;
use crate::level::store::{Bound, DomainStore};
use crate::model::{ValueId, ValueSet, VarId};

/// Makes the closure of some layers on a graph. A probe is handed the function that made the probe.
pub type BuildClosure = fn(&Arc<Hypergraph>, &[Layer], &CancelToken) -> Result<Closure, Stopped>;

pub struct Probe {
    graph: Arc<Hypergraph>,
    targets: Vec<VarId>,
    inner_layers: Vec<Layer>,
    build: BuildClosure,
    /// Built when it is first revised.
    inner: Option<Closure>,
}

/// Something that a target lost while a probe ran.
enum Loss {
    Value(ValueId, Reason),
    Bound(Side, Bound),
}

impl Check for Probe {
    fn variables(&self) -> &[VarId] {
        self.graph.variables()
    }

    fn rules(&self) -> &[Arc<Hyperedge>] {
        &self.graph.edges.raw
    }

    /// The inner level may narrow any variable of the sub-instance. That is undone, except on the
    /// targets.
    fn revise(&mut self, context: &mut Context) -> Result<(), Halt> {
        let checkpoint = context.store.checkpoint();
        let before = context.store.present().clone();
        let outcome = self.probe_targets(context);
        let losses = self.losses(context.store, &before);
        context.store.roll_back(checkpoint);

        // Any posted rule may be why the sub-instance is this large.
        if let Err(Halt::Wipeout(mut reason)) = outcome {
            reason.unite(&context.posted);
            return Err(Halt::Wipeout(reason));
        }
        for loss in losses {
            match loss {
                Loss::Value(value, mut reason) => {
                    reason.unite(&context.posted);
                    context.store.remove_unchecked(value, reason);
                }
                Loss::Bound(side, mut bound) => {
                    bound.reason.unite(&context.posted);
                    context.store.raise(side, bound)?;
                }
            }
        }
        outcome
    }
}

impl Probe {
    pub fn new(
        graph: Hypergraph,
        targets: Vec<VarId>,
        inner: &[Layer],
        build: BuildClosure,
    ) -> Self {
        Probe {
            graph: Arc::new(graph),
            targets,
            inner_layers: inner.to_vec(),
            build,
            inner: None,
        }
    }

    /// The targets' values that have gone since `before`, and then all their bounds.
    fn losses(&self, store: &DomainStore, before: &ValueSet) -> Vec<Loss> {
        let mut losses = Vec::new();
        for &var in &self.targets {
            for value in before.within(store.model.value_ids(var)) {
                if !store.has(value) {
                    losses.push(Loss::Value(value, store.reason(value).clone()));
                }
            }
        }
        for &var in &self.targets {
            for side in store.sides(var) {
                losses.push(Loss::Bound(side, store.bound(side).clone()));
            }
        }
        losses
    }

    /// Goes round the targets, until a whole turn has removed nothing.
    fn probe_targets(&mut self, context: &mut Context) -> Result<(), Halt> {
        let inner = match &mut self.inner {
            Some(inner) => inner,
            unbuilt => unbuilt.insert((self.build)(
                &self.graph,
                &self.inner_layers,
                context.cancel,
            )?),
        };
        narrow(inner, context, Start::AllChecks)?;

        let mut done_since_removal = 0;
        for &var in self.targets.iter().cycle() {
            if done_since_removal == self.targets.len() {
                break;
            }
            context
                .cancel
                .report(done_since_removal, self.targets.len());
            for value in context.doubted_values(var) {
                if !context.store.has(value) {
                    continue;
                }
                if let Some(reason) = refute(inner, context, value)? {
                    context.remove(value, reason, RemovalCause::FailedProbe)?;
                    narrow(inner, context, Start::ChecksOn(&[var]))?;
                    done_since_removal = 0;
                } else {
                    context.note_support(value, &[], SupportSource::Probe);
                }
            }
            done_since_removal += 1;
        }
        Ok(())
    }
}

/// Runs the inner level on every value, with no observer and no reports.
fn run_unobserved(
    inner: &mut Closure,
    context: &mut Context,
    start: Start,
    purpose: Purpose,
) -> Result<(), Halt> {
    let mut unobserved = Context {
        store: context.store,
        problem: context.problem,
        cancel: &context.cancel.unwatched(),
        counters: context.counters,
        decided: std::mem::take(&mut context.decided),
        posted: context.posted.clone(),
        doubted: None,
        observer: None,
        purpose,
    };
    let outcome = inner.run(&mut unobserved, start);
    context.decided = unobserved.decided;
    outcome
}

/// Enforces the inner level with no value taken, and tells an observer what that removes.
fn narrow(inner: &mut Closure, context: &mut Context, start: Start) -> Result<(), Halt> {
    if !context.is_observed() {
        return run_unobserved(inner, context, start, Purpose::Narrowing);
    }
    let mut lost = context.store.present().clone();
    let outcome = run_unobserved(inner, context, start, Purpose::Narrowing);
    lost.subtract(context.store.present());
    for value in lost.iter() {
        let why = RemovalCause::InnerLevel;
        context.notify(|observer, store| observer.removed(store, value, why));
    }
    outcome
}

/// Takes a value, enforces the inner level, and undoes both. It gives the reason if that fails.
fn refute(
    inner: &mut Closure,
    context: &mut Context,
    value: ValueId,
) -> Result<Option<Reason>, Stopped> {
    context.counters.searches += 1;
    context.cancel.check()?;

    // Taking the value is what is on trial, so no decision is blamed for it.
    let var = context.model().owner(value);
    let checkpoint = context.store.checkpoint();
    for other in context.model().value_ids(var) {
        if other != value && context.store.has(other) {
            context.store.remove_unchecked(other, Reason::default());
        }
    }
    let decided_by = context.decided.insert(var, Reason::default());

    let outcome = run_unobserved(inner, context, Start::ChecksOn(&[var]), Purpose::Probing);

    match decided_by {
        Some(decisions) => context.decided.insert(var, decisions),
        None => context.decided.remove(&var),
    };
    context.store.roll_back(checkpoint);
    match outcome {
        Ok(()) => Ok(None),
        Err(Halt::Wipeout(reason)) => Ok(Some(reason)),
        Err(Halt::Stopped) => Err(Stopped),
    }
}

//! `A-B`: a value stays unless taking it, and enforcing B on the sub-instance, empties a domain.

use std::sync::Arc;

use super::closure::Closure;
use super::{Context, Event};
use crate::level::Halt;
use crate::level::hypergraph::Hypergraph;
use crate::level::layer::Layer;
use crate::level::reason::Reason;
use crate::model::{ValueId, VarId};

pub struct Probe {
    pub network: Arc<Hypergraph>,
    targets: Vec<VarId>,
    layers: Vec<Layer>,
    inner: Option<Closure>,
}

/// Runs the inner level quietly, and on every value.
fn enforce(
    inner: &mut Closure,
    context: &mut Context,
    changed: Option<&[VarId]>,
    is_trying: bool,
) -> Result<(), Halt> {
    let cancel = context.cancel.unwatched();
    let only = context.only.take();
    let observer = context.observer.take();
    let mut quiet = Context {
        store: context.store,
        problem: context.problem,
        cancel: &cancel,
        counters: context.counters,
        decided: std::mem::take(&mut context.decided),
        posted: context.posted.clone(),
        only: None,
        observer: None,
        is_trying,
    };
    let outcome = inner.run(&mut quiet, changed);
    context.decided = quiet.decided;
    context.only = only;
    context.observer = observer;
    outcome
}

/// Enforces the inner level with no value taken, and tells a watcher what that removes.
fn narrow(
    inner: &mut Closure,
    context: &mut Context,
    changed: Option<&[VarId]>,
) -> Result<(), Halt> {
    let before = context
        .observer
        .is_some()
        .then(|| context.store.present().clone());
    let outcome = enforce(inner, context, changed, false);
    let lost: Vec<_> = before
        .iter()
        .flat_map(|before| before.without(context.store.present()))
        .collect();
    for value in lost {
        context.tell(Event::Removed {
            value,
            why: "the inner level removes it by itself",
        });
    }
    outcome
}

/// The reason why taking a value fails, if it does.
fn try_value(
    inner: &mut Closure,
    context: &mut Context,
    value: ValueId,
) -> Result<Option<Reason>, Halt> {
    let var = context.store.model.owner(value);
    let mark = context.store.mark();
    let rivals: Vec<_> = context
        .store
        .values(var)
        .filter(|&other| other != value)
        .collect();
    for rival in rivals {
        context.store.strike(rival, Reason::default());
    }
    let before = context.decided.insert(var, Reason::default());
    context.counters.searches += 1;
    let outcome = context
        .cancel
        .check()
        .map_err(Halt::from)
        .and_then(|()| enforce(inner, context, Some(&[var]), true));
    context.decided.remove(&var);
    context.decided.extend(before.map(|reason| (var, reason)));
    context.store.roll_back(mark);
    match outcome {
        Ok(()) => Ok(None),
        Err(Halt::Wipeout(reason)) => Ok(Some(reason)),
        Err(stopped) => Err(stopped),
    }
}

impl Probe {
    pub fn new(network: Hypergraph, targets: Vec<VarId>, layers: &[Layer]) -> Self {
        Probe {
            network: Arc::new(network),
            targets,
            layers: layers.to_vec(),
            inner: None,
        }
    }

    /// The inner level may narrow any variable of the sub-instance. That is undone, except on the targets.
    pub fn revise(&mut self, context: &mut Context) -> Result<(), Halt> {
        let mark = context.store.mark();
        let before = context.store.present().clone();
        let outcome = self.close(context);
        let store = &mut *context.store;
        let model = &context.problem.model;
        let lost = self
            .targets
            .iter()
            .flat_map(|&var| before.within(model.value_ids(var)))
            .filter(|&value| !store.has(value));
        let lost: Vec<_> = lost
            .map(|value| (value, store.reason(value).clone()))
            .collect();
        let floors: Vec<_> = self
            .targets
            .iter()
            .flat_map(|&var| store.sides(var))
            .map(|side| (side, store.floor(side).clone()))
            .collect();
        store.roll_back(mark);
        let widened = |mut reason: Reason| {
            reason.unite(&context.posted);
            reason
        };
        if let Err(Halt::Wipeout(reason)) = outcome {
            return Err(Halt::Wipeout(widened(reason)));
        }
        for (value, reason) in lost {
            store.strike(value, widened(reason));
        }
        for (side, mut floor) in floors {
            floor.reason = widened(floor.reason);
            store.raise(side, floor)?;
        }
        outcome
    }

    fn close(&mut self, context: &mut Context) -> Result<(), Halt> {
        let inner = match &mut self.inner {
            Some(inner) => inner,
            empty => empty.insert(Closure::new(&self.network, &self.layers, context.cancel)?),
        };
        narrow(inner, context, None)?;
        // Round the targets, until a whole turn has removed nothing.
        let mut quiet = 0;
        for &var in self.targets.iter().cycle() {
            if quiet == self.targets.len() {
                break;
            }
            context.cancel.report(quiet, self.targets.len());
            for value in context.suspects(var) {
                if !context.store.has(value) {
                    continue;
                }
                let Some(reason) = try_value(inner, context, value)? else {
                    context.tell(Event::Supported {
                        value,
                        support: &[],
                        how: "taking it empties no domain",
                    });
                    continue;
                };
                context.remove(value, reason, "taking it empties a domain")?;
                narrow(inner, context, Some(&[var]))?;
                quiet = 0;
            }
            quiet += 1;
        }
        Ok(())
    }
}

//! Revising arcs: one at a time for forward checking, or from a queue as AC-3 does.
//!
//! Source: Mackworth, "Consistency in Networks of Relations" (1977).

use std::collections::{BTreeSet, VecDeque};

use super::store::{Cause, ConflictSet, Store};
use crate::base::Stopped;
use crate::classroom::grain::Grain;
use crate::classroom::listing::Line;
use crate::classroom::network::{DirectedArc, Network};
use crate::classroom::step::Step;
use crate::classroom::tracer::Tracer;
use crate::model::{Model, PerVar, ValueId, ValueSet, VarId};

pub const TAKE: Line = Line("  while there is an arc y → z in it:");
pub const REVISE_ARC: Line = Line("    take it out, and revise(y → z)");
pub const REQUEUE: Line = Line("    if y shrank: add other arcs to y");
pub const REVISE: Line = Line("revise(y → z):");
pub const CHECK: Line = Line("  for each b of y: seek support in z");
pub const REMOVE: Line = Line("    if it has none, remove b");

/// The variable that has no value left.
pub struct Wipeout(pub VarId);

/// Why an arc is in the queue.
#[derive(Clone)]
pub enum Queued {
    AtStart,
    Assigned(ValueId),
    /// These values, which may have been supports, have gone.
    Lost(Vec<ValueId>),
    /// Values of this variable have come back.
    Restored(VarId),
}

pub struct Propagation<'a> {
    pub network: &'a Network,
    pub model: &'a Model,
    pub tracer: &'a mut Tracer,
    pub store: Store<'a>,
    /// Oldest first.
    pub assigned: Vec<ValueId>,
    pub is_assigned: PerVar<bool>,
    pub(super) queue: VecDeque<(DirectedArc, Queued)>,
    queued: BTreeSet<DirectedArc>,
}

impl<'a> Propagation<'a> {
    pub fn new(network: &'a Network, tracer: &'a mut Tracer) -> Self {
        Propagation {
            network,
            model: network.model(),
            tracer,
            store: Store::new(network),
            assigned: Vec::new(),
            is_assigned: network.owners(&[]),
            queue: VecDeque::new(),
            queued: BTreeSet::new(),
        }
    }

    pub fn assign(&mut self, value: ValueId) {
        self.assigned.push(value);
        self.is_assigned[self.model.owner(value)] = true;
        self.store.remove_rivals(value);
    }

    /// The values are the caller's to put back.
    pub fn unassign(&mut self, position: usize) -> ValueId {
        let value = self.assigned.remove(position);
        self.is_assigned[self.model.owner(value)] = false;
        value
    }

    /// Emits a step, with the values and assignments as they stand.
    pub fn emit(&mut self, grain: Grain, step: impl FnOnce(&Self) -> Step) -> Result<(), Stopped> {
        if self.tracer.wants(grain) {
            self.tracer.domains.present = self.store.present().clone();
        }
        self.tracer.emit_at(grain, || Step {
            assigned: self.assigned.clone(),
            ..step(self)
        })
    }

    /// Whether the arc was not waiting already.
    fn enqueue(&mut self, arc: DirectedArc, why: Queued) -> bool {
        let is_new = self.queued.insert(arc);
        if is_new {
            self.queue.push_back((arc, why));
        }
        is_new
    }

    pub fn queue_all(&mut self) {
        for arc in self.network.arcs() {
            self.enqueue(arc, Queued::AtStart);
        }
    }

    /// The arcs from its unassigned neighbours. The others agree with it already.
    pub fn queue_after_assigning(&mut self, value: ValueId) {
        for arc in self.network.arcs_into(self.model.owner(value)) {
            if !self.is_assigned[arc.var] {
                self.enqueue(arc, Queued::Assigned(value));
            }
        }
    }

    pub fn queue_after_losing(&mut self, value: ValueId) {
        for arc in self.network.arcs_into(self.model.owner(value)) {
            self.enqueue(arc, Queued::Lost(vec![value]));
        }
    }

    pub fn queue_after_restoring(&mut self, value: ValueId) {
        let var = self.model.owner(value);
        for arc in self.network.arcs_from(var) {
            self.enqueue(arc, Queued::Restored(var));
        }
    }

    pub fn clear_queue(&mut self) {
        self.queue.clear();
        self.queued.clear();
    }

    /// AC-3. After a wipeout, the queue holds all that is left to do.
    pub fn work_off_queue(&mut self) -> Result<Option<Wipeout>, Stopped> {
        while let Some((arc, why)) = self.queue.pop_front() {
            self.queued.remove(&arc);
            self.emit(Grain::Check, |this| this.taking(arc, &why))?;

            let lost = self.revise(arc)?;
            let mut requeued = Vec::new();
            if !lost.is_empty() {
                // A value with no support on this link gave none on it either.
                for next in self.network.arcs_into(arc.var) {
                    if next.link != arc.link && self.enqueue(next, Queued::Lost(lost.clone())) {
                        requeued.push(next);
                    }
                }
            }

            let line = if lost.is_empty() { REVISE_ARC } else { REQUEUE };
            self.emit(Grain::Revision, |this| {
                this.with_queue(this.revised(arc, &lost, &requeued).at(line))
            })?;
            if self.store.is_empty(arc.var) {
                return Ok(Some(Wipeout(arc.var)));
            }
        }
        Ok(None)
    }

    /// Revises each arc that the assignment leaves with one unassigned variable.
    pub fn check_forward(&mut self, var: VarId, line: Line) -> Result<Option<Wipeout>, Stopped> {
        for arc in self.network.arcs_into(var) {
            if self.is_assigned[arc.var] || !self.network.is_settled(arc, &self.is_assigned) {
                continue;
            }

            let lost = self.revise(arc)?;
            self.emit(Grain::Revision, |this| {
                this.revised(arc, &lost, &[]).at(line)
            })?;
            if self.store.is_empty(arc.var) {
                return Ok(Some(Wipeout(arc.var)));
            }
        }
        Ok(None)
    }

    /// Removes the values that have no support on the arc, and returns them.
    fn revise(&mut self, arc: DirectedArc) -> Result<Vec<ValueId>, Stopped> {
        // Supports are values of the other variables, which a revision leaves as they are.
        let present = self.store.present().clone();

        let mut lost = Vec::new();
        for value in self.store.values(arc.var) {
            if self.has_support(arc, value, &present)? {
                continue;
            }

            let explanation = self.explain_loss(arc, value);
            self.store.remove(value, Cause::Arc(arc), explanation);
            lost.push(value);
            self.emit(Grain::Check, |this| this.removal(arc, value))?;
        }
        Ok(lost)
    }

    fn has_support(
        &mut self,
        arc: DirectedArc,
        value: ValueId,
        present: &ValueSet,
    ) -> Result<bool, Stopped> {
        let network = self.network;
        let cancel = self.tracer.cancel.clone();

        let support =
            network.seek_support(arc, value, present, &cancel, &mut |others, holds| {
                self.tracer.counters.checks += 1;
                self.emit(Grain::Check, |this| this.checked(arc, value, others, holds))
            })?;
        Ok(support.is_some())
    }

    /// A value goes for the reasons that its supports went for. On a wider link, any value of the
    /// other variables may have been part of one.
    fn explain_loss(&self, arc: DirectedArc, value: ValueId) -> ConflictSet {
        let is_binary = self.network.link(arc.link).scope.len() == 2;
        let mut conflict = ConflictSet::new();

        for var in self.network.others(arc) {
            let supports = self.model.value_ids(var).filter(|&other| {
                !self.store.present().contains(other)
                    && (!is_binary || self.network.allows(arc.link, value, &[other]))
            });
            conflict.extend(self.store.explain(supports));
        }
        conflict
    }

    /// The assignments that together leave the variable no value.
    pub fn explain_wipeout(&self, var: VarId) -> ConflictSet {
        self.store.explain(self.model.value_ids(var))
    }
}

//! The domains at one node of a search by hand, and the arcs that are still to revise there.

use std::collections::{BTreeSet, VecDeque};
use std::sync::Arc;

use crate::base::{CancelToken, Stopped};
use crate::classroom::network::{DirectedArc, LinkId, Network};
use crate::classroom::step::Step;
use crate::level::{DomainStore, Domains};
use crate::model::{PerVar, ValueId, ValueSet, VarId};

/// An arc that is still to revise.
#[derive(Clone)]
pub struct Pending {
    pub arc: DirectedArc,
    /// The values of one variable whose loss brought it back. Empty if it has not been revised yet.
    pub lost: Vec<ValueId>,
}

/// What revising one arc did.
#[derive(Clone)]
pub struct Revision {
    pub arc: DirectedArc,
    pub removed: Vec<ValueId>,
    /// The arcs that are to do again because of it.
    pub returned: Vec<DirectedArc>,
}

/// Why no solution is left at a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Failure {
    /// Propagation has removed the variable's last value.
    Emptied(VarId),
    /// Search has tried the variable's last value.
    Exhausted(VarId),
    /// The assignments break this link.
    Clash(LinkId),
    /// A rule that the network leaves out cannot be kept.
    OtherRule,
}

/// Every arc that is not in the queue is consistent, unless there is a failure.
#[derive(Clone)]
pub struct Position {
    pub present: ValueSet,
    /// Oldest first.
    pub assigned: Vec<ValueId>,
    pub failure: Option<Failure>,
    queue: VecDeque<Pending>,
    queued: BTreeSet<DirectedArc>,
}

impl Position {
    pub fn start(network: &Network) -> Position {
        let unrevised = |arc| Pending {
            arc,
            lost: Vec::new(),
        };
        let failure = match network.has_false_rule() {
            true => Some(Failure::OtherRule),
            false => network.emptied(network.start()).map(Failure::Emptied),
        };
        Position {
            present: network.start().clone(),
            assigned: Vec::new(),
            failure,
            queue: network.arcs().map(unrevised).collect(),
            queued: network.arcs().collect(),
        }
    }

    /// Somewhere in another algorithm's run, where every arc counts as still to do.
    pub fn within(network: &Network, present: &ValueSet, assigned: &[ValueId]) -> Position {
        let model = network.model();
        let mut position = Position::start(network);
        position.present.intersect(present);
        for &value in assigned {
            for own in model.value_ids(model.owner(value)) {
                position.present.set(own, own == value);
            }
        }
        position.assigned = assigned.to_vec();
        position
    }

    /// For the pictures.
    pub fn step(&self, network: &Network) -> Step {
        Step {
            assigned: self.assigned.clone(),
            domains: Arc::new(Domains {
                present: self.present.clone(),
                ..DomainStore::new(network.model()).domains()
            }),
            ..Step::default()
        }
    }

    /// Oldest first.
    pub fn queue(&self) -> &VecDeque<Pending> {
        &self.queue
    }

    pub fn is_pending(&self, arc: DirectedArc) -> bool {
        self.queued.contains(&arc)
    }

    pub fn values(&self, network: &Network, var: VarId) -> Vec<ValueId> {
        network.values(var, &self.present).collect()
    }

    pub fn is_assigned(&self, network: &Network) -> PerVar<bool> {
        network.owners(&self.assigned)
    }

    /// Whether each variable has one value, and those keep every link.
    pub fn is_complete(&self, network: &Network) -> bool {
        let has_one = |var| network.values(var, &self.present).count() == 1;
        self.failure.is_none() && self.queue.is_empty() && network.vars().all(has_one)
    }

    /// Takes some values from one variable, and gives the arcs that are to do again. The link that
    /// did not support them has lost no support by it, and so is `spared`.
    pub fn remove(
        &mut self,
        network: &Network,
        values: &[ValueId],
        spared: Option<LinkId>,
    ) -> Vec<DirectedArc> {
        let Some(&first) = values.first() else {
            return Vec::new();
        };
        for &value in values {
            self.present.remove(value);
        }

        let var = network.model().owner(first);
        if network.values(var, &self.present).next().is_none() {
            self.failure = Some(Failure::Emptied(var));
            return Vec::new();
        }

        let mut returned = Vec::new();
        for arc in network.arcs_into(var) {
            if Some(arc.link) != spared && self.queued.insert(arc) {
                let lost = values.to_vec();
                self.queue.push_back(Pending { arc, lost });
                returned.push(arc);
            }
        }
        returned
    }

    /// Leaves a variable only this part of its values. A part of one value is an assignment, which is
    /// checked against the earlier ones.
    pub fn keep(&mut self, network: &Network, part: &[ValueId]) {
        let var = network.model().owner(part[0]);
        let mut rivals = self.values(network, var);
        rivals.retain(|value| !part.contains(value));
        self.remove(network, &rivals, None);

        let &[value] = part else {
            return;
        };
        let is_assigned = self.is_assigned(network);
        for arc in network.arcs_from(var) {
            if !network.is_settled(arc, &is_assigned) {
                continue;
            }
            if !network.allows(arc.link, value, &self.assigned) {
                self.failure = Some(Failure::Clash(arc.link));
                break;
            }
            self.queued.retain(|own| own.link != arc.link);
            self.queue.retain(|own| own.arc.link != arc.link);
        }
        self.assigned.push(value);
    }

    pub fn revise(
        &mut self,
        network: &Network,
        arc: DirectedArc,
        cancel: &CancelToken,
    ) -> Result<Revision, Stopped> {
        cancel.check()?;
        let removed = network.unsupported(arc, &self.present, cancel)?;
        if self.queued.remove(&arc)
            && let Some(place) = self.queue.iter().position(|own| own.arc == arc)
        {
            self.queue.remove(place);
        }

        let returned = self.remove(network, &removed, Some(arc.link));
        Ok(Revision {
            arc,
            removed,
            returned,
        })
    }

    /// The arcs that forward checking revises once `var` is assigned.
    pub fn forward_arcs(&self, network: &Network, var: VarId) -> Vec<DirectedArc> {
        let is_assigned = self.is_assigned(network);
        let arcs = network.arcs_into(var);
        arcs.filter(|&arc| !is_assigned[arc.var] && network.is_settled(arc, &is_assigned))
            .collect()
    }

    pub fn check_forward(
        &mut self,
        network: &Network,
        var: VarId,
        cancel: &CancelToken,
    ) -> Result<Vec<Revision>, Stopped> {
        let mut revisions = Vec::new();
        for arc in self.forward_arcs(network, var) {
            if self.failure.is_some() {
                break;
            }
            revisions.push(self.revise(network, arc, cancel)?);
        }
        Ok(revisions)
    }

    /// Revises the oldest arc until none is left, or a domain is empty.
    pub fn close(
        &mut self,
        network: &Network,
        cancel: &CancelToken,
    ) -> Result<Vec<Revision>, Stopped> {
        let mut revisions = Vec::new();
        while self.failure.is_none()
            && let Some(arc) = self.queue.front().map(|own| own.arc)
        {
            revisions.push(self.revise(network, arc, cancel)?);
        }
        Ok(revisions)
    }
}

//! The branch that a search stands on, which grows the viewer's tree as the search moves.

use super::tracer::Tracer;
use super::tree::{Branch, Jump, NodeId, NodeState, Tree};
use crate::model::VarId;

struct Stop {
    branch: Branch,
    /// `None` if nobody watches, or the tree is full.
    node: Option<NodeId>,
}

#[derive(Default)]
pub struct Path {
    /// From just below the root.
    stops: Vec<Stop>,
}

impl Path {
    fn tip(&self) -> Option<NodeId> {
        let last = self.stops.last();
        last.map_or(Some(Tree::root()), |stop| stop.node)
    }

    /// Says where the next steps are taken.
    pub fn report(&self, tracer: &mut Tracer) {
        let deepest = self.stops.iter().rev().find_map(|stop| stop.node);
        tracer.node = Some(deepest.unwrap_or(Tree::root()));
    }

    /// Draws a branch below the tip, without going down it.
    pub fn offer(&self, branch: Branch, state: NodeState, tracer: &Tracer) -> Option<NodeId> {
        let parent = self.tip()?;
        tracer.grow(|tree, now| tree.add(parent, branch, state, now))?
    }

    /// Goes down a branch that was offered.
    pub fn enter(&mut self, branch: Branch, node: Option<NodeId>, tracer: &mut Tracer) {
        mark(node, NodeState::Active, tracer);
        self.stops.push(Stop { branch, node });
        self.report(tracer);
    }

    /// Draws a branch, and goes down it.
    pub fn extend(&mut self, branch: Branch, state: NodeState, tracer: &mut Tracer) {
        let node = self.offer(branch.clone(), state, tracer);
        self.stops.push(Stop { branch, node });
        self.report(tracer);
    }

    pub fn mark_tip(&self, state: NodeState, tracer: &Tracer) {
        mark(self.tip(), state, tracer);
    }

    pub fn fail(&self, emptied: Option<VarId>, tracer: &Tracer) {
        self.mark_tip(NodeState::Failed, tracer);
        if let (Some(node), Some(var)) = (self.tip(), emptied) {
            tracer.grow(|tree, _| tree.set_emptied(node, var));
        }
    }

    /// Draws a jump from the tip to the stop at this position, unless that is the tip.
    pub fn jump_to(&self, position: usize, tracer: &Tracer) {
        if position + 1 < self.stops.len()
            && let (Some(from), Some(to)) = (self.tip(), self.stops[position].node)
        {
            tracer.grow(|tree, moment| tree.set_jump(from, Jump { moment, to }));
        }
    }

    /// Goes up one stop. A node that has failed, or is a solution, stays so.
    pub fn leave(&mut self, state: NodeState, tracer: &mut Tracer) {
        if let Some(node) = self.stops.pop().and_then(|stop| stop.node) {
            tracer.grow(|tree, now| {
                if let NodeState::Active | NodeState::Kept = tree.node(node).latest_state() {
                    tree.set_state(node, state, now);
                }
            });
        }
        self.report(tracer);
    }

    /// Takes out the stop at this position, and hangs the branches of `kept` in its place.
    pub fn withdraw(&mut self, position: usize, kept: Vec<Branch>, tracer: &mut Tracer) {
        let passed = if kept.is_empty() {
            NodeState::Finished
        } else {
            NodeState::JumpedOver
        };
        while self.stops.len() > position + 1 {
            self.leave(passed, tracer);
        }
        self.leave(NodeState::Finished, tracer);

        for branch in kept {
            self.extend(branch, NodeState::Kept, tracer);
        }
    }

    pub fn branches(&self) -> impl Iterator<Item = &Branch> {
        self.stops.iter().map(|stop| &stop.branch)
    }
}

pub fn mark(node: Option<NodeId>, state: NodeState, tracer: &Tracer) {
    if let Some(node) = node {
        tracer.grow(|tree, now| tree.set_state(node, state, now));
    }
}

//! What a tree says about its nodes as of one moment.

use crate::classroom::{Jump, Moment, NodeId, NodeState, Tree};

#[derive(Clone, Copy)]
pub struct TreeAt<'a> {
    pub tree: &'a Tree,
    pub moment: Moment,
    /// Where the search stands. With `None`, no node is marked.
    pub current: Option<NodeId>,
}

impl TreeAt<'_> {
    pub(super) fn state(&self, id: NodeId) -> NodeState {
        let state = self.tree.node(id).state_at(self.moment);
        state.unwrap_or(NodeState::Open)
    }

    pub(super) fn parent(&self, id: NodeId) -> Option<NodeId> {
        self.tree.node(id).parent
    }

    /// Whether the search has stood at the node.
    pub(super) fn is_tried(&self, id: NodeId) -> bool {
        let node = self.tree.node(id);
        match self.state(id) {
            NodeState::Open | NodeState::Pruned => false,
            NodeState::JumpedOver => {
                self.has_children(id)
                    || node.state_at(node.reached()) != Some(NodeState::JumpedOver)
            }
            _ => true,
        }
    }

    /// Whether it is on the branch in hand.
    pub(super) fn is_standing(&self, id: NodeId) -> bool {
        matches!(self.state(id), NodeState::Active | NodeState::Kept)
    }

    pub(super) fn has_children(&self, id: NodeId) -> bool {
        self.tree.children_at(id, self.moment).next().is_some()
    }

    /// In the order in which they were tried.
    pub(super) fn tried_children(&self, id: NodeId) -> Vec<NodeId> {
        let children = self.tree.children_at(id, self.moment);
        let mut tried = Vec::from_iter(children.map(|(child, _)| child));
        tried.retain(|&child| self.is_tried(child));
        tried.sort_by_key(|&child| self.tree.node(child).reached());
        tried
    }

    /// The jump that has left the node for one above it.
    pub(super) fn jump(&self, id: NodeId) -> Option<Jump> {
        let jump = self.tree.node(id).jump?;
        (jump.moment <= self.moment && jump.to != id).then_some(jump)
    }

    /// The jump that has passed over a folded node, from somewhere below it.
    pub(super) fn jump_out_of(&self, id: NodeId) -> Option<Jump> {
        let mut latest = id;
        while self.state(latest) == NodeState::JumpedOver {
            if let Some(jump) = self.jump(latest) {
                return Some(jump);
            }
            latest = *self.tried_children(latest).last()?;
        }
        self.jump(latest).filter(|jump| jump.to < id)
    }

    /// The nodes that must be unfolded to show the current one, and a jump that has just led to it.
    pub(super) fn way_to_current(&self) -> Vec<NodeId> {
        let Some(current) = self.current else {
            return Vec::new();
        };

        let mut lowest = current;
        let mut latest = current;
        while let Some(&child) = self.tried_children(latest).last() {
            latest = child;
            if self.jump(latest).is_some() {
                lowest = latest;
            }
        }

        let above = self.tree.ancestors(lowest).skip(1);
        above.take_while(|&id| !self.is_standing(id)).collect()
    }
}

//! Grows the tree of a search by hand. Undo keeps copies, so the tree needs no moments of its own.

use super::phrases::part_text;
use crate::classroom::grain::Moment;
use crate::classroom::network::Network;
use crate::classroom::tree::{Branch, NodeId, NodeState, Tree};
use crate::model::{Model, ValueId, ValueSet, VarId};

const NOW: Moment = Moment(0);

#[derive(Clone, Default)]
pub struct Sketch {
    pub tree: Tree,
}

fn branch_to(model: &Model, part: &[ValueId]) -> Branch {
    match *part {
        [value] => Branch::Value(value),
        _ => Branch::Part {
            var: model.owner(part[0]),
            text: part_text(model, part),
        },
    }
}

impl Sketch {
    /// The latest child with this branch.
    fn child(&self, parent: NodeId, branch: &Branch) -> Option<NodeId> {
        let mut children = self.tree.node(parent).children.iter().copied();
        children.rfind(|&child| self.tree.node(child).branch == *branch)
    }

    fn state(&self, node: NodeId) -> NodeState {
        self.tree.node(node).latest_state()
    }

    pub fn mark(&mut self, node: NodeId, state: NodeState) {
        self.tree.set_state(node, state, NOW);
    }

    /// Draws a branch for each value of the variable that has none yet.
    pub fn offer_values(
        &mut self,
        network: &Network,
        node: NodeId,
        var: VarId,
        present: &ValueSet,
    ) {
        for value in network.values(var, network.start()) {
            let state = match present.contains(value) {
                true => NodeState::Open,
                false => NodeState::Pruned,
            };
            match self.child(node, &Branch::Value(value)) {
                Some(child) if self.state(child) == NodeState::Open => self.mark(child, state),
                Some(_) => {}
                None => _ = self.tree.add(node, Branch::Value(value), state, NOW),
            }
        }
    }

    /// The branch to this part that is still to be tried, which is drawn if there is none.
    pub fn offer(&mut self, model: &Model, node: NodeId, part: &[ValueId]) -> NodeId {
        let branch = branch_to(model, part);
        match self.child(node, &branch) {
            Some(child) if self.state(child) == NodeState::Open => child,
            _ => self
                .tree
                .add(node, branch, NodeState::Open, NOW)
                .unwrap_or(node),
        }
    }

    pub fn enter(&mut self, model: &Model, node: NodeId, part: &[ValueId]) -> NodeId {
        let child = self.offer(model, node, part);
        self.mark(child, NodeState::Active);
        child
    }

    pub fn fail(&mut self, node: NodeId, emptied: Option<VarId>) {
        self.mark(node, NodeState::Failed);
        if let Some(var) = emptied {
            self.tree.set_emptied(node, var);
        }
    }

    /// Leaves a node of which all has been searched, so that its untried branches are needless.
    pub fn finish(&mut self, node: NodeId) {
        for child in self.tree.node(node).children.clone() {
            if self.state(child) == NodeState::Open {
                self.mark(child, NodeState::Pruned);
            }
        }
        if self.state(node) == NodeState::Active {
            self.mark(node, NodeState::Finished);
        }
    }

    /// Leaves a node that is not refuted, and draws its branch again as one to try.
    pub fn abandon(&mut self, id: NodeId) {
        self.mark(id, NodeState::JumpedOver);
        let node = self.tree.node(id);
        if let Some(parent) = node.parent {
            self.tree
                .add(parent, node.branch.clone(), NodeState::Open, NOW);
        }
    }
}

//! The tree that a search has grown. Nothing in it is overwritten, so it can be read as it stood at
//! any earlier moment.

use super::grain::Moment;
use crate::base::index::{IdVec, id_type};
use crate::model::{Model, ValueId, VarId};

id_type! {
    /// A node's place in its tree. A parent comes before its children.
    pub struct NodeId;
}

/// A tree stops growing at this many nodes.
const MOST_NODES: usize = 500_000;

/// What leads from a node's parent to the node.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Branch {
    Root,
    Value(ValueId),
    /// A part of a variable's domain, such as "<= 4" or "in {1, 2}".
    Part {
        var: VarId,
        text: String,
    },
}

impl Branch {
    pub fn var(&self, model: &Model) -> Option<VarId> {
        match self {
            Branch::Root => None,
            Branch::Value(value) => Some(model.owner(*value)),
            Branch::Part { var, .. } => Some(*var),
        }
    }

    /// "q1 = 2", "x <= 4" or "start".
    pub fn show(&self, model: &Model) -> String {
        match self {
            Branch::Root => "start".into(),
            Branch::Value(value) => model.show_pair(*value),
            Branch::Part { var, text } => format!("{} {text}", model.name(*var)),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NodeState {
    /// Still to be tried.
    Open,
    /// Never tried, because propagation or an explanation had removed its value.
    Pruned,
    /// On the branch in hand.
    Active,
    /// On the branch in hand, where dynamic backtracking moved it without trying it again.
    Kept,
    /// Tried, and failed at once.
    Failed,
    /// Left, once all below it was done.
    Finished,
    /// Left by a jump, or never tried because of one.
    JumpedOver,
    Solution,
}

/// A backjump, from the node that holds it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Jump {
    pub moment: Moment,
    /// The ancestor whose assignment is taken back.
    pub to: NodeId,
}

#[derive(Clone, Debug)]
pub struct Node {
    pub parent: Option<NodeId>,
    pub branch: Branch,
    /// Oldest first.
    pub children: Vec<NodeId>,
    /// The variable that had no value left here, if that is why the node failed.
    pub emptied: Option<VarId>,
    pub jump: Option<Jump>,
    /// Oldest first, and never empty.
    states: Vec<(Moment, NodeState)>,
}

impl Node {
    /// `None` if the node was not there yet.
    pub fn state_at(&self, moment: Moment) -> Option<NodeState> {
        let mut states = self.states.iter();
        let &(_, state) = states.rfind(|&&(since, _)| since <= moment)?;
        Some(state)
    }

    pub fn latest_state(&self) -> NodeState {
        self.states[self.states.len() - 1].1
    }

    /// The moment from which the search stood at this node, or else at which it was drawn.
    pub fn reached(&self) -> Moment {
        let mut states = self.states.iter();
        let first_visit = states.find(|&&(_, state)| state != NodeState::Open);
        first_visit.unwrap_or(&self.states[0]).0
    }
}

#[derive(Clone, Debug)]
pub struct Tree {
    nodes: IdVec<NodeId, Node>,
}

impl Default for Tree {
    fn default() -> Tree {
        let root = Node {
            parent: None,
            branch: Branch::Root,
            children: Vec::new(),
            emptied: None,
            jump: None,
            states: vec![(Moment::default(), NodeState::Active)],
        };
        Tree {
            nodes: IdVec::from(vec![root]),
        }
    }
}

impl Tree {
    pub fn root() -> NodeId {
        NodeId::new(0)
    }

    pub fn node(&self, id: NodeId) -> &Node {
        &self.nodes[id]
    }

    /// Whether later nodes are left out.
    pub fn is_full(&self) -> bool {
        self.nodes.len() >= MOST_NODES
    }

    /// The children that a node had at that moment, with their states.
    pub fn children_at(
        &self,
        id: NodeId,
        moment: Moment,
    ) -> impl Iterator<Item = (NodeId, NodeState)> + '_ {
        let children = self.nodes[id].children.iter();
        children.filter_map(move |&child| Some((child, self.nodes[child].state_at(moment)?)))
    }

    /// From the node itself up to the root.
    pub fn ancestors(&self, id: NodeId) -> impl Iterator<Item = NodeId> + '_ {
        std::iter::successors(Some(id), |&own| self.nodes[own].parent)
    }

    /// `None` if the tree is full.
    pub fn add(
        &mut self,
        parent: NodeId,
        branch: Branch,
        state: NodeState,
        moment: Moment,
    ) -> Option<NodeId> {
        if self.is_full() {
            return None;
        }

        let id = NodeId::new(self.nodes.len());
        self.nodes.push(Node {
            parent: Some(parent),
            branch,
            children: Vec::new(),
            emptied: None,
            jump: None,
            states: vec![(moment, state)],
        });
        self.nodes[parent].children.push(id);
        Some(id)
    }

    pub fn set_state(&mut self, id: NodeId, state: NodeState, moment: Moment) {
        self.nodes[id].states.push((moment, state));
    }

    pub fn set_emptied(&mut self, id: NodeId, var: VarId) {
        self.nodes[id].emptied = Some(var);
    }

    pub fn set_jump(&mut self, id: NodeId, jump: Jump) {
        self.nodes[id].jump = Some(jump);
    }
}

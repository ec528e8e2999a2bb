//! The rows of a tree: which nodes share one, which subtrees are folded, and where a deep tree is
//! cut off.

use std::collections::{BTreeSet, BinaryHeap};

use super::reading::TreeAt;
use super::state::{Fold, TreeState};
use crate::classroom::{Branch, NodeId, NodeState, Tree};
use crate::model::Model;

pub(super) struct Row {
    /// One node, or several leaves that are values of one variable and have fared alike.
    pub nodes: Vec<NodeId>,
    /// The place of the row that it hangs from.
    pub parent: Option<usize>,
    pub depth: usize,
    /// No later row hangs from the same one.
    pub is_last: bool,
    /// It has children, and they are not shown.
    pub is_folded: bool,
}

pub(super) struct Outline<'a> {
    pub model: &'a Model,
    pub at: TreeAt<'a>,
    pub state: &'a TreeState,
    /// The levels below the first row that there are columns for.
    pub levels: usize,
}

impl Outline<'_> {
    /// The node that must be in view.
    pub fn focus(&self) -> NodeId {
        let focus = self.state.cursor().or(self.at.current);
        focus.unwrap_or(Tree::root())
    }

    /// Finished subtrees are folded, but the latest stay open as far as `height` has room for them.
    pub fn rows(&self, height: usize) -> Vec<Row> {
        // Nothing folds or unfolds under a cursor that is moving over it.
        if self.state.cursor().is_none() {
            let way = BTreeSet::from_iter(self.at.way_to_current());
            self.state.unfolded.replace(way);
            self.unfold_latest(height);
        }
        self.rows_as_folded()
    }

    /// The root, or in a deep tree an ancestor of the focus. It moves by several levels at a time,
    /// so that the rows mostly stand still.
    fn top(&self) -> NodeId {
        let above = Vec::from_iter(self.at.tree.ancestors(self.focus()));
        let depth = above.len() - 1;
        let stride = (self.levels / 4).max(1);
        let hidden = above.len().saturating_sub(self.levels);
        above[depth.saturating_sub(hidden.next_multiple_of(stride))]
    }

    fn rows_as_folded(&self) -> Vec<Row> {
        let mut rows = Vec::new();
        let mut waiting = vec![Row {
            nodes: vec![self.top()],
            parent: None,
            depth: 0,
            is_last: true,
            is_folded: false,
        }];

        while let Some(mut row) = waiting.pop() {
            let node = row.nodes[0];
            if row.depth < self.levels && self.state.is_unfolded(self.at, node) {
                for (from_end, nodes) in self.groups(node).into_iter().rev().enumerate() {
                    waiting.push(Row {
                        nodes,
                        parent: Some(rows.len()),
                        depth: row.depth + 1,
                        is_last: from_end == 0,
                        is_folded: false,
                    });
                }
            } else {
                row.is_folded = self.at.has_children(node);
            }
            rows.push(row);
        }
        rows
    }

    fn unfold_latest(&self, height: usize) {
        let reached = |node| self.at.tree.node(node).reached();
        let rows = self.rows_as_folded();
        let mut room = height.saturating_sub(rows.len());
        let mut folded = BinaryHeap::new();
        for row in rows.iter().filter(|row| row.is_folded) {
            folded.push((reached(row.nodes[0]), row.nodes[0], row.depth));
        }

        while let Some((_, node, depth)) = folded.pop() {
            if depth >= self.levels || self.state.own_fold(node) == Some(Fold::Folded) {
                continue;
            }
            let groups = self.groups(node);
            if groups.len() > room {
                return;
            }

            room -= groups.len();
            self.state.unfolded.borrow_mut().insert(node);
            for group in groups {
                if self.at.has_children(group[0]) {
                    folded.push((reached(group[0]), group[0], depth + 1));
                }
            }
        }
    }

    /// A node's children by rows: the pruned ones, those that were tried, and then the rest.
    fn groups(&self, parent: NodeId) -> Vec<Vec<NodeId>> {
        let at = self.at;
        let mut children = Vec::new();
        let mut untried = Vec::new();
        for (child, state) in at.tree.children_at(parent, at.moment) {
            if state == NodeState::Pruned {
                children.push(child);
            } else if !at.is_tried(child) {
                untried.push(child);
            }
        }
        children.extend(at.tried_children(parent));
        children.extend(untried);

        let groups = children.chunk_by(|&left, &right| self.share_row(left, right));
        groups.map(<[NodeId]>::to_vec).collect()
    }

    fn share_row(&self, left: NodeId, right: NodeId) -> bool {
        let at = self.at;
        let is_plain_leaf = |id: NodeId| {
            matches!(at.tree.node(id).branch, Branch::Value(_))
                && at.current != Some(id)
                && (at.state(id) == NodeState::Failed || !at.is_tried(id))
                && at.jump(id).is_none()
                && !at.has_children(id)
        };
        let fate = |id: NodeId| {
            let node = at.tree.node(id);
            let emptied = node.emptied.filter(|_| at.is_tried(id));
            (at.state(id), node.branch.var(self.model), emptied)
        };
        is_plain_leaf(left) && is_plain_leaf(right) && fate(left) == fate(right)
    }
}

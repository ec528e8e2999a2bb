//! What the user has done to a drawn tree, and what its drawing remembers between frames.

use std::cell::{Cell, RefCell};
use std::collections::{BTreeMap, BTreeSet};

use super::reading::TreeAt;
use crate::classroom::{NodeId, NodeState, Tree};

/// A finished subtree of more nodes than this is counted only once.
const WORTH_REMEMBERING: usize = 100;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Fold {
    Folded,
    Unfolded,
}

/// What a search has met below a node.
#[derive(Clone, Copy, Default)]
pub(super) struct Tally {
    pub nodes: usize,
    pub solutions: usize,
}

/// It belongs to one tree. A replay grows the same tree, so it may be kept for that.
#[derive(Default)]
pub struct TreeState {
    cursor: Option<NodeId>,
    /// The user's own, which win over the room.
    folds: BTreeMap<NodeId, Fold>,
    /// The finished nodes that the last frame showed unfolded of its own accord.
    pub(super) unfolded: RefCell<BTreeSet<NodeId>>,
    /// The first row in view.
    pub(super) scroll: Cell<usize>,
    tallies: RefCell<BTreeMap<NodeId, Tally>>,
}

impl TreeState {
    /// The node that the user points at, which the search has tried.
    pub fn cursor(&self) -> Option<NodeId> {
        self.cursor
    }

    /// With `None`, the view follows the current node again.
    pub fn point_at(&mut self, node: Option<NodeId>) {
        self.cursor = node;
    }

    /// Moves over the tried nodes that are not folded away, from the current one at first.
    pub fn move_cursor(&mut self, at: TreeAt, down: isize) {
        let mut node = self.cursor.or(at.current).unwrap_or(Tree::root());
        for _ in 0..down.unsigned_abs() {
            let next = if down < 0 {
                self.before(at, node)
            } else {
                self.after(at, node)
            };
            match next {
                Some(next) => node = next,
                None => break,
            }
        }
        self.cursor = Some(node);
    }

    /// Folds or unfolds a node, or else the one that a leaf hangs from, and points at it. The branch
    /// in hand never folds, so the answer is whether anything has changed.
    pub fn toggle_fold(&mut self, at: TreeAt, node: NodeId) -> bool {
        let node = match at.parent(node) {
            Some(parent) if !at.has_children(node) => parent,
            _ => node,
        };
        if at.is_standing(node) || at.way_to_current().contains(&node) {
            return false;
        }

        let fold = if self.is_unfolded(at, node) {
            Fold::Folded
        } else {
            Fold::Unfolded
        };
        self.folds.insert(node, fold);
        self.cursor = Some(node);

        // What leads to it must not fold for want of room while the user is looking.
        for above in at.tree.ancestors(node).skip(1) {
            if !at.is_standing(above) {
                self.folds.insert(above, Fold::Unfolded);
            }
        }
        true
    }

    pub(super) fn own_fold(&self, node: NodeId) -> Option<Fold> {
        self.folds.get(&node).copied()
    }

    pub(super) fn is_unfolded(&self, at: TreeAt, node: NodeId) -> bool {
        match self.own_fold(node) {
            _ if at.is_standing(node) => true,
            Some(fold) => fold == Fold::Unfolded,
            None => self.unfolded.borrow().contains(&node),
        }
    }

    /// Gives up the user's folds that would hide the current node.
    pub fn reveal_current(&mut self, at: TreeAt) {
        self.cursor = None;
        if !self.folds.is_empty() {
            for node in at.way_to_current() {
                self.folds.remove(&node);
            }
        }
    }

    fn shown_children(&self, at: TreeAt, node: NodeId) -> Vec<NodeId> {
        if self.is_unfolded(at, node) {
            at.tried_children(node)
        } else {
            Vec::new()
        }
    }

    fn before(&self, at: TreeAt, node: NodeId) -> Option<NodeId> {
        let parent = at.parent(node)?;
        let siblings = at.tried_children(parent).into_iter();
        let Some(mut last) = siblings.take_while(|&own| own != node).last() else {
            return Some(parent);
        };
        while let Some(&child) = self.shown_children(at, last).last() {
            last = child;
        }
        Some(last)
    }

    fn after(&self, at: TreeAt, node: NodeId) -> Option<NodeId> {
        if let Some(&child) = self.shown_children(at, node).first() {
            return Some(child);
        }
        at.tree.ancestors(node).find_map(|own| {
            let siblings = at.tried_children(at.parent(own)?).into_iter();
            siblings.skip_while(|&other| other != own).nth(1)
        })
    }

    /// The search has left the node, so nothing below it changes any more.
    pub(super) fn tally(&self, at: TreeAt, node: NodeId) -> Tally {
        let mut tallies = self.tallies.borrow_mut();
        let mut tally = Tally::default();
        let mut waiting = vec![node];

        while let Some(own) = waiting.pop() {
            if let Some(known) = tallies.get(&own) {
                tally.nodes += known.nodes;
                tally.solutions += known.solutions;
                continue;
            }
            for (child, state) in at.tree.children_at(own, at.moment) {
                if at.is_tried(child) {
                    let child_node = at.tree.node(child);
                    let first_state = child_node.state_at(child_node.reached());
                    tally.nodes += usize::from(first_state != Some(NodeState::Kept));
                    tally.solutions += usize::from(state == NodeState::Solution);
                    waiting.push(child);
                }
            }
        }

        if tally.nodes > WORTH_REMEMBERING {
            tallies.insert(node, tally);
        }
        tally
    }
}

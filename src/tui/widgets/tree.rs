//! A model's variables as a tree: groups under their headings, and features under their parents.

use std::ops::Range;

use crate::model::{Model, PerVar, VarId};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Entry {
    /// The heading of the group that starts at this variable.
    Heading(VarId),
    Variable(VarId),
}

impl Entry {
    pub fn variable(self) -> Option<VarId> {
        match self {
            Entry::Heading(_) => None,
            Entry::Variable(var) => Some(var),
        }
    }
}

pub struct Node {
    pub entry: Entry,
    pub parent: Option<usize>,
    /// From 0 at a root.
    pub depth: usize,
    /// The number of the first node after all that lie below it.
    pub end: usize,
}

/// Nodes are numbered depth first, so those below any one are a range.
pub struct Tree {
    pub nodes: Vec<Node>,
    node_of: PerVar<usize>,
}

impl Tree {
    pub fn new(model: &Model) -> Tree {
        let count = model.variables.len();
        let mut roots = Vec::new();
        let mut children = PerVar::from(vec![Vec::new(); count]);
        for var in model.shown() {
            match model.variables[var].parent {
                Some(parent) => children[parent].push(var),
                None => roots.push(var),
            }
        }

        let mut tree = Tree {
            nodes: Vec::with_capacity(count),
            node_of: PerVar::from(vec![0; count]),
        };
        let group_of = |var: VarId| &model.variables[var].group;
        for run in roots.chunk_by(|&one, &next| group_of(one) == group_of(next)) {
            let mut heading = None;
            if !group_of(run[0]).is_empty() {
                heading = Some(tree.push(Entry::Heading(run[0]), None));
            }

            let mut pending = Vec::from_iter(run.iter().rev().copied());
            while let Some(var) = pending.pop() {
                let parent = model.variables[var].parent;
                let above = parent.map(|parent| tree.node_of[parent]).or(heading);
                tree.node_of[var] = tree.push(Entry::Variable(var), above);
                pending.extend(children[var].iter().rev());
            }
        }

        for node in (0..tree.nodes.len()).rev() {
            if let Some(parent) = tree.nodes[node].parent {
                tree.nodes[parent].end = tree.nodes[parent].end.max(tree.nodes[node].end);
            }
        }
        tree
    }

    fn push(&mut self, entry: Entry, parent: Option<usize>) -> usize {
        let node = self.nodes.len();
        self.nodes.push(Node {
            entry,
            parent,
            depth: parent.map_or(0, |parent| self.nodes[parent].depth + 1),
            end: node + 1,
        });
        node
    }

    pub fn node_of(&self, var: VarId) -> usize {
        self.node_of[var]
    }

    pub fn below(&self, node: usize) -> Range<usize> {
        node + 1..self.nodes[node].end
    }

    pub fn has_children(&self, node: usize) -> bool {
        !self.below(node).is_empty()
    }

    /// From the parent up to the root.
    pub fn ancestors(&self, node: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(self.nodes[node].parent, |&above| self.nodes[above].parent)
    }
}

//! The entries that can have a row, as menuconfig nests them.

use std::ops::Range;
use std::sync::Arc;

use crate::base::IdVec;
use crate::model::VarId;
use crate::model::kconfig::{Entry, EntryId, EntryKind, Kconfig};

pub struct Node {
    pub entry: EntryId,
    /// `None` for a menu, a choice and a comment.
    pub var: Option<VarId>,
    pub parent: Option<usize>,
    /// From 0 in the main menu.
    pub depth: usize,
    /// The number of the first node after all that lie below it.
    pub end: usize,
}

/// Nodes are numbered depth first, so those below any one are a range.
pub struct Menus {
    pub kconfig: Arc<Kconfig>,
    pub nodes: Vec<Node>,
    node_of: IdVec<EntryId, Option<usize>>,
}

impl Menus {
    /// Each prompt is a node, and so is the first definition of a symbol that has none.
    pub fn new(kconfig: &Arc<Kconfig>) -> Menus {
        let mut nodes: Vec<Node> = Vec::new();
        let mut node_of: IdVec<EntryId, Option<usize>> = IdVec::new();
        for (id, entry) in kconfig.tree.entries.iter_enumerated() {
            let var = entry.symbol().and_then(|symbol| kconfig.var(symbol));
            let is_node = match entry.symbol() {
                Some(_) if var.is_none() => false,
                Some(symbol) => entry.prompt.is_some() || kconfig.home(symbol) == id,
                None => entry.prompt.is_some(),
            };
            node_of.push(is_node.then_some(nodes.len()));
            if !is_node {
                continue;
            }

            let mut above = std::iter::successors(kconfig.parent(id), |&own| kconfig.parent(own));
            let parent = above.find_map(|own| node_of[own]);
            nodes.push(Node {
                entry: id,
                var,
                parent,
                depth: parent.map_or(0, |parent| nodes[parent].depth + 1),
                end: nodes.len() + 1,
            });
        }

        for node in (0..nodes.len()).rev() {
            if let Some(parent) = nodes[node].parent {
                nodes[parent].end = nodes[parent].end.max(nodes[node].end);
            }
        }
        Menus {
            kconfig: kconfig.clone(),
            nodes,
            node_of,
        }
    }

    pub fn entry(&self, node: usize) -> &Entry {
        self.kconfig.entry(self.nodes[node].entry)
    }

    /// Its prompt, or else its symbol's name.
    pub fn label(&self, node: usize) -> &str {
        let entry = self.entry(node);
        match (&entry.prompt, entry.symbol()) {
            (Some(prompt), _) => prompt.text.trim(),
            (None, Some(symbol)) => self.kconfig.name(symbol),
            (None, None) => "",
        }
    }

    /// Those of a symbol. There is at least one.
    pub fn nodes_of(&self, var: VarId) -> impl Iterator<Item = usize> {
        let definitions = self.kconfig.definitions(self.kconfig.symbols[var]);
        definitions.iter().filter_map(|&entry| self.node_of[entry])
    }

    /// Whether it opens and closes. What stands below a plain symbol is only indented.
    pub fn is_menu(&self, node: usize) -> bool {
        match self.entry(node).kind {
            EntryKind::Menu | EntryKind::Choice { .. } => true,
            EntryKind::MenuConfig(_) => !self.below(node).is_empty(),
            _ => false,
        }
    }

    pub fn below(&self, node: usize) -> Range<usize> {
        node + 1..self.nodes[node].end
    }

    /// From the parent up to the main menu.
    pub fn ancestors(&self, node: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(self.nodes[node].parent, |&above| self.nodes[above].parent)
    }

    /// The menu that it is in, unless that is the main one.
    pub fn menu_around(&self, node: usize) -> Option<usize> {
        self.ancestors(node).find(|&above| self.is_menu(above))
    }

    /// The labels above it, outermost first.
    pub fn path(&self, node: usize) -> Vec<&str> {
        let mut labels = Vec::from_iter(self.ancestors(node).map(|above| self.label(above)));
        labels.reverse();
        labels
    }
}

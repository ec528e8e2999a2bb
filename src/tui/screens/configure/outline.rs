//! The rows of the list as they are folded and filtered, and which of them is current.

use std::cell::Cell;
use std::sync::Arc;

use super::guides::{Branching, Fold};
use super::names::Names;
use super::summary::Summaries;
use crate::base::Bits;
use crate::document::Filter;
use crate::model::{Model, VarId};
use crate::tui::open_document::OpenDocument;
use crate::tui::widgets::layout::{moved, scrolled_or_centred};
use crate::tui::widgets::tree::{Entry, Tree};

/// A tree of more rows than this opens folded.
const MOST_UNFOLDED: usize = 60;
/// It is then unfolded a level at a time while it fits this many rows,
const FIRST_SCREEN: usize = 20;
/// and whatever comes of it while it has fewer than this.
const TOO_FEW: usize = 3;

pub struct Outline {
    model: Arc<Model>,
    pub tree: Tree,
    pub names: Names,
    pub summaries: Summaries,
    /// For each node.
    folded: Vec<bool>,
    /// A filter starts with all unfolded, and these are the folds to go back to.
    unfiltered_folds: Option<Vec<bool>>,
    filter: Filter,
    admitted: Bits<VarId>,
    /// The nodes that have a row, in rising order.
    rows: Vec<usize>,
    /// For each node, whether a later child of its parent has a row.
    is_followed: Vec<bool>,
    /// The places among the rows of the cursor, and of the first one in view.
    current: usize,
    first: Cell<usize>,
}

impl Outline {
    pub fn new(document: &OpenDocument) -> Outline {
        let model = document.model().clone();
        let tree = Tree::new(&model);
        let mut outline = Outline {
            names: Names::new(&model, &tree),
            summaries: Summaries::new(document, &tree),
            folded: first_folds(&tree),
            unfiltered_folds: None,
            filter: Filter::All,
            admitted: Bits::full(model.variables.len()),
            rows: Vec::new(),
            is_followed: Vec::new(),
            current: 0,
            first: Cell::new(0),
            model,
            tree,
        };
        outline.list_rows();
        outline.step(0);
        outline
    }

    pub fn rows(&self) -> &[usize] {
        &self.rows
    }

    pub fn is_folded(&self, node: usize) -> bool {
        self.folded[node]
    }

    pub fn filter(&self) -> Filter {
        self.filter
    }

    /// The variables that pass the filter. Any other has a row only to say where those are.
    pub fn admitted(&self) -> &Bits<VarId> {
        &self.admitted
    }

    pub fn current(&self) -> usize {
        self.current
    }

    pub fn node(&self) -> Option<usize> {
        self.rows.get(self.current).copied()
    }

    /// The variable of the current row, unless that is a heading.
    pub fn var(&self) -> Option<VarId> {
        self.tree.nodes[self.node()?].entry.variable()
    }

    /// Whether the current row has others below it.
    pub fn can_fold(&self) -> bool {
        self.node().is_some_and(|node| self.tree.has_children(node))
    }

    pub fn is_on_fold(&self) -> bool {
        self.node().is_some_and(|node| self.folded[node])
    }

    /// Follows a step, or another model taking this one's place.
    pub fn refresh(&mut self, document: &OpenDocument) {
        if !Arc::ptr_eq(&self.model, document.model()) {
            return self.carry_over(document);
        }

        self.summaries = Summaries::new(document, &self.tree);
        if self.filter != Filter::All {
            self.admitted = self.filter.admitted(document.snapshot());
            self.list_rows();
        }
    }

    /// Keeps the folds, the filter and the cursor, by name.
    fn carry_over(&mut self, document: &OpenDocument) {
        let old = std::mem::replace(self, Outline::new(document));
        let successor = |new: &Outline, node: usize| {
            let (Entry::Heading(var) | Entry::Variable(var)) = old.tree.nodes[node].entry;
            let own = new.tree.node_of(new.model.var(old.model.name(var))?);
            match old.tree.nodes[node].entry {
                Entry::Heading(_) => new.tree.nodes[own].parent,
                Entry::Variable(_) => Some(own),
            }
        };

        let folds = old.unfiltered_folds.as_ref().unwrap_or(&old.folded);
        for node in (0..folds.len()).filter(|&node| old.tree.has_children(node)) {
            if let Some(same) = successor(self, node) {
                self.folded[same] = folds[node] && self.tree.has_children(same);
            }
        }
        self.set_filter(old.filter, document);

        self.first.set(old.first.get());
        match old.node().and_then(|node| successor(self, node)) {
            Some(same) => self.settle_on(same),
            None => self.current = moved(old.current, 0, self.rows.len()),
        }
    }

    /// Lists the rows again, and keeps the cursor on its row or near it.
    fn list_rows(&mut self) {
        let old = self.node();
        let nodes = &self.tree.nodes;

        let mut is_shown = vec![false; nodes.len()];
        self.is_followed = vec![false; nodes.len()];
        let mut has_shown_child = vec![false; nodes.len()];
        for (node, own) in nodes.iter().enumerate().rev() {
            let var = own.entry.variable();
            is_shown[node] =
                has_shown_child[node] || var.is_some_and(|var| self.admitted.contains(var));
            if let Some(parent) = own.parent {
                self.is_followed[node] = has_shown_child[parent];
                has_shown_child[parent] |= is_shown[node];
            }
        }

        self.rows.clear();
        let mut node = 0;
        while node < nodes.len() {
            if is_shown[node] {
                self.rows.push(node);
            }
            let is_open = is_shown[node] && !self.folded[node];
            node = if is_open { node + 1 } else { nodes[node].end };
        }
        self.settle_on(old.unwrap_or(0));
    }

    /// Puts the cursor on the node's row, on the fold that hides it, or on the next row.
    fn settle_on(&mut self, node: usize) {
        let folds = self
            .tree
            .ancestors(node)
            .filter(|&above| self.folded[above]);
        match self.rows.binary_search(&folds.last().unwrap_or(node)) {
            Ok(place) => self.current = place,
            Err(next) => {
                self.current = moved(next, 0, self.rows.len());
                self.pass_over_context();
            }
        }
    }

    /// Moves down to the first row that is there for its own sake.
    fn pass_over_context(&mut self) {
        let counts = |&node: &usize| {
            let var = self.tree.nodes[node].entry.variable();
            self.folded[node] || var.is_some_and(|var| self.admitted.contains(var))
        };
        self.current += self.rows[self.current..]
            .iter()
            .position(counts)
            .unwrap_or(0);
    }

    pub fn set_filter(&mut self, filter: Filter, document: &OpenDocument) {
        let folds = self.unfiltered_folds.take();
        let folds = folds.unwrap_or_else(|| std::mem::take(&mut self.folded));
        if filter == Filter::All {
            self.folded = folds;
        } else {
            self.folded = vec![false; folds.len()];
            self.unfiltered_folds = Some(folds);
        }

        self.filter = filter;
        self.admitted = filter.admitted(document.snapshot());
        self.list_rows();
        self.pass_over_context();
    }

    /// Goes to a variable, and undoes any fold or filter that hides it.
    pub fn go_to(&mut self, var: VarId, document: &OpenDocument) {
        let node = self.tree.node_of(var);
        if self.rows.binary_search(&node).is_err() {
            if !self.admitted.contains(var) {
                self.set_filter(Filter::All, document);
            }
            for above in self.tree.ancestors(node) {
                self.folded[above] = false;
            }
            self.list_rows();
        }
        self.settle_on(node);
    }

    pub fn step(&mut self, down: isize) {
        self.current = moved(self.current, down, self.rows.len());

        // An open group's heading is passed over, since any of its rows can fold it.
        if self.node().is_some() && self.var().is_none() && !self.is_on_fold() {
            let onward = if down > 0 || self.current == 0 { 1 } else { -1 };
            self.current = moved(self.current, onward, self.rows.len());
        }
    }

    /// Unfolds the current row, or else goes to its first child.
    pub fn go_in(&mut self) {
        if self.is_on_fold() {
            self.toggle_fold(self.current);
        } else if self.can_fold() {
            self.current = moved(self.current, 1, self.rows.len());
        }
    }

    /// Folds the current row, or else goes to its parent.
    pub fn go_out(&mut self) {
        if self.can_fold() && !self.is_on_fold() {
            self.toggle_fold(self.current);
        } else if let Some(parent) = self.node().and_then(|node| self.tree.nodes[node].parent) {
            self.settle_on(parent);
        }
    }

    /// Folds or unfolds the row at `place`, or if it has nothing below it, the one that it is under.
    pub fn toggle_fold(&mut self, place: usize) {
        let holder = match self.rows.get(place) {
            Some(&node) if self.tree.has_children(node) => Some(node),
            Some(&node) => self.tree.nodes[node].parent,
            None => None,
        };
        if let Some(holder) = holder {
            self.folded[holder] = !self.folded[holder];
            self.list_rows();
            self.settle_on(holder);
        }
    }

    /// Unfolds everything, or if nothing is folded, folds all but the root features.
    pub fn toggle_all_folds(&mut self) {
        let folds = !self.folded.contains(&true);
        for (node, own) in self.tree.nodes.iter().enumerate() {
            let is_root_feature = own.depth == 0 && own.entry.variable().is_some();
            self.folded[node] = folds && self.tree.has_children(node) && !is_root_feature;
        }
        self.list_rows();
    }

    pub fn scroll_to_top(&mut self) {
        self.first.set(0);
    }

    /// Scrolls so that the current row is among `height` rows, and returns the first of those.
    pub fn scroll_into_view(&self, height: usize) -> usize {
        let first = scrolled_or_centred(self.first.get(), self.current, height, self.rows.len());
        self.first.set(first);
        first
    }
}

impl Branching for Outline {
    const PERCENT: usize = 30;

    fn depth(&self, node: usize) -> usize {
        self.tree.nodes[node].depth
    }

    fn ancestors(&self, node: usize) -> impl Iterator<Item = usize> {
        self.tree.ancestors(node)
    }

    fn is_followed(&self, node: usize) -> bool {
        self.is_followed[node]
    }

    fn fold(&self, node: usize) -> Option<Fold> {
        let fold = if self.folded[node] {
            Fold::Closed
        } else {
            Fold::Open
        };
        self.tree.has_children(node).then_some(fold)
    }
}

/// A large tree shows its top levels.
fn first_folds(tree: &Tree) -> Vec<bool> {
    let count = tree.nodes.len();
    if count <= MOST_UNFOLDED {
        return vec![false; count];
    }

    let mut at_depth = vec![0; count + 1];
    for node in &tree.nodes {
        at_depth[node.depth] += 1;
    }
    let mut deepest = 0;
    let mut rows = at_depth[0];
    while rows < TOO_FEW || rows + at_depth[deepest + 1] <= FIRST_SCREEN {
        deepest += 1;
        rows += at_depth[deepest];
    }

    let is_folded = |node| tree.has_children(node) && tree.nodes[node].depth >= deepest;
    (0..count).map(is_folded).collect()
}

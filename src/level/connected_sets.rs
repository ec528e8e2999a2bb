//! The connected sets of K nodes in a graph, each once, for `K-inverse`.
//!
//! This is ESU, from Wernicke, "Efficient detection of network motifs", 2006. A set grows from its
//! least member, and only by nodes that are not neighbours of its earlier members.

use rustc_hash::FxHashSet;

/// It also gives each component of fewer than K nodes, whole.
pub struct ConnectedSets {
    /// By node, sorted.
    neighbours: Vec<Vec<usize>>,
    size: usize,
    next_root: usize,
    /// The set so far, from its root.
    members: Vec<usize>,
    /// For each member, the nodes still to be tried after it.
    extensions: Vec<Vec<usize>>,
}

impl ConnectedSets {
    pub fn new(neighbours: Vec<Vec<usize>>, size: usize) -> Self {
        ConnectedSets {
            neighbours,
            size,
            next_root: 0,
            members: Vec::new(),
            extensions: Vec::new(),
        }
    }

    /// The component of `root`, unless it has more nodes than a set.
    fn small_component(&self, root: usize) -> Option<Vec<usize>> {
        let mut members = vec![root];
        let mut seen = FxHashSet::from_iter([root]);
        let mut next = 0;
        while let Some(&node) = members.get(next) {
            next += 1;
            for &neighbour in &self.neighbours[node] {
                if seen.insert(neighbour) {
                    members.push(neighbour);
                }
            }
            if members.len() > self.size {
                return None;
            }
        }
        Some(members)
    }

    /// Backtracks to the next node that can extend a set. `None` once the root has no more sets.
    fn next_extension(&mut self) -> Option<usize> {
        loop {
            if let Some(node) = self.extensions.last_mut()?.pop() {
                return Some(node);
            }
            self.extensions.pop();
            self.members.pop();
        }
    }

    fn add_member(&mut self, node: usize) {
        let root = self.members.first().copied().unwrap_or(node);
        let mut extensions = self.extensions.last().cloned().unwrap_or_default();
        for &other in &self.neighbours[node] {
            let is_neighbour =
                |&member: &usize| self.neighbours[member].binary_search(&other).is_ok();
            if other > root && other != node && !self.members.iter().any(is_neighbour) {
                extensions.push(other);
            }
        }
        self.members.push(node);
        self.extensions.push(extensions);
    }
}

impl Iterator for ConnectedSets {
    type Item = Vec<usize>;

    fn next(&mut self) -> Option<Vec<usize>> {
        loop {
            let node = match self.next_extension() {
                Some(node) => node,
                None if self.next_root == self.neighbours.len() => return None,
                None => {
                    let root = self.next_root;
                    self.next_root += 1;
                    match self.small_component(root) {
                        Some(members) if members.iter().min() == Some(&root) => {
                            return Some(members);
                        }
                        Some(_) => continue,
                        None => root,
                    }
                }
            };
            if self.members.len() + 1 == self.size {
                return Some([&self.members[..], &[node]].concat());
            }
            self.add_member(node);
        }
    }
}

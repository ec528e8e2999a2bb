//! Tables and automata compressed into reduced multi-valued decision diagrams, in which equal
//! suffixes are shared (Cheng and Yap, "An MDD-based generalized arc consistency algorithm", 2010).
//!
//! Lowering turns a diagram into clauses, and the local levels walk it to find supports.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::tuning::VISITS_PER_CELL;
use crate::base::{CancelToken, Pacer, Stopped};
use crate::model::{ANY, Automaton, Domain, Table};

/// Rows are first sorted in runs of this many, so that sorting can be stopped.
const SORTED_RUN: usize = 1 << 16;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Edge {
    position: u32,
    child: u32,
}

impl Edge {
    /// The place of its value in the domain of its layer's variable.
    #[inline]
    pub fn position(&self) -> usize {
        self.position as usize
    }

    /// The place, in the next layer, of the node that it leads to.
    #[inline]
    pub fn child(&self) -> usize {
        self.child as usize
    }
}

/// The edges that leave a node, by rising position.
pub type Node = Vec<Edge>;

/// The nodes that decide one variable.
pub type Layer = Vec<Node>;

/// The one node past the last layer.
const TERMINAL: u32 = 0;

/// Every node lies on a path from the root, node 0 of layer 0, to the terminal. If no tuple is
/// allowed, the first layer is empty.
pub struct Diagram {
    pub layers: Vec<Layer>,
}

/// Where one value leads from a state of something that is being unrolled.
enum Successor<S> {
    To(S),
    Reject,
    GiveUp,
}

struct Builder<'a> {
    domains: &'a [&'a Domain],
    layers: Vec<Layer>,
    /// The unique table of each layer: the place of the node that has some edges.
    unique: Vec<FxHashMap<Node, u32>>,
}

impl<'a> Builder<'a> {
    fn new(domains: &'a [&'a Domain]) -> Self {
        Builder {
            domains,
            layers: vec![Layer::new(); domains.len()],
            unique: vec![FxHashMap::default(); domains.len()],
        }
    }

    fn finish(self) -> Diagram {
        Diagram {
            layers: self.layers,
        }
    }

    /// The node with these edges, which is made if it is new. `None` for one that leads nowhere.
    fn node(&mut self, depth: usize, edges: &[Edge]) -> Option<u32> {
        if edges.is_empty() {
            return None;
        }
        if let Some(&known) = self.unique[depth].get(edges) {
            return Some(known);
        }
        let node = self.layers[depth].len() as u32;
        self.layers[depth].push(edges.to_vec());
        self.unique[depth].insert(edges.to_vec(), node);
        Some(node)
    }

    /// Follows every value from every state, layer by layer, and then reduces. `None` if `step`
    /// gives up.
    fn unroll<S: Hash + Eq + Clone>(
        self,
        start: S,
        mut step: impl FnMut(usize, &S, i64) -> Successor<S>,
        accepts: impl Fn(&S) -> bool,
    ) -> Option<Diagram> {
        let mut states = vec![start];
        let mut layers = Vec::new();
        for (depth, domain) in self.domains.iter().enumerate() {
            let mut next_states = Vec::new();
            let mut places = FxHashMap::default();
            let mut layer = vec![Node::new(); states.len()];

            for (state, edges) in states.iter().zip(&mut layer) {
                for (position, &value) in (0..).zip(domain.listed()) {
                    let target = match step(depth, state, value) {
                        Successor::To(target) => target,
                        Successor::Reject => continue,
                        Successor::GiveUp => return None,
                    };
                    let child = *places.entry(target).or_insert_with_key(|target: &S| {
                        next_states.push(target.clone());
                        next_states.len() as u32 - 1
                    });
                    edges.push(Edge { position, child });
                }
            }
            layers.push(layer);
            states = next_states;
        }

        let ends = states
            .iter()
            .map(|state| accepts(state).then_some(TERMINAL));
        Some(self.reduce(layers, ends.collect()))
    }

    /// Merges equal nodes and drops dead ones, from the last layer up. `below` says what each node
    /// past the last layer has become.
    fn reduce(mut self, layers: Vec<Layer>, mut below: Vec<Option<u32>>) -> Diagram {
        for (depth, layer) in layers.into_iter().enumerate().rev() {
            let mut reduced = Vec::with_capacity(layer.len());
            for edges in layer {
                let redirected = |edge: Edge| {
                    let child = below[edge.child()]?;
                    Some(Edge { child, ..edge })
                };
                let edges: Node = edges.into_iter().filter_map(redirected).collect();
                reduced.push(self.node(depth, &edges));
            }
            below = reduced;
        }
        self.finish()
    }

    /// The rows that lie within the domains, end to end, with each value as its position.
    fn positions(&self, table: &Table, pacer: &mut Pacer) -> Result<Vec<u32>, Stopped> {
        let mut positions = Vec::with_capacity(table.cells.len());
        for row in table.rows() {
            pacer.tick(table.arity)?;
            let start = positions.len();
            for (&cell, domain) in row.iter().zip(self.domains) {
                let Some(position) = domain.position(cell) else {
                    positions.truncate(start);
                    break;
                };
                positions.push(position as u32);
            }
        }
        Ok(positions)
    }

    /// Rows with no wildcard are sorted and merged as they come, so only the path of the last row
    /// is ever unreduced (Daciuk, Mihov, Watson and Watson, 2000).
    fn merge_rows(mut self, table: &Table, pacer: &mut Pacer) -> Result<Diagram, Stopped> {
        let arity = table.arity;
        let positions = self.positions(table, pacer)?;
        let mut rows: Vec<_> = positions.chunks_exact(arity).collect();
        for run in rows.chunks_mut(SORTED_RUN) {
            pacer.tick(run.len())?;
            run.sort();
        }
        rows.sort();
        rows.dedup();

        let mut path = vec![Node::new(); arity];
        for (at, row) in rows.iter().enumerate() {
            pacer.tick(arity)?;
            // Below where the next row leaves this one's path, no node will get another edge.
            let shared = rows.get(at + 1).map_or(0, |next| common_prefix(row, next));
            let mut child = TERMINAL;
            for depth in (shared..arity).rev() {
                if let Some(finished) = path.get_mut(depth + 1) {
                    child = self.node(depth + 1, finished).unwrap_or(TERMINAL);
                    finished.clear();
                }
                let position = row[depth];
                path[depth].push(Edge { position, child });
            }
        }
        self.node(0, &path[0]);
        Ok(self.finish())
    }
}

fn common_prefix(a: &[u32], b: &[u32]) -> usize {
    a.iter().zip(b).take_while(|(a, b)| a == b).count()
}

fn value_count(domains: &[&Domain]) -> usize {
    domains.iter().map(|domain| domain.listed().len()).sum()
}

impl Diagram {
    /// `None` if the diagram would be far larger than the table.
    pub fn of_table(
        table: &Table,
        domains: &[&Domain],
        cancel: &CancelToken,
    ) -> Result<Option<Diagram>, Stopped> {
        let builder = Builder::new(domains);
        let mut pacer = Pacer::new(cancel);
        if table.supports && !table.cells.contains(&ANY) {
            return builder.merge_rows(table, &mut pacer).map(Some);
        }

        // A state is the rows that still match.
        let allowance = (table.cells.len() + value_count(domains)) * VISITS_PER_CELL;
        let mut visits = 0;
        let step = |depth: usize, rows: &Vec<u32>, value: i64| {
            visits += rows.len() + 1;
            if visits > allowance || pacer.tick(rows.len() + 1).is_err() {
                return Successor::GiveUp;
            }
            let matches = |&row: &u32| {
                let cell = table.cells[row as usize * table.arity + depth];
                cell == value || cell == ANY
            };
            let matching: Vec<_> = rows.iter().copied().filter(matches).collect();
            if matching.is_empty() && table.supports {
                Successor::Reject
            } else {
                Successor::To(matching)
            }
        };
        let all_rows = (0..table.rows().len() as u32).collect();
        let diagram = builder.unroll(all_rows, step, |rows| rows.is_empty() != table.supports);
        cancel.check()?;
        Ok(diagram)
    }

    /// By the subset construction. `None` if that blows the automaton up.
    pub fn of_automaton(automaton: &Automaton, domains: &[&Domain]) -> Option<Diagram> {
        let cells = automaton.transitions().len() * domains.len();
        let allowance = (cells + value_count(domains)) * VISITS_PER_CELL;
        let mut visits = 0;
        let step = |_, states: &Vec<usize>, value| {
            let next = automaton.step(states, value);
            visits += next.len();
            if visits > allowance {
                Successor::GiveUp
            } else if next.is_empty() {
                Successor::Reject
            } else {
                Successor::To(next)
            }
        };
        let is_accepting = |state: &usize| automaton.accepting.contains(state);
        let accepts = |states: &Vec<usize>| states.iter().any(is_accepting);
        Builder::new(domains).unroll(vec![automaton.start], step, accepts)
    }
}

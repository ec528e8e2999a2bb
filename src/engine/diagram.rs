//! Tables and automata compressed into layered decision diagrams, in which equal suffixes are shared.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use crate::base::{CancelToken, Pacer, Stopped};
use crate::model::{ANY, Automaton, Domain, Table};

/// Building gives up past this many row visits for each cell: wildcards can blow a diagram up.
const VISITS_PER_CELL: usize = 64;

/// Rows are sorted in runs of this many, so that sorting can be stopped.
const SORTED_RUN: usize = 1 << 16;

/// `(position of a value in its domain, node of the next layer)`, by rising position.
type Edges = Vec<(u32, u32)>;

/// Every node lies on a path from the root, node 0 of layer 0, to the end, node 0 past the last layer.
/// If no tuple is allowed, the first layer is empty.
pub struct Diagram {
    pub layers: Vec<Vec<Edges>>,
}

struct Builder<'a> {
    domains: &'a [&'a Domain],
    layers: Vec<Vec<Edges>>,
    known: Vec<FxHashMap<Edges, u32>>,
}

impl<'a> Builder<'a> {
    fn new(domains: &'a [&'a Domain]) -> Self {
        Builder {
            domains,
            layers: vec![Vec::new(); domains.len()],
            known: vec![Default::default(); domains.len()],
        }
    }

    /// `None` for a node that leads nowhere.
    fn node(&mut self, layer: usize, edges: &[(u32, u32)]) -> Option<u32> {
        if edges.is_empty() {
            return None;
        }
        Some(self.known[layer].get(edges).copied().unwrap_or_else(|| {
            let node = self.layers[layer].len() as u32;
            self.layers[layer].push(edges.to_vec());
            self.known[layer].insert(edges.to_vec(), node);
            node
        }))
    }

    /// Merges an unreduced diagram from the last layer up. `end` says which final nodes accept.
    fn reduce(mut self, layers: Vec<Vec<Edges>>, end: impl Iterator<Item = bool>) -> Diagram {
        let mut below: Vec<_> = end.map(|accepts| accepts.then_some(0)).collect();
        for (layer, mut nodes) in layers.into_iter().enumerate().rev() {
            let merged = nodes.iter_mut().map(|edges| {
                edges.retain_mut(|edge| below[edge.1 as usize].map(|node| edge.1 = node).is_some());
                self.node(layer, edges)
            });
            below = merged.collect();
        }
        Diagram {
            layers: self.layers,
        }
    }

    /// Follows every value from every state, layer by layer, and then reduces.
    fn unroll<S: Hash + Eq + Clone>(
        self,
        start: S,
        mut step: impl FnMut(usize, &S, i64) -> Option<Option<S>>,
        accepts: impl Fn(&S) -> bool,
    ) -> Option<Diagram> {
        let mut states = vec![start];
        let mut layers = Vec::new();
        for (layer, domain) in self.domains.iter().enumerate() {
            let mut next = Vec::new();
            let mut numbers = FxHashMap::default();
            let mut nodes = vec![Edges::new(); states.len()];
            for (state, edges) in states.iter().zip(&mut nodes) {
                for (position, &value) in domain.listed().iter().enumerate() {
                    let Some(target) = step(layer, state, value)? else {
                        continue;
                    };
                    let number = *numbers.entry(target).or_insert_with_key(|target: &S| {
                        next.push(target.clone());
                        next.len() as u32 - 1
                    });
                    edges.push((position as u32, number));
                }
            }
            layers.push(nodes);
            states = next;
        }
        Some(self.reduce(layers, states.iter().map(accepts)))
    }

    /// Plain rows, in order, are merged as they come: only the path of the last row is unfinished.
    fn merge_rows(mut self, table: &Table, pacer: &mut Pacer) -> Result<Diagram, Stopped> {
        let arity = table.arity;
        let mut positions = Vec::with_capacity(table.cells.len());
        for row in table.rows() {
            pacer.tick(arity)?;
            let start = positions.len();
            let cells = row
                .iter()
                .zip(self.domains)
                .map_while(|(&cell, domain)| domain.position(cell));
            positions.extend(cells.map(|position| position as u32));
            positions.truncate(if positions.len() == start + arity {
                start + arity
            } else {
                start
            });
        }
        let mut rows: Vec<_> = positions.chunks_exact(arity).collect();
        for run in rows.chunks_mut(SORTED_RUN) {
            pacer.tick(run.len())?;
            run.sort();
        }
        rows.sort();
        rows.dedup();
        let mut open = vec![Edges::new(); arity];
        for (at, row) in rows.iter().enumerate() {
            pacer.tick(arity)?;
            let differs = |next: &&[u32]| {
                row.iter()
                    .zip(*next)
                    .position(|(own, theirs)| own != theirs)
            };
            let mut child = 0;
            for layer in (rows.get(at + 1).and_then(differs).unwrap_or(0)..arity).rev() {
                if layer + 1 < arity {
                    child = self.node(layer + 1, &open[layer + 1]).unwrap_or(0);
                    open[layer + 1].clear();
                }
                open[layer].push((row[layer], child));
            }
        }
        self.node(0, &open[0]);
        Ok(Diagram {
            layers: self.layers,
        })
    }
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
        let values: usize = domains.iter().map(|domain| domain.listed().len()).sum();
        let mut allowance = (table.cells.len() + values) * VISITS_PER_CELL;
        // A state is the rows that still match.
        let step = |layer: usize, rows: &Vec<u32>, value: i64| {
            allowance = allowance.checked_sub(rows.len() + 1)?;
            pacer.tick(rows.len() + 1).ok()?;
            let matches = |row: &u32| {
                [ANY, value].contains(&table.cells[*row as usize * table.arity + layer])
            };
            let rows: Vec<_> = rows.iter().copied().filter(matches).collect();
            Some((!rows.is_empty() || !table.supports).then_some(rows))
        };
        let all_rows = (0..table.rows().len() as u32).collect();
        let diagram = builder.unroll(all_rows, step, |rows| rows.is_empty() != table.supports);
        cancel.check()?;
        Ok(diagram)
    }

    /// `None` if making the automaton deterministic blows it up.
    pub fn of_automaton(automaton: &Automaton, domains: &[&Domain]) -> Option<Diagram> {
        let values: usize = domains.iter().map(|domain| domain.listed().len()).sum();
        let mut allowance =
            (automaton.transitions().len() * domains.len() + values) * VISITS_PER_CELL;
        let step = |_, states: &Vec<usize>, value| {
            let next = automaton.step(states, value);
            allowance = allowance.checked_sub(next.len())?;
            Some(Some(next).filter(|next| !next.is_empty()))
        };
        let accepts = |states: &Vec<usize>| {
            states
                .iter()
                .any(|state| automaton.accepting.contains(state))
        };
        Builder::new(domains).unroll(vec![automaton.start], step, accepts)
    }
}

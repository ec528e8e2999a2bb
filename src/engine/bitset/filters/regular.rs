//! An automaton that reads its variables in order, by one pass forward and one back over its states
//! (Pesant, "A regular language membership constraint for finite sequences of variables", 2004).

use std::collections::BTreeMap;

use smallvec::{SmallVec, smallvec};

use super::super::domains::{Domains, Wipeout};
use super::super::layout::Layout;
use crate::model::{Automaton, VarId};

/// Some of the states that lie between two variables.
type States = u128;

/// The values that lead from one state to another.
struct Edge {
    from: States,
    to: States,
    values: u64,
}

pub struct Regular {
    /// For each variable. The start is the first state before the first.
    layers: Vec<Vec<Edge>>,
    accepting: States,
}

impl Regular {
    /// `None` if too many states can be reached at once. No variable may repeat.
    pub fn new(layout: &Layout, vars: &[VarId], automaton: &Automaton) -> Option<Regular> {
        // Each state that can be reached here, with its bit.
        let mut reached: BTreeMap<usize, States> = BTreeMap::from([(automaton.start, 1)]);
        let mut layers = Vec::new();

        for &var in vars {
            let mut next = BTreeMap::new();
            let mut edges: BTreeMap<[States; 2], u64> = BTreeMap::new();
            for transition in automaton.transitions() {
                let (Some(&from), Some(bit)) = (
                    reached.get(&transition.from),
                    layout.bit(var, transition.value),
                ) else {
                    continue;
                };
                if !next.contains_key(&transition.to) {
                    next.insert(transition.to, States::checked_shl(1, next.len() as u32)?);
                }
                *edges.entry([from, next[&transition.to]]).or_default() |= 1 << bit;
            }

            let edges = edges
                .into_iter()
                .map(|([from, to], values)| Edge { from, to, values });
            layers.push(edges.collect());
            reached = next;
        }

        let accepting = automaton
            .accepting
            .iter()
            .filter_map(|state| reached.get(state));
        let mut regular = Regular {
            layers,
            accepting: accepting.fold(0, |all, state| all | state),
        };
        regular.drop_dead_ends();
        Some(regular)
    }

    fn drop_dead_ends(&mut self) {
        let mut alive = self.accepting;
        for layer in self.layers.iter_mut().rev() {
            layer.retain(|edge| edge.to & alive != 0);
            alive = layer.iter().fold(0, |all, edge| all | edge.from);
        }
    }

    pub fn narrow(&self, vars: &[VarId], domains: &mut Domains) -> Result<(), Wipeout> {
        let mut reached: SmallVec<[States; 17]> = smallvec![1];
        for (at, layer) in self.layers.iter().enumerate() {
            let word = domains.of(vars[at]);
            let mut next = 0;
            for edge in layer {
                if edge.from & reached[at] != 0 && edge.values & word != 0 {
                    next |= edge.to;
                }
            }
            reached.push(next);
            domains.work += layer.len() as u64;
        }

        let mut alive = reached[vars.len()] & self.accepting;
        if alive == 0 {
            return Err(Wipeout);
        }
        for (at, layer) in self.layers.iter().enumerate().rev() {
            let word = domains.of(vars[at]);
            let mut kept = 0;
            let mut earlier = 0;
            for edge in layer {
                if edge.to & alive != 0 && edge.from & reached[at] != 0 && edge.values & word != 0 {
                    kept |= edge.values;
                    earlier |= edge.from;
                }
            }
            domains.keep(vars[at], kept)?;
            alive = earlier;
        }
        Ok(())
    }
}

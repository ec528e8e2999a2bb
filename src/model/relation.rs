//! Constraints given by listing: tables and automata.

use std::slice::ChunksExact;

use rustc_hash::FxHashMap;

/// The cell that matches every value.
pub const ANY: i64 = i64::MIN;

#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Table {
    /// At least 1.
    pub arity: usize,
    pub cells: Vec<i64>,
    /// Whether the rows are the allowed combinations or the forbidden ones.
    pub supports: bool,
}

impl Table {
    pub fn rows(&self) -> ChunksExact<'_, i64> {
        self.cells.chunks_exact(self.arity)
    }

    pub fn allows(&self, values: &[i64]) -> bool {
        let matches = |row: &[i64]| {
            row.iter()
                .zip(values)
                .all(|(&cell, &value)| cell == ANY || cell == value)
        };
        self.rows().any(matches) == self.supports
    }
}

/// Accepts the values of its variables as a word. It need not be deterministic.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Automaton {
    pub start: usize,
    pub accepting: Vec<usize>,
    /// `(from, value, to)`, sorted.
    transitions: Vec<(usize, i64, usize)>,
}

impl Automaton {
    pub fn new(
        start: usize,
        accepting: Vec<usize>,
        mut transitions: Vec<(usize, i64, usize)>,
    ) -> Self {
        transitions.sort_unstable();
        Automaton {
            start,
            accepting,
            transitions,
        }
    }

    pub fn transitions(&self) -> &[(usize, i64, usize)] {
        &self.transitions
    }

    /// The states, sorted, that `value` leads to from any of `states`.
    pub fn step(&self, states: &[usize], value: i64) -> Vec<usize> {
        let mut next = Vec::new();
        for &state in states {
            let first = self
                .transitions
                .partition_point(|&(from, on, _)| (from, on) < (state, value));
            let leaving = self.transitions[first..]
                .iter()
                .take_while(|&&(from, on, _)| (from, on) == (state, value));
            next.extend(leaving.map(|&(_, _, to)| to));
        }
        next.sort_unstable();
        next.dedup();
        next
    }

    /// The same words by the subset construction. `None` if that follows more than `most` transitions.
    pub fn deterministic(&self, most: usize) -> Option<Automaton> {
        let mut subsets = vec![vec![self.start]];
        let mut numbers = FxHashMap::from_iter([(vec![self.start], 0)]);
        let mut transitions = Vec::new();
        let mut followed = 0;
        let mut from = 0;
        while let Some(subset) = subsets.get(from).cloned() {
            let mut values: Vec<_> = subset
                .iter()
                .flat_map(|&state| self.leaving(state))
                .map(|step| step.1)
                .collect();
            followed += values.len();
            if followed > most {
                return None;
            }
            values.sort_unstable();
            values.dedup();
            for value in values {
                let to = *numbers
                    .entry(self.step(&subset, value))
                    .or_insert_with_key(|next| {
                        subsets.push(next.clone());
                        subsets.len() - 1
                    });
                transitions.push((from, value, to));
            }
            from += 1;
        }
        let accepts = |&number: &usize| {
            subsets[number]
                .iter()
                .any(|state| self.accepting.contains(state))
        };
        Some(Automaton::new(
            0,
            (0..subsets.len()).filter(accepts).collect(),
            transitions,
        ))
    }

    fn leaving(&self, state: usize) -> &[(usize, i64, usize)] {
        let before = |state: usize| {
            self.transitions
                .partition_point(|&(from, _, _)| from < state)
        };
        &self.transitions[before(state)..before(state.saturating_add(1))]
    }

    pub fn accepts(&self, word: &[i64]) -> bool {
        let states = word
            .iter()
            .fold(vec![self.start], |states, &value| self.step(&states, value));
        states.iter().any(|state| self.accepting.contains(state))
    }
}

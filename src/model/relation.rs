//! Constraints given by listing: tables and automata.

use std::slice::ChunksExact;

use super::Expr;
use super::VarId;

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
        let matches = |row: &[i64]| row.iter().zip(values).all(|(&cell, &value)| cell == ANY || cell == value);
        self.rows().any(matches) == self.supports
    }

    /// The same rule with one conjunction for each row.
    pub fn spelled_out(&self, vars: &[VarId]) -> Expr {
        let matches = |row: &[i64]| {
            let cells = vars.iter().zip(row).filter(|(_, cell)| **cell != ANY);
            Expr::all(cells.map(|(&var, &cell)| Expr::Var(var).equals(cell)))
        };
        let listed = Expr::any(self.rows().map(matches));
        if self.supports { listed } else { listed.negated() }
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
    pub fn new(start: usize, accepting: Vec<usize>, mut transitions: Vec<(usize, i64, usize)>) -> Self {
        transitions.sort_unstable();
        Automaton { start, accepting, transitions }
    }

    pub fn transitions(&self) -> &[(usize, i64, usize)] {
        &self.transitions
    }

    /// The states, sorted, that `value` leads to from any of `states`.
    pub fn step(&self, states: &[usize], value: i64) -> Vec<usize> {
        let mut next = Vec::new();
        for &state in states {
            let first = self.transitions.partition_point(|&(from, on, _)| (from, on) < (state, value));
            let leaving = self.transitions[first..].iter().take_while(|&&(from, on, _)| (from, on) == (state, value));
            next.extend(leaving.map(|&(_, _, to)| to));
        }
        next.sort_unstable();
        next.dedup();
        next
    }

    pub fn accepts(&self, word: &[i64]) -> bool {
        let states = word.iter().fold(vec![self.start], |states, &value| self.step(&states, value));
        states.iter().any(|state| self.accepting.contains(state))
    }
}

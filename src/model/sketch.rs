//! What a model says about its own picture. No rule and no solution depends on it.

use crate::base::ids::VarId;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Sketch {
    Map(Map),
    Crossword(Vec<Entry>),
    Timeline(Timeline),
    Sum(Sum),
}

/// Regions drawn in characters, each of which is twice as tall as it is wide.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Map {
    pub regions: Vec<Region>,
    pub columns: usize,
    /// Row by row, a place among the regions. `None` is the sea.
    pub cells: Vec<Option<usize>>,
}

/// It has at least one cell, and its variable has listed values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Region {
    pub letter: char,
    pub var: VarId,
}

impl Map {
    #[cfg(feature = "terminal")]
    pub fn rows(&self) -> usize {
        self.cells.len() / self.columns
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Across,
    Down,
}

/// The squares of a crossword that one variable fills. Each of its values has `length` letters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Entry {
    pub var: VarId,
    pub direction: Direction,
    /// Of its first letter, from 0.
    pub row: u16,
    pub column: u16,
    pub length: u16,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Timeline {
    /// In the order of the model.
    pub tasks: Vec<Task>,
    pub resources: Vec<Resource>,
}

/// Its variable is the time at which it starts, a listed whole number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Task {
    pub var: VarId,
    pub length: u16,
}

/// What serves one task at a time.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Resource {
    pub name: String,
    pub tasks: Vec<Task>,
}

/// An addition in columns, with a variable for each digit. The most significant comes first.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sum {
    pub terms: Vec<Vec<VarId>>,
    pub total: Vec<VarId>,
    /// The last stands over the tens.
    pub carries: Vec<VarId>,
}

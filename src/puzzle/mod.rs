//! Sudokus and magic squares. A puzzle is a model whose variables are its cells, row by row.

mod cell;
mod checker;
mod doubts;
pub mod export;
mod fpuzzles;
pub mod generate;
mod head;
pub mod hint;
mod line;
mod notation;
#[cfg(test)]
mod reading_tests;
mod rules;
mod setter;
mod svg;
mod symmetry;
#[cfg(test)]
mod tests;
pub mod text;
mod variant;

pub use cell::{Cell, CellSet, CellSlice, PerCell};
pub use checker::Checker;
pub use setter::{Clue, Setter, Solutions};
pub use symmetry::Symmetry;
pub use variant::{RULES, Shape, Variant, VariantInfo, VariantRule};

use std::ops::RangeInclusive;

use crate::base::IdRange;
use crate::base::bits::{low_bits, ones};

/// A set of digits. Digit `d` is bit `d - 1`.
pub type Mask = u64;

pub fn bit(digit: i64) -> Mask {
    1 << (digit - 1)
}

pub fn digits(mask: Mask) -> impl Iterator<Item = i64> + Clone {
    ones(mask).map(|at| at as i64 + 1)
}

pub fn only_digit(mask: Mask) -> Option<i64> {
    digits(mask).next().filter(|_| mask.is_power_of_two())
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum PuzzleKind {
    Sudoku,
    Magic,
}

impl PuzzleKind {
    pub fn sizes(self) -> RangeInclusive<usize> {
        if self == PuzzleKind::Sudoku {
            3..=36
        } else {
            1..=8
        }
    }
}

/// The rules of a puzzle, without its clues.
#[derive(Clone, Debug, PartialEq)]
pub struct Puzzle {
    pub kind: PuzzleKind,
    pub size: usize,
    pub variants: Vec<Variant>,
}

/// A puzzle as a file gives it.
#[derive(Clone, Debug, PartialEq)]
pub struct Sheet {
    pub puzzle: Puzzle,
    pub title: String,
    /// By cell: one digit for a clue, some for candidate marks, and all for a blank.
    pub cells: PerCell<Mask>,
    /// What the reader guessed or left out, as sentences for the user.
    pub notices: Vec<String>,
}

impl Puzzle {
    pub fn new(kind: PuzzleKind, size: usize) -> Puzzle {
        Puzzle {
            kind,
            size,
            variants: Vec::new(),
        }
    }

    /// Reads `sudoku:9` or `magic:4`. `None` if it names neither.
    pub fn parse(spec: &str) -> Option<Result<Puzzle, String>> {
        let (name, size) = spec.split_once(':')?;
        let kind = [("sudoku", PuzzleKind::Sudoku), ("magic", PuzzleKind::Magic)]
            .into_iter()
            .find(|&(word, _)| word == name)?
            .1;
        let size = size.parse().ok().filter(|size| kind.sizes().contains(size));
        let sizes = kind.sizes();
        Some(size.map(|size| Puzzle::new(kind, size)).ok_or(format!(
            "expected {name}:N with N from {} to {}",
            sizes.start(),
            sizes.end()
        )))
    }

    pub fn spec(&self) -> String {
        format!(
            "{}:{}",
            if self.kind == PuzzleKind::Sudoku {
                "sudoku"
            } else {
                "magic"
            },
            self.size
        )
    }

    pub fn cells(&self) -> IdRange<Cell> {
        IdRange::first(self.size * self.size)
    }

    /// Counted from 0.
    pub fn row(&self, cell: Cell) -> usize {
        cell.index() / self.size
    }

    /// Counted from 0.
    pub fn column(&self, cell: Cell) -> usize {
        cell.index() % self.size
    }

    /// The cell in a row and a column of the grid, both counted from 0.
    pub fn cell_at(&self, row: usize, column: usize) -> Cell {
        debug_assert!(row < self.size && column < self.size);
        Cell::new(row * self.size + column)
    }

    /// From the top right corner down.
    pub fn rising_diagonal(&self) -> Vec<Cell> {
        self.line(self.cell_at(0, self.size - 1), (1, -1))
    }

    /// From the top left corner down.
    pub fn falling_diagonal(&self) -> Vec<Cell> {
        self.line(self.cell_at(0, 0), (1, 1))
    }

    pub fn highest(&self) -> usize {
        if self.kind == PuzzleKind::Sudoku {
            self.size
        } else {
            self.size * self.size
        }
    }

    pub fn all_digits(&self) -> Mask {
        low_bits(self.highest())
    }

    pub fn name(&self, cell: Cell) -> String {
        format!("r{}c{}", self.row(cell) + 1, self.column(cell) + 1)
    }

    pub fn cell(&self, name: &str) -> Option<Cell> {
        let (row, column) = name.strip_prefix(['r', 'R'])?.split_once(['c', 'C'])?;
        self.at(
            row.parse::<i32>().ok()? as isize - 1,
            column.parse::<i32>().ok()? as isize - 1,
        )
    }

    pub fn at(&self, row: isize, column: isize) -> Option<Cell> {
        let inside = |index: isize| (0..self.size as isize).contains(&index);
        (inside(row) && inside(column)).then(|| self.cell_at(row as usize, column as usize))
    }

    pub fn place(&self, cell: Cell) -> (isize, isize) {
        (self.row(cell) as isize, self.column(cell) as isize)
    }

    pub fn step(&self, cell: Cell, (down, right): (isize, isize)) -> Option<Cell> {
        self.at(self.place(cell).0 + down, self.place(cell).1 + right)
    }

    /// The whole line across the grid that passes through `cell` in this direction.
    pub fn line(&self, cell: Cell, (down, right): (isize, isize)) -> Vec<Cell> {
        let walk =
            |from: Cell, way| std::iter::successors(Some(from), move |&cell| self.step(cell, way));
        walk(
            walk(cell, (-down, -right)).last().unwrap_or(cell),
            (down, right),
        )
        .collect()
    }

    /// A box's height and width. It is as near a square as the size allows, and lies flat.
    pub fn box_shape(&self) -> (usize, usize) {
        let height = (1..=self.size.isqrt())
            .rfind(|&height| self.size.is_multiple_of(height))
            .unwrap_or(1);
        (height, self.size / height)
    }

    /// By cell: its box, or from `size` on, the irregular region that has taken it.
    pub fn regions(&self) -> PerCell<usize> {
        let (height, width) = if self.kind == PuzzleKind::Sudoku {
            self.box_shape()
        } else {
            (self.size, self.size)
        };
        let mut regions: PerCell<_> = self
            .cells()
            .map(|cell| self.row(cell) / height * height + self.column(cell) / width)
            .collect();
        for (nth, region) in self.with(VariantRule::Region).enumerate() {
            for &cell in &region.cells {
                regions[cell] = self.size + nth;
            }
        }
        regions
    }

    pub fn with(&self, rule: VariantRule) -> impl Iterator<Item = &Variant> {
        self.variants
            .iter()
            .filter(move |variant| variant.rule == rule)
    }
}

impl Sheet {
    pub fn blank(puzzle: Puzzle) -> Sheet {
        Sheet {
            cells: vec![puzzle.all_digits(); puzzle.cells().len()].into(),
            puzzle,
            title: String::new(),
            notices: Vec::new(),
        }
    }

    /// Two clues that break a rule by themselves, in words.
    pub fn clash(&self) -> Option<String> {
        let (puzzle, cells) = (&self.puzzle, &self.cells);
        puzzle
            .distinct_groups()
            .into_iter()
            .find_map(|(name, group)| {
                let mut seen: Mask = 0;
                let clues = group
                    .iter()
                    .copied()
                    .filter(|&cell| cells[cell].is_power_of_two());
                let second = clues.clone().find(|&cell| {
                    seen ^= cells[cell];
                    seen & cells[cell] == 0
                })?;
                let first = clues.clone().find(|&cell| cells[cell] == cells[second])?;
                let first = puzzle.name(first);
                let digit = only_digit(cells[second])?;
                let second = puzzle.name(second);
                Some(format!(
                    "the givens {first} and {second} clash: both are {digit}, against \"{name}\""
                ))
            })
    }
}

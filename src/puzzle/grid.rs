//! A puzzle's grid: its kind and size, the names and positions of its cells, and its regions.

use std::ops::RangeInclusive;

use super::{Cell, Diagonal, DigitSet, Direction, Mask, PerCell, Position, Variant, VariantRule};
use crate::base::IdRange;
use crate::base::bits::low_bits;
use crate::base::test_assert;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum PuzzleKind {
    Sudoku,
    Magic,
}

impl PuzzleKind {
    const ALL: [PuzzleKind; 2] = [PuzzleKind::Sudoku, PuzzleKind::Magic];

    /// The lengths that a side may have. All digits must fit in a [`Mask`].
    pub fn sizes(self) -> RangeInclusive<usize> {
        match self {
            PuzzleKind::Sudoku => 3..=36,
            PuzzleKind::Magic => 1..=8,
        }
    }

    fn word(self) -> &'static str {
        match self {
            PuzzleKind::Sudoku => "sudoku",
            PuzzleKind::Magic => "magic",
        }
    }
}

/// The rules of a puzzle, without its clues.
#[derive(Clone, Debug, PartialEq)]
pub struct Puzzle {
    pub kind: PuzzleKind,
    /// The cells on a side.
    pub size: usize,
    pub variants: Vec<Variant>,
}

/// The rows and columns of one box.
#[derive(Clone, Copy)]
pub struct BoxShape {
    pub height: usize,
    pub width: usize,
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
        let (word, size) = spec.split_once(':')?;
        let kind = PuzzleKind::ALL
            .into_iter()
            .find(|kind| kind.word() == word)?;

        let sizes = kind.sizes();
        Some(match size.parse() {
            Ok(size) if sizes.contains(&size) => Ok(Puzzle::new(kind, size)),
            _ => Err(format!(
                "expected {word}:N with N from {} to {}",
                sizes.start(),
                sizes.end()
            )),
        })
    }

    /// What [`Puzzle::parse`] reads.
    pub fn spec(&self) -> String {
        format!("{}:{}", self.kind.word(), self.size)
    }

    pub fn digit_set(&self) -> DigitSet {
        match self.with(VariantRule::NUMBERS).last() {
            Some(own) => DigitSet::new(own.numbers.iter().copied()),
            None => DigitSet::new(1..=self.digit_count() as i64),
        }
    }

    pub fn digit_count(&self) -> usize {
        match self.kind {
            PuzzleKind::Sudoku => self.size,
            PuzzleKind::Magic => self.size * self.size,
        }
    }

    pub fn all_digits(&self) -> Mask {
        low_bits(self.digit_count())
    }

    /// Whether some digits are written with two characters.
    pub fn has_wide_digits(&self) -> bool {
        let digits = self.digit_set();
        digits.lowest() < 0 || digits.highest() > 9
    }

    /// What must stand between two digits, so that they can be told apart.
    pub fn digit_separator(&self) -> &'static str {
        if self.has_wide_digits() { " " } else { "" }
    }

    /// In reading order.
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
        test_assert!(row < self.size && column < self.size);
        Cell::new(row * self.size + column)
    }

    /// `r1c1` for the first cell.
    pub fn name(&self, cell: Cell) -> String {
        format!("r{}c{}", self.row(cell) + 1, self.column(cell) + 1)
    }

    /// The cell of this name, in either case.
    pub fn cell(&self, name: &str) -> Option<Cell> {
        let (row, column) = name.strip_prefix(['r', 'R'])?.split_once(['c', 'C'])?;
        self.at(Position {
            row: row.parse::<i32>().ok()? as isize - 1,
            column: column.parse::<i32>().ok()? as isize - 1,
        })
    }

    pub fn position(&self, cell: Cell) -> Position {
        Position {
            row: self.row(cell) as isize,
            column: self.column(cell) as isize,
        }
    }

    /// `None` outside the grid.
    pub fn at(&self, Position { row, column }: Position) -> Option<Cell> {
        let inside = 0..self.size as isize;
        if inside.contains(&row) && inside.contains(&column) {
            Some(self.cell_at(row as usize, column as usize))
        } else {
            None
        }
    }

    /// `None` past the edge.
    pub fn step(&self, cell: Cell, direction: Direction) -> Option<Cell> {
        self.at(self.position(cell) + direction)
    }

    pub fn direction(&self, from: Cell, to: Cell) -> Direction {
        Direction::between(self.position(from), self.position(to))
    }

    /// The cells from `start` to the edge.
    pub fn ray(&self, start: Cell, direction: Direction) -> impl Iterator<Item = Cell> {
        std::iter::successors(Some(start), move |&cell| self.step(cell, direction))
    }

    /// The whole line across the grid that passes through `cell` in this direction.
    pub fn line(&self, cell: Cell, direction: Direction) -> Vec<Cell> {
        let start = self.ray(cell, -direction).last().unwrap_or(cell);
        self.ray(start, direction).collect()
    }

    /// From the top row down.
    pub fn diagonal(&self, diagonal: Diagonal) -> Vec<Cell> {
        match diagonal {
            Diagonal::Rising => self.line(self.cell_at(0, self.size - 1), Direction::DOWN_LEFT),
            Diagonal::Falling => self.line(Cell::TOP_LEFT, Direction::DOWN_RIGHT),
        }
    }

    /// Every two cells that one of the moves joins.
    pub(super) fn pairs(&self, moves: &[Direction]) -> Vec<[Cell; 2]> {
        let mut pairs = Vec::new();
        for cell in self.cells() {
            for &direction in moves {
                if let Some(other) = self.step(cell, direction) {
                    pairs.push([cell, other]);
                }
            }
        }
        pairs
    }

    /// A Sudoku's box is as near a square as the size allows, and lies flat. A magic square is one
    /// box.
    pub fn box_shape(&self) -> BoxShape {
        if self.kind == PuzzleKind::Magic {
            return BoxShape {
                height: self.size,
                width: self.size,
            };
        }

        let height = (1..=self.size.isqrt())
            .rfind(|&height| self.size.is_multiple_of(height))
            .unwrap_or(1);
        BoxShape {
            height,
            width: self.size / height,
        }
    }

    /// The number of each cell's box, or from `size` on, of the irregular region that has taken it.
    pub fn regions(&self) -> PerCell<usize> {
        let BoxShape { height, width } = self.box_shape();
        let box_of = |cell| {
            // A band has as many boxes as a box has rows.
            let band = self.row(cell) / height;
            band * height + self.column(cell) / width
        };
        let mut regions: PerCell<_> = self.cells().map(box_of).collect();

        for (nth, region) in self.with(VariantRule::REGION).enumerate() {
            for &cell in &region.cells {
                regions[cell] = self.size + nth;
            }
        }
        regions
    }

    /// The variants of one rule.
    pub fn with(&self, rule: VariantRule) -> impl Iterator<Item = &Variant> {
        self.variants
            .iter()
            .filter(move |variant| variant.rule == rule)
    }

    /// The place of its first variant of one rule.
    pub fn place_of(&self, rule: VariantRule) -> Option<usize> {
        self.variants.iter().position(|own| own.rule == rule)
    }

    pub fn has(&self, rule: VariantRule) -> bool {
        self.with(rule).next().is_some()
    }
}

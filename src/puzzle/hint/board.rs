//! The candidates as a player sees them, and the two singles.

use super::{Hint, Technique};
use crate::puzzle::{
    Cell, CellSet, CellSlice, Clue, Mask, PerCell, Puzzle, PuzzleKind, bit, digits, only_digit,
};

/// Cells that hold every digit once.
#[derive(Clone)]
pub struct House {
    pub name: String,
    pub cells: Vec<Cell>,
}

#[derive(Clone)]
pub struct Board {
    pub puzzle: Puzzle,
    /// In a Sudoku, the rows come first and then the columns.
    pub houses: Vec<House>,
    /// By cell: the cells that cannot hold the same digit.
    pub peers: PerCell<CellSet>,
    pub candidates: PerCell<Mask>,
    written: PerCell<bool>,
}

impl Board {
    pub fn new(puzzle: &Puzzle) -> Self {
        let groups = puzzle.distinct_groups();
        let count = puzzle.cells().len();
        let mut peers = PerCell::from(vec![CellSet::empty(count); count]);
        for (_, cells) in &groups {
            for &cell in cells.iter() {
                for &other in cells.iter().filter(|&&other| other != cell) {
                    peers[cell].insert(other);
                }
            }
        }
        let houses = groups
            .into_iter()
            .filter(|(_, cells)| cells.len() == puzzle.highest())
            .map(|(name, cells)| House { name, cells });
        Board {
            puzzle: puzzle.clone(),
            houses: houses.collect(),
            peers,
            candidates: PerCell::new(),
            written: PerCell::new(),
        }
    }

    pub fn start(&mut self, cells: &CellSlice<Mask>, written: &CellSlice<bool>) {
        self.candidates = cells.to_vec();
        self.written = vec![false; cells.len()].into();
        let clues = self
            .puzzle
            .cells()
            .filter(|&cell| written[cell])
            .filter_map(|cell| Some((cell, only_digit(cells[cell])?)));
        for clue in clues {
            self.write(clue);
        }
    }

    pub fn write(&mut self, (cell, digit): Clue) {
        self.candidates[cell] = bit(digit);
        self.written[cell] = true;
        for peer in self.peers[cell].iter() {
            self.candidates[peer] &= !bit(digit);
        }
    }

    pub fn apply(&mut self, hint: &Hint) {
        for &(cell, mask) in &hint.remove {
            self.candidates[cell] &= !mask;
        }
        if let Some(clue) = hint.place {
            self.write(clue);
        }
    }

    pub fn is_full(&self) -> bool {
        self.written.iter().all(|&written| written)
    }

    /// A cell's candidates, and none once its digit is written.
    pub fn open(&self, cell: Cell) -> Mask {
        if self.written[cell] {
            0
        } else {
            self.candidates[cell]
        }
    }

    pub fn open_candidates(&self) -> Vec<Clue> {
        self.puzzle
            .cells()
            .flat_map(|cell| digits(self.open(cell)).map(move |digit| (cell, digit)))
            .collect()
    }

    pub fn single(&self) -> Option<Hint> {
        let hint = |technique, place_to_look, cells, text, clue| Hint {
            technique,
            place_to_look,
            cells,
            text,
            place: Some(clue),
            remove: Vec::new(),
        };
        if let Some((cell, digit)) = self
            .puzzle
            .cells()
            .find_map(|cell| Some((cell, only_digit(self.open(cell))?)))
        {
            let name = self.puzzle.name(cell);
            return Some(hint(
                Technique::NakedSingle,
                name.clone(),
                vec![cell],
                format!("{name} can only be {digit}."),
                (cell, digit),
            ));
        }
        // Boxes come last among the houses, and are where people look first.
        self.houses.iter().rev().find_map(|house| {
            let (once, twice) = house.cells.iter().fold((0, 0), |(once, twice), &cell| {
                (once | self.open(cell), twice | once & self.open(cell))
            });
            let digit = digits(once & !twice).next()?;
            let cell = *house
                .cells
                .iter()
                .find(|&&cell| self.open(cell) & bit(digit) != 0)?;
            let text = format!(
                "In {}, {digit} fits only in {}.",
                house.name,
                self.puzzle.name(cell)
            );
            Some(hint(
                Technique::HiddenSingle,
                house.name.clone(),
                house.cells.clone(),
                text,
                (cell, digit),
            ))
        })
    }

    /// What has become impossible, in words.
    pub fn dead_end(&self) -> Option<String> {
        let empty = self.puzzle.cells().find(|&cell| self.candidates[cell] == 0);
        empty
            .map(|cell| format!("{} has no candidate", self.puzzle.name(cell)))
            .or_else(|| {
                self.houses.iter().find_map(|house| {
                    let missing = house
                        .cells
                        .iter()
                        .fold(self.puzzle.all_digits(), |missing, &cell| {
                            missing & !self.candidates[cell]
                        });
                    Some(format!(
                        "{} has no place in {}",
                        digits(missing).next()?,
                        house.name
                    ))
                })
            })
    }

    /// The rows and the columns, which a magic square does not have as houses.
    pub fn lines(&self) -> Option<[&[House]; 2]> {
        let size = self.puzzle.size;
        (self.puzzle.kind == PuzzleKind::Sudoku)
            .then(|| [&self.houses[..size], &self.houses[size..2 * size]])
    }
}

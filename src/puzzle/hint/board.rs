//! The candidates as a player sees them, with the houses and peers that every technique looks at.

use super::deduction::{Hint, Marked, Side};
use crate::base::text::in_words;
use crate::puzzle::groups::Group;
use crate::puzzle::{Cell, CellSet, CellSlice, Clue, DigitSet, Mask, PerCell, Puzzle};

#[derive(Clone)]
pub struct Board {
    pub puzzle: Puzzle,
    pub digits: DigitSet,
    /// The groups that hold every digit once. In a Sudoku, the rows come first and then the
    /// columns.
    pub houses: Vec<Group>,
    /// The cells that cannot hold the same digit as each cell.
    pub peers: PerCell<CellSet>,
    pub candidates: PerCell<Mask>,
    pub written: PerCell<bool>,
}

/// The only two places of a digit in a house, so that one of them holds it.
#[derive(Clone, Copy)]
pub struct StrongLink<'a> {
    pub house: &'a Group,
    pub ends: [Cell; 2],
}

impl Board {
    pub fn new(puzzle: &Puzzle) -> Self {
        let mut groups = puzzle.distinct_groups();

        let count = puzzle.cells().len();
        let mut peers = PerCell::from(vec![CellSet::empty(count); count]);
        for group in &groups {
            for &cell in &group.cells {
                for &other in group.cells.iter().filter(|&&other| other != cell) {
                    peers[cell].insert(other);
                }
            }
        }

        groups.retain(|group| group.cells.len() == puzzle.digit_count());
        for house in &mut groups {
            if let Some(name) = solvers_name(puzzle, house) {
                house.name = name;
            }
        }

        Board {
            puzzle: puzzle.clone(),
            digits: puzzle.digit_set(),
            houses: groups,
            peers,
            candidates: PerCell::new(),
            written: PerCell::new(),
        }
    }

    /// Sets up a position, from each cell's candidates and whether its digit is written in.
    pub fn start(&mut self, cells: &CellSlice<Mask>, written: &CellSlice<bool>) {
        self.candidates = cells.to_vec();
        self.written = vec![false; cells.len()].into();

        for cell in self.puzzle.cells() {
            if written[cell]
                && let Some(digit) = self.digits.only(cells[cell])
            {
                self.write(Clue { cell, digit });
            }
        }
    }

    /// Sets up the opening position, in which only the clues are written.
    pub fn start_from_clues(&mut self, cells: &CellSlice<Mask>) {
        let written: PerCell<_> = cells.iter().map(|mask| mask.is_power_of_two()).collect();
        self.start(cells, &written);
    }

    pub fn write(&mut self, Clue { cell, digit }: Clue) {
        self.candidates[cell] = self.digits.bit(digit);
        self.written[cell] = true;
        for peer in self.peers[cell].iter() {
            self.candidates[peer] &= !self.digits.bit(digit);
        }
    }

    pub fn apply(&mut self, hint: &Hint) {
        for elimination in &hint.remove {
            self.candidates[elimination.cell] &= !elimination.digits;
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
        let mut candidates = Vec::new();
        for cell in self.puzzle.cells() {
            for digit in self.digits.of(self.open(cell)) {
                candidates.push(Clue { cell, digit });
            }
        }
        candidates
    }

    /// "r1c1, r1c2 and r1c3".
    pub fn names(&self, cells: &[Cell]) -> String {
        in_words(cells.iter().map(|&cell| self.puzzle.name(cell)))
    }

    pub fn sees(&self, cell: Cell, other: Cell) -> bool {
        self.peers[cell].contains(other)
    }

    /// The cells that see every one of these.
    pub fn seeing_all<'a>(&'a self, cells: &'a [Cell]) -> impl Iterator<Item = Cell> + 'a {
        let near = cells
            .iter()
            .take(1)
            .flat_map(|&cell| self.peers[cell].iter());
        near.filter(|&other| cells.iter().all(|&cell| self.sees(cell, other)))
    }

    /// Those of the cells that are open to the digit.
    pub fn places(&self, cells: &[Cell], digit: i64) -> Vec<Cell> {
        let bit = self.digits.bit(digit);
        let fits = |cell: &Cell| self.open(*cell) & bit != 0;
        cells.iter().copied().filter(fits).collect()
    }

    /// Two cells are linked once for each house in which they are the only places.
    pub fn strong_links(&self, digit: i64) -> Vec<StrongLink<'_>> {
        let mut links = Vec::new();
        for house in &self.houses {
            if let [first, second] = self.places(&house.cells, digit)[..] {
                let ends = [first, second];
                links.push(StrongLink { house, ends });
            }
        }
        links
    }

    /// What the cells have of these digits.
    pub fn marked(&self, cells: &[Cell], mask: Mask, side: Side) -> Vec<Marked> {
        let mut marks = Vec::new();
        for &cell in cells {
            let digits = self.open(cell) & mask;
            if digits != 0 {
                marks.push(Marked { cell, digits, side });
            }
        }
        marks
    }
}

/// "the killer cage at r1c1", for a house that is named after its rule's command word.
fn solvers_name(puzzle: &Puzzle, house: &Group) -> Option<String> {
    let variant = &puzzle.variants[house.variant?];
    if house.name != puzzle.rule_name(variant.rule.word(), &house.cells) {
        return None;
    }

    let kind = variant.rule.kind().name;
    let first = puzzle.name(*house.cells.first()?);
    Some(match kind.strip_suffix('s') {
        _ if !variant.cells.is_empty() => format!("the {kind} at {first}"),
        // A rule on the whole grid makes several houses.
        Some(singular) => format!("the {singular} at {first}"),
        None => format!("the {kind} group at {first}"),
    })
}

impl StrongLink<'_> {
    /// From each end to the other.
    pub fn both_ways(self) -> [Self; 2] {
        let [first, second] = self.ends;
        let ends = [second, first];
        [self, StrongLink { ends, ..self }]
    }
}

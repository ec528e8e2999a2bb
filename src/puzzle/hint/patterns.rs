//! The classic techniques beyond singles: locked candidates, subsets, fish and the XY-wing.
//!
//! Subsets and fish are one argument, that of a Hall set: `n` sets with only `n` members among them
//! use those members up.

use super::board::Board;
use super::deduction::Elimination;
use super::{Hint, Technique};
use crate::base::bits::ones;
use crate::base::text::in_words;
use crate::puzzle::groups::Group;
use crate::puzzle::{Cell, Mask, PuzzleKind};

/// The easiest pattern that removes a candidate.
pub fn find(board: &Board) -> Option<Hint> {
    locked_candidates(board)
        .or_else(|| naked_subset(board, Technique::NakedPair, 2))
        .or_else(|| hidden_subset(board, Technique::HiddenPair, 2))
        .or_else(|| naked_subset(board, Technique::NakedTriple, 3))
        .or_else(|| hidden_subset(board, Technique::HiddenTriple, 3))
        .or_else(|| fish(board, Technique::XWing, 2))
        .or_else(|| naked_subset(board, Technique::NakedQuad, 4))
        .or_else(|| hidden_subset(board, Technique::HiddenQuad, 4))
        .or_else(|| fish(board, Technique::Swordfish, 3))
        .or_else(|| xy_wing(board))
}

/// Some sets out of a list, and their union, both as bits.
#[derive(Clone, Copy, Default)]
struct HallSet {
    chosen: u64,
    members: u64,
}

/// A depth-first search for `size` of the `sets`, none empty, with only `size` members among them.
struct HallSearch<'a> {
    sets: &'a [u64],
    size: u32,
}

impl HallSearch<'_> {
    /// The hint of the first Hall set that gives one.
    fn find(&self, hint_of: impl Fn(HallSet) -> Option<Hint>) -> Option<Hint> {
        self.extend(HallSet::default(), 0, &hint_of)
    }

    fn extend(
        &self,
        partial: HallSet,
        from: usize,
        hint_of: &impl Fn(HallSet) -> Option<Hint>,
    ) -> Option<Hint> {
        if partial.chosen.count_ones() == self.size {
            return hint_of(partial);
        }

        for at in from..self.sets.len() {
            let larger = HallSet {
                chosen: partial.chosen | 1 << at,
                members: partial.members | self.sets[at],
            };
            if self.sets[at] == 0 || larger.members.count_ones() > self.size {
                continue;
            }
            if let Some(hint) = self.extend(larger, at + 1, hint_of) {
                return Some(hint);
            }
        }
        None
    }
}

/// A pattern that was found, and what it removes.
struct Pattern {
    technique: Technique,
    place_to_look: String,
    /// A sentence without its conclusion.
    argument: String,
    cells: Vec<Cell>,
    remove: Vec<Elimination>,
}

impl Pattern {
    fn into_hint(self, board: &Board) -> Hint {
        let mut lost = 0;
        let mut losers = Vec::new();
        for elimination in &self.remove {
            lost |= elimination.digits;
            losers.push(elimination.cell);
        }

        let lost = in_words(board.digits.of(lost));
        let losers = board.names(&losers);
        Hint {
            technique: self.technique,
            place_to_look: self.place_to_look,
            cells: self.cells,
            text: format!("{}, so remove {lost} from {losers}.", self.argument),
            place: None,
            remove: self.remove,
        }
    }
}

/// What the cells have of these digits. `None` if they have nothing to lose.
fn eliminations(
    board: &Board,
    cells: impl Iterator<Item = Cell>,
    mask: Mask,
) -> Option<Vec<Elimination>> {
    let mut found = Vec::new();
    for cell in cells {
        let digits = board.open(cell) & mask;
        if digits != 0 {
            found.push(Elimination { cell, digits });
        }
    }
    if found.is_empty() { None } else { Some(found) }
}

/// Where in the house the digit can still go, as bits.
fn places(board: &Board, house: &Group, digit: i64) -> u64 {
    let mut places = 0;
    for (at, &cell) in house.cells.iter().enumerate() {
        let fits = board.open(cell) & board.digits.bit(digit) != 0;
        places |= u64::from(fits) << at;
    }
    places
}

/// The cells at these places of a house.
fn cells_at(house: &Group, places: u64) -> impl Iterator<Item = Cell> + '_ {
    let cells = house.cells.iter().enumerate();
    cells
        .filter(move |(at, _)| places >> at & 1 == 1)
        .map(|(_, &cell)| cell)
}

/// A cell that sees every place of a digit in some house cannot hold that digit.
fn locked_candidates(board: &Board) -> Option<Hint> {
    for house in board.houses.iter().rev() {
        for digit in board.digits.of(board.puzzle.all_digits()) {
            let cells: Vec<_> = cells_at(house, places(board, house, digit)).collect();
            let Some((&first, others)) = cells.split_first() else {
                continue;
            };

            let mut common_peers = board.peers[first].clone();
            for &cell in others {
                common_peers.intersect(&board.peers[cell]);
            }
            let Some(remove) = eliminations(board, common_peers.iter(), board.digits.bit(digit))
            else {
                continue;
            };

            let names = board.names(&cells);
            let pattern = Pattern {
                technique: Technique::LockedCandidates,
                place_to_look: format!("the {digit}s of {}", house.name),
                argument: format!("In {}, {digit} must be in one of {names}", house.name),
                cells,
                remove,
            };
            return Some(pattern.into_hint(board));
        }
    }
    None
}

/// Some cells of a house have only as many candidates among them, which its other cells lose.
fn naked_subset(board: &Board, technique: Technique, size: u32) -> Option<Hint> {
    board.houses.iter().find_map(|house| {
        let sets: Vec<_> = house.cells.iter().map(|&cell| board.open(cell)).collect();

        HallSearch { sets: &sets, size }.find(|subset| {
            let remove = eliminations(board, cells_at(house, !subset.chosen), subset.members)?;

            let cells: Vec<_> = cells_at(house, subset.chosen).collect();
            let used_up = in_words(board.digits.of(subset.members));
            let pattern = Pattern {
                technique,
                place_to_look: house.name.clone(),
                argument: format!(
                    "In {}, {} use up {used_up}",
                    house.name,
                    board.names(&cells)
                ),
                cells,
                remove,
            };
            Some(pattern.into_hint(board))
        })
    })
}

/// Some digits have only as many places in a house, and those cells lose their other candidates.
fn hidden_subset(board: &Board, technique: Technique, size: u32) -> Option<Hint> {
    board.houses.iter().find_map(|house| {
        let sets: Vec<_> = board
            .digits
            .of(board.puzzle.all_digits())
            .map(|digit| places(board, house, digit))
            .collect();

        HallSearch { sets: &sets, size }.find(|subset| {
            let remove = eliminations(board, cells_at(house, subset.members), !subset.chosen)?;

            let cells: Vec<_> = cells_at(house, subset.members).collect();
            let hidden = in_words(board.digits.of(subset.chosen));
            let names = board.names(&cells);
            let pattern = Pattern {
                technique,
                place_to_look: house.name.clone(),
                argument: format!("In {}, {hidden} fit only in {names}", house.name),
                cells,
                remove,
            };
            Some(pattern.into_hint(board))
        })
    })
}

/// In some base lines, a digit lies in only as many cover lines, which lose it elsewhere.
fn fish(board: &Board, technique: Technique, size: u32) -> Option<Hint> {
    // The rows and columns of a magic square are no houses.
    if board.puzzle.kind != PuzzleKind::Sudoku {
        return None;
    }
    let side = board.puzzle.size;
    let rows = &board.houses[..side];
    let columns = &board.houses[side..2 * side];

    for digit in board.digits.of(board.puzzle.all_digits()) {
        for [bases, covers] in [[rows, columns], [columns, rows]] {
            let sets: Vec<_> = bases
                .iter()
                .map(|base| places(board, base, digit))
                .collect();

            let hint = HallSearch { sets: &sets, size }.find(|fish| {
                let outside = crossings(bases, !fish.chosen, fish.members);
                let remove = eliminations(board, outside, board.digits.bit(digit))?;

                let bases_named = house_names(bases, fish.chosen);
                let covers_named = house_names(covers, fish.members);
                let pattern = Pattern {
                    technique,
                    place_to_look: format!("the {digit}s"),
                    argument: format!("In {bases_named}, {digit} lies only in {covers_named}"),
                    cells: crossings(bases, fish.chosen, fish.members).collect(),
                    remove,
                };
                Some(pattern.into_hint(board))
            });
            if hint.is_some() {
                return hint;
            }
        }
    }
    None
}

/// The cells at these places of each chosen line.
fn crossings(lines: &[Group], chosen: u64, places: u64) -> impl Iterator<Item = Cell> + '_ {
    let lines = lines.iter().enumerate();
    lines
        .filter(move |(at, _)| chosen >> at & 1 == 1)
        .flat_map(move |(_, line)| cells_at(line, places))
}

fn house_names(houses: &[Group], chosen: u64) -> String {
    in_words(ones(chosen).map(|at| &houses[at].name))
}

/// A pivot with candidates XY sees one pincer with XZ and one with YZ. A cell that sees both loses
/// Z.
fn xy_wing(board: &Board) -> Option<Hint> {
    let is_bivalue = |cell: &Cell| board.open(*cell).count_ones() == 2;

    for pivot in board.puzzle.cells().filter(is_bivalue) {
        let pincers: Vec<_> = board.peers[pivot]
            .iter()
            .filter(is_bivalue)
            .filter(|&cell| (board.open(cell) & board.open(pivot)).count_ones() == 1)
            .collect();

        for &first in &pincers {
            for &second in &pincers {
                if let Some(hint) = xy_wing_on(board, pivot, first, second) {
                    return Some(hint);
                }
            }
        }
    }
    None
}

fn xy_wing_on(board: &Board, pivot: Cell, first: Cell, second: Cell) -> Option<Hint> {
    if board.open(first) ^ board.open(second) != board.open(pivot) {
        return None;
    }
    let shared = board.open(first) & board.open(second);

    let common_peers = board.peers[first]
        .iter()
        .filter(|&cell| board.peers[second].contains(cell));
    let remove = eliminations(board, common_peers, shared)?;

    let name = board.puzzle.name(pivot);
    let pincers = board.names(&[first, second]);
    let digit = in_words(board.digits.of(shared));
    let pattern = Pattern {
        technique: Technique::XyWing,
        place_to_look: format!("{name} and the pairs it sees"),
        argument: format!("Whatever {name} is, one of {pincers} is {digit}"),
        cells: vec![pivot, first, second],
        remove,
    };
    Some(pattern.into_hint(board))
}

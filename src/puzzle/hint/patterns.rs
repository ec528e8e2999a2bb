//! The classic techniques beyond singles: locked candidates, subsets and fish.
//!
//! Subsets and fish are one argument, that of a Hall set: `n` sets with only `n` members among them
//! use those members up.

use super::board::Board;
use super::deduction::Side;
use super::pattern::{Pattern, eliminations};
use super::{Hint, Technique};
use crate::base::bits::ones;
use crate::base::text::in_words;
use crate::puzzle::groups::Group;
use crate::puzzle::{Cell, PuzzleKind};

/// Locked candidates or a pair.
pub fn find_simple(board: &Board) -> Option<Hint> {
    locked_candidates(board)
        .or_else(|| naked_subset(board, Technique::NakedPair, 2))
        .or_else(|| hidden_subset(board, Technique::HiddenPair, 2))
}

/// A larger subset or a fish.
pub fn find_larger(board: &Board) -> Option<Hint> {
    naked_subset(board, Technique::NakedTriple, 3)
        .or_else(|| hidden_subset(board, Technique::HiddenTriple, 3))
        .or_else(|| fish(board, Technique::XWing, 2))
        .or_else(|| naked_subset(board, Technique::NakedQuad, 4))
        .or_else(|| hidden_subset(board, Technique::HiddenQuad, 4))
        .or_else(|| fish(board, Technique::Swordfish, 3))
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
                marks: board.marked(&cells, board.digits.bit(digit), Side::First),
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
                marks: board.marked(&cells, subset.members, Side::First),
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
                marks: board.marked(&cells, subset.chosen, Side::First),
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

                let cells: Vec<_> = crossings(bases, fish.chosen, fish.members).collect();
                let bases_named = house_names(bases, fish.chosen);
                let covers_named = house_names(covers, fish.members);
                let pattern = Pattern {
                    technique,
                    place_to_look: format!("the {digit}s"),
                    argument: format!("In {bases_named}, {digit} lies only in {covers_named}"),
                    marks: board.marked(&cells, board.digits.bit(digit), Side::First),
                    cells,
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

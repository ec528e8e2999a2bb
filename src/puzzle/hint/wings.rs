//! Wings: a few cells with two or three candidates, one of which must hold a certain digit.

use super::board::{Board, StrongLink};
use super::deduction::{Hint, Marked, Side};
use super::pattern::{Pattern, eliminations};
use super::technique::Technique;
use crate::base::text::in_words;
use crate::puzzle::{Cell, Mask};

/// The digit that one of the cells must hold is on the first side, and their others on the second.
fn wing_marks(board: &Board, cells: &[Cell], held: Mask) -> Vec<Marked> {
    let mut marks = board.marked(cells, held, Side::First);
    marks.extend(board.marked(cells, !held, Side::Second));
    marks
}

/// A pivot with candidates XY sees one pincer with XZ and one with YZ. A cell that sees both loses
/// Z.
pub fn xy_wing(board: &Board) -> Option<Hint> {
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
        marks: wing_marks(board, &[pivot, first, second], shared),
        remove,
    };
    Some(pattern.into_hint(board))
}

/// A pivot with candidates XYZ sees one pincer with XZ and one with YZ. A cell that sees all three
/// loses Z.
pub fn xyz_wing(board: &Board) -> Option<Hint> {
    for pivot in board.puzzle.cells() {
        let digits = board.open(pivot);
        if digits.count_ones() != 3 {
            continue;
        }
        let pincers: Vec<_> = board.peers[pivot]
            .iter()
            .filter(|&cell| board.open(cell).count_ones() == 2 && board.open(cell) & !digits == 0)
            .collect();

        for (at, &first) in pincers.iter().enumerate() {
            for &second in &pincers[at + 1..] {
                if let Some(hint) = xyz_wing_on(board, [pivot, first, second]) {
                    return Some(hint);
                }
            }
        }
    }
    None
}

fn xyz_wing_on(board: &Board, cells: [Cell; 3]) -> Option<Hint> {
    let [pivot, first, second] = cells;
    let shared = board.open(first) & board.open(second);
    let digit = board.digits.only(shared)?;
    let remove = eliminations(board, board.seeing_all(&cells), shared)?;

    let name = board.puzzle.name(pivot);
    let pincers = board.names(&[first, second]);
    let pattern = Pattern {
        technique: Technique::XyzWing,
        place_to_look: format!("{name} and the pairs it sees"),
        argument: format!("Either {name} is {digit}, or it makes one of {pincers} {digit}"),
        cells: cells.into(),
        marks: wing_marks(board, &cells, shared),
        remove,
    };
    Some(pattern.into_hint(board))
}

/// Two cells have candidates XY, and each sees one of a house's two places for X. They cannot both
/// be X, so a cell that sees both loses Y.
pub fn w_wing(board: &Board) -> Option<Hint> {
    for &digit in board.digits.listed() {
        let bit = board.digits.bit(digit);
        for link in board.strong_links(digit) {
            let is_pair = |cell: &Cell| {
                let digits = board.open(*cell);
                digits.count_ones() == 2 && digits & bit != 0 && !link.ends.contains(cell)
            };
            let [firsts, seconds] =
                (link.ends).map(|end| Vec::from_iter(board.peers[end].iter().filter(is_pair)));

            for &first in &firsts {
                for &second in &seconds {
                    if let Some(hint) = w_wing_on(board, [first, second], digit, link) {
                        return Some(hint);
                    }
                }
            }
        }
    }
    None
}

fn w_wing_on(board: &Board, pairs: [Cell; 2], digit: i64, link: StrongLink) -> Option<Hint> {
    let [first, second] = pairs;
    if first == second || board.open(first) != board.open(second) {
        return None;
    }
    let other = board.open(first) & !board.digits.bit(digit);
    let remove = eliminations(board, board.seeing_all(&pairs), other)?;

    let mut marks = wing_marks(board, &pairs, other);
    marks.extend(board.marked(&link.ends, board.digits.bit(digit), Side::Second));
    let names = board.names(&pairs);
    let pattern = Pattern {
        technique: Technique::WWing,
        place_to_look: format!("the matching pairs in {names}"),
        argument: format!(
            "{names} cannot both be {digit}, or {} would have no place for it. One of them is {}",
            link.house.name,
            board.digits.only(other)?
        ),
        cells: [pairs, link.ends].concat(),
        marks,
        remove,
    };
    Some(pattern.into_hint(board))
}

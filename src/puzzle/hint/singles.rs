//! The two easiest techniques: a cell with one candidate, and a digit with one place in a house.

use super::board::Board;
use super::{Hint, Technique};
use crate::puzzle::Clue;
use crate::puzzle::groups::Group;

pub fn find(board: &Board) -> Option<Hint> {
    if let Some(hint) = naked_single(board) {
        return Some(hint);
    }

    // Boxes come last among the houses, and are where people look first.
    let mut houses = board.houses.iter().rev();
    houses.find_map(|house| hidden_single(board, house))
}

fn naked_single(board: &Board) -> Option<Hint> {
    for cell in board.puzzle.cells() {
        let Some(digit) = board.digits.only(board.open(cell)) else {
            continue;
        };

        let name = board.puzzle.name(cell);
        return Some(Hint {
            technique: Technique::NakedSingle,
            text: format!("{name} can only be {digit}."),
            place_to_look: name,
            cells: vec![cell],
            place: Some(Clue { cell, digit }),
            remove: Vec::new(),
        });
    }
    None
}

fn hidden_single(board: &Board, house: &Group) -> Option<Hint> {
    let mut seen = 0;
    let mut seen_again = 0;
    for &cell in &house.cells {
        seen_again |= seen & board.open(cell);
        seen |= board.open(cell);
    }

    let digit = board.digits.of(seen & !seen_again).next()?;
    let mut cells = house.cells.iter().copied();
    let cell = cells.find(|&cell| board.open(cell) & board.digits.bit(digit) != 0)?;

    let name = board.puzzle.name(cell);
    Some(Hint {
        technique: Technique::HiddenSingle,
        place_to_look: house.name.clone(),
        cells: house.cells.clone(),
        text: format!("In {}, {digit} fits only in {name}.", house.name),
        place: Some(Clue { cell, digit }),
        remove: Vec::new(),
    })
}

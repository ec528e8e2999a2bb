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
        let text = format!("{name} can only be {digit}.");
        return Some(Hint {
            cells: vec![cell],
            place: Some(Clue { cell, digit }),
            ..Hint::new(Technique::NakedSingle, name, text)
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
    let text = format!("In {}, {digit} fits only in {name}.", house.name);
    Some(Hint {
        cells: house.cells.clone(),
        place: Some(Clue { cell, digit }),
        variants: Vec::from_iter(house.variant),
        ..Hint::new(Technique::HiddenSingle, house.name.clone(), text)
    })
}

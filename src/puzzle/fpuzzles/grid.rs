//! Reads a board's `grid`: an object for each cell, with its clue and its region.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use serde_json::Value;

use super::values::{JsonBoard, is_unset, list, number, rows};
use crate::puzzle::mask::bit;
use crate::puzzle::{Cell, Mask, Puzzle, PuzzleKind, Sheet, Variant, VariantRule};

/// The region that a cell's object puts it in.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Region {
    /// A cell whose region is null belongs to none, which is a region of its own. These are listed
    /// from the last cell back.
    Alone(Reverse<Cell>),
    Numbered(i64),
}

/// The clues and the irregular regions, without any other rule.
pub fn read(board: &JsonBoard) -> Result<Sheet, String> {
    let mut sheet = Sheet::blank(Puzzle::new(PuzzleKind::Sudoku, size(board)?));

    let boxes = sheet.puzzle.regions();
    let mut regions: BTreeMap<Region, Vec<Cell>> = BTreeMap::new();
    for (cell, entry) in sheet.puzzle.cells().zip(rows(board).iter().flat_map(list)) {
        sheet.cells[cell] = candidates(&sheet.puzzle, cell, entry)?;

        let region = match entry.get("region").map(number) {
            None => Region::Numbered(boxes[cell] as i64),
            Some(Some(number)) => Region::Numbered(number),
            Some(None) => Region::Alone(Reverse(cell)),
        };
        regions.entry(region).or_default().push(cell);
    }

    for cells in regions.into_values() {
        add_region(&mut sheet.puzzle, cells);
    }
    Ok(sheet)
}

/// A region that is just a box needs no variant.
pub fn add_region(puzzle: &mut Puzzle, cells: Vec<Cell>) {
    let boxes = Puzzle::new(puzzle.kind, puzzle.size).regions();
    let is_in_one_box = cells.iter().all(|&cell| boxes[cell] == boxes[cells[0]]);
    if cells.len() != puzzle.size || !is_in_one_box {
        let region = Variant::unchecked(VariantRule::REGION, Vec::new(), cells);
        puzzle.variants.push(region);
    }
}

fn size(board: &JsonBoard) -> Result<usize, String> {
    let rows = rows(board);
    let size = match board.get("size").and_then(number) {
        Some(size) => size as usize,
        None => rows.len(),
    };

    let is_square = rows.len() == size && rows.iter().all(|row| list(row).len() == size);
    if !is_square || !PuzzleKind::Sudoku.sizes().contains(&size) {
        return Err(
            "an f-puzzles board needs a \"grid\" of \"size\" rows and columns, from 3 to 36".into(),
        );
    }
    Ok(size)
}

/// A cell's given digit, or else its given pencil marks, or else all digits.
fn candidates(puzzle: &Puzzle, cell: Cell, entry: &Value) -> Result<Mask, String> {
    if !entry.is_object() && !entry.is_null() {
        return Err(format!(
            "{} is {entry}, where an object such as {{}} is expected",
            puzzle.name(cell)
        ));
    }

    let marks = if entry["given"] == true && !is_unset(&entry["value"]) {
        std::slice::from_ref(&entry["value"])
    } else {
        list(&entry["givenPencilMarks"])
    };
    if marks.is_empty() {
        return Ok(puzzle.all_digits());
    }

    let mut mask = 0;
    for mark in marks {
        match number(mark) {
            Some(digit) if (1..=puzzle.size as i64).contains(&digit) => mask |= bit(digit),
            _ => {
                return Err(format!(
                    "{} has a value that is not from 1 to {}",
                    puzzle.name(cell),
                    puzzle.size
                ));
            }
        }
    }
    Ok(mask)
}

/// A notice for regions that cannot hold each digit once, where that changes the puzzle.
pub fn uneven_regions(puzzle: &Puzzle) -> Option<String> {
    let regions = puzzle.cells_by_region();

    if let Some(large) = regions.values().find(|cells| cells.len() > puzzle.size) {
        return Some(format!(
            "The region at {} has {} cells, too many for its digits to differ.",
            puzzle.name(large[0]),
            large.len()
        ));
    }

    if puzzle.has(VariantRule::DISJOINT)
        && let Some(small) = regions.values().find(|cells| cells.len() < puzzle.size)
    {
        return Some(format!(
            "Regions of fewer than {} cells, as at {}, were left out of the disjoint groups.",
            puzzle.size,
            puzzle.name(small[0])
        ));
    }
    None
}

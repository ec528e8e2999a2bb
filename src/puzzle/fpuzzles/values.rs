//! The plain values of a board. Editors differ in how they write them, so these readers are
//! lenient.

use std::ops::Range;

use serde_json::{Map, Value};

use crate::puzzle::{Cell, Position, Puzzle};

/// The object at the top of the JSON.
pub type JsonBoard = Map<String, Value>;

/// No clue needs a larger number, and arithmetic on these cannot overflow.
const NUMBERS: Range<i64> = 0..1_000_000;

/// The rows of the board's grid, each a list of objects.
pub fn rows(board: &JsonBoard) -> &[Value] {
    board.get("grid").map_or(&[], list)
}

/// A whole number, written as one or as a string.
pub fn number(value: &Value) -> Option<i64> {
    let number = written(value).parse().ok()?;
    NUMBERS.contains(&number).then_some(number)
}

/// Anything but an array is an empty list.
pub fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

/// A value as the setter typed it. It is empty where there is none.
pub fn written(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::String(text) => text.trim().into(),
        other => other.to_string(),
    }
}

/// Whether a key with this value says as little as no key.
pub fn is_unset(value: &Value) -> bool {
    match value {
        Value::Null | Value::Bool(false) => true,
        Value::String(text) => text.trim().is_empty(),
        Value::Array(entries) => entries.is_empty(),
        Value::Object(entries) => entries.is_empty(),
        _ => false,
    }
}

/// An error completes "the rule KEY ...".
pub fn cell(puzzle: &Puzzle, name: &Value) -> Result<Cell, String> {
    puzzle
        .cell(&written(name))
        .ok_or_else(|| format!("names {name}, which is not a cell"))
}

pub fn cells(puzzle: &Puzzle, names: &Value) -> Result<Vec<Cell>, String> {
    list(names).iter().map(|name| cell(puzzle, name)).collect()
}

/// The place of this name. It may lie outside the grid, as R0C3 does.
pub fn position(name: &Value) -> Option<Position> {
    let name = written(name);
    let (row, column) = name.strip_prefix(['R', 'r'])?.split_once(['C', 'c'])?;
    Some(Position {
        row: row.parse::<i16>().ok()? as isize - 1,
        column: column.parse::<i16>().ok()? as isize - 1,
    })
}

pub fn name(position: Position) -> String {
    format!("R{}C{}", position.row + 1, position.column + 1)
}

pub fn names(puzzle: &Puzzle, cells: &[Cell]) -> Vec<String> {
    let positions = cells.iter().map(|&cell| puzzle.position(cell));
    positions.map(name).collect()
}

/// Something about the puzzle, such as its title.
pub struct Fact {
    pub name: String,
    pub text: String,
}

/// SudokuPad keeps facts in cages, as `title: Spring`. It does not draw their cells.
pub fn fact(cage: &Value) -> Option<Fact> {
    let label = written(&cage["value"]);
    let (name, text) = label.split_once(':')?;
    let is_name = name.chars().all(|c| c.is_ascii_lowercase()) && text.starts_with(' ');
    (is_name || is_unset(&cage["cells"])).then(|| Fact {
        name: name.into(),
        text: text.trim().into(),
    })
}

/// SudokuPad keeps fog in cages too.
pub fn is_fog(cage: &Value) -> bool {
    cage["value"] == "FOW" || cage["value"] == "FOGLIGHT"
}

/// Where an entry starts, for a message: ` at r1c2`. It is empty if the entry names no place.
pub fn whereabouts(entry: &Value) -> String {
    let places = [&entry["cell"], &entry["lines"][0][0], &entry["cells"][0]];
    match places.into_iter().find_map(Value::as_str) {
        Some(place) => format!(" at {}", place.to_lowercase()),
        None => String::new(),
    }
}

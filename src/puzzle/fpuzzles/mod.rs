//! The JSON of f-puzzles, alone or compressed into a link.

mod clues;
mod fields;
mod link;
mod unread;

pub use link::link;

use std::collections::BTreeMap;

use serde_json::{Map, Value};

use self::clues::Reading;
use self::fields::{FLAGS, LISTS, NEGATIVES, UNSUPPORTED, is_unset, list, number, rule_named};
use crate::base::Fault;
use crate::puzzle::{Cell, Puzzle, PuzzleKind, Sheet, Variant, VariantRule, bit};

/// This compression grows with the square of its input at worst, so a link's length is limited.
const LINK_BYTES: usize = 40_000;

fn payload(text: &str) -> Option<&str> {
    let link = text.split_whitespace().next()?;
    let start = ["?load=", "&load=", "fpuzzles", "fpuz"]
        .iter()
        .find_map(|mark| link.rfind(mark).map(|at| at + mark.len()));
    let bare = link.starts_with("N4Ig").then_some(0);
    link[start
        .filter(|_| {
            link.starts_with("http") || link.starts_with("fpuz") || link.contains("puzzles.com")
        })
        .or(bare)?..]
        .split(['&', '?', '#'])
        .next()
}

pub fn is_link(word: &str) -> bool {
    payload(word).is_some_and(|payload| payload.starts_with("N4") || word.contains("puzzles.com"))
}

pub fn read(text: &str) -> Result<Sheet, Fault> {
    let unpack = |payload: &str| {
        let payload = [
            ("%2B", "+"),
            ("%2b", "+"),
            ("%20", "+"),
            ("%2F", "/"),
            ("%2f", "/"),
            ("%3D", "="),
        ]
        .iter()
        .fold(payload.to_string(), |text, (from, to)| {
            text.replace(from, to)
        });
        let units = lz_str::decompress_from_base64(
            Some(&payload).filter(|payload| payload.len() <= LINK_BYTES)?,
        )?;
        String::from_utf16(&units)
            .ok()
            .filter(|json| !json.is_empty())
    };
    let damaged = || {
        Fault::new(
            0,
            format!("the link is damaged, or passes the limit of {LINK_BYTES} characters"),
        )
    };
    let unpacked = payload(text)
        .filter(|_| !text.trim_start().starts_with('{'))
        .map(|payload| unpack(payload).ok_or_else(damaged))
        .transpose()?;
    let board: Map<String, Value> = serde_json::from_str(unpacked.as_deref().unwrap_or(text))
        .map_err(|error| {
            let line: usize = text
                .split_inclusive('\n')
                .take(error.line().saturating_sub(1))
                .map(str::len)
                .sum();
            if unpacked.is_some() {
                damaged()
            } else {
                Fault::new(
                    line + error.column().saturating_sub(1),
                    format!("bad JSON: {error}"),
                )
            }
        })?;
    let mut sheet = grid(&board).map_err(|message| Fault::new(0, message))?;
    for (key, value) in &board {
        let reading = rules_under(&sheet.puzzle, key, value).map_err(|cause| {
            Fault::new(
                text.find(&format!("\"{key}\"")).unwrap_or(0),
                format!("the rule \"{key}\" {cause}"),
            )
        })?;
        sheet.puzzle.variants.extend(reading.variants);
        sheet.notices.extend(reading.notices);
    }
    sheet.notices.extend(uneven_regions(&sheet.puzzle));
    sheet.notices.extend(unread::notices(&board, &sheet));
    sheet.notices.dedup();
    Ok(sheet)
}

fn grid(board: &Map<String, Value>) -> Result<Sheet, String> {
    let rows = board.get("grid").map_or(&[][..], list);
    let size = board
        .get("size")
        .and_then(number)
        .map_or(rows.len(), |size| size as usize);
    if !PuzzleKind::Sudoku.sizes().contains(&size)
        || rows.len() != size
        || rows.iter().any(|row| list(row).len() != size)
    {
        return Err(
            "an f-puzzles board needs a \"grid\" of \"size\" rows and columns, from 3 to 36".into(),
        );
    }
    let mut sheet = Sheet::blank(Puzzle::new(PuzzleKind::Sudoku, size));
    sheet.title = board
        .get("title")
        .and_then(Value::as_str)
        .unwrap_or("")
        .into();
    let boxes = sheet.puzzle.regions();
    let mut regions = BTreeMap::<i64, Vec<Cell>>::new();
    for (cell, entry) in sheet.puzzle.cells().zip(rows.iter().flat_map(list)) {
        if !entry.is_object() && !entry.is_null() {
            return Err(format!(
                "{} is {entry}, where an object such as {{}} is expected",
                sheet.puzzle.name(cell)
            ));
        }
        let digit = |value: &Value| {
            number(value)
                .filter(|digit| (1..=size as i64).contains(digit))
                .map(bit)
        };
        let marks = if entry["given"] == true && !is_unset(&entry["value"]) {
            std::slice::from_ref(&entry["value"])
        } else {
            list(&entry["givenPencilMarks"])
        };
        let mask = marks
            .iter()
            .try_fold(0, |mask, mark| Some(mask | digit(mark)?));
        let mask = mask.ok_or_else(|| {
            format!(
                "{} has a value that is not from 1 to {size}",
                sheet.puzzle.name(cell)
            )
        })?;
        sheet.cells[cell] = if mask == 0 { sheet.cells[cell] } else { mask };
        // A cell whose region is null belongs to none, which is a region of its own.
        let region = entry
            .get("region")
            .map_or(Some(boxes[cell] as i64), number)
            .unwrap_or(-1 - cell.index() as i64);
        regions.entry(region).or_default().push(cell);
    }
    let is_box = |cells: &Vec<Cell>| {
        cells.len() == size && cells.iter().all(|&cell| boxes[cell] == boxes[cells[0]])
    };
    let irregular = regions.into_values().filter(|cells| !is_box(cells));
    sheet.puzzle.variants.extend(irregular.map(|cells| Variant {
        rule: VariantRule::Region,
        numbers: Vec::new(),
        cells,
    }));
    Ok(sheet)
}

/// A notice for regions that cannot hold each digit once, where that changes the puzzle.
fn uneven_regions(puzzle: &Puzzle) -> Option<String> {
    let regions = puzzle.cells_by_region();
    if let Some(cells) = regions.values().find(|cells| cells.len() > puzzle.size) {
        let (first, count) = (puzzle.name(cells[0]), cells.len());
        return Some(format!(
            "The region at {first} has {count} cells, too many for its digits to differ."
        ));
    }
    let short = regions.values().find(|cells| cells.len() < puzzle.size)?;
    puzzle.with(VariantRule::Disjoint).next()?;
    let (size, first) = (puzzle.size, puzzle.name(short[0]));
    Some(format!(
        "Regions of fewer than {size} cells, as at {first}, were left out of the disjoint groups."
    ))
}

/// The rules that one key of a board gives. A key that names no rule gives none.
fn rules_under(puzzle: &Puzzle, key: &str, value: &Value) -> Result<Reading, String> {
    let on_grid = |rule| Variant {
        rule,
        numbers: Vec::new(),
        cells: Vec::new(),
    };
    let mut reading = Reading::default();
    match (rule_named(&FLAGS, key), rule_named(&LISTS, key), value) {
        _ if is_unset(value) => {}
        _ if UNSUPPORTED.contains(&key) => return Err("is not supported".into()),
        (Some(rule), _, Value::Bool(true)) => reading.variants.push(on_grid(rule)),
        (_, Some(rule), Value::Array(entries)) => {
            for entry in entries {
                let own = clues::read(puzzle, key, rule, entry)?;
                reading.variants.extend(own.variants);
                reading.notices.extend(own.notices);
            }
        }
        (_, _, Value::Array(entries)) if key == "negative" => {
            for entry in entries {
                let rule = rule_named(&NEGATIVES, entry.as_str().unwrap_or(""));
                reading.variants.push(on_grid(
                    rule.ok_or_else(|| format!("is not supported for {entry}"))?,
                ));
            }
        }
        (None, None, _) if key != "negative" => {}
        _ => return Err("has a value of the wrong kind".into()),
    }
    Ok(reading)
}

//! The JSON of f-puzzles, alone or compressed into a link.

mod link;

pub use link::link;

use std::collections::BTreeMap;

use serde_json::{Map, Value};

use crate::base::Fault;
use crate::puzzle::{Cell, Kind, Puzzle, Rule, Shape, Sheet, Variant, bit};

/// This compression grows with the square of its input at worst, so a link's length is limited.
const LINK_BYTES: usize = 40_000;

const FLAGS: [(&str, Rule); 6] = [
    ("diagonal+", Rule::Rising),
    ("diagonal-", Rule::Falling),
    ("antiknight", Rule::AntiKnight),
    ("antiking", Rule::AntiKing),
    ("nonconsecutive", Rule::NonConsecutive),
    ("disjointgroups", Rule::Disjoint),
];
const NEGATIVES: [(&str, Rule); 3] =
    [("ratio", Rule::AllBlack), ("xv", Rule::AllXv), ("difference", Rule::NonConsecutive)];
const LISTS: [(&str, Rule); 20] = [
    ("extraregion", Rule::Extra),
    ("odd", Rule::Odd),
    ("even", Rule::Even),
    ("minimum", Rule::Minimum),
    ("maximum", Rule::Maximum),
    ("killercage", Rule::Killer),
    ("littlekillersum", Rule::LittleKiller),
    ("sandwichsum", Rule::Sandwich),
    ("thermometer", Rule::Thermometer),
    ("arrow", Rule::Arrow),
    ("palindrome", Rule::Palindrome),
    ("renban", Rule::Renban),
    ("whispers", Rule::Whisper),
    ("betweenline", Rule::Between),
    ("difference", Rule::White),
    ("ratio", Rule::Black),
    ("xv", Rule::X),
    ("xv", Rule::V),
    ("quadruple", Rule::Quadruple),
    ("clone", Rule::Clone),
];
/// Keys that draw or describe, and rule nothing out.
const DECORATION: &str = "size grid title author ruleset solution text circle rectangle line cage highlightConflicts \
    disabledlogic truecandidatesoptions successMessage";

fn payload(text: &str) -> Option<&str> {
    let link = text.split_whitespace().next()?;
    let start =
        ["?load=", "&load=", "fpuzzles", "fpuz"].iter().find_map(|mark| link.rfind(mark).map(|at| at + mark.len()));
    let bare = link.starts_with("N4Ig").then_some(0);
    link[start
        .filter(|_| link.starts_with("http") || link.starts_with("fpuz") || link.contains("puzzles.com"))
        .or(bare)?..]
        .split(['&', '?', '#'])
        .next()
}

pub fn is_fpuzzles(text: &str) -> bool {
    text.trim_start().starts_with('{') || payload(text).is_some()
}

pub fn read(text: &str) -> Result<Sheet, Fault> {
    let unpack = |payload: &str| {
        let payload = [("%2B", "+"), ("%2b", "+"), ("%20", "+"), ("%2F", "/"), ("%2f", "/"), ("%3D", "=")]
            .iter()
            .fold(payload.to_string(), |text, (from, to)| text.replace(from, to));
        let units = lz_str::decompress_from_base64(Some(&payload).filter(|payload| payload.len() <= LINK_BYTES)?)?;
        String::from_utf16(&units).ok().filter(|json| !json.is_empty())
    };
    let damaged = || Fault::new(0, format!("the link is damaged, or passes the limit of {LINK_BYTES} characters"));
    let unpacked = payload(text)
        .filter(|_| !text.trim_start().starts_with('{'))
        .map(|payload| unpack(payload).ok_or_else(damaged))
        .transpose()?;
    let board: Map<String, Value> = serde_json::from_str(unpacked.as_deref().unwrap_or(text)).map_err(|error| {
        let line: usize = text.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
        if unpacked.is_some() {
            damaged()
        } else {
            Fault::new(line + error.column().saturating_sub(1), format!("bad JSON: {error}"))
        }
    })?;
    let mut sheet = grid(&board).map_err(|message| Fault::new(0, message))?;
    for (key, value) in board.iter().filter(|(key, _)| !DECORATION.split_whitespace().any(|word| word == *key)) {
        let place = text.find(&format!("\"{key}\"")).unwrap_or(0);
        let variants = variants(&sheet.puzzle, key, value)
            .map_err(|cause| Fault::new(place, format!("the rule \"{key}\" {cause}")))?;
        sheet.puzzle.variants.extend(variants);
    }
    Ok(sheet)
}

fn number(value: &Value) -> Option<i64> {
    value.as_i64().or_else(|| value.as_str()?.trim().parse().ok()).filter(|number| (0..1_000_000).contains(number))
}

fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

fn grid(board: &Map<String, Value>) -> Result<Sheet, String> {
    let rows = board.get("grid").map_or(&[][..], list);
    let size = board.get("size").and_then(number).map_or(rows.len(), |size| size as usize);
    if !Kind::Sudoku.sizes().contains(&size) || rows.len() != size || rows.iter().any(|row| list(row).len() != size) {
        return Err("an f-puzzles board needs a \"grid\" of \"size\" rows and columns, from 3 to 36".into());
    }
    let mut sheet = Sheet::blank(Puzzle::new(Kind::Sudoku, size));
    sheet.title = board.get("title").and_then(Value::as_str).unwrap_or("").into();
    let boxes = sheet.puzzle.regions();
    let mut regions = BTreeMap::<i64, Vec<Cell>>::new();
    for (cell, entry) in rows.iter().flat_map(list).enumerate() {
        let digit = |value: &Value| number(value).filter(|digit| (1..=size as i64).contains(digit)).map(bit);
        let marks = if entry["given"] == true && !entry["value"].is_null() {
            std::slice::from_ref(&entry["value"])
        } else {
            list(&entry["givenPencilMarks"])
        };
        let mask = marks.iter().try_fold(0, |mask, mark| Some(mask | digit(mark)?));
        let mask =
            mask.ok_or_else(|| format!("{} has a value that is not from 1 to {size}", sheet.puzzle.name(cell)))?;
        sheet.cells[cell] = if mask == 0 { sheet.cells[cell] } else { mask };
        // A cell whose region is null belongs to none, which is a region of its own.
        let region = entry.get("region").map_or(Some(boxes[cell] as i64), number).unwrap_or(-1 - cell as i64);
        regions.entry(region).or_default().push(cell);
    }
    let is_box = |cells: &Vec<Cell>| cells.len() == size && cells.iter().all(|&cell| boxes[cell] == boxes[cells[0]]);
    let irregular = regions.into_values().filter(|cells| !is_box(cells));
    sheet.puzzle.variants.extend(irregular.map(|cells| Variant { rule: Rule::Region, numbers: Vec::new(), cells }));
    Ok(sheet)
}

fn variants(puzzle: &Puzzle, key: &str, value: &Value) -> Result<Vec<Variant>, String> {
    let named = |table: &[(&str, Rule)], key: &str| table.iter().find(|&&(word, _)| word == key).map(|&(_, rule)| rule);
    let whole = |rule| Variant { rule, numbers: Vec::new(), cells: Vec::new() };
    match (named(&FLAGS, key), named(&LISTS, key), value) {
        (_, _, Value::Null | Value::Bool(false)) => Ok(Vec::new()),
        (Some(rule), _, Value::Bool(true)) => Ok(vec![whole(rule)]),
        (_, Some(rule), Value::Array(entries)) => {
            Ok(entries.iter().map(|entry| entry_variants(puzzle, rule, entry)).collect::<Result<Vec<_>, _>>()?.concat())
        }
        (_, _, Value::Array(entries)) if key == "negative" || entries.is_empty() => entries
            .iter()
            .map(|entry| {
                named(&NEGATIVES, entry.as_str().unwrap_or(""))
                    .map(whole)
                    .ok_or(format!("is not supported for {entry}"))
            })
            .collect(),
        (None, None, _) => Err("is not supported".into()),
        _ => Err("has a value of the wrong kind".into()),
    }
}

fn entry_variants(puzzle: &Puzzle, rule: Rule, entry: &Value) -> Result<Vec<Variant>, String> {
    let cell = |name: &Value| {
        name.as_str().and_then(|name| puzzle.cell(name)).ok_or(format!("names {name}, which is not a cell"))
    };
    let cells = |names: &Value| list(names).iter().map(cell).collect::<Result<Vec<_>, _>>();
    let lines = list(&entry["lines"]).iter().map(cells).collect::<Result<Vec<_>, _>>()?;
    let text = entry["value"].as_str().unwrap_or("").to_uppercase();
    let numbers = Vec::from_iter(number(&entry["value"]));
    if numbers.is_empty() && !text.is_empty() && rule != Rule::X {
        return Err(format!("has the value \"{text}\", which is not a number"));
    }
    let made: Vec<(Rule, Vec<i64>, Vec<Cell>)> = match rule {
        Rule::LittleKiller | Rule::Sandwich if numbers.is_empty() => Vec::new(),
        Rule::Odd | Rule::Even | Rule::Minimum | Rule::Maximum => vec![(rule, Vec::new(), vec![cell(&entry["cell"])?])],
        Rule::Killer => vec![(rule, numbers.into_iter().filter(|&sum| sum > 0).collect(), cells(&entry["cells"])?)],
        Rule::Sandwich => vec![(
            rule,
            numbers,
            beside(puzzle, entry["cell"].as_str().unwrap_or("")).ok_or("has a clue that is beside no row or column")?,
        )],
        Rule::Arrow => {
            let mut circle = cells(&entry["cells"])?;
            circle.sort_unstable();
            let size = Vec::from_iter((circle.len() != 1).then_some(circle.len() as i64));
            lines
                .iter()
                .filter(|line| line.len() > 1)
                .map(|line| (rule, size.clone(), [&circle[..], &line[1..]].concat()))
                .collect()
        }
        Rule::X => match text.as_str() {
            "" => Vec::new(),
            "X" | "V" => vec![(if text == "X" { Rule::X } else { Rule::V }, Vec::new(), cells(&entry["cells"])?)],
            _ => return Err(format!("has the value \"{text}\", which is neither X nor V")),
        },
        Rule::Quadruple if list(&entry["values"]).is_empty() => Vec::new(),
        Rule::Quadruple => {
            vec![(rule, list(&entry["values"]).iter().filter_map(number).collect(), cells(&entry["cells"])?)]
        }
        Rule::Clone => vec![(rule, Vec::new(), [cells(&entry["cells"])?, cells(&entry["cloneCells"])?].concat())],
        _ if rule.info().shape == Shape::Line => {
            lines.into_iter().filter(|line| line.len() > 1).map(|line| (rule, numbers.clone(), line)).collect()
        }
        _ => vec![(rule, numbers, cells(&entry["cells"])?)],
    };
    made.into_iter()
        .map(|(rule, numbers, cells)| {
            Variant::new(puzzle, rule, numbers, cells).map_err(|cause| format!("is malformed: {cause}"))
        })
        .collect()
}

/// The row or column that a place outside the grid, such as R0C3, stands beside.
fn beside(puzzle: &Puzzle, name: &str) -> Option<Vec<Cell>> {
    let (row, column) = name.strip_prefix(['R', 'r'])?.split_once(['C', 'c'])?;
    let row = row.parse::<i16>().ok()? as isize - 1;
    let column = column.parse::<i16>().ok()? as isize - 1;
    let line = puzzle.at(row, 0).map(|cell| puzzle.line(cell, (0, 1)));
    line.or_else(|| Some(puzzle.line(puzzle.at(0, column)?, (1, 0)))).filter(|_| puzzle.at(row, column).is_none())
}

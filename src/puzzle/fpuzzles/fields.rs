//! The keys that f-puzzles and its add-ons write, and the plain values under them.

use serde_json::Value;

use crate::puzzle::{Cell, Puzzle, VariantRule};

pub(super) const FLAGS: [(&str, VariantRule); 6] = [
    ("diagonal+", VariantRule::Rising),
    ("diagonal-", VariantRule::Falling),
    ("antiknight", VariantRule::AntiKnight),
    ("antiking", VariantRule::AntiKing),
    ("nonconsecutive", VariantRule::NonConsecutive),
    ("disjointgroups", VariantRule::Disjoint),
];
pub(super) const NEGATIVES: [(&str, VariantRule); 3] = [
    ("ratio", VariantRule::AllBlack),
    ("xv", VariantRule::AllXv),
    ("difference", VariantRule::NonConsecutive),
];
pub(super) const LISTS: [(&str, VariantRule); 20] = [
    ("extraregion", VariantRule::Extra),
    ("odd", VariantRule::Odd),
    ("even", VariantRule::Even),
    ("minimum", VariantRule::Minimum),
    ("maximum", VariantRule::Maximum),
    ("killercage", VariantRule::Killer),
    ("littlekillersum", VariantRule::LittleKiller),
    ("sandwichsum", VariantRule::Sandwich),
    ("thermometer", VariantRule::Thermometer),
    ("arrow", VariantRule::Arrow),
    ("palindrome", VariantRule::Palindrome),
    ("renban", VariantRule::Renban),
    ("whispers", VariantRule::Whisper),
    ("betweenline", VariantRule::Between),
    ("difference", VariantRule::White),
    ("ratio", VariantRule::Black),
    ("xv", VariantRule::X),
    ("xv", VariantRule::V),
    ("quadruple", VariantRule::Quadruple),
    ("clone", VariantRule::Clone),
];
/// Keys that are known to be rules, and that have no variant here. Without one, any answer would be wrong.
pub(super) const UNSUPPORTED: [&str; 13] = [
    "rowindexer",
    "columnindexer",
    "boxindexer",
    "regionsumline",
    "xsum",
    "skyscraper",
    "entropicline",
    "modularline",
    "nabner",
    "doublearrow",
    "zipperline",
    "slowthermometer",
    "lockout",
];

pub(super) fn rule_named(table: &[(&str, VariantRule)], key: &str) -> Option<VariantRule> {
    table
        .iter()
        .find(|&&(word, _)| word == key)
        .map(|&(_, rule)| rule)
}

pub(super) fn number(value: &Value) -> Option<i64> {
    written(value)
        .parse()
        .ok()
        .filter(|number| (0..1_000_000).contains(number))
}

pub(super) fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

/// A value as the setter typed it. It is empty where there is none.
pub(super) fn written(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::String(text) => text.trim().into(),
        other => other.to_string(),
    }
}

/// Whether a key with this value says as little as no key.
pub(super) fn is_unset(value: &Value) -> bool {
    match value {
        Value::Null | Value::Bool(false) => true,
        Value::String(text) => text.trim().is_empty(),
        Value::Array(entries) => entries.is_empty(),
        Value::Object(entries) => entries.is_empty(),
        _ => false,
    }
}

pub(super) fn cell(puzzle: &Puzzle, name: &Value) -> Result<Cell, String> {
    puzzle
        .cell(&written(name))
        .ok_or_else(|| format!("names {name}, which is not a cell"))
}

pub(super) fn cells(puzzle: &Puzzle, names: &Value) -> Result<Vec<Cell>, String> {
    list(names).iter().map(|name| cell(puzzle, name)).collect()
}

/// Where an entry starts, for a message: ` at r1c2`. It is empty if the entry names no place.
pub(super) fn whereabouts(entry: &Value) -> String {
    let places = [&entry["cell"], &entry["lines"][0][0], &entry["cells"][0]];
    match places.into_iter().find_map(Value::as_str) {
        Some(place) => format!(" at {}", place.to_lowercase()),
        None => String::new(),
    }
}

//! Reads a whole board: its grid, then the rules under each key, and last a notice for all the
//! rest.

use serde_json::Value;

use super::entries::{self, Rules};
use super::keys::{FLAGS, LISTS, NEGATIVES, UNSUPPORTED, rule_named};
use super::values::{JsonBoard, is_unset};
use super::{compression, grid, unread};
use crate::base::Fault;
use crate::puzzle::{Puzzle, Sheet, Variant, VariantRule};

/// Whether a text is meant as a board's JSON.
pub fn is_json(text: &str) -> bool {
    text.trim_start().starts_with('{')
}

/// `text` is a board's JSON, or a link.
pub fn read(text: &str) -> Result<Sheet, Fault> {
    let board = parse(text)?;
    let mut sheet = grid::read(&board).map_err(|message| Fault::new(0, message))?;

    for (key, value) in &board {
        let rules = rules_under(&sheet.puzzle, key, value).map_err(|cause| {
            let offset = text.find(&format!("\"{key}\"")).unwrap_or(0);
            Fault::new(offset, format!("the rule \"{key}\" {cause}"))
        })?;
        sheet.puzzle.variants.extend(rules.variants);
        sheet.notices.extend(rules.notices);
    }

    sheet.notices.extend(grid::uneven_regions(&sheet.puzzle));
    sheet.notices.extend(unread::notices(&board, &sheet));
    sheet.notices.dedup();
    Ok(sheet)
}

fn parse(text: &str) -> Result<JsonBoard, Fault> {
    if !is_json(text)
        && let Some(payload) = compression::payload(text)
    {
        let json = compression::decompress(payload).ok_or_else(damaged_link)?;
        return serde_json::from_str(&json).map_err(|_| damaged_link());
    }

    serde_json::from_str(text).map_err(|error| {
        let lines_above = text
            .split_inclusive('\n')
            .take(error.line().saturating_sub(1));
        let line_start: usize = lines_above.map(str::len).sum();
        let offset = line_start + error.column().saturating_sub(1);
        Fault::new(offset, format!("bad JSON: {error}"))
    })
}

fn damaged_link() -> Fault {
    let limit = compression::MOST_BYTES;
    let message = format!("the link is damaged, or passes the limit of {limit} characters");
    Fault::new(0, message)
}

/// The rules that one key of a board gives. A key that names no rule gives none.
fn rules_under(puzzle: &Puzzle, key: &str, value: &Value) -> Result<Rules, String> {
    let mut rules = Rules::default();
    if is_unset(value) {
        return Ok(rules);
    }
    if UNSUPPORTED.contains(&key) {
        return Err("is not supported".into());
    }

    let wrong_kind = "has a value of the wrong kind";
    if let Some(rule) = rule_named(&FLAGS, key) {
        if *value != true {
            return Err(wrong_kind.into());
        }
        rules.variants.push(on_whole_grid(rule));
    } else if let Some(rule) = rule_named(&LISTS, key) {
        for entry in value.as_array().ok_or(wrong_kind)? {
            let own = entries::read(puzzle, key, rule, entry)?;
            rules.variants.extend(own.variants);
            rules.notices.extend(own.notices);
        }
    } else if key == "negative" {
        for entry in value.as_array().ok_or(wrong_kind)? {
            let Some(rule) = rule_named(&NEGATIVES, entry.as_str().unwrap_or("")) else {
                return Err(format!("is not supported for {entry}"));
            };
            rules.variants.push(on_whole_grid(rule));
        }
    }
    Ok(rules)
}

fn on_whole_grid(rule: VariantRule) -> Variant {
    Variant::unchecked(rule, Vec::new(), Vec::new())
}

//! Reads a whole board: its grid, then the rules under each key, its caption, and last a notice for
//! all the rest.

use serde_json::Value;

use super::entries::{self, Rules};
use super::keys::{KEYLESS, UNSUPPORTED, flagged_by, listed_under, negative_of};
use super::values::{JsonBoard, fact, is_unset, list, written};
use super::{grid, ruleset, unread};
use crate::base::Fault;
use crate::puzzle::{Puzzle, Sheet, Variant, VariantRule};

/// `text` is what the board was parsed from, in which a fault gets its place.
pub fn read(board: &JsonBoard, text: &str) -> Result<Sheet, Fault> {
    let mut sheet = grid::read(board).map_err(|message| Fault::new(0, message))?;

    for (key, value) in board {
        let rules = rules_under(&sheet.puzzle, key, value).map_err(|cause| {
            let offset = text.find(&format!("\"{key}\"")).unwrap_or(0);
            Fault::new(offset, format!("the rule \"{key}\" {cause}"))
        })?;
        sheet.puzzle.variants.extend(rules.variants);
        sheet.notices.extend(rules.notices);
    }

    sheet.title = texts(board, &["title"]).join(" ");
    sheet.author = texts(board, &["author"]).join(", ");
    let rules_text = texts(board, &["ruleset", "rules"]).join("\n");
    sheet.rules_text = ruleset::own_part(&sheet.puzzle, &rules_text).into();

    sheet.notices.extend(grid::uneven_regions(&sheet.puzzle));
    sheet.notices.extend(unread::notices(board, &sheet));
    sheet.notices.dedup();
    Ok(sheet)
}

/// What stands under these keys, and in the cages that SudokuPad reads in their place.
fn texts(board: &JsonBoard, keys: &[&str]) -> Vec<String> {
    let values = keys.iter().filter_map(|&key| board.get(key));
    let mut texts: Vec<_> = values
        .filter(|value| !is_unset(value))
        .map(written)
        .collect();

    for cage in board.get("cage").map_or(&[][..], list) {
        if let Some(fact) = fact(cage)
            && keys.contains(&fact.name.as_str())
            && !texts.contains(&fact.text)
        {
            texts.push(fact.text);
        }
    }
    texts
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
    if let Some(rule) = flagged_by(key) {
        if *value != true {
            return Err(wrong_kind.into());
        }
        rules.variants.push(on_whole_grid(rule));
    } else if !listed_under(key).is_empty() {
        let entries = match value.as_array() {
            Some(entries) => &entries[..],
            None if entries::lists_drawings(key) => &[],
            None => return Err(wrong_kind.into()),
        };
        for entry in entries {
            let own = entries::read(puzzle, key, entry)?;
            rules.variants.extend(own.variants);
            rules.notices.extend(own.notices);
        }
    } else if key == "negative" {
        for entry in value.as_array().ok_or(wrong_kind)? {
            let Some(rule) = negative_of(entry.as_str().unwrap_or("")) else {
                return Err(format!("is not supported for {entry}"));
            };
            rules.variants.push(on_whole_grid(rule));
        }
    } else if key == KEYLESS {
        for entry in value.as_array().ok_or(wrong_kind)? {
            let variant = Variant::parse(puzzle, &written(entry));
            let variant = variant.map_err(|cause| format!("is malformed: {cause}"))?;
            rules.variants.push(variant);
        }
    }
    Ok(rules)
}

fn on_whole_grid(rule: VariantRule) -> Variant {
    Variant::unchecked(rule, Vec::new(), Vec::new())
}

//! Tuples, read at the speed that industrial tables need.

use std::sync::Arc;

use super::integer;
use crate::base::limits::TABLE_CELLS;
use crate::model::{ANY, Model, Table};

/// Splits at `end` between tuples, and at blanks, commas and opening brackets within one.
pub fn read(model: &Model, text: &str, arity: usize, end: u8, supports: bool) -> Result<Arc<Table>, String> {
    let bytes = text.as_bytes();
    let mut cells = Vec::new();
    let mut complete = 0;
    let mut at = 0;
    let is_gap = |byte: u8| byte <= b' ' || byte == b',' || byte == b'(';
    while at <= bytes.len() {
        let byte = bytes.get(at).copied().unwrap_or(end);
        if byte == end && cells.len() != complete {
            if cells.len() - complete != arity {
                return Err(format!(
                    "tuple {} has {} values for {arity} variables",
                    complete / arity + 1,
                    cells.len() - complete
                ));
            }
            complete = cells.len();
        }
        if byte == end || is_gap(byte) {
            at += 1;
            continue;
        }
        let (start, mut small) = (at, Some(0i64));
        while at < bytes.len() && bytes[at] != end && !is_gap(bytes[at]) {
            small = small
                .filter(|&so_far| so_far < 1 << 40 && bytes[at].is_ascii_digit())
                .map(|so_far| so_far * 10 + i64::from(bytes[at] - b'0'));
            at += 1;
        }
        cells.push(match small {
            Some(value) => value,
            None => cell(model, &text[start..at])?,
        });
        if cells.len() > TABLE_CELLS {
            return Err(format!("the table passes the limit of {TABLE_CELLS} cells"));
        }
    }
    Ok(Arc::new(Table { arity, cells, supports }))
}

pub fn cell(model: &Model, word: &str) -> Result<i64, String> {
    match word {
        "*" => Ok(ANY),
        // A symbol that no domain holds matches nothing.
        _ if word.starts_with(char::is_alphabetic) && !model.symbols().is_empty() => {
            Ok(model.symbol_code(word).unwrap_or(-1))
        }
        _ => integer(word),
    }
}

//! Tuples, read at the speed that industrial tables need.

use std::sync::Arc;

use super::integer;
use crate::base::limits::TABLE_CELLS;
use crate::model::{ANY, Model, Table};

/// What a table's columns hold.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Columns {
    pub arity: usize,
    /// The places of those that hold symbols, rising.
    pub symbolic: Vec<usize>,
}

/// Splits at `end` between tuples, and at blanks, commas and opening brackets within one.
pub fn read(
    model: &Model,
    text: &str,
    columns: &Columns,
    end: u8,
    supports: bool,
) -> Result<Arc<Table>, String> {
    let arity = columns.arity;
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
        let is_symbolic = columns
            .symbolic
            .binary_search(&(cells.len() - complete))
            .is_ok();
        cells.push(match small {
            Some(value) if !is_symbolic => value,
            _ => cell(model, &text[start..at], is_symbolic)?,
        });
        if cells.len() > TABLE_CELLS {
            return Err(format!("the table passes the limit of {TABLE_CELLS} cells"));
        }
    }
    Ok(Arc::new(Table {
        arity,
        cells,
        supports,
    }))
}

pub fn cell(model: &Model, word: &str, is_symbolic: bool) -> Result<i64, String> {
    match word {
        "*" => Ok(ANY),
        // A symbol that no domain holds matches nothing.
        _ if is_symbolic => Ok(model.symbol_code(word).unwrap_or(-1)),
        _ => integer(word),
    }
}

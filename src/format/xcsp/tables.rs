//! The tuples of a table, read byte by byte at the speed that industrial tables need.

use super::integers::integer;
use crate::base::limits::TABLE_CELLS;
use crate::model::{ANY, Model, ValueType, VarId};

/// The code of a symbol that no domain holds, so that it matches nothing.
const UNKNOWN_SYMBOL: i64 = -1;
/// Digits are added up without a check for overflow while the number is below this.
const SMALL: i64 = 1 << 40;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum CellKind {
    Integer,
    Symbol,
}

impl CellKind {
    pub fn of(model: &Model, var: VarId) -> CellKind {
        match model.domain(var).kind {
            ValueType::Symbol => CellKind::Symbol,
            _ => CellKind::Integer,
        }
    }
}

/// What a table's columns hold.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Columns {
    arity: usize,
    /// The positions of those that hold symbols, rising.
    symbolic: Vec<usize>,
}

impl Columns {
    pub fn integers(arity: usize) -> Columns {
        Columns {
            arity,
            symbolic: Vec::new(),
        }
    }

    pub fn of(model: &Model, scope: &[VarId]) -> Columns {
        let is_symbolic = |&column: &usize| CellKind::of(model, scope[column]) == CellKind::Symbol;
        Columns {
            arity: scope.len(),
            symbolic: (0..scope.len()).filter(is_symbolic).collect(),
        }
    }

    fn kind(&self, column: usize) -> CellKind {
        match self.symbolic.binary_search(&column) {
            Ok(_) => CellKind::Symbol,
            Err(_) => CellKind::Integer,
        }
    }
}

/// The cells of all tuples, one after another. A tuple ends at `terminator`, and its cells are set
/// apart by blanks, commas and opening brackets.
pub fn read_cells(
    model: &Model,
    text: &str,
    columns: &Columns,
    terminator: u8,
) -> Result<Vec<i64>, String> {
    let arity = columns.arity;
    let bytes = text.as_bytes();
    let ends_word = |byte: u8| byte == terminator || byte <= b' ' || byte == b',' || byte == b'(';

    let mut cells = Vec::new();
    let mut tuple_start = 0;
    let mut at = 0;
    while at <= bytes.len() {
        // The end of the text ends the last tuple.
        let byte = bytes.get(at).copied().unwrap_or(terminator);
        let column = cells.len() - tuple_start;

        if byte == terminator && column > 0 {
            if column != arity {
                let number = tuple_start / arity + 1;
                return Err(format!(
                    "tuple {number} has {column} values for {arity} variables"
                ));
            }
            tuple_start = cells.len();
        }
        if ends_word(byte) {
            at += 1;
            continue;
        }

        let word_start = at;
        let mut number = 0;
        let mut is_small_number = true;
        while at < bytes.len() && !ends_word(bytes[at]) {
            if is_small_number && number < SMALL && bytes[at].is_ascii_digit() {
                number = number * 10 + i64::from(bytes[at] - b'0');
            } else {
                is_small_number = false;
            }
            at += 1;
        }

        cells.push(match columns.kind(column) {
            CellKind::Integer if is_small_number => number,
            kind => cell(model, &text[word_start..at], kind)?,
        });
        if cells.len() > TABLE_CELLS {
            return Err(format!("the table passes the limit of {TABLE_CELLS} cells"));
        }
    }
    Ok(cells)
}

pub fn cell(model: &Model, word: &str, kind: CellKind) -> Result<i64, String> {
    if word == "*" {
        return Ok(ANY);
    }
    match kind {
        CellKind::Symbol => Ok(model.symbol_code(word).unwrap_or(UNKNOWN_SYMBOL)),
        CellKind::Integer => integer(word),
    }
}

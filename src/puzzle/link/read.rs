//! Takes the JSON out of a text, and hands it to the reader of its format.

use super::{address, compression};
use crate::base::Fault;
use crate::puzzle::fpuzzles::{self, values::JsonBoard};
use crate::puzzle::{Sheet, sudokupad};

/// Whether a text is meant as a puzzle's JSON.
pub fn is_json(text: &str) -> bool {
    text.trim_start().starts_with('{')
}

/// Whether a word is a link that is meant to carry its puzzle.
pub fn is_link(word: &str) -> bool {
    payload(word).is_some()
}

/// Whether a text is nothing but a link to a puzzle that lies elsewhere.
pub fn is_short(text: &str) -> bool {
    address::advice(text.trim()).is_some()
}

fn payload(text: &str) -> Option<&str> {
    address::payload(text.split_whitespace().next()?)
}

/// `text` is JSON, or a link.
pub fn read(text: &str) -> Result<Sheet, Fault> {
    let board = if is_json(text) {
        parse(text)?
    } else if let Some(advice) = address::advice(text.trim()) {
        return Err(Fault::new(0, advice));
    } else {
        let json = payload(text).and_then(compression::decompress);
        let board = json.and_then(|json| parse(&json).ok());
        board.ok_or_else(damaged_link)?
    };

    if sudokupad::is_board(&board) {
        return sudokupad::read(board).map_err(|message| Fault::new(0, message));
    }
    fpuzzles::read(&board, text)
}

fn parse(text: &str) -> Result<JsonBoard, Fault> {
    let error = match serde_json::from_str(text) {
        Ok(board) => return Ok(board),
        Err(error) => error,
    };
    if let Some(board) = sudokupad::unzip(text).filter(sudokupad::is_board) {
        return Ok(board);
    }

    let lines_above = text
        .split_inclusive('\n')
        .take(error.line().saturating_sub(1));
    let line_start: usize = lines_above.map(str::len).sum();
    let offset = line_start + error.column().saturating_sub(1);
    Err(Fault::new(offset, format!("bad JSON: {error}")))
}

fn damaged_link() -> Fault {
    let limit = compression::MOST_BYTES;
    let message = format!("the link is damaged, or passes the limit of {limit} characters");
    Fault::new(0, message)
}

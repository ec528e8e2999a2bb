//! Reads an input a line at a time, for commands and for long files of puzzles.

use std::io::{BufRead, BufReader, Read};

use super::compression::read_unpacked;
use super::encoding::{BYTE_ORDER_MARK, decode, unify_line_ends, utf8_or_windows_1252};
use crate::base::limits::TEXT_BYTES;
use crate::base::text::failure_in_words;

pub fn read(input: impl Read + 'static) -> Result<Box<dyn Iterator<Item = String>>, String> {
    let mut reader = BufReader::new(input);
    let head = reader.fill_buf().map_err(failure_in_words)?;

    if must_be_read_whole(head) {
        let text = decode(read_unpacked(reader)?)?;
        return Ok(Box::new(split(&text).into_iter()));
    }

    let batches = std::iter::from_fn(move || read_to_newline(&mut reader));
    Ok(Box::new(batches.flatten()))
}

/// Whether the first bytes are those of a compressed file or of UTF-16.
fn must_be_read_whole(head: &[u8]) -> bool {
    matches!(
        head,
        [0x1f, 0x8b, ..] | [0xfd..=0xff, ..] | [0, ..] | [_, 0, ..]
    )
}

/// The lines up to the next `\n`, which are several if a lone `\r` ends some. `None` at the end.
fn read_to_newline(reader: &mut impl BufRead) -> Option<Vec<String>> {
    let mut bytes = Vec::new();
    let mut bounded = reader.take(TEXT_BYTES as u64);
    if bounded.read_until(b'\n', &mut bytes).ok()? == 0 {
        return None;
    }

    let text = unify_line_ends(utf8_or_windows_1252(bytes));
    Some(split(text.trim_start_matches(BYTE_ORDER_MARK)))
}

fn split(text: &str) -> Vec<String> {
    text.lines().map(String::from).collect()
}

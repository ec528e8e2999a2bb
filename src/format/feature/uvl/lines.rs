//! UVL's lines: what is a comment, where a line ends, and how far it is indented.

use std::ops::Range;

use crate::base::Fault;
use crate::base::error::fault;

/// What a comment's bytes are replaced by. A form feed is blank, and adds no indentation.
const BLANKED: u8 = b'\x0c';
/// A tab reaches the next multiple of this, so that tabs and spaces may be mixed.
const TAB_WIDTH: usize = 4;

/// A logical line, which goes on while a bracket or a comment is open.
pub struct Line {
    pub bytes: Range<usize>,
    pub indent: usize,
}

pub struct Lines {
    /// The file with its comments blanked. Every offset stays as it is.
    pub text: String,
    /// The lines that are not blank.
    pub lines: Vec<Line>,
}

pub fn split_lines(text: &str) -> Result<Lines, Fault> {
    let mut bytes = text.as_bytes().to_vec();
    let mut ranges = Vec::new();
    let mut line_start = 0;
    let mut open_brackets = Vec::new();
    let mut in_name = false;

    let mut at = 0;
    while let Some(&byte) = bytes.get(at) {
        match byte {
            b'/' if matches!(bytes.get(at + 1), Some(b'/' | b'*')) => {
                let end = comment_end(text, at)?;
                bytes[at..end].fill(BLANKED);
                at = end;
                in_name = false;
                continue;
            }
            // An apostrophe inside a name opens no text.
            b'\'' if in_name => {}
            b'"' | b'\'' => at = closing_quote(text, at)?,
            b'(' | b'[' | b'{' => open_brackets.push(at),
            b')' | b']' | b'}' => {
                open_brackets.pop();
            }
            b'\n' if open_brackets.is_empty() => {
                ranges.push(line_start..at);
                line_start = at + 1;
            }
            _ => {}
        }

        if let Some(c) = text.get(at..).and_then(|rest| rest.chars().next()) {
            in_name = starts_name(c) || in_name && continues_name(c);
        }
        at += 1;
    }

    if let Some(&at) = open_brackets.first() {
        fault!(at, "this bracket is never closed");
    }
    ranges.push(line_start..text.len());

    let text = String::from_utf8_lossy(&bytes).into_owned();
    let mut lines = Vec::new();
    for bytes in ranges {
        let content = &text[bytes.clone()];
        if !content.trim().is_empty() {
            let indent = indentation(content);
            lines.push(Line { bytes, indent });
        }
    }
    Ok(Lines { text, lines })
}

fn starts_name(c: char) -> bool {
    c.is_ascii_alphabetic() || !c.is_ascii() && !c.is_whitespace() || "_#?\\;".contains(c)
}

fn continues_name(c: char) -> bool {
    c.is_ascii_digit() || "%'".contains(c)
}

/// The offset just past the comment that begins at `start`.
fn comment_end(text: &str, start: usize) -> Result<usize, Fault> {
    let comment = &text[start..];
    if comment.starts_with("//") {
        return Ok(start + comment.find('\n').unwrap_or(comment.len()));
    }

    match comment["/*".len()..].find("*/") {
        Some(length) => Ok(start + "/*".len() + length + "*/".len()),
        None => fault!(start, "this comment is never closed"),
    }
}

/// The offset of the quote that closes the one at `start`, which must be on the same line.
fn closing_quote(text: &str, start: usize) -> Result<usize, Fault> {
    let quote = char::from(text.as_bytes()[start]);
    let inside = &text[start + 1..];
    match inside.find([quote, '\n']) {
        Some(length) if inside[length..].starts_with(quote) => Ok(start + 1 + length),
        _ => fault!(start, "this quote is never closed"),
    }
}

fn indentation(line: &str) -> usize {
    let mut width = 0;
    for c in line.chars() {
        if c == '\t' {
            width = (width / TAB_WIDTH + 1) * TAB_WIDTH;
        } else if c.is_whitespace() && c != char::from(BLANKED) {
            width += 1;
        } else {
            break;
        }
    }
    width
}

//! UVL's lines: what is a comment, and where a line ends.

use std::ops::Range;

use crate::base::Fault;
use crate::base::error::fault;

/// The text with its comments blanked, and its logical lines: a line goes on while a bracket is open.
pub(super) fn split_lines(text: &str) -> Result<(String, Vec<Range<usize>>), Fault> {
    let mut bytes = text.as_bytes().to_vec();
    let mut lines = Vec::new();
    let mut start = 0;
    let mut at = 0;
    let mut open = Vec::new();
    let mut in_name = false;
    while let Some(&byte) = bytes.get(at) {
        let rest = || &text[at..];
        match (byte, bytes.get(at + 1)) {
            (b'/', Some(next @ (b'/' | b'*'))) => {
                let end = if *next == b'/' {
                    rest().find('\n').or(Some(rest().len()))
                } else {
                    rest()[2..].find("*/").map(|len| len + 4)
                };
                let Some(len) = end else {
                    fault!(at, "this comment is never closed")
                };
                // A form feed is blank, and adds no indentation. No line ends inside a comment.
                bytes[at..at + len].fill(b'\x0c');
                at += len;
                in_name = false;
                continue;
            }
            (b'\'', _) if in_name => {}
            (b'"' | b'\'', _) => match rest()[1..].find([byte as char, '\n']) {
                Some(len) if bytes[at + len + 1] == byte => at += len + 1,
                _ => fault!(at, "this quote is never closed"),
            },
            (b'(' | b'[' | b'{', _) => open.push(at),
            (b')' | b']' | b'}', _) => drop(open.pop()),
            (b'\n', _) if open.is_empty() => lines.push(std::mem::replace(&mut start, at + 1)..at),
            _ => {}
        }
        // An apostrophe inside a name opens no text.
        if let Some(c) = text.get(at..).and_then(|rest| rest.chars().next()) {
            let is_letter = c.is_ascii_alphabetic()
                || !c.is_ascii() && !c.is_whitespace()
                || "_#?\\;".contains(c);
            in_name = is_letter || in_name && (c.is_ascii_digit() || "%'".contains(c));
        }
        at += 1;
    }
    if let Some(&at) = open.first() {
        fault!(at, "this bracket is never closed");
    }
    lines.push(start..text.len());
    let text = String::from_utf8_lossy(&bytes).into_owned();
    lines.retain(|line| !text[line.clone()].trim().is_empty());
    Ok((text, lines))
}

//! A user's text as a quoted string that stays text, and the way back from that.

use std::borrow::Cow;
use std::fmt::Write;

use crate::base::text::{is_unprintable, printable};

/// Who is to read a string.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    /// Only `"` and `\` are escaped, as in `escape_string_value` of Linux's `confdata.c`.
    Kconfig,
    /// It also breaks up trigraphs.
    C,
}

/// In double quotes. What cannot be printed is escaped as in C, in either dialect.
pub fn string(text: &str, dialect: Dialect) -> String {
    let mut literal = String::from('"');
    for c in text.chars() {
        match c {
            '"' | '\\' => literal.extend(['\\', c]),
            '\n' => literal += "\\n",
            '\t' => literal += "\\t",
            '?' if dialect == Dialect::C && literal.ends_with('?') => literal += "\\?",
            c if is_unprintable(c) => {
                for byte in c.encode_utf8(&mut [0; 4]).bytes() {
                    write!(literal, "\\{byte:03o}").ok();
                }
            }
            c => literal.push(c),
        }
    }
    literal + "\""
}

/// Reads the string that `text` starts with, and gives what follows it. `None` if there is no
/// whole string.
pub fn read_string(text: &str) -> Option<(String, &str)> {
    let inside = text.strip_prefix('"')?;
    let mut content = Vec::new();
    let mut rest = inside.as_bytes();
    loop {
        let (byte, length) = match *rest {
            [] => return None,
            [b'"', ..] => break,
            [
                b'\\',
                high @ b'0'..=b'3',
                middle @ b'0'..=b'7',
                low @ b'0'..=b'7',
                ..,
            ] => ((high - b'0') * 64 + (middle - b'0') * 8 + (low - b'0'), 4),
            [b'\\', b'n', ..] => (b'\n', 2),
            [b'\\', b't', ..] => (b'\t', 2),
            [b'\\', escaped, ..] => (escaped, 2),
            [byte, ..] => (byte, 1),
        };
        content.push(byte);
        rest = &rest[length..];
    }

    let after = &inside[inside.len() - rest.len() + 1..];
    Some((String::from_utf8_lossy(&content).into(), after))
}

/// For a line or a cell of its own: bare, unless it would then not be read back as it is.
pub fn word(text: &str) -> Cow<'_, str> {
    let is_plain = !text.is_empty()
        && text.trim() == text
        && !text.starts_with(['"', '\'', '#', '\u{feff}'])
        && !text.contains(|c| is_unprintable(c) || matches!(c, '\u{fffe}' | '\u{ffff}'));
    if is_plain {
        text.into()
    } else {
        string(text, Dialect::Kconfig).into()
    }
}

/// The inverse of [`word`].
pub fn read_word(cell: &str) -> String {
    match read_string(cell.trim()) {
        Some((content, "")) => content,
        _ => cell.trim().into(),
    }
}

/// Text that neither ends a comment of C nor opens one, and has no trigraph.
pub fn in_comment(text: &str) -> String {
    let mut safe = String::new();
    for c in printable(text).chars() {
        let pair = (safe.chars().next_back(), c);
        if matches!(pair, (Some('*'), '/') | (Some('/'), '*') | (Some('?'), '?')) {
            safe.push(' ');
        }
        safe.push(c);
    }
    safe
}

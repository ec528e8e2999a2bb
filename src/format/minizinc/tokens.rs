//! Cuts MiniZinc source into tokens. It refuses nothing, since the compiler judges the text.

use std::ops::Range;

/// Any other sign is one character long. Of two that start alike, the longer is first.
const SIGNS: [&str; 13] = [
    "<->", "::", "..", "==", "!=", "<=", ">=", "->", "<-", "/\\", "\\/", "++", "<>",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A name, a keyword or a number.
    Word,
    /// A string, with its quotes and all that it interpolates.
    Text,
    Sign,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    pub span: Range<usize>,
    /// How many brackets are open around it. A bracket is outside itself.
    pub depth: usize,
}

/// Comments are left out.
pub fn tokens(text: &str) -> Vec<Token> {
    let mut tokens = Vec::new();
    let mut depth = 0_usize;
    let mut at = 0;

    while let Some(first) = text[at..].chars().next() {
        let rest = &text[at..];
        let (kind, length) = match first {
            '%' => (None, length_through(rest, 1, "\n")),
            '/' if rest.starts_with("/*") => (None, length_through(rest, 2, "*/")),
            '"' => (Some(Kind::Text), string_length(rest)),
            '\'' => (Some(Kind::Word), length_through(rest, 1, "'")),
            _ if first.is_whitespace() => (None, first.len_utf8()),
            _ if is_in_word(first) => {
                let end = rest.find(|own| !is_in_word(own));
                (Some(Kind::Word), end.unwrap_or(rest.len()))
            }
            _ => {
                let sign = SIGNS.iter().find(|sign| rest.starts_with(**sign));
                let length = sign.map_or(first.len_utf8(), |sign| sign.len());
                (Some(Kind::Sign), length)
            }
        };

        if matches!(first, ')' | ']' | '}') {
            depth = depth.saturating_sub(1);
        }
        if let Some(kind) = kind {
            let span = at..at + length;
            tokens.push(Token { kind, span, depth });
        }
        if matches!(first, '(' | '[' | '{') {
            depth += 1;
        }
        at += length;
    }
    tokens
}

fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// Up to and including the first `end` that starts at `from` or later.
fn length_through(text: &str, from: usize, end: &str) -> usize {
    let found = text[from..].find(end);
    found.map_or(text.len(), |at| from + at + end.len())
}

/// A string may hold `\(an expression)`, which may hold strings in turn.
fn string_length(text: &str) -> usize {
    let mut awaited = vec![b'"'];
    let mut bytes = text.bytes().enumerate().skip(1);

    while let Some((at, byte)) = bytes.next() {
        let is_in_string = awaited.last() == Some(&b'"');
        match byte {
            _ if awaited.last() == Some(&byte) => _ = awaited.pop(),
            b'\\' if is_in_string => {
                if let Some((_, b'(')) = bytes.next() {
                    awaited.push(b')');
                }
            }
            b'(' if !is_in_string => awaited.push(b')'),
            b'"' => awaited.push(b'"'),
            _ => {}
        }
        if awaited.is_empty() {
            return at + 1;
        }
    }
    text.len()
}

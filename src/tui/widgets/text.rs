//! Text measured in terminal columns, as it shows once its control characters are replaced.

use textwrap::{Options, WordSeparator, WordSplitter, WrapAlgorithm};
use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

use crate::base::text::printable;

/// No screen is wider than this many characters, so the rest of a text is not measured.
const MEASURED_CHARACTERS: usize = 1000;

/// What the later lines of an indented line start with, in more columns than `NARROW`.
const HANGING_INDENT: &str = "     ";
const NARROW: usize = 20;

pub fn width(text: &str) -> usize {
    printable(text)
        .graphemes(true)
        .take(MEASURED_CHARACTERS)
        .map(UnicodeWidthStr::width)
        .sum()
}

/// As much of the start as fits in `columns`.
pub fn head(text: &str, columns: usize) -> &str {
    let mut used = 0;
    for (start, character) in text.grapheme_indices(true) {
        used += width(character);
        if used > columns {
            return &text[..start];
        }
    }
    text
}

/// What is left when `columns` have scrolled out of view.
pub fn skip(text: &str, columns: usize) -> &str {
    &text[head(text, columns).len()..]
}

/// As much of the end as fits in `columns`.
pub fn tail(text: &str, columns: usize) -> &str {
    let mut used = 0;
    for (start, character) in text.grapheme_indices(true).rev() {
        used += width(character);
        if used > columns {
            return &text[start + character.len()..];
        }
    }
    text
}

/// Exactly `columns` wide. What is too long loses its middle, since names often differ only at the
/// end.
pub fn fit(text: &str, columns: usize) -> String {
    let shown = if width(text) <= columns {
        text.to_string()
    } else if columns == 0 {
        String::new()
    } else {
        let head = head(text, (columns - 1) / 2);
        let tail = tail(text, columns - 1 - width(head));
        format!("{head}…{tail}")
    };
    let padding = " ".repeat(columns.saturating_sub(width(&shown)));
    shown + &padding
}

/// At most `columns` wide. What is too long loses its end.
pub fn cut(text: &str, columns: usize) -> String {
    if head(text, columns).len() == text.len() {
        text.into()
    } else if columns == 0 {
        String::new()
    } else {
        format!("{}…", head(text, columns - 1).trim_end())
    }
}

/// As [`cut`], and exactly `columns` wide.
pub fn padded(text: &str, columns: usize) -> String {
    let shown = cut(text, columns);
    let padding = " ".repeat(columns.saturating_sub(width(&shown)));
    shown + &padding
}

/// As [`fit`], without the padding.
pub fn shorten(text: &str, columns: usize) -> String {
    fit(text, columns).trim_end().to_string()
}

/// Breaks at spaces where it can. A line that starts indented hangs.
pub fn wrap(text: &str, columns: usize) -> Vec<String> {
    if columns < 2 {
        return Vec::new();
    }

    let mut lines = Vec::new();
    for line in text.lines() {
        let hangs = line.starts_with(' ') && columns > NARROW;
        let options = Options::new(columns)
            .word_separator(WordSeparator::AsciiSpace)
            .word_splitter(WordSplitter::NoHyphenation)
            .wrap_algorithm(WrapAlgorithm::FirstFit)
            .subsequent_indent(if hangs { HANGING_INDENT } else { "" });
        for wrapped in textwrap::wrap(&printable(line), options) {
            lines.push(wrapped.into_owned());
        }
    }
    lines
}

//! Text measured in terminal columns, as it shows once its control characters are replaced.

use textwrap::core::Word;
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

/// Whether a word is a file and a line, such as `net/Kconfig:12`.
fn is_place(word: &str) -> bool {
    word.rsplit_once(':').is_some_and(|(file, line)| {
        file.contains(char::is_alphabetic) && line.starts_with(|own: char| own.is_ascii_digit())
    })
}

/// The words of a line, with each place parted after its slashes and before its colon.
fn words_and_folders(line: &str) -> Box<dyn Iterator<Item = Word<'_>> + '_> {
    let mut words = Vec::new();
    for word in line.split_inclusive(' ') {
        match word.rfind(':').filter(|_| is_place(word)) {
            Some(colon) => {
                words.extend(word[..colon].split_inclusive('/').map(Word::from));
                words.push(Word::from(&word[colon..]));
            }
            None => words.push(Word::from(word)),
        }
    }
    Box::new(words.into_iter())
}

/// Breaks at spaces where it can, and else between the parts of a place. A line that starts
/// indented hangs.
pub fn wrap(text: &str, columns: usize) -> Vec<String> {
    if columns < 2 {
        return Vec::new();
    }

    let mut lines = Vec::new();
    for line in text.lines() {
        let hangs = line.starts_with(' ') && columns > NARROW;
        let indent = if hangs { HANGING_INDENT } else { "" };
        let is_long_place = |word| is_place(word) && indent.len() + width(word) > columns;
        let separator = match line.split(' ').any(is_long_place) {
            true => WordSeparator::Custom(words_and_folders),
            false => WordSeparator::AsciiSpace,
        };
        let options = Options::new(columns)
            .word_separator(separator)
            .word_splitter(WordSplitter::NoHyphenation)
            .wrap_algorithm(WrapAlgorithm::FirstFit)
            .subsequent_indent(indent);
        for wrapped in textwrap::wrap(&printable(line), options) {
            lines.push(wrapped.into_owned());
        }
    }
    lines
}

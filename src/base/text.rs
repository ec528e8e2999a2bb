//! Words for people: safe display, suggestions, lists and big numbers.

use std::borrow::Cow;
use std::fmt::{Display, Write};
use std::io::ErrorKind;

use unicode_width::UnicodeWidthStr;

const SUGGESTION: &str = "; did you mean";

/// True for what a terminal would obey instead of show: controls and bidirectional overrides.
pub fn is_unprintable(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// The text with each unprintable character replaced.
pub fn printable(text: &str) -> Cow<'_, str> {
    if !text.contains(is_unprintable) {
        return text.into();
    }
    let shown = |c| match c {
        '\n' | '\t' => ' ',
        c if is_unprintable(c) => '\u{fffd}',
        c => c,
    };
    text.chars().map(shown).collect()
}

/// [`printable`] for text of several lines.
pub fn printable_lines(text: &str) -> String {
    join(text.lines().map(printable), "\n")
}

pub const NO_SUCH_FILE: &str = "there is no such file or folder";

/// Why a file or a stream failed, without the error number or the path that some errors add.
pub fn failure_in_words(error: std::io::Error) -> String {
    match error.kind() {
        ErrorKind::NotFound => NO_SUCH_FILE.into(),
        ErrorKind::IsADirectory => "it is a folder".into(),
        _ => error
            .to_string()
            .split(" (os error")
            .next()
            .unwrap_or_default()
            .to_lowercase(),
    }
}

/// The known name most like `word`, with the number of edits between them.
pub fn nearest<S: AsRef<str>>(
    word: &str,
    known: impl IntoIterator<Item = S>,
) -> Option<(usize, S)> {
    let start = |text: &str| text.chars().take(80).collect::<String>().to_lowercase();
    let word = start(word);
    let scored = known
        .into_iter()
        .map(|name| (strsim::osa_distance(&word, &start(name.as_ref())), name));
    scored.min_by_key(|(distance, _)| *distance)
}

/// `; did you mean "x"?` if a known name is a near miss, and otherwise nothing.
pub fn did_you_mean<S: AsRef<str>>(word: &str, known: impl IntoIterator<Item = S>) -> String {
    match nearest(word, known) {
        Some((distance, name)) if distance <= word.chars().count().div_ceil(3) => {
            format!("{SUGGESTION} \"{}\"?", name.as_ref())
        }
        _ => String::new(),
    }
}

/// A message without the end that [`did_you_mean`] gave it.
pub fn without_suggestion(message: &str) -> &str {
    message
        .split_once(SUGGESTION)
        .map_or(message, |(fault, _)| fault)
}

/// What `word` names among the `choices`. The error lists them all, as "the `plural` are ...".
pub fn choice<T: Copy>(plural: &str, word: &str, choices: &[(T, &str)]) -> Result<T, String> {
    let words = || choices.iter().map(|&(_, word)| word);
    match choices.iter().find(|&&(_, own)| own == word) {
        Some(&(chosen, _)) => Ok(chosen),
        None => Err(format!(
            "the {plural} are {}{}",
            join(words(), ", "),
            did_you_mean(word, words())
        )),
    }
}

pub fn join<T: Display>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    let mut joined = String::new();
    for (nth, item) in items.into_iter().enumerate() {
        joined += if nth > 0 { separator } else { "" };
        write!(joined, "{item}").ok();
    }
    joined
}

/// "a", "a and b", "a, b and c".
pub fn in_words<T: Display>(items: impl IntoIterator<Item = T>) -> String {
    let mut items: Vec<_> = items.into_iter().collect();
    match items.pop() {
        Some(last) if items.is_empty() => last.to_string(),
        Some(last) => format!("{} and {last}", join(items, ", ")),
        None => String::new(),
    }
}

/// [`in_words`], cut short after `most` items.
pub fn first_few<T: Display>(items: impl IntoIterator<Item = T>, most: usize) -> String {
    let mut items = items.into_iter();
    let first = items.by_ref().take(most);
    let mut shown: Vec<_> = first.map(|item| item.to_string()).collect();

    // "1 more" would be no shorter than the item itself.
    if let Some(next) = items.next() {
        shown.push(match items.count() {
            0 => next.to_string(),
            rest => format!("{} more", rest + 1),
        });
    }
    in_words(shown)
}

/// "1 value", "2 values".
pub fn counted(count: usize, noun: &str) -> String {
    let ending = match count {
        1 => "",
        _ if noun.ends_with("ch") => "es",
        _ => "s",
    };
    format!("{} {noun}{ending}", grouped(&count.to_string()))
}

/// Digits grouped in threes, or as `2.4e22`, rounded down, when they are too many to read.
pub fn grouped(digits: &str) -> String {
    if digits.len() > 12 {
        return format!("{}.{}e{}", &digits[..1], &digits[1..3], digits.len() - 1);
    }
    with_commas(digits)
}

/// Digits grouped in threes, however many they are.
pub fn with_commas(digits: &str) -> String {
    let groups = digits.as_bytes().rchunks(3).rev();
    join(groups.map(String::from_utf8_lossy), ",")
}

pub fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    let first = letters.next().into_iter().flat_map(char::to_uppercase);
    first.chain(letters).collect()
}

/// The word in double quotes, as commands and expressions read it.
pub fn quoted(word: &str) -> String {
    format!(
        "\"{}\"",
        word.replace('\\', "\\\\")
            .replace('"', "\\\"")
            .replace('\n', "\\n")
    )
}

/// The word as it is typed in a command: quoted only if it must be.
pub fn as_word(word: &str) -> Cow<'_, str> {
    let odd = |c: char| c.is_whitespace() || matches!(c, '"' | '#');
    if word.is_empty() || word.contains(odd) {
        quoted(word).into()
    } else {
        word.into()
    }
}

/// Reads the quoted word that `text` starts with, and returns it with the bytes that it took.
pub fn unquote(text: &str) -> Option<(String, usize)> {
    let mut chars = text.char_indices();
    let (_, quote) = chars.next()?;
    let mut word = String::new();
    while let Some((at, c)) = chars.next() {
        match c {
            '\\' => match chars.next()?.1 {
                'n' => word.push('\n'),
                escaped @ ('\\' | '"' | '\'') => word.push(escaped),
                other => word.extend(['\\', other]),
            },
            c if c == quote => return Some((word, at + 1)),
            c => word.push(c),
        }
    }
    None
}

/// How one column of a table is set.
struct Column {
    width: usize,
    /// All its cells below the heading are figures, so it is set to the right.
    holds_figures: bool,
}

impl Column {
    fn of(rows: &[Vec<String>], index: usize) -> Column {
        let cells = || rows.iter().filter_map(|row| row.get(index));
        let is_figure = |cell: &String| cell.starts_with(|c: char| c.is_ascii_digit() || c == '-');
        Column {
            width: cells().map(|cell| cell.width()).max().unwrap_or(0),
            holds_figures: index > 0 && cells().skip(1).all(is_figure),
        }
    }

    fn padded(&self, cell: &str) -> String {
        let padding = " ".repeat(self.width - cell.width());
        if self.holds_figures {
            format!("{padding}{cell}")
        } else {
            format!("{cell}{padding}")
        }
    }
}

/// Rows of cells as aligned lines. A column of figures is set to the right.
pub fn columns(rows: &[Vec<String>]) -> Vec<String> {
    let count = rows.iter().map(Vec::len).max().unwrap_or(0);
    let columns: Vec<_> = (0..count).map(|index| Column::of(rows, index)).collect();

    let mut lines = Vec::new();
    for row in rows {
        let cells = row.iter().zip(&columns);
        let line = join(cells.map(|(cell, column)| column.padded(cell)), "  ");
        lines.push(line.trim_end().to_string());
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quoting_round_trips() {
        for word in ["", "a b", "say \"hi\"", "back\\slash\\", "two\nlines"] {
            assert_eq!(
                unquote(&quoted(word)),
                Some((word.to_string(), quoted(word).len()))
            );
        }
    }

    #[test]
    fn only_near_misses_are_suggested() {
        assert_eq!(
            did_you_mean("frmae", ["fork", "frame"]),
            "; did you mean \"frame\"?"
        );
        assert_eq!(did_you_mean("saddle", ["fork", "frame"]), "");
    }

    #[test]
    fn escapes_are_not_printable() {
        assert_eq!(printable("a\u{1b}[2Jb"), "a\u{fffd}[2Jb");
        assert_eq!(grouped("1234567"), "1,234,567");
    }
}

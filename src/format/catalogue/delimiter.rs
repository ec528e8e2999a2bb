//! Guesses the delimiter of a text from its first rows.

use super::rows::{Rows, SAMPLE_ROWS, tidy_quotes};

/// Of two that fit equally well, the earlier is the less likely to stand inside a cell.
const DELIMITERS: [u8; 4] = [b'\t', b';', b'|', b','];
const SAMPLE_BYTES: usize = 1 << 20;

/// How well a delimiter fits. The fields are compared in order.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Fit {
    split_rows: usize,
    /// How many of those have the commonest number of cells.
    even_rows: usize,
}

/// The delimiter that a first line such as Excel's `sep=;` names.
pub fn named_delimiter(text: &str) -> Option<u8> {
    let first_line = text.lines().next()?.trim_start_matches('"');
    let delimiter = first_line.strip_prefix("sep=")?.bytes().next()?;
    delimiter.is_ascii().then_some(delimiter)
}

/// The delimiter that splits the most rows, and then the one that splits them most evenly.
pub fn likeliest_delimiter(text: &str) -> Option<u8> {
    let mut best = None;
    let mut best_fit = Fit::default();
    for delimiter in DELIMITERS {
        let fit = fit(text, delimiter);
        if fit > best_fit {
            best = Some(delimiter);
            best_fit = fit;
        }
    }

    if best == Some(b',') && is_column_of_numbers(text) {
        return None;
    }
    best
}

/// Prose has the odd comma too, but not in most lines.
pub fn is_mostly_split(text: &str, delimiter: u8) -> bool {
    let widths = widths(text, delimiter);
    let body: Vec<_> = widths.into_iter().skip_while(|&width| width < 2).collect();
    2 * body.iter().filter(|&&width| width > 1).count() > body.len()
}

fn fit(text: &str, delimiter: u8) -> Fit {
    let mut widths = widths(text, delimiter);
    widths.retain(|&width| width > 1);

    let frequency = |width: &usize| widths.iter().filter(|&other| other == width).count();
    Fit {
        split_rows: widths.len(),
        even_rows: widths.iter().map(frequency).max().unwrap_or(0),
    }
}

fn sample(text: &str) -> &str {
    let mut end = text.len().min(SAMPLE_BYTES);
    while !text.is_char_boundary(end) {
        end -= 1;
    }
    &text[..end]
}

/// The number of cells in each of the first rows.
fn widths(text: &str, delimiter: u8) -> Vec<usize> {
    let sample = sample(text);
    let text = tidy_quotes(sample, delimiter).unwrap_or(sample.into());

    let mut widths = Vec::new();
    for row in Rows::new(&text, delimiter).take(SAMPLE_ROWS) {
        let line = row.place.line_in(&text);
        let is_first = widths.is_empty();
        let splits_numbers = delimiter == b',' && !is_first && has_only_decimal_commas(line);
        let is_comment = line.starts_with("# ");

        widths.push(if splits_numbers || is_comment {
            1
        } else {
            row.width()
        });
    }
    widths
}

/// Whether each comma stands between digits, in a line that another delimiter splits.
fn has_only_decimal_commas(line: &str) -> bool {
    let is_between_digits = |comma: usize| {
        line[..comma].ends_with(|c: char| c.is_ascii_digit())
            && line[comma + 1..].starts_with(|c: char| c.is_ascii_digit())
    };
    let mut commas = line.match_indices(',').map(|(position, _)| position);
    line.contains(['\t', ';', '|']) && commas.all(is_between_digits)
}

/// One name over numbers such as `1,5`, which leave no row that could be a header of two cells.
fn is_column_of_numbers(text: &str) -> bool {
    let is_number = |line: &str| {
        let mut bytes = line.trim().bytes();
        bytes.all(|byte| byte.is_ascii_digit() || b"-.,".contains(&byte))
            && line.matches(',').count() <= 1
    };

    let mut lines = sample(text).lines().take(SAMPLE_ROWS);
    let Some(name) = lines.next() else {
        return false;
    };
    !name.contains(',') && lines.all(is_number)
}

//! From delimited text to rows of trimmed cells.

use std::borrow::Cow;

use crate::base::Fault;
use crate::base::error::fault;
use crate::format::Source;

/// Of two that fit equally well, the earlier is the less likely to stand inside a cell.
const DELIMITERS: [u8; 4] = [b'\t', b';', b'|', b','];
/// The delimiter and the header are judged on this many rows.
pub const SAMPLE: usize = 100;
const SAMPLE_BYTES: usize = 1 << 20;

#[derive(Clone, Copy, Default)]
pub struct Place {
    pub offset: usize,
    pub line: usize,
    /// Whether an empty row stands just above.
    pub after_gap: bool,
}

#[derive(Clone, Default)]
pub struct Row {
    pub place: Place,
    record: csv::StringRecord,
}

impl Row {
    pub fn cells(&self) -> impl Iterator<Item = &str> {
        self.record.iter().map(str::trim)
    }

    /// Empty past the end of the row.
    pub fn cell(&self, column: usize) -> &str {
        self.record.get(column).map_or("", str::trim)
    }

    pub fn width(&self) -> usize {
        self.record.len()
    }

    pub fn filled(&self) -> impl Iterator<Item = &str> {
        self.cells().filter(|cell| !cell.is_empty())
    }

    /// The first cell that is not empty.
    pub fn lead(&self) -> &str {
        self.filled().next().unwrap_or("")
    }
}

/// A text whose delimiter is known.
pub struct Records<'a> {
    text: Cow<'a, str>,
    /// `None` for a file of one column.
    pub delimiter: Option<u8>,
    /// Whether the first line only names the delimiter, as Excel's `sep=;` does.
    named: bool,
}

/// The rows that have anything in them.
pub struct Rows<'a> {
    text: &'a str,
    reader: csv::Reader<&'a [u8]>,
}

/// Whether the source says that it is a table, or else most of its lines look like rows.
pub fn is_catalogue(source: &Source) -> bool {
    let is_announced = source.workbook.is_some()
        || named_delimiter(&source.text).is_some()
        || source.has_extension("csv")
        || source.has_extension("tsv");

    is_announced
        || likeliest_delimiter(&source.text)
            .is_some_and(|delimiter| is_mostly_split(&source.text, delimiter))
}

/// The delimiter that a first line such as Excel's `sep=;` names.
fn named_delimiter(text: &str) -> Option<u8> {
    let first_line = text.lines().next()?.trim_start_matches('"');
    let delimiter = first_line.strip_prefix("sep=")?.bytes().next()?;
    delimiter.is_ascii().then_some(delimiter)
}

impl<'a> Records<'a> {
    pub fn of(source: &'a Source) -> Result<Self, Fault> {
        let named = named_delimiter(&source.text);
        let delimiter = match source.workbook {
            Some(_) => Some(b','),
            None => named.or_else(|| likeliest_delimiter(&source.text)),
        };
        let text = tidy_quotes(&source.text, delimiter.unwrap_or(b'\t'))?;
        Ok(Records {
            text,
            delimiter,
            named: named.is_some(),
        })
    }

    pub fn rows(&self) -> Rows<'_> {
        let mut rows = Rows::new(&self.text, self.delimiter.unwrap_or(b'\t'));
        if self.named {
            rows.next();
        }
        rows
    }

    pub fn line(&self, place: Place) -> &str {
        line_at(&self.text, place)
    }
}

impl<'a> Rows<'a> {
    fn new(text: &'a str, delimiter: u8) -> Self {
        let mut builder = csv::ReaderBuilder::new();
        builder
            .delimiter(delimiter)
            .has_headers(false)
            .flexible(true);
        Rows {
            text,
            reader: builder.from_reader(text.as_bytes()),
        }
    }

    /// Reads the next row into the memory of the last one. False at the end.
    pub fn advance(&mut self, row: &mut Row) -> bool {
        let mut after_gap = false;
        loop {
            let (offset, line) = (
                self.reader.position().byte() as usize,
                self.reader.position().line() as usize,
            );
            if !self.reader.read_record(&mut row.record).unwrap_or(false) {
                return false;
            }
            if !row.lead().is_empty() {
                let empty = self.text.as_bytes()[offset..]
                    .iter()
                    .take_while(|&&byte| byte == b'\n')
                    .count();
                row.place = Place {
                    offset: offset + empty,
                    line: line + empty,
                    after_gap: after_gap || empty > 0,
                };
                return true;
            }
            after_gap = true;
        }
    }
}

impl Iterator for Rows<'_> {
    type Item = Row;

    fn next(&mut self) -> Option<Row> {
        let mut row = Row::default();
        self.advance(&mut row).then_some(row)
    }
}

fn line_at(text: &str, place: Place) -> &str {
    text.get(place.offset..)
        .and_then(|rest| rest.lines().next())
        .unwrap_or("")
        .trim()
}

fn head(text: &str) -> &str {
    &text[..(0..=text.len().min(SAMPLE_BYTES))
        .rfind(|&at| text.is_char_boundary(at))
        .unwrap_or(0)]
}

/// The number of cells in each of the first rows.
fn widths(text: &str, delimiter: u8) -> Vec<usize> {
    let text = tidy_quotes(head(text), delimiter).unwrap_or(head(text).into());
    let width = |(nth, row): (usize, Row)| {
        let line = line_at(&text, row.place);
        let is_whole = delimiter == b',' && nth > 0 && has_only_decimal_commas(line);
        if is_whole || line.starts_with("# ") {
            1
        } else {
            row.width()
        }
    };
    Rows::new(&text, delimiter)
        .take(SAMPLE)
        .enumerate()
        .map(width)
        .collect()
}

/// Whether each comma stands between digits, in a line that another delimiter splits.
fn has_only_decimal_commas(line: &str) -> bool {
    let between_digits = |(at, _): (usize, &str)| {
        line[..at].ends_with(|c: char| c.is_ascii_digit())
            && line[at + 1..].starts_with(|c: char| c.is_ascii_digit())
    };
    line.contains(['\t', ';', '|']) && line.match_indices(',').all(between_digits)
}

/// The delimiter that splits the most rows, and then the one that splits them most evenly.
fn likeliest_delimiter(text: &str) -> Option<u8> {
    let score = |delimiter: u8| {
        let split: Vec<_> = widths(text, delimiter)
            .into_iter()
            .filter(|&width| width > 1)
            .collect();
        let even = split
            .iter()
            .map(|width| split.iter().filter(|&other| other == width).count())
            .max()?;
        Some(((split.len(), even), delimiter))
    };
    let best = DELIMITERS
        .into_iter()
        .rev()
        .filter_map(score)
        .max_by_key(|&(score, _)| score);
    best.map(|(_, delimiter)| delimiter)
        .filter(|&delimiter| delimiter != b',' || !is_column_of_numbers(text))
}

/// One name over numbers such as `1,5`, which leave no row that could be a header of two cells.
fn is_column_of_numbers(text: &str) -> bool {
    let mut lines = head(text).lines().take(SAMPLE);
    let is_number = |line: &str| {
        line.trim()
            .bytes()
            .all(|byte| byte.is_ascii_digit() || b"-.,".contains(&byte))
    };
    lines.next().is_some_and(|name| !name.contains(','))
        && lines.all(|line| is_number(line) && line.matches(',').count() <= 1)
}

/// Prose has the odd comma too, but not in most lines.
fn is_mostly_split(text: &str, delimiter: u8) -> bool {
    let body: Vec<_> = widths(text, delimiter)
        .into_iter()
        .skip_while(|&width| width < 2)
        .collect();
    2 * body.iter().filter(|&&width| width > 1).count() > body.len()
}

/// The csv crate takes a quote only at the very start of a cell, and reads an unclosed one to the end.
fn tidy_quotes(text: &str, delimiter: u8) -> Result<Cow<'_, str>, Fault> {
    if !text.contains('"') {
        return Ok(text.into());
    }
    let mut bytes = text.as_bytes().to_vec();
    let (mut cell, mut at) = (0, 0);
    while let Some(&byte) = bytes.get(at) {
        if byte == delimiter || byte == b'\n' {
            cell = at + 1;
        } else if byte == b'"' && bytes[cell..at].iter().rev().all(|&before| before == b' ') {
            bytes.swap(cell, at);
            let opening = at;
            loop {
                let Some(offset) = bytes[at + 1..].iter().position(|&byte| byte == b'"') else {
                    fault!(opening, "this quote is never closed");
                };
                at += offset + 1;
                if bytes.get(at + 1) != Some(&b'"') {
                    break;
                }
                at += 1;
            }
        }
        at += 1;
    }
    // Only ASCII bytes have changed places.
    Ok(String::from_utf8(bytes).map_or(text.into(), Cow::Owned))
}

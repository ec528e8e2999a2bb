//! A source as delimited text: whether it is one, and its rows under its own delimiter.

use std::borrow::Cow;

use super::delimiter::{is_mostly_split, likeliest_delimiter, named_delimiter};
use super::rows::{Place, Rows, tidy_quotes};
use crate::base::Fault;
use crate::format::Source;

/// What a file of one column is split at. It has none, or that would be its delimiter.
const ABSENT_DELIMITER: u8 = b'\t';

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

/// A text whose delimiter is known.
pub struct Records<'a> {
    text: Cow<'a, str>,
    /// `None` for a file of one column.
    pub delimiter: Option<u8>,
    /// Whether the first line only names the delimiter.
    has_delimiter_line: bool,
}

impl<'a> Records<'a> {
    pub fn of(source: &'a Source) -> Result<Self, Fault> {
        let named = named_delimiter(&source.text);
        let delimiter = match source.workbook {
            Some(_) => Some(b','),
            None => named.or_else(|| likeliest_delimiter(&source.text)),
        };

        Ok(Records {
            text: tidy_quotes(&source.text, delimiter.unwrap_or(ABSENT_DELIMITER))?,
            delimiter,
            has_delimiter_line: named.is_some(),
        })
    }

    pub fn rows(&self) -> Rows<'_> {
        let mut rows = Rows::new(&self.text, self.delimiter.unwrap_or(ABSENT_DELIMITER));
        if self.has_delimiter_line {
            rows.next();
        }
        rows
    }

    pub fn line(&self, place: Place) -> &str {
        place.line_in(&self.text)
    }
}

//! Errors in what a user wrote, with the place where they are.

use std::fmt;

use super::text::printable;

const EXCERPT_CHARS: usize = 160;

/// A fault at a byte offset of a text that the caller knows.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    pub at: usize,
    pub message: String,
}

impl Fault {
    pub fn new(at: usize, message: impl Into<String>) -> Self {
        Fault {
            at,
            message: message.into(),
        }
    }

    pub fn shifted(self, by: usize) -> Self {
        Fault {
            at: self.at + by,
            ..self
        }
    }

    pub fn locate(self, file: &str, source: &str) -> InputError {
        let at = (0..=self.at.min(source.len()))
            .rfind(|&at| source.is_char_boundary(at))
            .unwrap_or(0);
        let start = source[..at].rfind('\n').map_or(0, |newline| newline + 1);
        let column = source[start..at].chars().count();
        let skipped = column.saturating_sub(EXCERPT_CHARS / 2);
        let line = source[start..]
            .chars()
            .take_while(|&c| c != '\n')
            .skip(skipped)
            .take(EXCERPT_CHARS);
        let place = Place {
            line: source[..start].matches('\n').count() + 1,
            column: column + 1,
            excerpt: line.map(|c| if c == '\t' { ' ' } else { c }).collect(),
            caret: column - skipped,
        };
        InputError {
            file: file.to_string(),
            message: self.message,
            place: Some(Box::new(place)),
        }
    }
}

/// Returns early with a [`Fault`] at an offset.
macro_rules! fault {
    ($at:expr, $($message:tt)+) => {
        return Err($crate::base::Fault::new($at, format!($($message)+)))
    };
}
pub(crate) use fault;

/// Where `part`, a slice of `source`, starts.
pub fn offset_in(source: &str, part: &str) -> usize {
    (part.as_ptr() as usize)
        .saturating_sub(source.as_ptr() as usize)
        .min(source.len())
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Place {
    line: usize,
    column: usize,
    excerpt: String,
    caret: usize,
}

/// A model, level or other input that cannot be read. It displays as file, line, column, cause and
/// an excerpt.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InputError {
    file: String,
    message: String,
    place: Option<Box<Place>>,
}

impl InputError {
    pub(crate) fn new(file: impl fmt::Display, message: impl fmt::Display) -> Self {
        InputError {
            file: file.to_string(),
            message: message.to_string(),
            place: None,
        }
    }

    /// For a fault that was located in one line on its own.
    pub(crate) fn on_line(mut self, line: usize) -> Self {
        if let Some(place) = &mut self.place {
            place.line = line;
        }
        self
    }

    /// The cause, without the place.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The file, the place and the cause, without the excerpt.
    pub(crate) fn headline(&self) -> String {
        self.to_string()
            .lines()
            .next()
            .unwrap_or_default()
            .to_string()
    }

    /// The line and column of the fault, counted from 1, if it has a place.
    pub fn position(&self) -> Option<(usize, usize)> {
        self.place.as_ref().map(|place| (place.line, place.column))
    }
}

impl fmt::Display for InputError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let file = printable(&self.file);
        let message: String = printable(&self.message).chars().take(600).collect();
        let Some(place) = &self.place else {
            return write!(f, "{file}: {message}");
        };
        write!(f, "{file}:{}:{}: {message}", place.line, place.column)?;
        if place.excerpt.trim().is_empty() {
            return Ok(());
        }
        write!(
            f,
            "\n  {}\n  {}^",
            printable(&place.excerpt),
            " ".repeat(place.caret)
        )
    }
}

impl std::error::Error for InputError {}

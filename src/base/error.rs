//! Errors in what a user wrote, with the place where they are.
//!
//! A reader fails with a [`Fault`] at a byte offset. Whoever knows the text and its name turns that
//! into an [`InputError`], which shows the line with a caret under the fault.

use std::fmt;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use super::text::printable;

/// The widest excerpt, in columns. A longer line is cut to the part around the fault.
const EXCERPT_COLUMNS: usize = 160;
/// The characters that are kept on each side of a fault, since a line may be a whole file.
const CONTEXT_CHARS: usize = 2 * EXCERPT_COLUMNS;
const MESSAGE_CHARS: usize = 600;
/// What the renderer puts before each line of a snippet that has no line numbers.
const GUTTER: &str = " | ";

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
        InputError {
            file: file.to_string(),
            message: self.message,
            place: Some(Box::new(Place::of(source, self.at))),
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
    /// Both are counted from 1.
    line: usize,
    column: usize,
    /// The part of the line around the fault, made printable.
    context: String,
    /// The fault's byte offset in that.
    offset: usize,
}

impl Place {
    fn of(source: &str, at: usize) -> Place {
        let mut at = at.min(source.len());
        while !source.is_char_boundary(at) {
            at -= 1;
        }
        let start = source[..at].rfind('\n').map_or(0, |newline| newline + 1);
        let chars_before = source[start..at].chars().count();

        let skipped = chars_before.saturating_sub(CONTEXT_CHARS);
        let before: String = source[start..at].chars().skip(skipped).collect();
        let rest_of_line = source[at..].chars().take_while(|&c| c != '\n');
        let after: String = rest_of_line.take(CONTEXT_CHARS).collect();

        let before = printable(&before);
        Place {
            line: source[..start].matches('\n').count() + 1,
            column: chars_before + 1,
            offset: before.len(),
            context: format!("{before}{}", printable(&after)),
        }
    }

    /// The line and the caret under it. The renderer shortens the line, and measures wide
    /// characters.
    fn excerpt(&self) -> Vec<String> {
        if self.context.trim().is_empty() {
            return Vec::new();
        }

        let caret = AnnotationKind::Primary.span(self.offset..self.offset);
        let snippet = Snippet::source(&self.context)
            .line_numbering(false)
            .annotation(caret);
        let rendered = Renderer::plain()
            .term_width(GUTTER.len() + EXCERPT_COLUMNS)
            .render(&[Group::with_level(Level::ERROR).element(snippet)]);

        // The headline names the line already, so the gutter would only take room in a pop-up.
        let lines = rendered.lines();
        lines
            .filter_map(|line| line.strip_prefix(GUTTER))
            .map(String::from)
            .collect()
    }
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

    /// The name of the file or other input.
    #[cfg(feature = "terminal")]
    pub(crate) fn file(&self) -> &str {
        &self.file
    }

    /// The faulty line and a caret under it, or nothing.
    pub(crate) fn excerpt(&self) -> Vec<String> {
        self.place.as_ref().map_or(Vec::new(), |own| own.excerpt())
    }

    /// The cause, without the place.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The file, the place and the cause, without the excerpt.
    pub(crate) fn headline(&self) -> String {
        let file = printable(&self.file);
        let message: String = printable(&self.message)
            .chars()
            .take(MESSAGE_CHARS)
            .collect();
        match self.position() {
            Some((line, column)) => format!("{file}:{line}:{column}: {message}"),
            None => format!("{file}: {message}"),
        }
    }

    /// The line and column of the fault, counted from 1, if it has a place.
    pub fn position(&self) -> Option<(usize, usize)> {
        self.place.as_ref().map(|place| (place.line, place.column))
    }
}

impl fmt::Display for InputError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.headline())?;
        for line in self.excerpt() {
            write!(f, "\n  {line}")?;
        }
        Ok(())
    }
}

impl std::error::Error for InputError {}

#[cfg(test)]
mod tests {
    use unicode_width::UnicodeWidthStr;

    use super::*;
    use crate::base::random::{RngExt, pick, seeded};

    fn shown(source: &str, at: usize) -> String {
        Fault::new(at, "bad").locate("m", source).to_string()
    }

    #[test]
    fn the_caret_stands_under_the_fault() {
        assert_eq!(shown("a\nbag ==\nc", 8), "m:2:7: bad\n  bag ==\n        ^");
        assert_eq!(shown("日本\tx", 7), "m:1:4: bad\n  日本 x\n       ^");
        assert_eq!(shown("\u{1b}[2J", 1), "m:1:2: bad\n  \u{fffd}[2J\n   ^");
        assert_eq!(shown("a\n", 99), "m:2:1: bad");
    }

    #[test]
    fn a_long_line_is_cut_around_the_fault() {
        let source = format!("{0}X{0}", "ab ".repeat(5000));
        let text = shown(&source, 15_000);
        let lines: Vec<_> = text.lines().collect();

        assert_eq!(lines[0], "m:1:15001: bad");
        assert!(lines[1].starts_with("  ...") && lines[1].ends_with("..."));
        assert!(lines[1].len() <= EXCERPT_COLUMNS + 2);
        assert_eq!(lines[1].find('X'), lines[2].find('^'));
    }

    #[test]
    fn any_place_in_any_text_is_shown_short_and_printable() {
        let pieces = [
            "a", " ", "\t", "\r", "日", "é", "\u{301}", "\u{200d}", "\u{1b}", "\u{202e}", "👍",
            "\u{a0}", "\u{3000}",
        ];
        let mut random = seeded(1, 0);
        for _ in 0..3000 {
            let mut source = String::new();
            for _ in 0..random.random_range(0..6) {
                let run = *pick(&mut random, &[1, 2, 30, 80, 161, 400]);
                source += &pick(&mut random, &pieces).repeat(run);
            }

            let text = shown(&source, random.random_range(0..=source.len()));
            for line in text.lines() {
                assert_eq!(printable(line), line);
                assert!(line.width() <= 2 * EXCERPT_COLUMNS, "{text}");
            }
        }
    }
}

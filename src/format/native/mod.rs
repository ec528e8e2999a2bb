//! The native model format, in RON.

mod read;
mod schema;
mod write;

pub use read::read;
pub use write::{cost_text, write};

use crate::base::Fault;
use crate::base::text::did_you_mean;

/// Whether text, past its comments, opens a RON struct: a bracket, perhaps named, and then a field.
pub fn is_ron(start: &str) -> bool {
    fn past_word(text: &str) -> &str {
        super::skip_comments(
            text.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '_'),
        )
    }
    let inside = past_word(start).strip_prefix('(').map(super::skip_comments);
    inside.is_some_and(|inside| {
        start.starts_with('(') && !inside.contains(')')
            || past_word(inside).starts_with(':')
            || start.starts_with("(\n")
    })
}

pub fn ron_options() -> ron::Options {
    ron::Options::default().with_default_extension(ron::extensions::Extensions::IMPLICIT_SOME)
}

/// Parses any RON that users write, with faults worded like all others.
pub fn parse_ron<'a, T: serde::Deserialize<'a>>(text: &'a str) -> Result<T, Fault> {
    ron_options().from_str(text).map_err(|error| {
        let place = error.span.start;
        let line: usize = text
            .split_inclusive('\n')
            .take(place.line.saturating_sub(1))
            .map(str::len)
            .sum();
        let column: usize = text[line..]
            .chars()
            .take(place.col.saturating_sub(1))
            .map(char::len_utf8)
            .sum();
        let unknown = |what: &str, found: &str, known: &[&str]| match did_you_mean(found, known) {
            near if near.is_empty() => format!(
                "there is no {what} \"{found}\"; expected {}",
                known.join(", ")
            ),
            near => format!("there is no {what} \"{found}\"{near}"),
        };
        let message = match &error.code {
            ron::Error::NoSuchStructField {
                expected, found, ..
            } => unknown("field", found, expected),
            ron::Error::NoSuchEnumVariant {
                expected, found, ..
            } => unknown("kind", found, expected),
            ron::Error::MissingStructField { field, .. } => {
                format!("the field \"{field}\" is missing")
            }
            other => other.to_string(),
        };
        Fault::new(line + column, message)
    })
}

//! RON itself, whatever it holds: how it is recognised, and how its errors are worded.

use ron::extensions::Extensions;

use crate::base::Fault;
use crate::base::text::did_you_mean;
use crate::format::text::{offset_of, skip_comments};

/// Whether text, past its comments, opens a RON struct: a bracket, perhaps named, and then a field.
pub fn is_ron(text: &str) -> bool {
    let start = skip_comments(text);
    let Some(inside) = skip_identifier(start).strip_prefix('(') else {
        return false;
    };
    let inside = skip_comments(inside);

    let opens_with_field = skip_identifier(inside).starts_with(':');
    let is_never_closed = start.starts_with('(') && !inside.contains(')');
    opens_with_field || is_never_closed || start.starts_with("(\n")
}

fn skip_identifier(text: &str) -> &str {
    skip_comments(text.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '_'))
}

pub fn ron_options() -> ron::Options {
    ron::Options::default().with_default_extension(Extensions::IMPLICIT_SOME)
}

/// Parses any RON that users write, with faults worded like all others.
pub fn parse_ron<'a, T: serde::Deserialize<'a>>(text: &'a str) -> Result<T, Fault> {
    ron_options().from_str(text).map_err(|error| {
        let start = error.span.start;
        Fault::new(offset_of(text, start.line, start.col), message(&error.code))
    })
}

fn message(error: &ron::Error) -> String {
    match error {
        ron::Error::NoSuchStructField {
            expected, found, ..
        } => unknown("field", found, expected),
        ron::Error::NoSuchEnumVariant {
            expected, found, ..
        } => unknown("kind", found, expected),
        ron::Error::MissingStructField { field, .. } => format!("the field \"{field}\" is missing"),
        other => other.to_string(),
    }
}

fn unknown(what: &str, found: &str, known: &[&str]) -> String {
    let mut advice = did_you_mean(found, known);
    if advice.is_empty() {
        advice = format!("; expected {}", known.join(", "));
    }
    format!("there is no {what} \"{found}\"{advice}")
}

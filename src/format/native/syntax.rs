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
        let offset = offset_of(text, start.line, start.col);
        match unclosed_quote(text).filter(|&quote| quote <= offset) {
            Some(quote) => Fault::new(quote, "this text seems to lack its closing quote"),
            None => Fault::new(offset, message(&error.code)),
        }
    })
}

/// Where the first string opens that never ends, or that is ended by what should open the next.
fn unclosed_quote(text: &str) -> Option<usize> {
    let mut rest = skip_comments(text);
    while let Some(first) = rest.chars().next() {
        let start = text.len() - rest.len();
        if let Some(after) = after_raw_string(rest) {
            rest = after;
        } else if first == '"' {
            let Some(after) = after_string(&rest[1..]) else {
                return Some(start);
            };
            let line = rest.lines().next().unwrap_or(rest);
            let runs_on =
                rest.len() - after.len() > line.len() || line.matches('"').count() % 2 == 1;
            if runs_on && after.starts_with(|c: char| !c.is_whitespace() && !",:)]}/".contains(c)) {
                return Some(start);
            }
            rest = after;
        } else {
            rest = &rest[first.len_utf8()..];
        }
        rest = skip_comments(rest);
    }
    None
}

/// `inside` starts after the opening quote.
fn after_string(inside: &str) -> Option<&str> {
    let mut characters = inside.chars();
    loop {
        match characters.next()? {
            '"' => return Some(characters.as_str()),
            '\\' => _ = characters.next(),
            _ => {}
        }
    }
}

fn after_raw_string(text: &str) -> Option<&str> {
    let marked = text.strip_prefix('r')?;
    let quoted = marked.trim_start_matches('#');
    let inside = quoted.strip_prefix('"')?;
    let closing = format!("\"{}", &marked[..marked.len() - quoted.len()]);
    Some(inside.split_once(&closing)?.1)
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

#[cfg(test)]
mod tests {
    use super::unclosed_quote;

    #[test]
    fn a_missing_quote_is_found_where_its_text_opens() {
        assert_eq!(unclosed_quote("(a: \"x),\n(b: \"y\")"), Some(4));
        assert_eq!(unclosed_quote("(a: \"x, b: \"y\")"), Some(4));
        assert_eq!(unclosed_quote("(a: \"x)"), Some(4));
        assert_eq!(unclosed_quote("// 5\"\n(a: \"x\ny\" b: r#\"\"z\"#)"), None);
    }
}

//! Writes JSON on one line that is safe to print on a terminal.

use std::io::{self, Write};

use serde::Serialize;
use serde_json::ser::{CharEscape, Formatter};

use crate::base::text::is_unprintable;

pub fn to_string(value: &impl Serialize) -> String {
    let mut bytes = Vec::with_capacity(256);
    let mut serializer = serde_json::Serializer::with_formatter(&mut bytes, Printable);
    value
        .serialize(&mut serializer)
        .expect("every key is a string, and memory takes any write");
    String::from_utf8(bytes).expect("serde_json writes UTF-8")
}

/// The fields of `object`, followed by the notices if there are any.
pub fn line(object: impl Serialize, notices: &[String]) -> String {
    #[derive(Serialize)]
    struct Line<'a, T> {
        #[serde(flatten)]
        object: T,
        #[serde(skip_serializing_if = "<[_]>::is_empty")]
        notices: &'a [String],
    }

    to_string(&Line { object, notices })
}

/// Compact JSON with a `\u` escape for all that a terminal would obey, which is more than JSON
/// itself asks for.
struct Printable;

impl Formatter for Printable {
    #[inline]
    fn write_string_fragment<W: ?Sized + Write>(
        &mut self,
        writer: &mut W,
        fragment: &str,
    ) -> io::Result<()> {
        // The controls below the space never come in a fragment.
        if fragment.bytes().all(|byte| byte <= b'~') {
            return writer.write_all(fragment.as_bytes());
        }

        for c in fragment.chars() {
            if is_unprintable(c) {
                write!(writer, "\\u{:04x}", u32::from(c))?;
            } else {
                writer.write_all(c.encode_utf8(&mut [0; 4]).as_bytes())?;
            }
        }
        Ok(())
    }

    fn write_char_escape<W: ?Sized + Write>(
        &mut self,
        writer: &mut W,
        escape: CharEscape,
    ) -> io::Result<()> {
        let control = match escape {
            CharEscape::Quote => return writer.write_all(b"\\\""),
            CharEscape::ReverseSolidus => return writer.write_all(b"\\\\"),
            CharEscape::Solidus => return writer.write_all(b"/"),
            CharEscape::Backspace => 0x08,
            CharEscape::Tab => b'\t',
            CharEscape::LineFeed => b'\n',
            CharEscape::FormFeed => 0x0c,
            CharEscape::CarriageReturn => b'\r',
            CharEscape::AsciiControl(byte) => byte,
        };
        write!(writer, "\\u{control:04x}")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn all_that_a_terminal_would_obey_is_escaped() {
        let text = "a\n\t\u{1b}\u{7f}\u{9b}\u{202e}é/\"\\";
        let json = to_string(&text);
        assert_eq!(json, r#""a\u000a\u0009\u001b\u007f\u009b\u202eé/\"\\""#);
        assert_eq!(serde_json::from_str::<String>(&json).unwrap(), text);
    }

    #[test]
    fn notices_come_last_and_only_if_there_are_any() {
        let object = serde_json::json!({"ok": true});
        assert_eq!(line(&object, &[]), r#"{"ok":true}"#);
        assert_eq!(
            line(&object, &["Mind.".into()]),
            r#"{"ok":true,"notices":["Mind."]}"#
        );
    }
}

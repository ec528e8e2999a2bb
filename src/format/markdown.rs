//! Users' text inside Markdown.

use super::xml;

/// A user's text, with nothing left in it that Markdown or HTML would obey.
pub fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for c in xml::escape(text).replace("&quot;", "\"").chars() {
        if "\\`*_[]|#~!$".contains(c) {
            escaped.push('\\');
        }
        escaped.push(c);
    }
    escaped
}

//! Reads Kconfig's lines: a `.config`, a `defconfig` or a fragment.

use super::listing::{Listing, Naming, Stated, Unlisted};
use crate::base::error::offset_in;
use crate::document::export::literal::read_string;
use crate::document::export::symbols::{PREFIX, is_identifier_character};
use crate::model::kconfig::Tristate;

/// Whether the first line that is more than a comment is a statement, or there are only comments
/// and one of them is.
pub fn opens_with_statement(text: &str) -> bool {
    let mut lines = text.lines().map(str::trim);
    match lines.find(|line| !line.is_empty() && !line.starts_with('#')) {
        Some(first) => assignment(first).is_some(),
        None => text.lines().any(|line| unset_name(line.trim()).is_some()),
    }
}

/// Whether any line is a statement on a name with the prefix.
pub fn has_statement(text: &str) -> bool {
    text.lines().map(str::trim).any(|line| {
        let name = unset_name(line).or(assignment(line).map(|(name, _)| name));
        name.is_some_and(|name| name.starts_with(PREFIX))
    })
}

pub fn parse(text: &str) -> Listing {
    let mut listing = Listing::new(Naming::Symbols, Unlisted::Unknown);
    for line in text.lines().map(str::trim) {
        let at = offset_in(text, line);
        if let Some(name) = unset_name(line) {
            listing.state(Some(at), name, Stated::Switch(Tristate::No));
        } else if let Some((name, spelled)) = assignment(line)
            && let Some(value) = value(spelled)
        {
            listing.state(Some(at), name, Stated::Text(value));
        } else if !line.is_empty() && !line.starts_with('#') {
            listing.unread.push(at);
        }
    }
    listing
}

/// The name in `# NAME is not set`.
fn unset_name(line: &str) -> Option<&str> {
    let mut words = line.strip_prefix('#')?.split_whitespace();
    let name = words.next()?;
    words.take(3).eq(["is", "not", "set"]).then_some(name)
}

/// The two sides of `NAME=VALUE`. Only a name with the prefix may stand apart from the sign, or be
/// no identifier.
fn assignment(line: &str) -> Option<(&str, &str)> {
    let (name, value) = line.split_once('=')?;
    let is_name = if name.starts_with(PREFIX) {
        !name.trim_end().contains(char::is_whitespace)
    } else {
        !name.is_empty() && name.chars().all(is_identifier_character)
    };
    is_name.then_some((name.trim_end(), value.trim_start()))
}

/// A comment may follow. `None` if a string is not closed, or is followed by more.
fn value(spelled: &str) -> Option<String> {
    if !spelled.starts_with('"') {
        let before_comment = spelled.split('#').next().unwrap_or(spelled);
        return Some(before_comment.trim_end().into());
    }

    let (content, after) = read_string(spelled)?;
    let after = after.trim_start();
    (after.is_empty() || after.starts_with('#')).then_some(content)
}

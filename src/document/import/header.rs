//! Reads the macros of a C header such as `autoconf.h`. Conditions are not evaluated.

use super::listing::{Listing, Naming, Stated, Unlisted};
use crate::base::error::offset_in;
use crate::document::export::literal::read_string;
use crate::document::export::symbols::{PREFIX, is_identifier_character};
use crate::model::kconfig::Tristate;

/// Whether it defines a macro or has a comment of C, and has nothing else but directives.
pub fn is_header(text: &str) -> bool {
    let lines = code_lines(text);
    let is_macro = |line: &&str| line.starts_with("#define") || line.starts_with("#undef");
    lines.iter().all(|line| line.starts_with('#'))
        && (lines.iter().any(is_macro) || text.trim_start().starts_with("/*"))
}

pub fn parse(text: &str) -> Listing {
    let mut listing = Listing::new(Naming::Symbols, Unlisted::SwitchIsOff);
    for line in code_lines(text) {
        let at = offset_in(text, line);
        let (directive, rest) = identifier(line.trim_start_matches('#'));
        let (name, body) = identifier(rest);
        let takes_arguments = body.starts_with('(');

        match directive {
            "undef" => listing.state(Some(at), name, Stated::Switch(Tristate::No)),
            "define" if !takes_arguments => match value(body.trim()) {
                Some(value) => listing.state(Some(at), name, value),
                None => listing.unread.push(at),
            },
            _ => {}
        }
    }

    // Beside the symbols there may be a guard, or further macros for the same options.
    let statements = &mut listing.statements;
    if statements.iter().any(|own| own.name.starts_with(PREFIX)) {
        statements.retain(|own| own.name.starts_with(PREFIX));
    }
    listing
}

/// The lines that are not blank, without the comments that they start with.
fn code_lines(text: &str) -> Vec<&str> {
    let mut lines = Vec::new();
    let mut rest = text.trim_start();
    while !rest.is_empty() {
        if let Some(comment) = rest.strip_prefix("/*") {
            rest = comment.split_once("*/").map_or("", |(_, after)| after);
        } else {
            let (line, after) = rest.split_once('\n').unwrap_or((rest, ""));
            if !line.starts_with("//") {
                lines.push(line.trim_end());
            }
            rest = after;
        }
        rest = rest.trim_start();
    }
    lines
}

/// The identifier after any blanks, and what follows it.
fn identifier(text: &str) -> (&str, &str) {
    let text = text.trim_start();
    let end = text.find(|c| !is_identifier_character(c));
    text.split_at(end.unwrap_or(text.len()))
}

/// `None` if a string is not closed.
fn value(body: &str) -> Option<Stated> {
    if body.starts_with('"') {
        return Some(Stated::Text(read_string(body)?.0));
    }

    let before_comment = body.split('/').next().unwrap_or(body);
    Some(match before_comment.trim().trim_matches(['(', ')']) {
        "" => Stated::Switch(Tristate::Yes),
        number => Stated::Text(number.into()),
    })
}

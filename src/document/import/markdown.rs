//! Reads back the table of a configuration that was exported as Markdown.

use super::listing::{Listing, Naming, Stated, Unlisted};
use crate::base::error::offset_in;
use crate::document::export::literal::read_word;
use crate::document::export::markdown::{COLUMNS, PROPOSED};
use crate::document::export::rows::State;

pub fn is_markdown(text: &str) -> bool {
    text.lines().any(is_heading)
}

/// The last column may be missing, as it is from a file that holds no proposal.
fn is_heading(line: &str) -> bool {
    let cells = cells(line);
    let is_title = |(cell, title): (&String, &str)| cell.eq_ignore_ascii_case(title);
    cells.len() + 1 >= COLUMNS.len() && cells.iter().zip(COLUMNS).all(is_title)
}

pub fn parse(text: &str) -> Listing {
    let mut listing = Listing::new(Naming::Printable, Unlisted::Unknown);
    let table = text.lines().skip_while(|line| !is_heading(line)).skip(1);
    for line in table.filter(|line| line.trim_start().starts_with('|')) {
        if line.chars().all(|c| "|-: \t".contains(c)) {
            continue;
        }

        let at = offset_in(text, line);
        let is_open = |state: &str| state.eq_ignore_ascii_case(State::Open.word());
        match &cells(line)[..] {
            [name, _, state, proposal, ..] if !proposal.is_empty() => {
                let bare = proposal.strip_suffix(PROPOSED).filter(|_| is_open(state));
                let value = read_word(bare.unwrap_or(proposal));
                listing.state(Some(at), name, Stated::Text(value));
            }
            [_, _, state, ..] if is_open(state) => {}
            [name, value, _, ..] => listing.state(Some(at), name, Stated::Text(value.clone())),
            _ => listing.unread.push(at),
        }
    }
    listing
}

/// The cells of a table's row, with their escapes undone. None if the line is no row.
fn cells(line: &str) -> Vec<String> {
    let Some(row) = line.trim().strip_prefix('|') else {
        return Vec::new();
    };

    let mut cells = Vec::new();
    let mut cell = String::new();
    let mut characters = row.chars();
    while let Some(c) = characters.next() {
        match c {
            '\\' => cell.extend(characters.next()),
            '|' => cells.push(without_entities(std::mem::take(&mut cell).trim())),
            c => cell.push(c),
        }
    }
    cells
}

fn without_entities(cell: &str) -> String {
    let cell = cell.replace("&lt;", "<").replace("&gt;", ">");
    cell.replace("&amp;", "&")
}

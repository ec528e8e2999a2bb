//! Text measured in terminal columns.

use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

use crate::base::text::printable;

pub fn width(text: &str) -> usize {
    printable(text)
        .graphemes(true)
        .take(1000)
        .map(UnicodeWidthStr::width)
        .sum()
}

/// Splits off as much as fits in `columns`.
pub fn split(text: &str, columns: usize) -> (&str, &str) {
    let mut used = 0;
    let overflows = |(_, cluster): &(usize, &str)| {
        used += width(cluster);
        used > columns
    };
    text.split_at(
        text.grapheme_indices(true)
            .find(overflows)
            .map_or(text.len(), |(start, _)| start),
    )
}

/// Exactly `columns` wide. What is too long loses its middle, since names often differ only at the end.
pub fn fit(text: &str, columns: usize) -> String {
    let mut shown = text.to_string();
    if width(text) > columns {
        let head = split(text, columns.saturating_sub(1) / 2).0;
        let room = columns.saturating_sub(width(head) + 1);
        let tail = text
            .grapheme_indices(true)
            .rev()
            .map(|(start, _)| &text[start..])
            .take_while(|tail| width(tail) <= room)
            .last();
        shown = format!("{head}{}{}", &"~"[..columns.min(1)], tail.unwrap_or(""));
    }
    let padding = " ".repeat(columns.saturating_sub(width(&shown)));
    shown + &padding
}

/// Breaks at spaces where it can. A line that starts indented keeps its indent.
pub fn wrap(text: &str, columns: usize) -> Vec<String> {
    let mut lines = Vec::new();
    for mut rest in text.lines().filter(|_| columns >= 2) {
        let hang = if rest.starts_with(' ') && columns > 20 {
            5
        } else {
            0
        };
        let mut indent = 0;
        loop {
            let (head, tail) = split(rest, columns - indent);
            let end = if tail.is_empty() || tail.starts_with(' ') {
                head.len()
            } else {
                head.rfind(' ').filter(|&at| at > 0).unwrap_or(head.len())
            };
            lines.push(format!("{}{}", " ".repeat(indent), &rest[..end]));
            rest = rest[end..].trim_start();
            indent = hang;
            if rest.is_empty() || end == 0 {
                break;
            }
        }
    }
    lines
}

//! The rule text of a link. It is all that tells a solver in SudokuPad what the drawings mean.

use crate::puzzle::figure::{Figure, Frame};
use crate::puzzle::{Puzzle, Variant, rule_kinds};

const PARAGRAPH: &str = "\n\n";

/// The author's text and what it leaves unsaid, or without such a text, all the rules.
pub fn write(puzzle: &Puzzle, own_text: &str) -> String {
    let own_text = own_text.trim();
    let (opening, variants) = if own_text.is_empty() {
        let all = puzzle.variants.iter().collect();
        (puzzle.grid_rules_in_words(), all)
    } else {
        (own_text.to_string(), puzzle.left_unsaid_by(own_text))
    };

    // A link does not keep the order of the kinds, and the text must not rest on it.
    let mut sentences = Vec::new();
    for kind in rule_kinds() {
        for variant in variants.iter().filter(|variant| variant.rule == kind.rule) {
            if let Some(sentence) = variant.in_words(puzzle, look(puzzle, variant))
                && !sentences.contains(&sentence)
            {
                sentences.push(sentence);
            }
        }
    }

    if sentences.is_empty() {
        return opening;
    }
    format!("{opening}{PARAGRAPH}{}", sentences.join("\n"))
}

/// A link's text without what [`write`] has added, which would not follow later changes.
pub fn own_part<'a>(puzzle: &Puzzle, text: &'a str) -> &'a str {
    let text = text.trim();
    let before_last = text.rsplit_once(PARAGRAPH).map_or("", |(before, _)| before);
    let mut parts = ["", before_last].into_iter();
    parts.find(|own| write(puzzle, own) == text).unwrap_or(text)
}

/// What tells its cosmetic drawing from those of other kinds.
fn look(puzzle: &Puzzle, variant: &Variant) -> Option<&'static str> {
    variant.rule.kind().link.tool()?;
    match variant.figures(puzzle).first()? {
        Figure::Line { pen, .. } => Some(pen.colour.names()[0]),
        Figure::Shade { colour, .. } => Some(colour.darker().names()[0]),
        Figure::Outside { frame, .. } => match frame {
            Frame::Circle => Some("in a circle"),
            Frame::Square => Some("in a box"),
            Frame::None | Frame::Arrow => None,
        },
        _ => None,
    }
}

//! In words: all that one cell holds, the rules on it, and the list of every rule.

use ratatui::text::Span;

use super::candidates::Word;
use super::cells::COLOURS;
use super::ink::{self, Ink, PAPER};
use super::margin::Tally;
use super::picture::{Candidate, Origin, Picture, RuleLight, Standing};
use super::rows::Writer;
use super::rules::cells_of;
use crate::base::text::{capitalised, join};
use crate::puzzle::{Cell, Puzzle, Shape, Variant};
use crate::tui::theme::Role;

impl Writer<'_> {
    fn marks(&self, marks: &[Candidate], pointed: Option<i64>) -> Vec<Span<'static>> {
        let mut words = Vec::new();
        for mark in marks {
            let mut text = mark.digit.to_string();
            match mark.standing {
                Standing::Pending => text.push('?'),
                Standing::Going => text.insert(0, '×'),
                Standing::Wrong => text.push('!'),
                _ => {}
            }
            if !mark.note.is_empty() {
                text += &format!(" ({})", mark.note);
            }

            let word = Word::of(self.theme, mark.standing, text, Ink::CANDIDATE);
            let mut span = match (word.ground, mark.standing) {
                (Some(ground), _) => self.span(word.text, word.ink, ground),
                (None, Standing::Plain) => self.theme.span(Role::Plain, word.text),
                (None, _) if self.theme.has_paper() => self.theme.span(word.ink.role, word.text),
                (None, _) => self.span(word.text, word.ink, PAPER),
            };
            if pointed == Some(mark.digit) {
                span = span.patch_style(self.theme.style(Role::Cursor));
            }
            words.push(span);
        }
        words
    }

    /// All that the picture's focus holds.
    pub fn cell(&mut self, picture: &Picture, heading: &str) {
        let own = &picture.cells[picture.focus];
        if let Some(digit) = own.digit {
            let (role, word) = match digit.origin {
                Origin::Given => (Role::Chosen, "given"),
                Origin::Forced => (Role::Forced, "forced"),
                Origin::Entered => (Role::Forced, "written in"),
                Origin::Wrong => (Role::Warning, "wrong"),
                Origin::Clashing => (Role::Warning, "clashes"),
            };
            self.flow(
                heading,
                vec![self.theme.span(role, format!("{}, {word}", digit.value))],
            );
        } else if own.candidates.is_empty() && own.corner_marks.is_empty() {
            self.flow(heading, vec![self.theme.span(Role::Faint, "empty")]);
        } else {
            self.flow(heading, self.marks(&own.candidates, picture.pointed));
            self.flow("Corner", self.marks(&own.corner_marks, None));
        }

        let swatch = |&colour: &u8| {
            let ground = COLOURS[usize::from(colour.clamp(1, 9)) - 1];
            self.span(
                format!(" {colour} "),
                Ink::new(ink::BLACK, Role::Plain),
                ground,
            )
        };
        self.flow("Colour", own.colours.iter().map(swatch).collect());
    }

    /// The rules on the picture's focus, each with its meaning and its cells.
    pub fn rules_on_cell(&mut self, picture: &Picture) {
        let puzzle = picture.puzzle;
        for line in puzzle.magic_lines() {
            if line.cells.contains(&picture.focus) {
                let Tally { sum, lack, .. } = Tally::of(picture, &line.cells);
                let text = match lack {
                    0 => format!("{} has {sum}.", line.name),
                    1.. => format!("{} has {sum}, and lacks {lack}.", line.name),
                    _ => format!("{} has {sum}, {} over.", line.name, -lack),
                };
                self.paragraph(Role::Plain, &capitalised(&text));
            }
        }

        for (place, variant) in puzzle.variants.iter().enumerate() {
            let light = picture.rule_lights.get(&place);
            if light == Some(&RuleLight::Hidden)
                || !cells_of(puzzle, variant).contains(&picture.focus)
            {
                continue;
            }
            let mut name = name_of(variant);
            if light == Some(&RuleLight::NotNeeded) {
                name += ", not needed";
            }
            self.paragraph(Role::Mark, &name);
            self.paragraph(Role::Plain, &variant.meaning(puzzle));
            self.paragraph(Role::Faint, &names_of_cells(puzzle, variant));
        }
    }

    /// Every rule that has cells or numbers of its own.
    pub fn every_rule(&mut self, puzzle: &Puzzle) {
        for (number, variant) in (1..).zip(&puzzle.variants) {
            let cells = names_of_cells(puzzle, variant);
            let colon = if cells.is_empty() { "" } else { ": " };
            let text = format!(" {number:>2}. {}{colon}{cells}", name_of(variant));
            self.paragraph(Role::Plain, &text);
        }
    }
}

/// "killer cage 12".
fn name_of(variant: &Variant) -> String {
    let rest = variant.label().split_off(variant.rule.word().len());
    format!("{}{rest}", variant.rule.kind().name)
}

fn names_of_cells(puzzle: &Puzzle, variant: &Variant) -> String {
    let name = |&cell: &Cell| puzzle.name(cell);
    match (variant.rule.kind().shape, &variant.cells[..]) {
        (Shape::Across | Shape::Slant, [first, _, .., last]) => {
            format!("{} to {}", name(first), name(last))
        }
        (_, cells) => join(cells.iter().map(name), " "),
    }
}

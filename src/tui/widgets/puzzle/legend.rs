//! What the drawing means: each kind of rule and sign, with a sample of it.

use ratatui::text::Span;

use super::areas::{self, TINTS};
use super::cells::{self, LIT_PLACE};
use super::ink::{Ink, PAPER};
use super::margin::COMPLETE;
use super::picture::{Flag, Light, Origin, Picture};
use super::rows::{Row, Writer};
use super::signs::Palette;
use super::viewport::CellSize;
use super::{glyphs, pens, ruling, signs, strokes};
use crate::base::text::join;
use crate::puzzle::figure::{Badge, Cap, Colour, Figure, Pen};
use crate::puzzle::{Diagonal, Direction, Puzzle, PuzzleKind, Shape, Variant};
use crate::tui::theme::Role;
use crate::tui::widgets::text::{width, wrap};

const SAMPLE_WIDTH: usize = 5;

/// Whether a rule is only named, or explained too.
#[derive(Clone, Copy, PartialEq)]
pub enum Detail {
    Names,
    Meanings,
}

impl Writer<'_> {
    /// A sample on a scrap of paper, with text that hangs beside it.
    fn entry(&mut self, mut sample: Row, role: Role, text: &str) {
        let spare = SAMPLE_WIDTH.saturating_sub(sample.iter().map(Span::width).sum());
        let blank = |count: usize| match sample.is_empty() {
            true => Span::raw(" ".repeat(count)),
            false => self.span(" ".repeat(count), Ink::FRAME, PAPER),
        };
        let (before, after) = (blank(spare / 2), blank(spare - spare / 2));
        sample.insert(0, before);
        sample.push(after);

        for line in wrap(text, self.columns.saturating_sub(SAMPLE_WIDTH + 1)) {
            let indent = vec![Span::raw(" ".repeat(SAMPLE_WIDTH))];
            let mut row = std::mem::replace(&mut sample, indent);
            row.push(self.theme.span(role, format!(" {line}")));
            self.rows.push(row);
        }
    }

    fn line_sample(&self, pen: Pen, [start, end]: [Cap; 2], letter: Option<char>) -> Row {
        let theme = self.theme;
        if pens::is_band(theme, pen) {
            let letter = letter.unwrap_or(' ');
            let colour = pens::band_colour(pen);
            let thin = if theme.is_ascii() { "**" } else { "━━" };
            return match start {
                Cap::Bulb => vec![
                    self.span(format!(" {letter} "), Ink::FRAME, pens::bulb_colour(colour)),
                    self.span(thin, Ink::new(colour, Role::Plain), PAPER),
                ],
                _ => vec![self.span(format!("  {letter}  "), Ink::FRAME, colour)],
            };
        }

        let piece = glyphs::stroke(theme, pen.weight, glyphs::LEFT | glyphs::RIGHT);
        let cap = |cap| match cap {
            Cap::Plain => [piece; 2],
            Cap::Bulb => glyphs::bulb(theme),
            Cap::Ring => glyphs::RING,
            Cap::Arrowhead => [piece, glyphs::arrowhead(theme, Direction::RIGHT)],
        };
        let text = String::from_iter(
            cap(start)
                .into_iter()
                .chain([letter.unwrap_or(piece)])
                .chain(cap(end)),
        );
        vec![self.span(text, pens::pen_ink(pen), PAPER)]
    }

    fn badge_sample(&self, badge: Badge, palette: Palette) -> Row {
        let colour = palette.colour(badge);
        let [left, right] = glyphs::badge(self.theme, badge);
        let is_painted = self.theme.has_paper() && self.cell_size == CellSize::Roomy;
        let body = self.span("   ", Ink::FRAME, colour);
        let rim = |glyph: char| self.span(glyph, Ink::new(colour, Role::Plain), PAPER);
        match badge {
            Badge::Square if is_painted => vec![body],
            Badge::Circle if is_painted => vec![rim(left), body, rim(right)],
            _ => vec![self.span(format!("{left}   {right}"), signs::badge_ink(badge), colour)],
        }
    }

    /// It is empty for a rule that is not drawn. `all` are the figures of the whole puzzle.
    fn sample(&self, puzzle: &Puzzle, figures: &[Figure], all: &[Figure]) -> Row {
        let theme = self.theme;
        let one = |text: String, ink, ground| vec![self.span(text, ink, ground)];
        let outline = if ruling::doubles_cages(theme, puzzle) {
            "═"
        } else {
            "╌"
        };
        let has_pill = figures
            .iter()
            .any(|figure| matches!(figure, Figure::Pill { .. }));
        match figures.first() {
            None => Row::new(),
            Some(Figure::Cage { label, .. }) => vec![
                self.span(label, areas::SUM, TINTS[0]),
                self.span(
                    outline.repeat(SAMPLE_WIDTH.saturating_sub(width(label))),
                    areas::OUTLINE,
                    TINTS[0],
                ),
            ],
            Some(Figure::Shade { colour, letter, .. }) => {
                one(format!("{letter}    "), areas::OUTLINE, *colour)
            }
            Some(Figure::Line {
                pen,
                start,
                end,
                label,
                ..
            }) => {
                let is_lettered = !theme.has_paper()
                    || !label.is_empty()
                    || pens::has_lookalike(*pen, [*start, *end], all.iter());
                let start = if has_pill { Cap::Ring } else { *start };
                self.line_sample(*pen, [start, *end], is_lettered.then_some(pen.letter))
            }
            Some(Figure::Pill { pen, .. }) => self.line_sample(*pen, [Cap::Ring, Cap::Plain], None),
            Some(Figure::Diagonal(diagonal)) => {
                let slant = match diagonal {
                    _ if figures.len() > 1 => " ╳ ",
                    Diagonal::Rising => " ╱ ",
                    Diagonal::Falling => " ╲ ",
                };
                one(slant.into(), strokes::DIAGONAL, strokes::DIAGONAL_BAND)
            }
            Some(Figure::Badge { badge, .. }) => self.badge_sample(*badge, Palette::of(all.iter())),
            Some(Figure::Edge { sign, label, .. }) => {
                let label = label.trim_matches(|own: char| own.is_ascii_digit());
                one(glyphs::edge(theme, *sign, label), Ink::CLUE, PAPER)
            }
            Some(Figure::Corner { digits, .. }) => {
                let digits = join(digits.iter().take(2), "");
                one(format!("({digits})"), Ink::CLUE, signs::CORNER_GROUND)
            }
            Some(Figure::Outside {
                direction,
                frame,
                label,
                ..
            }) => one(glyphs::outside(*frame, *direction, label), Ink::CLUE, PAPER),
        }
    }

    /// Each kind of rule that the puzzle has.
    pub fn kinds(&mut self, puzzle: &Puzzle, detail: Detail) {
        let all = Vec::from_iter(puzzle.variants.iter().flat_map(|own| own.figures(puzzle)));
        let mut named = Vec::new();
        let mut everywhere = Vec::new();
        for variant in &puzzle.variants {
            if named.contains(&variant.rule) {
                continue;
            }
            named.push(variant.rule);

            let kind = variant.rule.kind();
            let mut sample = self.sample(puzzle, &variant.figures(puzzle), &all);
            if sample.is_empty() && kind.shape == Shape::Grid && detail == Detail::Names {
                everywhere.push(kind.name);
                continue;
            }
            if sample.is_empty() {
                let sign = if kind.shape == Shape::Grid {
                    "all"
                } else {
                    "┏━┛"
                };
                sample.push(self.theme.span(Role::Faint, format!(" {sign} ")));
            }
            match detail {
                Detail::Names => self.entry(sample, Role::Plain, kind.name),
                Detail::Meanings => self.entry(
                    sample,
                    Role::Plain,
                    &format!("{}: {}", kind.name, shared_meaning(puzzle, variant)),
                ),
            }
        }

        if !everywhere.is_empty() {
            self.paragraph(
                Role::Plain,
                &format!("Everywhere: {}", join(everywhere, ", ")),
            );
        }
        if puzzle
            .variants
            .iter()
            .any(|variant| variant.gap(puzzle).is_some())
        {
            let jump = glyphs::JUMP;
            let sample = vec![self.span(format!("1{jump} {jump}1"), Ink::CLUE, PAPER)];
            self.entry(sample, Role::Plain, "a line jumps from here to there");
        }
        if puzzle.kind == PuzzleKind::Magic {
            let sum = puzzle.magic_sum();
            self.sign(
                &format!("1 {:+}", sum - 1),
                Ink::FRAME,
                PAPER,
                &format!("sum so far, and what it lacks of {sum}"),
            );
            self.sign("✓", COMPLETE, PAPER, "complete");
            self.sign("✗", Ink::WRONG, PAPER, "over, or out of reach");
        }
    }

    fn sign(&mut self, sample: &str, ink: Ink, ground: Colour, text: &str) {
        self.entry(vec![self.span(sample, ink, ground)], Role::Plain, text);
    }

    /// The flags and lights that are on show.
    pub fn signs_in_use(&mut self, picture: &Picture, lit_digit: Option<i64>) {
        let flags = [
            (Flag::NotNeeded, "not needed"),
            (Flag::InPattern, "in the pattern"),
            (Flag::MakesUnique, "can be unique"),
        ];
        for (flag, text) in flags {
            if picture.cells.iter().any(|cell| cell.flags.contains(&flag)) {
                self.sign(&glyphs::flag(flag).to_string(), Ink::FLAG, PAPER, text);
            }
        }

        let lights = [
            (Light::Pattern, "the argument"),
            (Light::Target, "what changes"),
            (Light::Clash, "clashes"),
            (Light::Differs, "solutions differ"),
        ];
        for (light, text) in lights {
            if picture.cells.iter().any(|cell| cell.light == Some(light)) {
                let sample = format!("  {}  ", glyphs::light(light));
                self.sign(&sample, Ink::FLAG, cells::light_colour(light), text);
            }
        }
        if let Some(digit) = lit_digit {
            self.sign(&format!("{digit:^5}"), Ink::CLUE, LIT_PLACE, "its places");
        }
    }

    /// How digits and marks are written.
    pub fn digits(&mut self) {
        let origins = [
            (Origin::Given, "5", "a given, in bold"),
            (
                Origin::Forced,
                "5",
                "a digit that the givens force, in italics",
            ),
            (Origin::Entered, "5", "a player's digit"),
            (
                Origin::Wrong,
                "5!",
                "a digit that clashes, or is found wrong",
            ),
        ];
        for (origin, sample, text) in origins {
            self.sign(sample, cells::digit_ink(self.theme, origin), PAPER, text);
        }
        self.sign(
            "1-479",
            Ink::CANDIDATE,
            PAPER,
            "candidates or centre marks: 1 to 4, 7 and 9",
        );
        let lacking = format!("{}35", super::candidates::all_but(self.theme));
        self.sign(&lacking, Ink::CANDIDATE, PAPER, "every digit but 3 and 5");
        self.sign(
            "1246…",
            Ink::CANDIDATE,
            PAPER,
            "more than fit; the side has them all",
        );
        self.sign(
            "?",
            Ink::PENDING,
            PAPER,
            "candidates that are not proved yet",
        );
        self.sign(
            "3:12",
            Ink::CANDIDATE,
            PAPER,
            "a 3 here is in 12 of the solutions",
        );
        self.sign("¹²", Ink::CORNER_MARK, PAPER, "corner marks");
        if !self.theme.has_paper() {
            self.sign(
                &format!("{}3", glyphs::COLOURS),
                Ink::FLAG,
                PAPER,
                "a player's third colour",
            );
        }
    }
}

/// A rule's own meaning if all of its kind have the same, and else that of the kind.
fn shared_meaning(puzzle: &Puzzle, variant: &Variant) -> String {
    let meaning = variant.meaning(puzzle);
    let mut alike = puzzle
        .variants
        .iter()
        .filter(|own| own.rule == variant.rule);
    match alike.all(|own| own.meaning(puzzle) == meaning) {
        true => meaning,
        false => variant.rule.kind().meaning.into(),
    }
}

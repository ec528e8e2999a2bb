//! What the drawing means, in rows of styled text: each kind of rule and sign with a sample of it,
//! and all that there is to say of one cell.

use ratatui::layout::Rect;
use ratatui::text::Span;

use super::areas::{self, TINTS};
use super::candidates::Word;
use super::cells::{self, COLOURS, LIT_PLACE};
use super::ink::{self, Ink, PAPER};
use super::margin::{COMPLETE, Tally};
use super::picture::{Candidate, Flag, Light, Origin, Picture, RuleLight, Standing};
use super::rules::cells_of;
use super::signs::Palette;
use super::viewport::CellSize;
use super::{glyphs, ruling, signs, strokes};
use crate::base::text::{capitalised, join};
use crate::puzzle::figure::{Badge, Cap, Colour, Figure, Pen};
use crate::puzzle::{Cell, Diagonal, Direction, Puzzle, PuzzleKind, Shape, Variant};
use crate::tui::theme::{Role, Theme};
use crate::tui::widgets::Painter;
use crate::tui::widgets::layout::take_row;
use crate::tui::widgets::text::{cut, width, wrap};

const SAMPLE_WIDTH: usize = 5;

pub type Row = Vec<Span<'static>>;

/// Writes into the top of `area`, as many as fit.
pub fn draw_rows(painter: &mut Painter, area: &mut Rect, rows: &[Row]) {
    for row in rows.iter().take(area.height.into()) {
        let mut line = take_row(area);
        for span in row {
            painter.write_span(&mut line, span);
        }
    }
}

/// Whether a rule is only named, or explained too.
#[derive(Clone, Copy, PartialEq)]
pub enum Detail {
    Names,
    Meanings,
}

/// Makes rows of at most so many columns.
pub struct Writer<'a> {
    theme: &'a Theme,
    columns: usize,
    /// Of the grid that the samples are taken from.
    pub cell_size: CellSize,
    pub rows: Vec<Row>,
}

impl<'a> Writer<'a> {
    pub fn new(theme: &'a Theme, columns: u16) -> Writer<'a> {
        Writer {
            theme,
            columns: columns.into(),
            cell_size: CellSize::Small,
            rows: Vec::new(),
        }
    }

    pub fn paragraph(&mut self, role: Role, text: &str) {
        for line in wrap(text, self.columns) {
            self.rows.push(vec![self.theme.span(role, line)]);
        }
    }

    /// An empty row, unless it would be the first or follow another.
    pub fn gap(&mut self) {
        if self.rows.last().is_some_and(|row| !row.is_empty()) {
            self.rows.push(Row::new());
        }
    }

    /// Keeps so many rows, of which the last says that there were more.
    pub fn cut_to(&mut self, count: usize) {
        if self.rows.len() > count {
            self.rows.truncate(count);
            self.rows
                .pop_if(|row| row.iter().all(|span| span.content.is_empty()));
            if let Some(last) = self.rows.last_mut() {
                let text = String::from_iter(last.iter().map(|span| span.content.as_ref()));
                *last = vec![
                    self.theme
                        .span(Role::Plain, cut(&format!("{text} …"), self.columns)),
                ];
            }
        }
    }

    fn span(&self, text: impl Into<String>, ink: Ink, ground: Colour) -> Span<'static> {
        Span::styled(text.into(), ink.style(self.theme, ground))
    }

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
        if strokes::is_band(theme, pen) {
            let letter = letter.unwrap_or(' ');
            let colour = strokes::band_colour(pen);
            let thin = if theme.is_ascii() { "**" } else { "━━" };
            return match start {
                Cap::Bulb => vec![
                    self.span(
                        format!(" {letter} "),
                        Ink::FRAME,
                        strokes::bulb_colour(colour),
                    ),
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
        vec![self.span(text, strokes::pen_ink(pen), PAPER)]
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
                    || strokes::has_lookalike(*pen, [*start, *end], all.iter());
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

    /// Words with a space between them, in as many rows as they take.
    fn flow(&mut self, heading: &str, words: Vec<Span<'static>>) {
        if words.is_empty() {
            return;
        }
        let heading = (!heading.is_empty()).then(|| self.theme.span(Role::Faint, heading));
        let mut row = Row::new();
        for word in heading.into_iter().chain(words) {
            let used: usize = row.iter().map(Span::width).sum();
            if used > 0 && used + word.width() > self.columns {
                self.rows.push(std::mem::take(&mut row));
            }
            row.extend([word, Span::raw(" ")]);
        }
        self.rows.push(row);
    }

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

//! What is in each cell: its digit or its marks, its small signs, and the colours laid over it.

use ratatui::style::{Modifier, Style};

use super::candidates::{Arrangement, CandidateWriter, Word};
use super::canvas::{Canvas, Layer, Patch, Point, columns};
use super::form::{Lattice, Ruling};
use super::glyphs;
use super::ink::Ink;
use super::picture::{Candidate, CellPicture, Digit, Light, Order, Origin, Picture, Standing};
use super::rules::{DrawnRule, Emphasis};
use crate::base::text::join;
use crate::puzzle::Cell;
use crate::puzzle::figure::{Colour, Figure};
use crate::tui::theme::{Role, Theme};

const CURSOR: Colour = Colour(0xFFD75F);
const SELECTED: Colour = Colour(0x87D7FF);
const SELECTED_CURSOR: Colour = Colour(0x5FAFFF);
/// The cells of a lit rule that has no colour of its own.
const REACHED: Colour = Colour(0xFFFFAF);
pub const LIT_PLACE: Colour = Colour(0xAFFFAF);
/// It keeps up the chequer of a grid that has no lines between its rows.
const PALE_LIT_PLACE: Colour = Colour(0xD7FFD7);
const LIT_DIGIT: Colour = Colour(0x5FD787);

/// A player's nine.
pub const COLOURS: [Colour; 9] = [
    Colour(0xC6C6C6),
    Colour(0xAFD787),
    Colour(0xD7AFFF),
    Colour(0xFFAF5F),
    Colour(0xFF8787),
    Colour(0xFFFF87),
    Colour(0x87AFFF),
    Colour(0x87FFD7),
    Colour(0xFFAFD7),
];

pub fn light_colour(light: Light) -> Colour {
    match light {
        Light::Pattern => Colour(0xAFFFD7),
        Light::Target => Colour(0xFFD7AF),
        Light::Clash => Colour(0xFFAFAF),
        Light::Differs => Colour(0xD7AFFF),
    }
}

pub fn digit_ink(theme: &Theme, origin: Origin) -> Ink {
    match origin {
        Origin::Given => Ink::GIVEN,
        Origin::Forced => Ink::FORCED,
        Origin::Entered if theme.has_paper() => Ink::ENTERED,
        Origin::Entered => Ink::ENTERED.with(Modifier::UNDERLINED),
        Origin::Wrong | Origin::Clashing => Ink::WRONG,
    }
}

struct CellWriter<'a> {
    lattice: &'a Lattice<'a>,
    picture: &'a Picture<'a>,
    lit_digit: Option<i64>,
    candidates: CandidateWriter<'a>,
    /// The cells of the lit rules whose figures lie beside them or outside the grid.
    reached: Vec<Cell>,
}

pub fn draw(
    canvas: &mut Canvas,
    lattice: &Lattice,
    picture: &Picture,
    rules: &[DrawnRule],
    lit_digit: Option<i64>,
) {
    let is_in_cells = |figure: &Figure| {
        !matches!(
            figure,
            Figure::Edge { .. } | Figure::Corner { .. } | Figure::Outside { .. }
        )
    };
    let mut reached = Vec::new();
    for rule in rules {
        let is_lit = matches!(rule.emphasis, Emphasis::Lit | Emphasis::Clash);
        if is_lit && !rule.figures.iter().any(is_in_cells) {
            reached.extend(&rule.cells);
        }
    }

    let is_bare = !rules.iter().flat_map(|rule| &rule.figures).any(is_in_cells)
        && picture
            .cells
            .iter()
            .all(|cell| cell.corner_marks.is_empty());
    let writer = CellWriter {
        lattice,
        picture,
        lit_digit,
        candidates: CandidateWriter {
            lattice,
            digits: picture.puzzle.digit_set(),
            arrangement: if is_bare {
                Arrangement::Keypad
            } else {
                Arrangement::Centred
            },
        },
        reached,
    };
    for cell in picture.puzzle.cells() {
        if lattice.inside(cell).grown(1, 1).overlaps(canvas.bounds) {
            writer.colour(canvas, cell);
            writer.write_signs(canvas, cell);
            writer.write_content(canvas, cell);
            writer.highlight(canvas, cell);
        }
    }
}

impl CellWriter<'_> {
    fn could_hold_lit_digit(&self, own: &CellPicture) -> bool {
        let mut marks = own.candidates.iter().chain(&own.corner_marks);
        let is_lit = |mark: &Candidate| {
            Some(mark.digit) == self.lit_digit && mark.standing != Standing::Pending
        };
        own.digit.is_none() && marks.any(is_lit)
    }

    fn holds_lit_digit(&self, own: &CellPicture) -> bool {
        own.digit
            .is_some_and(|digit| Some(digit.value) == self.lit_digit)
    }

    /// The grounds, which show only on paper.
    fn colour(&self, canvas: &mut Canvas, cell: Cell) {
        let own = &self.picture.cells[cell];
        let inside = self.lattice.inside(cell);
        let is_selected = self.picture.selection.contains(&cell);

        let puzzle = self.picture.puzzle;
        let is_pale = self.lattice.ruling == Ruling::BoxesOnly
            && (puzzle.row(cell) + puzzle.column(cell)).is_multiple_of(2);

        let wash = match own.light {
            _ if self.picture.cursor == Some(cell) && is_selected => Some(SELECTED_CURSOR),
            _ if self.picture.cursor == Some(cell) => Some(CURSOR),
            _ if is_selected => Some(SELECTED),
            Some(light) => Some(light_colour(light)),
            None if self.holds_lit_digit(own) => Some(LIT_DIGIT),
            None if self.could_hold_lit_digit(own) && is_pale => Some(PALE_LIT_PLACE),
            None if self.could_hold_lit_digit(own) => Some(LIT_PLACE),
            None if self.reached.contains(&cell) && own.colours.is_empty() => Some(REACHED),
            None => None,
        };

        // A player's colours keep the left of a cell that is washed.
        let count = own.colours.len() as i32;
        let coloured = match wash {
            Some(_) => count.min(inside.width() / 2),
            None => inside.width(),
        };
        for (nth, &colour) in (0..).zip(&own.colours) {
            let stripe = Patch {
                left: inside.left + coloured * nth / count,
                right: inside.left + coloured * (nth + 1) / count - 1,
                ..inside
            };
            canvas.wash(stripe, COLOURS[usize::from(colour.clamp(1, 9)) - 1]);
        }
        if let Some(colour) = wash {
            let left = inside.left + coloured;
            canvas.wash(Patch { left, ..inside }, colour);
        }
    }

    /// What colours tell on paper, signs tell without it.
    fn write_signs(&self, canvas: &mut Canvas, cell: Cell) {
        let own = &self.picture.cells[cell];
        let mut signs = String::new();
        let place = self
            .picture
            .selection
            .iter()
            .position(|&other| other == cell);
        match (place, self.picture.order) {
            (Some(place), Order::Shown) => signs += &format!("{}.", place + 1),
            (Some(place), Order::Lettered) => signs.extend(('a'..='z').nth(place)),
            _ => {}
        }
        signs.extend(own.flags.iter().map(|&flag| glyphs::flag(flag)));

        let is_told = |light| canvas.has_paper() && matches!(light, Light::Pattern | Light::Target);
        signs.extend(
            own.light
                .filter(|&light| !is_told(light))
                .map(glyphs::light),
        );
        if !canvas.has_paper() && own.light.is_none() && self.reached.contains(&cell) {
            signs.push(glyphs::light(Light::Pattern));
        }
        if !canvas.has_paper() && !own.colours.is_empty() {
            signs += &format!("{}{}", glyphs::COLOURS, join(&own.colours, ""));
        }

        let inside = self.lattice.inside(cell);
        let row = match self.lattice.ruling {
            Ruling::Full => self.lattice.head(cell),
            Ruling::BoxesOnly => Patch {
                top: inside.bottom,
                ..inside
            },
        };
        let free = (row.left..=row.right).rev().map(|x| Point::new(x, row.top));
        let mut free = Vec::from_iter(free.filter(|&point| canvas.layer(point) < Layer::Text));
        free.truncate(signs.chars().count());
        for (point, sign) in free.into_iter().rev().zip(signs.chars()) {
            canvas.put(point, sign, Ink::FLAG, Layer::Text);
        }
    }

    fn write_content(&self, canvas: &mut Canvas, cell: Cell) {
        let own = &self.picture.cells[cell];
        if let Some(typed) = &own.typed {
            return self.write_centred(canvas, cell, &format!("{typed}_"), Ink::CLUE);
        }
        if let Some(Digit { value, origin }) = own.digit {
            let mut ink = digit_ink(canvas.theme, origin);
            if self.holds_lit_digit(own) && !canvas.has_paper() {
                ink = ink.with(Modifier::REVERSED);
            }
            let mut text = value.to_string();
            if matches!(origin, Origin::Wrong | Origin::Clashing)
                && columns(&text) < self.lattice.columns
            {
                text.push('!');
            }
            return self.write_centred(canvas, cell, &text, ink);
        }

        self.write_corner_marks(canvas, cell, &self.with_lit_digit(&own.corner_marks));
        if !own.candidates.is_empty() {
            self.candidates
                .write(canvas, cell, &self.with_lit_digit(&own.candidates));
        }
    }

    fn with_lit_digit(&self, marks: &[Candidate]) -> Vec<Candidate> {
        let mut marks = marks.to_vec();
        for mark in &mut marks {
            if Some(mark.digit) == self.lit_digit && !mark.standing.stands_out() {
                mark.standing = Standing::Lit;
            }
        }
        marks
    }

    fn write_centred(&self, canvas: &mut Canvas, cell: Cell, text: &str, ink: Ink) {
        let (inside, centre) = (self.lattice.inside(cell), self.lattice.centre(cell));
        let left = inside.left
            + (inside.width() - columns(text) + i32::from(text.ends_with(['!', '_']))).max(0) / 2;
        for (x, glyph) in (left..=inside.right).zip(text.chars()) {
            canvas.write_over(Point::new(x, centre.y), glyph, ink);
        }
    }

    /// They are small, so that they are not taken for a cage's sum. On the line above, they hang low.
    fn write_corner_marks(&self, canvas: &mut Canvas, cell: Cell, marks: &[Candidate]) {
        let (head, inside) = (self.lattice.head(cell), self.lattice.inside(cell));
        let gap = i32::from(self.picture.puzzle.has_wide_digits());
        let mut rows = vec![head];
        if self.lattice.is_roomy() {
            rows.push(Patch {
                top: inside.bottom,
                ..inside
            });
        }

        let mut places = rows
            .into_iter()
            .flat_map(|row| row.points().map(move |point| (point, row)));
        let mut last = None;
        for mark in marks {
            let text = match head.top < inside.top {
                true => glyphs::lowered(mark.digit),
                false => glyphs::raised(mark.digit),
            };
            let word = Word::of(canvas.theme, mark.standing, text, Ink::CORNER_MARK);
            let fits = |&(start, row): &(Point, Patch)| {
                let place = Patch::row(start, word.width());
                place.right <= row.right && !canvas.has_text(place.grown(gap, 0).intersection(row))
            };
            let Some((start, _)) = places.find(fits) else {
                if let Some(last) = last {
                    canvas.write(
                        last,
                        &format!("{:1$}", "…", word.width() as usize),
                        Ink::CORNER_MARK,
                    );
                }
                return;
            };
            word.write(canvas, start);
            last = Some(start);
        }
    }

    /// The cursor and the selection, where there is no paper or the user has styled the cursor.
    fn highlight(&self, canvas: &mut Canvas, cell: Cell) {
        let (theme, inside) = (canvas.theme, self.lattice.inside(cell));
        if !canvas.has_paper() && self.picture.selection.contains(&cell) {
            for point in inside.points() {
                canvas.put(point, '░', Ink::FLAG, Layer::Outline);
            }
            canvas.overlay(inside, Style::new().bold().not_dim());
        }

        let is_styled = !canvas.has_paper() || theme.own_style(Role::Cursor).is_some();
        if is_styled && self.picture.cursor == Some(cell) {
            canvas.overlay(inside, theme.style(Role::Cursor).not_dim());
        }
    }
}

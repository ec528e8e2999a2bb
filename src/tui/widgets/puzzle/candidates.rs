//! Fits a cell's candidates into the room that its rules have left. What does not fit is written as
//! runs such as `1-4`, or as the digits that are lacking, and failing that it is cut short with `…`.
//! Those that a step removes are the last to go.

use ratatui::style::Modifier;

use super::canvas::{Canvas, Layer, Patch, Point, columns};
use super::form::{Lattice, Ruling};
use super::glyphs;
use super::ink::{Ink, PAPER, RED};
use super::picture::{Candidate, Standing};
use crate::base::text::join;
use crate::puzzle::figure::Colour;
use crate::puzzle::{Cell, DigitSet};
use crate::tui::theme::{Role, Theme};

/// A shorter run is no shorter than its digits.
const SHORTEST_RUN: usize = 4;

/// A candidate, a run of them, or a sign.
#[derive(Clone)]
pub struct Word {
    pub text: String,
    pub ink: Ink,
    pub ground: Option<Colour>,
}

impl Word {
    fn new(text: impl Into<String>, ink: Ink) -> Word {
        Word {
            text: text.into(),
            ink,
            ground: None,
        }
    }

    pub fn of(theme: &Theme, standing: Standing, text: String, plain: Ink) -> Word {
        let (ink, ground) = match standing {
            Standing::Plain => (plain, None),
            Standing::Threatened => (Ink::THREATENED, None),
            Standing::Pending => (Ink::PENDING, None),
            Standing::Lit if !theme.has_paper() => {
                (Ink::new(PAPER, Role::Lit).with(Modifier::REVERSED), None)
            }
            Standing::Lit => (Ink::new(PAPER, Role::Plain).bold(), Some(Colour(0x008700))),
            Standing::Opposite => {
                let ground = Some(Colour(0x005FD7)).filter(|_| theme.has_paper());
                let colour = if theme.has_paper() {
                    PAPER
                } else {
                    Colour(0x005FD7)
                };
                (
                    Ink::new(colour, Role::Plain)
                        .bold()
                        .with(Modifier::UNDERLINED),
                    ground,
                )
            }
            Standing::Going => {
                let role = if theme.has_paper() {
                    Role::Plain
                } else {
                    Role::Lost
                };
                (
                    Ink::new(PAPER, role).bold().with(Modifier::CROSSED_OUT),
                    Some(RED),
                )
            }
            Standing::Wrong => (Ink::WRONG.with(Modifier::UNDERLINED), None),
        };
        Word { text, ink, ground }
    }

    pub fn width(&self) -> i32 {
        columns(&self.text)
    }

    pub fn write(&self, canvas: &mut Canvas, start: Point) {
        for (right, glyph) in (0..).zip(self.text.chars()) {
            canvas.write_over(start.moved(right, 0), glyph, self.ink);
        }
        if let Some(ground) = self.ground {
            canvas.fill(Patch::row(start, self.width()), ground);
        }
    }
}

/// Whether each digit may keep a place of its own in the cell, as on a keypad.
#[derive(Clone, Copy, PartialEq)]
pub enum Arrangement {
    Keypad,
    /// They stand together, and keep clear of rules and corner marks.
    Centred,
}

pub struct CandidateWriter<'a> {
    pub lattice: &'a Lattice<'a>,
    pub digits: DigitSet,
    pub arrangement: Arrangement,
}

impl CandidateWriter<'_> {
    pub fn write(&self, canvas: &mut Canvas, cell: Cell, candidates: &[Candidate]) {
        let theme = canvas.theme;
        let rows = self.free_rows(canvas, cell);
        let gap = i32::from(self.lattice.puzzle.has_wide_digits());

        // What is not proved is never shown as a candidate: one `?` stands for all of it.
        let proved = Vec::from_iter(
            candidates
                .iter()
                .filter(|own| own.standing != Standing::Pending),
        );
        let doubt = (proved.len() < candidates.len()).then(|| {
            Word::new(
                if proved.is_empty() || gap > 0 {
                    "?"
                } else {
                    " ?"
                },
                Ink::PENDING,
            )
        });
        let spell = |text: &dyn Fn(&Candidate) -> String| {
            let word = |own: &&Candidate| Word::of(theme, own.standing, text(own), Ink::CANDIDATE);
            Vec::from_iter(proved.iter().map(word).chain(doubt.clone()))
        };

        let has_notes = proved.iter().all(|own| !own.note.is_empty());
        let noted = spell(&|own| format!("{}:{}", own.digit, own.note));
        if has_notes && flow(canvas, &rows, &noted, 1) {
            return;
        }

        let listed = match candidates {
            // One alone must not look like the cell's digit.
            [_] if theme.is_ascii() => spell(&|own| format!(".{}", own.digit)),
            [_] => spell(&|own| glyphs::lowered(own.digit)),
            _ => spell(&|own| own.digit.to_string()),
        };
        if doubt.is_none() && self.write_keypad(canvas, cell, &proved, &listed) {
            return;
        }

        let mut runs = runs(theme, &proved, gap);
        runs.extend(doubt.clone());
        let is_whole = proved.len() == self.digits.listed().len() && runs.len() == 1;
        let prefers_runs = gap > 0 || is_whole && self.lattice.ruling == Ruling::Full;
        let is_written = prefers_runs && flow(canvas, &rows, &runs, 1)
            || flow(canvas, &rows, &listed, gap)
            || flow(canvas, &rows, &runs, 1)
            || flow(canvas, &rows, &runs, gap)
            || doubt.is_none() && self.write_lacking(canvas, &rows, &proved, gap);
        if !is_written {
            let end = if doubt.is_some() {
                Word::new("?", Ink::PENDING)
            } else {
                Word::new("…", Ink::CANDIDATE)
            };
            write_some(canvas, &rows, &proved, end, gap);
        }
    }

    /// Writes the digits that are no candidates, if those are fewer and no candidate stands out.
    fn write_lacking(
        &self,
        canvas: &mut Canvas,
        rows: &[Patch],
        candidates: &[&Candidate],
        gap: i32,
    ) -> bool {
        let mut lacking = self.digits.listed().to_vec();
        lacking.retain(|&digit| candidates.iter().all(|own| own.digit != digit));
        let stands_out = candidates.iter().any(|own| own.standing.stands_out());
        if stands_out || lacking.is_empty() || lacking.len() >= candidates.len() {
            return false;
        }

        let separator = if gap > 0 { " " } else { "" };
        let text = format!("{}{}", all_but(canvas.theme), join(lacking, separator));
        flow(canvas, rows, &[Word::new(text, Ink::CANDIDATE)], gap)
    }

    /// The free characters around the middle of each row, the best row first.
    fn free_rows(&self, canvas: &Canvas, cell: Cell) -> Vec<Patch> {
        let (inside, centre) = (self.lattice.inside(cell), self.lattice.centre(cell));
        let is_free =
            |x, y| !matches!(canvas.layer(Point::new(x, y)), Layer::Text | Layer::Outline);

        let mut rows = Vec::new();
        let above = (inside.top..centre.y)
            .rev()
            .take_while(|&y| is_free(centre.x, y));
        let below = (centre.y + 1..=inside.bottom)
            .take_while(|&y| is_free(centre.x, y) || y == centre.y + 1 && !self.lattice.is_roomy());
        for y in [centre.y].into_iter().chain(below).chain(above) {
            let left = (inside.left..=centre.x)
                .rev()
                .take_while(|&x| is_free(x, y))
                .last();
            let right = (centre.x..=inside.right)
                .take_while(|&x| is_free(x, y))
                .last();
            if let (Some(left), Some(right)) = (left, right) {
                rows.push(Patch::row(Point::new(left, y), right - left + 1));
            }
        }

        // A stroke of characters is covered as little as can be.
        rows.sort_by_key(|row| {
            let covered = row
                .points()
                .filter(|&point| canvas.layer(point) == Layer::Stroke);
            (covered.count() > 2, (row.top - centre.y).abs())
        });
        rows
    }

    fn write_keypad(
        &self,
        canvas: &mut Canvas,
        cell: Cell,
        proved: &[&Candidate],
        words: &[Word],
    ) -> bool {
        let Lattice {
            rows,
            columns: room,
            ..
        } = *self.lattice;
        let count = self.digits.listed().len() as i32;
        let across = (count + count.isqrt() - 1) / count.isqrt();
        let down = (count + across - 1) / across;
        let ends = [self.digits.lowest(), self.digits.highest()];
        let widest = ends.map(|digit| columns(&digit.to_string()));
        let pitch = widest[0].max(widest[1]) + 1;
        if self.arrangement != Arrangement::Keypad || down > rows || across * pitch - 1 > room {
            return false;
        }

        let inside = self.lattice.inside(cell);
        let first = inside
            .start()
            .moved((room + 1 - across * pitch) / 2, (rows - down + 1) / 2);
        let mut places = Vec::new();
        for (candidate, word) in proved.iter().zip(words) {
            let nth = self.digits.place(candidate.digit).unwrap_or(0) as i32;
            let right = nth % across * pitch + pitch - 1 - word.width();
            places.push(Patch::row(first.moved(right, nth / across), word.width()));
        }
        if places.iter().any(|&place| canvas.has_text(place)) {
            return false;
        }
        for (word, place) in words.iter().zip(places) {
            word.write(canvas, place.start());
        }
        true
    }
}

/// What stands before the digits that a cell lacks.
pub fn all_but(theme: &Theme) -> &'static str {
    if theme.is_ascii() { "no" } else { "≠" }
}

/// Whether two candidates may stand side by side in one run.
fn goes_on(a: &Candidate, b: &Candidate) -> bool {
    let are_plain = !a.standing.stands_out() && !b.standing.stands_out();
    a.digit + 1 == b.digit && (are_plain || a.standing == b.standing)
}

/// Whether candidates of one column each fit in a row, as digits or as runs, however they are lit.
pub fn fit_in_row(candidates: &[Candidate], columns: usize) -> bool {
    let runs = candidates.chunk_by(|a, b| a.digit + 1 == b.digit);
    runs.map(|run| run.len().min(SHORTEST_RUN - 1))
        .sum::<usize>()
        <= columns
}

fn runs(theme: &Theme, candidates: &[&Candidate], gap: i32) -> Vec<Word> {
    let mut words: Vec<Word> = Vec::new();
    let mut follows_digit = false;
    for run in candidates.chunk_by(|a, b| goes_on(a, b)) {
        let is_plain = !run[0].standing.stands_out();
        let standing = if is_plain {
            Standing::Plain
        } else {
            run[0].standing
        };
        let word = |text| Word::of(theme, standing, text, Ink::CANDIDATE);

        if run.len() + gap as usize >= SHORTEST_RUN {
            let (first, last) = (run[0].digit, run[run.len() - 1].digit);
            let dash = if first < 0 { ".." } else { "-" };
            words.push(word(format!("{first}{dash}{last}")));
            follows_digit = false;
            continue;
        }
        for own in run {
            match words.last_mut() {
                Some(last) if follows_digit && is_plain && gap == 0 => {
                    last.text += &own.digit.to_string()
                }
                _ => words.push(word(own.digit.to_string())),
            }
            follows_digit = is_plain;
        }
    }
    words
}

/// Writes as many as fit, and those that stand out before any other.
fn write_some(canvas: &mut Canvas, rows: &[Patch], candidates: &[&Candidate], end: Word, gap: i32) {
    let theme = canvas.theme;
    let those = |is_wanted: fn(Standing) -> bool| {
        Vec::from_iter(
            candidates
                .iter()
                .copied()
                .filter(|own| is_wanted(own.standing)),
        )
    };
    let ended = |kept: &[&Candidate]| [runs(theme, kept, gap), vec![end.clone()]].concat();

    // A part of those that stay would be taken for all of them.
    let mut kept = those(|standing| standing == Standing::Going);
    if kept.is_empty() {
        kept = candidates.to_vec();
    } else if flow(canvas, rows, &ended(&those(Standing::stands_out)), gap)
        || flow(canvas, rows, &ended(&kept), gap)
        || flow(canvas, rows, &runs(theme, &kept, gap), gap)
    {
        return;
    }

    let room: usize = rows.iter().map(|row| row.width() as usize).sum();
    kept.sort_by_key(|own| !own.standing.stands_out());
    kept.truncate(room * SHORTEST_RUN);
    loop {
        let mut shown = kept.clone();
        shown.sort_by_key(|own| own.digit);
        if flow(canvas, rows, &ended(&shown), gap) || kept.pop().is_none() {
            return;
        }
    }
}

/// Writes words in as few rows as hold them, and about as many in each. Returns false if none do.
fn flow(canvas: &mut Canvas, rows: &[Patch], words: &[Word], gap: i32) -> bool {
    let total = words.iter().map(|word| word.width() + gap).sum::<i32>() - gap;
    for count in 1..=rows.len() {
        let mut used = rows[..count].to_vec();
        used.sort_by_key(|row| row.top);

        let widest = used.iter().map(|row| row.width()).max().unwrap_or(0);
        let even = ((total - gap * (count as i32 - 1)) as f32 / count as f32).ceil() as i32;
        for limit in even..=widest {
            if let Some(starts) = lay_out(&used, words, gap, limit) {
                for (word, start) in words.iter().zip(starts) {
                    word.write(canvas, start);
                }
                return true;
            }
        }
    }
    false
}

/// Where each word starts, with no row longer than `limit`.
fn lay_out(rows: &[Patch], mut words: &[Word], gap: i32, limit: i32) -> Option<Vec<Point>> {
    let mut starts = Vec::new();
    for row in rows {
        let mut offsets = Vec::new();
        let mut end = -gap;
        while let [word, rest @ ..] = words
            && end + gap + word.width() <= row.width().min(limit)
        {
            offsets.push(end + gap);
            end += gap + word.width();
            words = rest;
        }
        let margin = (row.width() - end) / 2;
        starts.extend(
            offsets
                .into_iter()
                .map(|offset| row.start().moved(margin + offset, 0)),
        );
    }
    words.is_empty().then_some(starts)
}

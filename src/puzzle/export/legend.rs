//! The words under a picture's grid: the rules, and a sample of each kind's drawing.

use super::figures::{Artist, CELL, Letters};
use super::shapes::{Canvas, Font, Point};
use crate::base::text::capitalised;
use crate::puzzle::figure::{Figure, Frame};
use crate::puzzle::rule_text::Sentence;
use crate::puzzle::{Direction, Position, Puzzle, PuzzleKind, Sheet, Variant, rule_kinds};

/// The width of a letter of prose and the height of its line, as shares of its size.
const LETTER_WIDTH: f32 = 0.52;
const LINE_HEIGHT: f32 = 1.4;
/// A sample is two cells wide, and each cell is this many times the size of the text.
const SAMPLE_CELL: f32 = 1.9;
const GAP: f32 = 0.7;
/// With more samples than this, they stand in two columns.
const MOST_IN_ONE_COLUMN: usize = 6;

struct Entry {
    sample: Vec<Figure>,
    text: String,
}

pub struct Legend<'a> {
    letters: &'a Letters,
    paragraphs: Vec<String>,
    entries: Vec<Entry>,
}

/// A legend as it was set, with its origin at the top left.
pub struct Block {
    pub canvas: Canvas,
    pub height: f32,
}

impl<'a> Legend<'a> {
    /// Beside the author's own text, a sample needs only its name, and none is needed for a kind
    /// that the text names and that bears no letter.
    pub fn of(sheet: &Sheet, letters: &'a Letters) -> Legend<'a> {
        let puzzle = &sheet.puzzle;
        let own_text = sheet.rules_text.trim();
        let sentences = Sentence::all_of(own_text);
        let unsaid = puzzle.left_unsaid_by(own_text);

        let mut paragraphs = Vec::from_iter(own_text.lines().map(String::from));
        if own_text.is_empty() || puzzle.kind == PuzzleKind::Magic {
            paragraphs.push(puzzle.grid_rules_in_words());
        }

        let mut entries: Vec<Entry> = Vec::new();
        for variant in rule_kinds().iter().flat_map(|kind| puzzle.with(kind.rule)) {
            let Some(sentence) = variant.in_words(puzzle, None) else {
                continue;
            };
            let needs_sentence = own_text.is_empty() || unsaid.contains(&variant);
            let sample = sample(puzzle, variant);
            let is_named = sentences.iter().any(|own| own.names(variant.rule));
            let has_letter = sample.iter().any(|figure| letters.of(figure).is_some());
            if is_named && !has_letter && !needs_sentence {
                continue;
            }

            let text = if needs_sentence {
                sentence
            } else {
                capitalised(variant.rule.kind().name)
            };

            if !sample.is_empty() && entries.iter().all(|entry| entry.text != text) {
                entries.push(Entry { sample, text });
            } else if sample.is_empty() && needs_sentence && !paragraphs.contains(&text) {
                paragraphs.push(text);
            }
        }
        Legend {
            letters,
            paragraphs,
            entries,
        }
    }

    pub fn set(&self, width: f32, size: f32) -> Block {
        let font = Font::plain(size);
        let line_height = size * LINE_HEIGHT;
        let mut canvas = Canvas::default();

        let mut y = 0.0;
        for line in self
            .paragraphs
            .iter()
            .flat_map(|text| wrapped(text, width, size))
        {
            canvas.flush_left(
                Point {
                    x: 0.0,
                    y: y + line_height / 2.0,
                },
                font,
                &line,
            );
            y += line_height;
        }

        let columns = if self.entries.len() > MOST_IN_ONE_COLUMN {
            2
        } else {
            1
        };
        let column_width = width / columns as f32;
        let cell = size * SAMPLE_CELL;
        let indent = 2.0 * cell + size * GAP;

        y += size * GAP;
        for row in self.entries.chunks(columns) {
            let texts = row
                .iter()
                .map(|entry| wrapped(&entry.text, column_width - indent - size, size));
            let texts = Vec::from_iter(texts);
            let most_lines = texts.iter().map(Vec::len).max().unwrap_or(1);
            let height = cell.max(most_lines as f32 * line_height);

            for (column, (entry, lines)) in row.iter().zip(&texts).enumerate() {
                let middle = Point {
                    x: column as f32 * column_width,
                    y: y + height / 2.0,
                };
                canvas.place(
                    self.drawn(&entry.sample),
                    middle.moved(0.0, -cell / 2.0),
                    cell / CELL,
                );
                for (nth, line) in lines.iter().enumerate() {
                    let down = (nth as f32 - (lines.len() - 1) as f32 / 2.0) * line_height;
                    canvas.flush_left(middle.moved(indent, down), font, line);
                }
            }
            y += height + size * GAP / 2.0;
        }
        Block { canvas, height: y }
    }

    /// A letter as small as it is in the grid could not be read, so it is drawn large.
    fn drawn(&self, sample: &[Figure]) -> Canvas {
        let mut artist = Artist {
            puzzle: &sample_grid(),
            figures: sample,
            letters: &Letters::needed_by(&[]),
            canvas: Canvas::default(),
        };
        artist.draw_under();
        artist.draw_over();

        if let Some(letter) = self.letters.of(&sample[0]) {
            artist.canvas.tag(
                Point {
                    x: CELL,
                    y: CELL / 2.0,
                },
                Font::bold(30.0),
                &letter.to_string(),
            );
        }

        // A figure that does not span both cells is brought to their middle, and a small one enlarged.
        let (x, y, zoom) = match sample[0] {
            Figure::Badge { .. } => (1.5, 0.5, 1.0),
            Figure::Outside { .. } => (1.5, 0.5, 1.3),
            Figure::Edge { .. } => (1.0, 0.5, 1.8),
            Figure::Corner { .. } => (1.0, 0.0, 1.6),
            _ => return artist.canvas,
        };
        let origin = Point {
            x: (1.0 - x * zoom) * CELL,
            y: (0.5 - y * zoom) * CELL,
        };
        let mut moved = Canvas::default();
        moved.place(artist.canvas, origin, zoom);
        moved
    }
}

pub fn wrapped(text: &str, width: f32, size: f32) -> Vec<String> {
    let columns = (width / (size * LETTER_WIDTH)) as usize;
    let text = text.replace('\t', " ");
    let lines = textwrap::wrap(&text, columns.max(1));
    lines.into_iter().map(String::from).collect()
}

fn sample_grid() -> Puzzle {
    Puzzle::new(PuzzleKind::Sudoku, 4)
}

/// A variant's figures, moved onto the first two cells of a grid. A diagonal needs no sample.
fn sample(puzzle: &Puzzle, variant: &Variant) -> Vec<Figure> {
    let grid = sample_grid();
    let pair = [grid.cell_at(0, 0), grid.cell_at(0, 1)];

    let mut sample = Vec::new();
    for mut figure in variant.figures(puzzle) {
        match &mut figure {
            Figure::Cage { cells, .. } | Figure::Shade { cells, .. } => *cells = pair.into(),
            Figure::Line { cells, label, .. } => {
                *cells = pair.into();
                label.clear();
            }
            Figure::Pill { cells, .. } => *cells = vec![pair[0]],
            Figure::Badge { cell, .. } => *cell = pair[1],
            Figure::Edge { cells, .. } => *cells = pair,
            Figure::Corner { cell, .. } => *cell = grid.cell_at(0, 1),
            Figure::Outside {
                position,
                direction,
                frame,
                ..
            } => {
                *position = Position { row: 0, column: 1 };
                if *frame == Frame::Arrow {
                    *direction = Direction::DOWN_RIGHT;
                }
            }
            Figure::Diagonal(_) => continue,
        }

        let is_alike =
            |other: &Figure| std::mem::discriminant(other) == std::mem::discriminant(&figure);
        if !sample.iter().any(is_alike) {
            sample.push(figure);
        }
    }
    sample
}

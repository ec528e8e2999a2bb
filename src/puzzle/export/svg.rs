//! A puzzle on a page of A4: its title and author, its grid, and its rules.

use super::figures::{Artist, CELL, Letters, centre_of};
use super::legend::{Legend, wrapped};
use super::shapes::{BLACK, Canvas, DARK_GREY, Font, Point, Stroke};
use crate::base::text::join;
use crate::model::Solution;
use crate::puzzle::figure::{Colour, Figure};
use crate::puzzle::{Position, Sheet};

/// At 96 units to the inch.
const PAGE_WIDTH: f32 = 794.0;
const PAGE_HEIGHT: f32 = 1123.0;
const MARGIN: f32 = 56.0;
const TEXT_WIDTH: f32 = PAGE_WIDTH - 2.0 * MARGIN;
/// The room above and below the grid.
const GAP: f32 = 22.0;

/// Long rules get a smaller text before the grid shrinks past this, and then a longer page.
const SMALLEST_GRID: f32 = 520.0;
const TEXT_SIZES: [f32; 5] = [15.0, 13.5, 12.0, 11.0, 10.0];
const LARGEST_SCALE: f32 = 1.5;

const TITLE: Font = Font::bold(28.0);
const AUTHOR: Font = Font::plain(17.0).coloured(DARK_GREY);
const DIGIT: Font = Font::plain(38.0);
const SOLVED: Colour = Colour(0x2558C8);
/// The marks in one line of a cell.
const MARKS_IN_LINE: usize = 5;

/// With a solution, the blanks are filled in another colour, and the clues are bold.
pub fn svg(sheet: &Sheet, solution: Option<&Solution>) -> String {
    let puzzle = &sheet.puzzle;
    let figures = Vec::from_iter(
        puzzle
            .variants
            .iter()
            .flat_map(|variant| variant.figures(puzzle)),
    );
    let letters = Letters::needed_by(&figures);

    let mut artist = Artist {
        puzzle,
        figures: &figures,
        letters: &letters,
        canvas: Canvas::default(),
    };
    artist.draw_under();
    grid_lines(&mut artist);
    artist.draw_over();
    digits(&mut artist, sheet, solution);

    let mut outside = Vec::new();
    for figure in &figures {
        if let Figure::Outside { position, .. } = figure {
            outside.push(*position);
        }
    }
    if outside.is_empty() {
        outside = magic_sums(&mut artist);
    }

    // The grid stays in the middle of the page, whichever side has clues.
    let size = puzzle.size as isize;
    let border = |is_there: &dyn Fn(&Position) -> bool| {
        if outside.iter().any(is_there) {
            CELL
        } else {
            0.0
        }
    };
    let above = border(&|place| place.row < 0);
    let below = border(&|place| place.row >= size);
    let beside = border(&|place| !(0..size).contains(&place.column));
    let side = size as f32 * CELL;
    let (width, height) = (side + 2.0 * beside, above + side + below);

    let mut page = Canvas::default();
    let top = heading(&mut page, sheet) + GAP;
    let room = PAGE_HEIGHT - MARGIN - top - GAP;

    let legend = Legend::of(sheet, &letters);
    let mut block = legend.set(TEXT_WIDTH, TEXT_SIZES[0]);
    for &size in &TEXT_SIZES[1..] {
        if room - block.height < SMALLEST_GRID {
            block = legend.set(TEXT_WIDTH, size);
        }
    }

    let tallest = (room - block.height).max(SMALLEST_GRID);
    let scale = (tallest / height)
        .min(TEXT_WIDTH / width)
        .min(LARGEST_SCALE);
    let corner = Point {
        x: (PAGE_WIDTH - side * scale) / 2.0,
        y: top + above * scale,
    };
    page.place(artist.canvas, corner, scale);

    let y = top + height * scale + GAP;
    page.place(block.canvas, Point { x: MARGIN, y }, 1.0);
    page.finish(PAGE_WIDTH, PAGE_HEIGHT.max(y + block.height + MARGIN))
}

/// Returns where it ends.
fn heading(page: &mut Canvas, sheet: &Sheet) -> f32 {
    let author = match sheet.author.trim() {
        "" => String::new(),
        author => format!("by {author}"),
    };

    let mut y = MARGIN;
    for (text, font) in [(sheet.title.trim(), TITLE), (&author, AUTHOR)] {
        if text.is_empty() {
            continue;
        }
        // Capitals and bold letters are wider than prose.
        for line in wrapped(text, TEXT_WIDTH * 0.85, font.size) {
            let x = PAGE_WIDTH / 2.0;
            page.centred(
                Point {
                    x,
                    y: y + font.size / 2.0,
                },
                font,
                &line,
            );
            y += font.size * 1.3;
        }
    }
    y
}

fn grid_lines(artist: &mut Artist) {
    let puzzle = artist.puzzle;
    let side = puzzle.size as f32 * CELL;
    for at in (1..puzzle.size).map(|nth| nth as f32 * CELL) {
        let stroke = Stroke::new(BLACK, 0.8);
        artist
            .canvas
            .line(&[Point { x: at, y: 0.0 }, Point { x: at, y: side }], stroke);
        artist
            .canvas
            .line(&[Point { x: 0.0, y: at }, Point { x: side, y: at }], stroke);
    }

    // Boxes that are just the rows need no lines.
    let is_in_one_row = |cells: &[_]| {
        cells
            .iter()
            .all(|&cell| puzzle.row(cell) == puzzle.row(cells[0]))
    };
    let mut regions = Vec::from_iter(puzzle.cells_by_region().into_values());
    if regions
        .iter()
        .all(|cells| cells.len() == puzzle.size && is_in_one_row(cells))
    {
        regions = vec![puzzle.cells().collect()];
    }
    for cells in regions {
        for run in artist.outline(&cells, 0.0) {
            artist.canvas.line(&run, Stroke::new(BLACK, 3.2));
        }
    }
}

fn digits(artist: &mut Artist, sheet: &Sheet, solution: Option<&Solution>) {
    let puzzle = &sheet.puzzle;
    let digits = puzzle.digit_set();
    let fitting = |font: Font, digit: i64| font.fitting(&digit.to_string(), CELL - 20.0);
    let font = fitting(fitting(DIGIT, digits.lowest()), digits.highest());

    for cell in puzzle.cells() {
        let centre = artist.centre(cell);
        let mask = sheet.cells[cell];
        if let Some(digit) = digits.only(mask) {
            let is_bold = solution.is_some();
            artist
                .canvas
                .centred(centre, Font { is_bold, ..font }, &digit.to_string());
        } else if let Some(solution) = solution {
            artist.canvas.centred(
                centre,
                font.coloured(SOLVED),
                &solution[cell.var()].to_string(),
            );
        } else if mask != puzzle.all_digits() {
            let marks = Vec::from_iter(digits.of(mask));
            let lines = marks.chunks(MARKS_IN_LINE.max(marks.len().isqrt()));
            let lines = Vec::from_iter(lines.map(|line| join(line, puzzle.digit_separator())));
            marks_in(&mut artist.canvas, centre, &lines);
        }
    }
}

fn marks_in(canvas: &mut Canvas, centre: Point, lines: &[String]) {
    let mut font = Font::plain(15.0).coloured(DARK_GREY);
    for line in lines {
        font = font.fitting(line, CELL - 14.0);
    }
    for (nth, line) in lines.iter().enumerate() {
        let down = (nth as f32 - (lines.len() - 1) as f32 / 2.0) * font.size;
        canvas.centred(centre.moved(0.0, down), font, line);
    }
}

/// Writes the sum of a magic square at the end of each line that has it, and returns those places.
fn magic_sums(artist: &mut Artist) -> Vec<Position> {
    let puzzle = artist.puzzle;
    let sum = puzzle.magic_sum().to_string();
    let font = Font::plain(16.0)
        .coloured(DARK_GREY)
        .fitting(&sum, CELL - 16.0);

    let mut places = Vec::new();
    for line in puzzle.magic_lines() {
        if let [.., before, last] = line.cells[..] {
            let past = puzzle.position(last) + puzzle.direction(before, last);
            artist.canvas.centred(centre_of(past), font, &sum);
            places.push(past);
        }
    }
    places
}

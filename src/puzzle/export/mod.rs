//! A puzzle as a line, a text grid, a link or a picture. All but the picture can be read back.

mod figures;
mod legend;
mod shapes;
mod svg;

pub use super::fpuzzles::Site;
pub use super::link::{Shortfall, link, shortfalls};
pub use svg::svg;

#[cfg(feature = "terminal")]
use super::Puzzle;
use super::grid::BoxShape;
use super::{PuzzleKind, Sheet};
use crate::base::text::join;
#[cfg(feature = "terminal")]
use crate::model::Solution;

/// The clues on one line, with `.` for a blank.
pub fn line(sheet: &Sheet) -> String {
    join(cell_texts(sheet), sheet.puzzle.digit_separator())
}

#[cfg(feature = "terminal")]
pub fn solution_line(puzzle: &Puzzle, solution: &Solution) -> String {
    join(solution, puzzle.digit_separator())
}

/// The clues in rows, with lines between the boxes.
pub fn grid(sheet: &Sheet) -> String {
    let puzzle = &sheet.puzzle;
    let BoxShape { mut height, width } = puzzle.box_shape();
    if height == 1 {
        // Boxes that are just the rows need no lines.
        height = puzzle.size;
    }

    let digits = puzzle.digit_set();
    let cell_width = digits
        .lowest()
        .to_string()
        .len()
        .max(digits.highest().to_string().len());
    let cells: Vec<_> = cell_texts(sheet)
        .map(|text| format!("{text:>cell_width$}"))
        .collect();

    let mut rows = Vec::new();
    for row in cells.chunks(puzzle.size) {
        rows.push(join(row.chunks(width).map(|part| part.join(" ")), " | "));
    }

    let border = rows[0].replace(|c| c != '|', "-").replace('|', "+");
    let bands = rows.chunks(height).map(|band| band.join("\n"));
    let grid = join(bands, &format!("\n{border}\n"));

    match puzzle.kind {
        PuzzleKind::Sudoku => grid,
        PuzzleKind::Magic => format!("magic\n{grid}"),
    }
}

fn cell_texts(sheet: &Sheet) -> impl Iterator<Item = String> {
    let digits = sheet.puzzle.digit_set();
    sheet
        .cells
        .iter()
        .map(move |&mask| match digits.only(mask) {
            Some(digit) => digit.to_string(),
            None => ".".into(),
        })
}

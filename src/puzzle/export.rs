//! A puzzle as a line, a text grid, a link or a picture.

pub use super::fpuzzles::link;
pub use super::svg::svg;
use super::{Puzzle, PuzzleKind, Sheet, only_digit};
use crate::base::text::join;
use crate::model::Solution;

fn shown(sheet: &Sheet) -> impl Iterator<Item = String> {
    sheet
        .cells
        .iter()
        .map(|&mask| only_digit(mask).map_or(".".into(), |digit| digit.to_string()))
}

fn separator(puzzle: &Puzzle) -> &'static str {
    if puzzle.highest() > 9 { " " } else { "" }
}

pub fn line(sheet: &Sheet) -> String {
    join(shown(sheet), separator(&sheet.puzzle))
}

pub fn solution_line(puzzle: &Puzzle, solution: &Solution) -> String {
    join(solution, separator(puzzle))
}

pub fn grid(sheet: &Sheet) -> String {
    let puzzle = &sheet.puzzle;
    let digits = sheet.puzzle.highest().to_string().len();
    let plain = puzzle.kind == PuzzleKind::Magic || puzzle.box_shape().0 == 1;
    let (height, width) = if plain {
        (puzzle.size, puzzle.size)
    } else {
        puzzle.box_shape()
    };
    let cells: Vec<_> = shown(sheet)
        .map(|cell| format!("{cell:>digits$}"))
        .collect();
    let rows: Vec<_> = cells
        .chunks(puzzle.size)
        .map(|row| join(row.chunks(width).map(|part| part.join(" ")), " | "))
        .collect();
    let rule = rows[0].replace(|c| c != '|', "-").replace('|', "+");
    let title = if puzzle.kind == PuzzleKind::Magic {
        "magic\n"
    } else {
        ""
    };
    format!(
        "{title}{}",
        join(
            rows.chunks(height).map(|band| band.join("\n")),
            &format!("\n{rule}\n")
        )
    )
}

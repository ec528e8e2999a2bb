//! A grid written row by row, with or without spaces and frames.
//!
//! Nine cells on a line may also be a whole magic square, so those lines are read here too.

use super::lines::{Line, Lines};
use super::notation::{self, Heading, candidates, characters, is_border, words};
use crate::base::{CancelToken, InputError};
use crate::engine::{Budget, Outcome};
use crate::puzzle::{Puzzle, PuzzleKind, Setter, Sheet, Solutions};

/// The cells in the longest row of a Sudoku. A longer line can only be a whole puzzle.
pub const LONGEST_ROW: usize = 36;
/// The cells of a 3x3 magic square, which is the smallest that is written on one line.
const SMALLEST_SQUARE: usize = 9;
/// Solving a magic square of more cells is slow, so only a file's first such line is tried.
const LARGEST_QUICK_SQUARE: usize = 16;
/// The work spent on telling a line of a magic square from a row of a Sudoku.
const MAGIC_TEST_WORK: u64 = 300_000_000;
/// The most rows that are taken for one grid, however wide its first is.
const MOST_ROWS: usize = 64;

/// How a row parts into cells.
#[derive(Clone, Copy)]
enum Spacing {
    WordPerCell,
    CharacterPerCell,
}

impl Spacing {
    /// Cells are spaced if there are enough words for a row. Fewer are its boxes.
    fn of(row: &str, kind: PuzzleKind) -> Spacing {
        let count = words(row).len();
        let is_spaced = match kind {
            PuzzleKind::Magic => count > 1,
            PuzzleKind::Sudoku => {
                let suits_4x4 = !row.contains(['.', '0', '_', '5', '6', '7', '8', '9']);
                count > 5 || (count == 4 && suits_4x4)
            }
        };
        if is_spaced {
            Spacing::WordPerCell
        } else {
            Spacing::CharacterPerCell
        }
    }

    fn cells(self, row: &str) -> Vec<String> {
        match self {
            Spacing::WordPerCell => words(row).into_iter().map(String::from).collect(),
            Spacing::CharacterPerCell => words(row).concat().chars().map(String::from).collect(),
        }
    }
}

/// Reads the grids of one file.
#[derive(Default)]
pub struct RowReader {
    /// Whether each line is a whole magic square. It is found out once, at the first such line.
    has_magic_lines: Option<bool>,
}

impl RowReader {
    /// A heading names the kind of the next puzzle, so there is nothing to find out.
    pub fn note_heading(&mut self) {
        self.has_magic_lines = Some(false);
    }

    /// The grid that starts on the next line. `kind` is what its heading says, or else Sudoku.
    pub fn read(
        &mut self,
        lines: &mut Lines<impl Iterator<Item = String>>,
        mut kind: PuzzleKind,
    ) -> Result<Sheet, InputError> {
        let Some(first) = lines.peek(0).cloned() else {
            return Err(lines.error("a title has no grid under it"));
        };
        let spacing = Spacing::of(&first.text, kind);
        let width = spacing.cells(&first.text).len();
        let is_square = width.isqrt().pow(2) == width;

        let is_whole_sudoku = is_square && width > LONGEST_ROW;
        if kind == PuzzleKind::Sudoku
            && !is_whole_sudoku
            && self
                .has_magic_lines
                .unwrap_or_else(|| are_magic_lines(lines, width))
        {
            kind = PuzzleKind::Magic;
        }
        let is_one_line = match kind {
            PuzzleKind::Sudoku => is_whole_sudoku,
            PuzzleKind::Magic => width >= SMALLEST_SQUARE,
        };
        self.has_magic_lines = Some(kind == PuzzleKind::Magic && is_one_line);

        let size = if is_one_line { width.isqrt() } else { width };
        let rows = take_rows(lines, if is_one_line { 1 } else { size.min(MOST_ROWS) });
        if !kind.sizes().contains(&size) || (is_one_line && !is_square) {
            let message = format!(
                "this line has {width} cells: neither a row nor a whole puzzle, such as one of 81"
            );
            return Err(lines.error_on(&first, message));
        }

        let puzzle = Puzzle::new(kind, size);
        let mut cells = Vec::new();
        for row in &rows {
            let own = spacing.cells(&row.text);
            check_row(&puzzle, &own, width).map_err(|message| lines.error_on(row, message))?;
            cells.extend(own);
        }
        if cells.len() < puzzle.cells().len() {
            let message = format!("the grid ends after {} of its {size} rows", rows.len());
            return Err(lines.error_on(rows.last().unwrap_or(&first), message));
        }

        let cells: Vec<_> = cells.iter().map(String::as_str).collect();
        notation::sheet(puzzle, &cells).map_err(|message| lines.error_on(&first, message))
    }
}

/// The lines of one grid, less its borders, comments and empty lines, up to the next heading or
/// section.
fn take_rows(lines: &mut Lines<impl Iterator<Item = String>>, wanted: usize) -> Vec<Line> {
    let is_in_grid = |text: &str| Heading::of(text).is_none() && !text.starts_with('[');

    let mut rows = Vec::new();
    while rows.len() < wanted
        && let Some(line) = lines.take_if(is_in_grid)
    {
        let text = &line.text;
        if !words(text).is_empty() && !is_border(text) && !text.starts_with('#') {
            rows.push(line);
        }
    }
    rows
}

fn check_row(puzzle: &Puzzle, cells: &[String], width: usize) -> Result<(), String> {
    if cells.len() != width {
        return Err(format!(
            "this row has {} cells, and the first has {width}",
            cells.len()
        ));
    }
    for word in cells {
        candidates(puzzle, word)?;
    }
    Ok(())
}

/// Whether the next lines, of `width` cells, are whole magic squares and not a Sudoku's rows. They
/// are if each has a solution as one, and they are too few for a Sudoku or are all proper puzzles.
fn are_magic_lines(lines: &mut Lines<impl Iterator<Item = String>>, width: usize) -> bool {
    let puzzle = Puzzle::new(PuzzleKind::Magic, width.isqrt());
    if puzzle.cells().len() != width || !(SMALLEST_SQUARE..=LONGEST_ROW).contains(&width) {
        return false;
    }
    let Ok(mut setter) = Setter::of(&puzzle) else {
        return false;
    };

    let mut texts = Vec::new();
    for nth in 0..width {
        let Some(line) = lines.peek(nth) else { break };
        if !line.text.is_empty() {
            texts.push(line.text.clone());
        }
    }
    let could_be_sudoku = texts.len() == width;
    if width > LARGEST_QUICK_SQUARE {
        texts.truncate(1);
    }

    let cancel = CancelToken::unlimited();
    for text in &texts {
        let Some(sheet) = magic_square(&puzzle, text) else {
            return false;
        };
        setter.assume_candidates(&sheet.cells);
        let budget = Budget {
            work: MAGIC_TEST_WORK,
            cancel: &cancel,
        };
        let outcome = setter.instance.solver.solve(&[], budget);

        let is_magic = if could_be_sudoku {
            matches!(outcome, Ok(Outcome::Found))
                && matches!(setter.solutions(&[], &cancel), Ok(Solutions::One(_)))
        } else {
            !matches!(outcome, Ok(Outcome::Refuted(_)))
        };
        if !is_magic {
            return false;
        }
    }
    true
}

/// A line read as a whole magic square, if it can be.
fn magic_square(puzzle: &Puzzle, text: &str) -> Option<Sheet> {
    let cells = if puzzle.has_wide_digits() {
        words(text)
    } else {
        characters(text)
    };
    if cells.len() != puzzle.cells().len() {
        return None;
    }
    notation::sheet(puzzle.clone(), &cells).ok()
}

//! A whole Sudoku on one line: a field among others, a line of HoDoKu's library, or a link.

use super::notation::{
    self, BLANKS, CLASSIC_CELLS, CLASSIC_SIZE, CROSSES, characters, count_digits_and_blanks,
    is_cell, is_digit_or_blank, is_gap,
};
use super::url;
use crate::puzzle::mask::bit;
use crate::puzzle::notices::{excerpt, rejected_solution};
use crate::puzzle::{Mask, PerCell, Puzzle, PuzzleKind, Sheet, link};

/// A run of this many digits and blanks is meant as a puzzle, whatever is wrong with it.
const LONG_RUN: usize = 40;
/// The length of a field with a character for each candidate of each cell.
const CLASSIC_CANDIDATES: usize = CLASSIC_CELLS * CLASSIC_SIZE;

/// The form in which a line holds its puzzle.
pub enum OneLine<'a> {
    Board(&'a str),
    Library { givens: String, deleted: &'a str },
    Link { address: String, grid: String },
    Field(&'a str),
}

impl<'a> OneLine<'a> {
    pub fn of(line: &'a str) -> Option<OneLine<'a>> {
        if link::is_json(line) {
            return Some(OneLine::Board(line));
        }
        OneLine::as_link(line)
            .or_else(|| OneLine::as_library(line))
            .or_else(|| OneLine::as_field(line))
    }

    fn as_link(line: &'a str) -> Option<OneLine<'a>> {
        if !line.contains(char::is_alphabetic) {
            return None;
        }

        for word in line.split(|c: char| c.is_whitespace() || ",;|\"<>()".contains(c)) {
            if url::is_address(word) {
                let address = url::unescaped(word);
                if let Some(grid) = likeliest_puzzle(url::grids(&address)) {
                    let grid = grid.to_string();
                    return Some(OneLine::Link { address, grid });
                }
            }
            if link::is_link(word) {
                return Some(OneLine::Board(word));
            }
        }
        None
    }

    /// HoDoKu writes `:technique:candidates:givens:deleted candidates:eliminations:placements:`,
    /// with `+` before a digit that was placed. The last two are a step's answer, and no part of
    /// the position.
    fn as_library(line: &'a str) -> Option<OneLine<'a>> {
        if !line.contains([':', '+']) {
            return None;
        }

        let parts: Vec<_> = line.split(':').collect();
        if let [start, _, _, givens, deleted, ..] = parts[..]
            && start.trim_matches(['"', ' ', '\t']).is_empty()
        {
            return OneLine::library(givens, deleted);
        }

        let givens =
            fields(line).find(|field| field.len() > CLASSIC_CELLS && field.contains('+'))?;
        OneLine::library(givens, "")
    }

    fn library(givens: &str, deleted: &'a str) -> Option<OneLine<'a>> {
        let givens = givens.replace('+', "");
        if givens.len() == CLASSIC_CELLS && is_whole_grid(&givens) {
            Some(OneLine::Library { givens, deleted })
        } else {
            None
        }
    }

    fn as_field(line: &'a str) -> Option<OneLine<'a>> {
        let grids = fields(line).filter(|field| is_whole_grid(field));
        likeliest_puzzle(grids).map(OneLine::Field)
    }

    /// Whether nothing but a puzzle looks like this. A short field may be a product's code.
    pub fn is_unmistakable(&self) -> bool {
        match self {
            OneLine::Board(text) => link::is_link(text),
            OneLine::Library { .. } | OneLine::Link { .. } => true,
            OneLine::Field(field) => match field.len() {
                ..CLASSIC_CELLS => false,
                CLASSIC_CELLS | CLASSIC_CANDIDATES => field.contains(|c: char| c.is_ascii_digit()),
                _ => read_grid(field).is_ok_and(|sheet| sheet.clash().is_none()),
            },
        }
    }

    /// `line` is the one that this form was found in.
    pub fn read(&self, line: &str) -> Result<Sheet, String> {
        match self {
            OneLine::Board(text) => link::read(text).map_err(|fault| fault.message),
            OneLine::Library { givens, deleted } => read_library(givens, deleted),
            OneLine::Link { address, grid } => read_link(address, grid),
            OneLine::Field(field) => read_field(line, field),
        }
    }
}

/// Whether a line has what may be a damaged puzzle, and so must never be skipped as a caption.
pub fn may_hold_puzzle(line: &str) -> bool {
    line.contains("://") || fields(line).any(may_be_damaged_grid)
}

fn may_be_damaged_grid(field: &str) -> bool {
    let cells = count_digits_and_blanks(field);
    let is_nine_tenths_cells = cells * 10 >= field.len() * 9;
    (cells >= LONG_RUN && is_nine_tenths_cells) || is_rounded_grid(field)
}

/// A spreadsheet turns 81 digits into a number such as 4.0006E+78.
fn is_rounded_grid(field: &str) -> bool {
    match field.split_once("E+").or(field.split_once("e+")) {
        Some((_, power)) => power.parse().is_ok_and(|power: usize| power >= LONG_RUN),
        None => false,
    }
}

fn fields(line: &str) -> impl Iterator<Item = &str> {
    line.split(|c| is_gap(c) || "\"'=#".contains(c))
}

/// Whether a field is a whole Sudoku: a character for each cell, or for each candidate.
fn is_whole_grid(field: &str) -> bool {
    match field.len() {
        // So short a field may be a row of a large grid, so its digits must suit the small one.
        16 | 25 | 36 => {
            let size = field.len().isqrt() as u32;
            let is_small_digit = |c: char| c.to_digit(10).is_some_and(|digit| digit <= size);
            field
                .chars()
                .all(|c| BLANKS.contains(&c) || is_small_digit(c))
        }
        CLASSIC_CELLS | CLASSIC_CANDIDATES => field
            .chars()
            .all(|c| is_digit_or_blank(c) || CROSSES.contains(&c)),
        49 | 64 | 100 | 144 | 256 | 625 => field.chars().all(is_cell),
        _ => false,
    }
}

fn has_blanks(grid: &str) -> bool {
    grid.contains(BLANKS) || (grid.len() == CLASSIC_CELLS && grid.contains(CROSSES))
}

/// Beside an id or a solution, the puzzle is the first of the long fields that has blanks.
fn likeliest_puzzle<'a>(grids: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    grids
        .into_iter()
        .min_by_key(|grid| (grid.len() < CLASSIC_CELLS, !has_blanks(grid)))
}

fn read_grid(grid: &str) -> Result<Sheet, String> {
    if grid.len() == CLASSIC_CANDIDATES {
        return read_pencil_marks(grid);
    }
    let puzzle = Puzzle::new(PuzzleKind::Sudoku, grid.len().isqrt());
    notation::sheet(puzzle, &characters(grid))
}

/// Each cell has nine characters, and the digits among them are its candidates.
fn read_pencil_marks(grid: &str) -> Result<Sheet, String> {
    let mut sheet = Sheet::blank(Puzzle::new(PuzzleKind::Sudoku, CLASSIC_SIZE));

    for (cell, marks) in sheet
        .puzzle
        .cells()
        .zip(grid.as_bytes().chunks(CLASSIC_SIZE))
    {
        let mut mask = 0;
        for &mark in marks {
            if let b'1'..=b'9' = mark {
                mask |= mask_of_digit(mark);
            }
        }
        if mask == 0 {
            return Err(format!("{} has no candidate", sheet.puzzle.name(cell)));
        }
        sheet.cells[cell] = mask;
    }
    Ok(sheet)
}

/// `digit` is a character from 1 to 9.
fn mask_of_digit(digit: u8) -> Mask {
    bit(i64::from(digit - b'0'))
}

/// Reads a line's puzzle, and holds the line's other fields against it.
fn read_field(line: &str, field: &str) -> Result<Sheet, String> {
    let mut sheet = read_grid(field)?;
    if line.len() == field.len() {
        return Ok(sheet);
    }

    for other in fields(line).filter(|&other| other != field) {
        if is_whole_grid(other) {
            if other.len() == CLASSIC_CELLS && field.len() == CLASSIC_CELLS {
                let notice = notice_on_second_grid(&sheet, other);
                sheet.notices.extend(notice);
            }
        } else if !has_blanks(field) && may_be_damaged_grid(other) {
            return Err(format!(
                "{} stands beside a solution, but is no puzzle of {} cells; a spreadsheet keeps \
                 every digit only in a column of text",
                excerpt(other),
                field.len()
            ));
        }
    }
    Ok(sheet)
}

/// Only the puzzle's own solution may stand beside it without a notice.
fn notice_on_second_grid(sheet: &Sheet, grid: &str) -> Option<String> {
    if has_blanks(grid) {
        let grid = excerpt(grid);
        return Some(format!(
            "A second grid on the puzzle's line was left out: {grid}."
        ));
    }
    if is_classic_solution(sheet, grid) {
        return None;
    }

    let digits: PerCell<_> = grid
        .chars()
        .map(|c| c.to_digit(10).map(i64::from))
        .collect();
    rejected_solution(sheet, &digits)
}

/// Checks 81 digits from 1 to 9 without building a model, since a collection has a solution on
/// every line.
fn is_classic_solution(sheet: &Sheet, digits: &str) -> bool {
    let puzzle = &sheet.puzzle;
    let mut rows: [Mask; CLASSIC_SIZE] = Default::default();
    let mut columns = rows;
    let mut boxes = rows;

    for (cell, digit) in puzzle.cells().zip(digits.bytes()) {
        let mask = mask_of_digit(digit) & sheet.cells[cell];
        let row = puzzle.row(cell);
        let column = puzzle.column(cell);

        rows[row] |= mask;
        columns[column] |= mask;
        boxes[row / 3 * 3 + column / 3] |= mask;
    }

    let full = [puzzle.all_digits(); CLASSIC_SIZE];
    rows == full && columns == full && boxes == full
}

/// Each deleted candidate is three digits: the candidate, its row and its column.
fn read_library(givens: &str, deleted: &str) -> Result<Sheet, String> {
    let mut sheet = read_grid(givens)?;

    for word in deleted.split_whitespace() {
        let &[digit @ b'1'..=b'9', row @ b'1'..=b'9', column @ b'1'..=b'9'] = word.as_bytes()
        else {
            return Err(format!(
                "the deleted candidate \"{word}\" is not a digit, a row and a column from 1 to 9"
            ));
        };
        let row = usize::from(row - b'1');
        let column = usize::from(column - b'1');
        let cell = sheet.puzzle.cell_at(row, column);

        sheet.cells[cell] &= !mask_of_digit(digit);
        if sheet.cells[cell] == 0 {
            return Err(format!(
                "the deleted candidate \"{word}\" leaves {} with none",
                sheet.puzzle.name(cell)
            ));
        }
    }
    Ok(sheet)
}

fn read_link(address: &str, grid: &str) -> Result<Sheet, String> {
    let mut sheet = read_grid(grid)?;

    let is_solution = |other: &str| !has_blanks(other) && is_classic_solution(&sheet, other);
    let has_other_grid = url::grids(address)
        .into_iter()
        .any(|other| other != grid && !is_solution(other));
    let rest = address.replace(grid, "...");

    if has_other_grid || url::names_a_variant(&rest) {
        let rest = excerpt(&rest);
        sheet.notices.push(format!(
            "The link was read as a plain Sudoku, and the rest of it was left out: {rest}."
        ));
    }
    Ok(sheet)
}

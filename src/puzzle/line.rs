//! A whole Sudoku on one line: a field among others, a line of HoDoKu's library, or a link.

use super::doubts::{excerpt, rejected_solution};
use super::notation::{BLANKS, is_cell, is_gap, letters, sheet};
use super::{Mask, Puzzle, PuzzleKind, Sheet, bit, fpuzzles};

/// A run of this many digits and blanks is meant as a puzzle, whatever is wrong with it.
const LONG_RUN: usize = 40;
/// Words in a link's address that tell of more rules than the usual ones.
const VARIANT_WORDS: &str = "killer jigsaw sudokux sudoku-x x-sudoku diagonal windoku hyper colour knight thermo kropki variant shape str8ts";

/// The form in which a line holds its puzzle.
pub(super) enum Whole<'a> {
    FPuzzles(&'a str),
    Library { givens: String, deleted: &'a str },
    Link { address: String, cells: String },
    Field(&'a str),
}

impl<'a> Whole<'a> {
    pub(super) fn of(line: &'a str) -> Option<Whole<'a>> {
        if line.trim_start().starts_with('{') {
            return Some(Whole::FPuzzles(line));
        }
        if line.contains(char::is_alphabetic) {
            for word in line.split(|c: char| c.is_whitespace() || ",;|\"<>()".contains(c)) {
                if let Some(link) = Whole::in_link(word) {
                    return Some(link);
                }
                if fpuzzles::is_link(word) {
                    return Some(Whole::FPuzzles(word));
                }
            }
        }
        Whole::in_library(line).or_else(|| {
            with_blanks_first(fields(line).filter(|field| fits(field))).map(Whole::Field)
        })
    }

    /// HoDoKu writes `:technique:candidates:givens:deleted candidates:eliminations:placements:`, with
    /// `+` before a digit that was placed. The last two are a step's answer, and no part of the position.
    fn in_library(line: &'a str) -> Option<Whole<'a>> {
        if !line.contains([':', '+']) {
            return None;
        }
        let parts: Vec<_> = line.split(':').collect();
        let (givens, deleted) = match parts[..] {
            [start, _, _, givens, deleted, ..]
                if start.trim_matches(['"', ' ', '\t']).is_empty() =>
            {
                (givens, deleted)
            }
            _ => (
                fields(line).find(|field| field.len() > 81 && field.contains('+'))?,
                "",
            ),
        };
        let givens = givens.replace('+', "");
        (givens.len() == 81 && fits(&givens)).then_some(Whole::Library { givens, deleted })
    }

    fn in_link(word: &str) -> Option<Whole<'a>> {
        let (host, _) = word.split_once(['/', '?'])?;
        let is_address =
            word.contains("://") || host.contains('.') && host.contains(char::is_alphabetic);
        if !is_address {
            return None;
        }
        let address = unescaped(word);
        let cells = with_blanks_first(runs(&address).into_iter())?.to_string();
        Some(Whole::Link { address, cells })
    }

    /// Whether nothing but a puzzle looks like this. A short field may be a product's code.
    pub(super) fn is_unmistakable(&self) -> bool {
        match self {
            Whole::FPuzzles(text) => fpuzzles::is_link(text),
            Whole::Field(field) if [81, 729].contains(&field.len()) => {
                field.contains(|c: char| c.is_ascii_digit())
            }
            Whole::Field(field) => {
                field.len() > 81 && grid_of(field).is_ok_and(|sheet| sheet.clash().is_none())
            }
            _ => true,
        }
    }

    pub(super) fn read(&self, line: &str) -> Result<Sheet, String> {
        match self {
            Whole::FPuzzles(text) => fpuzzles::read(text).map_err(|fault| fault.message),
            Whole::Library { givens, deleted } => library_position(givens, deleted),
            Whole::Link { address, cells } => linked(address, cells),
            Whole::Field(field) => among_fields(line, field),
        }
    }
}

/// Whether a line has what may be a damaged puzzle, and so must never be skipped as a caption.
pub(super) fn may_hold_puzzle(line: &str) -> bool {
    line.contains("://") || fields(line).any(is_damaged)
}

fn is_damaged(field: &str) -> bool {
    let cells = field
        .chars()
        .filter(|c| c.is_ascii_digit() || BLANKS.contains(c))
        .count();
    // A spreadsheet turns 81 digits into a number such as 4.0006E+78.
    let power = field
        .split_once("E+")
        .or(field.split_once("e+"))
        .and_then(|(_, power)| power.parse::<usize>().ok());
    cells >= LONG_RUN && cells * 10 >= field.len() * 9
        || power.is_some_and(|power| power >= LONG_RUN)
}

fn fields(line: &str) -> impl Iterator<Item = &str> + Clone {
    line.split(|c| is_gap(c) || "\"'=#".contains(c))
}

/// Whether a field is a whole Sudoku: a character for each cell, or for each candidate.
fn fits(field: &str) -> bool {
    match field.len() {
        16 | 25 | 36 => field.chars().all(|c| {
            BLANKS.contains(&c) || c.to_digit(10).is_some_and(|d| d * d <= field.len() as u32)
        }),
        81 | 729 => field
            .chars()
            .all(|c| c.is_ascii_digit() || BLANKS.contains(&c) || matches!(c, 'x' | 'X' | '-')),
        len => [49, 64, 100, 144, 256, 625].contains(&len) && field.chars().all(is_cell),
    }
}

fn has_blanks(field: &str) -> bool {
    field.contains(BLANKS) || field.len() == 81 && field.contains(['x', 'X', '-'])
}

/// Beside an id or a solution, the puzzle is the first of the longest fields that has blanks.
fn with_blanks_first<'a>(fields: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    fields.min_by_key(|field| (field.len() < 81, !has_blanks(field)))
}

fn grid_of(field: &str) -> Result<Sheet, String> {
    if field.len() != 729 {
        return sheet(
            Puzzle::new(PuzzleKind::Sudoku, field.len().isqrt()),
            &letters(field),
        );
    }
    let marks: Vec<String> = field
        .as_bytes()
        .chunks(9)
        .map(|marks| {
            marks
                .iter()
                .filter(|mark| (b'1'..=b'9').contains(mark))
                .map(|&mark| mark as char)
                .collect()
        })
        .collect();
    if let Some(at) = marks.iter().position(String::is_empty) {
        return Err(format!("r{}c{} has no candidate", at / 9 + 1, at % 9 + 1));
    }
    sheet(
        Puzzle::new(PuzzleKind::Sudoku, 9),
        &marks.iter().map(String::as_str).collect::<Vec<_>>(),
    )
}

/// Reads a line's puzzle, and holds the line's other fields against it.
fn among_fields(line: &str, field: &str) -> Result<Sheet, String> {
    let mut sheet = grid_of(field)?;
    if line.len() == field.len() {
        return Ok(sheet);
    }
    for other in fields(line).filter(|&other| other != field) {
        if !fits(other) {
            if !has_blanks(field) && is_damaged(other) {
                return Err(format!(
                    "{} stands beside a solution, but is no puzzle of {} cells; a spreadsheet keeps every digit \
                     only in a column of text",
                    excerpt(other),
                    field.len()
                ));
            }
        } else if other.len() == 81 && field.len() == 81 {
            if has_blanks(other) {
                sheet.notices.push(format!(
                    "A second grid on the puzzle's line was left out: {}.",
                    excerpt(other)
                ));
            } else if !is_plain_solution(&sheet, other) {
                let digits: Vec<_> = other
                    .chars()
                    .map(|c| c.to_digit(10).map(i64::from))
                    .collect();
                sheet.notices.extend(rejected_solution(&sheet, &digits));
            }
        }
    }
    Ok(sheet)
}

/// Checks 81 digits from 1 to 9 without building a model, since a collection has a solution on every line.
fn is_plain_solution(sheet: &Sheet, digits: &str) -> bool {
    let mut houses: [Mask; 27] = [0; 27];
    for (cell, digit) in sheet.puzzle.cells().zip(digits.bytes()) {
        let row = sheet.puzzle.row(cell);
        let column = sheet.puzzle.column(cell);
        let mask = bit(i64::from(digit - b'0')) & sheet.cells[cell];
        for house in [row, 9 + column, 18 + row / 3 * 3 + column / 3] {
            houses[house] |= mask;
        }
    }
    houses == [sheet.puzzle.all_digits(); 27]
}

/// Each deleted candidate is three digits: the candidate, its row and its column.
fn library_position(givens: &str, deleted: &str) -> Result<Sheet, String> {
    let mut sheet = grid_of(givens)?;
    for word in deleted.split_whitespace() {
        let &[digit @ b'1'..=b'9', row @ b'1'..=b'9', column @ b'1'..=b'9'] = word.as_bytes()
        else {
            return Err(format!(
                "the deleted candidate \"{word}\" is not a digit, a row and a column from 1 to 9"
            ));
        };
        let cell = sheet
            .puzzle
            .cell_at(usize::from(row - b'1'), usize::from(column - b'1'));
        sheet.cells[cell] &= !bit(i64::from(digit - b'0'));
        if sheet.cells[cell] == 0 {
            return Err(format!(
                "the deleted candidate \"{word}\" leaves {} with none",
                sheet.puzzle.name(cell)
            ));
        }
    }
    Ok(sheet)
}

fn linked(address: &str, cells: &str) -> Result<Sheet, String> {
    let mut sheet = grid_of(cells)?;
    let rest = address.replace(cells, "...");
    let lower = rest.to_lowercase();
    let is_solution = |run: &str| !has_blanks(run) && is_plain_solution(&sheet, run);
    let has_other_grid = runs(address)
        .into_iter()
        .any(|run| run != cells && !is_solution(run));
    if has_other_grid || VARIANT_WORDS.split(' ').any(|word| lower.contains(word)) {
        let rest = excerpt(&rest);
        sheet.notices.push(format!(
            "The link was read as a plain Sudoku, and the rest of it was left out: {rest}."
        ));
    }
    Ok(sheet)
}

/// The runs of exactly 81 cells in a link, in order. What marks a blank in one link ends the run in another.
fn runs(address: &str) -> Vec<&str> {
    let mut found = Vec::new();
    for blank in ['0', '.', '_', '-', '*', 'x'] {
        for run in address.split(|c: char| !c.is_ascii_digit() && c != blank) {
            // The dot of a file's ending, or of a sentence's, may follow.
            let run = if run.len() == 82 {
                run.strip_suffix('.').unwrap_or(run)
            } else {
                run
            };
            if run.len() == 81 && !found.contains(&run) {
                found.push(run);
            }
        }
    }
    found.sort_by_key(|run| address.find(run));
    found
}

/// A link with each `%2E` as the character that it stands for.
fn unescaped(link: &str) -> String {
    let mut parts = link.split('%');
    let mut plain = parts.next().unwrap_or("").to_string();
    for part in parts {
        match part
            .get(..2)
            .and_then(|code| u8::from_str_radix(code, 16).ok())
            .filter(u8::is_ascii)
        {
            Some(byte) => plain += &format!("{}{}", char::from(byte), &part[2..]),
            None => plain += &format!("%{part}"),
        }
    }
    plain
}

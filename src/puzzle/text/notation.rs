//! The marks that puzzle files are written in: what kind of line a line is, how it parts into
//! words, and what each word says of its cell.

use crate::puzzle::mask::bit;
use crate::puzzle::{Mask, PerCell, Puzzle, Sheet};

/// The side and the cells of the usual Sudoku.
pub const CLASSIC_SIZE: usize = 9;
pub const CLASSIC_CELLS: usize = 81;

pub const BLANKS: [char; 5] = ['.', '0', '_', '*', '?'];
/// These are blanks too, where no digit is written as a letter.
pub const CROSSES: [char; 3] = ['x', 'X', '-'];
/// What parts the columns of a spreadsheet.
pub const SEPARATORS: [char; 4] = [',', ';', '\t', '|'];

pub fn is_gap(c: char) -> bool {
    let is_box_drawing = ('\u{2500}'..='\u{257f}').contains(&c);
    c.is_whitespace() || "|!,;:".contains(c) || is_box_drawing
}

pub fn is_digit_or_blank(c: char) -> bool {
    c.is_ascii_digit() || BLANKS.contains(&c)
}

/// Whether it may stand for a cell, in a grid of any size.
pub fn is_cell(c: char) -> bool {
    is_digit_or_blank(c) || c.is_ascii_uppercase()
}

pub fn count_digits_and_blanks(text: &str) -> usize {
    text.chars().filter(|&c| is_digit_or_blank(c)).count()
}

/// Whether a line is a stroke of a grid's frame.
pub fn is_border(line: &str) -> bool {
    line.contains(['-', '=', '─', '━', '═'])
        && !line.contains(|c: char| c.is_alphanumeric() || c == '_')
}

/// What a spreadsheet writes for a row with nothing in it.
pub fn is_empty_row(line: &str) -> bool {
    line.chars().all(|c| is_gap(c) || c == '"')
}

/// Whether a line is neither empty, nor a comment, nor a border.
pub fn has_content(line: &str) -> bool {
    let text = line.trim();
    let is_empty = text.is_empty() && words(line).is_empty();
    !is_empty && !text.starts_with('#') && !is_border(text)
}

/// The line by which a spreadsheet names its separator.
pub fn is_separator_hint(line: &str) -> bool {
    let line = line.trim().trim_start_matches('"');
    let mark = "sep=";
    starts_ignoring_case(line, mark) && !line[mark.len()..].contains(char::is_alphanumeric)
}

/// The columns of a spreadsheet's row that have something in them.
pub fn filled_columns(line: &str) -> usize {
    let columns = line.split(SEPARATORS);
    columns.filter(|column| !is_empty_row(column)).count()
}

/// A short line that announces a puzzle.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Heading {
    /// `magic`, above a magic square.
    Magic,
    /// `Grid 01`, which is the puzzle's title too.
    Grid,
    /// `[Puzzle]`, the section that holds the clues.
    Section,
}

impl Heading {
    const MOST_WORDS: usize = 4;

    pub fn of(line: &str) -> Option<Heading> {
        if line.split_whitespace().count() > Heading::MOST_WORDS || line.contains([',', ';', '\t'])
        {
            None
        } else if starts_ignoring_case(line, "magic") {
            Some(Heading::Magic)
        } else if starts_ignoring_case(line, "grid ") {
            Some(Heading::Grid)
        } else if starts_ignoring_case(line, "[puzzle]") {
            Some(Heading::Section)
        } else {
            None
        }
    }
}

fn starts_ignoring_case(line: &str, start: &str) -> bool {
    line.get(..start.len())
        .is_some_and(|own| own.eq_ignore_ascii_case(start))
}

/// What stands between a line's gaps. An empty cell of a spreadsheet comes as `.`.
pub fn words(line: &str) -> Vec<&str> {
    if let Some(cells) = spreadsheet_row(line) {
        return cells;
    }
    line.split(|c| is_gap(c) || c == '"')
        .filter(|word| !word.is_empty())
        .collect()
}

/// The cells of a row that leaves its blanks empty, as a spreadsheet does, with `.` for each of
/// those.
fn spreadsheet_row(line: &str) -> Option<Vec<&str>> {
    let separator = SEPARATORS
        .into_iter()
        .find(|&separator| line.matches(separator).count() >= 2)?;
    let mut cells: Vec<_> = line
        .split(separator)
        .map(|cell| cell.trim().trim_matches('"').trim())
        .collect();

    // Bars may also frame the row, or part its boxes.
    if separator == '|' {
        if let ["", inner @ .., ""] = &cells[..]
            && inner.len() == CLASSIC_SIZE
        {
            cells = inner.to_vec();
        }
        if cells.len() != CLASSIC_SIZE {
            return None;
        }
    }

    let filled = cells.iter().filter(|cell| !cell.is_empty()).count();
    let is_full_with_trailing_separator =
        [4, 6, 9, 16].contains(&filled) && cells[filled..] == [""];
    // The 0 in 10, 20 or 30 is no blank.
    let spells_blanks = cells
        .iter()
        .any(|cell| cell.contains(BLANKS) && !cell.starts_with(['1', '2', '3']));
    let is_indented =
        separator == '\t' && (cells.len() < 4 || cells.iter().any(|cell| cell.len() > 2));
    let has_other_gaps = cells.iter().any(|cell| cell.contains(is_gap));
    if is_full_with_trailing_separator || spells_blanks || is_indented || has_other_gaps {
        return None;
    }

    for cell in &mut cells {
        if cell.is_empty() {
            *cell = ".";
        }
    }
    Some(cells)
}

/// Each ASCII character as a word of its own.
pub fn characters(text: &str) -> Vec<&str> {
    (0..text.len()).filter_map(|at| text.get(at..=at)).collect()
}

/// What one word leaves its cell: a blank, a digit, a letter for a digit above 9, or pencil marks.
pub fn candidates(puzzle: &Puzzle, word: &str) -> Result<Mask, String> {
    // A digit may carry a `u`, which is dropped.
    let word = word.strip_prefix('u').unwrap_or(word);

    let is_blank = |c| BLANKS.contains(&c) || (!puzzle.has_wide_digits() && CROSSES.contains(&c));
    if word.chars().all(is_blank) {
        return Ok(puzzle.all_digits());
    }

    let mask_of = |digit: Option<u32>| match digit {
        Some(digit) if (1..=puzzle.digit_count() as u32).contains(&digit) => Ok(bit(digit.into())),
        _ => Err(format!(
            "\"{word}\" is neither a blank nor a value from 1 to {}",
            puzzle.digit_count()
        )),
    };
    if let &[letter @ b'A'..=b'Z'] = word.as_bytes() {
        return mask_of(char::from(letter).to_digit(36));
    }
    if puzzle.has_wide_digits() {
        return mask_of(word.parse().ok());
    }

    let mut marks = 0;
    for c in word.chars() {
        marks |= mask_of(c.to_digit(10))?;
    }
    Ok(marks)
}

/// The sheet that has one word for each cell.
pub fn sheet(puzzle: Puzzle, words: &[&str]) -> Result<Sheet, String> {
    if !puzzle.kind.sizes().contains(&puzzle.size) {
        return Err(format!(
            "a grid of {} columns is not supported",
            puzzle.size
        ));
    }

    let mut cells = PerCell::with_capacity(words.len());
    for word in words {
        cells.push(candidates(&puzzle, word)?);
    }
    let mut sheet = Sheet {
        author: String::new(),
        rules_text: String::new(),
        puzzle,
        title: String::new(),
        cells,
        notices: Vec::new(),
    };

    if sheet.puzzle.size > CLASSIC_SIZE && counts_from_zero(&sheet, words) {
        raise_digits(&mut sheet, words);
    }
    Ok(sheet)
}

/// Whether 0 is a digit, as in a 16x16 of 0 to F: blanks have another mark, and the highest digit
/// is missing.
fn counts_from_zero(sheet: &Sheet, words: &[&str]) -> bool {
    let is_other_blank = |word: &&str| word.starts_with(['.', '_', '*', '?']);
    let highest = bit(sheet.puzzle.digit_count() as i64);
    words.contains(&"0") && words.iter().any(is_other_blank) && !sheet.cells.contains(&highest)
}

fn raise_digits(sheet: &mut Sheet, words: &[&str]) {
    for (mask, &word) in sheet.cells.iter_mut().zip(words) {
        if word == "0" {
            *mask = bit(1);
        } else if mask.is_power_of_two() {
            *mask <<= 1;
        }
    }

    let notice = "The grid counts its digits from 0, so each is shown one higher.";
    sheet.notices.push(notice.into());
}

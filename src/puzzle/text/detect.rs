//! Tells from a file's first lines whether it holds puzzles, and where they start.
//!
//! The file may as well be a catalogue or a model that quotes a Sudoku, so each test here must
//! accept a damaged puzzle, whose reader then says what is wrong, and still refuse those.

use super::notation::{
    self, CLASSIC_SIZE, CROSSES, Heading, SEPARATORS, characters, count_digits_and_blanks,
    filled_columns, has_content, is_cell, is_digit_or_blank, is_empty_row, is_gap,
    is_separator_hint, words,
};
use super::one_line::{OneLine, may_hold_puzzle};
use crate::puzzle::{Puzzle, PuzzleKind, link};

/// The lines with content that are enough to tell what a file holds.
pub const HEAD_LINES: usize = 80;
/// No puzzle needs a longer line, while a model may be one line of many megabytes.
const JUDGED_CHARACTERS: usize = 100_000;
/// The most lines of titles and headers that may stand above the puzzles.
const MOST_CAPTIONS: usize = 12;
/// How a comment or a model starts in other formats, where a Sudoku may be quoted.
const OTHER_FORMATS: [&str; 6] = ["//", "/*", "%", "c ", "(", "<"];
/// No 9x9 Sudoku with fewer clues has just one solution (McGuire, Tugemann and Civario).
const FEWEST_CLUES: usize = 17;
/// The cells of the smallest Sudoku that is written on one line.
const SHORTEST_LINE: usize = 16;

/// Takes from a stream as many lines as [`is_puzzle`] needs.
#[cfg(feature = "terminal")]
pub fn head(lines: &mut impl Iterator<Item = String>) -> Vec<String> {
    let mut head = Vec::new();
    let mut with_content = 0;
    while with_content < HEAD_LINES
        && let Some(line) = lines.next()
    {
        if has_content(&line) {
            with_content += 1;
        }
        head.push(line);
    }
    head
}

/// Whether the text is meant as a puzzle, well formed or not.
pub fn is_puzzle(text: &str) -> bool {
    let lines: Vec<_> = text
        .lines()
        .filter(|line| has_content(line))
        .take(HEAD_LINES)
        .collect();
    is_read_whole(text) || count_captions(&lines).is_some()
}

/// Whether the text cannot be read a line at a time: it is JSON, or nothing but a short link.
pub fn is_read_whole(text: &str) -> bool {
    link::is_json(text) || link::is_short(text)
}

/// How many of a file's lines with content stand above its puzzles. `None` if it holds no puzzle.
pub fn count_captions(lines: &[&str]) -> Option<usize> {
    let hints = usize::from(is_separator_hint(lines.first()?));
    let starts = lines[hints..].iter().map(|line| start_of(line));
    let lines = &Vec::from_iter(starts)[..];

    let captions = match captions_above_list(lines) {
        Some(captions) => captions,
        None if starts_with_grid(lines) => 0,
        None => captions_above_grid(lines)?,
    };
    Some(hints + captions)
}

fn start_of(line: &str) -> &str {
    let end = line.char_indices().nth(JUDGED_CHARACTERS);
    end.map_or(line, |(at, _)| &line[..at])
}

fn is_other_format(line: &str) -> bool {
    let line = line.trim_start();
    OTHER_FORMATS.iter().any(|mark| line.starts_with(mark))
}

fn is_whole_puzzle(line: &str) -> bool {
    !is_other_format(line) && OneLine::of(line).is_some_and(|form| form.is_unmistakable())
}

fn is_grid_row(line: &str) -> bool {
    let cells = words(line).concat();
    let is_mark = |c: char| is_digit_or_blank(c) || CROSSES.contains(&c) || c == 'u';
    cells.len() >= 3 && cells.chars().all(is_mark) && cells.contains(is_digit_or_blank)
}

/// Whether a line is a row of a table that has words in it.
fn is_worded_record(line: &str) -> bool {
    let is_word = |word: &&str| word.chars().filter(|c| c.is_alphabetic()).count() > 1;
    line.contains(SEPARATORS) && words(line).iter().any(is_word)
}

fn without_empty_rows<'a>(lines: &[&'a str]) -> Vec<&'a str> {
    let mut lines = lines.to_vec();
    lines.retain(|line| !is_empty_row(line));
    lines
}

/// How many of the first lines pass a test.
fn count_leading(lines: &[&str], test: impl Fn(&str) -> bool) -> usize {
    lines.iter().take_while(|line| test(line)).count()
}

/// For a list of one-line puzzles. If they start far down, they must be at least half of what
/// follows.
fn captions_above_list(lines: &[&str]) -> Option<usize> {
    let mut near_top = lines.iter().take(MOST_CAPTIONS + 1);
    let first = near_top.position(|line| is_whole_puzzle(line))?;

    let is_at_top = first == 0 || (first == 1 && !lines[0].contains(['(', '<', '/']));
    if !is_at_top {
        let rows = without_empty_rows(&lines[first..]);
        let puzzles = rows.iter().filter(|row| is_whole_puzzle(row)).count();
        if 2 * puzzles < rows.len() || is_other_format(lines[0]) {
            return None;
        }
    }

    // A damaged puzzle or a grid above the first whole line is no caption.
    let is_caption = |line: &str| {
        is_empty_row(line) || (!is_grid_row(line) && !may_hold_puzzle(&line.replace("://", "")))
    };
    Some(count_leading(&lines[..first], is_caption))
}

fn starts_with_grid(lines: &[&str]) -> bool {
    let rows = without_empty_rows(lines);
    let Some((first_row, below)) = rows.split_first() else {
        return false;
    };
    let first = first_row.trim();

    // A comment in another format may quote a whole puzzle.
    if is_other_format(first) && may_hold_puzzle(first) {
        return false;
    }

    let is_puzzle_section = |line: &&str| line.trim().eq_ignore_ascii_case("[puzzle]");
    if first.starts_with('[') && lines.iter().any(is_puzzle_section) {
        return true;
    }

    // A year, a date or a header of numbers may stand above a catalogue.
    if is_worded_record(first) || below.iter().take(2).any(|line| is_worded_record(line)) {
        return first.len() >= SHORTEST_LINE && may_hold_puzzle(first) && !first.contains("://");
    }

    let is_four_fifths_cells =
        first.len() >= CLASSIC_SIZE && count_digits_and_blanks(first) * 5 >= first.len() * 4;
    let is_lettered_row = first.contains('.') && first.chars().all(|c| is_gap(c) || is_cell(c));
    let is_heading_over_row =
        Heading::of(first).is_some() && below.first().is_some_and(|line| is_grid_row(line));
    is_grid_row(first_row) || is_four_fifths_cells || is_lettered_row || is_heading_over_row
}

/// For a grid under a title. A table of small numbers looks much the same, so it must be a 9x9 that
/// could be a puzzle, and no line above it may be a header with a name for each column.
fn captions_above_grid(lines: &[&str]) -> Option<usize> {
    let is_title = |line: &str| !is_grid_row(line) && filled_columns(line) < CLASSIC_SIZE;
    let titles = count_leading(lines, is_title).min(MOST_CAPTIONS);
    let under_titles = &lines[titles..];

    // Empty rows under the title are the grid's own only if it is short of rows without them.
    let spare_rows = if lines.len() < HEAD_LINES {
        count_leading(under_titles, is_grid_row) % CLASSIC_SIZE
    } else {
        0
    };
    let start = titles + count_leading(under_titles, is_empty_row).min(spare_rows);

    let rows = lines.get(start..start + CLASSIC_SIZE)?;
    could_be_classic_puzzle(rows).then_some(start)
}

/// Whether nine rows have nine cells each, enough clues, and no clash.
fn could_be_classic_puzzle(rows: &[&str]) -> bool {
    let mut cells = String::new();
    for row in rows {
        let row = words(row).concat();
        if row.len() != CLASSIC_SIZE {
            return false;
        }
        cells += &row;
    }

    let puzzle = Puzzle::new(PuzzleKind::Sudoku, CLASSIC_SIZE);
    let Ok(sheet) = notation::sheet(puzzle, &characters(&cells)) else {
        return false;
    };
    let clues = sheet.cells.iter().filter(|mask| mask.is_power_of_two());
    clues.count() >= FEWEST_CLUES && sheet.clash().is_none()
}

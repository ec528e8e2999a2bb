//! Tells from a file's first lines whether it holds puzzles, and where they start.

use super::line::{Whole, may_hold_puzzle};
use super::notation::{BLANKS, is_cell, is_gap, is_rule, letters, sheet, title_of, words};
use super::{Puzzle, PuzzleKind};

/// The lines, comments and empty ones aside, that are enough to tell what a file holds.
pub(super) const HEAD: usize = 80;
/// The most lines of titles and headers that may stand above the puzzles.
const CAPTIONS: usize = 12;
/// How a comment or a model starts in other formats, where a Sudoku may be quoted.
const OTHER_FORMATS: [&str; 6] = ["//", "/*", "%", "c ", "(", "<"];

/// Whether a line counts toward [`HEAD`].
pub(super) fn is_telling(line: &str) -> bool {
    let text = line.trim();
    !(text.is_empty() && words(line).is_empty() || text.starts_with('#') || is_rule(text))
}

/// Takes from a stream as many lines as [`is_puzzle`] needs.
pub fn head(lines: &mut impl Iterator<Item = String>) -> Vec<String> {
    let mut head = Vec::new();
    let mut telling = 0;
    while telling < HEAD {
        let Some(line) = lines.next() else { break };
        telling += usize::from(is_telling(&line));
        head.push(line);
    }
    head
}

/// Whether the text is meant as a puzzle, well formed or not.
pub fn is_puzzle(text: &str) -> bool {
    let lines: Vec<_> = text
        .lines()
        .filter(|line| is_telling(line))
        .take(HEAD)
        .collect();
    text.trim_start().starts_with('{') || start(&lines).is_some()
}

/// The line by which a spreadsheet names its separator.
pub(super) fn is_separator_hint(line: &str) -> bool {
    let line = line.trim().trim_start_matches('"');
    line.get(..4)
        .is_some_and(|start| start.eq_ignore_ascii_case("sep="))
        && !line[4..].contains(char::is_alphanumeric)
}

/// How many of a file's telling lines stand above its puzzles. `None` if it holds no puzzle.
pub(super) fn start(lines: &[&str]) -> Option<usize> {
    let hints = usize::from(is_separator_hint(lines.first()?));
    let lines = &lines[hints..];
    let captions = list_start(lines)
        .or_else(|| starts_with_grid(lines).then_some(0))
        .or_else(|| grid_start(lines))?;
    Some(hints + captions)
}

fn is_foreign(line: &str) -> bool {
    OTHER_FORMATS
        .iter()
        .any(|mark| line.trim_start().starts_with(mark))
}

/// Where a list of whole puzzles starts. Far down, they must be at least half of what follows.
fn list_start(lines: &[&str]) -> Option<usize> {
    let is_whole = |line: &str| {
        !is_foreign(line) && Whole::of(line).is_some_and(|whole| whole.is_unmistakable())
    };
    let first = lines
        .iter()
        .take(CAPTIONS + 1)
        .position(|line| is_whole(line))?;
    let filled: Vec<_> = lines[first..]
        .iter()
        .filter(|line| !is_empty_row(line))
        .collect();
    let is_list = 2 * filled.iter().filter(|line| is_whole(line)).count() >= filled.len();
    let is_near_top = first == 0 || first == 1 && !lines[0].contains(['(', '<', '/']);
    if !is_near_top && (!is_list || is_foreign(lines[0])) {
        return None;
    }
    // A damaged puzzle or a grid above the first whole line is no caption.
    let is_caption = |line: &str| {
        is_empty_row(line) || !is_row(line) && !may_hold_puzzle(&line.replace("://", ""))
    };
    Some(
        lines[..first]
            .iter()
            .take_while(|line| is_caption(line))
            .count(),
    )
}

/// What a spreadsheet writes for a row with nothing in it.
pub(super) fn is_empty_row(line: &str) -> bool {
    line.chars().all(|c| is_gap(c) || c == '"')
}

fn is_row(line: &str) -> bool {
    let cells = words(line).concat();
    cells.len() >= 3
        && cells
            .chars()
            .all(|c| c.is_ascii_digit() || BLANKS.contains(&c) || "uxX-".contains(c))
        && cells.contains(|c: char| c.is_ascii_digit() || BLANKS.contains(&c))
}

/// Whether a line is a row of a table that has words in it.
fn is_worded_record(line: &str) -> bool {
    let is_word = |word: &&str| word.chars().filter(|c| c.is_alphabetic()).count() > 1;
    line.contains([',', ';', '\t', '|']) && words(line).iter().any(is_word)
}

fn starts_with_grid(lines: &[&str]) -> bool {
    let Some(&row) = lines.iter().find(|line| !is_empty_row(line)) else {
        return false;
    };
    let first = row.trim();
    // A comment in another format may quote a whole puzzle.
    if is_foreign(first) && may_hold_puzzle(first) {
        return false;
    }
    let below: Vec<_> = lines
        .iter()
        .copied()
        .filter(|line| !is_empty_row(line))
        .skip(1)
        .collect();
    if first.starts_with('[')
        && lines
            .iter()
            .any(|line| line.trim().eq_ignore_ascii_case("[puzzle]"))
    {
        return true;
    }
    // A year, a date or a header of numbers may stand above a catalogue.
    if is_worded_record(first) || below.iter().take(2).any(|line| is_worded_record(line)) {
        return first.len() >= 16 && may_hold_puzzle(first) && !first.contains("://");
    }
    let cells = first
        .chars()
        .filter(|c| c.is_ascii_digit() || BLANKS.contains(c))
        .count();
    is_row(row)
        || first.len() >= 9 && cells * 10 >= first.len() * 8
        || first.contains('.') && first.chars().all(|c| is_gap(c) || is_cell(c))
        || title_of(first).is_some() && below.first().is_some_and(|line| is_row(line))
}

/// Where a grid starts under a title. A table of small numbers looks much the same, so it must be a
/// 9x9 with blanks and without a clash, and no line above it may be a header with a name for each column.
fn grid_start(lines: &[&str]) -> Option<usize> {
    let is_title = |line: &str| {
        line.split([',', ';', '\t', '|'])
            .filter(|cell| !is_empty_row(cell))
            .count()
            < 9
    };
    let titles = lines
        .iter()
        .take(CAPTIONS)
        .take_while(|line| !is_row(line) && is_title(line))
        .count();
    let rows = lines[titles..]
        .iter()
        .take_while(|line| is_row(line))
        .count();
    // Empty rows under the title are the grid's own only if it is short of rows without them.
    let spare = if lines.len() < HEAD { rows % 9 } else { 0 };
    let start = titles
        + lines[titles..]
            .iter()
            .take(spare)
            .take_while(|line| is_empty_row(line))
            .count();
    let mut cells = Vec::new();
    for row in lines.get(start..start + 9)? {
        let row = words(row).concat();
        if row.len() != 9 {
            return None;
        }
        cells.push(row);
    }
    let grid = sheet(
        Puzzle::new(PuzzleKind::Sudoku, 9),
        &letters(&cells.concat()),
    )
    .ok()?;
    let clues = grid
        .cells
        .iter()
        .filter(|mask| mask.is_power_of_two())
        .count();
    (clues >= 17 && grid.clash().is_none()).then_some(start)
}

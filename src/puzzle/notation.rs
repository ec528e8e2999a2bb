//! What one line of a puzzle file is, and what its cells say.

use super::{Kind, Mask, Puzzle, Sheet, bit, fpuzzles};

const BLANKS: [char; 5] = ['.', '0', '_', '*', '?'];
/// The lines that are enough to tell what a file holds.
pub(super) const HEAD: usize = 80;

pub(super) fn is_rule(line: &str) -> bool {
    line.contains(['-', '=', '─', '━', '═']) && !line.contains(|c: char| c.is_alphanumeric() || c == '_')
}

fn is_gap(c: char) -> bool {
    c.is_whitespace() || "|!,;:".contains(c) || ('\u{2500}'..='\u{257f}').contains(&c)
}

fn is_cell(c: char) -> bool {
    c.is_ascii_digit() || c.is_ascii_uppercase() || BLANKS.contains(&c)
}

pub(super) fn words(line: &str) -> Vec<&str> {
    // A spreadsheet leaves a blank cell empty.
    if line.contains(",,") || line.starts_with(',') {
        return line.split(',').map(str::trim).map(|cell| if cell.is_empty() { "." } else { cell }).collect();
    }
    line.split(is_gap).filter(|word| !word.is_empty()).collect()
}

pub(super) fn letters(text: &str) -> Vec<&str> {
    (0..text.len()).filter_map(|at| text.get(at..=at)).collect()
}

/// The first field that is a whole Sudoku: a character for each cell, or for each candidate.
pub(super) fn whole_field(line: &str) -> Option<&str> {
    let fits = |field: &&str| match field.len() {
        16 | 25 | 36 => {
            field.chars().all(|c| BLANKS.contains(&c) || c.to_digit(10).is_some_and(|d| d * d <= field.len() as u32))
        }
        81 | 729 => field.chars().all(|c| c.is_ascii_digit() || BLANKS.contains(&c) || matches!(c, 'x' | 'X' | '-')),
        len => [49, 64, 100, 144, 256, 625].contains(&len) && field.chars().all(is_cell),
    };
    // Beside a solution, the puzzle is the field with blanks.
    let fields = line.split(|c| is_gap(c) || c == '"' || c == '#').filter(fits);
    fields.clone().find(|field| field.contains(BLANKS)).or(fields.clone().next())
}

pub(super) fn title_of(line: &str) -> Option<&str> {
    let is_title = |word: &str| line.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word));
    let short = line.split_whitespace().count() <= 4 && !line.contains([',', ';', '\t']);
    (short && (is_title("magic") || is_title("grid ") || is_title("[puzzle]"))).then_some(line)
}

/// Whether the text is meant as a puzzle, well formed or not.
pub fn is_puzzle(text: &str) -> bool {
    let mut lines = text
        .lines()
        .take(HEAD)
        .map(str::trim)
        .filter(|line| !line.is_empty() && !line.starts_with('#') && !is_rule(line));
    let first = lines.next().unwrap_or("");
    let second = lines.next().unwrap_or("");
    let is_row = |line: &str| {
        line.chars().filter(|&c| !is_gap(c)).count() >= 3
            && line.chars().all(|c| is_gap(c) || c.is_ascii_digit() || BLANKS.contains(&c) || "uxX".contains(c))
            && line.contains(|c: char| c.is_ascii_digit() || BLANKS.contains(&c))
    };
    let mostly_cells = first.chars().filter(|c| c.is_ascii_digit() || BLANKS.contains(c)).count() * 10
        >= first.len() * 8
        && first.len() >= 9;
    fpuzzles::is_fpuzzles(text)
        || is_row(first)
        || mostly_cells
        || first.contains('.') && first.chars().all(|c| is_gap(c) || is_cell(c))
        || title_of(first).is_some() && is_row(second)
        || first.starts_with('[') && text.lines().take(HEAD).any(|line| line.trim().eq_ignore_ascii_case("[puzzle]"))
        || !first.contains(['(', '<', '/'])
            && [first, second].iter().any(|line| whole_field(line).is_some_and(|field| field.len() >= 81))
}

pub(super) fn cell(puzzle: &Puzzle, word: &str) -> Result<Mask, String> {
    let digit = |value: Option<u32>| {
        value.filter(|&value| (1..=puzzle.highest() as u32).contains(&value)).map(|value| bit(value.into()))
    };
    let word = word.strip_prefix('u').unwrap_or(word);
    let mask = match word.chars().next() {
        _ if word.chars().all(|c| BLANKS.contains(&c) || puzzle.highest() <= 9 && matches!(c, 'x' | 'X' | '-')) => {
            Some(puzzle.all_digits())
        }
        Some(letter @ 'A'..='Z') if word.len() == 1 => digit(letter.to_digit(36)),
        _ if puzzle.highest() > 9 => digit(word.parse().ok()),
        _ => word.chars().try_fold(0, |mask, c| Some(mask | digit(c.to_digit(10))?)),
    };
    mask.ok_or_else(|| format!("\"{word}\" is neither a blank nor a value from 1 to {}", puzzle.highest()))
}

pub(super) fn sheet(puzzle: Puzzle, words: &[&str]) -> Result<Sheet, String> {
    if !puzzle.kind.sizes().contains(&puzzle.size) {
        return Err(format!("a grid of {} columns is not supported", puzzle.size));
    }
    let cells = words.iter().map(|word| cell(&puzzle, word)).collect::<Result<_, _>>()?;
    Ok(Sheet { cells, puzzle, title: String::new(), notices: Vec::new() })
}

pub(super) fn one_line(field: &str) -> Result<Sheet, String> {
    if field.len() != 729 {
        return sheet(Puzzle::new(Kind::Sudoku, field.len().isqrt()), &letters(field));
    }
    let marks: Vec<String> = field
        .as_bytes()
        .chunks(9)
        .map(|marks| marks.iter().filter(|mark| (b'1'..=b'9').contains(mark)).map(|&mark| mark as char).collect())
        .collect();
    if let Some(at) = marks.iter().position(String::is_empty) {
        return Err(format!("r{}c{} has no candidate", at / 9 + 1, at % 9 + 1));
    }
    sheet(Puzzle::new(Kind::Sudoku, 9), &marks.iter().map(String::as_str).collect::<Vec<_>>())
}

//! What one line of a puzzle file is, and what its cells say.

use super::{Mask, Puzzle, Sheet, bit};

pub(super) const BLANKS: [char; 5] = ['.', '0', '_', '*', '?'];

pub(super) fn is_rule(line: &str) -> bool {
    line.contains(['-', '=', '─', '━', '═'])
        && !line.contains(|c: char| c.is_alphanumeric() || c == '_')
}

pub(super) fn is_gap(c: char) -> bool {
    c.is_whitespace() || "|!,;:".contains(c) || ('\u{2500}'..='\u{257f}').contains(&c)
}

pub(super) fn is_cell(c: char) -> bool {
    c.is_ascii_digit() || c.is_ascii_uppercase() || BLANKS.contains(&c)
}

pub(super) fn words(line: &str) -> Vec<&str> {
    spreadsheet_row(line).unwrap_or_else(|| {
        line.split(|c| is_gap(c) || c == '"')
            .filter(|word| !word.is_empty())
            .collect()
    })
}

/// The cells of a row that leaves its blanks empty, as a spreadsheet does, with `.` for each of those.
fn spreadsheet_row(line: &str) -> Option<Vec<&str>> {
    let separator = [',', ';', '\t', '|']
        .into_iter()
        .find(|&separator| line.matches(separator).count() >= 2)?;
    let mut cells: Vec<_> = line
        .split(separator)
        .map(|cell| cell.trim().trim_matches('"').trim())
        .collect();
    if separator == '|' {
        // Bars may also frame the row, or part its boxes.
        if let ["", inner @ .., ""] = &cells[..]
            && inner.len() == 9
        {
            cells = inner.to_vec();
        }
        if cells.len() != 9 {
            return None;
        }
    }
    let filled = cells.iter().filter(|cell| !cell.is_empty()).count();
    let is_only_ended = [4, 6, 9, 16].contains(&filled) && cells[filled..] == [""];
    let spells_blanks = cells
        .iter()
        .any(|cell| cell.contains(BLANKS) && !cell.starts_with(['1', '2', '3']));
    let is_indented =
        separator == '\t' && (cells.len() < 4 || cells.iter().any(|cell| cell.len() > 2));
    if is_only_ended
        || spells_blanks
        || is_indented
        || cells.iter().any(|cell| cell.contains(is_gap))
    {
        return None;
    }
    Some(
        cells
            .into_iter()
            .map(|cell| if cell.is_empty() { "." } else { cell })
            .collect(),
    )
}

pub(super) fn letters(text: &str) -> Vec<&str> {
    (0..text.len()).filter_map(|at| text.get(at..=at)).collect()
}

pub(super) fn title_of(line: &str) -> Option<&str> {
    let is_title = |word: &str| {
        line.get(..word.len())
            .is_some_and(|start| start.eq_ignore_ascii_case(word))
    };
    let short = line.split_whitespace().count() <= 4 && !line.contains([',', ';', '\t']);
    (short && (is_title("magic") || is_title("grid ") || is_title("[puzzle]"))).then_some(line)
}

pub(super) fn cell(puzzle: &Puzzle, word: &str) -> Result<Mask, String> {
    let digit = |value: Option<u32>| {
        value
            .filter(|&value| (1..=puzzle.highest() as u32).contains(&value))
            .map(|value| bit(value.into()))
    };
    let word = word.strip_prefix('u').unwrap_or(word);
    let mask = match word.chars().next() {
        _ if word.chars().all(|c| {
            BLANKS.contains(&c) || puzzle.highest() <= 9 && matches!(c, 'x' | 'X' | '-')
        }) =>
        {
            Some(puzzle.all_digits())
        }
        Some(letter @ 'A'..='Z') if word.len() == 1 => digit(letter.to_digit(36)),
        _ if puzzle.highest() > 9 => digit(word.parse().ok()),
        _ => word
            .chars()
            .try_fold(0, |mask, c| Some(mask | digit(c.to_digit(10))?)),
    };
    mask.ok_or_else(|| {
        format!(
            "\"{word}\" is neither a blank nor a value from 1 to {}",
            puzzle.highest()
        )
    })
}

pub(super) fn sheet(puzzle: Puzzle, words: &[&str]) -> Result<Sheet, String> {
    if !puzzle.kind.sizes().contains(&puzzle.size) {
        return Err(format!(
            "a grid of {} columns is not supported",
            puzzle.size
        ));
    }
    let cells = words
        .iter()
        .map(|word| cell(&puzzle, word))
        .collect::<Result<_, _>>()?;
    let mut sheet = Sheet {
        cells,
        puzzle,
        title: String::new(),
        notices: Vec::new(),
    };
    if sheet.puzzle.size > 9 && counts_from_zero(&sheet, words) {
        for (mask, &word) in sheet.cells.iter_mut().zip(words) {
            if word == "0" {
                *mask = bit(1);
            } else if mask.is_power_of_two() {
                *mask <<= 1;
            }
        }
        sheet
            .notices
            .push("The grid counts its digits from 0, so each is shown one higher.".into());
    }
    Ok(sheet)
}

/// Whether 0 is a digit, as in a 16x16 of 0 to F: blanks have another mark, and the highest digit is missing.
fn counts_from_zero(sheet: &Sheet, words: &[&str]) -> bool {
    words.contains(&"0")
        && words
            .iter()
            .any(|word| word.starts_with(['.', '_', '*', '?']))
        && !sheet.cells.contains(&bit(sheet.puzzle.highest() as i64))
}

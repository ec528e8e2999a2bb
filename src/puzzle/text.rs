//! Puzzles as text, a line at a time: one-line forms, rows with or without frames, and pencil marks.

use std::collections::VecDeque;

use super::{Kind, Mask, Puzzle, Setter, Sheet, Solutions, bit, fpuzzles};
use crate::base::{Effort, Fault, InputError};
use crate::engine::{Budget, Outcome};

const BLANKS: [char; 5] = ['.', '0', '_', '*', '?'];
/// The lines that are enough to tell what a file holds.
const HEAD: usize = 80;
/// The work spent on telling a line of a magic square from a row of a Sudoku.
const TELLING: u64 = 300_000_000;

fn is_rule(line: &str) -> bool {
    line.contains(['-', '=', '─', '━', '═']) && !line.contains(|c: char| c.is_alphanumeric() || c == '_')
}

fn is_gap(c: char) -> bool {
    c.is_whitespace() || "|!,;:".contains(c) || ('\u{2500}'..='\u{257f}').contains(&c)
}

fn is_cell(c: char) -> bool {
    c.is_ascii_digit() || c.is_ascii_uppercase() || BLANKS.contains(&c)
}

fn words(line: &str) -> Vec<&str> {
    // A spreadsheet leaves a blank cell empty.
    if line.contains(",,") || line.starts_with(',') {
        return line.split(',').map(str::trim).map(|cell| if cell.is_empty() { "." } else { cell }).collect();
    }
    line.split(is_gap).filter(|word| !word.is_empty()).collect()
}

fn letters(text: &str) -> Vec<&str> {
    (0..text.len()).filter_map(|at| text.get(at..=at)).collect()
}

/// The first field that is a whole Sudoku: a character for each cell, or for each candidate.
fn whole_field(line: &str) -> Option<&str> {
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

fn title_of(line: &str) -> Option<&str> {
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

fn cell(puzzle: &Puzzle, word: &str) -> Result<Mask, String> {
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

fn sheet(puzzle: Puzzle, words: &[&str]) -> Result<Sheet, String> {
    if !puzzle.kind.sizes().contains(&puzzle.size) {
        return Err(format!("a grid of {} columns is not supported", puzzle.size));
    }
    let cells = words.iter().map(|word| cell(&puzzle, word)).collect::<Result<_, _>>()?;
    Ok(Sheet { cells, puzzle, title: String::new() })
}

fn one_line(field: &str) -> Result<Sheet, String> {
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

/// Draws puzzles from lines as they are needed, so a file of any length can stream through.
pub struct Reader<I> {
    name: String,
    lines: I,
    ahead: VecDeque<(usize, String)>,
    count: usize,
    /// Whether each line is a whole magic square. It is settled once, at the first such line.
    magic_lines: Option<bool>,
    failed: bool,
}

impl<I: Iterator<Item = String>> Reader<I> {
    pub fn new(name: &str, lines: I) -> Self {
        Reader { name: name.into(), lines, ahead: VecDeque::new(), count: 0, magic_lines: None, failed: false }
    }

    fn peek(&mut self, nth: usize) -> Option<&(usize, String)> {
        while self.ahead.len() <= nth {
            self.count += 1;
            self.ahead.push_back((self.count, self.lines.next()?.trim().to_string()));
        }
        self.ahead.get(nth)
    }

    fn take(&mut self) -> Option<(usize, String)> {
        self.peek(0)?;
        self.ahead.pop_front()
    }

    fn error(&self, (number, line): &(usize, String), message: String) -> InputError {
        Fault::new(0, message).locate(&self.name, line).on_line(*number)
    }

    /// `9` cells may be a Sudoku's row or a whole magic square. They are squares if each has a
    /// solution as one, and the lines are too few for a Sudoku or are all proper puzzles.
    fn are_magic_lines(&mut self, width: usize) -> bool {
        let puzzle = Puzzle::new(Kind::Magic, width.isqrt());
        let Some(mut setter) =
            (width >= 9 && puzzle.cells().len() == width && width <= 36).then(|| Setter::of(&puzzle).ok()).flatten()
        else {
            return false;
        };
        let lines: Vec<_> = (0..width)
            .map_while(|nth| self.peek(nth).map(|line| line.1.clone()))
            .filter(|line| !line.is_empty())
            .collect();
        let effort = Effort::unlimited();
        lines.iter().take(if width > 16 { 1 } else { width }).all(|line| {
            let cells = if width == 9 { letters(line) } else { words(line) };
            let Some(sheet) = sheet(puzzle.clone(), &cells).ok().filter(|_| cells.len() == width) else { return false };
            setter.assume_candidates(&sheet.cells);
            match setter.instance.solver.solve(&[], Budget { work: TELLING, effort: &effort }) {
                Ok(Outcome::Found) if lines.len() == width => {
                    matches!(setter.solutions(&[], &effort), Ok(Solutions::One(_)))
                }
                outcome => lines.len() < width && !matches!(outcome, Ok(Outcome::Refuted(_))),
            }
        })
    }

    /// The lines of one grid, less its rules and blank lines, up to the next title.
    fn rows(&mut self, wanted: usize) -> Vec<(usize, String)> {
        let mut rows = Vec::new();
        while rows.len() < wanted
            && self.peek(0).is_some_and(|line| title_of(&line.1).is_none() && !line.1.starts_with('['))
        {
            rows.extend(
                self.take().filter(|line| !words(&line.1).is_empty() && !is_rule(&line.1) && !line.1.starts_with('#')),
            );
        }
        rows
    }

    fn grid(&mut self, kind: Kind) -> Result<Sheet, InputError> {
        let Some(first) = self.peek(0).cloned() else {
            return Err(InputError::new(&self.name, "a title has no grid under it"));
        };
        // Cells are spaced if there are enough words for a row. Otherwise each character is a cell.
        let count = words(&first.1).len();
        let spaced = if kind == Kind::Magic {
            count > 1
        } else {
            count > 5 || count == 4 && !first.1.contains(['.', '0', '_', '5', '6', '7', '8', '9'])
        };
        let cells = |line: &str| -> Vec<String> {
            if spaced {
                words(line).into_iter().map(String::from).collect()
            } else {
                words(line).concat().chars().map(String::from).collect()
            }
        };
        let width = cells(&first.1).len();
        let whole = width.isqrt().pow(2) == width && width > if kind == Kind::Magic { 8 } else { 36 };
        let kind = if kind == Kind::Sudoku && !whole && self.magic_lines.unwrap_or_else(|| self.are_magic_lines(width))
        {
            Kind::Magic
        } else {
            kind
        };
        let whole = whole || kind == Kind::Magic && width >= 9;
        self.magic_lines = Some(kind == Kind::Magic && whole);
        let (size, rows) = if whole { (width.isqrt(), self.rows(1)) } else { (width, self.rows(width.min(64))) };
        if !kind.sizes().contains(&size) || whole && size * size != width {
            return Err(self.error(
                &first,
                format!("this line has {width} cells: neither a row nor a whole puzzle, such as one of 81"),
            ));
        }
        let puzzle = Puzzle::new(kind, size);
        let mut all = Vec::new();
        for row in &rows {
            if cells(&row.1).len() != width {
                return Err(
                    self.error(row, format!("this row has {} cells, and the first has {width}", cells(&row.1).len()))
                );
            }
            all.extend(
                cells(&row.1)
                    .iter()
                    .map(|word| cell(&puzzle, word))
                    .collect::<Result<Vec<_>, _>>()
                    .map_err(|cause| self.error(row, cause))?,
            );
        }
        if all.len() < size * size {
            return Err(self.error(
                rows.last().unwrap_or(&first),
                format!("the grid ends after {} of its {size} rows", rows.len()),
            ));
        }
        Ok(Sheet { puzzle, title: String::new(), cells: all })
    }

    fn read(&mut self) -> Option<Result<(usize, Sheet), InputError>> {
        let mut title = String::new();
        let mut kind = Kind::Sudoku;
        let mut in_other_section = false;
        loop {
            let line = self.peek(0)?.clone();
            let text = line.1.as_str();
            let is_header = self.count <= HEAD
                && text.contains(char::is_alphabetic)
                && whole_field(text).is_none()
                && !fpuzzles::is_fpuzzles(text)
                && (1..4).any(|nth| {
                    self.peek(nth).is_some_and(|next| whole_field(&next.1).is_some_and(|field| field.len() >= 81))
                });
            if let Some(own) = title_of(text) {
                kind = if own.to_lowercase().starts_with("magic") { Kind::Magic } else { Kind::Sudoku };
                in_other_section = false;
                self.magic_lines = Some(false);
                title = if own.to_lowercase().starts_with("grid") { own.into() } else { title };
            } else if let Some(description) = text.strip_prefix("#D") {
                title = description.trim().into();
            } else if text.starts_with('[') {
                in_other_section = true;
            } else if !(words(text).is_empty()
                || text.starts_with('#')
                || is_rule(text)
                || in_other_section
                || is_header)
            {
                let sheet = match whole_field(text).filter(|_| kind == Kind::Sudoku) {
                    Some(field) => self.take().map(|_| one_line(field))?.map_err(|cause| self.error(&line, cause)),
                    None if fpuzzles::is_fpuzzles(text) => {
                        self.take().map(|_| fpuzzles::read(text))?.map_err(|fault| self.error(&line, fault.message))
                    }
                    None => self.grid(kind),
                };
                return Some(
                    sheet.map(|sheet| (line.0, if title.is_empty() { sheet } else { Sheet { title, ..sheet } })),
                );
            }
            self.take();
        }
    }
}

impl<I: Iterator<Item = String>> Iterator for Reader<I> {
    /// Each puzzle with the line that it starts on. Nothing follows an error.
    type Item = Result<(usize, Sheet), InputError>;

    fn next(&mut self) -> Option<Self::Item> {
        let item = if self.failed { None } else { self.read() };
        self.failed = matches!(item, Some(Err(_)) | None);
        item
    }
}

/// The puzzles of a whole text.
pub fn read<'a>(name: &str, text: &'a str) -> Box<dyn Iterator<Item = Result<(usize, Sheet), InputError>> + 'a> {
    if text.trim_start().starts_with('{') {
        return Box::new(
            [fpuzzles::read(text).map(|sheet| (1, sheet)).map_err(|fault| fault.locate(name, text))].into_iter(),
        );
    }
    Box::new(Reader::new(name, text.lines().map(String::from)))
}

//! Puzzles as text, a line at a time: one-line forms, rows with or without frames, and pencil marks.

use std::collections::VecDeque;

pub use super::notation::is_puzzle;
use super::notation::{HEAD, cell, is_rule, letters, one_line, sheet, title_of, whole_field, words};
use super::{Kind, Puzzle, Setter, Sheet, Solutions, fpuzzles};
use crate::base::{Effort, Fault, InputError};
use crate::engine::{Budget, Outcome};

/// The work spent on telling a line of a magic square from a row of a Sudoku.
const TELLING: u64 = 300_000_000;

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

    pub(super) fn take(&mut self) -> Option<(usize, String)> {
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
            .map_while(|nth| self.peek(nth).map(|(_, line)| line.clone()))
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
            && self.peek(0).is_some_and(|(_, line)| title_of(line).is_none() && !line.starts_with('['))
        {
            rows.extend(
                self.take().filter(|(_, line)| !words(line).is_empty() && !is_rule(line) && !line.starts_with('#')),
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
        Ok(Sheet { puzzle, title: String::new(), notices: Vec::new(), cells: all })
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
                    self.peek(nth).is_some_and(|(_, line)| whole_field(line).is_some_and(|field| field.len() >= 81))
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

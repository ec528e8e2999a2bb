//! Puzzles as text, a line at a time: one-line forms, rows with or without frames, and pencil marks.

use std::collections::VecDeque;

use super::doubts::excerpt;
use super::head::{HEAD, is_empty_row, is_separator_hint, is_telling, start};
pub use super::head::{head, is_puzzle};
use super::line::{Whole, may_hold_puzzle};
use super::notation::{cell, is_rule, letters, sheet, title_of, words};
use super::{Puzzle, PuzzleKind, Setter, Sheet, Solutions, fpuzzles};
use crate::base::{CancelToken, Fault, InputError};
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
    /// Notices on skipped lines, which the next puzzle carries.
    skipped: Vec<String>,
    failed: bool,
}

impl<I: Iterator<Item = String>> Reader<I> {
    pub fn new(name: &str, lines: I) -> Self {
        Reader {
            name: name.into(),
            lines,
            ahead: VecDeque::new(),
            count: 0,
            magic_lines: None,
            skipped: Vec::new(),
            failed: false,
        }
    }

    fn peek(&mut self, nth: usize) -> Option<&(usize, String)> {
        while self.ahead.len() <= nth {
            // A tab at either end may stand for a blank cell.
            let line = self
                .lines
                .next()?
                .trim_matches(|c: char| c.is_whitespace() && c != '\t')
                .to_string();
            self.count += 1;
            self.ahead.push_back((self.count, line));
        }
        self.ahead.get(nth)
    }

    pub(super) fn take(&mut self) -> Option<(usize, String)> {
        self.peek(0)?;
        self.ahead.pop_front()
    }

    fn error(&self, (number, line): &(usize, String), message: String) -> InputError {
        Fault::new(0, message)
            .locate(&self.name, line)
            .on_line(*number)
    }

    /// `9` cells may be a Sudoku's row or a whole magic square. They are squares if each has a
    /// solution as one, and the lines are too few for a Sudoku or are all proper puzzles.
    fn are_magic_lines(&mut self, width: usize) -> bool {
        let puzzle = Puzzle::new(PuzzleKind::Magic, width.isqrt());
        let Some(mut setter) = (width >= 9 && puzzle.cells().len() == width && width <= 36)
            .then(|| Setter::of(&puzzle).ok())
            .flatten()
        else {
            return false;
        };
        let lines: Vec<_> = (0..width)
            .map_while(|nth| self.peek(nth).map(|(_, line)| line.clone()))
            .filter(|line| !line.is_empty())
            .collect();
        let cancel = CancelToken::unlimited();
        lines
            .iter()
            .take(if width > 16 { 1 } else { width })
            .all(|line| {
                let cells = if width == 9 {
                    letters(line)
                } else {
                    words(line)
                };
                let Some(sheet) = sheet(puzzle.clone(), &cells)
                    .ok()
                    .filter(|_| cells.len() == width)
                else {
                    return false;
                };
                setter.assume_candidates(&sheet.cells);
                match setter.instance.solver.solve(
                    &[],
                    Budget {
                        work: TELLING,
                        cancel: &cancel,
                    },
                ) {
                    Ok(Outcome::Found) if lines.len() == width => {
                        matches!(setter.solutions(&[], &cancel), Ok(Solutions::One(_)))
                    }
                    outcome => lines.len() < width && !matches!(outcome, Ok(Outcome::Refuted(_))),
                }
            })
    }

    /// The lines of one grid, less its rules and blank lines, up to the next title.
    fn rows(&mut self, wanted: usize) -> Vec<(usize, String)> {
        let mut rows = Vec::new();
        while rows.len() < wanted
            && self
                .peek(0)
                .is_some_and(|(_, line)| title_of(line).is_none() && !line.starts_with('['))
        {
            rows.extend(self.take().filter(|(_, line)| {
                !words(line).is_empty() && !is_rule(line) && !line.starts_with('#')
            }));
        }
        rows
    }

    fn grid(&mut self, kind: PuzzleKind) -> Result<Sheet, InputError> {
        let Some(first) = self.peek(0).cloned() else {
            return Err(InputError::new(&self.name, "a title has no grid under it"));
        };
        // Cells are spaced if there are enough words for a row. Otherwise each character is a cell.
        let count = words(&first.1).len();
        let spaced = if kind == PuzzleKind::Magic {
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
        let whole =
            width.isqrt().pow(2) == width && width > if kind == PuzzleKind::Magic { 8 } else { 36 };
        let kind = if kind == PuzzleKind::Sudoku
            && !whole
            && self
                .magic_lines
                .unwrap_or_else(|| self.are_magic_lines(width))
        {
            PuzzleKind::Magic
        } else {
            kind
        };
        let whole = whole || kind == PuzzleKind::Magic && width >= 9;
        self.magic_lines = Some(kind == PuzzleKind::Magic && whole);
        let (size, rows) = if whole {
            (width.isqrt(), self.rows(1))
        } else {
            (width, self.rows(width.min(64)))
        };
        if !kind.sizes().contains(&size) || whole && size * size != width {
            return Err(self.error(
                &first,
                format!("this line has {width} cells: neither a row nor a whole puzzle, such as one of 81"),
            ));
        }
        let puzzle = Puzzle::new(kind, size);
        let mut all = Vec::new();
        for row in &rows {
            let own = cells(&row.1);
            if own.len() != width {
                return Err(self.error(
                    row,
                    format!(
                        "this row has {} cells, and the first has {width}",
                        own.len()
                    ),
                ));
            }
            for word in &own {
                cell(&puzzle, word).map_err(|cause| self.error(row, cause))?;
            }
            all.extend(own);
        }
        if all.len() < size * size {
            return Err(self.error(
                rows.last().unwrap_or(&first),
                format!("the grid ends after {} of its {size} rows", rows.len()),
            ));
        }
        let all: Vec<_> = all.iter().map(String::as_str).collect();
        sheet(puzzle, &all).map_err(|cause| self.error(&first, cause))
    }

    fn skip(&mut self, (number, line): &(usize, String)) {
        self.skipped.push(format!(
            "Line {number} holds no puzzle, and was skipped: {}.",
            excerpt(line)
        ));
    }

    /// Drops what stands above the first puzzle. A `sep=` line and a header of columns need no notice.
    fn skip_captions(&mut self) {
        let mut telling = Vec::new();
        let mut nth = 0;
        while telling.len() < HEAD {
            let Some(line) = self.peek(nth) else { break };
            if is_telling(&line.1) {
                telling.push(line.clone());
            }
            nth += 1;
        }
        let lines: Vec<_> = telling.iter().map(|(_, line)| line.as_str()).collect();
        let captions = start(&lines).unwrap_or(0);
        for (nth, line) in telling[..captions].iter().enumerate() {
            // These titles are read with the puzzle under them.
            if title_of(&line.1).is_some()
                && Whole::of(lines.get(nth + 1).unwrap_or(&"")).is_some()
                && !line.1.to_lowercase().starts_with("magic")
            {
                continue;
            }
            let is_header = nth + 1 == captions
                && lines
                    .get(captions)
                    .is_some_and(|first| is_header(&line.1, first));
            if !is_header && !is_separator_hint(&line.1) && !is_empty_row(&line.1) {
                self.skip(line);
            }
            self.ahead.retain(|(number, _)| *number != line.0);
        }
    }

    /// Drops the empty rows, subtitles and footnotes that follow a puzzle in a list.
    fn skip_remarks(&mut self) {
        while let Some((_, text)) = self.peek(0) {
            let is_silent = is_empty_row(text)
                || is_rule(text)
                || text.starts_with('#') && !text.starts_with("#D");
            let is_remark = text.contains(char::is_lowercase)
                && text
                    .chars()
                    .filter(|c| c.is_alphabetic() && !"uxX".contains(*c))
                    .count()
                    > 2
                && !text.starts_with(['#', '['])
                && title_of(text).is_none()
                && !may_hold_puzzle(text)
                && Whole::of(text).is_none();
            if !is_silent && !is_remark {
                break;
            }
            if let Some(line) = self.take().filter(|_| !is_silent) {
                self.skip(&line);
            }
        }
    }

    /// Names a section that follows a grid, such as the `[State]` in which SudoCue keeps a solver's progress.
    fn note_section(&mut self) {
        while self.peek(0).is_some_and(|(_, line)| line.is_empty()) {
            self.take();
        }
        if let Some((_, line)) = self
            .peek(0)
            .filter(|(_, line)| line.starts_with('[') && title_of(line).is_none())
        {
            let notice = format!(
                "The section {} and those after it were left out.",
                excerpt(line)
            );
            self.skipped.push(notice);
        }
    }

    /// Whether a field as short as a row is one, since a line as long below it is no puzzle by itself.
    fn starts_wide_grid(&mut self, field: &str) -> bool {
        let width = field.len();
        width <= 36
            && (1..width).any(|nth| {
                self.peek(nth).is_some_and(|(_, line)| {
                    line.len() == width
                        && words(line).len() == 1
                        && Whole::of(line).is_none()
                        && !is_rule(line)
                })
            })
            && self.peek(width - 1).is_some()
    }

    /// The puzzle that starts on the next line.
    fn puzzle(&mut self, line: &(usize, String), kind: PuzzleKind) -> Result<Sheet, InputError> {
        let whole = match Whole::of(&line.1) {
            Some(Whole::Field(field))
                if kind == PuzzleKind::Magic || self.starts_wide_grid(field) =>
            {
                None
            }
            whole => whole,
        };
        let Some(whole) = whole else {
            let sheet = self.grid(kind)?;
            self.note_section();
            return Ok(sheet);
        };
        self.take();
        let sheet = whole
            .read(&line.1)
            .map_err(|cause| self.error(line, cause))?;
        self.skip_remarks();
        Ok(sheet)
    }

    fn read(&mut self) -> Option<Result<(usize, Sheet), InputError>> {
        if self.count == 0 {
            self.skip_captions();
        }
        let mut title = String::new();
        let mut kind = PuzzleKind::Sudoku;
        let mut in_other_section = false;
        loop {
            let line = self.peek(0)?.clone();
            let text = line.1.trim();
            if let Some(own) = title_of(text).filter(|_| Whole::of(text).is_none()) {
                kind = if own.to_lowercase().starts_with("magic") {
                    PuzzleKind::Magic
                } else {
                    PuzzleKind::Sudoku
                };
                in_other_section = false;
                self.magic_lines = Some(false);
                title = if own.to_lowercase().starts_with("grid") {
                    own.into()
                } else {
                    title
                };
            } else if let Some(description) = text.strip_prefix("#D") {
                title = description.trim().into();
            } else if text.starts_with('[') && Whole::of(text).is_none() {
                in_other_section = true;
            } else if !in_other_section && is_telling(&line.1) && !words(&line.1).is_empty() {
                return Some(self.puzzle(&line, kind).map(|mut sheet| {
                    sheet.notices.append(&mut self.skipped);
                    (
                        line.0,
                        if title.is_empty() {
                            sheet
                        } else {
                            Sheet { title, ..sheet }
                        },
                    )
                }));
            }
            self.take();
        }
    }
}

/// Whether a line names the columns of the puzzle under it, each in a word or two.
fn is_header(line: &str, first: &str) -> bool {
    let columns = |line: &str| {
        line.split([',', ';', '\t', '|'])
            .filter(|cell| !is_empty_row(cell))
            .count()
    };
    columns(line) == columns(first) && (columns(line) > 1 || words(line).len() == 1)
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
pub fn read<'a>(
    name: &str,
    text: &'a str,
) -> Box<dyn Iterator<Item = Result<(usize, Sheet), InputError>> + 'a> {
    if text.trim_start().starts_with('{') {
        return Box::new(
            [fpuzzles::read(text)
                .map(|sheet| (1, sheet))
                .map_err(|fault| fault.locate(name, text))]
            .into_iter(),
        );
    }
    Box::new(Reader::new(name, text.lines().map(String::from)))
}

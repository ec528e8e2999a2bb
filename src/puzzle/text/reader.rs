//! Goes through a file puzzle by puzzle, and deals with what stands between them: captions,
//! headings, sections and remarks.

use super::detect::{HEAD_LINES, count_captions};
use super::lines::{Line, Lines};
use super::notation::{
    Heading, filled_columns, has_content, is_border, is_empty_row, is_separator_hint, words,
};
use super::one_line::{OneLine, may_hold_puzzle};
use super::rows::{LONGEST_ROW, RowReader};
use crate::base::InputError;
use crate::puzzle::notices::excerpt;
use crate::puzzle::{PuzzleKind, Sheet};

/// The comment that holds a puzzle's description, in SudoCue's files.
const DESCRIPTION: &str = "#D";

/// One puzzle of a file.
#[derive(Debug)]
pub struct Entry {
    /// The line that it starts on, counted from 1.
    pub line: usize,
    pub sheet: Sheet,
}

/// Yields the puzzles of a stream of lines. Nothing follows an error.
pub struct Reader<I> {
    lines: Lines<I>,
    rows: RowReader,
    /// Notices on skipped lines, which the next puzzle carries.
    notices: Vec<String>,
    has_ended: bool,
}

impl<I: Iterator<Item = String>> Iterator for Reader<I> {
    type Item = Result<Entry, InputError>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.has_ended {
            return None;
        }
        let item = self.next_entry().transpose();
        self.has_ended = !matches!(item, Some(Ok(_)));
        item
    }
}

impl<I: Iterator<Item = String>> Reader<I> {
    pub fn new(name: &str, lines: I) -> Self {
        Reader {
            lines: Lines::new(name, lines),
            rows: RowReader::default(),
            notices: Vec::new(),
            has_ended: false,
        }
    }

    fn next_entry(&mut self) -> Result<Option<Entry>, InputError> {
        if self.lines.is_untouched() {
            self.skip_captions();
        }

        let mut title = String::new();
        let mut kind = PuzzleKind::Sudoku;
        let mut is_in_other_section = false;

        while let Some(line) = self.lines.peek(0).cloned() {
            let text = line.text.trim();
            if let Some(heading) = Heading::of(text)
                && OneLine::of(text).is_none()
            {
                kind = match heading {
                    Heading::Magic => PuzzleKind::Magic,
                    Heading::Grid | Heading::Section => PuzzleKind::Sudoku,
                };
                if heading == Heading::Grid {
                    title = text.into();
                }
                is_in_other_section = false;
                self.rows.note_heading();
            } else if let Some(description) = text.strip_prefix(DESCRIPTION) {
                title = description.trim().into();
            } else if text.starts_with('[') && OneLine::of(text).is_none() {
                is_in_other_section = true;
            } else if !is_in_other_section
                && has_content(&line.text)
                && !words(&line.text).is_empty()
            {
                return self.entry(&line, kind, title).map(Some);
            }
            self.lines.take();
        }
        Ok(None)
    }

    /// The puzzle that starts on `line`, which is the next one.
    fn entry(&mut self, line: &Line, kind: PuzzleKind, title: String) -> Result<Entry, InputError> {
        let mut sheet = match OneLine::of(&line.text) {
            None => self.read_rows(kind)?,
            Some(OneLine::Field(field))
                if kind == PuzzleKind::Magic || self.is_first_row(field) =>
            {
                self.read_rows(kind)?
            }
            Some(form) => self.read_one_line(line, &form)?,
        };

        sheet.notices.append(&mut self.notices);
        if !title.is_empty() {
            sheet.title = title;
        }
        Ok(Entry {
            line: line.number,
            sheet,
        })
    }

    fn read_rows(&mut self, kind: PuzzleKind) -> Result<Sheet, InputError> {
        let sheet = self.rows.read(&mut self.lines, kind)?;
        self.note_other_section();
        Ok(sheet)
    }

    fn read_one_line(&mut self, line: &Line, form: &OneLine) -> Result<Sheet, InputError> {
        self.lines.take();
        let sheet = form
            .read(&line.text)
            .map_err(|message| self.lines.error_on(line, message))?;
        self.skip_remarks();
        Ok(sheet)
    }

    /// Whether a field as short as a row is one, since a line as long below it is no puzzle by
    /// itself.
    fn is_first_row(&mut self, field: &str) -> bool {
        let width = field.len();
        if width > LONGEST_ROW {
            return false;
        }
        let is_only_a_row = |line: &Line| {
            let text = &line.text;
            text.len() == width
                && words(text).len() == 1
                && OneLine::of(text).is_none()
                && !is_border(text)
        };

        for nth in 1..width {
            if self.lines.peek(nth).is_some_and(is_only_a_row) {
                return self.lines.peek(width - 1).is_some();
            }
        }
        false
    }

    fn note_skipped(&mut self, line: &Line) {
        self.notices.push(format!(
            "Line {} holds no puzzle, and was skipped: {}.",
            line.number,
            excerpt(&line.text)
        ));
    }

    /// Drops what stands above the first puzzle. A `sep=` line and a header of columns need no
    /// notice.
    fn skip_captions(&mut self) {
        let head = self.peek_head();
        let texts: Vec<_> = head.iter().map(|line| line.text.as_str()).collect();
        let captions = count_captions(&texts).unwrap_or(0);

        for (nth, line) in head[..captions].iter().enumerate() {
            let text = &line.text;
            let below = texts.get(nth + 1);

            // These headings are read with the puzzle under them.
            if matches!(Heading::of(text), Some(Heading::Grid | Heading::Section))
                && below.is_some_and(|below| OneLine::of(below).is_some())
            {
                continue;
            }

            let is_last = nth + 1 == captions;
            let is_header = is_last && below.is_some_and(|below| names_columns(text, below));
            if !is_header && !is_separator_hint(text) && !is_empty_row(text) {
                self.note_skipped(line);
            }
            self.lines.discard(line);
        }
    }

    /// The first lines that have content.
    fn peek_head(&mut self) -> Vec<Line> {
        let mut head = Vec::new();
        let mut nth = 0;
        while head.len() < HEAD_LINES
            && let Some(line) = self.lines.peek(nth)
        {
            if has_content(&line.text) {
                head.push(line.clone());
            }
            nth += 1;
        }
        head
    }

    /// Drops the empty rows, subtitles and footnotes that follow a puzzle in a list.
    fn skip_remarks(&mut self) {
        while let Some(line) = self
            .lines
            .take_if(|text| is_filler(text) || is_remark(text))
        {
            if !is_filler(&line.text) {
                self.note_skipped(&line);
            }
        }
    }

    /// Names a section that follows a grid, such as the `[State]` in which SudoCue keeps a solver's
    /// progress.
    fn note_other_section(&mut self) {
        while self.lines.peek(0).is_some_and(|line| line.text.is_empty()) {
            self.lines.take();
        }

        if let Some(line) = self.lines.peek(0)
            && line.text.starts_with('[')
            && Heading::of(&line.text).is_none()
        {
            self.notices.push(format!(
                "The section {} and those after it were left out.",
                excerpt(&line.text)
            ));
        }
    }
}

/// Whether a line names the columns of the puzzle under it, each in a word or two.
fn names_columns(line: &str, below: &str) -> bool {
    let columns = filled_columns(line);
    columns == filled_columns(below) && (columns > 1 || words(line).len() == 1)
}

/// Whether a line may be skipped without a notice.
fn is_filler(line: &str) -> bool {
    let is_comment = line.starts_with('#') && !line.starts_with(DESCRIPTION);
    is_empty_row(line) || is_border(line) || is_comment
}

/// Whether a line is words for a human reader, and nothing that a puzzle could be made of.
fn is_remark(line: &str) -> bool {
    let is_prose = |c: &char| c.is_alphabetic() && !"uxX".contains(*c);
    line.contains(char::is_lowercase)
        && line.chars().filter(is_prose).count() > 2
        && !line.starts_with(['#', '['])
        && Heading::of(line).is_none()
        && !may_hold_puzzle(line)
        && OneLine::of(line).is_none()
}

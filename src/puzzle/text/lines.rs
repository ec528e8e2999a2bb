//! The lines of a file, numbered, with as much look-ahead as a reader asks for.

use std::collections::VecDeque;

use crate::base::{Fault, InputError};

#[derive(Clone)]
pub struct Line {
    /// Counted from 1.
    pub number: usize,
    pub text: String,
}

/// Lines are drawn from the source only as they are needed, so a file of any length can stream
/// through.
pub struct Lines<I> {
    file: String,
    source: I,
    ahead: VecDeque<Line>,
    drawn: usize,
}

impl<I: Iterator<Item = String>> Lines<I> {
    pub fn new(file: &str, source: I) -> Self {
        Lines {
            file: file.into(),
            source,
            ahead: VecDeque::new(),
            drawn: 0,
        }
    }

    pub fn is_untouched(&self) -> bool {
        self.drawn == 0
    }

    /// The line that many after the next one.
    pub fn peek(&mut self, nth: usize) -> Option<&Line> {
        while self.ahead.len() <= nth {
            let text = self.source.next()?;
            // A tab at either end may stand for a blank cell.
            let text = text.trim_matches(|c: char| c.is_whitespace() && c != '\t');

            self.drawn += 1;
            self.ahead.push_back(Line {
                number: self.drawn,
                text: text.to_string(),
            });
        }
        self.ahead.get(nth)
    }

    pub fn take(&mut self) -> Option<Line> {
        self.take_if(|_| true)
    }

    pub fn take_if(&mut self, is_wanted: impl FnOnce(&str) -> bool) -> Option<Line> {
        if is_wanted(&self.peek(0)?.text) {
            self.ahead.pop_front()
        } else {
            None
        }
    }

    /// Drops a line that was peeked at.
    pub fn discard(&mut self, line: &Line) {
        self.ahead.retain(|other| other.number != line.number);
    }

    pub fn error_on(&self, line: &Line, message: String) -> InputError {
        Fault::new(0, message)
            .locate(&self.file, &line.text)
            .on_line(line.number)
    }

    /// An error that belongs to no line.
    pub fn error(&self, message: &str) -> InputError {
        InputError::new(&self.file, message)
    }
}

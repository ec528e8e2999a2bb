//! Printing, progress and the exit status.

use std::fmt::Display;
use std::io::{ErrorKind, IsTerminal, Write};
use std::sync::mpsc;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

use crate::base::text::{failure_in_words, printable_lines};
use crate::base::{Effort, InputError, Stopped};
use crate::document::{Answer, Refusal};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Done = 0,
    Refused = 1,
    BadInput = 2,
    Stopped = 3,
}

pub enum Failure {
    /// Bad input or usage.
    Input(Refusal),
    Refused(Refusal),
    /// Whoever read the output has had enough.
    ClosedPipe,
}

impl From<InputError> for Failure {
    fn from(error: InputError) -> Self {
        Failure::Input(error.into())
    }
}

impl From<String> for Failure {
    fn from(message: String) -> Self {
        Failure::Input(message.into())
    }
}

impl From<Refusal> for Failure {
    fn from(refusal: Refusal) -> Self {
        Failure::Refused(refusal)
    }
}

impl From<Stopped> for Failure {
    fn from(stopped: Stopped) -> Self {
        Failure::Refused(stopped.into())
    }
}

impl From<std::io::Error> for Failure {
    fn from(error: std::io::Error) -> Self {
        if error.kind() == ErrorKind::BrokenPipe { Failure::ClosedPipe } else { failure_in_words(error).into() }
    }
}

pub struct Output {
    pub json: bool,
    pub effort: Effort,
    /// Hidden unless standard error is a terminal.
    pub bar: ProgressBar,
}

impl Output {
    pub fn new(json: bool, effort: Effort) -> Self {
        let style = ProgressStyle::with_template("{elapsed} {wide_bar} {pos}/{len} {msg}")
            .unwrap_or(ProgressStyle::default_bar());
        Output {
            json,
            effort,
            bar: ProgressBar::no_length()
                .with_style(style.progress_chars("=> "))
                .with_finish(indicatif::ProgressFinish::AndClear),
        }
    }

    /// Prints and flushes in one write, so a reader never sees half an answer.
    pub fn line(&self, text: impl Display) -> Result<(), Failure> {
        let print = || std::io::stdout().lock().write_all(format!("{text}\n").as_bytes());
        Ok(if self.bar.length().is_some() { self.bar.suspend(print) } else { print() }?)
    }

    pub fn done(&self, text: impl Display) -> Result<Status, Failure> {
        self.line(text.to_string().trim_end()).map(|()| Status::Done)
    }

    pub fn answer(&self, answer: &Answer) -> Result<(), Failure> {
        if self.json { self.line(answer.to_json()) } else { self.line(answer) }
    }

    pub fn message(&self, text: impl Display) {
        let print = || writeln!(std::io::stderr(), "{}", printable_lines(&text.to_string())).ok();
        if self.bar.length().is_some() {
            self.bar.suspend(print)
        } else {
            print()
        };
    }

    pub fn report(&self, failure: Failure) -> Status {
        let (refusal, status) = match failure {
            Failure::ClosedPipe => return Status::Done,
            Failure::Input(refusal) => (refusal, Status::BadInput),
            Failure::Refused(refusal) if refusal.was_stopped() => (refusal, Status::Stopped),
            Failure::Refused(refusal) => (refusal, Status::Refused),
        };
        if self.json {
            self.line(refusal.to_json()).ok();
        }
        if !self.json || status == Status::BadInput {
            self.message(format!("error: {refusal}"));
        }
        status
    }

    /// Runs long work, and shows on a terminal how far it has got.
    pub fn watching<T>(&self, work: impl FnOnce(&Effort) -> T) -> T {
        if self.json || !std::io::stderr().is_terminal() {
            return work(&self.effort);
        }
        let effort = &self.effort.clone().watched();
        let (finished, until_finished) = mpsc::channel::<()>();
        std::thread::scope(|scope| {
            scope.spawn(move || {
                while until_finished.recv_timeout(Duration::from_millis(300)) == Err(mpsc::RecvTimeoutError::Timeout) {
                    let progress = effort
                        .progress()
                        .map(|shared| (shared.done, shared.total, shared.note.clone()))
                        .unwrap_or_default();
                    self.bar.set_length(progress.1 as u64);
                    self.bar.set_position(progress.0 as u64);
                    self.bar.set_message(progress.2);
                }
                self.bar.finish_and_clear();
            });
            let result = work(effort);
            drop(finished);
            result
        })
    }
}

//! Printing, progress and the exit status.

use std::fmt::Display;
use std::io::{ErrorKind, IsTerminal, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, PoisonError, mpsc};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

use crate::base::text::{failure_in_words, printable_lines};
use crate::base::{CancelToken, InputError, Stopped};
use crate::document::json::Object;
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
        if error.kind() == ErrorKind::BrokenPipe {
            Failure::ClosedPipe
        } else {
            failure_in_words(error).into()
        }
    }
}

pub struct Output {
    pub json: bool,
    pub cancel: CancelToken,
    /// Hidden unless standard error is a terminal.
    pub bar: ProgressBar,
    /// The notices that the next line of JSON will carry.
    notices: Mutex<Vec<String>>,
    /// A line of JSON was printed after the time ran out, and is the last word.
    answered_late: AtomicBool,
}

impl Output {
    pub fn new(json: bool, cancel: CancelToken) -> Self {
        let style = ProgressStyle::with_template("{elapsed} {wide_bar} {pos}/{len} {msg}")
            .unwrap_or(ProgressStyle::default_bar());
        Output {
            json,
            cancel,
            notices: Mutex::default(),
            answered_late: AtomicBool::new(false),
            bar: ProgressBar::no_length()
                .with_style(style.progress_chars("=> "))
                .with_finish(indicatif::ProgressFinish::AndClear),
        }
    }

    /// Prints and flushes in one write, so a reader never sees half an answer.
    pub fn line(&self, text: impl Display) -> Result<(), Failure> {
        let print = || {
            std::io::stdout()
                .lock()
                .write_all(format!("{text}\n").as_bytes())
        };
        Ok(if self.bar.length().is_some() {
            self.bar.suspend(print)
        } else {
            print()
        }?)
    }

    /// Prints a JSON object, with any notices that no line has carried yet.
    pub fn json_line(&self, object: String) -> Result<(), Failure> {
        let notices =
            std::mem::take(&mut *self.notices.lock().unwrap_or_else(PoisonError::into_inner));
        if self.cancel.check().is_err() {
            self.answered_late.store(true, Ordering::Relaxed);
        }
        self.line(Object::reopened(object).notices(&notices).end())
    }

    pub fn has_answered_late(&self) -> bool {
        self.answered_late.load(Ordering::Relaxed)
    }

    /// Says what was read with a doubt: now on standard error, and in the next line of JSON.
    pub fn notify(&self, notices: &[String]) {
        for notice in notices {
            self.message(notice);
        }
        self.notices
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .extend_from_slice(notices);
    }

    pub fn done(&self, text: impl Display) -> Result<Status, Failure> {
        self.line(text.to_string().trim_end())
            .map(|()| Status::Done)
    }

    pub fn answer(&self, answer: &Answer) -> Result<(), Failure> {
        self.notify(answer.notices());
        if self.json {
            self.json_line(answer.fields().end())
        } else {
            self.line(answer)
        }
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
            Failure::Input(refusal) | Failure::Refused(refusal) if refusal.was_stopped() => {
                (refusal, Status::Stopped)
            }
            Failure::Input(refusal) => (refusal, Status::BadInput),
            Failure::Refused(refusal) => (refusal, Status::Refused),
        };
        if self.json {
            self.json_line(refusal.to_json()).ok();
        }
        if !self.json || status == Status::BadInput {
            self.message(format!("error: {refusal}"));
        }
        status
    }

    /// Reports a refusal without the progress bar, whose lock abandoned work may hold.
    pub fn last_word(&self, refusal: &Refusal) {
        if self.json {
            let notices = self.notices.lock().unwrap_or_else(PoisonError::into_inner);
            writeln!(
                std::io::stdout(),
                "{}",
                Object::reopened(refusal.to_json()).notices(&notices).end()
            )
            .ok();
        } else {
            writeln!(std::io::stderr(), "error: {refusal}").ok();
        }
    }

    /// Runs long work, and shows on a terminal how far it has got.
    pub fn watching<T>(&self, work: impl FnOnce(&CancelToken) -> T) -> T {
        if self.json || !std::io::stderr().is_terminal() {
            return work(&self.cancel);
        }
        let cancel = &self.cancel.clone().watched();
        let (finished, until_finished) = mpsc::channel::<()>();
        std::thread::scope(|scope| {
            scope.spawn(move || {
                while until_finished.recv_timeout(Duration::from_millis(300))
                    == Err(mpsc::RecvTimeoutError::Timeout)
                {
                    let progress = cancel
                        .progress()
                        .map(|shared| (shared.done, shared.total, shared.note.clone()))
                        .unwrap_or_default();
                    self.bar.set_length(progress.1 as u64);
                    self.bar.set_position(progress.0 as u64);
                    self.bar.set_message(progress.2);
                }
                self.bar.finish_and_clear();
            });
            let result = work(cancel);
            drop(finished);
            result
        })
    }
}

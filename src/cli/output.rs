//! Printing, progress and the exit status.

use std::fmt::Display;
use std::io::{ErrorKind, IsTerminal, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use serde::Serialize;

use crate::base::text::{failure_in_words, printable_lines};
use crate::base::{CancelToken, InputError, Stopped};
use crate::document::{Answer, Refusal, json};

/// How often the progress bar is drawn.
const TICK: Duration = Duration::from_millis(300);

/// The form of results.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Text,
    Json,
}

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
    form: Form,
    pub cancel: CancelToken,
    /// Hidden unless standard error is a terminal.
    pub bar: ProgressBar,
    /// The notices that the next line of JSON will carry.
    notices: Mutex<Vec<String>>,
    /// A line of JSON was printed after the time ran out, and is the last word.
    answered_late: AtomicBool,
}

impl Output {
    pub fn new(form: Form, cancel: CancelToken) -> Self {
        let style = ProgressStyle::with_template("{elapsed} {wide_bar} {pos}/{len} {msg}")
            .unwrap_or(ProgressStyle::default_bar());
        Output {
            form,
            cancel,
            notices: Mutex::default(),
            answered_late: AtomicBool::new(false),
            bar: ProgressBar::no_length()
                .with_style(style.progress_chars("=> "))
                .with_finish(ProgressFinish::AndClear),
        }
    }

    pub fn is_json(&self) -> bool {
        self.form == Form::Json
    }

    pub fn has_answered_late(&self) -> bool {
        self.answered_late.load(Ordering::Relaxed)
    }

    /// Prints and flushes in one write, so a reader never sees half an answer.
    pub fn line(&self, text: impl Display) -> Result<(), Failure> {
        self.write_line(text.to_string())
    }

    /// Prints a JSON object, with any notices that no line has carried yet.
    pub fn json_line(&self, object: impl Serialize) -> Result<(), Failure> {
        let notices = std::mem::take(&mut *self.pending_notices());
        if self.cancel.check().is_err() {
            self.answered_late.store(true, Ordering::Relaxed);
        }
        self.write_line(json::line(object, &notices))
    }

    /// Prints a subcommand's whole result.
    pub fn done(&self, text: impl Display) -> Result<Status, Failure> {
        self.line(text.to_string().trim_end())?;
        Ok(Status::Done)
    }

    pub fn answer(&self, answer: &Answer) -> Result<(), Failure> {
        self.notify(answer.notices());
        match self.form {
            Form::Json => self.json_line(json::reply(&answer.model, &answer.reply)),
            Form::Text => self.line(answer),
        }
    }

    /// Says what was read with a doubt: at once on standard error, and in the next line of JSON.
    pub fn notify(&self, notices: &[String]) {
        for notice in notices {
            self.message(notice);
        }
        self.pending_notices().extend_from_slice(notices);
    }

    pub fn message(&self, text: impl Display) {
        let text = printable_lines(&text.to_string());
        self.above_bar(|| writeln!(std::io::stderr(), "{text}").ok());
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

        if self.is_json() {
            self.json_line(json::refusal(refusal.cause())).ok();
        }
        if !self.is_json() || status == Status::BadInput {
            self.message(format!("error: {refusal}"));
        }
        status
    }

    /// Reports a refusal without the progress bar, whose lock abandoned work may hold.
    pub fn last_word(&self, refusal: &Refusal) {
        if self.is_json() {
            let line = json::line(json::refusal(refusal.cause()), &self.pending_notices());
            writeln!(std::io::stdout(), "{line}").ok();
        } else {
            writeln!(std::io::stderr(), "error: {refusal}").ok();
        }
    }

    /// Runs long work, and shows on a terminal how far it has got.
    pub fn watching<T>(&self, work: impl FnOnce(&CancelToken) -> T) -> T {
        if self.is_json() || !std::io::stderr().is_terminal() {
            return work(&self.cancel);
        }

        let cancel = &self.cancel.clone().watched();
        let (finished, until_finished) = mpsc::channel::<()>();
        std::thread::scope(|scope| {
            scope.spawn(move || {
                while until_finished.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
                    self.draw_progress(cancel);
                }
                self.bar.finish_and_clear();
            });
            let result = work(cancel);
            drop(finished);
            result
        })
    }

    fn draw_progress(&self, cancel: &CancelToken) {
        // The figures are copied, so that the work does not wait for the terminal.
        let (done, total, note) = match cancel.progress() {
            Some(progress) => (
                progress.done,
                progress.total,
                progress.in_words().to_string(),
            ),
            None => return,
        };
        self.bar.set_length(total as u64);
        self.bar.set_position(done as u64);
        self.bar.set_message(note);
    }

    fn write_line(&self, mut line: String) -> Result<(), Failure> {
        line.push('\n');
        Ok(self.above_bar(|| std::io::stdout().lock().write_all(line.as_bytes()))?)
    }

    /// Prints with the progress bar out of the way, if it is in use.
    fn above_bar<T>(&self, print: impl FnOnce() -> T) -> T {
        if self.bar.length().is_some() {
            self.bar.suspend(print)
        } else {
            print()
        }
    }

    fn pending_notices(&self) -> MutexGuard<'_, Vec<String>> {
        self.notices.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

//! The public face of a [`Cause`]: the error of a command that changed nothing.

use std::fmt;

use super::json;
use super::reply::{Cause, Code, Conflict};
use super::wording;
use crate::base::text::printable_lines;
use crate::base::{InputError, Stopped};

/// A command that was not carried out. It displays as a sentence for the user.
#[derive(Clone)]
pub struct Refusal {
    cause: Box<Cause>,
}

impl Refusal {
    /// The kind of refusal, such as `"conflict"` or `"unknown_name"`. It is the `code` of the JSON,
    /// and the manual's page on scripting lists them all.
    pub fn code(&self) -> &'static str {
        Code::of(self.cause()).word()
    }

    /// The ids of the decisions that stand in the way, if that is why it was refused.
    pub fn conflict(&self) -> Option<Vec<u64>> {
        let decisions = &self.as_conflict()?.explanation.decisions;
        Some(decisions.iter().map(|own| own.id.number()).collect())
    }

    /// Whether the work was cancelled or ran out of time, which says nothing about its answer.
    pub fn was_stopped(&self) -> bool {
        matches!(self.cause(), Cause::Stopped)
    }

    /// The line that `viable run --json` prints.
    pub fn to_json(&self) -> String {
        json::to_string(&json::refusal(self.cause()))
    }

    pub(crate) fn cause(&self) -> &Cause {
        &self.cause
    }

    pub(crate) fn into_cause(self) -> Cause {
        *self.cause
    }

    pub(crate) fn as_conflict(&self) -> Option<&Conflict> {
        match self.cause() {
            Cause::Conflict(conflict) => Some(conflict),
            _ => None,
        }
    }

    /// What went wrong, on one line and without advice.
    pub(crate) fn headline(&self) -> String {
        wording::headline(self.cause())
    }
}

impl Default for Refusal {
    fn default() -> Self {
        String::new().into()
    }
}

impl From<Cause> for Refusal {
    fn from(cause: Cause) -> Self {
        Refusal {
            cause: Box::new(cause),
        }
    }
}

impl From<Conflict> for Refusal {
    fn from(conflict: Conflict) -> Self {
        Cause::Conflict(Box::new(conflict)).into()
    }
}

impl From<String> for Refusal {
    fn from(message: String) -> Self {
        Cause::Other(message).into()
    }
}

impl From<&str> for Refusal {
    fn from(message: &str) -> Self {
        message.to_string().into()
    }
}

impl From<InputError> for Refusal {
    fn from(error: InputError) -> Self {
        Cause::Input(error).into()
    }
}

impl From<Stopped> for Refusal {
    fn from(_: Stopped) -> Self {
        Cause::Stopped.into()
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&printable_lines(&wording::refusal(self.cause())))
    }
}

impl fmt::Debug for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Refusal").field(&self.to_string()).finish()
    }
}

impl std::error::Error for Refusal {}

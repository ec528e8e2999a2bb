//! Why a command changed nothing.

use std::fmt;

use super::Offer;
use super::json::{self, Object};
use crate::base::text::printable_lines;
use crate::base::{InputError, Stopped};
use crate::configurator::Explanation;
use crate::model::Model;

/// A command that was not carried out. It displays as a sentence for the user.
#[derive(Clone, Debug, Default)]
pub struct Refusal {
    message: String,
    stopped: bool,
    /// A write waits for the user's consent.
    pub(crate) asks: bool,
    pub(crate) details: Option<Box<Details>>,
}

#[derive(Clone, Debug, Default)]
pub struct Details {
    pub conflict: Explanation,
    pub offer: Option<Offer>,
    /// The viable values on each side of one that fell in a hole.
    pub nearest: Option<[Option<String>; 2]>,
}

impl Refusal {
    pub(crate) fn with(message: String, details: Details) -> Self {
        Refusal {
            details: Some(Box::new(details)),
            ..message.into()
        }
    }

    pub(crate) fn asking(message: String) -> Self {
        Refusal {
            asks: true,
            ..message.into()
        }
    }

    pub(crate) fn contradiction(model: &Model, clash: &Explanation) -> Self {
        Refusal::with(
            format!("there is no solution: {}", clash.causes(model)),
            Details {
                conflict: clash.clone(),
                ..Details::default()
            },
        )
    }

    /// The ids of the decisions that stand in the way, if that is why it was refused.
    pub fn conflict(&self) -> Option<Vec<u64>> {
        self.details.as_ref().map(|details| details.conflict.ids())
    }

    /// Whether the work was cancelled or ran out of time, which says nothing about its answer.
    pub fn was_stopped(&self) -> bool {
        self.stopped
    }

    /// The line that `viable run --json` prints.
    pub fn to_json(&self) -> String {
        let mut object = Object::default()
            .raw("ok", false)
            .text("error", &self.message);
        if let Some(details) = &self.details {
            object = object
                .raw("conflict", json::list(details.conflict.ids()))
                .raw("constraints", json::texts(details.conflict.rule_names()));
            object = object.optional(
                "repairs",
                details
                    .offer
                    .as_ref()
                    .map(|offer| json::list(offer.repairs.lists.iter().map(json::list))),
            );
            let side = |value: &Option<String>| value.as_deref().map_or("null".into(), json::text);
            object = object.optional(
                "nearest",
                details
                    .nearest
                    .as_ref()
                    .map(|sides| json::list(sides.iter().map(side))),
            );
        }
        object
            .optional("stopped", self.stopped.then_some(true))
            .end()
    }
}

impl From<String> for Refusal {
    fn from(message: String) -> Self {
        Refusal {
            message,
            ..Refusal::default()
        }
    }
}

impl From<&str> for Refusal {
    fn from(message: &str) -> Self {
        message.to_string().into()
    }
}

impl From<InputError> for Refusal {
    fn from(error: InputError) -> Self {
        error.to_string().into()
    }
}

impl From<Stopped> for Refusal {
    fn from(_: Stopped) -> Self {
        Refusal {
            stopped: true,
            .."stopped before it ended: the answer is unknown, and nothing has changed".into()
        }
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&printable_lines(&self.message))
    }
}

impl std::error::Error for Refusal {}

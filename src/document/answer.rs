//! The public face of a [`Reply`]: with its model, so that it can be read as names, text or JSON.

use std::fmt;
use std::sync::Arc;

use super::json;
use super::remaining::{Surplus, Texts};
use super::reply::{Change, Reply};
use super::wording;
use crate::base::text::printable_lines;
use crate::level::Domains;
use crate::model::Model;

/// The answer to a command. It displays as readable text.
#[derive(Clone)]
pub struct Answer {
    pub(crate) reply: Reply,
    pub(crate) model: Arc<Model>,
    pub(crate) notices: Vec<String>,
}

impl Answer {
    /// The id of the decision that the command made.
    pub fn id(&self) -> Option<u64> {
        Some(self.change()?.id?.number())
    }

    /// The values that left in this step, each with its variable.
    pub fn removed(&self) -> Vec<(String, String)> {
        let Some(change) = self.change() else {
            return Vec::new();
        };

        let mut pairs = self.pairs(&change.before, &change.after);
        for lost in change.reloaded.iter().flat_map(|own| &own.vanished) {
            for value in &lost.values {
                pairs.push((lost.variable.clone(), value.clone()));
            }
        }
        pairs
    }

    /// The values that came back in this step, each with its variable.
    pub fn restored(&self) -> Vec<(String, String)> {
        self.change().map_or(Vec::new(), |change| {
            self.pairs(&change.after, &change.before)
        })
    }

    /// What the command skipped or guessed, or did beside its job, as sentences for the user.
    pub fn notices(&self) -> &[String] {
        &self.notices
    }

    /// The line that `viable run --json` prints.
    pub fn to_json(&self) -> String {
        json::line(json::reply(&self.model, &self.reply), &self.notices)
    }

    pub(crate) fn change(&self) -> Option<&Change> {
        match &self.reply {
            Reply::Changed(change) => Some(change),
            _ => None,
        }
    }

    /// The values of `domains` that `other` lacks.
    fn pairs(&self, domains: &Domains, other: &Domains) -> Vec<(String, String)> {
        let model = &self.model;
        let mut pairs = Vec::new();
        for Texts { var, texts } in Surplus::of(model, domains, other).into_texts(model) {
            pairs.extend(texts.into_iter().map(|text| (model.name(var).into(), text)));
        }
        pairs
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&printable_lines(&wording::reply(&self.model, &self.reply)))
    }
}

impl fmt::Debug for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.to_json())
    }
}

//! Reads a configuration file into the decisions that it asks for, or with `start` into values to
//! stay near.
//!
//! A format is known by its content. Each of [`READERS`] is asked in turn, and a text that none
//! claims is FeatureIDE's, whose plainest form is any list of names.

mod csv;
pub mod dotconfig;
mod featureide;
mod fragment;
mod header;
mod imported;
mod json;
mod kconfig;
mod list;
mod listing;
mod markdown;
mod names;
mod start;
#[cfg(test)]
mod tests;
mod values;

use super::refusal::Refusal;
use crate::base::{CancelToken, Fault};
use crate::configurator::Reasoner;
use crate::format::Source;
use imported::Imported;
pub use start::read as read_start;

/// Gives `None` if the text is not in its format.
type Reader = fn(&Source, &mut Reasoner, &CancelToken) -> Result<Option<Imported>, Refusal>;

const READERS: [Reader; 4] = [refuse_markdown, json::read, csv::read, fragment::read];

/// The reasoner's decisions stay as they are.
pub fn read(
    source: &Source,
    reasoner: &mut Reasoner,
    cancel: &CancelToken,
) -> Result<Imported, Refusal> {
    start::refuse_saved_work(source)?;
    for reader in READERS {
        if let Some(imported) = reader(source, reasoner, cancel)? {
            return Ok(imported);
        }
    }
    let imported = featureide::read(&source.text, reasoner.model());
    Ok(imported.map_err(|fault| source.locate(fault))?)
}

fn refuse_markdown(
    source: &Source,
    _: &mut Reasoner,
    _: &CancelToken,
) -> Result<Option<Imported>, Refusal> {
    if markdown::is_markdown(&source.text) {
        let fault = Fault::new(
            0,
            "Markdown is for people to read; export JSON to import it",
        );
        return Err(source.locate(fault).into());
    }
    Ok(None)
}

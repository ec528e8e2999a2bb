//! Reads any configuration file as a start: values to stay near, which bind nothing.

use super::listing::{Listing, Naming, Unlisted};
use super::names::Names;
use super::values::Values;
use super::{csv, featureide, header, json, kconfig, list, markdown};
use crate::base::{Fault, InputError};
use crate::configurator::Start;
use crate::document::reply::Notice;
use crate::document::storage::saved::is_saved_work;
use crate::format::Source;
use crate::model::Model;

/// The start, and what was skipped or guessed in reading it.
pub fn read(source: &Source, model: &Model) -> Result<(Start, Vec<Notice>), InputError> {
    refuse_saved_work(source)?;
    let names = Names::new(model);
    let listing = parse(&source.text, &names, model).map_err(|fault| source.locate(fault))?;
    let values = Values::of(&listing, &names, model, source);
    let start = Start {
        source: source.name.clone(),
        values: values.with_implied(model),
    };

    let mut notices = values.notices;
    let file = source.name.clone().into();
    if !listing.unread.is_empty() {
        let lines = source.line_numbers(&listing.unread);
        notices.push(Notice::LinesUnread { file, lines });
    } else if listing.statements.is_empty() && listing.unlisted == Unlisted::Unknown {
        notices.push(Notice::NothingToStartFrom(file));
    }
    Ok((start, notices))
}

pub(super) fn refuse_saved_work(source: &Source) -> Result<(), InputError> {
    if is_saved_work(&source.text) {
        let message = "this is saved work, not a configuration; open it in place of the model, or \
                       export a configuration from it";
        return Err(InputError::new(&source.name, message));
    }
    Ok(())
}

/// The formats with the surest signs come first, since a user's text may look like any of them.
fn parse(text: &str, names: &Names, model: &Model) -> Result<Listing, Fault> {
    if let Some(listing) = list::parse(text, &|name| names.has(name)) {
        return Ok(listing);
    }
    if text.trim_start().starts_with('{') {
        return json::listing(text, names);
    }
    if text.trim_start().starts_with('<') {
        return featureide::listing(text, names, model);
    }
    if header::is_header(text) {
        return Ok(header::parse(text));
    }
    // A spreadsheet may open with a line such as `sep=;`.
    let as_kconfig = kconfig::parse(text);
    let opens_as_kconfig = kconfig::opens_with_statement(text);
    if opens_as_kconfig && as_kconfig.unread.is_empty() {
        return Ok(as_kconfig);
    }
    if markdown::is_markdown(text) {
        return Ok(markdown::parse(text));
    }
    if let Some(listing) = csv::listing(text)? {
        return Ok(listing);
    }
    if opens_as_kconfig || kconfig::has_statement(text) {
        return Ok(as_kconfig);
    }

    let is_comment = |line: &str| line.trim().is_empty() || line.trim().starts_with('#');
    if text.lines().all(is_comment) {
        return Ok(Listing::new(Naming::Exact, Unlisted::Unknown));
    }
    featureide::listing(text, names, model)
}

//! Opens a subcommand's `MODEL`, and passes its notices on.

use std::mem::ManuallyDrop;

use super::output::{Failure, Output};
use crate::document::Document;

/// The document is never freed: the process ends with it, and freeing a large one takes long.
pub fn load(model: &str, output: &Output) -> Result<ManuallyDrop<Document>, Failure> {
    let document = ManuallyDrop::new(Document::load(model)?);
    output.notify(document.notices());
    Ok(document)
}

/// Takes a further step of opening, and says what notices it adds, whether or not it succeeds.
pub fn noticing<T>(
    document: &mut Document,
    output: &Output,
    step: impl FnOnce(&mut Document) -> T,
) -> T {
    let said = document.notices().len();
    let outcome = step(document);
    output.notify(&document.notices()[said..]);
    outcome
}

/// A document whose saved decisions, if it has any, have been checked against its model.
pub fn settled(model: &str, output: &Output) -> Result<ManuallyDrop<Document>, Failure> {
    let mut document = load(model, output)?;
    noticing(&mut document, output, |document| {
        document.check_saved(&output.cancel)
    })?;
    Ok(document)
}

//! Opens a subcommand's `MODEL`, and passes its notices on.

use std::mem::ManuallyDrop;

use super::arguments::{Files, Input};
use super::output::{Failure, Output};
use crate::document::{Document, Refusal};

/// The document is never freed: the process ends with it, and freeing a large one takes long.
pub fn load(input: &Input, output: &Output) -> Result<ManuallyDrop<Document>, Failure> {
    let options = input.files.options().stopped_by(&output.cancel);
    let read = Document::read(&input.model, &options);
    if read.is_err() {
        output.cancel.check()?;
    }

    let document = ManuallyDrop::new(read?);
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

/// Takes the starting configuration, and then the choices.
pub fn take_files(document: &mut Document, files: &Files, output: &Output) -> Result<(), Refusal> {
    noticing(document, output, |document| {
        document.take_options(&files.options(), &output.cancel)?;
        document.open_with(&files.config, &output.cancel)
    })
}

/// A document with its files taken, whose saved decisions, if it has any, have been checked against
/// its model. Choices that clash are no fault of the input: they have no solution.
pub fn settled(input: &Input, output: &Output) -> Result<ManuallyDrop<Document>, Failure> {
    let mut document = load(input, output)?;
    noticing(&mut document, output, |document| {
        document.check_saved(&output.cancel)
    })?;

    match take_files(&mut document, &input.files, output) {
        Ok(()) => Ok(document),
        Err(refusal) if refusal.as_conflict().is_some() => Err(Failure::Refused(refusal)),
        Err(refusal) => Err(Failure::Input(refusal)),
    }
}

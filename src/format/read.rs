//! Picks the reader for a source from the table in `readers`, and finishes the model that it reads.

use super::minizinc::{self, CompileOptions};
use super::reader::{Reader, Recognition};
use super::{Source, readers, skip_comments, xml};
use crate::base::text::join;
use crate::base::{Fault, InputError};
use crate::model::Model;

/// The names of the model formats, for help texts.
#[cfg(feature = "terminal")]
pub fn format_names() -> Vec<&'static str> {
    readers::all().iter().map(|reader| reader.name).collect()
}

/// Whether a file is a model by its name alone, however much its text may look like a puzzle.
pub fn has_model_extension(file: &str) -> bool {
    by_extension(&readers::all(), file).is_some()
}

/// Finds the format, and reads the model.
pub fn read(source: &Source) -> Result<Model, InputError> {
    read_with(&readers::all(), source)
}

/// The same, with options for the case that the format is MiniZinc.
pub fn read_compiling(source: &Source, options: &CompileOptions) -> Result<Model, InputError> {
    if is_minizinc(source) {
        finish(minizinc::read(source, options)?, source)
    } else {
        read(source)
    }
}

pub fn is_minizinc(source: &Source) -> bool {
    let readers = readers::all();
    let reader = match by_extension(&readers, &source.name) {
        None if minizinc::is_minizinc(&source.text) => by_content(&readers, &source.text),
        reader => reader,
    };
    reader.is_some_and(|reader| reader.name == minizinc::NAME)
}

pub(super) fn read_with(readers: &[Reader], source: &Source) -> Result<Model, InputError> {
    let reader = choose(readers, source)?;
    finish((reader.read)(source)?, source)
}

fn finish(model: Model, source: &Source) -> Result<Model, InputError> {
    let mut model = model.finished();
    if model.variables.is_empty() {
        return Err(InputError::new(&source.name, "the model has no variable"));
    }
    if model.title.is_empty() {
        model.title = source.title();
    }
    model.files = source.mentioned_files();
    model.digest = source.digest();
    if model.places.lack_text() {
        model.places.add_text(source.path.clone(), &source.text);
    }
    Ok(model)
}

fn choose<'a>(readers: &'a [Reader], source: &Source) -> Result<&'a Reader, InputError> {
    if let Some(reader) = by_extension(readers, &source.name) {
        return Ok(reader);
    }

    if source.workbook.is_none() {
        let start = skip_comments(&source.text);
        if start.is_empty() {
            return Err(InputError::new(&source.name, "the file is empty"));
        }
        if let Some(reader) = by_content(readers, &source.text) {
            return Ok(reader);
        }
        if start.starts_with('<') {
            return Err(source.locate(unknown_xml(&source.text)));
        }
    }

    by_fallback(readers, source).ok_or_else(|| source.locate(unknown_format(readers)))
}

fn by_extension<'a>(readers: &'a [Reader], file: &str) -> Option<&'a Reader> {
    let extension = Source::extension_of(file)?;
    let is_it = |own: &&str| extension.eq_ignore_ascii_case(own);
    readers
        .iter()
        .find(|reader| reader.extensions.iter().any(is_it))
}

fn by_content<'a>(readers: &'a [Reader], text: &str) -> Option<&'a Reader> {
    readers.iter().find(|reader| match reader.recognition {
        Some(Recognition::Content(recognises)) => recognises(text),
        _ => false,
    })
}

fn by_fallback<'a>(readers: &'a [Reader], source: &Source) -> Option<&'a Reader> {
    readers.iter().find(|reader| match reader.recognition {
        Some(Recognition::Fallback(recognises)) => recognises(source),
        _ => false,
    })
}

fn unknown_format(readers: &[Reader]) -> Fault {
    let names = join(readers.iter().map(|reader| reader.name), ", ");
    let message = format!("this is not a model in a known format: {names} or a puzzle");
    Fault::new(0, message)
}

/// What is wrong with XML that no reader knows: its syntax, or else its root.
fn unknown_xml(text: &str) -> Fault {
    let document = match xml::parse(text) {
        Ok(document) => document,
        Err(fault) => return fault,
    };

    let root = document.root_element();
    let message = format!(
        "<{}> is not a model: expected XCSP's <instance> or a <featureModel>",
        xml::tag(root)
    );
    Fault::new(xml::at(root), message)
}

//! From bytes to text to a model, and back. A reader reads a construct right or refuses it by name.

mod catalogue;
mod dimacs;
mod dimacs_names;
#[cfg(test)]
mod dimacs_tests;
pub mod expression;
pub mod feature;
pub mod generated;
pub mod native;
mod source;
#[cfg(test)]
mod tests;
mod workbook;
mod xcsp;
mod xml;

pub use source::Source;
pub use xcsp::write as write_xcsp3;
pub use xml::escape as escape_xml;

use crate::base::error::fault;
use crate::base::{Fault, InputError};
use crate::model::Model;

/// Passes over blanks and the comments of RON and UVL.
pub fn skip_comments(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        let end = match text.get(..2) {
            Some("//" | "#!") => "\n",
            Some("/*") => "*/",
            _ => return text,
        };
        text = text[2..].split_once(end).map_or("", |(_, rest)| rest);
    }
}

/// Finds the format from the content, and reads the model.
pub fn read(source: &Source) -> Result<Model, InputError> {
    let start = skip_comments(&source.text);
    let model = if source.workbook.is_some() {
        catalogue::read(source).map_err(|fault| source.locate(fault))
    } else if start.is_empty() {
        Err(InputError::new(&source.name, "the file is empty"))
    } else if start.starts_with('<') {
        read_xml(source).map_err(|fault| source.locate(fault))
    } else if native::is_ron(start) {
        native::read(source)
    } else if feature::is_uvl(start) {
        feature::read_uvl(source)
    } else if dimacs::is_dimacs(&source.text) {
        dimacs::read(&source.text).map_err(|fault| source.locate(fault))
    } else {
        catalogue::read(source).map_err(|fault| source.locate(fault))
    };
    let mut model = model?.finished();
    if model.variables.is_empty() {
        return Err(InputError::new(&source.name, "the model has no variable"));
    }
    if model.title.is_empty() {
        model.title = source.title();
    }
    model.files = source.mentioned_files();
    Ok(model)
}

fn read_xml(source: &Source) -> Result<Model, Fault> {
    let document = xml::parse(&source.text)?;
    let root = document.root_element();
    match xml::tag(root) {
        "instance" if xml::child(root, "domains").is_some() => xcsp::read_version_2(root),
        "instance" => xcsp::read_version_3(root),
        "featureModel" | "extendedFeatureModel" => feature::read_featureide(root),
        other => fault!(
            xml::at(root),
            "<{other}> is not a model: expected XCSP's <instance> or a <featureModel>"
        ),
    }
}

/// Gives a model's complaint the place that caused it.
trait Placed<T> {
    fn at(self, offset: usize) -> Result<T, Fault>;
}

impl<T> Placed<T> for Result<T, String> {
    fn at(self, offset: usize) -> Result<T, Fault> {
        self.map_err(|message| Fault::new(offset, message))
    }
}

/// Source text on one line, cut short, to stand for a rule.
fn summary(text: &str) -> String {
    const LONGEST: usize = 160;
    let mut line = String::new();
    for word in text.split_whitespace() {
        line += if line.is_empty() { "" } else { " " };
        line.extend(word.chars().take(LONGEST));
        if line.len() > LONGEST {
            return line + " ...";
        }
    }
    line
}

//! From bytes to text to a model, and back.
//!
//! A [`Source`] is a file's decoded text. [`read()`] hands it to the first entry of the table in
//! `readers` that recognises it. Each larger format has a folder of its own, which its entry calls.
//! A reader reads a construct right or refuses it by name, and tells of each guess in a notice.

mod catalogue;
mod dimacs;
pub mod expression;
pub mod feature;
pub mod flatzinc;
pub mod generated;
pub mod kconfig;
mod markdown;
pub mod minizinc;
pub mod native;
mod placed;
mod read;
mod reader;
mod readers;
mod source;
#[cfg(test)]
mod tests;
mod text;
mod workbook;
mod xcsp;
mod xml;

use placed::Placed;
use text::summary;

pub use catalogue::amounts;
pub use markdown::escape as escape_markdown;
#[cfg(feature = "terminal")]
pub use read::format_names;
#[cfg(any(test, feature = "terminal"))]
pub use read::read;
pub use read::{has_model_extension, is_minizinc, read_compiling};
pub use source::Source;
#[cfg(feature = "terminal")]
pub use source::has_binary_form;
pub use text::skip_comments;
#[cfg(feature = "terminal")]
pub use xcsp::write as write_xcsp3;
pub use xml::escape as escape_xml;

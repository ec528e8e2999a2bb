//! The table of model formats. A new format is one file in this folder and one line below.
//!
//! The file has a function that returns a [`Reader`]: the format's name, how it is recognised, and
//! how it is read. A small format keeps its parser there too. Opening a file, telling it from a
//! puzzle and the help text all follow this table. For a file that lists the names of Booleans:
//!
//! ```text
//! use crate::base::InputError;
//! use crate::base::error::offset_in;
//! use crate::format::reader::Reader;
//! use crate::format::{Placed, Source};
//! use crate::model::{Domain, Model, Variable};
//!
//! pub fn reader() -> Reader {
//!     Reader {
//!         name: "Flags",
//!         extensions: &["flags"],
//!         recognition: None,
//!         read,
//!     }
//! }
//!
//! fn read(source: &Source) -> Result<Model, InputError> {
//!     let mut model = Model::default();
//!     for name in source.text.split_whitespace() {
//!         model
//!             .add_variable(Variable::new(name, Domain::boolean()))
//!             .at(offset_in(&source.text, name))
//!             .map_err(|fault| source.locate(fault))?;
//!     }
//!     Ok(model)
//! }
//! ```
//!
//! Rules are added with `Model::add_rule`, and `expression::rule` parses one in the native syntax.

use super::reader::Reader;
use crate::base::registry;

registry! {
    /// Every reader. Of several that recognise a file in the same way, the first reads it.
    pub fn all() -> Vec<Reader> {
        ron::reader,
        xcsp::reader,
        uvl::reader,
        featureide::reader,
        dimacs::reader,
        minizinc::reader,
        flatzinc::reader,
        csv::reader,
    }
}

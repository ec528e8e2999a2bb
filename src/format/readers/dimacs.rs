//! Formulas in DIMACS CNF.

use crate::base::InputError;
use crate::format::reader::{Reader, Recognition};
use crate::format::{Source, dimacs};
use crate::model::Model;

pub fn reader() -> Reader {
    Reader {
        name: "DIMACS",
        extensions: &[],
        recognition: Some(Recognition::Content(dimacs::is_dimacs)),
        read,
    }
}

fn read(source: &Source) -> Result<Model, InputError> {
    dimacs::read(&source.text).map_err(|fault| source.locate(fault))
}

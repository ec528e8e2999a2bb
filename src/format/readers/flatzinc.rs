//! FlatZinc, as the MiniZinc compiler writes it.

use crate::base::InputError;
use crate::format::Source;
use crate::format::flatzinc::{Authorship, is_flatzinc, parse, translate};
use crate::format::reader::{Reader, Recognition};
use crate::model::Model;

pub fn reader() -> Reader {
    Reader {
        name: "FlatZinc",
        extensions: &["fzn"],
        recognition: Some(Recognition::Content(is_flatzinc)),
        read,
    }
}

fn read(source: &Source) -> Result<Model, InputError> {
    parse(&source.text)
        .and_then(|program| translate(&program, &Authorship::default()))
        .map(|translation| translation.model)
        .map_err(|fault| source.locate(fault))
}

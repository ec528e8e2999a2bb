//! Native models, in RON.

use crate::base::InputError;
use crate::format::reader::{Reader, Recognition};
use crate::format::{Source, native};
use crate::model::Model;

pub fn reader() -> Reader {
    Reader {
        name: "RON",
        extensions: &[],
        recognition: Some(Recognition::Content(native::is_ron)),
        read,
    }
}

fn read(source: &Source) -> Result<Model, InputError> {
    native::read(source).map_err(|fault| source.locate(fault))
}

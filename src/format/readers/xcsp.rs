//! XCSP 2.1 and XCSP3-core, which share the root `<instance>`.

use crate::base::InputError;
use crate::format::reader::{Reader, Recognition};
use crate::format::{Source, xcsp};
use crate::model::Model;

pub fn reader() -> Reader {
    Reader {
        name: "XCSP",
        extensions: &[],
        recognition: Some(Recognition::Content(xcsp::is_xcsp)),
        read,
    }
}

fn read(source: &Source) -> Result<Model, InputError> {
    xcsp::read(&source.text).map_err(|fault| source.locate(fault))
}

//! Catalogues, as delimited text or as the sheet of a workbook.

use crate::base::InputError;
use crate::format::reader::{Reader, Recognition};
use crate::format::{Source, catalogue};
use crate::model::Model;

pub fn reader() -> Reader {
    Reader {
        name: "CSV",
        extensions: &[],
        recognition: Some(Recognition::Fallback(catalogue::is_catalogue)),
        read,
    }
}

fn read(source: &Source) -> Result<Model, InputError> {
    catalogue::read(source).map_err(|fault| source.locate(fault))
}

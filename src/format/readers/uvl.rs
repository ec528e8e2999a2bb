//! Feature models in the Universal Variability Language.

use crate::format::feature;
use crate::format::reader::{Reader, Recognition};

pub fn reader() -> Reader {
    Reader {
        name: "UVL",
        extensions: &[],
        recognition: Some(Recognition::Content(feature::is_uvl)),
        read: feature::read_uvl,
    }
}

//! FeatureIDE's feature models, in XML.

use crate::base::InputError;
use crate::format::reader::{Reader, Recognition};
use crate::format::{Source, feature};
use crate::model::Model;

pub fn reader() -> Reader {
    Reader {
        name: "FeatureIDE",
        extensions: &[],
        recognition: Some(Recognition::Content(feature::is_featureide)),
        read,
    }
}

fn read(source: &Source) -> Result<Model, InputError> {
    feature::read_featureide(&source.text).map_err(|fault| source.locate(fault))
}

//! Tells the two versions of XCSP apart.

use super::{version2, version3};
use crate::base::Fault;
use crate::format::xml;
use crate::model::Model;

pub fn is_xcsp(text: &str) -> bool {
    xml::root_tag(text) == Some("instance")
}

pub fn read(text: &str) -> Result<Model, Fault> {
    let document = xml::parse(text)?;
    let instance = document.root_element();

    // Only version 2.1 declares its domains apart from its variables.
    if xml::child(instance, "domains").is_some() {
        version2::read(instance)
    } else {
        version3::read(instance)
    }
}

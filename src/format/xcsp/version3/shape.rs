//! Refuses the children and attributes that a reader does not know, since any could change the
//! meaning.

use crate::base::Fault;
use crate::base::error::fault;
use crate::format::xml::{self, Node, at, elements, tag};

/// Any element may have these, and they mean nothing to a solver.
const DESCRIPTIVE_ATTRIBUTES: [&str; 3] = ["id", "note", "class"];
/// The children that some constraint has several of.
const REPEATABLE_CHILDREN: [&str; 2] = ["list", "condition"];

pub fn check_attributes(node: Node, known: &[&str]) -> Result<(), Fault> {
    for attribute in node.attributes() {
        let name = attribute.name();
        if !known.contains(&name) && !DESCRIPTIVE_ATTRIBUTES.contains(&name) {
            fault!(
                at(node),
                "{name}=\"{}\" on <{}> is not supported",
                attribute.value(),
                tag(node)
            );
        }
    }
    Ok(())
}

/// Checks a constraint or an objective. `known` names the children and the attributes that it may
/// have. Each attribute must also stand on the right element.
pub fn check_shape(constraint: Node, known: &[&str]) -> Result<(), Fault> {
    let is_simplified = elements(constraint).next().is_none();
    check_attributes(constraint, known)?;
    match tag(constraint) {
        // In the simplified form, it stands for its own <list>.
        _ if is_simplified => {}
        "circuit" => check_attributes(constraint, &["startIndex"])?,
        _ => check_attributes(constraint, &["zeroIgnored", "type"])?,
    }

    for child in elements(constraint) {
        if !known.contains(&tag(child)) {
            return Err(xml::unsupported(child));
        }
        check_attributes(child, known)?;
        check_attributes(child, attributes_of_child(tag(child)))?;
        if let Some(nested) = elements(child).next() {
            return Err(xml::unsupported(nested));
        }
    }

    for name in known {
        if !REPEATABLE_CHILDREN.contains(name) {
            check_at_most_one(constraint, name)?;
        }
    }
    Ok(())
}

fn attributes_of_child(tag: &str) -> &'static [&'static str] {
    match tag {
        "list" | "conditions" => &["startIndex"],
        "matrix" => &["startRowIndex", "startColIndex"],
        "values" => &["closed", "covered"],
        "index" => &["rank"],
        _ => &[],
    }
}

pub fn check_at_most_one(parent: Node, name: &str) -> Result<(), Fault> {
    let mut children = elements(parent).filter(|&child| tag(child) == name);
    if let Some(second) = children.nth(1) {
        fault!(
            at(second),
            "a second <{name}> in <{}> is not supported",
            tag(parent)
        );
    }
    Ok(())
}

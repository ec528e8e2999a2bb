//! The sections of an instance, read in the order in which they refer to each other.

use rustc_hash::FxHashMap;

use super::definitions::{Definition, plain_text};
use super::{globals, parameters};
use crate::base::Fault;
use crate::base::error::fault;
use crate::base::text::{did_you_mean, first_few};
use crate::format::Placed;
use crate::format::xcsp::integers::ranges;
use crate::format::xml::{self, Node, at, attribute, child, elements, tag};
use crate::model::{Constraint, Domain, Model, Variable};

const SECTIONS: [&str; 6] = [
    "presentation",
    "domains",
    "variables",
    "relations",
    "predicates",
    "constraints",
];

type Definitions<'a> = FxHashMap<&'a str, Definition>;

pub fn read(instance: Node) -> Result<Model, Fault> {
    let mut model = Model::titled(title(instance)?);
    if let Some(other) = elements(instance).find(|&node| !SECTIONS.contains(&tag(node))) {
        return Err(xml::unsupported(other));
    }

    add_variables(&mut model, instance)?;
    let definitions = definitions(&model, instance)?;
    for node in section(instance, "constraint")? {
        let constraint = constraint(&model, &definitions, node)?;
        model.add_constraint(constraint).at(at(node))?;
        model.stated_at(at(node));
    }
    Ok(model)
}

/// The `<item>` elements in `<items>`, which may be absent and may hold no others.
fn section<'a, 'i>(instance: Node<'a, 'i>, item: &str) -> Result<Vec<Node<'a, 'i>>, Fault> {
    let Some(section) = child(instance, &format!("{item}s")) else {
        return Ok(Vec::new());
    };
    match elements(section).find(|&node| tag(node) != item) {
        Some(other) => Err(xml::unsupported(other)),
        None => Ok(elements(section).collect()),
    }
}

/// Also refuses an instance that presents itself as of another type than CSP.
fn title<'a>(instance: Node<'a, '_>) -> Result<&'a str, Fault> {
    let Some(presentation) = child(instance, "presentation") else {
        return Ok("");
    };
    if let Some(kind) = presentation.attribute("type")
        && kind != "CSP"
    {
        fault!(
            at(presentation),
            "type=\"{kind}\" is not supported, only CSP"
        );
    }

    match presentation.attribute("name") {
        None | Some("?") => Ok(""),
        Some(name) => Ok(name),
    }
}

fn add_variables(model: &mut Model, instance: Node) -> Result<(), Fault> {
    let mut domains = FxHashMap::default();
    for node in section(instance, "domain")? {
        let values = plain_text(node)?;
        let name = attribute(node, "name")?;
        let domain = ranges(&values).and_then(|ranges| Domain::numbers(ranges, 0));
        domains.insert(name, domain.at(at(node))?);
    }

    for node in section(instance, "variable")? {
        let domain_name = attribute(node, "domain")?;
        let Some(domain) = domains.get(domain_name) else {
            fault!(at(node), "there is no domain \"{domain_name}\"")
        };
        let variable = Variable::new(attribute(node, "name")?, domain.clone());
        model.add_variable(variable).at(at(node))?;
        model.stated_at(at(node));
    }
    Ok(())
}

fn definitions<'a>(model: &Model, instance: Node<'a, '_>) -> Result<Definitions<'a>, Fault> {
    let mut nodes = section(instance, "relation")?;
    nodes.extend(section(instance, "predicate")?);

    let mut definitions = Definitions::default();
    for node in nodes {
        let definition = match tag(node) {
            "relation" => Definition::relation(model, node)?,
            _ => Definition::predicate(node)?,
        };
        let name = attribute(node, "name")?;
        if definitions.insert(name, definition).is_some() {
            fault!(at(node), "\"{name}\" is defined twice");
        }
    }
    Ok(definitions)
}

fn constraint(model: &Model, definitions: &Definitions, node: Node) -> Result<Constraint, Fault> {
    let mut scope = Vec::new();
    for name in attribute(node, "scope")?.split_whitespace() {
        scope.push(model.find_var(name).at(at(node))?);
    }

    let reference = attribute(node, "reference")?;
    let expr = if let Some(global) = reference.strip_prefix("global:") {
        globals::read(model, global, &scope, &parameters::read(node)?)
    } else if let Some(definition) = definitions.get(reference) {
        definition.apply(model, &scope, &parameters::read(node)?)
    } else {
        Err(format!(
            "there is no relation or predicate \"{reference}\"{}",
            did_you_mean(reference, definitions.keys())
        ))
    };

    // Every constraint has a name in this version, which is an id and tells a reader nothing.
    let name = match node.attribute("name") {
        Some(name) => name.to_string(),
        None => format!("constraint {}", model.constraints.len() + 1),
    };
    let names = scope.iter().map(|&var| model.name(var));
    Ok(Constraint {
        text: format!("on {}", first_few(names, 6)),
        ..Constraint::unnamed(name, expr.at(at(node))?)
    })
}

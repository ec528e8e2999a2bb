//! FeatureIDE's models, in XML: a tree under `<struct>`, and formulas under `<constraints>`.

use std::collections::BTreeMap;

use super::group::{Group, Selectable, add_group, add_root};
use super::lookup::Lookup;
use crate::base::Fault;
use crate::base::error::fault;
use crate::base::limits::DEPTH;
use crate::base::text::first_few;
use crate::format::expression::print_rule;
use crate::format::xml::{self, Node, at, attribute, elements, tag};
use crate::format::{Placed, summary};
use crate::model::{Constraint, Decimal, Domain, Expr, Model, Op, VarId, Variable};

/// Elements that say nothing about which configurations are valid.
const REMARKS: [&str; 5] = ["description", "graphics", "property", "attribute", "tags"];
/// Sections that only FeatureIDE's editor has a use for.
const EDITOR_SECTIONS: [&str; 5] = [
    "properties",
    "calculations",
    "comments",
    "featureOrder",
    "colorSchemes",
];

pub fn is_featureide(text: &str) -> bool {
    matches!(
        xml::root_tag(text),
        Some("featureModel" | "extendedFeatureModel")
    )
}

pub fn read(text: &str) -> Result<Model, Fault> {
    let document = xml::parse(text)?;
    let root = document.root_element();
    if xml::child(root, "struct").is_none() {
        fault!(at(root), "<{}> has no <struct>", tag(root));
    }

    let mut model = Model::default();
    model.is_feature_model = true;
    add_trees(&mut model, root)?;

    let mut rules = Vec::new();
    for section in elements(root) {
        match tag(section) {
            "constraints" => rules.extend(elements(section)),
            "struct" => {}
            other if EDITOR_SECTIONS.contains(&other) => {}
            _ => return Err(xml::unsupported(section)),
        }
    }

    let lookup = Lookup::new(&model);
    for var in model.vars() {
        let trimmed = model.name(var).trim().to_string();
        if lookup.find(&model, &trimmed) == Some(var) {
            model.add_alias(trimmed, var);
        }
    }

    add_rules(&mut model, &lookup, &rules)?;
    Ok(model)
}

/// The child elements, without those that are only remarks.
fn meaningful<'a, 'i>(node: Node<'a, 'i>) -> impl DoubleEndedIterator<Item = Node<'a, 'i>> {
    elements(node).filter(|&child| !REMARKS.contains(&tag(child)))
}

fn description(node: Node) -> String {
    match xml::child(node, "description") {
        Some(description) => xml::text(description).trim().to_string(),
        None => String::new(),
    }
}

fn add_trees(model: &mut Model, document_root: Node) -> Result<(), Fault> {
    let mut roots = Vec::new();
    for tree in elements(document_root).filter(|&section| tag(section) == "struct") {
        for node in meaningful(tree) {
            let root = add_feature(model, node, None, 0)?;
            add_root(model, root).at(at(node))?;
            roots.push(root.name);
        }
        note_doubtful_marks(model, tree);
    }

    if roots.len() > 1 {
        model.notices.push(format!(
            "The model has several roots, and each is selected: {}.",
            first_few(roots, 6)
        ));
    }
    Ok(())
}

/// FeatureIDE takes nothing but `mandatory="true"` for mandatory, whatever an author may have
/// meant.
fn note_doubtful_marks(model: &mut Model, tree: Node) {
    let mut doubtful = Vec::new();
    for node in tree.descendants() {
        for mark in node.attributes() {
            let (key, value) = (mark.name(), mark.value());
            let is_clear = value == "false" || key == "mandatory" && value == "true";
            if key.eq_ignore_ascii_case("mandatory") && !is_clear {
                let feature = node.attribute("name").unwrap_or_default();
                doubtful.push(format!("{key}=\"{value}\" on {feature}"));
            }
        }
    }

    if !doubtful.is_empty() {
        let marks = first_few(doubtful, 4);
        model.notices.push(format!(
            "As in FeatureIDE, only mandatory=\"true\" counts, so this is left out: {marks}."
        ));
    }
}

/// Adds a feature with all below it.
fn add_feature<'a>(
    model: &mut Model,
    node: Node<'a, '_>,
    parent: Option<VarId>,
    depth: usize,
) -> Result<Selectable<'a>, Fault> {
    let group = match tag(node) {
        "feature" | "and" => Group::Optional,
        "or" => Group::OR,
        "alt" => Group::ALTERNATIVE,
        _ => return Err(xml::unsupported(node)),
    };
    if depth > DEPTH {
        fault!(
            at(node),
            "features are nested past the limit of {DEPTH} levels"
        );
    }

    let name = attribute(node, "name")?;
    let variable = Variable {
        parent,
        numbers: numeric_attributes(node),
        help: description(node),
        ..Variable::new(name, Domain::boolean())
    };
    let var = Some(model.add_variable(variable).at(at(node))?);
    model.stated_at(at(node));
    let feature = Selectable { name, var };

    // FeatureIDE ignores "mandatory" in a group. An only child is required with or without it.
    let heeds_mandatory = group == Group::Optional || meaningful(node).count() == 1;
    let mut members = Vec::new();
    let mut mandatory = Vec::new();
    for child in meaningful(node) {
        let member = add_feature(model, child, var, depth + 1)?;
        if heeds_mandatory && child.attribute("mandatory") == Some("true") {
            mandatory.push(member);
        } else {
            members.push(member);
        }
    }

    if !members.is_empty() {
        add_group(model, feature, group, &members).at(at(node))?;
    }
    add_group(model, feature, Group::Mandatory, &mandatory).at(at(node))?;
    Ok(feature)
}

/// Each attribute that is a number, as the numbers that the values false and true carry.
fn numeric_attributes(feature: Node) -> BTreeMap<String, Vec<Decimal>> {
    let mut numbers = BTreeMap::new();
    for node in elements(feature) {
        if tag(node) == "attribute"
            && let Some(name) = node.attribute("name")
            && let Some(number) = node.attribute("value").and_then(Decimal::parse)
        {
            numbers.insert(name.to_string(), vec![Decimal::whole(0), number]);
        }
    }
    numbers
}

fn add_rules(model: &mut Model, lookup: &Lookup, rules: &[Node]) -> Result<(), Fault> {
    let mut empty = Vec::new();
    for (number, &rule) in (1..).zip(rules) {
        if tag(rule) != "rule" {
            return Err(xml::unsupported(rule));
        }
        let expr = match meaningful(rule).collect::<Vec<_>>()[..] {
            [only] => formula(model, lookup, only, 0)?,
            [] if xml::text(rule).trim().is_empty() => {
                empty.push(number);
                continue;
            }
            _ => fault!(at(rule), "<rule> needs exactly one formula"),
        };

        let name = summary(&print_rule(model, &expr));
        let constraint = Constraint {
            text: description(rule),
            ..Constraint::unnamed(name, expr)
        };
        model.add_constraint(constraint).at(at(rule))?;
        model.stated_at(at(rule));
    }

    if !empty.is_empty() {
        let numbers = first_few(empty, 6);
        model.notices.push(format!(
            "A <rule> with no formula is left out, as in FeatureIDE: number {numbers}."
        ));
    }
    Ok(())
}

fn formula(model: &Model, lookup: &Lookup, node: Node, depth: usize) -> Result<Expr, Fault> {
    if depth > DEPTH {
        fault!(
            at(node),
            "the formula is nested past the limit of {DEPTH} levels"
        );
    }

    // A long disjunction is saved as a deep chain of pairs, which is flattened without recursion.
    let mut pending: Vec<_> = meaningful(node).rev().collect();
    let mut args = Vec::new();
    while let Some(child) = pending.pop() {
        match tag(child) {
            "conj" | "disj" if tag(child) == tag(node) => pending.extend(meaningful(child).rev()),
            _ => args.push(formula(model, lookup, child, depth + 1)?),
        }
    }

    Ok(match (tag(node), args.len()) {
        ("var", 0) => Expr::Var(named_feature(model, lookup, node)?),
        ("not", 1) => Op::Not.of(args),
        ("conj", 1..) => Expr::all(args),
        ("disj", 1..) => Expr::any(args),
        ("imp", 2) => args.remove(0).implies(args.remove(0)),
        ("eq", 2) => Op::Eq.of(args),
        ("atmost1", _) => Expr::sum(args).at_most(1),
        (name @ ("var" | "not" | "conj" | "disj" | "imp" | "eq"), count) => {
            fault!(at(node), "<{name}> cannot have {count} operands")
        }
        _ => return Err(xml::unsupported(node)),
    })
}

fn named_feature(model: &Model, lookup: &Lookup, node: Node) -> Result<VarId, Fault> {
    let name = xml::text(node);
    match lookup.find(model, &name) {
        Some(var) => Ok(var),
        None => model.find_var(name.trim()).at(at(node)),
    }
}

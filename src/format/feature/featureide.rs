//! FeatureIDE's XML: models, and configurations of them.

use super::{ALTERNATIVE, Group, OR, Selectable, add_group, add_root};
use crate::base::Fault;
use crate::base::error::{fault, offset_in};
use crate::base::limits::DEPTH;
use crate::format::expression::print;
use crate::format::xml::{self, Node, at, attribute, elements, tag};
use crate::format::{Placed, summary};
use crate::model::{Constraint, Decimal, Domain, Expr, Model, Op, VarId, Variable};

/// Elements that say nothing about which configurations are valid.
const REMARKS: [&str; 5] = ["description", "graphics", "property", "attribute", "tags"];

fn meaningful<'a, 'i>(node: Node<'a, 'i>) -> impl DoubleEndedIterator<Item = Node<'a, 'i>> {
    elements(node).filter(|&child| !REMARKS.contains(&tag(child)))
}

fn description(node: Node) -> String {
    xml::child(node, "description").map_or(String::new(), |text| xml::text(text).trim().to_string())
}

pub fn read(root: Node) -> Result<Model, Fault> {
    let mut model = Model::default();
    model.is_feature_model = true;
    let Some(tree) = xml::child(root, "struct") else { fault!(at(root), "<{}> has no <struct>", tag(root)) };
    for top in meaningful(tree) {
        let var = add_feature(&mut model, top, None, 0)?;
        add_root(&mut model, Selectable { name: attribute(top, "name")?, var: Some(var) }).at(at(top))?;
    }
    for section in elements(root) {
        match tag(section) {
            "constraints" => elements(section).try_for_each(|rule| add_rule(&mut model, rule))?,
            "struct" | "properties" | "calculations" | "comments" | "featureOrder" => {}
            _ => return Err(xml::unsupported(section)),
        }
    }
    Ok(model)
}

fn add_feature(model: &mut Model, node: Node, parent: Option<VarId>, depth: usize) -> Result<VarId, Fault> {
    if !["feature", "and", "or", "alt"].contains(&tag(node)) {
        return Err(xml::unsupported(node));
    }
    if depth > DEPTH {
        fault!(at(node), "features are nested past the limit of {DEPTH} levels");
    }
    let name = attribute(node, "name")?;
    let number = |node: Node| {
        let numbers = vec![Decimal::whole(0), Decimal::parse(node.attribute("value")?)?];
        Some((node.attribute("name")?.to_string(), numbers))
    };
    let numbers = elements(node).filter(|&child| tag(child) == "attribute").filter_map(number).collect();
    let variable = Variable { parent, numbers, help: description(node), ..Variable::new(name, Domain::boolean()) };
    let var = model.add_variable(variable).at(at(node))?;
    // FeatureIDE reads a group of one as a plain child, and ignores "mandatory" in a larger group.
    let group = match (tag(node), meaningful(node).nth(1)) {
        ("or", Some(_)) => OR,
        ("alt", Some(_)) => ALTERNATIVE,
        _ => Group::Optional,
    };
    let mut members = [Vec::new(), Vec::new()];
    for child in meaningful(node) {
        let member =
            Selectable { var: Some(add_feature(model, child, Some(var), depth + 1)?), name: attribute(child, "name")? };
        let mandatory = group == Group::Optional && child.attribute("mandatory") == Some("true");
        members[usize::from(mandatory)].push(member);
    }

    for (group, members) in
        [group, Group::Mandatory].into_iter().zip(members).filter(|(_, members)| !members.is_empty())
    {
        add_group(model, Selectable { name, var: Some(var) }, group, &members).at(at(node))?;
    }
    Ok(var)
}

fn add_rule(model: &mut Model, rule: Node) -> Result<(), Fault> {
    if tag(rule) != "rule" {
        return Err(xml::unsupported(rule));
    }
    let parts = meaningful(rule).map(|part| formula(model, part, 0)).collect::<Result<Vec<_>, _>>()?;
    let Ok([expr]) = <[Expr; 1]>::try_from(parts) else { fault!(at(rule), "<rule> needs exactly one formula") };
    let name = summary(&print(model, &expr, true));
    model.add_constraint(Constraint { text: description(rule), ..Constraint::new(name, expr) }).at(at(rule))
}

fn formula(model: &Model, node: Node, depth: usize) -> Result<Expr, Fault> {
    if depth > DEPTH {
        fault!(at(node), "the formula is nested past the limit of {DEPTH} levels");
    }
    // A long disjunction is saved as a deep chain of pairs.
    let mut pending: Vec<_> = elements(node).rev().collect();
    let mut args = Vec::new();
    while let Some(child) = pending.pop() {
        match tag(child) {
            "conj" | "disj" if tag(child) == tag(node) => pending.extend(elements(child).rev()),
            _ => args.push(formula(model, child, depth + 1)?),
        }
    }
    Ok(match (tag(node), args.len()) {
        ("var", 0) => Expr::Var(model.find_var(xml::text(node).trim()).at(at(node))?),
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

/// The choices of a configuration, each with its place. What FeatureIDE inferred is left to be
/// inferred again. The older form, a selected feature on each line, is read too.
pub fn read_configuration(text: &str) -> Result<Vec<(usize, String, bool)>, Fault> {
    if !text.trim_start().starts_with('<') {
        let lines = text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'));
        return Ok(lines.map(|line| (offset_in(text, line), line.trim_matches('"').into(), true)).collect());
    }
    let document = xml::parse(text)?;
    let root = document.root_element();
    let mut choices = Vec::new();
    if !tag(root).to_lowercase().ends_with("configuration") {
        fault!(at(root), "<{}> is not a FeatureIDE <configuration>", tag(root));
    }
    for node in elements(root) {
        match (tag(node), node.attribute("manual")) {
            ("feature", None | Some("undefined")) => {}
            ("feature", Some(choice @ ("selected" | "unselected"))) => {
                choices.push((at(node), attribute(node, "name")?.into(), choice == "selected"));
            }
            ("feature", Some(other)) => fault!(at(node), "manual=\"{other}\" is not supported"),
            _ => return Err(xml::unsupported(node)),
        }
    }
    Ok(choices)
}

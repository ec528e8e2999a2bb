//! FeatureIDE's models, in XML.

use super::{ALTERNATIVE, Group, Lookup, OR, Selectable, add_group, add_root};
use crate::base::Fault;
use crate::base::error::fault;
use crate::base::limits::DEPTH;
use crate::base::text::first_few;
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

pub fn is_featureide(text: &str) -> bool {
    matches!(
        xml::root_tag(text),
        Some("featureModel" | "extendedFeatureModel")
    )
}

pub fn read(text: &str) -> Result<Model, Fault> {
    let document = xml::parse(text)?;
    let root = document.root_element();

    let mut model = Model::default();
    model.is_feature_model = true;
    if xml::child(root, "struct").is_none() {
        fault!(at(root), "<{}> has no <struct>", tag(root));
    }
    let mut roots = Vec::new();
    for tree in elements(root).filter(|&section| tag(section) == "struct") {
        for top in meaningful(tree) {
            let var = add_feature(&mut model, top, None, 0)?;
            let name = attribute(top, "name")?;
            add_root(
                &mut model,
                Selectable {
                    name,
                    var: Some(var),
                },
            )
            .at(at(top))?;
            roots.push(name);
        }
        note_doubtful_marks(&mut model, tree);
    }
    if roots.len() > 1 {
        model.notices.push(format!(
            "The model has several roots, and each is selected: {}.",
            first_few(roots, 6)
        ));
    }

    let mut rules = Vec::new();
    for section in elements(root) {
        match tag(section) {
            "constraints" => rules.extend(elements(section)),
            "struct" | "properties" | "calculations" | "comments" | "featureOrder"
            | "colorSchemes" => {}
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

/// FeatureIDE takes nothing but `mandatory="true"` for mandatory, whatever an author may have meant.
fn note_doubtful_marks(model: &mut Model, tree: Node) {
    let mut doubtful = Vec::new();
    for node in tree.descendants() {
        for mark in node
            .attributes()
            .filter(|mark| mark.name().eq_ignore_ascii_case("mandatory"))
        {
            let is_plain =
                mark.value() == "false" || mark.name() == "mandatory" && mark.value() == "true";
            if !is_plain {
                let name = node.attribute("name").unwrap_or_default();
                doubtful.push(format!("{}=\"{}\" on {name}", mark.name(), mark.value()));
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

fn add_feature(
    model: &mut Model,
    node: Node,
    parent: Option<VarId>,
    depth: usize,
) -> Result<VarId, Fault> {
    if !["feature", "and", "or", "alt"].contains(&tag(node)) {
        return Err(xml::unsupported(node));
    }
    if depth > DEPTH {
        fault!(
            at(node),
            "features are nested past the limit of {DEPTH} levels"
        );
    }
    let name = attribute(node, "name")?;
    let number = |node: Node| {
        let numbers = vec![Decimal::whole(0), Decimal::parse(node.attribute("value")?)?];
        Some((node.attribute("name")?.to_string(), numbers))
    };
    let numbers = elements(node)
        .filter(|&child| tag(child) == "attribute")
        .filter_map(number)
        .collect();
    let variable = Variable {
        parent,
        numbers,
        help: description(node),
        ..Variable::new(name, Domain::boolean())
    };
    let var = model.add_variable(variable).at(at(node))?;
    let group = match tag(node) {
        "or" => OR,
        "alt" => ALTERNATIVE,
        _ => Group::Optional,
    };
    // FeatureIDE ignores "mandatory" in a group. An only child is required with or without it.
    let heeds_mandatory = group == Group::Optional || meaningful(node).count() == 1;
    let mut members = [Vec::new(), Vec::new()];
    for child in meaningful(node) {
        let member = Selectable {
            var: Some(add_feature(model, child, Some(var), depth + 1)?),
            name: attribute(child, "name")?,
        };
        let mandatory = heeds_mandatory && child.attribute("mandatory") == Some("true");
        members[usize::from(mandatory)].push(member);
    }

    for (group, members) in [group, Group::Mandatory]
        .into_iter()
        .zip(members)
        .filter(|(_, members)| !members.is_empty())
    {
        add_group(
            model,
            Selectable {
                name,
                var: Some(var),
            },
            group,
            &members,
        )
        .at(at(node))?;
    }
    Ok(var)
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
        let name = summary(&print(model, &expr, true));
        model
            .add_constraint(Constraint {
                text: description(rule),
                ..Constraint::new(name, expr)
            })
            .at(at(rule))?;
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
    // A long disjunction is saved as a deep chain of pairs.
    let mut pending: Vec<_> = meaningful(node).rev().collect();
    let mut args = Vec::new();
    while let Some(child) = pending.pop() {
        match tag(child) {
            "conj" | "disj" if tag(child) == tag(node) => pending.extend(meaningful(child).rev()),
            _ => args.push(formula(model, lookup, child, depth + 1)?),
        }
    }
    Ok(match (tag(node), args.len()) {
        ("var", 0) => {
            let name = xml::text(node);
            Expr::Var(
                lookup
                    .find(model, &name)
                    .map_or_else(|| model.find_var(name.trim()), Ok)
                    .at(at(node))?,
            )
        }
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

//! The structure of an XCSP3 instance: its sections, blocks, groups, slides and objective.

use super::constraints::{self, SharedTables};
use super::declarations::Declarations;
use super::element::Element;
use super::shape::{check_attributes, check_shape};
use super::templates::{Arguments, NO_ARGUMENTS, SlidingList, numbered_parameters};
use crate::base::Fault;
use crate::base::error::fault;
use crate::base::limits::DEPTH;
use crate::format::xcsp::decompositions::distinct_values;
use crate::format::xml::{self, Node, at, elements, tag};
use crate::format::{Placed, summary};
use crate::model::{Constraint, Expr, Model, Objective, Op};

/// The children that are too long to be part of a rule's text.
const LISTINGS: [&str; 3] = ["supports", "conflicts", "transitions"];

pub fn read(instance: Node) -> Result<Model, Fault> {
    if let Some(kind) = instance.attribute("type")
        && !["CSP", "COP"].contains(&kind)
    {
        fault!(
            at(instance),
            "type=\"{kind}\" is not supported, only CSP and COP"
        );
    }

    let mut reader = InstanceReader::default();
    reader.declarations.model.title = instance.attribute("note").unwrap_or("").into();
    for section in elements(instance) {
        reader.section(section)?;
    }
    reader.declarations.into_model().at(at(instance))
}

/// A rule takes its name from the innermost element around it that has a label.
fn label<'a>(node: Node<'a, '_>) -> Option<&'a str> {
    node.attribute("id").or(node.attribute("note"))
}

#[derive(Default)]
struct InstanceReader {
    declarations: Declarations,
    tables: SharedTables,
}

impl InstanceReader {
    fn section(&mut self, section: Node) -> Result<(), Fault> {
        match tag(section) {
            "variables" => {
                for node in elements(section) {
                    self.declarations.declare(node)?;
                }
            }
            "constraints" => self.block(section, None, 0)?,
            "objectives" => {
                for node in elements(section) {
                    self.objective(node)?;
                }
            }
            "annotations" => {}
            _ => return Err(xml::unsupported(section)),
        }
        Ok(())
    }

    /// The constraints in a `<block>`, or in `<constraints>` itself.
    fn block(&mut self, block: Node, block_name: Option<&str>, depth: usize) -> Result<(), Fault> {
        for node in elements(block) {
            let name = label(node).or(block_name);
            match tag(node) {
                "block" if depth > DEPTH => fault!(
                    at(node),
                    "blocks are nested past the limit of {DEPTH} levels"
                ),
                "block" => {
                    check_attributes(node, &[])?;
                    self.block(node, name, depth + 1)?;
                }
                "group" => self.group(node, name)?,
                "slide" => self.slide(node, name)?,
                _ => self.constraint(node, &NO_ARGUMENTS, name)?,
            }
        }
        Ok(())
    }

    /// A template, and then the arguments of each constraint that is made from it.
    fn group(&mut self, group: Node, group_name: Option<&str>) -> Result<(), Fault> {
        check_attributes(group, &[])?;
        let mut children = elements(group);
        let Some(template) = children.next() else {
            return Ok(());
        };
        let rest = numbered_parameters(template);

        for args in children {
            if tag(args) != "args" {
                return Err(xml::unsupported(args));
            }
            let words = self.expanded_words(args)?;
            let name = label(args).or(label(template)).or(group_name);
            self.constraint(template, &Arguments { words, rest }, name)?;
        }
        Ok(())
    }

    /// A template, whose arguments are windows that move along some lists together.
    fn slide(&mut self, slide: Node, name: Option<&str>) -> Result<(), Fault> {
        check_attributes(slide, &["circular"])?;
        let (lists, templates): (Vec<_>, Vec<_>) =
            elements(slide).partition(|&child| tag(child) == "list");
        let (&[template], [_, ..]) = (&templates[..], &lists[..]) else {
            fault!(at(slide), "<slide> needs lists and one constraint")
        };

        // The window on a lone list holds all the arguments.
        let rest = numbered_parameters(template);
        let least_window = if lists.len() == 1 { rest } else { 1 };
        let lists = lists
            .iter()
            .map(|&list| self.sliding_list(slide, list, least_window))
            .collect::<Result<Vec<_>, _>>()?;

        let steps = lists.iter().map(SlidingList::steps).min().unwrap_or(0);
        for step in 0..steps {
            let windows = lists.iter().flat_map(|list| list.window(step));
            let words = windows.cloned().collect();
            self.constraint(template, &Arguments { words, rest }, name)?;
        }
        Ok(())
    }

    fn sliding_list(
        &self,
        slide: Node,
        list: Node,
        least_window: usize,
    ) -> Result<SlidingList, Fault> {
        let is_circular = self.element(slide).truth_attribute("circular")? == Some(true);
        check_attributes(list, &["offset", "collect"])?;

        let element = self.element(list);
        let collect = element.integer_attribute("collect")?.unwrap_or(1);
        let collect = collect.max(least_window as i64);
        let words = self.expanded_words(list)?;
        let offset = element.integer_attribute("offset")?.unwrap_or(1);

        let overlaps_itself = is_circular && collect > words.len() as i64;
        if offset < 1 || collect < 1 || overlaps_itself {
            fault!(at(list), "the offset or the window does not fit the list");
        }
        Ok(SlidingList {
            words,
            offset: offset as usize,
            collect: collect as usize,
            is_circular,
        })
    }

    fn constraint(
        &mut self,
        node: Node,
        arguments: &Arguments,
        name: Option<&str>,
    ) -> Result<(), Fault> {
        let element = Element {
            node,
            declarations: &self.declarations,
            arguments,
        };
        let expr = constraints::read(element, &mut self.tables)?;
        let text = describe(element)?;

        let mut constraint = match name {
            Some(name) => Constraint::new(name, expr),
            None => Constraint::unnamed(&text, expr),
        };
        constraint.text = text;
        let model = &mut self.declarations.model;
        model.add_constraint(constraint).at(at(node))?;
        model.stated_at(at(node));
        Ok(())
    }

    fn objective(&mut self, node: Node) -> Result<(), Fault> {
        let maximize = match tag(node) {
            "minimize" => false,
            "maximize" => true,
            _ => return Err(xml::unsupported(node)),
        };
        if self.declarations.model.objective.is_some() {
            fault!(
                at(node),
                "a second objective, <{}>, is not supported",
                tag(node)
            );
        }
        check_shape(node, &["list", "coeffs", "type"])?;

        let objective = Objective {
            expr: cost(self.element(node))?,
            denominator: 1,
            maximize,
        };
        let model = &mut self.declarations.model;
        model.set_objective(objective).at(at(node))
    }

    /// An element that is in no template.
    fn element<'a, 'i>(&'a self, node: Node<'a, 'i>) -> Element<'a, 'i> {
        Element {
            node,
            declarations: &self.declarations,
            arguments: &NO_ARGUMENTS,
        }
    }

    fn expanded_words(&self, node: Node) -> Result<Vec<String>, Fault> {
        let text = xml::text(node);
        self.declarations.expanded_words(&text).at(at(node))
    }
}

/// A constraint's kind and content on one line.
fn describe(constraint: Element) -> Result<String, Fault> {
    let mut texts = vec![constraint.text()?];
    for child in constraint.children() {
        if !LISTINGS.contains(&child.tag()) {
            texts.push(child.text()?);
        }
    }

    let content = summary(&texts.join(" "));
    match constraint.tag() {
        "intension" => Ok(content),
        kind => Ok(format!("{kind} {content}")),
    }
}

fn cost(objective: Element) -> Result<Expr, Fault> {
    let terms = || {
        let terms = objective.weighted_list("coeffs")?;
        if terms.is_empty() {
            fault!(objective.at(), "the list is empty");
        }
        Ok(terms)
    };

    match objective.node.attribute("type").unwrap_or("expression") {
        "expression" => objective.expression(),
        "sum" => Ok(Op::Add.of(terms()?)),
        "product" => Ok(Op::Mul.of(terms()?)),
        "minimum" => Ok(Op::Min.of(terms()?)),
        "maximum" => Ok(Op::Max.of(terms()?)),
        "nValues" => distinct_values(objective.model(), &terms()?, &[]).at(objective.at()),
        other => fault!(
            objective.at(),
            "the objective type=\"{other}\" is not supported"
        ),
    }
}

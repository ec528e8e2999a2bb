//! The structure of an XCSP3 instance: blocks, groups, slides and the objective.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::names::Names;
use super::part::{Arguments, Part, check_attributes};
use super::tables::Columns;
use super::{constraints, globals, ranges, tables};
use crate::base::Fault;
use crate::base::error::fault;
use crate::base::limits::DEPTH;
use crate::format::xml::{self, Node, at, elements, tag};
use crate::format::{Placed, summary};
use crate::model::{Constraint, Expr, Model, Objective, Op, Table, ValueType};

/// By the place of its tuples in the file, so that the members of a group or a slide share one table.
type Tables = FxHashMap<(usize, Columns), Arc<Table>>;

#[derive(Default)]
struct Reader {
    names: Names,
    tables: Tables,
}

pub fn read(root: Node) -> Result<Model, Fault> {
    if let Some(kind) = root
        .attribute("type")
        .filter(|kind| !["CSP", "COP"].contains(kind))
    {
        fault!(
            at(root),
            "type=\"{kind}\" is not supported, only CSP and COP"
        );
    }
    let mut reader = Reader::default();
    reader.names.model.title = root.attribute("note").unwrap_or("").into();
    for section in elements(root) {
        match tag(section) {
            "variables" => elements(section).try_for_each(|node| reader.names.declare(node))?,
            "constraints" => elements(section).try_for_each(|node| reader.entry(node, None, 0))?,
            "objectives" => elements(section).try_for_each(|node| reader.objective(node))?,
            "annotations" => {}
            _ => return Err(xml::unsupported(section)),
        }
    }
    reader.names.finish().at(at(root))
}

fn label<'a>(node: Node<'a, '_>) -> Option<&'a str> {
    node.attribute("id").or(node.attribute("note"))
}

/// One more than the highest `%n` in a template.
fn numbered_parameters(template: Node) -> usize {
    let texts = template
        .descendants()
        .filter(Node::is_text)
        .filter_map(|node| node.text());
    let number = |piece: &str| {
        piece[..piece.bytes().take_while(u8::is_ascii_digit).count()]
            .parse::<u32>()
            .ok()
    };
    texts
        .flat_map(|text| text.split('%').skip(1))
        .filter_map(number)
        .max()
        .map_or(0, |highest| highest as usize + 1)
}

impl Reader {
    fn entry(&mut self, node: Node, outer: Option<&str>, depth: usize) -> Result<(), Fault> {
        let name = label(node).or(outer);
        match tag(node) {
            "block" if depth > DEPTH => fault!(
                at(node),
                "blocks are nested past the limit of {DEPTH} levels"
            ),
            "block" => {
                check_attributes(node, &[])?;
                elements(node).try_for_each(|inner| self.entry(inner, name, depth + 1))
            }
            "group" => self.group(node, name),
            "slide" => self.slide(node, name),
            _ => self.constraint(node, &Arguments::default(), name),
        }
    }

    fn spelled(&self, node: Node) -> Result<Vec<String>, Fault> {
        self.names.spelled(&xml::text(node)).at(at(node))
    }

    fn group(&mut self, node: Node, name: Option<&str>) -> Result<(), Fault> {
        check_attributes(node, &[])?;
        let mut parts = elements(node);
        let Some(template) = parts.next() else {
            return Ok(());
        };
        let rest = numbered_parameters(template);
        parts.try_for_each(|args| match tag(args) {
            "args" => self.constraint(
                template,
                &Arguments {
                    words: self.spelled(args)?,
                    rest,
                },
                label(args).or(label(template)).or(name),
            ),
            _ => Err(xml::unsupported(args)),
        })
    }

    fn slide(&mut self, node: Node, name: Option<&str>) -> Result<(), Fault> {
        check_attributes(node, &["circular"])?;
        let (lists, templates): (Vec<_>, Vec<_>) =
            elements(node).partition(|&inner| tag(inner) == "list");
        let ([template], [_, ..]) = (&templates[..], &lists[..]) else {
            fault!(at(node), "<slide> needs lists and one constraint")
        };
        let rest = numbered_parameters(*template);
        let none = Arguments::default();
        let circular = Part {
            node,
            names: &self.names,
            arguments: &none,
        }
        .flag("circular", false)?;
        let mut windows = Vec::new();
        for &list in &lists {
            check_attributes(list, &["offset", "collect"])?;
            let part = Part {
                node: list,
                names: &self.names,
                arguments: &none,
            };
            let collect =
                part.number("collect", 1)?
                    .max(if lists.len() == 1 { rest as i64 } else { 1 });
            let words = self.spelled(list)?;
            let offset = part.number("offset", 1)?;
            if offset < 1 || collect < 1 || collect > words.len() as i64 && circular {
                fault!(at(list), "the offset or the window does not fit the list");
            }
            windows.push((words, offset as usize, collect as usize));
        }
        let count = |(words, offset, collect): &(Vec<String>, usize, usize)| {
            if circular {
                words.len().div_ceil(*offset)
            } else {
                words
                    .len()
                    .checked_sub(*collect)
                    .map_or(0, |spare| spare / offset + 1)
            }
        };
        for step in 0..windows.iter().map(count).min().unwrap_or(0) {
            let taken = windows.iter().flat_map(|(words, offset, collect)| {
                words.iter().cycle().skip(step * offset).take(*collect)
            });
            self.constraint(
                *template,
                &Arguments {
                    words: taken.cloned().collect(),
                    rest,
                },
                name,
            )?;
        }
        Ok(())
    }

    fn constraint(
        &mut self,
        node: Node,
        arguments: &Arguments,
        name: Option<&str>,
    ) -> Result<(), Fault> {
        let part = Part {
            node,
            names: &self.names,
            arguments,
        };
        let expr = if tag(node) == "extension" {
            extension(part, &mut self.tables)?
        } else {
            constraints::read(part)?
        };
        let shown = |inner: &Node| !["supports", "conflicts", "transitions"].contains(&tag(*inner));
        let texts = [node]
            .into_iter()
            .chain(elements(node).filter(shown))
            .map(|node| Part { node, ..part }.text());
        let text = summary(&texts.collect::<Result<Vec<_>, _>>()?.join(" "));
        let text = if tag(node) == "intension" {
            text
        } else {
            format!("{} {text}", tag(node))
        };
        let rule = Constraint::new(name.unwrap_or(&text), expr);
        self.names
            .model
            .add_constraint(Constraint { text, ..rule })
            .at(at(node))
    }

    fn objective(&mut self, node: Node) -> Result<(), Fault> {
        let part = Part {
            node,
            names: &self.names,
            arguments: &Arguments::default(),
        };
        if !["minimize", "maximize"].contains(&tag(node)) {
            return Err(xml::unsupported(node));
        }
        if self.names.model.objective.is_some() {
            fault!(
                at(node),
                "a second objective, <{}>, is not supported",
                tag(node)
            );
        }
        constraints::check_shape(part, &["list", "coeffs", "type"])?;
        let terms = || {
            part.weighted("coeffs").and_then(|terms| {
                Some(terms)
                    .filter(|terms| !terms.is_empty())
                    .ok_or(Fault::new(at(node), "the list is empty"))
            })
        };
        let expr = match node.attribute("type").unwrap_or("expression") {
            "expression" => self.names.operand(&part.text()?).at(at(node))?,
            "sum" => Op::Add.of(terms()?),
            "product" => Op::Mul.of(terms()?),
            "minimum" => Op::Min.of(terms()?),
            "maximum" => Op::Max.of(terms()?),
            "nValues" => {
                globals::distinct_values(&self.names.model, &terms()?, &[]).at(at(node))?
            }
            other => fault!(at(node), "the objective type=\"{other}\" is not supported"),
        };
        self.names
            .model
            .set_objective(Objective {
                expr,
                denominator: 1,
                maximize: tag(node) == "maximize",
            })
            .at(at(node))
    }
}

fn extension(part: Part, known: &mut Tables) -> Result<Expr, Fault> {
    constraints::check_shape(part, &["list", "supports", "conflicts"])?;
    let vars = part.get("list")?.vars()?;
    let model = &part.names.model;
    let (tuples, supports) = match (part.find("supports"), part.find("conflicts")) {
        (Some(tuples), None) => (tuples, true),
        (None, Some(tuples)) => (tuples, false),
        _ => fault!(
            part.at(),
            "<extension> needs either <supports> or <conflicts>"
        ),
    };
    let symbolic = (0..vars.len())
        .filter(|&place| model.domain(vars[place]).kind == ValueType::Symbol)
        .collect();
    let columns = Columns {
        arity: vars.len(),
        symbolic,
    };
    if let Some(table) = known.get(&(tuples.at(), columns.clone())) {
        return Ok(Expr::Table(vars, table.clone()));
    }
    let text = tuples.text()?;
    let text = match vars[..] {
        [var] if model.domain(var).kind != ValueType::Symbol && !text.contains(['(', '*']) => {
            let inside = Expr::Var(var).within(ranges(&text).at(tuples.at())?);
            return Ok(if supports { inside } else { inside.negated() });
        }
        [_] => text.replace(char::is_whitespace, ")"),
        _ => text,
    };
    let table = tables::read(model, &text, &columns, b')', supports).at(tuples.at())?;
    if !xml::text(tuples.node).contains('%') {
        known.insert((tuples.at(), columns), table.clone());
    }
    Ok(Expr::Table(vars, table))
}

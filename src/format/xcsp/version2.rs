//! XCSP 2.1, in its abridged notation.

use std::borrow::Cow;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::globals::{self, Task};
use super::{functional, integer, ranges, tables};
use crate::base::Fault;
use crate::base::error::fault;
use crate::base::text::{did_you_mean, first_few};
use crate::format::Placed;
use crate::format::xml::{self, Node, at, attribute, child, elements, tag};
use crate::model::{Constraint, Domain, Expr, Model, Op, Table, VarId, Variable};

enum Definition {
    Relation(Arc<Table>),
    Predicate { formals: Vec<String>, body: String },
}

/// A parameter of a global constraint. Lists and dictionaries are both lists here.
#[derive(Clone)]
enum Parameter {
    Word(String),
    List(Vec<Parameter>),
}

fn section<'a, 'i>(root: Node<'a, 'i>, name: &str) -> Result<Vec<Node<'a, 'i>>, Fault> {
    let items: Vec<_> = child(root, &format!("{name}s"))
        .into_iter()
        .flat_map(elements)
        .collect();
    items
        .iter()
        .find(|&&item| tag(item) != name)
        .map_or(Ok(items.clone()), |&other| Err(xml::unsupported(other)))
}

fn plain_text<'a>(node: Node<'a, '_>) -> Result<Cow<'a, str>, Fault> {
    elements(node)
        .next()
        .map_or(Ok(xml::text(node)), |inner| Err(xml::unsupported(inner)))
}

pub fn read(root: Node) -> Result<Model, Fault> {
    let mut model = Model::default();
    if let Some(presentation) = child(root, "presentation") {
        model.title = presentation
            .attribute("name")
            .filter(|name| *name != "?")
            .unwrap_or("")
            .into();
        if let Some(kind) = presentation.attribute("type").filter(|kind| *kind != "CSP") {
            fault!(
                at(presentation),
                "type=\"{kind}\" is not supported, only CSP"
            );
        }
    }
    let known = [
        "presentation",
        "domains",
        "variables",
        "relations",
        "predicates",
        "constraints",
    ];
    if let Some(other) = elements(root).find(|&node| !known.contains(&tag(node))) {
        return Err(xml::unsupported(other));
    }
    let mut domains = FxHashMap::default();
    for node in section(root, "domain")? {
        let domain = ranges(&plain_text(node)?).and_then(|ranges| Domain::numbers(ranges, 0));
        domains.insert(attribute(node, "name")?, domain.at(at(node))?);
    }
    for node in section(root, "variable")? {
        let name = attribute(node, "domain")?;
        let Some(domain) = domains.get(name) else {
            fault!(at(node), "there is no domain \"{name}\"")
        };
        model
            .add_variable(Variable::new(attribute(node, "name")?, domain.clone()))
            .at(at(node))?;
    }
    let mut definitions = FxHashMap::default();
    for node in section(root, "relation")?
        .into_iter()
        .chain(section(root, "predicate")?)
    {
        let definition = if tag(node) == "relation" {
            relation(&model, node)?
        } else {
            predicate(node)?
        };
        if definitions
            .insert(attribute(node, "name")?, definition)
            .is_some()
        {
            fault!(
                at(node),
                "\"{}\" is defined twice",
                attribute(node, "name")?
            );
        }
    }
    for node in section(root, "constraint")? {
        let scope = attribute(node, "scope")?
            .split_whitespace()
            .map(|name| model.find_var(name));
        let scope = scope.collect::<Result<Vec<_>, _>>().at(at(node))?;
        let reference = attribute(node, "reference")?;
        let expr = match (
            reference.strip_prefix("global:"),
            definitions.get(reference),
        ) {
            (Some(name), _) => global(&model, name, &scope, &parameters(node)?),
            (_, Some(definition)) => apply(&model, definition, &scope, &parameters(node)?),
            _ => Err(format!(
                "there is no relation or predicate \"{reference}\"{}",
                did_you_mean(reference, definitions.keys())
            )),
        };
        let text = format!(
            "on {}",
            first_few(scope.iter().map(|&var| model.name(var)), 6)
        );
        let name = node.attribute("name").map_or_else(
            || format!("constraint {}", model.constraints.len() + 1),
            String::from,
        );
        model
            .add_constraint(Constraint {
                text,
                ..Constraint::new(name, expr.at(at(node))?)
            })
            .at(at(node))?;
    }
    Ok(model)
}

fn relation(model: &Model, node: Node) -> Result<Definition, Fault> {
    let supports = match attribute(node, "semantics")? {
        "supports" => true,
        "conflicts" => false,
        other => fault!(at(node), "semantics=\"{other}\" is not supported"),
    };
    let Ok(arity @ 1..) = attribute(node, "arity")?.trim().parse() else {
        fault!(at(node), "the arity must be a positive number")
    };
    let columns = tables::Columns {
        arity,
        symbolic: Vec::new(),
    };
    tables::read(model, &plain_text(node)?, &columns, b'|', supports)
        .map(Definition::Relation)
        .at(at(node))
}

fn predicate(node: Node) -> Result<Definition, Fault> {
    let formals = child(node, "parameters")
        .map(plain_text)
        .transpose()?
        .unwrap_or_default();
    let Some(expression) = child(node, "expression") else {
        fault!(at(node), "<predicate> needs an <expression>")
    };
    let Some(body) = child(expression, "functional") else {
        return Err(xml::unsupported(
            elements(expression).next().unwrap_or(expression),
        ));
    };
    let formals = formals
        .split_whitespace()
        .skip(1)
        .step_by(2)
        .map(String::from)
        .collect();
    Ok(Definition::Predicate {
        formals,
        body: xml::text(body).into(),
    })
}

fn parameters(constraint: Node) -> Result<Vec<Parameter>, Fault> {
    let mut text = String::new();
    for piece in child(constraint, "parameters")
        .iter()
        .flat_map(Node::children)
        .filter(|piece| !piece.is_comment())
    {
        if piece.is_element() && (piece.has_children() || piece.attributes().len() > 0) {
            return Err(xml::unsupported(piece));
        }
        text += &if piece.is_element() {
            format!(" <{}> ", tag(piece))
        } else {
            piece.text().unwrap_or("").into()
        };
    }
    let mut open = vec![Vec::new()];
    for word in text
        .replace(['[', '{'], " [ ")
        .replace([']', '}'], " ] ")
        .split_whitespace()
    {
        let done = match word {
            "[" if open.len() < 4 => {
                open.push(Vec::new());
                continue;
            }
            "]" if open.len() > 1 => Parameter::List(open.pop().unwrap_or_default()),
            "[" | "]" => fault!(
                at(constraint),
                "the brackets of the parameters do not match"
            ),
            _ => Parameter::Word(word.into()),
        };
        if let Some(list) = open.last_mut() {
            list.push(done.clone());
        }
    }
    if open.len() > 1 {
        fault!(
            at(constraint),
            "a bracket of the parameters is never closed"
        );
    }
    Ok(open.remove(0))
}

fn operand(model: &Model, parameter: &Parameter) -> Result<Expr, String> {
    match parameter {
        Parameter::Word(word) => integer(word)
            .map(Expr::Const)
            .or_else(|_| model.find_var(word).map(Expr::Var)),
        Parameter::List(_) => Err("expected a variable or an integer, found a list".into()),
    }
}

fn operands(model: &Model, list: &[Parameter]) -> Result<Vec<Expr>, String> {
    list.iter()
        .map(|parameter| operand(model, parameter))
        .collect()
}

fn apply(
    model: &Model,
    definition: &Definition,
    scope: &[VarId],
    given: &[Parameter],
) -> Result<Expr, String> {
    match definition {
        Definition::Relation(table) if table.arity == scope.len() => {
            Ok(Expr::Table(scope.to_vec(), table.clone()))
        }
        Definition::Relation(table) => Err(format!(
            "the scope has {} variables, and the relation {}",
            scope.len(),
            table.arity
        )),
        Definition::Predicate { formals, .. } if formals.len() != given.len() => Err(format!(
            "the predicate takes {} parameters, not {}",
            formals.len(),
            given.len()
        )),
        Definition::Predicate { formals, body } => functional::parse(
            body,
            &mut |word| match formals.iter().position(|name| name == word) {
                Some(at) => operand(model, &given[at]),
                None if word == "true" || word == "false" => {
                    Ok(Expr::Const((word == "true").into()))
                }
                None => integer(word).map(Expr::Const),
            },
        ),
    }
}

/// A dictionary's values in the order of `keys`, whether it gives them by key or by position.
fn fields<const N: usize>(
    model: &Model,
    entry: &Parameter,
    keys: [&str; N],
) -> Result<[Option<Expr>; N], String> {
    let is = |parameter: &Parameter, wanted: &str| matches!(parameter, Parameter::Word(word) if word == wanted);
    let items = if let Parameter::List(items) = entry {
        &items[..]
    } else {
        &[]
    };
    let keyed = matches!(items.first(), Some(Parameter::Word(word)) if word.starts_with('/'));
    if !keyed && items.len() != N {
        return Err(format!("expected {{ {} }}", keys.join(" ")));
    }
    let mut values = [const { None }; N];
    for (at, key) in keys.iter().enumerate() {
        let place = if keyed {
            items
                .iter()
                .position(|item| is(item, &format!("/{key}")))
                .map(|key| key + 1)
        } else {
            Some(at)
        };
        let item = place
            .and_then(|place| items.get(place))
            .filter(|item| !is(item, "<nil>"));
        values[at] = item.map(|item| operand(model, item)).transpose()?;
    }
    Ok(values)
}

fn global(model: &Model, name: &str, scope: &[VarId], given: &[Parameter]) -> Result<Expr, String> {
    use Parameter::{List, Word};
    match (name.to_lowercase().as_str(), given) {
        ("alldifferent", []) => Ok(Op::AllDifferent.of(scope.iter().map(|&var| Expr::Var(var)))),
        ("alldifferent", [List(list)]) => Ok(Op::AllDifferent.of(operands(model, list)?)),
        ("weightedsum", [List(terms), Word(operator), limit]) => {
            let term = |entry| match fields(model, entry, ["coef", "var"])? {
                [Some(factor), Some(var)] => Ok(factor.times(var)),
                _ => Err("a term of weightedSum needs a coefficient and a variable".to_string()),
            };
            let sum = Expr::sum(terms.iter().map(term).collect::<Result<Vec<_>, _>>()?);
            functional::compare(
                operator.trim_matches(['<', '>']),
                sum,
                operand(model, limit)?,
            )
        }
        ("element", [index, List(list), value]) => {
            Ok(
                globals::element(operand(model, index)?, 1, operands(model, list)?)
                    .equals(operand(model, value)?),
            )
        }
        ("cumulative", [List(entries), limit]) => {
            let mut tasks = Vec::new();
            let mut parts = Vec::new();
            for entry in entries {
                tasks.push(
                    match fields(model, entry, ["origin", "duration", "end", "height"])? {
                        [Some(origin), Some(length), end, Some(height)] => {
                            parts.extend(
                                end.map(|end| origin.clone().plus(length.clone()).equals(end)),
                            );
                            Task {
                                origin,
                                length,
                                height,
                            }
                        }
                        [Some(origin), None, Some(end), Some(height)] => Task {
                            length: end.minus(origin.clone()),
                            origin,
                            height,
                        },
                        [None, Some(length), Some(end), Some(height)] => Task {
                            origin: end.minus(length.clone()),
                            length,
                            height,
                        },
                        _ => {
                            return Err(
                                "a task needs a height, and two of origin, duration and end".into(),
                            );
                        }
                    },
                );
            }
            parts.extend(tasks.iter().map(|task| task.length.clone().at_least(0)));
            parts.push(globals::cumulative(model, &tasks, &operand(model, limit)?)?);
            Ok(Expr::all(parts))
        }
        ("alldifferent" | "weightedsum" | "element" | "cumulative", _) => {
            Err(format!("global:{name} has the wrong parameters"))
        }
        _ => Err(format!("global:{name} is not supported")),
    }
}

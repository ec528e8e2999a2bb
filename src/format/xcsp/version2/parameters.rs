//! The `<parameters>` of a constraint: words, `[` lists `]` and `{` dictionaries `}`.

use crate::base::Fault;
use crate::base::error::fault;
use crate::format::xcsp::integers::integer;
use crate::format::xml::{self, Node, at, child, tag};
use crate::model::{Expr, Model};

/// The most brackets that may be open at once.
const MOST_NESTING: usize = 3;

pub enum Parameter {
    Word(String),
    /// A list, or a dictionary with its keys among its values.
    List(Vec<Parameter>),
}

pub fn read(constraint: Node) -> Result<Vec<Parameter>, Fault> {
    let Some(parameters) = child(constraint, "parameters") else {
        return Ok(Vec::new());
    };
    let text = flat_text(parameters)?
        .replace(['[', '{'], " [ ")
        .replace([']', '}'], " ] ");

    let mut current = Vec::new();
    let mut enclosing = Vec::new();
    for word in text.split_whitespace() {
        match word {
            "[" if enclosing.len() < MOST_NESTING => enclosing.push(std::mem::take(&mut current)),
            "]" if !enclosing.is_empty() => {
                let outer = enclosing.pop().unwrap_or_default();
                let closed = std::mem::replace(&mut current, outer);
                current.push(Parameter::List(closed));
            }
            "[" | "]" => fault!(
                at(constraint),
                "the brackets of the parameters do not match"
            ),
            _ => current.push(Parameter::Word(word.into())),
        }
    }

    if !enclosing.is_empty() {
        fault!(
            at(constraint),
            "a bracket of the parameters is never closed"
        );
    }
    Ok(current)
}

/// The text, with each empty element such as `<le/>` or `<nil/>` as the word `<le>` or `<nil>`.
fn flat_text(parameters: Node) -> Result<String, Fault> {
    let mut text = String::new();
    for piece in parameters.children() {
        if piece.is_element() {
            if piece.has_children() || piece.attributes().len() > 0 {
                return Err(xml::unsupported(piece));
            }
            text += &format!(" <{}> ", tag(piece));
        } else if !piece.is_comment() {
            text += piece.text().unwrap_or("");
        }
    }
    Ok(text)
}

pub fn operands(model: &Model, list: &[Parameter]) -> Result<Vec<Expr>, String> {
    list.iter().map(|entry| entry.operand(model)).collect()
}

impl Parameter {
    /// An integer or a variable.
    pub fn operand(&self, model: &Model) -> Result<Expr, String> {
        let Parameter::Word(word) = self else {
            return Err("expected a variable or an integer, found a list".into());
        };
        match integer(word) {
            Ok(value) => Ok(Expr::Const(value)),
            Err(_) => model.find_var(word).map(Expr::Var),
        }
    }

    /// A dictionary's values in the order of `keys`, whether it gives them by `/key` or by
    /// position. One that is absent or `<nil/>` is `None`.
    pub fn fields<const N: usize>(
        &self,
        model: &Model,
        keys: [&str; N],
    ) -> Result<[Option<Expr>; N], String> {
        let items = match self {
            Parameter::List(items) => &items[..],
            Parameter::Word(_) => &[],
        };
        let has_keys = matches!(items, [Parameter::Word(first), ..] if first.starts_with('/'));
        if !has_keys && items.len() != N {
            return Err(format!("expected {{ {} }}", keys.join(" ")));
        }

        let mut values = [const { None }; N];
        for (position, key) in keys.iter().enumerate() {
            let item = if has_keys {
                let marked_key = format!("/{key}");
                let mut from_key = items.iter().skip_while(|item| !item.is(&marked_key));
                from_key.nth(1)
            } else {
                items.get(position)
            };

            if let Some(item) = item
                && !item.is("<nil>")
            {
                values[position] = Some(item.operand(model)?);
            }
        }
        Ok(values)
    }

    fn is(&self, wanted: &str) -> bool {
        matches!(self, Parameter::Word(word) if word == wanted)
    }
}

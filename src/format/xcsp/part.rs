//! One element of an XCSP3 constraint, read with its group's arguments filled in.

use super::names::{Names, words};
use super::{functional, integer, range};
use crate::base::Fault;
use crate::base::error::fault;
use crate::base::limits::TEXT_BYTES;
use crate::format::Placed;
use crate::format::xml::{self, Node, at, elements, tag};
use crate::model::{Expr, VarId};

/// What `%0`, `%1` and `%...` stand for.
#[derive(Default)]
pub struct Arguments {
    pub words: Vec<String>,
    /// Where `%...` starts.
    pub rest: usize,
}

#[derive(Clone, Copy)]
pub struct Part<'a, 'i> {
    pub node: Node<'a, 'i>,
    pub names: &'a Names,
    pub arguments: &'a Arguments,
}

/// An attribute that is not known could change the meaning, so it is refused.
pub fn check_attributes(node: Node, known: &[&str]) -> Result<(), Fault> {
    match node
        .attributes()
        .find(|own| !known.contains(&own.name()) && !["id", "note", "class"].contains(&own.name()))
    {
        Some(own) => fault!(
            at(node),
            "{}=\"{}\" on <{}> is not supported",
            own.name(),
            own.value(),
            tag(node)
        ),
        None => Ok(()),
    }
}

impl<'a, 'i> Part<'a, 'i> {
    pub fn at(self) -> usize {
        at(self.node)
    }

    pub fn all(self, name: &str) -> Vec<Self> {
        elements(self.node)
            .filter(|&node| tag(node) == name)
            .map(|node| Part { node, ..self })
            .collect()
    }

    pub fn find(self, name: &str) -> Option<Self> {
        xml::child(self.node, name).map(|node| Part { node, ..self })
    }

    /// The one child of this name. A lone `<list>` may be left out around its content.
    pub fn get(self, name: &str) -> Result<Self, Fault> {
        match self.all(name)[..] {
            [only] => Ok(only),
            [] if name == "list" && !xml::text(self.node).trim().is_empty() => Ok(self),
            [] => fault!(self.at(), "<{}> needs a <{name}>", tag(self.node)),
            [_, second, ..] => fault!(
                second.at(),
                "a second <{name}> in <{}> is not supported",
                tag(self.node)
            ),
        }
    }

    pub fn flag(self, name: &str, default: bool) -> Result<bool, Fault> {
        let parse = |value: &str| match value {
            "true" | "1" | "false" | "0" => Ok(value == "true" || value == "1"),
            _ => Err(format!("{name}=\"{value}\" is neither true nor false")),
        };
        self.node
            .attribute(name)
            .map_or(Ok(default), parse)
            .at(self.at())
    }

    pub fn number(self, name: &str, default: i64) -> Result<i64, Fault> {
        self.node
            .attribute(name)
            .map_or(Ok(default), integer)
            .at(self.at())
    }

    pub fn text(self) -> Result<String, Fault> {
        let text = xml::text(self.node);
        let mut pieces = text.split('%');
        let mut filled = pieces.next().unwrap_or("").to_string();
        for piece in pieces {
            let digits = piece.bytes().take_while(u8::is_ascii_digit).count();
            let in_brackets = filled.trim_end().ends_with(['(', ',']);
            let Arguments { words, rest } = self.arguments;
            match (
                piece.strip_prefix("..."),
                piece[..digits]
                    .parse()
                    .ok()
                    .and_then(|at: usize| words.get(at)),
            ) {
                (Some(after), _) => filled.extend([
                    &words
                        .get(*rest..)
                        .unwrap_or(&[])
                        .join(if in_brackets { "," } else { " " }),
                    after,
                ]),
                (_, Some(word)) => filled.extend([word, &piece[digits..]]),
                _ => fault!(self.at(), "no argument is given for %{}", &piece[..digits]),
            }
            if filled.len() > TEXT_BYTES / 4 {
                fault!(
                    self.at(),
                    "the arguments expand past the limit of {} MiB",
                    TEXT_BYTES >> 22
                );
            }
        }
        Ok(filled.trim().to_string())
    }

    pub fn list(self) -> Result<Vec<Expr>, Fault> {
        self.names.list(&self.text()?).at(self.at())
    }

    /// The list of a child, which must be as long as `like`.
    pub fn matching(self, name: &str, like: usize) -> Result<Vec<Expr>, Fault> {
        let part = self.get(name)?;
        let list = self.get(name)?.list()?;
        if list.len() != like {
            fault!(
                part.at(),
                "<{name}> has {} entries where {like} are needed",
                list.len()
            );
        }
        Ok(list)
    }

    pub fn optional_list(self, name: &str) -> Result<Vec<Expr>, Fault> {
        self.find(name).map_or(Ok(Vec::new()), Part::list)
    }

    pub fn vars(self) -> Result<Vec<VarId>, Fault> {
        let var = |expr| {
            if let Expr::Var(var) = expr {
                Some(var)
            } else {
                None
            }
        };
        let vars = self
            .list()?
            .into_iter()
            .map(var)
            .collect::<Option<Vec<_>>>()
            .filter(|vars| !vars.is_empty());
        vars.ok_or_else(|| Fault::new(self.at(), "expected a list of variables"))
    }

    pub fn operand(self) -> Result<Expr, Fault> {
        match <[Expr; 1]>::try_from(self.list()?) {
            Ok([only]) => Ok(only),
            Err(_) => fault!(
                self.at(),
                "<{}> takes one variable or value",
                tag(self.node)
            ),
        }
    }

    /// The contents of `(a,b)(c,d)`.
    pub fn tuples(self) -> Result<Vec<Vec<String>>, Fault> {
        let mut tuples = Vec::<Vec<String>>::new();
        let mut depth = 0;
        for c in self.text()?.chars().filter(|c| !c.is_whitespace()) {
            depth += i32::from(c == '(') - i32::from(c == ')');
            match (c, depth, tuples.last_mut()) {
                ('(', 1, _) => tuples.push(vec![String::new()]),
                (')', 0, _) => {}
                (',', 1, Some(tuple)) => tuple.push(String::new()),
                (_, 1.., Some(tuple)) => {
                    if let Some(word) = tuple.last_mut() {
                        word.push(c);
                    }
                }
                _ => fault!(self.at(), "expected tuples such as (a,b)(c,d)"),
            }
        }
        if depth != 0 {
            fault!(self.at(), "a tuple is never closed");
        }
        Ok(tuples)
    }

    /// Rows of equal length, as tuples or as a compact list such as `x[][]`.
    pub fn matrix(self) -> Result<Vec<Vec<Expr>>, Fault> {
        let (text, mut size) = (self.text()?, 0);
        let rows: Vec<_> = match self
            .names
            .cells(&text)
            .ok()
            .flatten()
            .filter(|_| words(&text).count() == 1)
        {
            Some((cells, _)) if cells.contains(&None) => {
                fault!(self.at(), "the matrix has a cell with no domain")
            }
            Some((_, width)) => self.list()?.chunks(width).map(<[Expr]>::to_vec).collect(),
            None => {
                let mut row = |tuple: Vec<String>| {
                    let row = self.names.list(&tuple.join(" "))?;
                    size += row.len();
                    self.names.model.room_for(size).map(|()| row)
                };
                self.tuples()?
                    .into_iter()
                    .map(&mut row)
                    .collect::<Result<_, _>>()
                    .at(self.at())?
            }
        };
        if rows.is_empty()
            || rows
                .iter()
                .any(|row| row.len() != rows[0].len() || row.is_empty())
        {
            fault!(
                self.at(),
                "the rows of <{}> differ in length",
                tag(self.node)
            );
        }
        Ok(rows)
    }

    /// The operator and the operand of each `(le,10)`.
    pub fn conditions(self) -> Result<Vec<(String, String)>, Fault> {
        let split = |tuple: Vec<String>| (tuple[0].to_lowercase(), tuple[1..].join(","));
        Ok(self.tuples()?.into_iter().map(split).collect())
    }

    pub fn test(
        self,
        (operator, operand): &(String, String),
        subject: Expr,
    ) -> Result<Expr, Fault> {
        let test = || {
            if operator != "in" && operator != "notin" {
                return functional::compare(operator, subject, self.names.operand(operand)?);
            }
            let inside = match operand.strip_prefix('{').or(operand.strip_prefix("set(")) {
                Some(set) => functional::one_of(
                    subject.clone(),
                    &self.names.list(&set.replace([',', '}', ')'], " "))?,
                )?,
                None => subject.clone().within([range(operand)?]),
            };
            if operator == "in" {
                Ok(inside)
            } else {
                functional::outside(subject, inside)
            }
        };
        test().at(self.at())
    }

    /// This element's one condition, applied to `subject`.
    pub fn condition(self, subject: Expr) -> Result<Expr, Fault> {
        match &self.conditions()?[..] {
            [condition] => self.test(condition, subject),
            _ => fault!(self.at(), "expected one condition, such as (le,10)"),
        }
    }

    /// The list's entries, each times its coefficient.
    pub fn weighted(self, coefficients: &str) -> Result<Vec<Expr>, Fault> {
        let list = self.get("list")?.list()?;
        if self.find(coefficients).is_none() {
            return Ok(list);
        }
        Ok(self
            .matching(coefficients, list.len())?
            .into_iter()
            .zip(list)
            .map(|(factor, item)| factor.times(item))
            .collect())
    }
}

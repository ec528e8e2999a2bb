//! A constraint or one of its children, read with its template's arguments filled in.

use super::condition::Condition;
use super::declarations::Declarations;
use super::lists::words;
use super::shape::check_at_most_one;
use super::templates::Arguments;
use crate::base::Fault;
use crate::base::error::fault;
use crate::format::Placed;
use crate::format::xcsp::decompositions::check_room;
use crate::format::xcsp::integers::integer;
use crate::format::xml::{self, Node, elements};
use crate::model::{Expr, Model, VarId};

#[derive(Clone, Copy)]
pub struct Element<'a, 'i> {
    pub node: Node<'a, 'i>,
    pub declarations: &'a Declarations,
    pub arguments: &'a Arguments,
}

/// The element's place, children and attributes.
impl<'a> Element<'a, '_> {
    pub fn at(self) -> usize {
        xml::at(self.node)
    }

    pub fn tag(self) -> &'a str {
        xml::tag(self.node)
    }

    pub fn model(self) -> &'a Model {
        &self.declarations.model
    }

    pub fn children(self) -> impl Iterator<Item = Self> {
        elements(self.node).map(move |node| Element { node, ..self })
    }

    pub fn children_named(self, name: &str) -> Vec<Self> {
        self.children().filter(|own| own.tag() == name).collect()
    }

    pub fn optional_child(self, name: &str) -> Option<Self> {
        self.children().find(|own| own.tag() == name)
    }

    /// The one child of this name. A lone `<list>` may be left out around its content.
    pub fn child(self, name: &str) -> Result<Self, Fault> {
        check_at_most_one(self.node, name)?;
        match self.optional_child(name) {
            Some(child) => Ok(child),
            None if name == "list" && !xml::text(self.node).trim().is_empty() => Ok(self),
            None => fault!(self.at(), "<{}> needs a <{name}>", self.tag()),
        }
    }

    pub fn truth_attribute(self, name: &str) -> Result<Option<bool>, Fault> {
        match self.node.attribute(name) {
            None => Ok(None),
            Some("true" | "1") => Ok(Some(true)),
            Some("false" | "0") => Ok(Some(false)),
            Some(other) => fault!(self.at(), "{name}=\"{other}\" is neither true nor false"),
        }
    }

    pub fn integer_attribute(self, name: &str) -> Result<Option<i64>, Fault> {
        match self.node.attribute(name) {
            None => Ok(None),
            Some(value) => Ok(Some(integer(value).at(self.at())?)),
        }
    }

    /// The number that the first entry of this list has.
    pub fn start_index(self) -> Result<i64, Fault> {
        Ok(self.integer_attribute("startIndex")?.unwrap_or(0))
    }

    /// Refuses a decomposition that takes each of `exprs` about `times` times, before it is built.
    pub fn check_room(self, exprs: &[Expr], times: usize) -> Result<(), Fault> {
        check_room(self.model(), exprs, times).at(self.at())
    }
}

/// The ways to read the element's own text.
impl Element<'_, '_> {
    pub fn text(self) -> Result<String, Fault> {
        let filled = self.arguments.fill(&xml::text(self.node)).at(self.at())?;
        Ok(filled.trim().to_string())
    }

    /// The text as one expression, which may hold blanks.
    pub fn expression(self) -> Result<Expr, Fault> {
        self.declarations.operand(&self.text()?).at(self.at())
    }

    pub fn list(self) -> Result<Vec<Expr>, Fault> {
        self.declarations.list(&self.text()?).at(self.at())
    }

    pub fn list_of_length(self, length: usize) -> Result<Vec<Expr>, Fault> {
        let list = self.list()?;
        if list.len() != length {
            fault!(
                self.at(),
                "<{}> has {} entries where {length} are needed",
                self.tag(),
                list.len()
            );
        }
        Ok(list)
    }

    /// A list of just one entry.
    pub fn operand(self) -> Result<Expr, Fault> {
        let mut list = self.list()?;
        if list.len() != 1 {
            fault!(self.at(), "<{}> takes one variable or value", self.tag());
        }
        Ok(list.remove(0))
    }

    /// A list of one or more plain variables.
    pub fn vars(self) -> Result<Vec<VarId>, Fault> {
        let list = self.list()?;
        let mut vars = Vec::with_capacity(list.len());
        for entry in &list {
            if let Expr::Var(var) = entry {
                vars.push(*var);
            }
        }

        if vars.is_empty() || vars.len() < list.len() {
            fault!(self.at(), "expected a list of variables");
        }
        Ok(vars)
    }

    /// The cells of each tuple in `(a,b)(c,d)`, of which each has at least one.
    pub fn tuples(self) -> Result<Vec<Vec<String>>, Fault> {
        let mut tuples = Vec::new();
        let mut tuple = Vec::new();
        let mut cell = String::new();
        let mut depth = 0usize;

        for c in self.text()?.chars().filter(|c| !c.is_whitespace()) {
            match (c, depth) {
                ('(', 0) => {}
                (_, 0) => fault!(self.at(), "expected tuples such as (a,b)(c,d)"),
                (',', 1) => tuple.push(std::mem::take(&mut cell)),
                (')', 1) => {
                    tuple.push(std::mem::take(&mut cell));
                    tuples.push(std::mem::take(&mut tuple));
                }
                _ => cell.push(c),
            }
            match c {
                '(' => depth += 1,
                ')' => depth -= 1,
                _ => {}
            }
        }

        if depth != 0 {
            fault!(self.at(), "a tuple is never closed");
        }
        Ok(tuples)
    }

    /// One or more rows of equal length, as tuples or as a compact list such as `x[][]`.
    pub fn matrix(self) -> Result<Vec<Vec<Expr>>, Fault> {
        let text = self.text()?;
        let rows = match self.declarations.slice(&text) {
            Ok(Some(slice)) if words(&text).len() == 1 => {
                if slice.cells.contains(&None) {
                    fault!(self.at(), "the matrix has a cell with no domain");
                }
                let cells = self.list()?;
                cells.chunks(slice.width).map(<[Expr]>::to_vec).collect()
            }
            _ => self.rows_of_tuples()?,
        };

        let width = rows.first().map_or(0, Vec::len);
        if width == 0 || rows.iter().any(|row| row.len() != width) {
            fault!(self.at(), "the rows of <{}> differ in length", self.tag());
        }
        Ok(rows)
    }

    fn rows_of_tuples(self) -> Result<Vec<Vec<Expr>>, Fault> {
        let mut rows = Vec::new();
        let mut size = 0;
        for tuple in self.tuples()? {
            let row = self.declarations.list(&tuple.join(" ")).at(self.at())?;
            size += row.len();
            self.model().room_for(size).at(self.at())?;
            rows.push(row);
        }
        Ok(rows)
    }

    pub fn conditions(self) -> Result<Vec<Condition>, Fault> {
        let tuples = self.tuples()?;
        Ok(tuples.iter().map(|own| Condition::of_tuple(own)).collect())
    }

    /// This element's one condition, applied to `subject`.
    pub fn condition_on(self, subject: Expr) -> Result<Expr, Fault> {
        match &self.conditions()?[..] {
            [condition] => condition.apply(self.declarations, subject).at(self.at()),
            _ => fault!(self.at(), "expected one condition, such as (le,10)"),
        }
    }
}

/// Children that many constraints have.
impl Element<'_, '_> {
    /// The values in `<except>`, if there is one.
    pub fn exceptions(self) -> Result<Vec<Expr>, Fault> {
        match self.optional_child("except") {
            Some(except) => except.list(),
            None => Ok(Vec::new()),
        }
    }

    /// The entries of `<list>`, each times its coefficient if a child of this name gives any.
    pub fn weighted_list(self, coefficients: &str) -> Result<Vec<Expr>, Fault> {
        let list = self.child("list")?.list()?;
        let Some(coefficients) = self.optional_child(coefficients) else {
            return Ok(list);
        };

        let factors = coefficients.list_of_length(list.len())?;
        let pairs = factors.into_iter().zip(list);
        Ok(pairs.map(|(factor, entry)| factor.times(entry)).collect())
    }
}

//! A FlatZinc file as it is written: its items, with their annotations and their places.

use std::ops::Range;

use crate::model::domain::Ranges;

/// Declarations of predicates are left out, since they say nothing of the problem.
#[derive(Clone, Debug)]
pub struct Program<'a> {
    pub text: &'a str,
    pub declarations: Vec<Declaration<'a>>,
    pub constraints: Vec<Call<'a>>,
    pub solve: Solve<'a>,
}

/// A parameter or a variable, or an array of either.
#[derive(Clone, Debug)]
pub struct Declaration<'a> {
    pub name: &'a str,
    pub is_var: bool,
    /// Present for an array, whose type is that of its entries.
    pub length: Option<usize>,
    pub kind: Type,
    pub annotations: Annotations<'a>,
    pub value: Option<Term<'a>>,
    /// A byte offset, like every place here.
    pub at: usize,
}

/// `None` stands for a type that names no values.
#[derive(Clone, Debug, PartialEq)]
pub enum Type {
    Bool,
    Int(Option<Ranges>),
    Float(Option<(f64, f64)>),
    Set(Option<Ranges>),
}

/// A constraint item.
#[derive(Clone, Debug)]
pub struct Call<'a> {
    pub predicate: &'a str,
    pub args: Vec<Term<'a>>,
    pub annotations: Annotations<'a>,
    /// From the predicate's name to the closing parenthesis.
    pub span: Range<usize>,
}

#[derive(Clone, Debug)]
pub struct Solve<'a> {
    pub goal: Goal<'a>,
    pub at: usize,
}

#[derive(Clone, Debug)]
pub enum Goal<'a> {
    Satisfy,
    Minimize(Term<'a>),
    Maximize(Term<'a>),
}

/// An argument, a value or an annotation.
#[derive(Clone, Debug, PartialEq)]
pub enum Term<'a> {
    Bool(bool),
    Int(i64),
    Float(f64),
    /// `1..3`, which is kept apart from other sets since an empty one still has its ends.
    Range(i64, i64),
    Set(Ranges),
    /// Closed intervals.
    FloatSet(Vec<(f64, f64)>),
    /// With its escapes undone.
    Text(String),
    Name(&'a str),
    /// `a[3]`, which old compilers write.
    Entry(&'a str, i64),
    Array(Vec<Term<'a>>),
    Call(&'a str, Vec<Term<'a>>),
}

#[derive(Clone, Debug, Default)]
pub struct Annotations<'a>(pub Vec<Term<'a>>);

impl<'a> Annotations<'a> {
    /// Whether there is one of this name with no arguments, such as `output_var`.
    pub fn has(&self, name: &str) -> bool {
        let is_it = |own: &Term| matches!(own, Term::Name(own) if *own == name);
        self.0.iter().any(is_it)
    }

    /// The first argument of the first one of this name, such as `defines_var`.
    pub fn argument(&self, name: &str) -> Option<&Term<'a>> {
        self.0.iter().find_map(|own| match own {
            Term::Call(own, args) if *own == name => args.first(),
            _ => None,
        })
    }

    /// The same if that is a text, as for `mzn_path`.
    pub fn text(&self, name: &str) -> Option<&str> {
        match self.argument(name)? {
            Term::Text(text) => Some(text),
            _ => None,
        }
    }
}

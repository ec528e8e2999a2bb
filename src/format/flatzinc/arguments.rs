//! The arguments of one constraint, each taken as the type that its predicate wants.

use std::rc::Rc;

use super::value::{Float, Set, Value};
use crate::model::Expr;
use crate::model::domain::Ranges;

/// A type that an argument may be wanted in.
pub trait Argument: Sized {
    /// As it follows "must be".
    fn wanted() -> String;

    fn of(value: &Value) -> Option<Self>;
}

pub struct Arguments<'a> {
    /// As the file spells it.
    pub predicate: &'a str,
    pub values: &'a [Value],
    /// How many of the arguments in the file are not among the values.
    pub taken: usize,
}

impl Arguments<'_> {
    pub fn len(&self) -> usize {
        self.values.len()
    }

    pub fn is_reified(&self) -> bool {
        self.taken > 0
    }

    /// Refuses any other number of arguments.
    pub fn exactly(&self, count: usize) -> Result<&Self, String> {
        if self.len() != count {
            return Err(format!(
                "{} takes {} arguments, not {}",
                self.predicate,
                count + self.taken,
                self.len() + self.taken
            ));
        }
        Ok(self)
    }

    pub fn get<T: Argument>(&self, place: usize) -> Result<T, String> {
        self.values.get(place).and_then(T::of).ok_or_else(|| {
            let Arguments { predicate, .. } = self;
            format!(
                "argument {} of {predicate} must be {}",
                place + 1,
                T::wanted()
            )
        })
    }

    /// An integer, or a truth as 0 or 1.
    pub fn int(&self, place: usize) -> Result<Expr, String> {
        self.get(place)
    }

    pub fn ints(&self, place: usize) -> Result<Vec<Expr>, String> {
        self.get(place)
    }

    pub fn truth(&self, place: usize) -> Result<Expr, String> {
        self.get(place).map(|Truth(own)| own)
    }

    pub fn truths(&self, place: usize) -> Result<Vec<Expr>, String> {
        let truths: Vec<Truth> = self.get(place)?;
        Ok(truths.into_iter().map(|Truth(own)| own).collect())
    }

    pub fn set(&self, place: usize) -> Result<Rc<Set>, String> {
        self.get(place)
    }

    /// Refuses arrays at these places that differ in length.
    pub fn equally_long(&self, places: &[usize]) -> Result<(), String> {
        let length = |place: usize| self.values.get(place).map(|own| own.entries().len());
        if places.iter().any(|&own| length(own) != length(places[0])) {
            return Err(format!("the arrays of {} differ in length", self.predicate));
        }
        Ok(())
    }
}

struct Truth(Expr);

impl Argument for Truth {
    fn wanted() -> String {
        "a Boolean".into()
    }

    fn of(value: &Value) -> Option<Self> {
        match value {
            Value::Bool(own) => Some(Truth(own.clone())),
            _ => None,
        }
    }
}

impl Argument for Expr {
    fn wanted() -> String {
        "an integer".into()
    }

    fn of(value: &Value) -> Option<Self> {
        match value {
            Value::Bool(own) | Value::Int(own) => Some(own.clone()),
            _ => None,
        }
    }
}

impl Argument for i64 {
    fn wanted() -> String {
        "a fixed integer".into()
    }

    fn of(value: &Value) -> Option<Self> {
        match Expr::of(value)? {
            Expr::Const(own) => Some(own),
            _ => None,
        }
    }
}

impl Argument for Float {
    fn wanted() -> String {
        "a float".into()
    }

    fn of(value: &Value) -> Option<Self> {
        match *value {
            Value::Float(own) => Some(own),
            Value::Int(Expr::Const(own)) => Some(Float::Fixed(own as f64)),
            Value::Int(Expr::Var(slot)) => Some(Float::Slot(slot)),
            _ => None,
        }
    }
}

impl Argument for Rc<Set> {
    fn wanted() -> String {
        "a set".into()
    }

    fn of(value: &Value) -> Option<Self> {
        match value {
            Value::Set(own) => Some(own.clone()),
            _ => None,
        }
    }
}

/// A set that is no variable.
pub struct FixedSet(pub Ranges);

impl Argument for FixedSet {
    fn wanted() -> String {
        "a fixed set".into()
    }

    fn of(value: &Value) -> Option<Self> {
        match &*Rc::<Set>::of(value)? {
            Set::Fixed(ranges) => Some(FixedSet(ranges.clone())),
            Set::Slots(_) => None,
        }
    }
}

impl<T: Argument> Argument for Vec<T> {
    fn wanted() -> String {
        format!("an array in which each entry is {}", T::wanted())
    }

    fn of(value: &Value) -> Option<Self> {
        match value {
            Value::Array(entries) => entries.iter().map(T::of).collect(),
            _ => None,
        }
    }
}

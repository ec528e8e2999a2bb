//! The declarations of a file: what each name stands for, and the slots of its variables.

use std::collections::BTreeMap;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::builtins::floats;
use super::draft::{Draft, Kind};
use super::syntax::{Declaration, Term, Type};
use super::value::{Float, Set, Value, elements};
use crate::base::limits::VARIABLES;
use crate::model::Expr;
use crate::model::domain::{merged, ranges_contain};

#[derive(Default)]
pub struct Scope<'a> {
    values: FxHashMap<&'a str, Value>,
}

impl<'a> Scope<'a> {
    pub fn declare(&mut self, own: &Declaration<'a>, draft: &mut Draft) -> Result<(), String> {
        let name = own.name;
        let value = match (&own.value, own.length) {
            (Some(term), _) => self.assigned(own, term, draft)?,
            (None, _) if !own.is_var => return Err(format!("the parameter {name} has no value")),
            (None, None) => fresh(own, draft)?,
            (None, Some(length)) if length > VARIABLES => {
                return Err(format!("{name} passes the limit of {VARIABLES} variables"));
            }
            (None, Some(length)) => {
                let mut entries = Vec::with_capacity(length);
                for _ in 0..length {
                    entries.push(fresh(own, draft)?);
                }
                Value::Array(entries.into())
            }
        };

        match self.values.insert(name, value) {
            Some(_) => Err(format!("{name} is declared twice")),
            None => Ok(()),
        }
    }

    fn assigned(&self, own: &Declaration, term: &Term, draft: &mut Draft) -> Result<Value, String> {
        let value = self.value(term)?;
        let length = match &value {
            Value::Array(entries) => Some(entries.len()),
            _ => None,
        };
        if length != own.length {
            return Err(format!("the value of {} is not of its length", own.name));
        }

        draft.spend(
            length
                .filter(|_| !matches!(term, Term::Array(_)))
                .unwrap_or(0),
        )?;
        for entry in value.entries() {
            let Some(condition) = fitting(entry, &own.kind, draft)? else {
                return Err(format!("the value of {} is not of its type", own.name));
            };
            if condition != Expr::Const(1) {
                draft.require(condition)?;
            }
        }
        Ok(value)
    }

    pub fn named(&self, name: &str) -> Result<&Value, String> {
        let value = self.values.get(name);
        value.ok_or_else(|| format!("{name} is not declared"))
    }

    pub fn value(&self, term: &Term) -> Result<Value, String> {
        Ok(match term {
            Term::Bool(truth) => Value::Bool(Expr::Const((*truth).into())),
            Term::Int(value) => Value::Int(Expr::Const(*value)),
            Term::Float(value) => Value::Float(Float::Fixed(*value)),
            Term::Range(low, high) => Value::Set(Rc::new(Set::Fixed(merged([(*low, *high)])))),
            Term::Set(ranges) => Value::Set(Rc::new(Set::Fixed(ranges.clone()))),
            Term::Name(name) => self.named(name)?.clone(),
            Term::Entry(name, index) => {
                let entries = self.named(name)?.entries();
                let entry = usize::try_from(index - 1)
                    .ok()
                    .and_then(|at| entries.get(at));
                entry.ok_or(format!("{name} has no entry {index}"))?.clone()
            }
            Term::Array(terms) => {
                let mut entries = Vec::with_capacity(terms.len());
                for term in terms {
                    match self.value(term)? {
                        Value::Array(_) => return Err("an array cannot hold an array".into()),
                        entry => entries.push(entry),
                    }
                }
                Value::Array(entries.into())
            }
            Term::FloatSet(_) => return Err("a set of floats is not supported".into()),
            Term::Text(_) => return Err("a string is no value in FlatZinc".into()),
            Term::Call(name, _) => return Err(format!("{name}(...) is no value in FlatZinc")),
        })
    }
}

/// A variable with no value yet. One with an empty domain leaves the problem no solution.
fn fresh(own: &Declaration, draft: &mut Draft) -> Result<Value, String> {
    Ok(match &own.kind {
        Type::Bool => Value::Bool(Expr::Var(draft.add_slot(Kind::Bool)?)),
        Type::Int(values) => match values.as_deref() {
            Some([]) => {
                draft.require(Expr::Const(0))?;
                Value::Int(Expr::Const(0))
            }
            Some(&[(low, high)]) if low == high => Value::Int(Expr::Const(low)),
            _ => Value::Int(Expr::Var(draft.add_slot(Kind::Int(values.clone()))?)),
        },
        Type::Float(Some((low, high))) if low >= high => {
            draft.require(Expr::Const((low == high).into()))?;
            Value::Float(Float::Fixed(*low))
        }
        Type::Float(bounds) => Value::Float(Float::Slot(draft.add_slot(Kind::Float(*bounds))?)),
        Type::Set(Some(universe)) => {
            let mut slots = BTreeMap::new();
            for element in elements(universe)? {
                slots.insert(element, draft.add_slot(Kind::Bool)?);
            }
            Value::Set(Rc::new(Set::Slots(slots)))
        }
        Type::Set(None) => {
            return Err(format!(
                "var set of int is not supported: say which elements {} may have",
                own.name
            ));
        }
    })
}

/// The condition under which a value is one of a type, and `None` if it is of another sort.
fn fitting(value: &Value, kind: &Type, draft: &mut Draft) -> Result<Option<Expr>, String> {
    Ok(Some(match (value, kind) {
        (Value::Bool(_), Type::Bool)
        | (Value::Int(_), Type::Int(None))
        | (Value::Int(_) | Value::Float(_), Type::Float(None))
        | (Value::Set(_), Type::Set(None)) => Expr::Const(1),
        (Value::Int(own), Type::Int(Some(values))) => {
            if draft.interval(own).is_among(values) {
                Expr::Const(1)
            } else {
                own.clone().within(values.iter().copied())
            }
        }
        (Value::Float(own), Type::Float(Some((low, high)))) => floats::between(*own, *low, *high)?,
        (Value::Set(set), Type::Set(Some(universe))) => {
            let mut strays = set.universe()?;
            draft.spend(strays.len())?;
            strays.retain(|&element| !ranges_contain(universe, element));
            Expr::all(strays.into_iter().map(|stray| set.has(stray).negated()))
        }
        _ => return Ok(None),
    }))
}

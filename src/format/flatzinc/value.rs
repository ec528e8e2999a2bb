//! What a name or a literal of the file stands for.

use std::collections::BTreeMap;
use std::rc::Rc;

use crate::base::limits::VARIABLES;
use crate::model::domain::{Ranges, ranges_contain};
use crate::model::{Expr, VarId};

/// A truth or an integer is a constant or a slot.
#[derive(Clone, Debug)]
pub enum Value {
    Bool(Expr),
    Int(Expr),
    Float(Float),
    Set(Rc<Set>),
    Array(Rc<[Value]>),
}

#[derive(Clone, Copy, Debug)]
pub enum Float {
    Fixed(f64),
    Slot(VarId),
}

#[derive(Debug)]
pub enum Set {
    Fixed(Ranges),
    /// For each element that it may have, the slot that says whether it does.
    Slots(BTreeMap<i64, VarId>),
}

impl Value {
    /// The slots of all but an array.
    pub fn slots(&self) -> Vec<VarId> {
        match self {
            Value::Bool(own) | Value::Int(own) => own.scope(),
            Value::Float(Float::Slot(slot)) => vec![*slot],
            Value::Set(set) => match &**set {
                Set::Slots(slots) => slots.values().copied().collect(),
                Set::Fixed(_) => Vec::new(),
            },
            Value::Float(Float::Fixed(_)) | Value::Array(_) => Vec::new(),
        }
    }

    /// The entries of an array, or else itself.
    pub fn entries(&self) -> &[Value] {
        match self {
            Value::Array(entries) => entries,
            other => std::slice::from_ref(other),
        }
    }
}

impl Set {
    pub fn has(&self, element: i64) -> Expr {
        match self {
            Set::Fixed(ranges) => Expr::Const(ranges_contain(ranges, element).into()),
            Set::Slots(slots) => slots
                .get(&element)
                .map_or(Expr::Const(0), |&own| Expr::Var(own)),
        }
    }

    /// The elements that it may have, rising.
    pub fn universe(&self) -> Result<Vec<i64>, String> {
        match self {
            Set::Fixed(ranges) => elements(ranges),
            Set::Slots(slots) => Ok(slots.keys().copied().collect()),
        }
    }
}

pub fn size_of(ranges: &[(i64, i64)]) -> i64 {
    ranges.iter().map(|(low, high)| high - low + 1).sum()
}

/// Each element will be a truth of its own, so there must not be too many.
pub fn elements(ranges: &[(i64, i64)]) -> Result<Vec<i64>, String> {
    if size_of(ranges) > VARIABLES as i64 {
        return Err(format!("a set passes the limit of {VARIABLES} elements"));
    }
    Ok(ranges.iter().flat_map(|&(low, high)| low..=high).collect())
}

//! A problem on its way from FlatZinc to a model: slots, and pieces that must hold of them.

use super::interval::Interval;
use super::simplify::simplify;
use crate::base::limits::TERMS;
use crate::model::domain::Ranges;
use crate::model::{Expr, Op, PerVar, VarId};

/// An item of the file, by its place among those of its kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Item {
    Declaration(usize),
    Constraint(usize),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    Bool,
    /// The values are never empty. `None` if it is unbounded.
    Int(Option<Ranges>),
    Float(Option<(f64, f64)>),
}

/// One unknown. Until the model is assembled, a `VarId` numbers these.
#[derive(Clone, Debug)]
pub struct Slot {
    pub kind: Kind,
    /// What it was made for.
    pub item: Item,
    pub is_shown: bool,
}

impl Slot {
    pub fn interval(&self) -> Interval {
        match &self.kind {
            Kind::Bool => Interval::TRUTH,
            Kind::Int(Some(values)) => Interval::around(values),
            Kind::Int(None) | Kind::Float(_) => Interval::ALL,
        }
    }

    pub fn is_float(&self) -> bool {
        matches!(self.kind, Kind::Float(_))
    }
}

/// A truth that is not a conjunction.
#[derive(Clone, Debug)]
pub struct Piece {
    pub expr: Expr,
    pub item: Item,
}

pub struct Draft {
    pub slots: PerVar<Slot>,
    pub pieces: Vec<Piece>,
    /// The item that is being read. New slots and pieces are its own.
    pub item: Item,
    /// For each slot, the constraint that the file says defines it.
    pub definers: PerVar<Option<Item>>,
    terms: usize,
}

impl Draft {
    pub fn new() -> Self {
        Draft {
            slots: PerVar::default(),
            pieces: Vec::new(),
            item: Item::Declaration(0),
            definers: PerVar::default(),
            terms: 0,
        }
    }

    pub fn add_slot(&mut self, kind: Kind) -> Result<VarId, String> {
        if self.slots.len() >= TERMS {
            return Err(too_many_terms());
        }
        self.definers.push(None);
        Ok(self.slots.push_and_get_key(Slot {
            kind,
            item: self.item,
            is_shown: false,
        }))
    }

    /// A new slot that equals `value`, which must always have a value of this kind.
    pub fn define(&mut self, kind: Kind, value: Expr) -> Result<VarId, String> {
        let slot = self.add_slot(kind)?;
        self.definers[slot] = Some(self.item);
        self.require(Expr::Var(slot).equals(value))?;
        Ok(slot)
    }

    pub fn require(&mut self, mut truth: Expr) -> Result<(), String> {
        self.spend(truth.size())?;

        let is_truth = |slot: VarId| self.slots[slot].kind == Kind::Bool;
        truth.rewrite(&mut |node| simplify(node, &is_truth));

        let item = self.item;
        for expr in truth.into_conjuncts() {
            self.pieces.push(Piece { expr, item });
        }
        Ok(())
    }

    /// Counts toward the limit on terms.
    pub fn spend(&mut self, terms: usize) -> Result<(), String> {
        self.room_for(terms)?;
        self.terms += terms;
        Ok(())
    }

    /// Refuses, before they are built, more terms than there is room for.
    pub fn room_for(&self, terms: usize) -> Result<(), String> {
        if self.terms.saturating_add(terms) > TERMS {
            return Err(too_many_terms());
        }
        Ok(())
    }

    /// The declared bounds of a constant or a slot.
    pub fn interval(&self, operand: &Expr) -> Interval {
        match *operand {
            Expr::Const(value) => Interval::point(value),
            Expr::Var(slot) => self.slots[slot].interval(),
            _ => Interval::ALL,
        }
    }

    pub fn has_floats(&self, expr: &Expr) -> bool {
        match expr {
            Expr::Var(slot) => self.slots[*slot].is_float(),
            Expr::Call(Op::Quotient | Op::Sqrt, _) => true,
            _ => expr.children().iter().any(|child| self.has_floats(child)),
        }
    }
}

fn too_many_terms() -> String {
    format!("the rules pass the limit of {TERMS} terms")
}

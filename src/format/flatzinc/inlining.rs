//! Puts definitions in the place of their slots, so that rules speak of the author's variables.
//!
//! What is left of a definition is that its value exists and lies in the slot's domain. A slot is
//! kept where its value would grow too large or too deep, or where a table needs a variable.

use super::bounds::Bounds;
use super::definitions::{Definition, System};
use super::draft::{Draft, Kind, Piece};
use super::interval::Interval;
use super::simplify::simplify;
use crate::base::limits::{DEPTH, MAGNITUDE, TERMS};
use crate::model::domain::Ranges;
use crate::model::{Expr, Objective, PerVar, VarId};

/// Terms of a value that is put in one place, and of one that is copied.
const LARGEST_MOVED: usize = 5000;
const LARGEST_COPIED: usize = 200;
/// Terms that the copies of one value may add, unless it is no larger than a comparison.
const MOST_GROWTH: usize = 10_000;
const SIZE_OF_A_COMPARISON: usize = 5;
/// Terms that all copies may add.
const ALL_GROWTH: usize = TERMS / 8;
/// The rest is room for the piece around the value, and for what lowering and commands add.
const DEEPEST: usize = DEPTH / 4;
/// A value that could pass this, but for its slot's domain, might overflow in a product.
const LARGEST_NUMBER: i64 = 1 << 28;

pub struct Inlined {
    pub pieces: Vec<Piece>,
    pub objective: Option<Objective>,
    pub bounds: Bounds,
    /// Whether a slot was kept though it has a definition, which is then among the pieces.
    pub is_defined: PerVar<bool>,
}

pub fn inline(
    draft: &Draft,
    system: System,
    mut objective: Option<Objective>,
    bounds: Bounds,
) -> Inlined {
    let mut inliner = Inliner::new(draft, bounds);
    let values = system.definitions.iter().map(|own| &own.value);
    let pieces = system.pieces.iter().map(|own| &own.expr);
    for expr in values
        .chain(pieces)
        .chain(objective.iter().map(|own| &own.expr))
    {
        inliner.count_uses(expr);
    }

    for definition in system.definitions {
        inliner.define(definition);
    }
    for mut piece in system.pieces {
        inliner.substitute(&mut piece.expr);
        inliner.add(piece);
    }
    if let Some(objective) = &mut objective {
        inliner.substitute(&mut objective.expr);
    }

    Inlined {
        pieces: inliner.pieces,
        objective,
        bounds: inliner.bounds,
        is_defined: inliner.is_defined,
    }
}

struct Inliner<'a> {
    draft: &'a Draft,
    bounds: Bounds,
    /// How many mentions of each slot are yet to be met.
    uses: PerVar<usize>,
    is_in_table: PerVar<bool>,
    /// Of the slots that are replaced. The last use takes the value.
    values: PerVar<Option<Expr>>,
    is_defined: PerVar<bool>,
    growth: usize,
    pieces: Vec<Piece>,
}

impl<'a> Inliner<'a> {
    fn new(draft: &'a Draft, bounds: Bounds) -> Self {
        let count = draft.slots.len();
        Inliner {
            draft,
            bounds,
            uses: vec![0; count].into(),
            is_in_table: vec![false; count].into(),
            values: vec![None; count].into(),
            is_defined: vec![false; count].into(),
            growth: 0,
            pieces: Vec::new(),
        }
    }

    fn count_uses(&mut self, expr: &Expr) {
        expr.visit(&mut |node| match node {
            Expr::Var(slot) => self.uses[*slot] += 1,
            Expr::Table(slots, _) | Expr::Automaton(slots, _) => {
                for &slot in slots {
                    self.is_in_table[slot] = true;
                }
            }
            _ => {}
        });
    }

    fn add(&mut self, Piece { expr, item }: Piece) {
        for expr in expr.into_conjuncts() {
            self.pieces.push(Piece { expr, item });
        }
    }

    fn simplify(&self, node: &mut Expr) {
        simplify(node, &|slot| self.draft.slots[slot].kind == Kind::Bool);
    }

    fn substitute(&mut self, expr: &mut Expr) {
        expr.rewrite(&mut |node| {
            let Expr::Var(slot) = *node else {
                return self.simplify(node);
            };
            self.uses[slot] -= 1;
            let value = match self.uses[slot] {
                0 => self.values[slot].take(),
                _ => self.values[slot].clone(),
            };
            if let Some(value) = value {
                *node = value;
            }
        });
    }

    fn define(&mut self, definition: Definition) {
        let Definition {
            slot,
            mut value,
            item,
        } = definition;
        let reach = self.bounds.of(&value);
        let required = self.required_values(slot, &value, reach);
        self.substitute(&mut value);

        let copies = self.uses[slot] + usize::from(required.is_some());
        if !self.is_worth_inlining(slot, &value, reach, copies) {
            let narrowed = self.bounds.of_slot[slot].meet(reach);
            self.bounds.of_slot[slot] = if narrowed.is_empty() { reach } else { narrowed };
            self.is_defined[slot] = true;
            let expr = Expr::Var(slot).equals(value);
            return self.add(Piece { expr, item });
        }

        // Bounds that were derived for the slot rest on pieces that may yet be dropped as implied.
        let declared = self.draft.slots[slot].interval();
        let narrowed = declared.meet(reach);
        self.bounds.of_slot[slot] = if narrowed.is_empty() {
            declared
        } else {
            narrowed
        };

        if let Some(ranges) = required {
            let mut expr = match ranges[..] {
                [(low, high)] if low == high => value.clone().equals(low),
                _ => value.clone().within(ranges),
            };
            self.simplify(&mut expr);
            self.add(Piece { expr, item });
        }
        self.growth += value.size() * copies.saturating_sub(1);
        self.values[slot] = Some(value);
    }

    /// The values that the slot may have, unless its definition is sure to give one of them.
    fn required_values(&self, slot: VarId, value: &Expr, reach: Interval) -> Option<Ranges> {
        let ranges = match &self.draft.slots[slot].kind {
            Kind::Bool => vec![(0, 1)],
            Kind::Int(Some(values)) => values.clone(),
            _ if self.bounds.is_total(value) => return None,
            _ => vec![reach.ends().unwrap_or((-MAGNITUDE, MAGNITUDE))],
        };
        let is_sure = self.bounds.is_among(value, &ranges) && self.bounds.is_total(value);
        (!is_sure).then_some(ranges)
    }

    fn is_worth_inlining(&self, slot: VarId, value: &Expr, reach: Interval, copies: usize) -> bool {
        if self.is_in_table[slot] {
            return false;
        }
        let size = value.size();
        if size == 1 {
            return true;
        }

        let is_large = !reach.is_within(Interval::point(LARGEST_NUMBER).mirrored());
        if is_large && !reach.is_within(self.bounds.of_slot[slot]) {
            return false;
        }
        if size > LARGEST_MOVED || value.depth() > DEEPEST {
            return false;
        }

        let growth = size * copies.saturating_sub(1);
        let is_modest =
            size <= SIZE_OF_A_COMPARISON || (size <= LARGEST_COPIED && growth <= MOST_GROWTH);
        growth == 0 || (is_modest && self.growth + growth <= ALL_GROWTH)
    }
}

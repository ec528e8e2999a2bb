//! The rules that the digits written in a grid break. Each rule is judged alone, and by those digits
//! alone, so nothing is told that a player could not see.

use std::collections::BTreeSet;

use super::{Cell, CellSlice, DigitSet, PerCell};
use crate::model::{Constraint, Expr, Model, Op};

/// Digits tried in one rule's empty cells. A rule that needs more counts as unbroken.
const MOST_TRIALS: usize = 2_000;

#[derive(Clone, Debug, PartialEq)]
pub struct Clash {
    /// The rule's name in the model.
    pub rule: String,
    /// The filled cells that break it.
    pub cells: BTreeSet<Cell>,
    /// The digit that stands in all of them, where none may repeat.
    pub repeated: Option<i64>,
}

/// A grid as a player sees it.
pub struct FilledCells<'a> {
    pub model: &'a Model,
    pub digit_set: DigitSet,
    pub digits: &'a CellSlice<Option<i64>>,
}

/// One of the conditions that a rule joins by "and".
struct Part<'a> {
    expr: &'a Expr,
    cells: Vec<Cell>,
}

fn parts_of(expr: &Expr) -> Vec<Part<'_>> {
    match expr {
        Expr::Call(Op::And, parts) => parts.iter().flat_map(parts_of).collect(),
        _ => vec![Part {
            expr,
            cells: expr.scope().into_iter().map(Cell::of).collect(),
        }],
    }
}

impl FilledCells<'_> {
    /// Cells that break several rules together are told of once.
    pub fn clashes<'a>(&self, rules: impl IntoIterator<Item = &'a Constraint>) -> Vec<Clash> {
        let mut clashes: Vec<Clash> = Vec::new();
        for rule in rules {
            for clash in self.clashes_with(rule) {
                if clashes.iter().all(|known| known.cells != clash.cells) {
                    clashes.push(clash);
                }
            }
        }
        clashes
    }

    fn clashes_with(&self, rule: &Constraint) -> Vec<Clash> {
        let mut clashes = Vec::new();
        let clash = |cells, repeated| Clash {
            rule: rule.name.clone(),
            cells,
            repeated,
        };

        let parts = parts_of(&rule.expr);
        let mut only_keeps_apart = true;
        for part in &parts {
            if keeps_cells_apart(part.expr) {
                for &digit in self.digit_set.listed() {
                    let cells = self.cells_holding(digit, &part.cells);
                    if cells.len() > 1 {
                        clashes.push(clash(cells, Some(digit)));
                    }
                }
            } else {
                only_keeps_apart = false;
                if self.fails(part, self.digits) {
                    clashes.push(clash(part.cells.iter().copied().collect(), None));
                }
            }
        }
        if only_keeps_apart || !clashes.is_empty() {
            return clashes;
        }

        let cells = rule.scope.iter().map(|&var| Cell::of(var));
        let (filled, empty): (Vec<_>, Vec<_>) =
            cells.partition(|&cell| self.digits[cell].is_some());
        if !filled.is_empty() && !empty.is_empty() {
            let mut digits = self.digits.iter().copied().collect();
            let mut trials_left = MOST_TRIALS;
            if !self.may_complete(&parts, &empty, &mut digits, &mut trials_left) {
                clashes.push(clash(filled.into_iter().collect(), None));
            }
        }
        clashes
    }

    fn cells_holding(&self, digit: i64, cells: &[Cell]) -> BTreeSet<Cell> {
        let holds_it = |&cell: &Cell| self.digits[cell] == Some(digit);
        cells.iter().copied().filter(holds_it).collect()
    }

    /// False while one of its cells is empty.
    fn fails(&self, part: &Part, digits: &CellSlice<Option<i64>>) -> bool {
        let digit_of = |var| digits[Cell::of(var)].unwrap_or_default();
        part.cells.iter().all(|&cell| digits[cell].is_some())
            && !self.model.holds(part.expr, &digit_of)
    }

    /// False only if every way to fill the `empty` cells has been tried, and breaks a part.
    fn may_complete(
        &self,
        parts: &[Part],
        empty: &[Cell],
        digits: &mut PerCell<Option<i64>>,
        trials_left: &mut usize,
    ) -> bool {
        let Some((&cell, rest)) = empty.split_first() else {
            return true;
        };

        for &digit in self.digit_set.listed() {
            if *trials_left == 0 {
                return true;
            }
            *trials_left -= 1;

            digits[cell] = Some(digit);
            let mut on_cell = parts.iter().filter(|part| part.cells.contains(&cell));
            if !on_cell.any(|part| self.fails(part, digits))
                && self.may_complete(parts, rest, digits, trials_left)
            {
                return true;
            }
        }
        digits[cell] = None;
        false
    }
}

fn keeps_cells_apart(expr: &Expr) -> bool {
    let is_cell = |own: &Expr| matches!(own, Expr::Var(_));
    matches!(expr, Expr::Call(Op::AllDifferent, terms) if terms.iter().all(is_cell))
}

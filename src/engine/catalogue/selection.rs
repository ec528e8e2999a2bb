//! All the solutions of some rules, as independent parts that between them hold each variable once.

use std::sync::Arc;

use super::part::{Extent, Part};
use crate::model::{Model, PerVar, Solution, ValueSet, VarId};

/// It has a solution.
#[derive(Clone)]
pub struct Selection {
    pub(super) model: Arc<Model>,
    pub(super) parts: Vec<Part>,
    /// The place of each variable's part.
    pub(super) part_of: PerVar<usize>,
}

/// What the solutions use.
pub struct Projection {
    pub values: ValueSet,
    pub extents: Vec<Extent>,
}

impl Selection {
    pub fn project(&self) -> Projection {
        let mut values = ValueSet::empty(self.model.value_count());
        let mut extents = Vec::new();
        for part in &self.parts {
            extents.extend(part.project(&self.model, &mut values));
        }
        Projection { values, extents }
    }

    /// Keeps just the solutions with this value, if there are any.
    fn prefer(&mut self, var: VarId, value: i64) {
        let part = &mut self.parts[self.part_of[var]];
        let mut narrowed = part.clone();
        narrowed.restrict(var, |_, own| own == value);
        if narrowed.has_solution() {
            *part = narrowed;
        }
    }

    /// Takes each default that still fits, in the order of the variables. Of what is left, it gives
    /// the first row of each part, with the first value for each star.
    pub fn by_defaults(mut self) -> Solution {
        for (var, variable) in self.model.clone().variables.iter_enumerated() {
            if let Some(default) = variable.default {
                self.prefer(var, default);
            }
        }
        self.solution_by(|_, part| {
            let row = part.live.iter().next().unwrap_or_default();
            part.tuple(row, |place| part.starred[place].iter().next())
        })
    }

    /// Puts together the tuples that `choose` gives for the parts, each asked for with its place.
    pub(super) fn solution_by(&self, mut choose: impl FnMut(usize, &Part) -> Vec<i64>) -> Solution {
        let mut solution = Solution::from(vec![0; self.part_of.len()]);
        for (place, part) in self.parts.iter().enumerate() {
            for (column, value) in part.rows.columns.iter().zip(choose(place, part)) {
                solution[column.var] = value;
            }
        }
        solution
    }
}

impl Part {
    /// The values of a row. `fill` gives the code for a star, by the place of its column.
    pub(super) fn tuple(
        &self,
        row: usize,
        mut fill: impl FnMut(usize) -> Option<usize>,
    ) -> Vec<i64> {
        let mut tuple = Vec::with_capacity(self.rows.columns.len());
        for (place, column) in self.rows.columns.iter().enumerate() {
            let mut code = column.code(row);
            if code == column.star() {
                code = fill(place).unwrap_or_default();
            }
            tuple.push(column.values()[code]);
        }
        tuple
    }
}

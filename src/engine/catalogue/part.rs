//! One table, with the rows that are live. Its solutions are those rows, with each star replaced by
//! any value that the column's stars still stand for.

use std::sync::Arc;

use super::filter::Filter;
use super::rows::{Column, Rows};
use crate::base::Bits;
use crate::model::{Model, ValueSet, VarId};

#[derive(Clone)]
pub struct Part {
    pub(super) rows: Arc<Rows>,
    pub(super) live: Bits,
    /// By column, the codes that a star stands for. A column without stars has no room for any.
    pub(super) starred: Vec<Bits>,
}

/// The least and the greatest value that a ranged variable has in any solution.
#[derive(Debug, PartialEq, Eq)]
pub struct Extent {
    pub var: VarId,
    pub least: i64,
    pub greatest: i64,
}

impl Extent {
    /// From the least value of the variable, and that of its negation.
    pub fn of_sides(var: VarId, least: i64, least_negated: i64) -> Extent {
        Extent {
            var,
            least,
            greatest: -least_negated,
        }
    }
}

impl Part {
    pub(super) fn new(rows: Arc<Rows>) -> Part {
        let every_code = |own: &Column| Bits::full(if own.has_stars { own.star() } else { 0 });
        Part {
            live: Bits::full(rows.len()),
            starred: rows.columns.iter().map(every_code).collect(),
            rows,
        }
    }

    pub fn has_solution(&self) -> bool {
        self.live.iter().next().is_some()
    }

    pub(super) fn apply(&mut self, filter: &Filter) {
        self.live.intersect(&filter.rows);
        let Some(narrowed) = &filter.narrowed_star else {
            return;
        };

        let starred = &mut self.starred[narrowed.place];
        starred.intersect(&narrowed.codes);
        if starred.iter().next().is_none() {
            let column = &self.rows.columns[narrowed.place];
            self.live.retain(|row| column.code(row) != column.star());
        }
    }

    /// Keeps the solutions in which the variable's value passes a test. The test is also told the
    /// position of a listed value.
    pub fn restrict(&mut self, var: VarId, allows: impl Fn(usize, i64) -> bool) {
        if let Some(place) = self.rows.place_of(var) {
            let values = self.rows.columns[place].values();
            let filter = Filter::of_codes(&self.rows, place, |code| allows(code, values[code]));
            self.apply(&filter);
        }
    }

    /// The codes that a column has in some solution.
    fn used_codes(&self, place: usize) -> Bits {
        let column = &self.rows.columns[place];
        let star = column.star();
        let mut used = Bits::empty(star);
        let mut unseen = star;

        for row in self.live.iter() {
            let code = column.code(row);
            // A filter narrows rows and stars alike, so a star covers every live row's code.
            if code == star {
                return self.starred[place].clone();
            }
            if !used.contains(code) {
                used.insert(code);
                unseen -= 1;
                if unseen == 0 {
                    break;
                }
            }
        }
        used
    }

    /// Adds the listed values of its solutions to `values`, and gives the extents of its ranged
    /// variables.
    pub fn project(&self, model: &Model, values: &mut ValueSet) -> Vec<Extent> {
        let mut extents = Vec::new();
        for (place, column) in self.rows.columns.iter().enumerate() {
            let used = self.used_codes(place);
            let ids = model.value_ids(column.var);
            if !ids.is_empty() {
                for code in used.iter() {
                    values.insert(ids.at(code));
                }
            } else if let (Some(first), Some(last)) = (used.iter().next(), used.iter().last()) {
                extents.push(Extent {
                    var: column.var,
                    least: column.values()[first],
                    greatest: column.values()[last],
                });
            }
        }
        extents
    }
}

//! The rows of one table that are in some solution, for a user to look through.

use std::hash::{BuildHasher, Hasher};
use std::sync::Arc;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::rows::Column;
use super::select::{Catalogue, Coverage, Selected};
use crate::base::{Bits, CancelToken, Stopped};
use crate::engine::problem::Problem;
use crate::model::{Constraint, VarId};

/// A *place* is that of a column, and a *code* that of a value among the column's.
#[derive(Default)]
pub struct Listing {
    columns: Vec<Column>,
    /// By column, the codes that a star stands for.
    starred: Vec<Bits>,
    /// No two are alike. They start in the order of the table.
    pub rows: Vec<u32>,
}

impl Listing {
    /// `vars` are those of the largest table among the `rules`.
    pub fn of(
        problem: &Problem,
        rules: &[Arc<Constraint>],
        decided: &[Arc<Constraint>],
        vars: &[VarId],
        cancel: &CancelToken,
    ) -> Result<Selected<Listing>, Stopped> {
        let catalogue =
            Catalogue::of(problem, rules).unwrap_or_else(|| Catalogue::of_any(problem, rules));
        let selection = match catalogue.select_with(decided, &[], Coverage::Partial, cancel)? {
            Selected::Solutions(selection) => selection,
            Selected::Nothing => return Ok(Selected::Nothing),
            Selected::Declined => return Ok(Selected::Declined),
        };

        let part = &selection.parts[selection.part_of[vars[0]]];
        let mut listing = Listing::default();
        for &var in vars {
            let Some(place) = part.rows.place_of(var) else {
                return Ok(Selected::Declined);
            };
            listing.columns.push(part.rows.columns[place].clone());
            listing.starred.push(part.starred[place].clone());
        }

        listing.rows = part.live.iter().map(|row| row as u32).collect();
        if !listing.has_key() {
            listing.drop_repeats();
        }
        Ok(Selected::Solutions(listing))
    }

    /// Whether the column with the most values tells all rows apart.
    fn has_key(&self) -> bool {
        let Some(column) = self.columns.iter().max_by_key(|column| column.star()) else {
            return true;
        };
        let codes = self.rows.iter().map(|&row| column.code(row as usize));
        Bits::<usize>::of(column.star() + 1, codes).count() == self.rows.len()
    }

    /// A file may list a product twice, and a join repeats one for each way to go on.
    fn drop_repeats(&mut self) {
        let Listing { columns, rows, .. } = self;
        let codes = |row: u32| columns.iter().map(move |own| own.cells[row as usize]);
        let hash = |&row: &u32| {
            let mut hasher = FxBuildHasher.build_hasher();
            for code in codes(row) {
                hasher.write_u32(code);
            }
            hasher.finish()
        };

        let mut seen = HashTable::with_capacity(rows.len());
        for row in std::mem::take(rows) {
            let is_alike = |&other: &u32| codes(row).eq(codes(other));
            if seen.find(hash(&row), is_alike).is_none() {
                seen.insert_unique(hash(&row), row, hash);
                rows.push(row);
            }
        }
    }

    /// By code. Empty if no row is in a solution.
    pub fn values(&self, place: usize) -> &[i64] {
        self.columns.get(place).map_or(&[], Column::values)
    }

    /// `None` for a star that still stands for several values.
    pub fn code(&self, row: u32, place: usize) -> Option<usize> {
        let column = &self.columns[place];
        let code = column.code(row as usize);
        if code != column.star() {
            return Some(code);
        }
        let mut codes = self.starred[place].iter();
        codes.next().filter(|_| codes.next().is_none())
    }

    /// By code, how many rows have the value or a star that stands for it.
    pub fn counts(&self, place: usize) -> Vec<u32> {
        let Some(column) = self.columns.get(place) else {
            return Vec::new();
        };
        let mut counts = vec![0; column.star() + 1];
        for &row in &self.rows {
            counts[column.code(row as usize)] += 1;
        }

        let stars = counts.pop().unwrap_or_default();
        for code in self.starred[place].iter() {
            counts[code] += stars;
        }
        counts
    }
}

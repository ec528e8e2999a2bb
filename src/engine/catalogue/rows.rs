//! A table kept column by column, each cell as a *code*: the place of its value in the column's
//! dictionary. The code after the last is the *star*, which stands for every value.

use std::sync::Arc;

use super::tuning::MOST_STARRED_VALUES;
use crate::base::{CancelToken, Stopped};
use crate::model::{ANY, Domain, Model, Table, VarId};

/// The code of a value that its variable lacks. No cell keeps it, since its row is dropped.
const OUTSIDE: u32 = u32::MAX;

#[derive(Clone)]
enum Dictionary {
    /// A code is a value's position in the domain.
    Listed(Domain),
    /// Of a ranged variable: the values in the column, or all if it has a star.
    Rising(Arc<[i64]>),
}

/// It is cheap to clone.
#[derive(Clone)]
pub struct Column {
    pub var: VarId,
    dictionary: Dictionary,
    pub cells: Arc<[u32]>,
    pub has_stars: bool,
}

impl Column {
    /// `None` if a star would stand for too many values.
    pub fn new(model: &Model, var: VarId, values: &[i64]) -> Option<Column> {
        let domain = model.domain(var);
        let has_stars = values.contains(&ANY);
        let dictionary = if !domain.is_ranged() {
            Dictionary::Listed(domain.clone())
        } else if !has_stars {
            let mut rising = values.to_vec();
            rising.sort_unstable();
            rising.dedup();
            rising.retain(|&value| domain.contains(value));
            Dictionary::Rising(rising.into())
        } else if domain.size() <= MOST_STARRED_VALUES {
            let ranges = domain.ranges().iter();
            Dictionary::Rising(ranges.flat_map(|&(low, high)| low..=high).collect())
        } else {
            return None;
        };

        let mut column = Column {
            var,
            dictionary,
            cells: Arc::new([]),
            has_stars,
        };
        column.cells = column.encode(values, domain.bounds());
        Some(column)
    }

    /// Values that lie close together are looked up in an array, and others are searched for.
    fn encode(&self, values: &[i64], (least, greatest): (i64, i64)) -> Arc<[u32]> {
        let mut by_offset = Vec::new();
        if greatest.abs_diff(least) < 4 * values.len() as u64 {
            by_offset.resize(greatest.abs_diff(least) as usize + 1, OUTSIDE);
            for (code, value) in (0..).zip(self.values()) {
                by_offset[value.abs_diff(least) as usize] = code;
            }
        }

        let code_of = |&value: &i64| match by_offset.get(value.wrapping_sub(least) as usize) {
            Some(&code) => code,
            None if value == ANY => self.star() as u32,
            None => self.code_of(value).map_or(OUTSIDE, |code| code as u32),
        };
        values.iter().map(code_of).collect()
    }

    /// By code.
    #[inline]
    pub fn values(&self) -> &[i64] {
        match &self.dictionary {
            Dictionary::Listed(domain) => domain.listed(),
            Dictionary::Rising(values) => values,
        }
    }

    pub fn code_of(&self, value: i64) -> Option<usize> {
        match &self.dictionary {
            Dictionary::Listed(domain) => domain.position(value),
            Dictionary::Rising(values) => values.binary_search(&value).ok(),
        }
    }

    #[inline]
    pub fn star(&self) -> usize {
        self.values().len()
    }

    #[inline]
    pub fn code(&self, row: usize) -> usize {
        self.cells[row] as usize
    }

    /// [`ANY`] for a star.
    #[inline]
    pub fn value(&self, row: usize) -> i64 {
        self.values().get(self.code(row)).copied().unwrap_or(ANY)
    }

    /// The cells of these rows, in this order.
    pub fn gathered(&self, rows: &[u32]) -> Column {
        Column {
            cells: rows.iter().map(|&row| self.cells[row as usize]).collect(),
            ..self.clone()
        }
    }
}

/// Rows may repeat, and starred ones may overlap.
#[derive(Clone)]
pub struct Rows {
    /// At least one, in the order of their variables.
    pub columns: Vec<Column>,
}

impl Rows {
    /// The columns must be equally long. A row with a value that its variable lacks is left out.
    pub fn new(mut columns: Vec<Column>) -> Rows {
        columns.sort_by_key(|column| column.var);
        let has_outsider = |column: &&Column| column.cells.contains(&OUTSIDE);
        let faulty: Vec<_> = columns.iter().filter(has_outsider).collect();

        if let Some(first) = faulty.first() {
            let is_kept = |&row: &u32| faulty.iter().all(|own| own.cells[row as usize] != OUTSIDE);
            let kept: Vec<_> = (0..first.cells.len() as u32).filter(is_kept).collect();
            columns = columns.iter().map(|own| own.gathered(&kept)).collect();
        }
        Rows { columns }
    }

    /// The variables must be distinct. `None` if a star would stand for too many values.
    pub fn of_table(
        model: &Model,
        vars: &[VarId],
        table: &Table,
        cancel: &CancelToken,
    ) -> Result<Option<Rows>, Stopped> {
        let mut columns = Vec::new();
        let mut values = Vec::new();
        for (place, &var) in vars.iter().enumerate() {
            cancel.check()?;
            values.clear();
            values.extend(table.rows().map(|row| row[place]));
            match Column::new(model, var, &values) {
                Some(column) => columns.push(column),
                None => return Ok(None),
            }
        }
        Ok(Some(Rows::new(columns)))
    }

    /// A variable that no table holds is a table of one star.
    pub fn free(model: &Model, var: VarId) -> Option<Rows> {
        Some(Rows::new(vec![Column::new(model, var, &[ANY])?]))
    }

    pub fn len(&self) -> usize {
        self.columns[0].cells.len()
    }

    pub fn place_of(&self, var: VarId) -> Option<usize> {
        let found = self.columns.binary_search_by_key(&var, |own| own.var);
        found.ok()
    }

    pub fn column(&self, var: VarId) -> Option<&Column> {
        Some(&self.columns[self.place_of(var)?])
    }

    pub fn bytes(&self) -> usize {
        self.columns.len() * (size_of::<Column>() + size_of::<u32>() * self.len())
    }
}

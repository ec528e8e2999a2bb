//! Counts a selection. Rows may repeat or overlap, so they are split by one column after another
//! until each stands alone, as in a radix sort. A starred row goes into every branch.

use std::cmp::Reverse;

use num_bigint::BigUint;

use super::part::Part;
use super::selection::Selection;
use super::tuning::STARRED_ROW_WORK;
use crate::base::{Pacer, Stopped};
use crate::engine::Budget;
use crate::engine::count::Tally;
use crate::model::{Model, PerValue};

impl Selection {
    /// Only starred rows that overlap use up the budget. The count is then a lower bound.
    pub fn count(&self, budget: Budget) -> Result<Tally, Stopped> {
        let mut solutions = BigUint::from(1_u8);
        let mut shares = PerValue::from(vec![0.0; self.model.value_count()]);
        let mut exact = true;

        for part in &self.parts {
            let mut counter = Counter::new(part, budget);
            let mut rows: Vec<_> = part.live.iter().map(|row| row as u32).collect();
            solutions *= counter.count(&mut rows, 0, 1.0)?.exactly;
            exact &= counter.is_exact;
            counter.write_shares(&self.model, &mut shares);
        }

        if !exact {
            shares.clear();
        }
        Ok(Tally {
            solutions,
            exact,
            shares,
        })
    }
}

/// A number of solutions, and the nearest float to it.
#[derive(Default)]
struct Amount {
    exactly: BigUint,
    roughly: f64,
}

struct Counter<'a> {
    part: &'a Part,
    /// The places of the columns: first those without stars, and those that split rows the most.
    order: Vec<usize>,
    /// By column, how many values a star stands for.
    star_sizes: Vec<usize>,
    /// By column and code, how many solutions have it. What stands at the star is added to each code
    /// that the star stands for.
    uses: Vec<Vec<f64>>,
    work_left: u64,
    is_exact: bool,
    pacer: Pacer,
}

impl<'a> Counter<'a> {
    fn new(part: &'a Part, budget: Budget) -> Self {
        let columns = &part.rows.columns;
        let mut order: Vec<_> = (0..columns.len()).collect();
        order.sort_by_key(|&place| (columns[place].has_stars, Reverse(columns[place].star())));
        Counter {
            part,
            order,
            star_sizes: part.starred.iter().map(|codes| codes.count()).collect(),
            uses: columns
                .iter()
                .map(|own| vec![0.0; own.star() + 1])
                .collect(),
            work_left: budget.work,
            is_exact: true,
            pacer: Pacer::new(budget.cancel),
        }
    }

    /// The tuples that some rows have over the columns from `depth` on. Each completes `weight`
    /// tuples over the earlier columns.
    fn count(&mut self, rows: &mut [u32], depth: usize, weight: f64) -> Result<Amount, Stopped> {
        self.pacer.tick(rows.len())?;
        if rows.len() == 1 || depth == self.order.len() || !self.is_exact {
            return Ok(self.count_row(rows[0] as usize, depth, weight));
        }

        let place = self.order[depth];
        let column = &self.part.rows.columns[place];
        let code = |row: &u32| column.code(*row as usize);
        rows.sort_unstable_by_key(code);
        let plain_rows = rows.partition_point(|row| code(row) != column.star());
        let (plain, starred) = rows.split_at_mut(plain_rows);

        // The values that no row names all have the starred rows alone.
        let mut total = Amount::default();
        let mut through_star = 0.0;
        if !starred.is_empty() {
            let unnamed =
                self.star_sizes[place] - plain.chunk_by(|a, b| code(a) == code(b)).count();
            if unnamed > 0 {
                let below = self.count(starred, depth + 1, weight * unnamed as f64)?;
                through_star = weight * below.roughly;
                total.exactly = below.exactly * unnamed;
                total.roughly = below.roughly * unnamed as f64;
            }
        }
        self.uses[place][column.star()] += through_star;

        for group in plain.chunk_by_mut(|a, b| code(a) == code(b)) {
            let own_code = code(&group[0]);
            let below = if starred.is_empty() || !self.spend_on(starred.len()) {
                self.count(group, depth + 1, weight)?
            } else {
                self.count(&mut [group, starred].concat(), depth + 1, weight)?
            };
            self.uses[place][own_code] += weight * below.roughly - through_star;
            total.exactly += below.exactly;
            total.roughly += below.roughly;
        }
        Ok(total)
    }

    /// Whether the budget allows this many starred rows to be copied.
    fn spend_on(&mut self, rows: usize) -> bool {
        match self.work_left.checked_sub(STARRED_ROW_WORK * rows as u64) {
            Some(left) => self.work_left = left,
            None => self.is_exact = false,
        }
        self.is_exact
    }

    fn count_row(&mut self, row: usize, depth: usize, weight: f64) -> Amount {
        let columns = &self.part.rows.columns;
        let mut amount = Amount {
            exactly: BigUint::from(1_u8),
            roughly: 1.0,
        };
        for &place in &self.order[depth..] {
            let column = &columns[place];
            if column.has_stars && column.code(row) == column.star() {
                amount.exactly *= self.star_sizes[place];
                amount.roughly *= self.star_sizes[place] as f64;
            }
        }

        for &place in &self.order[depth..] {
            let code = columns[place].code(row);
            let mut uses = weight * amount.roughly;
            if code == columns[place].star() {
                uses /= self.star_sizes[place] as f64;
            }
            self.uses[place][code] += uses;
        }
        amount
    }

    fn write_shares(mut self, model: &Model, shares: &mut PerValue<f32>) {
        for (place, column) in self.part.rows.columns.iter().enumerate() {
            let uses = &mut self.uses[place];
            let through_star = uses.pop().unwrap_or_default();
            for code in self.part.starred[place].iter() {
                uses[code] += through_star;
            }

            let total: f64 = uses.iter().sum();
            for (value, own) in model.value_ids(column.var).zip(uses) {
                shares[value] = (*own / total) as f32;
            }
        }
    }
}

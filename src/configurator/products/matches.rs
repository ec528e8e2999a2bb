//! The products that are in some solution under the decisions.

use std::sync::Arc;

use super::order::Order;
use super::sorting::sort;
use super::table::ProductTable;
use crate::base::{CancelToken, Stopped};
use crate::configurator::advisor::Advisor;
use crate::configurator::decision::{Decision, DecisionId, rules_of};
use crate::configurator::rulebook::Rulebook;
use crate::engine::catalogue::{Listing, Selected};
use crate::model::{Constraint, Expr, Model, VarId};

/// Rows: where the table alone cannot tell which match, at most this many are searched for in turn.
const MOST_SEARCHED: usize = 2000;

/// An *index* is a product's position in the order, and a *place* that of a column.
pub struct Matches {
    pub model: Arc<Model>,
    pub table: Arc<ProductTable>,
    /// With none, they are in the order of the table.
    pub order: Option<Order>,
    listing: Listing,
}

impl Matches {
    pub fn len(&self) -> usize {
        self.listing.rows.len()
    }

    /// `None` where the product has any of several values.
    pub fn value(&self, index: usize, place: usize) -> Option<i64> {
        let code = self.listing.code(self.listing.rows[index], place)?;
        Some(self.listing.values(place)[code])
    }

    /// Each value of a column that some match has, with how many do.
    #[cfg(feature = "terminal")]
    pub fn counts(&self, place: usize) -> impl Iterator<Item = (i64, u32)> {
        let values = self.listing.values(place).iter().copied();
        let counts = values.zip(self.listing.counts(place));
        counts.filter(|&(_, count)| count > 0)
    }

    /// The choices that leave only the product at this index, starting with its name.
    pub fn choices_for(&self, index: usize) -> Vec<Decision> {
        let table = &self.table;
        let mut others = Vec::from_iter((0..self.len()).filter(|&other| other != index));
        let mut choices = Vec::new();

        for place in [table.identifier].into_iter().chain(0..table.columns.len()) {
            let Some(value) = self.value(index, place) else {
                continue;
            };
            let before = others.len();
            others.retain(|&other| self.value(other, place).is_none_or(|own| own == value));
            if others.len() < before || choices.is_empty() {
                let var = table.columns[place].var;
                choices.push(Decision::set(DecisionId::UNNUMBERED, var, value));
            }
        }
        choices
    }
}

impl Advisor {
    /// `None` if it is too dear to tell which products match.
    pub fn matches(
        &mut self,
        table: &Arc<ProductTable>,
        decisions: &[Decision],
        order: Option<Order>,
        cancel: &CancelToken,
    ) -> Result<Option<Matches>, Stopped> {
        let Rulebook { problem, rules } = &self.book;
        let vars = Vec::from_iter(table.columns.iter().map(|column| column.var));
        let decided = rules_of(decisions);

        let mut listing = match Listing::of(problem, rules, &decided, &vars, cancel)? {
            Selected::Solutions(listing) => listing,
            Selected::Nothing => Listing::default(),
            Selected::Declined => match self.search_each(table, &decided, &vars, cancel)? {
                Some(listing) => listing,
                None => return Ok(None),
            },
        };

        let model = self.book.model().clone();
        if let Some(order) = order {
            let tie_break = table.usual_order.filter(|usual| usual.var != order.var);
            for pass in tie_break.into_iter().chain([order]) {
                cancel.check()?;
                sort(&mut listing, pass, table, &model);
            }
        }
        Ok(Some(Matches {
            model,
            table: table.clone(),
            order,
            listing,
        }))
    }

    /// Narrows the rows by the rules within the table, and asks the solver about each that is left.
    fn search_each(
        &mut self,
        table: &ProductTable,
        decided: &[Arc<Constraint>],
        vars: &[VarId],
        cancel: &CancelToken,
    ) -> Result<Option<Listing>, Stopped> {
        let Rulebook { problem, rules } = &self.book;
        let mut within = [rules, decided].concat();
        within.retain(|rule| {
            let is_column = |var| table.rule.scope.contains(var);
            rule.scope.iter().all(is_column) && problem.model.is_exact(&rule.expr)
        });
        let mut listing = match Listing::of(problem, &within, &[], vars, cancel)? {
            Selected::Solutions(listing) if listing.rows.len() <= MOST_SEARCHED => listing,
            Selected::Nothing => return Ok(Some(Listing::default())),
            _ => return Ok(None),
        };

        let rows = std::mem::take(&mut listing.rows);
        let mut products = Vec::new();
        for &row in &rows {
            let mut cells = Vec::new();
            for (place, &var) in vars.iter().enumerate() {
                if let Some(code) = listing.code(row, place) {
                    let value = listing.values(place)[code];
                    cells.push(Expr::Var(var).between(value, value));
                }
            }
            products.push(Arc::new(Constraint::new("", Expr::all(cells))));
        }

        let mut refute = self.oracle(&products, decided, cancel)?;
        for (index, row) in rows.into_iter().enumerate() {
            if refute(&[index])?.is_none() {
                listing.rows.push(row);
            }
        }
        Ok(Some(listing))
    }
}

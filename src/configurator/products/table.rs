//! Tells whether a model is mainly one table, and what its columns hold.

use std::sync::Arc;

use super::order::{Order, SortDirection};
use crate::configurator::money::Measure;
use crate::configurator::rulebook::Rulebook;
use crate::engine::catalogue::Catalogue;
use crate::model::{Constraint, Decimal, Expr, Model, Reading, Table, ValueType, VarId};

/// A model with a short table is no catalogue if it has more rules than this...
const MOST_RULES: usize = 32;
/// ...or if its other tables have more than one cell for so many of this one's.
const CELLS_PER_OTHER_CELL: usize = 4;

pub struct ProductTable {
    pub rule: Arc<Constraint>,
    /// In the order of the table. A *place* is a position among these.
    pub columns: Vec<ProductColumn>,
    /// The place of the column that best names a product.
    pub identifier: usize,
    /// The best total first, if that is a column. It also breaks the ties of any other order.
    pub usual_order: Option<Order>,
}

pub struct ProductColumn {
    pub var: VarId,
    numbers: Numbers,
}

enum Numbers {
    None,
    /// The values are numbers with so many decimal places.
    Own(u32),
    /// For each listed value, the number that it spells.
    Spelled(Vec<Option<Decimal>>),
}

impl ProductColumn {
    fn new(model: &Model, var: VarId) -> ProductColumn {
        let is_labels = model.variables[var].reading == Reading::Labels;
        let numbers = match model.domain(var).kind {
            ValueType::Number { decimals } => Numbers::Own(decimals),
            ValueType::Symbol if !is_labels => {
                let spelled = model.spelled_numbers(var);
                spelled.map_or(Numbers::None, Numbers::Spelled)
            }
            _ => Numbers::None,
        };
        ProductColumn { var, numbers }
    }

    pub fn is_numeric(&self) -> bool {
        !matches!(self.numbers, Numbers::None)
    }

    /// `None` in a column of words, and where the number is missing.
    pub fn amount(&self, model: &Model, value: i64) -> Option<Decimal> {
        match &self.numbers {
            Numbers::None => None,
            &Numbers::Own(decimals) => Some(Decimal {
                units: value,
                decimals,
            }),
            Numbers::Spelled(numbers) => numbers[model.domain(self.var).position(value)?],
        }
    }
}

fn table_of(rule: &Constraint) -> Option<&Table> {
    match &rule.expr {
        Expr::Table(_, table) => Some(table),
        _ => None,
    }
}

impl ProductTable {
    /// `None` unless one table of allowed rows is the bulk of the rules in force.
    pub fn of(book: &Rulebook) -> Option<ProductTable> {
        let model = book.model();
        let cells = |rule: &Arc<Constraint>| table_of(rule).map_or(0, |table| table.cells.len());
        // Of two that are alike, the first.
        let rule = book.rules.iter().rev().max_by_key(|rule| cells(rule))?;
        let Expr::Table(vars, table) = &rule.expr else {
            return None;
        };

        let is_real = |&var: &VarId| model.domain(var).is_real();
        let lists_products =
            table.supports && vars.len() == rule.scope.len() && !vars.iter().any(is_real);
        if !lists_products || model.grid.is_some() {
            return None;
        }

        let other_cells = book.rules.iter().map(cells).sum::<usize>() - table.cells.len();
        let is_bulk = 2 * vars.len() > model.variables.len()
            && book.rules.len() <= MOST_RULES
            && CELLS_PER_OTHER_CELL * other_cells <= table.cells.len();
        if !is_bulk && Catalogue::of(&book.problem, &book.rules).is_none() {
            return None;
        }

        let columns = Vec::from_iter(vars.iter().map(|&var| ProductColumn::new(model, var)));
        Some(ProductTable {
            rule: rule.clone(),
            identifier: identifier(model, &columns),
            usual_order: usual_order(model, vars),
            columns,
        })
    }

    #[cfg(feature = "terminal")]
    pub fn row_count(&self) -> usize {
        table_of(&self.rule).map_or(0, |table| table.rows().len())
    }

    pub fn place_of(&self, var: VarId) -> Option<usize> {
        self.columns.iter().position(|column| column.var == var)
    }
}

fn usual_order(model: &Model, columns: &[VarId]) -> Option<Order> {
    let total = Measure::total(model)?;
    let var = total.var.filter(|var| columns.contains(var))?;
    let direction = if total.objective.maximize {
        SortDirection::Descending
    } else {
        SortDirection::Ascending
    };
    Some(Order { var, direction })
}

/// The first column of words that has at least half as many values as any other of them.
fn identifier(model: &Model, columns: &[ProductColumn]) -> usize {
    let names = |column: &ProductColumn| {
        if column.is_numeric() {
            0
        } else {
            model.domain(column.var).size()
        }
    };
    let most = columns.iter().map(names).max().unwrap_or(0);
    let first = columns.iter().position(|column| 2 * names(column) >= most);
    first.unwrap_or(0)
}

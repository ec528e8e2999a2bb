//! What one rule leaves of a table that holds all its variables.

use super::formula::{Evaluator, Formula, is_true};
use super::rows::Rows;
use crate::base::{Bits, CancelToken, Stopped};
use crate::model::{Constraint, Expr, Model};

pub struct Filter {
    pub rows: Bits,
    /// Given if the rule is on one column, and that has stars.
    pub narrowed_star: Option<NarrowedStar>,
}

/// The codes that a column's stars may still stand for.
pub struct NarrowedStar {
    pub place: usize,
    pub codes: Bits,
}

impl Filter {
    /// A rule on several columns must meet no star.
    pub fn of_rule(
        model: &Model,
        rows: &Rows,
        rule: &Constraint,
        cancel: &CancelToken,
    ) -> Result<Filter, Stopped> {
        if let [var] = rule.scope[..]
            && let Some(place) = rows.place_of(var)
        {
            if !matches!(rule.expr, Expr::Table(..))
                && let Some(allowed) = model.allowed(&rule.expr, var)
            {
                return Ok(Filter::of_codes(rows, place, |code| allowed[code]));
            }
            let evaluator = Evaluator::new(model, &rule.expr);
            let values = rows.columns[place].values();
            let allows = |code: usize| is_true(evaluator.number(&|_| values[code]));
            return Ok(Filter::of_codes(rows, place, allows));
        }

        let mut passed = Bits::empty(rows.len());
        let formula = Formula::new(model, rows, &rule.expr);
        formula.for_each_row(rows.len(), cancel, |row, number| {
            passed.insert_if(row, is_true(number));
        })?;
        Ok(Filter {
            rows: passed,
            narrowed_star: None,
        })
    }

    /// Keeps the rows whose cell in one column is a star, or a code that is allowed.
    pub fn of_codes(rows: &Rows, place: usize, allows: impl Fn(usize) -> bool) -> Filter {
        let column = &rows.columns[place];
        let mut passes: Vec<_> = (0..column.star()).map(allows).collect();
        passes.push(true);

        let narrowed_star = column.has_stars.then(|| NarrowedStar {
            place,
            codes: Bits::by(column.star(), |code| passes[code]),
        });
        let rows = if passes.contains(&false) {
            Bits::by(rows.len(), |row| passes[column.code(row)])
        } else {
            Bits::full(rows.len())
        };
        Filter {
            rows,
            narrowed_star,
        }
    }

    pub fn bytes(&self) -> usize {
        let star = self.narrowed_star.as_ref();
        size_of_val(self.rows.words()) + star.map_or(0, |own| size_of_val(own.codes.words()))
    }
}

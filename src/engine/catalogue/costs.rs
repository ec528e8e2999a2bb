//! An objective over a selection. It is split into terms that each lie in one part, so that the
//! parts are optimised apart, each by one pass over its live rows.
//!
//! A *loss* is the objective's value, negated if that is to be maximised.

use std::sync::Arc;

use super::formula::{Evaluator, Formula, UNDEFINED};
use super::part::Part;
use super::select::{Catalogue, Coverage, Selected};
use super::selection::Selection;
use crate::base::{CancelToken, Stopped};
use crate::model::{Constraint, Expr, Model, Objective, Op, VarId};

/// The solutions on which an objective has a value, with what each row costs.
pub struct Costs {
    selection: Selection,
    /// By part.
    losses: Vec<Losses>,
    /// The least loss of a solution.
    least: i64,
    /// The objective's value is this times the loss.
    sign: i64,
}

/// What the terms in one part add to the loss.
struct Losses {
    /// A row's stars count as their cheapest values. It means something only for live rows.
    by_row: Vec<i64>,
    /// By column and code, for the terms on that column alone. The star has the least of the codes
    /// that it stands for.
    by_code: Vec<Vec<i64>>,
    least: i64,
}

/// Adds the terms whose sum is `factor * expr`.
fn split_sum(expr: &Expr, factor: i64, terms: &mut Vec<Expr>) {
    match expr {
        Expr::Call(Op::Add, args) => {
            for arg in args {
                split_sum(arg, factor, terms);
            }
        }
        Expr::Call(Op::Neg, args) => split_sum(&args[0], -factor, terms),
        Expr::Call(Op::Mul, args) => match &args[..] {
            [Expr::Const(scale), other] | [other, Expr::Const(scale)] => {
                split_sum(other, factor * scale, terms);
            }
            _ => terms.push(expr.clone().times(factor)),
        },
        _ => terms.push(expr.clone().times(factor)),
    }
}

impl Catalogue {
    /// The solutions of the model's rules and some `more`, priced by an objective.
    pub fn costs(
        &self,
        more: &[Arc<Constraint>],
        objective: &Objective,
        cancel: &CancelToken,
    ) -> Result<Selected<Costs>, Stopped> {
        let sign = if objective.maximize { -1 } else { 1 };
        let mut terms = Vec::new();
        split_sum(&objective.expr, sign, &mut terms);

        // A term equals itself just where it has a value.
        let has_value = |term: &Expr| Constraint::new("", term.clone().equals(term.clone()));
        let defined: Vec<_> = terms.iter().map(has_value).map(Arc::new).collect();
        let selection = match self.select_with(more, &defined, Coverage::Whole, cancel)? {
            Selected::Solutions(selection) => selection,
            Selected::Nothing => return Ok(Selected::Nothing),
            Selected::Declined => return Ok(Selected::Declined),
        };

        let model = self.model();
        let mut least = 0;
        let mut by_part = vec![Vec::new(); selection.parts.len()];
        for (term, rule) in terms.iter().zip(&defined) {
            match rule.scope.first() {
                Some(&var) => by_part[selection.part_of[var]].push(term),
                None => least += model.evaluate(term, &|_| 0).unwrap_or_default(),
            }
        }

        let mut losses = Vec::new();
        for (part, terms) in selection.parts.iter().zip(by_part) {
            losses.push(Losses::new(model, part, &terms, cancel)?);
        }
        least += losses.iter().map(|own| own.least).sum::<i64>();
        Ok(Selected::Solutions(Costs {
            selection,
            losses,
            least,
            sign,
        }))
    }
}

/// No solution has a term without a value, so any number will do for one.
fn or_zero(number: i64) -> i64 {
    if number == UNDEFINED { 0 } else { number }
}

impl Losses {
    fn new(
        model: &Model,
        part: &Part,
        terms: &[&Expr],
        cancel: &CancelToken,
    ) -> Result<Losses, Stopped> {
        let rows = &part.rows;
        let mut by_row = vec![0; rows.len()];
        let mut by_code: Vec<_> = rows.columns.iter().map(|own| vec![0; own.star()]).collect();

        for term in terms {
            if let Some(place) = term.only_var().and_then(|var| rows.place_of(var)) {
                let numbers = Evaluator::new(model, term).by_code(&rows.columns[place]);
                for (loss, number) in by_code[place].iter_mut().zip(numbers) {
                    *loss += or_zero(number);
                }
            } else {
                let add = |row: usize, number| by_row[row] += or_zero(number);
                Formula::new(model, rows, term).for_each_row(rows.len(), cancel, add)?;
            }
        }

        for (place, losses) in by_code.iter_mut().enumerate() {
            let of_star = part.starred[place].iter().map(|code| losses[code]).min();
            losses.push(of_star.unwrap_or_default());
            if losses.iter().any(|&loss| loss != 0) {
                for row in part.live.iter() {
                    by_row[row] += losses[rows.columns[place].code(row)];
                }
            }
        }

        let least = part.live.iter().map(|row| by_row[row]).min();
        Ok(Losses {
            by_row,
            by_code,
            least: least.unwrap_or_default(),
        })
    }
}

impl Costs {
    /// The best value of the objective.
    pub fn best(&self) -> i64 {
        self.sign * self.least
    }

    /// The solutions of the best value.
    pub fn optima(mut self) -> Selection {
        for (part, losses) in self.selection.parts.iter_mut().zip(&self.losses) {
            part.live.retain(|row| losses.by_row[row] == losses.least);
            for (starred, by_code) in part.starred.iter_mut().zip(&losses.by_code) {
                starred.retain(|code| Some(&by_code[code]) == by_code.last());
            }
        }
        self.selection
    }

    /// For each listed value of the variable, the best value of the objective in a solution with it.
    pub fn best_by_value(&self, var: VarId) -> Vec<Option<i64>> {
        let part = &self.selection.parts[self.selection.part_of[var]];
        let losses = &self.losses[self.selection.part_of[var]];
        let Some(place) = part.rows.place_of(var) else {
            return Vec::new();
        };
        let column = &part.rows.columns[place];
        let lower = |least: &mut Option<i64>, loss: i64| {
            *least = Some(least.map_or(loss, |known| known.min(loss)));
        };

        let mut least = vec![None; column.star() + 1];
        for row in part.live.iter() {
            lower(&mut least[column.code(row)], losses.by_row[row]);
        }
        if let Some(Some(of_star)) = least.pop() {
            let by_code = &losses.by_code[place];
            let without_column = of_star - by_code[column.star()];
            for code in part.starred[place].iter() {
                lower(&mut least[code], without_column + by_code[code]);
            }
        }

        let elsewhere = self.least - losses.least;
        let total = |loss: Option<i64>| Some(self.sign * (elsewhere + loss?));
        least.into_iter().map(total).collect()
    }
}

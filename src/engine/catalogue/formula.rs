//! An expression over a table's columns, worked out for a block of rows at a time, one operator
//! after another (Boncz, Zukowski and Nes, "MonetDB/X100", 2005). It means what
//! [`Model::evaluate`] says.

use std::ops::Range;

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::rows::{Column, Rows};
use super::tuning::BLOCK_ROWS;
use crate::base::{CancelToken, Stopped};
use crate::model::{ANY, Expr, Model, Op, VarId};

/// Stands for no value. Arithmetic within the model's limits never reaches it.
pub const UNDEFINED: i64 = i64::MIN;

pub fn is_true(number: i64) -> bool {
    number != 0 && number != UNDEFINED
}

/// Works an expression out on one tuple at a time. A table is looked up by hashing.
pub struct Evaluator<'a> {
    model: &'a Model,
    expr: &'a Expr,
    plain_rows: FxHashSet<&'a [i64]>,
    starred_rows: Vec<&'a [i64]>,
}

impl<'a> Evaluator<'a> {
    pub fn new(model: &'a Model, expr: &'a Expr) -> Self {
        let mut plain_rows = FxHashSet::default();
        let mut starred_rows = Vec::new();
        if let Expr::Table(_, table) = expr {
            for row in table.rows() {
                if row.contains(&ANY) {
                    starred_rows.push(row);
                } else {
                    plain_rows.insert(row);
                }
            }
        }
        Evaluator {
            model,
            expr,
            plain_rows,
            starred_rows,
        }
    }

    pub fn number(&self, value_of: &impl Fn(VarId) -> i64) -> i64 {
        let Expr::Table(vars, table) = self.expr else {
            let number = self.model.evaluate(self.expr, value_of);
            return number.unwrap_or(UNDEFINED);
        };

        let tuple: SmallVec<[i64; 8]> = vars.iter().map(|&var| value_of(var)).collect();
        let matches = |row: &&[i64]| {
            let mut pairs = row.iter().zip(&tuple);
            pairs.all(|(&cell, &value)| cell == ANY || cell == value)
        };
        let is_listed =
            self.plain_rows.contains(&tuple[..]) || self.starred_rows.iter().any(matches);
        i64::from(is_listed == table.supports)
    }

    /// The number for each code of the column, for an expression on its variable alone.
    pub fn by_code(&self, column: &Column) -> Vec<i64> {
        let values = column.values().iter();
        values.map(|&value| self.number(&|_| value)).collect()
    }
}

pub enum Formula<'a> {
    Constant(i64),
    /// A part that mentions one variable is worked out once for each of its values.
    ByCode(&'a Column, Vec<i64>),
    Call(Op, Vec<Formula<'a>>),
    /// The rarer operators.
    ByRow(&'a Rows, Evaluator<'a>),
}

impl<'a> Formula<'a> {
    /// The expression must be exact, and its variables must be columns without a star.
    pub fn new(model: &'a Model, rows: &'a Rows, expr: &'a Expr) -> Self {
        use Op::*;
        if let Some(column) = expr.only_var().and_then(|var| rows.column(var)) {
            return Formula::ByCode(column, Evaluator::new(model, expr).by_code(column));
        }

        match expr {
            Expr::Const(constant) | Expr::Symbol(constant) => Formula::Constant(*constant),
            Expr::Call(
                op @ (Not | And | Or | Eq | Ne | Lt | Le | Add | Neg | Mul | Div | Mod | Min | Max),
                args,
            ) if !args.is_empty() => {
                let operands = args.iter().map(|arg| Formula::new(model, rows, arg));
                Formula::Call(*op, operands.collect())
            }
            _ => Formula::ByRow(rows, Evaluator::new(model, expr)),
        }
    }

    /// Hands `visit` each of the first `count` rows, with its number.
    pub fn for_each_row(
        &self,
        count: usize,
        cancel: &CancelToken,
        mut visit: impl FnMut(usize, i64),
    ) -> Result<(), Stopped> {
        for start in (0..count).step_by(BLOCK_ROWS) {
            cancel.check()?;
            let block = start..count.min(start + BLOCK_ROWS);
            for (row, number) in block.clone().zip(self.numbers(block)) {
                visit(row, number);
            }
        }
        Ok(())
    }

    fn numbers(&self, block: Range<usize>) -> Vec<i64> {
        match self {
            Formula::Constant(constant) => vec![*constant; block.len()],
            Formula::ByCode(column, numbers) => {
                let cells = column.cells[block].iter();
                cells.map(|&code| numbers[code as usize]).collect()
            }
            Formula::ByRow(rows, evaluator) => {
                let cell = |row, var| rows.column(var).map_or(ANY, |own| own.value(row));
                let number = |row| evaluator.number(&|var| cell(row, var));
                block.map(number).collect()
            }
            Formula::Call(op, operands) => {
                let mut numbers = operands[0].numbers(block.clone());
                apply_to_first(*op, &mut numbers);
                for operand in &operands[1..] {
                    combine(*op, &mut numbers, &operand.numbers(block.clone()));
                }
                numbers
            }
        }
    }
}

/// What an operator makes of its first operand alone.
fn apply_to_first(op: Op, numbers: &mut [i64]) {
    for number in numbers {
        *number = match op {
            Op::Not => i64::from(!is_true(*number)),
            Op::And | Op::Or => i64::from(is_true(*number)),
            Op::Neg => number.checked_neg().unwrap_or(UNDEFINED),
            _ => return,
        };
    }
}

/// Takes a further operand into the numbers so far.
fn combine(op: Op, numbers: &mut [i64], operand: &[i64]) {
    for (number, &other) in numbers.iter_mut().zip(operand) {
        let own = *number;
        let are_defined = own != UNDEFINED && other != UNDEFINED;
        *number = match op {
            Op::And => own & i64::from(is_true(other)),
            Op::Or => own | i64::from(is_true(other)),
            Op::Eq => i64::from(are_defined && own == other),
            Op::Ne => i64::from(are_defined && own != other),
            Op::Lt => i64::from(are_defined && own < other),
            Op::Le => i64::from(are_defined && own <= other),
            _ if are_defined => op.apply(own, other).unwrap_or(UNDEFINED),
            _ => UNDEFINED,
        };
    }
}

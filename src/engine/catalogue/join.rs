//! Makes one table of the tables that a rule reaches, with just the rows that satisfy the rule.
//!
//! A variable that none of them holds counts as a column of stars. Stars are split into values only
//! as far as the rule tells those apart, so an option that depends on a product adds few rows or
//! none. Rows that agree on the rule's variables are worked out once.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::formula::{Evaluator, is_true};
use super::rows::{Column, Rows};
use crate::base::limits::DEPTH;
use crate::base::{CancelToken, Pacer, Stopped};
use crate::model::{ANY, Constraint, Expr, Model, Op, VarId};

/// What becomes of a star all of whose values satisfy the rule.
#[derive(Clone, Copy, PartialEq)]
pub enum Stars {
    Keep,
    Split,
}

/// Why a join did not finish.
enum Failure {
    TooLarge,
    Stopped,
}

impl From<Stopped> for Failure {
    fn from(_: Stopped) -> Self {
        Failure::Stopped
    }
}

/// A rule `var == value`, which gives a variable its value without trying any.
#[derive(Clone, Copy)]
pub struct Definition<'a> {
    var: VarId,
    value: &'a Expr,
}

impl<'a> Definition<'a> {
    /// The rule as a definition of a variable that no table holds yet.
    pub fn of(rule: &'a Expr, is_held: impl Fn(VarId) -> bool) -> Option<Self> {
        let Expr::Call(Op::Eq, sides) = rule else {
            return None;
        };
        for (side, value) in [(&sides[0], &sides[1]), (&sides[1], &sides[0])] {
            if let Expr::Var(var) = *side
                && !is_held(var)
                && !value.scope().contains(&var)
            {
                return Some(Definition { var, value });
            }
        }
        None
    }
}

pub struct Join<'a> {
    pub model: &'a Model,
    /// Exact, and on at least one variable.
    pub rule: &'a Constraint,
    pub stars: Stars,
    /// It bounds both the cells of the result and the tuples that are tried.
    pub most_cells: usize,
    pub cancel: &'a CancelToken,
}

impl Join<'_> {
    /// `None` if it is too large.
    pub fn of(&self, tables: &[Arc<Rows>]) -> Result<Option<Rows>, Stopped> {
        match self.product(tables).and_then(|rows| self.extend(&rows)) {
            Ok(rows) => Ok(Some(rows)),
            Err(Failure::TooLarge) => Ok(None),
            Err(Failure::Stopped) => Err(Stopped),
        }
    }

    /// Every combination of a row from each table.
    fn product(&self, tables: &[Arc<Rows>]) -> Result<Product, Failure> {
        let width: usize = tables.iter().map(|rows| rows.columns.len()).sum();
        let lengths = tables.iter().map(|rows| rows.len());
        let len = lengths.fold(1, usize::saturating_mul);
        if len.saturating_mul(width) > self.most_cells {
            return Err(Failure::TooLarge);
        }

        let mut columns = Vec::new();
        let mut period = 1;
        for rows in tables {
            self.cancel.check()?;
            if rows.len() == len {
                columns.extend_from_slice(&rows.columns);
            } else {
                let origin = |row: usize| (row / period % rows.len()) as u32;
                let origins: Vec<_> = (0..len).map(origin).collect();
                columns.extend(rows.columns.iter().map(|own| own.gathered(&origins)));
            }
            period *= rows.len();
        }
        Ok(Product { columns, len })
    }

    /// Replaces each row by its completions on the rule's variables.
    fn extend(&self, product: &Product) -> Result<Rows, Failure> {
        let scope = &self.rule.scope;
        let read: Vec<_> = scope.iter().map(|&var| product.column(var)).collect();
        let width = product.columns.len() + read.iter().filter(|own| own.is_none()).count();
        let mut completer = Completer::new(self, product);

        let mut origins = Vec::new();
        let mut completions = Vec::new();
        let mut tuple = Vec::new();
        for row in 0..product.len {
            tuple.clear();
            tuple.extend(read.iter().map(|own| own.map_or(ANY, |own| own.value(row))));
            for completion in completer.completions_of(&mut tuple)? {
                origins.push(row as u32);
                completions.push(completion as u32);
            }
            if origins.len() * width > self.most_cells {
                return Err(Failure::TooLarge);
            }
        }

        let is_filled_in = |column: &Column| column.has_stars && scope.contains(&column.var);
        let keeps_rows = origins.iter().copied().eq(0..product.len as u32);
        let mut columns = Vec::new();
        for column in product.columns.iter().filter(|own| !is_filled_in(own)) {
            self.cancel.check()?;
            columns.push(if keeps_rows {
                column.clone()
            } else {
                column.gathered(&origins)
            });
        }
        for (place, &var) in scope.iter().enumerate() {
            if read[place].is_none_or(is_filled_in) {
                let value = |&nth: &u32| completer.found[nth as usize * scope.len() + place];
                let values: Vec<_> = completions.iter().map(value).collect();
                columns.push(Column::new(self.model, var, &values).ok_or(Failure::TooLarge)?);
            }
        }
        Ok(Rows::new(columns))
    }
}

/// Of no table at all, it is one row with no column.
struct Product {
    columns: Vec<Column>,
    len: usize,
}

impl Product {
    fn column(&self, var: VarId) -> Option<&Column> {
        self.columns.iter().find(|column| column.var == var)
    }
}

/// Fills in the stars of tuples over the rule's variables.
struct Completer<'a> {
    join: &'a Join<'a>,
    evaluator: Evaluator<'a>,
    /// The place in the scope of the variable that the rule defines. The evaluator then gives its
    /// value.
    defined: Option<usize>,
    /// The completions so far, tuple after tuple.
    found: Vec<i64>,
    /// Which of those belong to each tuple that was asked about.
    known: FxHashMap<Box<[i64]>, Range<usize>>,
    tried: u64,
    pacer: Pacer,
}

impl<'a> Completer<'a> {
    fn new(join: &'a Join, product: &Product) -> Self {
        let Constraint { expr, scope, .. } = join.rule;
        let definition = Definition::of(expr, |var| product.column(var).is_some());
        Completer {
            join,
            evaluator: Evaluator::new(join.model, definition.map_or(expr, |own| own.value)),
            defined: definition.and_then(|own| scope.binary_search(&own.var).ok()),
            found: Vec::new(),
            known: FxHashMap::default(),
            tried: 0,
            pacer: Pacer::new(join.cancel),
        }
    }

    /// Their places among those found.
    fn completions_of(&mut self, tuple: &mut [i64]) -> Result<Range<usize>, Failure> {
        self.pacer.tick(1)?;
        if let Some(known) = self.known.get(&*tuple) {
            return Ok(known.clone());
        }

        let Join { model, rule, .. } = self.join;
        let is_open = |&place: &usize| tuple[place] == ANY && Some(place) != self.defined;
        let open: Vec<_> = (0..tuple.len()).filter(is_open).collect();
        let open_vars: Vec<_> = open.iter().map(|&place| rule.scope[place]).collect();
        self.tried = self.tried.saturating_add(model.tuple_count(&open_vars));
        if self.tried > self.join.most_cells as u64 || open.len() > DEPTH {
            return Err(Failure::TooLarge);
        }

        let first = self.found.len() / tuple.len();
        self.split(tuple, &open)?;
        let completions = first..self.found.len() / tuple.len();
        self.known.insert((&*tuple).into(), completions.clone());
        Ok(completions)
    }

    /// Tries every value at the `open` places. If all pass and the stars may stay, it records the
    /// tuple as it came, and returns true.
    fn split(&mut self, tuple: &mut [i64], open: &[usize]) -> Result<bool, Failure> {
        let Some((&place, later)) = open.split_first() else {
            return self.judge(tuple);
        };

        let start = self.found.len();
        let mut all_stay = true;
        for &(low, high) in self.join.model.domain(self.join.rule.scope[place]).ranges() {
            for value in low..=high {
                tuple[place] = value;
                all_stay &= self.split(tuple, later)?;
            }
        }
        tuple[place] = ANY;

        if all_stay {
            self.found.truncate(start);
            self.found.extend_from_slice(tuple);
        }
        Ok(all_stay)
    }

    /// [`Completer::split`] with no place left open.
    fn judge(&mut self, tuple: &[i64]) -> Result<bool, Failure> {
        self.pacer.tick(1)?;
        if self.found.len() > self.join.most_cells {
            return Err(Failure::TooLarge);
        }

        let scope = &self.join.rule.scope;
        let value_of = |var| tuple[scope.partition_point(|&other| other < var)];
        let number = self.evaluator.number(&value_of);
        let start = self.found.len();
        match self.defined {
            Some(place) if self.join.model.domain(scope[place]).contains(number) => {
                self.found.extend_from_slice(tuple);
                self.found[start + place] = number;
                Ok(false)
            }
            None if is_true(number) => {
                self.found.extend_from_slice(tuple);
                Ok(self.join.stars == Stars::Keep)
            }
            _ => Ok(false),
        }
    }
}

//! Variables whose values have names. FlatZinc numbers those from 1, and the model has a code for
//! each name, so rules that were written on the numbers are put in terms of the codes.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::authorship::Enum;
use super::outputs::name_in;
use crate::model::domain::ranges_contain;
use crate::model::{Automaton, Domain, Expr, Model, Op, Table, Transition, VarId};

/// The code of no name, which stands for a number that a variable cannot have.
const NO_CODE: i64 = -1;

struct Named {
    /// The number of each listed value.
    numbers: Arc<[i64]>,
    /// The code of each number, from 1.
    codes: Arc<[i64]>,
}

impl Named {
    fn code(&self, number: i64) -> Option<i64> {
        let place = usize::try_from(number.checked_sub(1)?).ok()?;
        self.codes.get(place).copied()
    }
}

#[derive(Default)]
pub struct Enums {
    named: FxHashMap<VarId, Named>,
    /// By the address of the names, which their output holds.
    codes: FxHashMap<usize, Arc<[i64]>>,
}

impl Enums {
    /// The domain of names for the model's next variable, if each of its numbers has one.
    pub fn domain(&mut self, model: &mut Model, numbers: &Domain, names: &Enum) -> Option<Domain> {
        let (least, greatest) = numbers.bounds();
        name_in(names, least).and(name_in(names, greatest))?;
        let ranges = numbers.ranges().iter();
        let numbers: Arc<[i64]> = ranges.flat_map(|&(low, high)| low..=high).collect();
        let own_names = Vec::from_iter(numbers.iter().filter_map(|&own| name_in(names, own)));

        let codes = self
            .codes
            .entry(Arc::as_ptr(names).addr())
            .or_insert_with(|| {
                let mut codes = Vec::new();
                for name in names.iter() {
                    codes.push(model.intern(name));
                }
                codes.into()
            });
        let domain = model.symbol_domain(&own_names).ok()?;
        let codes = codes.clone();
        self.named
            .insert(model.variables.next_key(), Named { numbers, codes });
        Some(domain)
    }

    /// Rewrites an expression over numbers.
    pub fn recode(&self, expr: &mut Expr) {
        if self.named.is_empty() {
            return;
        }
        expr.rewrite(&mut |node| match node {
            Expr::Var(var) => {
                if let Some(named) = self.named.get(var) {
                    *node = Expr::Lookup(*var, named.numbers.clone());
                }
            }
            Expr::Call(Op::Eq | Op::Ne | Op::AllDifferent, operands) => {
                if let Some(by_name) = self.by_name(operands) {
                    *operands = by_name;
                }
            }
            Expr::In(inner, ranges) => {
                if let Expr::Lookup(var, _) = **inner {
                    let named = &self.named[&var];
                    let inside = named
                        .numbers
                        .iter()
                        .filter(|&&own| ranges_contain(ranges, own));
                    let codes = inside.filter_map(|&own| named.code(own));
                    *node = Expr::any(codes.map(|code| Expr::Var(var).equals(Expr::Symbol(code))));
                }
            }
            Expr::Table(vars, table) if self.has_names(vars) => {
                *table = Arc::new(self.table(vars, table));
            }
            Expr::Automaton(vars, automaton) if self.has_names(vars) => {
                *automaton = Arc::new(self.automaton(vars, automaton));
            }
            _ => {}
        });
    }

    fn has_names(&self, vars: &[VarId]) -> bool {
        vars.iter().any(|var| self.named.contains_key(var))
    }

    /// Operands that are all of one enum are equal just when their names are.
    fn by_name(&self, operands: &[Expr]) -> Option<Vec<Expr>> {
        let first = operands.iter().find_map(|operand| match operand {
            Expr::Lookup(var, _) => self.named.get(var),
            _ => None,
        })?;
        let by_name = |operand: &Expr| match *operand {
            Expr::Lookup(var, _) if self.named[&var].codes == first.codes => Some(Expr::Var(var)),
            Expr::Const(number) => first.code(number).map(Expr::Symbol),
            _ => None,
        };
        operands.iter().map(by_name).collect()
    }

    fn value(&self, var: VarId, number: i64) -> i64 {
        match self.named.get(&var) {
            Some(named) => named.code(number).unwrap_or(NO_CODE),
            None => number,
        }
    }

    fn table(&self, vars: &[VarId], table: &Table) -> Table {
        let cells = table.cells.iter().zip(vars.iter().cycle());
        Table {
            cells: cells
                .map(|(&number, &var)| self.value(var, number))
                .collect(),
            ..*table
        }
    }

    /// One code may be another variable's number, so each place gets states of its own, unless all
    /// read the same enum.
    fn automaton(&self, vars: &[VarId], automaton: &Automaton) -> Automaton {
        let codes_of = |var: &VarId| self.named.get(var).map(|named| &named.codes);
        let is_uniform = vars.iter().all(|var| codes_of(var) == codes_of(&vars[0]));
        let places = if is_uniform { &vars[..1] } else { vars };

        let ends = automaton
            .transitions()
            .iter()
            .map(|own| own.from.max(own.to));
        let greatest = ends
            .chain(automaton.accepting.iter().copied())
            .fold(automaton.start, usize::max);
        let stride = if is_uniform { 0 } else { greatest + 1 };

        let mut transitions = Vec::new();
        for (place, &var) in places.iter().enumerate() {
            for own in automaton.transitions() {
                transitions.push(Transition {
                    from: own.from + place * stride,
                    value: self.value(var, own.value),
                    to: own.to + (place + 1) * stride,
                });
            }
        }
        let accepting = automaton
            .accepting
            .iter()
            .map(|own| own + vars.len() * stride);
        Automaton::new(automaton.start, accepting.collect(), transitions)
    }
}

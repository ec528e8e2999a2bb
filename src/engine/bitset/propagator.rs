//! Chooses a filter for each rule, and runs it.

use std::collections::BTreeSet;

use super::all_different::AllDifferent;
use super::compact_table::CompactTable;
use super::domains::{Domains, VarSet, Wipeout, least_value};
use super::forward_check::ForwardCheck;
use super::sum::Sum;
use crate::model::{ANY, Expr, Model, Op, VarId};

/// Work: starting a propagator, and each of its variables.
const RUN_WORK: u64 = 4;
const VARIABLE_WORK: u64 = 2;

enum Filter {
    AllDifferent(AllDifferent),
    Sum(Sum),
    Table(CompactTable),
    ForwardCheck(ForwardCheck),
}

pub struct Propagator {
    pub vars: Vec<VarId>,
    filter: Filter,
}

/// Whether the operands are the variables of the scope, each once.
fn are_distinct_vars(args: &[Expr], scope: &[VarId]) -> bool {
    args.len() == scope.len() && args.iter().all(|arg| matches!(arg, Expr::Var(_)))
}

impl Propagator {
    /// Adds to `tables` any words that it keeps in a state. `None` if the rule cannot be evaluated
    /// exactly.
    pub fn new(model: &Model, rule: &Expr, tables: &mut Vec<u64>) -> Option<Propagator> {
        let vars = rule.scope();
        let least = |&var: &VarId| least_value(model, var);
        let start_alike = || vars.iter().all(|var| least(var) == least(&vars[0]));

        let filter = match rule {
            Expr::Call(Op::AllDifferent, args)
                if are_distinct_vars(args, &vars) && start_alike() =>
            {
                let values = vars.iter().flat_map(|&var| model.domain(var).listed());
                let is_permutation = BTreeSet::from_iter(values).len() == vars.len();
                Filter::AllDifferent(AllDifferent { is_permutation })
            }
            Expr::Call(Op::Eq, sides) => match &sides[..] {
                [Expr::Call(Op::Add, terms), Expr::Const(total)]
                    if are_distinct_vars(terms, &vars) =>
                {
                    let total = total - vars.iter().map(least).sum::<i64>();
                    Filter::Sum(Sum { total })
                }
                _ => Filter::ForwardCheck(ForwardCheck { rule: rule.clone() }),
            },
            Expr::Table(columns, table)
                if table.supports && columns.len() == vars.len() && !table.cells.contains(&ANY) =>
            {
                Filter::Table(CompactTable::new(model, columns, table, tables))
            }
            _ if model.is_exact(rule) => Filter::ForwardCheck(ForwardCheck { rule: rule.clone() }),
            _ => return None,
        };
        Some(Propagator { vars, filter })
    }

    /// Whether a variable that loses values, and is not yet fixed, can give it more to do.
    #[inline]
    pub fn wakes_on_any_loss(&self) -> bool {
        matches!(self.filter, Filter::Sum(_) | Filter::Table(_))
    }

    /// Narrows to its own fixpoint, and returns the variables that changed.
    #[inline]
    pub fn narrow(
        &mut self,
        model: &Model,
        domains: &mut Domains,
        tables: &mut [u64],
        work: &mut u64,
    ) -> Result<VarSet, Wipeout> {
        let vars = &self.vars[..];
        let mut changed = VarSet::default();
        *work += RUN_WORK + VARIABLE_WORK * vars.len() as u64;
        match &mut self.filter {
            Filter::AllDifferent(filter) => filter.narrow(vars, domains, &mut changed)?,
            Filter::Sum(filter) => filter.narrow(vars, domains, &mut changed)?,
            Filter::Table(filter) => filter.narrow(domains, tables, &mut changed, work)?,
            Filter::ForwardCheck(filter) => {
                filter.narrow(model, vars, domains, &mut changed, work)?
            }
        }
        Ok(changed)
    }
}

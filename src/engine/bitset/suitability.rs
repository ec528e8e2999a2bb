//! Tells from a glance at a model whether bit-set search is worth its turns.

use super::layout::is_narrow;
use crate::base::Bits;
use crate::engine::tuning::{FEW_VARIABLES, MOST_BITSET_TERMS, MOST_STATE_WORDS, MOST_VARIABLES};
use crate::model::{Expr, Model, Op, VarId};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Suitability {
    Unsuited,
    /// The model is small, so nodes are cheap. The learning solver may still do better.
    Possible,
    /// Most variables are under an all-different, where it nearly always does best.
    Good,
}

impl Suitability {
    pub fn of<'a>(model: &Model, rules: impl IntoIterator<Item = &'a Expr>) -> Suitability {
        let var_count = model.variables.len();
        if var_count > MOST_VARIABLES {
            return Suitability::Unsuited;
        }

        let mut terms = 0;
        let mut rows = 0;
        let mut distinct = Bits::empty(var_count);
        for rule in rules {
            mark_distinct(rule, &mut distinct);
            terms += rule.size();
            rule.visit(&mut |node| {
                if let Expr::Table(columns, table) = node
                    && columns.len() > 2
                {
                    rows += table.rows().len();
                }
            });
        }
        if terms > MOST_BITSET_TERMS || rows / u64::BITS as usize > MOST_STATE_WORDS {
            return Suitability::Unsuited;
        }

        let narrow = model.vars().filter(|&var| is_narrow(model, var));
        if 2 * narrow.clone().filter(|&var| distinct.contains(var)).count() > var_count {
            Suitability::Good
        } else if var_count <= FEW_VARIABLES && 2 * narrow.count() > var_count {
            Suitability::Possible
        } else {
            Suitability::Unsuited
        }
    }
}

/// Marks the variables of each all-different that the rule demands of three operands or more.
fn mark_distinct(rule: &Expr, distinct: &mut Bits<VarId>) {
    match rule {
        Expr::Call(Op::And, conjuncts) => {
            for conjunct in conjuncts {
                mark_distinct(conjunct, distinct);
            }
        }
        Expr::Call(Op::AllDifferent, args) if args.len() > 2 => {
            for var in args.iter().filter_map(Expr::only_var) {
                distinct.insert(var);
            }
        }
        _ => {}
    }
}

//! Tells the sums that clause learning cannot cope with, and so are worth dear methods.

use crate::engine::tuning::LONGEST_LEARNT_SUM;
use crate::model::{Constraint, Expr};

pub fn has_long_sum(rule: &Constraint) -> bool {
    let is_long_sum =
        |term: &Expr| term.children().len() > LONGEST_LEARNT_SUM && !term.gives_truth();
    let mut has_one = false;
    if rule.scope.len() > LONGEST_LEARNT_SUM {
        rule.expr.visit(&mut |term| has_one |= is_long_sum(term));
    }
    has_one
}

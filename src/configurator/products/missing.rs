//! Finds out whether products are ruled out for want of a number, such as a price that is `n/a`.

use std::sync::Arc;

use crate::base::{CancelToken, Stopped};
use crate::configurator::advisor::Advisor;
use crate::configurator::decision::{Decision, rules_of};
use crate::model::{Constraint, Expr, Model, Op, Reading, VarId};

impl Advisor {
    /// A column that one of the `culprits` or `rules` computes with, and that has no number in any
    /// solution of `supposed` and the other culprits.
    pub(in crate::configurator) fn missing_number(
        &self,
        culprits: &[Decision],
        rules: &[Arc<Constraint>],
        supposed: &[Arc<Constraint>],
        cancel: &CancelToken,
    ) -> Result<Option<VarId>, Stopped> {
        let model = self.book.model().clone();
        let decided = rules_of(culprits);

        for rule in decided.iter().chain(supposed).chain(rules) {
            for var in partial_numbers(&rule.expr) {
                let mut given = [&decided, supposed].concat();
                given.retain(|other| !partial_numbers(&other.expr).contains(&var));
                if given.is_empty() {
                    continue;
                }
                given.push(Arc::new(Constraint::new("", has_number(&model, var))));

                // The model's own rules on the column would rule out more than the gaps.
                let mut book = self.book.clone();
                let is_kept = |own: &&Arc<Constraint>| !partial_numbers(&own.expr).contains(&var);
                book.rules = book.rules.iter().filter(is_kept).cloned().collect();
                if Advisor::new(&book).oracle(&[], &given, cancel)?(&[])?.is_some() {
                    return Ok(Some(var));
                }
            }
        }
        Ok(None)
    }
}

/// The variables that it reads as numbers although some of their values have none.
fn partial_numbers(expr: &Expr) -> Vec<VarId> {
    let mut vars = Vec::new();
    expr.visit(&mut |node| {
        if let Expr::Call(Op::Element, args) = node
            && let [Expr::Lookup(index, _), Expr::Lookup(var, _)] = &args[..]
            && index == var
        {
            vars.push(*var);
        }
    });
    vars
}

fn has_number(model: &Model, var: VarId) -> Expr {
    let mut gaps = Vec::new();
    if let Reading::Amounts(amounts) = &model.variables[var].reading {
        for (&value, amount) in model.domain(var).listed().iter().zip(amounts.iter()) {
            if amount.is_none() {
                gaps.push((value, value));
            }
        }
    }
    Expr::Var(var).within(gaps).negated()
}

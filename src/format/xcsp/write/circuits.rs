//! Gives circuits the one form that ACE takes: a variable for each successor, counted from 0.

use std::borrow::Cow;
use std::sync::Arc;

use super::chooser::TABULATED_ROWS;
use crate::model::{Constraint, Domain, Expr, Model, Op, Variable};

/// The model, with new successors for each circuit that has another form and is too large for a
/// table. The old variables determine the new ones, so the number of solutions stays.
pub fn with_plain_circuits(model: &Model) -> Result<Cow<'_, Model>, String> {
    let mut plain = Cow::Borrowed(model);
    for (id, rule) in model.constraints.iter_enumerated() {
        if needs_restating(model, &rule.expr) {
            let plain = plain.to_mut();
            let expr = restated(plain, &rule.expr)?;
            plain.constraints[id] = Arc::new(Constraint::new(&rule.name, expr));
        }
    }
    Ok(plain)
}

fn needs_restating(model: &Model, rule: &Expr) -> bool {
    match rule {
        Expr::Call(Op::And, parts) => parts.iter().any(|part| needs_restating(model, part)),
        Expr::Call(Op::Circuit, successors) => {
            let nodes = [(0, successors.len() as i64 - 1)];
            let ranges_over_nodes = |successor: &Expr| match successor {
                Expr::Var(var) => model.domain(*var).ranges() == nodes,
                _ => false,
            };

            let scope = rule.scope();
            let is_plain =
                scope.len() == successors.len() && successors.iter().all(ranges_over_nodes);
            !is_plain && model.tuple_count(&scope) > TABULATED_ROWS as u64
        }
        _ => false,
    }
}

fn restated(model: &mut Model, rule: &Expr) -> Result<Expr, String> {
    match rule {
        Expr::Call(Op::And, parts) => {
            let mut restated_parts = Vec::new();
            for part in parts {
                restated_parts.push(restated(model, part)?);
            }
            Ok(Expr::all(restated_parts))
        }
        Expr::Call(Op::Circuit, successors) if needs_restating(model, rule) => {
            on_new_successors(model, successors)
        }
        _ => Ok(rule.clone()),
    }
}

/// A circuit on new variables, each of which equals one of the `successors`.
fn on_new_successors(model: &mut Model, successors: &[Expr]) -> Result<Expr, String> {
    let nodes = Domain::numbers([(0, successors.len() as i64 - 1)], 0)?;

    let mut copies = Vec::new();
    let mut parts = Vec::new();
    for successor in successors {
        let mut name = format!("successor{}", model.variables.len());
        while model.var(&name).is_some() {
            name.push('_');
        }
        let copy = model.add_variable(Variable::new(name, nodes.clone()))?;

        parts.push(Expr::Var(copy).equals(successor.clone()));
        copies.push(Expr::Var(copy));
    }

    parts.push(Op::Circuit.of(copies));
    Ok(Expr::all(parts))
}

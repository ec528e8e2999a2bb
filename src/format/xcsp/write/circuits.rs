//! Gives circuits the one form that ACE takes: a variable for each successor, counted from 0.

use std::borrow::Cow;
use std::sync::Arc;

use super::forms::TABULATED_ROWS;
use crate::model::{Constraint, Domain, Expr, Model, Op, Variable};

/// The model, with new successors for each circuit that has another form and is too large for a table.
/// The old variables determine the new ones, so the number of solutions stays.
pub fn with_plain_circuits(model: &Model) -> Result<Cow<'_, Model>, String> {
    let mut plain = Cow::Borrowed(model);
    for (place, rule) in model.constraints.iter_enumerated() {
        if let Some(expr) = restated(&mut plain, &rule.expr)? {
            plain.to_mut().constraints[place] = Arc::new(Constraint::new(&rule.name, expr));
        }
    }
    Ok(plain)
}

/// `None` if the rule can stay as it is.
fn restated(model: &mut Cow<Model>, rule: &Expr) -> Result<Option<Expr>, String> {
    match rule {
        Expr::Call(Op::And, parts) => {
            let new = parts
                .iter()
                .map(|part| restated(model, part))
                .collect::<Result<Vec<_>, _>>()?;
            if new.iter().all(Option::is_none) {
                return Ok(None);
            }
            Ok(Some(Expr::all(
                new.into_iter()
                    .zip(parts)
                    .map(|(new, old)| new.unwrap_or_else(|| old.clone())),
            )))
        }
        Expr::Call(Op::Circuit, successors) => {
            let nodes = [(0, successors.len() as i64 - 1)];
            let scope = rule.scope();
            let is_node = |next: &Expr| matches!(next, Expr::Var(var) if model.domain(*var).ranges() == nodes);
            let is_plain = scope.len() == successors.len() && successors.iter().all(is_node);
            if is_plain || model.tuple_count(&scope) <= TABULATED_ROWS as u64 {
                return Ok(None);
            }
            let domain = Domain::numbers(nodes, 0)?;
            let mut copies = Vec::new();
            let mut parts = Vec::new();
            for successor in successors {
                let mut name = format!("successor{}", model.variables.len());
                while model.var(&name).is_some() {
                    name.push('_');
                }
                let copy = Expr::Var(
                    model
                        .to_mut()
                        .add_variable(Variable::new(name, domain.clone()))?,
                );
                parts.push(copy.clone().equals(successor.clone()));
                copies.push(copy);
            }
            parts.push(Op::Circuit.of(copies));
            Ok(Some(Expr::all(parts)))
        }
        _ => Ok(None),
    }
}

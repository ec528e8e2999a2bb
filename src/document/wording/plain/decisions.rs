//! Values, decisions and steps.

use crate::base::text::first_few;
use crate::configurator::{Choice, Decision};
use crate::document::reply::Label;
use crate::document::wording::conditions::any_of;
use crate::document::wording::label::{label, verb};
use crate::model::labels::is_currency_sign;
use crate::model::{Expr, Model, Op, ValueType, VarId};

/// The most decisions that a phrase names.
const NAMED: usize = 4;

/// `16 GB`, or for a yes/no variable `on`.
pub fn value(model: &Model, var: VarId, value: i64) -> String {
    let variable = &model.variables[var];
    if variable.domain.kind != ValueType::Bool || variable.value_labels.contains_key(&value) {
        return model.value_label(var, value);
    }
    if value == 0 { "off" } else { "on" }.into()
}

/// `screen = 1440p`.
pub fn setting(model: &Model, var: VarId, own: i64) -> String {
    format!("{} = {}", model.short_label(var), value(model, var, own))
}

/// `screen = 1440p`, `cooler not boxed`.
pub fn decision(model: &Model, decision: &Decision) -> String {
    let listed = |var: VarId, values: &[i64]| {
        any_of(values.iter().map(|&own| value(model, var, own)).collect())
    };
    match &decision.choice {
        Choice::Set(var, own) => setting(model, *var, *own),
        Choice::Exclude(var, values) => {
            format!("{} not {}", model.short_label(*var), listed(*var, values))
        }
        Choice::Keep(var, values) => {
            format!("{} = {}", model.short_label(*var), listed(*var, values))
        }
        Choice::Post(text) => bound(model, decision).unwrap_or_else(|| text.to_string()),
        Choice::Soft => format!("\"{}\"", decision.rule.name),
    }
}

/// `budget €1,200` or `weight at most 9 kg`, if a posted rule says no more than that.
fn bound(model: &Model, decision: &Decision) -> Option<String> {
    let (&[var], Expr::Call(Op::Le, sides)) = (&decision.rule.scope[..], &decision.rule.expr)
    else {
        return None;
    };
    let label = model.short_label(var);
    let (bounded, limit) = match sides[..] {
        [Expr::Var(_), Expr::Const(limit)] if is_cost(model, var) => ("budget".into(), limit),
        [Expr::Var(_), Expr::Const(limit)] => (format!("{label} at most"), limit),
        [Expr::Const(limit), Expr::Var(_)] => (format!("{label} at least"), limit),
        _ => return None,
    };

    let is_number = matches!(model.domain(var).kind, ValueType::Number { .. });
    is_number.then(|| format!("{bounded} {}", value(model, var, limit)))
}

/// Whether it is money that the model would have as little of as can be.
fn is_cost(model: &Model, var: VarId) -> bool {
    let minimised = model.objective.as_ref().filter(|own| !own.maximize);
    minimised.is_some_and(|own| own.expr == Expr::Var(var))
        && is_currency_sign(&model.variables[var].unit)
}

/// `screen = 1440p and quiet = on`.
pub fn decisions<'a>(model: &Model, all: impl IntoIterator<Item = &'a Decision>) -> String {
    first_few(all.into_iter().map(|own| decision(model, own)), NAMED)
}

/// `take back screen = 1440p`.
pub fn step(model: &Model, own: &Label) -> String {
    match own {
        Label::Decide(wanted) | Label::Repair { wanted, .. } => decision(model, wanted),
        Label::DecideSeveral(made) => decisions(model, made),
        Label::Retract(gone) => format!("take back {}", decisions(model, gone)),
        Label::Travel { direction, edit } => format!("{} {}", verb(*direction), step(model, edit)),
        _ => label(model, own),
    }
}

//! Values, decisions and steps.

use crate::base::text::{first_few, grouped};
use crate::configurator::{Choice, Decision};
use crate::document::named::Aside;
use crate::document::reply::Label;
use crate::document::request::Command;
use crate::document::wording::conditions::any_of;
use crate::document::wording::kconfig;
use crate::document::wording::label::{label, verb};
use crate::model::labels::is_currency_sign;
use crate::model::{Expr, Model, Op, ValueType, VarId};

/// The most decisions that a phrase names.
const NAMED: usize = 4;

/// What a sentence calls a variable. A tree's prompts are too long for that, and its users know
/// options by their names.
pub fn name_of(model: &Model, var: VarId) -> &str {
    match model.kconfig() {
        Some(_) => model.name(var),
        None => model.short_label(var),
    }
}

/// `16 GB`, or for a yes/no variable `on`.
pub fn value(model: &Model, var: VarId, value: i64) -> String {
    if model.kconfig().is_some() {
        return kconfig::shown(model, var, Some(value));
    }

    let variable = &model.variables[var];
    if variable.domain.kind != ValueType::Bool || variable.value_labels.contains_key(&value) {
        return as_total(model, var, model.value_label(var, value));
    }
    if value == 0 { "off" } else { "on" }.into()
}

/// Groups the digits of a bare number, as the title does, if the variable is the model's objective.
pub fn as_total(model: &Model, var: VarId, number: String) -> String {
    let objective = model.objective.as_ref();
    let is_total = objective.is_some_and(|own| own.expr == Expr::Var(var));
    let (whole, fraction) = number.split_at(number.find('.').unwrap_or(number.len()));
    if is_total && !whole.is_empty() && whole.bytes().all(|byte| byte.is_ascii_digit()) {
        return grouped(whole) + fraction;
    }
    number
}

/// As [`decision`], of one that is kept as a command, and may name what the model lacks.
pub fn aside(model: &Model, aside: &Aside) -> String {
    let (name, link, words) = match aside.text.parse() {
        Ok(Command::Set(name, word)) => (name, "=", vec![word]),
        Ok(Command::Keep(name, words)) => (name, "=", words),
        Ok(Command::Exclude(name, words)) => (name, "not", words),
        Ok(Command::Post(rule)) => return rule,
        _ => return aside.text.clone(),
    };

    let var = model.var(&name);
    let shown = |word: String| {
        let known = var.and_then(|var| Some(value(model, var, model.read_value(var, &word)?)));
        known.unwrap_or_else(|| match word.as_str() {
            "true" => "on".into(),
            "false" => "off".into(),
            _ => word,
        })
    };
    let label = var.map_or(name.as_str(), |var| name_of(model, var));
    let values = any_of(words.into_iter().map(shown).collect());
    format!("{label} {link} {values}")
}

/// `screen = 1440p`.
pub fn setting(model: &Model, var: VarId, own: i64) -> String {
    format!("{} = {}", name_of(model, var), value(model, var, own))
}

/// `screen = 1440p`, `cooler not boxed`.
pub fn decision(model: &Model, decision: &Decision) -> String {
    let listed = |var: VarId, values: &[i64]| {
        any_of(values.iter().map(|&own| value(model, var, own)).collect())
    };
    match &decision.choice {
        Choice::Set(var, own) => setting(model, *var, *own),
        Choice::Exclude(var, values) => {
            format!("{} not {}", name_of(model, *var), listed(*var, values))
        }
        Choice::Keep(var, values) => {
            format!("{} = {}", name_of(model, *var), listed(*var, values))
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
    let label = name_of(model, var);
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

//! Finds which number of a model is its total.

use std::collections::BTreeSet;

use super::definition::Definition;
use super::measure::Measure;
use crate::format::amounts::names_money;
use crate::format::expression::{self, print_name};
use crate::format::native::cost_text;
use crate::model::{Expr, Model, Objective, ValueType, VarId};

impl Measure {
    /// The model's objective. Where there is none, or it is to be made great, the price comes first.
    pub fn total(model: &Model) -> Option<Measure> {
        match &model.objective {
            Some(objective) if !objective.maximize => Measure::goal(model),
            _ => price(model).or_else(|| Measure::goal(model)),
        }
    }

    /// The model's objective.
    pub fn goal(model: &Model) -> Option<Measure> {
        let objective = model.objective.as_ref()?;
        let is_it = |measure: &Measure| {
            let own = &measure.objective;
            own.expr == objective.expr && own.denominator == objective.denominator
        };

        let only_var = objective.expr.only_var();
        let of_var = only_var.and_then(|var| Measure::of_var(model, var).ok());
        let named = of_var.filter(is_it).or_else(|| {
            let names = carried_names(model).into_iter();
            names.filter_map(|name| sum_of(model, name)).find(is_it)
        });

        let mut measure = named.unwrap_or_else(|| {
            Measure::of_formula("total", cost_text(model, objective), objective.clone())
        });
        measure.objective = Objective::clone(objective);
        Some(measure)
    }
}

/// The variable that is called a price, or else the sum of the numbers that are.
fn price(model: &Model) -> Option<Measure> {
    let mut variables = price_variables(model).into_iter();
    let held = variables.find_map(|var| Measure::of_var(model, var).ok());
    held.or_else(|| {
        let mut names = carried_names(model).into_iter();
        sum_of(model, names.find(|name| names_money(name))?)
    })
}

/// Those with such a name that a formula or a table gives their value, and that are no part of
/// another. A free number with such a name is a setting, and no total. The plainest name is first.
fn price_variables(model: &Model) -> Vec<VarId> {
    let is_named =
        |&var: &VarId| model.domain(var).kind != ValueType::Bool && names_money(model.name(var));
    let named = BTreeSet::from_iter(model.vars().filter(is_named));
    if named.is_empty() {
        return Vec::new();
    }

    let mut given = BTreeSet::new();
    let mut parts = BTreeSet::new();
    for rule in model.hard_rules() {
        if let Expr::Table(vars, table) = &rule.expr
            && table.supports
        {
            given.extend(vars.iter().copied().filter(|var| named.contains(var)));
        } else if let Some(definition) = Definition::of(model, &rule.expr)
            && named.contains(&definition.var)
        {
            given.insert(definition.var);
            parts.extend(definition.value.scope());
        }
    }

    let mut variables = Vec::from_iter(given.difference(&parts).copied());
    variables.sort_by_key(|&var| model.name(var).len());
    variables
}

/// The names of the numbers that values carry.
fn carried_names(model: &Model) -> BTreeSet<&str> {
    let names = model.variables.iter().flat_map(|own| own.numbers.keys());
    names.map(String::as_str).collect()
}

fn sum_of(model: &Model, name: &str) -> Option<Measure> {
    let text = format!("total({})", print_name(name));
    let objective = expression::objective(model, &text).ok()?;
    Some(Measure::of_formula(name, text, objective))
}

//! A number that each solution has, such as its price, with all that is needed to speak of it.

use super::definition::Definition;
use crate::format::amounts::{TypedAmount, is_currency, names_money, read_amount, unit_of};
use crate::format::expression::{self, print_name};
use crate::model::labels::is_currency_sign;
use crate::model::{Decimal, Expr, Model, Objective, Solution, ValueType, VarId};

/// A real is known only to within this many of its last decimal places, so amounts leave those out.
const UNCERTAIN_PLACES: u32 = 3;

#[derive(Debug, PartialEq)]
pub struct Measure {
    /// What people call it.
    pub name: String,
    /// How a rule spells it.
    pub text: String,
    /// It may be empty.
    pub unit: String,
    pub is_price: bool,
    /// The variable that holds it, if there is one.
    pub var: Option<VarId>,
    pub objective: Objective,
    /// The amount is the expression's value over this. It differs from the objective's denominator
    /// for a real, whose values are cells.
    pub(super) denominator: i64,
    /// The values of the expression that are amounts are the multiples of this.
    step: i64,
    /// The formula that a rule equates its variable with.
    pub(super) synonym: Option<Objective>,
}

impl Measure {
    /// The number that a variable is, or that its words stand for.
    pub fn of_var(model: &Model, var: VarId) -> Result<Measure, String> {
        let name = model.name(var);
        match model.domain(var).kind {
            ValueType::Bool => return Err(format!("{name} is not a number")),
            ValueType::Symbol => _ = model.spelled_numbers(var)?,
            ValueType::Number { .. } | ValueType::Real { .. } => {}
        }

        let text = print_name(name);
        let objective = expression::objective(model, &text)
            .map_err(|_| format!("{name} cannot be used as a number"))?;
        let (denominator, step) = match model.domain(var).kind {
            ValueType::Real { decimals } => {
                let uncertain = UNCERTAIN_PLACES.min(decimals);
                (2 * 10i64.pow(decimals), 2 * 10i64.pow(uncertain))
            }
            _ => (objective.denominator, 1),
        };

        let mut definitions = model
            .hard_rules()
            .filter_map(|rule| Definition::of(model, &rule.expr));
        let definition = definitions.find(|own| own.var == var && model.is_exact(&objective.expr));
        let synonym = definition.and_then(|own| {
            Some(Objective {
                expr: own.value.clone(),
                denominator: denominator.checked_mul(own.scale)?,
                maximize: false,
            })
        });

        let unit = unit_of(model, var);
        Ok(Measure {
            name: model.label(var).into(),
            text,
            unit: unit.into(),
            is_price: is_currency(unit) || is_currency_sign(unit) || names_money(name),
            var: Some(var),
            objective,
            denominator,
            step,
            synonym,
        })
    }

    /// A formula with no variable of its own.
    pub(super) fn of_formula(name: &str, text: String, objective: Objective) -> Measure {
        Measure {
            name: name.into(),
            text,
            unit: String::new(),
            is_price: names_money(name),
            var: None,
            denominator: objective.denominator,
            step: 1,
            objective,
            synonym: None,
        }
    }

    /// The amount that a value of its expression stands for.
    pub fn amount(&self, value: i64) -> Decimal {
        // Rounded toward the worse, so that a bound at this amount lets the value pass.
        let sign = if self.objective.maximize { 1 } else { -1 };
        let step = i128::from(self.step);
        let steps = (sign * i128::from(value)).div_euclid(step);
        let rounded = Decimal::floor_of(steps * step, self.denominator.into());
        Decimal {
            units: sign as i64 * rounded.units,
            ..rounded
        }
    }

    /// `None` if the solution has none, as a product may have no price.
    pub fn of(&self, model: &Model, solution: &Solution) -> Option<Decimal> {
        let value = model.evaluate(&self.objective.expr, &|var| solution[var])?;
        let nearest = (value + self.step / 2).div_euclid(self.step) * self.step;
        Some(self.amount(nearest))
    }

    pub fn read(&self, text: &str) -> Result<TypedAmount, String> {
        read_amount(text, &self.unit)
    }

    pub(super) fn is_real(&self, model: &Model) -> bool {
        matches!(self.objective.expr, Expr::Var(var) if model.domain(var).is_real())
    }
}

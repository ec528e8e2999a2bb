//! Between names as people type them and the model's numbers.

use std::borrow::Cow;

#[cfg(feature = "terminal")]
use super::domain::REAL_TOLERANCE;
use super::kconfig::Tristate;
use super::number::MOST_DECIMALS;
use super::{Decimal, Expr, Model, Objective, RuleId, ValueId, ValueType, VarId};
use crate::base::Symbols;
use crate::base::text::{did_you_mean, first_few};

impl Model {
    pub(crate) fn var(&self, name: &str) -> Option<VarId> {
        self.var_ids.get(name).copied()
    }

    pub(crate) fn find_var(&self, name: &str) -> Result<VarId, String> {
        self.var(name).ok_or_else(|| {
            let advice = did_you_mean(name, self.variable_names());
            format!("there is no variable \"{name}\"{advice}")
        })
    }

    /// The rule of this name.
    pub fn rule_id(&self, name: &str) -> Option<RuleId> {
        self.constraints.position(|rule| rule.name == name)
    }

    pub(crate) fn find_rule(&self, name: &str) -> Result<RuleId, String> {
        self.rule_id(name).ok_or_else(|| {
            let advice = did_you_mean(name, self.rule_names());
            format!("there is no rule \"{name}\"{advice}")
        })
    }

    #[inline]
    pub(crate) fn symbol(&self, code: i64) -> &str {
        &self.symbols[code as usize]
    }

    pub(crate) fn symbols(&self) -> &Symbols {
        &self.symbols
    }

    pub(crate) fn symbol_code(&self, symbol: &str) -> Option<i64> {
        Some(self.symbols.find(symbol)? as i64)
    }

    /// Reads a value of the variable's kind, which need not be in its domain.
    pub(crate) fn read_value(&self, var: VarId, text: &str) -> Option<i64> {
        if self.kconfig.is_some() {
            return self.read_kconfig_value(var, text);
        }
        match self.domain(var).kind {
            ValueType::Bool => Some(text.parse::<bool>().ok()?.into()),
            ValueType::Symbol => self.read_symbol(var, text),
            ValueType::Number { decimals } => Decimal::parse_cell(text)?.exactly_at(decimals),
            ValueType::Real { decimals } => Decimal::parse_cell(text)?.real_cell(decimals),
        }
    }

    /// Any way to mean one of the variable's own symbols comes before the symbols of others.
    fn read_symbol(&self, var: VarId, text: &str) -> Option<i64> {
        let own_symbol = |symbol: &str| {
            let code = self.symbol_code(symbol)?;
            self.domain(var).contains(code).then_some(code)
        };

        own_symbol(text)
            .or_else(|| self.value_meant(var, text))
            .or_else(|| own_symbol(&Decimal::parse_cell(text)?.to_string()))
            .or_else(|| self.symbol_code(text))
    }

    /// Reads a value of the variable's domain.
    pub(crate) fn find_value(&self, var: VarId, text: &str) -> Result<i64, String> {
        match self.read_value(var, text) {
            Some(value) if self.domain(var).contains(value) => Ok(value),
            _ => Err(format!(
                "{} has no value \"{text}\"{}",
                self.name(var),
                self.advice_on_value(var, text)
            )),
        }
    }

    /// The value that `text` nearly spells, or else what the variable takes.
    fn advice_on_value(&self, var: VarId, text: &str) -> String {
        if let Some(kconfig) = &self.kconfig {
            return format!("; {}", kconfig.expectation(kconfig.symbols[var], text));
        }

        let domain = self.domain(var);
        let values = || domain.listed().iter().map(|&value| self.show(var, value));

        if matches!(domain.kind, ValueType::Bool | ValueType::Symbol) {
            let near_miss = did_you_mean(text, values());
            if !near_miss.is_empty() {
                return near_miss;
            }
        }

        if domain.is_ranged() {
            let (low, high) = self.show_bounds(var, domain.bounds());
            format!("; it runs from {low} to {high}")
        } else {
            format!("; it takes {}", first_few(values(), 8))
        }
    }

    /// A real shows as the point at or just below its cell.
    pub(crate) fn show(&self, var: VarId, value: i64) -> Cow<'_, str> {
        let number = match self.domain(var).kind {
            ValueType::Bool if self.kconfig.is_some() => {
                return Tristate::from(value != 0).letter().into();
            }
            ValueType::Symbol if self.domain(var).sample(value) != value => {
                return self.kconfig_value(var, value).text().to_string().into();
            }
            ValueType::Bool if value == 0 => return "false".into(),
            ValueType::Bool => return "true".into(),
            ValueType::Symbol => return self.symbol(value).into(),
            ValueType::Number { decimals } => Decimal {
                units: value,
                decimals,
            },
            ValueType::Real { decimals } => {
                let units = value.div_euclid(2);
                Decimal { units, decimals }.trimmed()
            }
        };
        number.to_string().into()
    }

    /// Text that reads back as this very value, even a real's cell between two points.
    pub(crate) fn show_exactly(&self, var: VarId, value: i64) -> Cow<'_, str> {
        let ValueType::Real { decimals } = self.domain(var).kind else {
            return self.show(var, value);
        };

        // A cell is half a step between points, which is 5 at the next decimal place.
        let middle = Decimal {
            units: value * 5,
            decimals: decimals + 1,
        };
        middle.trimmed().to_string().into()
    }

    pub(crate) fn show_value(&self, value: ValueId) -> Cow<'_, str> {
        self.show(self.owner(value), self.value(value))
    }

    /// "frame = carbon".
    pub(crate) fn show_pair(&self, value: ValueId) -> String {
        format!(
            "{} = {}",
            self.name(self.owner(value)),
            self.show_value(value)
        )
    }

    /// For the screen: a real's bounds are rounded outward to about a millionth of its declared
    /// width.
    #[cfg(feature = "terminal")]
    pub(crate) fn brief_bounds(&self, var: VarId, bounds: (i64, i64)) -> (String, String) {
        let (mut low, mut high) = bounds;
        if self.domain(var).is_real() && low < high {
            low -= low.rem_euclid(REAL_TOLERANCE);
            high += (-high).rem_euclid(REAL_TOLERANCE);
        }

        let (low, high) = self.show_bounds(var, (low, high));
        (low.into(), high.into())
    }

    /// The least and the greatest value. Real bounds are rounded outward.
    pub(crate) fn show_bounds(
        &self,
        var: VarId,
        (low, mut high): (i64, i64),
    ) -> (Cow<'_, str>, Cow<'_, str>) {
        if self.domain(var).is_real() {
            high += 1;
        }
        (self.show(var, low), self.show(var, high))
    }
}

impl Objective {
    /// The cost that a value of the expression stands for, to nine places if it does not end
    /// sooner.
    pub fn cost(&self, model: &Model, value: i64) -> String {
        if let Expr::Var(var) = self.expr
            && model.domain(var).is_real()
        {
            return model.show(var, value).into_owned();
        }

        for decimals in 0..=MOST_DECIMALS {
            let one = 10i64.pow(decimals);
            if one % self.denominator == 0
                && let Some(units) = value.checked_mul(one / self.denominator)
            {
                return Decimal { units, decimals }.to_string();
            }
        }
        format!("{:.9}", value as f64 / self.denominator as f64)
    }
}

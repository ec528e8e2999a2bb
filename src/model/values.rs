//! Between names as people type them and the model's numbers.

use std::borrow::Cow;

use super::{Decimal, Model, Objective, RuleId, ValueId, ValueType, VarId};
use crate::base::text::{did_you_mean, first_few};

impl Model {
    pub(crate) fn var(&self, name: &str) -> Option<VarId> {
        self.var_ids.get(name).copied()
    }

    pub(crate) fn find_var(&self, name: &str) -> Result<VarId, String> {
        let unknown = || {
            format!(
                "there is no variable \"{name}\"{}",
                did_you_mean(name, self.variable_names())
            )
        };
        self.var(name).ok_or_else(unknown)
    }

    pub(crate) fn find_rule(&self, name: &str) -> Result<RuleId, String> {
        let unknown = || {
            format!(
                "there is no rule \"{name}\"{}",
                did_you_mean(name, self.rule_names())
            )
        };
        self.constraints
            .position(|rule| rule.name == name)
            .ok_or_else(unknown)
    }

    pub(crate) fn symbol(&self, code: i64) -> &str {
        &self.symbols[code as usize]
    }

    pub(crate) fn symbols(&self) -> &[String] {
        &self.symbols
    }

    pub(crate) fn symbol_code(&self, symbol: &str) -> Option<i64> {
        self.symbol_codes.get(symbol).copied()
    }

    /// Reads a value of the variable's kind, which need not be in its domain.
    pub(crate) fn read_value(&self, var: VarId, text: &str) -> Option<i64> {
        let domain = self.domain(var);
        let known = |symbol: &str| {
            self.symbol_code(symbol)
                .filter(|&code| domain.contains(code))
        };
        match domain.kind {
            ValueType::Bool => ["false", "true"]
                .iter()
                .position(|word| *word == text)
                .map(|at| at as i64),
            ValueType::Symbol => known(text)
                .or_else(|| self.value_meant(var, text))
                .or_else(|| known(&Decimal::parse_cell(text)?.to_string()))
                .or(self.symbol_code(text)),
            ValueType::Number { decimals } => Decimal::parse_cell(text)?.exactly_at(decimals),
            ValueType::Real { decimals } => Decimal::parse_cell(text)?.real_cell(decimals),
        }
    }

    pub(crate) fn find_value(&self, var: VarId, text: &str) -> Result<i64, String> {
        let domain = self.domain(var);
        let name = self.name(var);
        self.read_value(var, text)
            .filter(|&value| domain.contains(value))
            .ok_or_else(|| {
                let known = || domain.listed().iter().map(|&value| self.show(var, value));
                let near = if domain.kind == ValueType::Bool || domain.kind == ValueType::Symbol {
                    did_you_mean(text, known())
                } else {
                    String::new()
                };
                let advice = match self.show_bounds(var, domain.bounds()) {
                    _ if !near.is_empty() => near,
                    (low, high) if domain.is_ranged() => format!("; it runs from {low} to {high}"),
                    _ => format!("; it takes {}", first_few(known(), 8)),
                };
                format!("{name} has no value \"{text}\"{advice}")
            })
    }

    /// A real shows as the point at or just below its cell.
    pub(crate) fn show(&self, var: VarId, value: i64) -> Cow<'_, str> {
        match self.domain(var).kind {
            ValueType::Bool => if value == 0 { "false" } else { "true" }.into(),
            ValueType::Symbol => self.symbol(value).into(),
            ValueType::Number { decimals } => Decimal {
                units: value,
                decimals,
            }
            .to_string()
            .into(),
            ValueType::Real { decimals } => Decimal {
                units: value >> 1,
                decimals,
            }
            .trimmed()
            .to_string()
            .into(),
        }
    }

    /// Text that reads back as this very value, even a real's cell between two points.
    pub(crate) fn show_exactly(&self, var: VarId, value: i64) -> Cow<'_, str> {
        match self.domain(var).kind {
            ValueType::Real { decimals } => Decimal {
                units: value * 5,
                decimals: decimals + 1,
            }
            .trimmed()
            .to_string()
            .into(),
            _ => self.show(var, value),
        }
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

    /// For the screen: a real's bounds are rounded outward to about a millionth of its declared width.
    pub(crate) fn brief_bounds(&self, var: VarId, (low, high): (i64, i64)) -> (String, String) {
        const STEP: i64 = 2000;
        let rounded = (
            low.div_euclid(STEP) * STEP,
            (high + STEP - 1).div_euclid(STEP) * STEP,
        );
        let (low, high) = self.show_bounds(
            var,
            if self.domain(var).is_real() && low < high {
                rounded
            } else {
                (low, high)
            },
        );
        (low.into(), high.into())
    }

    /// Real bounds are rounded outward.
    pub(crate) fn show_bounds(
        &self,
        var: VarId,
        (low, high): (i64, i64),
    ) -> (Cow<'_, str>, Cow<'_, str>) {
        (
            self.show(var, low),
            self.show(var, high + i64::from(self.domain(var).is_real())),
        )
    }
}

impl Objective {
    /// The cost that a value of the expression stands for, to nine places if it does not end sooner.
    pub fn cost(&self, model: &Model, value: i64) -> String {
        if let super::Expr::Var(var) = self.expr
            && model.domain(var).is_real()
        {
            return model.show(var, value).into_owned();
        }
        let exact = (0..=super::number::MOST_DECIMALS).find_map(|decimals| {
            let one = 10i64.pow(decimals);
            let units = (one % self.denominator == 0)
                .then(|| value.checked_mul(one / self.denominator))??;
            Some(Decimal { units, decimals }.to_string())
        });
        exact.unwrap_or_else(|| format!("{:.9}", value as f64 / self.denominator as f64))
    }
}

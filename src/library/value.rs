//! A variable's value as a program sees it. Inside, every value is an `i64`.

use std::fmt;

use crate::model::number::MOST_DECIMALS;
use crate::model::{Decimal, Model, ValueType, VarId};

/// A value of a variable. `bool`, integers and text turn into one with `into()`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Value {
    /// Yes or no.
    Bool(bool),
    /// A whole number.
    Integer(i64),
    /// `units` × 10<sup>−`places`</sup>. Answers have as many places as their variable.
    Decimal {
        /// The number without its point.
        units: i64,
        /// How many of its digits come after the point.
        places: u32,
    },
    /// One of a variable's named values.
    Symbol(String),
}

impl Value {
    /// `Value::decimal(1999, 2)` is 19.99.
    pub fn decimal(units: i64, places: u32) -> Value {
        Value::Decimal { units, places }
    }

    /// The value that a variable's code stands for.
    pub(super) fn of(model: &Model, var: VarId, code: i64) -> Value {
        match model.domain(var).kind {
            ValueType::Bool => Value::Bool(code != 0),
            ValueType::Symbol => Value::Symbol(model.symbol(code).into()),
            ValueType::Number { decimals } => Value::of_number(Decimal {
                units: code,
                decimals,
            }),
            // Codes count half steps of the last place, so one more place holds them exactly.
            ValueType::Real { decimals } => Value::decimal(code * 5, decimals + 1),
        }
    }

    pub(super) fn of_number(number: Decimal) -> Value {
        match number.decimals {
            0 => Value::Integer(number.units),
            places => Value::decimal(number.units, places),
        }
    }

    /// Its code in a variable's domain.
    pub(super) fn code(&self, model: &Model, var: VarId) -> Result<i64, String> {
        model.check_var(var)?;
        model.find_value(var, &self.to_string())
    }

    pub(super) fn number(&self) -> Result<Decimal, String> {
        match *self {
            Value::Integer(units) => Ok(Decimal::whole(units)),
            Value::Decimal { units, places } if places <= MOST_DECIMALS => Ok(Decimal {
                units,
                decimals: places,
            }),
            _ => Err(format!(
                "{self} is not a number of at most {MOST_DECIMALS} places"
            )),
        }
    }
}

impl fmt::Display for Value {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Value::Bool(truth) => truth.fmt(formatter),
            Value::Integer(number) => number.fmt(formatter),
            Value::Decimal { units, places } if places > MOST_DECIMALS => {
                write!(formatter, "{units}e-{places}")
            }
            Value::Decimal { units, places } => {
                let decimals = places;
                formatter.pad(&Decimal { units, decimals }.to_string())
            }
            Value::Symbol(ref symbol) => symbol.fmt(formatter),
        }
    }
}

impl From<bool> for Value {
    fn from(truth: bool) -> Self {
        Value::Bool(truth)
    }
}

impl From<i64> for Value {
    fn from(number: i64) -> Self {
        Value::Integer(number)
    }
}

impl From<i32> for Value {
    fn from(number: i32) -> Self {
        Value::Integer(number.into())
    }
}

impl From<&str> for Value {
    fn from(symbol: &str) -> Self {
        Value::Symbol(symbol.into())
    }
}

impl From<String> for Value {
    fn from(symbol: String) -> Self {
        Value::Symbol(symbol)
    }
}

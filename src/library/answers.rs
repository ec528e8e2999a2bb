//! What a [`Configurator`](super::Configurator) answers: plain data, by ids and values.

use std::fmt;
use std::ops::Index;

use num_bigint::BigUint;

use super::value::Value;
use crate::base::text::printable_lines;
use crate::configurator::{DecisionId, Explanation};
use crate::document::Refusal;
use crate::model::{Model, PerVar, RuleId, VarId};

/// What a variable has left.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Remaining {
    /// These values, in declared order.
    Values(Vec<Value>),
    /// A variable with very many values is kept as bounds. Not every value between them need be viable.
    Between {
        /// The least viable value. That of a real variable is close to it.
        least: Value,
        /// The greatest viable value.
        greatest: Value,
    },
}

/// Why something cannot be had. Without any one of the decisions it could, and given those, each of
/// the rules is needed too. It displays as a sentence.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Causes {
    /// Oldest first.
    pub decisions: Vec<DecisionId>,
    /// In declared order.
    pub rules: Vec<RuleId>,
    sentence: String,
}

/// How many solutions are left.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum SolutionCount {
    /// Just this many.
    Exactly(BigUint),
    /// Counting was given up, having found this many.
    AtLeast(BigUint),
}

/// A value for every variable, which keeps all rules and decisions. A [`VarId`] indexes it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Configuration {
    pub(super) values: PerVar<Value>,
    /// The value of the term that was optimised, if any, to nine places if it does not end sooner.
    pub cost: Option<Value>,
    /// False if the search was stopped before it had proved that there is no better one.
    pub is_optimal: bool,
}

impl Causes {
    pub(super) fn new(model: &Model, explanation: &Explanation, sentence: String) -> Causes {
        let mut decisions = explanation.ids();
        decisions.sort_unstable();
        Causes {
            decisions,
            rules: model.ids_of(&explanation.rules),
            sentence,
        }
    }
}

impl fmt::Display for Causes {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&printable_lines(&self.sentence))
    }
}

impl fmt::Display for SolutionCount {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            SolutionCount::Exactly(count) => write!(formatter, "{count}"),
            SolutionCount::AtLeast(count) => write!(formatter, "at least {count}"),
        }
    }
}

impl Configuration {
    /// Each variable with its value, in declared order.
    pub fn iter(&self) -> impl Iterator<Item = (VarId, &Value)> {
        self.values.iter_enumerated()
    }
}

impl Index<VarId> for Configuration {
    type Output = Value;

    fn index(&self, var: VarId) -> &Value {
        &self.values[var]
    }
}

impl Refusal {
    /// The decisions and the rules that stand in the way, if that is why it was refused.
    pub fn causes(&self) -> Option<Causes> {
        let conflict = self.as_conflict()?;
        Some(Causes::new(
            &conflict.model,
            &conflict.explanation,
            self.headline(),
        ))
    }
}

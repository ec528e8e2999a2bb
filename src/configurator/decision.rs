//! One thing that a user has decided. Whatever its kind, it comes down to a rule, which a level sees
//! as a premise.

use std::fmt;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::base::text::join;
use crate::model::{Constraint, Expr, Model, VarId};

/// The number by which a user names a decision. Unlike a place in a list, it is never used again.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(transparent)]
pub struct DecisionId(u64);

impl DecisionId {
    /// Of a decision that is only supposed, or that is yet to be numbered. Real ones count from 1.
    pub(crate) const UNNUMBERED: DecisionId = DecisionId(0);

    /// The id that answers and commands show as this number.
    pub const fn new(number: u64) -> Self {
        DecisionId(number)
    }

    /// The number that answers and commands show.
    pub const fn number(self) -> u64 {
        self.0
    }

    pub(crate) const fn next(self) -> Self {
        DecisionId(self.0.saturating_add(1))
    }
}

impl fmt::Display for DecisionId {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Choice {
    Set(VarId, i64),
    Exclude(VarId, Vec<i64>),
    Keep(VarId, Vec<i64>),
    /// The rule as it was typed.
    Post(Arc<str>),
    /// One of the model's soft rules.
    Soft,
}

#[derive(Clone, Debug)]
pub struct Decision {
    pub id: DecisionId,
    /// Repairs give up lower priorities first.
    pub priority: i64,
    pub choice: Choice,
    pub rule: Arc<Constraint>,
}

/// The choice determines the rule, or for a soft rule the id does.
impl PartialEq for Decision {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id && self.priority == other.priority && self.choice == other.choice
    }
}

/// The rule that each decision imposes.
pub fn rules_of(decisions: &[Decision]) -> Vec<Arc<Constraint>> {
    decisions.iter().map(|own| own.rule.clone()).collect()
}

fn among(var: VarId, values: &[i64]) -> Expr {
    Expr::Var(var).within(values.iter().map(|&value| (value, value)))
}

impl Decision {
    fn new(id: DecisionId, choice: Choice, expr: Expr) -> Self {
        Decision {
            id,
            priority: 0,
            choice,
            rule: Arc::new(Constraint::new("", expr)),
        }
    }

    pub fn set(id: DecisionId, var: VarId, value: i64) -> Self {
        Decision::new(id, Choice::Set(var, value), among(var, &[value]))
    }

    pub fn exclude(id: DecisionId, var: VarId, values: Vec<i64>) -> Self {
        let rule = among(var, &values).negated();
        Decision::new(id, Choice::Exclude(var, values), rule)
    }

    pub fn keep(id: DecisionId, var: VarId, values: Vec<i64>) -> Self {
        let rule = among(var, &values);
        Decision::new(id, Choice::Keep(var, values), rule)
    }

    pub fn post(id: DecisionId, text: &str, expr: Expr) -> Self {
        Decision {
            id,
            priority: 0,
            choice: Choice::Post(text.into()),
            rule: Arc::new(Constraint::new(text, expr)),
        }
    }

    pub fn soft(id: DecisionId, rule: &Arc<Constraint>) -> Self {
        Decision {
            id,
            priority: rule.priority,
            choice: Choice::Soft,
            rule: rule.clone(),
        }
    }

    pub fn sets(&self, var: VarId) -> bool {
        matches!(self.choice, Choice::Set(own, _) if own == var)
    }

    /// Whether it picks among this variable's values.
    pub fn is_on(&self, var: VarId) -> bool {
        self.named().is_some_and(|(own, _)| own == var)
    }

    /// Whether taking a value replaces it: it is on that variable, or turns on another of the
    /// variable's alternatives.
    pub fn yields_to(&self, model: &Model, var: VarId, value: i64) -> bool {
        let set = &model.variables[var].one_of;
        let picks_rival = matches!(self.choice, Choice::Set(other, 1)
            if !set.is_empty() && model.variables[other].one_of == *set);
        self.is_on(var) || value == 1 && picks_rival
    }

    /// The variable and the values that it names.
    pub fn named(&self) -> Option<(VarId, &[i64])> {
        match &self.choice {
            Choice::Set(var, value) => Some((*var, std::slice::from_ref(value))),
            Choice::Exclude(var, values) | Choice::Keep(var, values) => Some((*var, values)),
            _ => None,
        }
    }

    /// In the notation of rules: `frame = carbon`.
    pub fn shown(&self, model: &Model) -> String {
        let list = |var: VarId, values: &[i64]| {
            join(values.iter().map(|&value| model.show(var, value)), ", ")
        };
        match &self.choice {
            Choice::Set(var, value) => {
                format!("{} = {}", model.name(*var), model.show(*var, *value))
            }
            Choice::Exclude(var, values) => {
                format!("{} != {}", model.name(*var), list(*var, values))
            }
            Choice::Keep(var, values) => {
                format!("{} in {{{}}}", model.name(*var), list(*var, values))
            }
            Choice::Post(text) => text.to_string(),
            Choice::Soft => format!("\"{}\"", self.rule.name),
        }
    }
}

//! One thing that a user has decided.

use std::sync::Arc;

use crate::base::text::join;
use crate::model::{Constraint, Expr, Model, VarId};

pub type Id = u64;

#[derive(Clone, Debug, PartialEq)]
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
    pub id: Id,
    /// Repairs give up lower priorities first.
    pub priority: i64,
    pub choice: Choice,
    pub rule: Arc<Constraint>,
}

fn among(var: VarId, values: &[i64]) -> Expr {
    Expr::Var(var).within(values.iter().map(|&value| (value, value)))
}

impl Decision {
    fn new(id: Id, choice: Choice, expr: Expr) -> Self {
        Decision {
            id,
            priority: 0,
            choice,
            rule: Arc::new(Constraint::new("", expr)),
        }
    }

    pub fn set(id: Id, var: VarId, value: i64) -> Self {
        Decision::new(id, Choice::Set(var, value), among(var, &[value]))
    }

    pub fn exclude(id: Id, var: VarId, values: Vec<i64>) -> Self {
        let rule = among(var, &values).negated();
        Decision::new(id, Choice::Exclude(var, values), rule)
    }

    pub fn keep(id: Id, var: VarId, values: Vec<i64>) -> Self {
        let rule = among(var, &values);
        Decision::new(id, Choice::Keep(var, values), rule)
    }

    pub fn post(id: Id, text: &str, expr: Expr) -> Self {
        Decision {
            id,
            priority: 0,
            choice: Choice::Post(text.into()),
            rule: Arc::new(Constraint::new(text, expr)),
        }
    }

    pub fn soft(id: Id, rule: &Arc<Constraint>) -> Self {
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

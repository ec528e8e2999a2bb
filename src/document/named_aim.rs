//! What the proposal aims at, by name. The document keeps this form, and reads it anew on each
//! model, so that a name which one model lacks is not lost. Its fields are a file format.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::configurator::{Aim, Favour, Start};
use crate::format::expression;
use crate::model::{Model, Objective, PerVar};

/// From variables to values.
pub type NamedValues = BTreeMap<String, String>;

/// The default stands for none.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, rename = "Start")]
pub struct NamedStart {
    pub source: String,
    pub values: NamedValues,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum NamedFavour {
    #[default]
    Nearest,
    /// By the model's own objective.
    Best,
    /// With an expression.
    Least(String),
    Greatest(String),
    /// With the values in which a solution differs from the baseline.
    Like(Arc<NamedValues>),
}

#[derive(Clone, Default)]
pub struct NamedAim {
    pub start: Arc<NamedStart>,
    pub favour: NamedFavour,
}

pub fn values_by_name(model: &Model, values: &PerVar<Option<i64>>) -> NamedValues {
    let mut named = NamedValues::new();
    for (var, value) in values.iter_enumerated() {
        if let Some(value) = *value {
            named.insert(
                model.name(var).into(),
                model.show_exactly(var, value).into(),
            );
        }
    }
    named
}

/// What the model has no place for is left out.
fn values_on(model: &Model, named: &NamedValues) -> PerVar<Option<i64>> {
    let value_of = |var| {
        let value = model.read_value(var, named.get(model.name(var))?)?;
        model.domain(var).contains(value).then_some(value)
    };
    model.vars().map(value_of).collect()
}

impl NamedStart {
    pub fn of(model: &Model, start: &Start) -> NamedStart {
        NamedStart {
            source: start.source.clone(),
            values: values_by_name(model, &start.values),
        }
    }

    fn on(&self, model: &Model) -> Option<Start> {
        (*self != NamedStart::default()).then(|| Start {
            source: self.source.clone(),
            values: values_on(model, &self.values),
        })
    }
}

impl NamedFavour {
    /// `None` if the model has no such objective.
    pub fn on(&self, model: &Model) -> Option<Favour> {
        let best_by = |text: &str, maximize| {
            let objective = expression::objective(model, text).ok()?;
            Some(Favour::Best(Objective {
                maximize,
                ..objective
            }))
        };
        match self {
            NamedFavour::Nearest => Some(Favour::Nearest),
            NamedFavour::Best => model.objective.clone().map(Favour::Best),
            NamedFavour::Least(text) => best_by(text, false),
            NamedFavour::Greatest(text) => best_by(text, true),
            NamedFavour::Like(values) => Some(Favour::Like(Arc::new(values_on(model, values)))),
        }
    }
}

impl NamedAim {
    /// An objective that the model lacks gives way to the start.
    pub fn on(&self, model: &Model) -> Aim {
        Aim {
            start: self.start.on(model).map(Arc::new),
            favour: self.favour.on(model).unwrap_or_default(),
        }
    }
}

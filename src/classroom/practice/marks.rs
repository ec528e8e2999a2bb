//! The values and the arc that a lesson points out in its picture.

use serde::Deserialize;

use super::brief::{read_ends, read_pair};
use crate::classroom::step::{Revising, Step};
use crate::model::{Model, ValueId};

/// A value is written "x = 1", and an arc "x -> y".
#[derive(Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Marks {
    value: Option<String>,
    supports: Vec<String>,
    clashing: Vec<String>,
    arc: Option<String>,
}

fn faulty(text: &str, fault: &str) -> String {
    format!("\"{text}\" cannot be marked: {fault}")
}

fn read_value(model: &Model, text: &str) -> Result<ValueId, String> {
    if !text.contains('=') {
        return Err(faulty(text, "write x = 1"));
    }
    read_pair(model, text).map_err(|fault| faulty(text, &fault))
}

fn read_arc(model: &Model, text: &str) -> Result<Revising, String> {
    let [var, other] = read_ends(model, text).map_err(|fault| faulty(text, &fault))?;
    Ok(Revising {
        var,
        against: vec![other],
    })
}

impl Marks {
    /// They take the place of the scene's own.
    pub fn on(&self, model: &Model, scene: &Step) -> Result<Step, String> {
        let values = |texts: &[String]| -> Result<Vec<ValueId>, String> {
            texts.iter().map(|text| read_value(model, text)).collect()
        };
        let arc = self.arc.as_ref().map(|text| read_arc(model, text));
        Ok(Step {
            value: values(self.value.as_slice())?.pop(),
            support: values(&self.supports)?,
            culprits: values(&self.clashing)?,
            revising: arc.transpose()?,
            ..scene.clone()
        })
    }
}

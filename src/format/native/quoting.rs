//! Text and names as RON spells them.

use crate::base::text::join;
use crate::model::{Model, VarId};

pub fn string(text: &str) -> String {
    ron::to_string(text).unwrap_or_default()
}

pub fn names(model: &Model, vars: &[VarId]) -> String {
    let names = vars.iter().map(|&var| string(model.name(var)));
    format!("[{}]", join(names, ", "))
}

//! The objects of a hint and of a solve path.

use serde::Serialize;

use super::values::{Assignment, Pairs, assignment};
use crate::base::bits::ones;
use crate::model::Model;
use crate::puzzle::hint::{Hint, SolvePath};

#[derive(Serialize)]
pub struct HintFields<'a> {
    technique: &'static str,
    rating: f64,
    text: &'a str,
    look: &'a str,
    place: Assignment<'a>,
    remove: Pairs<&'a str, Vec<String>>,
}

#[derive(Serialize)]
pub struct PathFields<'a> {
    steps: Vec<HintFields<'a>>,
    rating: f64,
    /// The number of the hardest step, from 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    hardest: Option<usize>,
    solved: bool,
}

pub fn hint<'a>(model: &'a Model, hint: &'a Hint) -> HintFields<'a> {
    let remove = hint.remove.iter().map(|lost| {
        let listed = model.domain(lost.cell.var()).listed();
        let digits = ones(lost.digits).map(|place| listed[place].to_string());
        (model.name(lost.cell.var()), digits.collect())
    });
    HintFields {
        technique: hint.technique.name(),
        rating: hint.rating.number(),
        text: &hint.text,
        look: &hint.place_to_look,
        place: assignment(model, hint.place.map(|clue| (clue.cell.var(), clue.digit))),
        remove: remove.collect(),
    }
}

pub fn path<'a>(model: &'a Model, path: &'a SolvePath) -> PathFields<'a> {
    PathFields {
        steps: path.steps.iter().map(|step| hint(model, step)).collect(),
        rating: path.rating().number(),
        hardest: path.hardest().map(|place| place + 1),
        solved: path.open_cells == 0,
    }
}

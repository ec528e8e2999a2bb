//! Domains, and changes to them, as aligned lines.

use super::label::summary;
use crate::base::text::as_word;
use crate::document::remaining::{NumberBounds, Surplus, Texts, number_bounds, ranged_numbers};
use crate::document::reply::Change;
use crate::level::Domains;
use crate::model::kconfig::Kind;
use crate::model::{Model, VarId};

/// A name that is longer than this does not push the other lines' text to the right.
const WIDEST_NAME: usize = 40;

pub struct Row {
    pub name: String,
    pub text: String,
}

/// Names padded to one width, each followed by its text.
pub fn aligned(rows: &[Row]) -> Vec<String> {
    let longest = rows.iter().map(|row| row.name.chars().count()).max();
    let width = longest.unwrap_or(0).min(WIDEST_NAME);
    rows.iter()
        .map(|row| format!("{:width$}  {}", row.name, row.text))
        .collect()
}

pub fn domains(model: &Model, domains: &Domains) -> Vec<String> {
    let mut rows = by_variable(model, Surplus::all(model, domains));
    for (&var, &bounds) in model.shown_ranged().iter().zip(&domains.bounds) {
        rows.push(range(model, var, bounds));
    }
    for &var in ranged_numbers(model) {
        rows.extend(number_bounds(model, domains, var).map(|own| number_range(model, var, own)));
    }
    aligned(&rows)
}

pub fn change(model: &Model, change: &Change) -> Vec<String> {
    // On a tree they are thousands, and `changes` tells what matters.
    if model.kconfig().is_some() {
        return vec![summary(model, change)];
    }

    let mut rows = Vec::new();
    for row in by_variable(model, Surplus::of(model, &change.before, &change.after)) {
        rows.push(signed('-', row));
    }
    for lost in change.reloaded.iter().flat_map(|own| &own.vanished) {
        let name = lost.variable.clone();
        let text = format!("{} (no longer in the model)", lost.values.join(" "));
        rows.push(signed('-', Row { name, text }));
    }
    for row in by_variable(model, Surplus::of(model, &change.after, &change.before)) {
        rows.push(signed('+', row));
    }
    for (&var, &bounds) in model.shown_ranged().iter().zip(&change.after.bounds) {
        if change.before.bounds_of(model, var) != Some(bounds) {
            rows.push(signed('=', range(model, var, bounds)));
        }
    }

    let mut lines = vec![summary(model, change)];
    lines.extend(aligned(&rows));
    lines
}

fn signed(sign: char, row: Row) -> Row {
    Row {
        name: format!("  {sign} {}", row.name),
        text: row.text,
    }
}

/// A row for each variable that has any of these values.
fn by_variable(model: &Model, values: Surplus) -> Vec<Row> {
    let mut rows = Vec::new();
    for Texts { var, texts } in values.into_texts(model) {
        let name = model.name(var).into();
        let text = match model.kconfig() {
            Some(_) => in_runs(&texts),
            None => texts.join(" "),
        };
        rows.push(Row { name, text });
    }
    rows
}

/// The values of a tree's symbol, with a long run of numbers given by its ends.
fn in_runs(texts: &[String]) -> String {
    let number = |text: &str| Kind::String.number(text);
    let follows =
        |one: &String, next: &String| number(one).is_some_and(|own| number(next) == Some(own + 1));

    let mut parts = Vec::new();
    for run in texts.chunk_by(follows) {
        match run {
            [first, _, _, .., last] => parts.push(format!("{first}..{last}")),
            _ => parts.extend(run.iter().map(|text| as_word(text).into())),
        }
    }
    parts.join(" ")
}

fn number_range(model: &Model, var: VarId, bounds: NumberBounds) -> Row {
    let (low, high) = bounds.spelled();
    Row {
        name: model.name(var).into(),
        text: if low == high {
            low
        } else {
            format!("{low} to {high}")
        },
    }
}

fn range(model: &Model, var: VarId, bounds: (i64, i64)) -> Row {
    let (low, high) = model.show_bounds(var, bounds);
    let mut text = format!("{low} to {high}");
    if model.domain(var).is_real() {
        text += " (an enclosure)";
    }
    Row {
        name: model.name(var).into(),
        text,
    }
}

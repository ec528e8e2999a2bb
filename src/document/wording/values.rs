//! Domains, and changes to them, as aligned lines.

use super::label::summary;
use crate::base::text::join;
use crate::document::reply::Change;
use crate::level::Domains;
use crate::model::{Model, ValueId, VarId};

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
    let mut rows = by_variable(model, domains.present.iter());
    for (&var, &bounds) in model.ranged().iter().zip(&domains.bounds) {
        rows.push(range(model, var, bounds));
    }
    aligned(&rows)
}

pub fn change(model: &Model, change: &Change) -> Vec<String> {
    // On a tree they are thousands, and `changes` tells what matters.
    if model.kconfig().is_some() {
        return vec![summary(model, change)];
    }

    let mut rows = Vec::new();
    for row in by_variable(model, change.removed()) {
        rows.push(signed('-', row));
    }
    for lost in change.reloaded.iter().flat_map(|own| &own.vanished) {
        let name = lost.variable.clone();
        let text = format!("{} (no longer in the model)", lost.values.join(" "));
        rows.push(signed('-', Row { name, text }));
    }
    for row in by_variable(model, change.restored()) {
        rows.push(signed('+', row));
    }
    for (&var, &bounds) in model.ranged().iter().zip(&change.after.bounds) {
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

/// A row for each variable that has any of these rising values.
fn by_variable(model: &Model, values: impl Iterator<Item = ValueId>) -> Vec<Row> {
    let values: Vec<_> = values.collect();
    let mut rows = Vec::new();
    for own in values.chunk_by(|&a, &b| model.owner(a) == model.owner(b)) {
        rows.push(Row {
            name: model.name(model.owner(own[0])).into(),
            text: join(own.iter().map(|&value| model.show_value(value)), " "),
        });
    }
    rows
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

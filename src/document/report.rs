//! A configuration written out: as JSON, CSV, Markdown, or FeatureIDE's XML.

use rustc_hash::FxHashMap;

use super::Snapshot;
use super::json::{self, Object};
use crate::base::text::{join, printable};
use crate::configurator::{Choice, Decision};
use crate::format::escape_xml;
use crate::model::{Decimal, Model, VarId};

pub const CSV_HEADER: [&str; 3] = ["variable", "value", "state"];
/// Between the values that an open variable has left, and between the bounds of a ranged one.
pub const CSV_VALUES: &str = " | ";
pub const BOUNDS: &str = " to ";
pub const MARKDOWN_HEADER: &str = "| Variable | Value | State |";

#[derive(Clone, Copy, PartialEq)]
pub enum State {
    /// The decisions on this variable alone leave it one value.
    Chosen,
    Forced,
    Open,
}

impl State {
    pub const ALL: [State; 3] = [State::Chosen, State::Forced, State::Open];

    pub fn word(self) -> &'static str {
        match self {
            State::Chosen => "chosen",
            State::Forced => "forced",
            State::Open => "open",
        }
    }
}

pub struct Row {
    pub var: VarId,
    pub values: Vec<String>,
    pub state: State,
}

/// Whether these decisions, all on `var`, leave it one value.
fn settle(model: &Model, var: VarId, decisions: &[&Decision]) -> bool {
    let mut left = vec![true; model.domain(var).listed().len()];
    for decision in decisions {
        match &decision.choice {
            Choice::Set(..) => return true,
            Choice::Keep(_, values) if values.len() == 1 => return true,
            _ => {}
        }
        for (left, allowed) in left
            .iter_mut()
            .zip(model.allowed(&decision.rule.expr, var).unwrap_or_default())
        {
            *left &= allowed;
        }
    }
    left.into_iter().filter(|&left| left).count() == 1
}

pub fn rows(snapshot: &Snapshot) -> Vec<Row> {
    let (model, domains) = (snapshot.model(), &snapshot.domains);
    let mut decided: FxHashMap<VarId, Vec<&Decision>> = FxHashMap::default();
    for decision in snapshot
        .decisions
        .iter()
        .filter(|decision| decision.choice != Choice::Soft)
    {
        if let Some(var) = decision.rule.expr.only_var() {
            decided.entry(var).or_default().push(decision);
        }
    }

    let mut rows = Vec::new();
    for var in model.vars() {
        rows.push(if let Some(only) = domains.only_value(model, var) {
            let is_chosen = decided
                .get(&var)
                .is_some_and(|decisions| settle(model, var, decisions));
            let state = if is_chosen {
                State::Chosen
            } else {
                State::Forced
            };
            Row {
                var,
                values: vec![model.show_exactly(var, only).into()],
                state,
            }
        } else if let Some(bounds) = domains.bounds_of(model, var) {
            let (low, high) = model.show_bounds(var, bounds);
            Row {
                var,
                values: vec![format!("{low}{BOUNDS}{high}")],
                state: State::Open,
            }
        } else {
            let values = domains
                .values(model, var)
                .map(|value| model.show_value(value).into())
                .collect();
            Row {
                var,
                values,
                state: State::Open,
            }
        });
    }
    rows
}

/// The names of the hard rules that are switched off, and of the soft ones that are given up.
pub fn rules_off(snapshot: &Snapshot) -> Vec<&str> {
    let rules = snapshot
        .model()
        .constraints
        .iter()
        .zip(snapshot.rule_states());
    rules
        .filter(|(_, in_force)| !in_force)
        .map(|(rule, _)| rule.name.as_str())
        .collect()
}

pub fn as_json(snapshot: &Snapshot) -> String {
    let model = snapshot.model();
    let (open, settled) = rows(snapshot)
        .into_iter()
        .partition::<Vec<_>, _>(|row| row.state == State::Open);
    let values = settled.iter().fold(Object::default(), |object, row| {
        object.text(model.name(row.var), &row.values[0])
    });
    let left = open.iter().fold(Object::default(), |object, row| {
        object.texts(model.name(row.var), &row.values)
    });
    Object::default()
        .text("title", &snapshot.title)
        .text("level", &snapshot.level.name)
        .raw("complete", open.is_empty())
        .raw("configuration", values.end())
        .raw("open", left.end())
        .texts(
            "decisions",
            snapshot
                .decisions
                .iter()
                .map(|decision| decision.command(model)),
        )
        .raw(
            "priorities",
            json::list(snapshot.decisions.iter().map(|decision| decision.priority)),
        )
        .texts("off", rules_off(snapshot))
        .end()
}

/// A spreadsheet would run a cell that starts like a formula. An apostrophe keeps it text.
fn inert(cell: &str) -> String {
    let is_formula = cell.trim_start().starts_with(['=', '+', '-', '@'])
        && (Decimal::parse(cell).is_none() || cell.starts_with('+'));
    format!("{}{}", if is_formula { "'" } else { "" }, printable(cell))
}

/// The cell without the apostrophe that kept it from being a formula.
pub fn without_guard(cell: &str) -> &str {
    cell.strip_prefix('\'')
        .filter(|rest| inert(rest) == cell)
        .unwrap_or(cell)
}

pub fn as_csv(model: &Model, rows: &[Row]) -> Result<String, String> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer
        .write_record(CSV_HEADER)
        .map_err(|error| error.to_string())?;
    for row in rows {
        let cells = [
            inert(model.name(row.var)),
            inert(&row.values.join(CSV_VALUES)),
            row.state.word().into(),
        ];
        writer
            .write_record(cells)
            .map_err(|error| error.to_string())?;
    }
    Ok(
        String::from_utf8_lossy(&writer.into_inner().map_err(|error| error.to_string())?)
            .trim_end()
            .into(),
    )
}

pub fn as_markdown(snapshot: &Snapshot) -> String {
    let plain = |text: &str| -> String {
        let text = escape_xml(text).replace("&quot;", "\"");
        text.chars()
            .flat_map(|c| {
                "\\`*_[]|#~!$"
                    .contains(c)
                    .then_some('\\')
                    .into_iter()
                    .chain([c])
            })
            .collect()
    };
    let model = snapshot.model();
    let mut text = format!(
        "# {}\n\n{MARKDOWN_HEADER}\n|---|---|---|",
        plain(&snapshot.title)
    );
    for row in rows(snapshot) {
        let (name, values) = (plain(model.name(row.var)), plain(&row.values.join(", ")));
        text += &format!("\n| {name} | {values} | {} |", row.state.word());
    }

    if !snapshot.decisions.is_empty() {
        text += "\n\n## Decisions\n";
    }
    for decision in &snapshot.decisions {
        text += &format!("\n- {}: {}", decision.id, plain(&decision.shown(model)));
        if decision.priority != 0 {
            text += &format!(" (priority {})", decision.priority);
        }
    }

    let off = rules_off(snapshot);
    if !off.is_empty() {
        text += "\n\n## Rules switched off\n";
        text += &join(
            off.into_iter().map(|name| format!("\n- {}", plain(name))),
            "",
        );
    }
    text
}

/// Each row is a yes/no variable.
pub fn as_featureide(model: &Model, features: &[Row]) -> String {
    let mut text = String::from(
        "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n<configuration>\n",
    );
    for row in features {
        let choice = if row.values[0] == "true" {
            "selected"
        } else {
            "unselected"
        };
        let [automatic, manual] = [State::Forced, State::Chosen].map(|state| {
            if row.state == state {
                choice
            } else {
                "undefined"
            }
        });
        let name = escape_xml(model.name(row.var));
        text += &format!(
            "\t<feature automatic=\"{automatic}\" manual=\"{manual}\" name=\"{name}\"/>\n"
        );
    }
    text + "</configuration>"
}

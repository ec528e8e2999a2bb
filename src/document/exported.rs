//! Reads back the JSON and the CSV that a configuration is exported as.

use serde::Deserialize;

use super::Command;
use super::report::{BOUNDS, CSV_HEADER, CSV_VALUES, State, without_guard};
use crate::base::Fault;
use crate::base::error::fault;
use crate::base::text::{printable, quoted};
use crate::model::{Decimal, Model, VarId};

#[derive(Deserialize)]
pub struct ExportedJson {
    pub decisions: Vec<String>,
    /// One for each decision.
    #[serde(default)]
    pub priorities: Vec<i64>,
    #[serde(default)]
    pub off: Vec<String>,
}

/// `None` if the text is not JSON.
pub fn read_json(text: &str) -> Result<Option<ExportedJson>, Fault> {
    if !text.trim_start().starts_with('{') {
        return Ok(None);
    }
    serde_json::from_str(text).map(Some).map_err(|error| {
        let line_start = text
            .split_inclusive('\n')
            .take(error.line().saturating_sub(1))
            .map(str::len)
            .sum();
        Fault::new(
            line_start,
            format!("this is not an exported configuration: {error}"),
        )
    })
}

pub struct ExportedRow {
    pub variable: String,
    pub value: String,
    pub state: State,
}

/// `None` if no line is the export's header. A spreadsheet may have changed the separator or the columns.
pub fn read_csv(text: &str) -> Result<Option<Vec<ExportedRow>>, Fault> {
    let mut start = 0;
    for line in text.split_inclusive('\n') {
        start += line.len();
        for separator in [b',', b';', b'\t', b'|'] {
            let cells = line
                .split(separator as char)
                .map(|cell| cell.trim().trim_matches('"').to_lowercase());
            let columns = CSV_HEADER.map(|title| cells.clone().position(|cell| cell == title));
            if let [Some(variable), Some(value), Some(state)] = columns {
                let rows = read_rows(&text[start..], separator, [variable, value, state]);
                return rows.map(Some).map_err(|fault| fault.shifted(start));
            }
        }
    }
    Ok(None)
}

/// `columns` says where each column of the export now is.
fn read_rows(text: &str, separator: u8, columns: [usize; 3]) -> Result<Vec<ExportedRow>, Fault> {
    let mut reader = csv::ReaderBuilder::new()
        .delimiter(separator)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    let mut rows = Vec::new();
    for record in reader.records() {
        let record = record.map_err(|error| Fault::new(0, error.to_string()))?;
        if record.iter().all(|cell| cell.trim().is_empty()) {
            continue;
        }
        let cell = |nth: usize| without_guard(record.get(columns[nth]).unwrap_or_default());
        let Some(state) = State::ALL
            .into_iter()
            .find(|state| cell(2).trim().eq_ignore_ascii_case(state.word()))
        else {
            let at = record
                .position()
                .map_or(0, |position| position.byte() as usize);
            fault!(
                at,
                "expected a variable, its value, and chosen, forced or open"
            );
        };
        rows.push(ExportedRow {
            variable: cell(0).into(),
            value: cell(1).into(),
            state,
        });
    }
    Ok(rows)
}

impl ExportedRow {
    pub fn bounds(&self) -> Option<(&str, &str)> {
        let (low, high) = self.value.trim().split_once(BOUNDS)?;
        Decimal::parse(low)
            .and(Decimal::parse(high))
            .map(|_| (low, high))
    }

    /// The decision that leaves `var` what this row gives it. `None` if it names a value that `var` lacks.
    pub fn command(&self, model: &Model, var: VarId) -> Option<Command> {
        let name = model.name(var).to_string();
        if model.domain(var).is_ranged() {
            if self.state != State::Open {
                return Some(Command::Set(name, self.value.trim().into()));
            }
            let (low, high) = self.bounds()?;
            return Some(Command::Post(format!(
                "{} in {{{low}..{high}}}",
                quoted(&name)
            )));
        }

        let values: Vec<String> = model
            .value_ids(var)
            .map(|value| model.show_value(value).into())
            .collect();
        let spelled = |word: &str| {
            let exact = values.iter().find(|value| *value == word);
            let loose = || {
                values
                    .iter()
                    .find(|value| printable(value).trim().eq_ignore_ascii_case(word.trim()))
            };
            exact.or_else(loose).cloned()
        };
        if self.state != State::Open {
            return Some(Command::Set(
                name,
                spelled(&self.value).unwrap_or(self.value.trim().into()),
            ));
        }

        // A value may hold the separator itself, so the longest run of pieces that spells one is taken.
        let pieces: Vec<_> = self.value.split(CSV_VALUES).collect();
        let longest = values
            .iter()
            .map(|value| value.split(CSV_VALUES).count())
            .max()?;
        let (mut kept, mut from) = (Vec::new(), 0);
        while from < pieces.len() {
            let mut ends = (from + 1..=pieces.len().min(from + longest)).rev();
            let (value, end) =
                ends.find_map(|end| Some((spelled(&pieces[from..end].join(CSV_VALUES))?, end)))?;
            kept.push(value);
            from = end;
        }
        Some(Command::Keep(name, kept))
    }
}

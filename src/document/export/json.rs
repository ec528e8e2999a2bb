//! A configuration as JSON. It holds the decisions themselves, so importing it loses nothing.

use serde::Serialize;

use super::exporter::Exporter;
use super::rows::{State, rows, rules_off};
use crate::document::json::{self, Pairs};
use crate::document::refusal::Refusal;
use crate::document::wording;

#[derive(Serialize)]
struct Configuration<'a> {
    title: &'a str,
    level: &'a str,
    complete: bool,
    /// The variables that have one value left.
    configuration: Pairs<&'a str, &'a str>,
    open: Pairs<&'a str, &'a [String]>,
    /// A value for every variable.
    #[serde(skip_serializing_if = "Option::is_none")]
    proposal: Option<Pairs<&'a str, &'a str>>,
    /// For each of those, whether it is chosen, forced or proposed.
    #[serde(skip_serializing_if = "Option::is_none")]
    standing: Option<Pairs<&'a str, &'a str>>,
    decisions: Vec<String>,
    /// One for each decision.
    priorities: Vec<i64>,
    off: Vec<&'a str>,
}

pub fn write(exporter: &mut Exporter) -> Result<String, Refusal> {
    let snapshot = exporter.snapshot;
    let (model, decisions) = (snapshot.model(), &snapshot.decisions);
    let rows = rows(snapshot);
    let (open, settled): (Vec<_>, Vec<_>) = rows.iter().partition(|row| row.state == State::Open);
    let proposal = rows
        .iter()
        .map(|row| Some((model.name(row.var), row.proposal.as_deref()?)));
    let standing = rows
        .iter()
        .map(|row| (model.name(row.var), row.state.standing()));

    Ok(json::to_string(&Configuration {
        title: &snapshot.title,
        level: &snapshot.level.name,
        complete: open.is_empty(),
        configuration: settled
            .iter()
            .map(|row| (model.name(row.var), row.values[0].as_str()))
            .collect(),
        open: open
            .iter()
            .map(|row| (model.name(row.var), row.values.as_slice()))
            .collect(),
        proposal: proposal.collect(),
        standing: snapshot.proposal.is_some().then(|| standing.collect()),
        decisions: decisions
            .iter()
            .map(|decision| wording::command(model, decision))
            .collect(),
        priorities: decisions.iter().map(|decision| decision.priority).collect(),
        off: rules_off(snapshot)
            .into_iter()
            .map(|rule| rule.name.as_str())
            .collect(),
    }))
}

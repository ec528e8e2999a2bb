//! Reads back a configuration that was exported as CSV, perhaps after a spreadsheet has saved it.

use rustc_hash::{FxHashMap, FxHashSet};

use super::imported::Imported;
use super::listing::{Listing, Naming, Stated, Unlisted};
use crate::base::error::fault;
use crate::base::text::{printable, quoted};
use crate::base::{CancelToken, Fault};
use crate::configurator::{Choice, Decision, DecisionId, Reasoner};
use crate::document::export::csv::{BETWEEN_VALUES, HEADER, PROPOSAL_HEADER, without_guard};
use crate::document::export::literal::read_word;
use crate::document::export::rows::{BOUNDS, State};
use crate::document::refusal::Refusal;
use crate::document::request::{Command, decision_of};
use crate::format::Source;
use crate::format::feature::Lookup;
use crate::level::Domains;
use crate::model::{Decimal, Model, VarId};

struct ExportedRow {
    variable: String,
    value: String,
    state: State,
    /// Empty if the file holds no proposal.
    proposal: String,
}

/// Where each column of the export is.
#[derive(Clone, Copy)]
struct Columns {
    variable: usize,
    value: usize,
    state: usize,
    proposal: Option<usize>,
}

/// A row that gives what was forced or left open.
struct Consequence<'a> {
    row: &'a ExportedRow,
    var: VarId,
    decision: Decision,
}

/// Chosen values are set. Any other row becomes a decision only if it says more than follows from
/// those.
pub fn read(
    source: &Source,
    reasoner: &mut Reasoner,
    cancel: &CancelToken,
) -> Result<Option<Imported>, Refusal> {
    let Some(rows) = parse(&source.text).map_err(|fault| source.locate(fault))? else {
        return Ok(None);
    };

    let model = reasoner.model().clone();
    let lookup = Lookup::new(&model);
    let mut imported = Imported::default();
    let mut chosen_vars = FxHashSet::default();
    let mut consequences = Vec::new();
    for row in &rows {
        if let Some(var) = lookup.find(&model, &row.variable)
            && let Some(command) = row.command(&model, var)
            && let Ok(decision) = decision_of(&model, DecisionId::UNNUMBERED, &command)
        {
            if row.state == State::Chosen {
                chosen_vars.insert(var);
                imported.decisions.push(decision);
            } else {
                consequences.push(Consequence { row, var, decision });
            }
        } else {
            let pair = format!("{} = {}", row.variable, row.value);
            imported.skipped.push(pair);
        }
    }

    let mut chosen = reasoner.decisions().to_vec();
    chosen.retain(|own| !matches!(own.choice, Choice::Set(var, _) if chosen_vars.contains(&var)));
    chosen.extend_from_slice(&imported.decisions);
    if let Some(domains) = reasoner.preview(&chosen, cancel)? {
        for consequence in consequences {
            if !consequence.follows_from(&model, &domains) {
                imported.decisions.push(consequence.decision);
            }
        }
    }
    Ok(Some(imported))
}

/// The proposal, or else the values that are settled. `None` if the text is not such a table.
pub fn listing(text: &str) -> Result<Option<Listing>, Fault> {
    let Some(rows) = parse(text)? else {
        return Ok(None);
    };

    let mut listing = Listing::new(Naming::Printable, Unlisted::Unknown);
    for row in rows {
        if !row.proposal.trim().is_empty() {
            listing.state(None, row.variable, Stated::Text(read_word(&row.proposal)));
        } else if row.state != State::Open {
            listing.state(None, row.variable, Stated::Text(row.value));
        }
    }
    Ok(Some(listing))
}

impl Consequence<'_> {
    fn follows_from(&self, model: &Model, domains: &Domains) -> bool {
        let named = self.decision.named().map_or(&[][..], |(_, values)| values);
        match domains.bounds_of(model, self.var) {
            Some(bounds) if self.row.state == State::Open => {
                let (low, high) = model.show_bounds(self.var, bounds);
                self.row.bounds() == Some((&low, &high))
            }
            Some((low, high)) => low == high && named == [low],
            None => {
                let named = FxHashSet::from_iter(named);
                let mut left = domains.values(model, self.var);
                left.all(|value| named.contains(&model.value(value)))
            }
        }
    }
}

/// `None` if no line is the export's header. A spreadsheet may have changed the separator or the
/// columns.
fn parse(text: &str) -> Result<Option<Vec<ExportedRow>>, Fault> {
    let mut start = 0;
    for line in text.split_inclusive('\n') {
        start += line.len();
        for separator in [b',', b';', b'\t', b'|'] {
            let cells = line
                .split(separator as char)
                .map(|cell| cell.trim().trim_matches('"').to_lowercase());
            let column = |title: &str| cells.clone().position(|cell| cell == title);
            if let [Some(variable), Some(value), Some(state)] = HEADER.map(column) {
                let columns = Columns {
                    variable,
                    value,
                    state,
                    proposal: column(PROPOSAL_HEADER[0]),
                };
                let rows = read_rows(&text[start..], separator, columns);
                return rows.map(Some).map_err(|fault| fault.shifted(start));
            }
        }
    }
    Ok(None)
}

fn read_rows(text: &str, separator: u8, columns: Columns) -> Result<Vec<ExportedRow>, Fault> {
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
        let cell = |column: usize| without_guard(record.get(column).unwrap_or_default());
        let Some(state) = State::ALL.into_iter().find(|state| {
            cell(columns.state)
                .trim()
                .eq_ignore_ascii_case(state.word())
        }) else {
            let at = record
                .position()
                .map_or(0, |position| position.byte() as usize);
            fault!(
                at,
                "expected a variable, its value, and chosen, forced or open"
            );
        };
        rows.push(ExportedRow {
            variable: cell(columns.variable).into(),
            value: cell(columns.value).into(),
            state,
            proposal: columns.proposal.map_or("", cell).into(),
        });
    }
    Ok(rows)
}

impl ExportedRow {
    fn bounds(&self) -> Option<(&str, &str)> {
        let (low, high) = self.value.trim().split_once(BOUNDS)?;
        let are_numbers = Decimal::parse(low).is_some() && Decimal::parse(high).is_some();
        are_numbers.then_some((low, high))
    }

    /// The command that leaves `var` what this row gives it. `None` if it lists a value that `var`
    /// lacks.
    fn command(&self, model: &Model, var: VarId) -> Option<Command> {
        let name = model.name(var).to_string();
        let values: Vec<String> = model
            .value_ids(var)
            .map(|value| model.show_value(value).into())
            .collect();
        let values = Spellings::new(&values);

        if self.state != State::Open {
            let value = values.find(&self.value).unwrap_or(self.value.trim());
            Some(Command::Set(name, value.into()))
        } else if model.domain(var).is_ranged() {
            let (low, high) = self.bounds()?;
            let name = quoted(&name);
            Some(Command::Post(format!("{name} in {{{low}..{high}}}")))
        } else {
            Some(Command::Keep(name, listed(&values, &self.value)?))
        }
    }
}

/// A variable's values, as they are written and as a spreadsheet may have left them.
struct Spellings<'a> {
    exact: FxHashSet<&'a str>,
    loose: FxHashMap<String, &'a str>,
}

impl<'a> Spellings<'a> {
    fn new(values: &'a [String]) -> Self {
        let mut loose = FxHashMap::default();
        for value in values {
            let left = printable(value).trim().to_ascii_lowercase();
            loose.entry(left).or_insert(value.as_str());
        }
        let exact = values.iter().map(String::as_str).collect();
        Spellings { exact, loose }
    }

    /// The value that a cell spells, exactly or else loosely.
    fn find(&self, cell: &str) -> Option<&'a str> {
        let loosely = || self.loose.get(&cell.trim().to_ascii_lowercase());
        self.exact.get(cell).or_else(loosely).copied()
    }
}

/// Those of `values` that a cell lists. A value may hold the separator itself, so the longest run
/// of pieces that spells one is taken.
fn listed(values: &Spellings, cell: &str) -> Option<Vec<String>> {
    let pieces: Vec<_> = cell.split(BETWEEN_VALUES).collect();
    let longest = values
        .exact
        .iter()
        .map(|value| value.split(BETWEEN_VALUES).count())
        .max()?;

    let mut listed = Vec::new();
    let mut from = 0;
    while from < pieces.len() {
        let mut ends = (from + 1..=pieces.len().min(from + longest)).rev();
        let (value, end) = ends.find_map(|end| {
            let run = pieces[from..end].join(BETWEEN_VALUES);
            Some((values.find(&run)?, end))
        })?;
        listed.push(value.into());
        from = end;
    }
    Some(listed)
}

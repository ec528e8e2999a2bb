//! The configuration, or the puzzle, in other programs' formats.

use std::path::Path;

use super::json::{self, Object};
use super::{Document, Refusal, Reply, Snapshot, Studio};
use crate::base::Effort;
use crate::base::text::{choice, join, printable};
use crate::format::escape_xml;
use crate::model::{Decimal, Kind, VarId};
use crate::puzzle::{Solutions, bit, export};

/// Each format's word, and the ending of its files.
pub const CONFIGURATION_FORMATS: [(&str, &str); 4] =
    [("json", "json"), ("csv", "csv"), ("markdown", "md"), ("featureide", "xml")];
pub const PUZZLE_FORMATS: [(&str, &str); 8] = [
    ("line", "txt"),
    ("grid", "txt"),
    ("link", "txt"),
    ("svg", "svg"),
    ("solved-line", "txt"),
    ("solved-grid", "txt"),
    ("solved-link", "txt"),
    ("solved-svg", "svg"),
];

pub fn export_formats() -> impl Iterator<Item = &'static str> {
    CONFIGURATION_FORMATS.into_iter().chain(PUZZLE_FORMATS).map(|(word, _)| word)
}

struct Row {
    var: VarId,
    values: Vec<String>,
    /// `chosen`, `forced` or `open`.
    state: &'static str,
}

fn rows(snapshot: &Snapshot) -> Vec<Row> {
    let model = snapshot.model();
    let domains = &snapshot.domains;
    let chosen: rustc_hash::FxHashSet<_> =
        Studio::clues(&snapshot.decisions).into_iter().map(|(cell, _)| cell).collect();
    let row = |var| match (
        domains.only_value(model, var),
        domains.bounds_of(model, var).map(|bounds| model.show_bounds(var, bounds)),
    ) {
        (Some(only), _) => Row {
            var,
            values: vec![model.show_exactly(var, only).into()],
            state: if chosen.contains(&var) { "chosen" } else { "forced" },
        },
        (_, Some((low, high))) => Row { var, values: vec![format!("{low} to {high}")], state: "open" },
        _ => Row {
            var,
            values: domains.values(model, var).map(|value| model.show_value(value).into()).collect(),
            state: "open",
        },
    };
    model.vars().map(row).collect()
}

fn as_json(snapshot: &Snapshot) -> String {
    let model = snapshot.model();
    let (open, settled) = rows(snapshot).into_iter().partition::<Vec<_>, _>(|row| row.state == "open");
    let values = settled.iter().fold(Object::default(), |object, row| object.text(model.name(row.var), &row.values[0]));
    let left = open.iter().fold(Object::default(), |object, row| object.texts(model.name(row.var), &row.values));
    let object = Object::default()
        .text("title", &snapshot.title)
        .text("level", &snapshot.level.name)
        .raw("complete", open.is_empty());
    let decisions = json::texts(snapshot.decisions.iter().map(|decision| decision.command(model)));
    object.raw("configuration", values.end()).raw("open", left.end()).raw("decisions", decisions).end()
}

fn as_csv(snapshot: &Snapshot) -> Result<String, String> {
    // A spreadsheet would run a cell that starts like a formula. An apostrophe keeps it text.
    let inert = |cell: &str| {
        let is_formula = cell.trim_start().starts_with(['=', '+', '-', '@'])
            && (Decimal::parse(cell).is_none() || cell.starts_with('+'));
        format!("{}{}", if is_formula { "'" } else { "" }, printable(cell))
    };
    let mut writer = csv::Writer::from_writer(Vec::new());
    let lines = rows(snapshot)
        .into_iter()
        .map(|row| [inert(snapshot.model().name(row.var)), inert(&row.values.join(" | ")), row.state.into()]);
    [["variable", "value", "state"].map(String::from)]
        .into_iter()
        .chain(lines)
        .try_for_each(|line| writer.write_record(line))
        .map_err(|e| e.to_string())?;
    Ok(String::from_utf8_lossy(&writer.into_inner().map_err(|error| error.to_string())?).trim_end().into())
}

fn as_markdown(snapshot: &Snapshot) -> String {
    let plain = |text: &str| -> String {
        let text = escape_xml(text).replace("&quot;", "\"");
        text.chars().flat_map(|c| "\\`*_[]|#~!$".contains(c).then_some('\\').into_iter().chain([c])).collect()
    };
    let model = snapshot.model();
    let table = rows(snapshot)
        .into_iter()
        .map(|row| format!("| {} | {} | {} |", plain(model.name(row.var)), plain(&row.values.join(", ")), row.state));
    let decisions =
        snapshot.decisions.iter().map(|decision| format!("\n- {}: {}", decision.id, plain(&decision.shown(model))));
    let heading = if snapshot.decisions.is_empty() { "" } else { "\n\n## Decisions\n" };
    format!(
        "# {}\n\n| Variable | Value | State |\n|---|---|---|\n{}{heading}{}",
        plain(&snapshot.title),
        join(table, "\n"),
        join(decisions, "")
    )
}

fn as_featureide(snapshot: &Snapshot) -> Result<String, String> {
    let model = snapshot.model();
    let features: Vec<_> = rows(snapshot).into_iter().filter(|row| model.domain(row.var).kind == Kind::Bool).collect();
    if features.len() < model.variables.len() && !model.is_feature_model {
        return Err("featureide is for feature models".into());
    }
    let feature = |row: &Row| {
        let choice = if row.values[0] == "true" { "selected" } else { "unselected" };
        let [automatic, manual] =
            ["forced", "chosen"].map(|state| if row.state == state { choice } else { "undefined" });
        format!(
            "\t<feature automatic=\"{automatic}\" manual=\"{manual}\" name=\"{}\"/>\n",
            escape_xml(model.name(row.var))
        )
    };
    Ok(format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n<configuration>\n{}</configuration>",
        join(features.iter().map(feature), "")
    ))
}

impl Document {
    fn export_puzzle(&mut self, format: &str, effort: &Effort) -> Result<String, Refusal> {
        let studio = self.studio.clone().ok_or_else(|| format!("{format} is for puzzles"))?;
        let mut sheet = studio.sheet(self.configurator.decisions());
        let clues = Studio::clues(self.configurator.decisions());
        sheet.title = self.title.clone();
        let solution =
            match format.starts_with("solved-").then(|| self.setter(&studio).solve(&clues, effort)).transpose()? {
                Some(Solutions::One(solution)) => Some(solution),
                Some(_) => return Err("the puzzle does not have exactly one solution".into()),
                None => None,
            };
        Ok(match format.trim_start_matches("solved-") {
            "link" => export::link(&sheet, solution.as_deref())?,
            "svg" => export::svg(&sheet, solution.as_deref()),
            plain => {
                if let Some(solution) = solution {
                    sheet.cells = solution.into_iter().map(bit).collect();
                }
                if plain == "line" { export::line(&sheet) } else { export::grid(&sheet) }
            }
        })
    }

    pub(super) fn export(&mut self, format: &str, file: Option<&str>, effort: &Effort) -> Result<Reply, Refusal> {
        let snapshot = self.snapshot();
        choice("formats", format, &export_formats().map(|word| ((), word)).collect::<Vec<_>>())?;
        let text = match (format, &snapshot.clash) {
            ("json" | "csv" | "markdown" | "featureide", Some(clash)) => {
                return Err(Refusal::contradiction(self.model(), clash));
            }
            ("json", _) => as_json(&snapshot),
            ("csv", _) => as_csv(&snapshot)?,
            ("markdown", _) => as_markdown(&snapshot),
            ("featureide", _) => as_featureide(&snapshot)?,
            _ => self.export_puzzle(format, effort)?,
        };
        let Some(path) = file.map(Path::new) else { return Ok(Reply::Text(text)) };
        self.write_export(path, &(text + "\n"))?;
        let has_more = self.studio.as_ref().is_some_and(|studio| {
            !studio.puzzle.variants.is_empty() || Studio::clues(&snapshot.decisions).len() < snapshot.decisions.len()
        });
        let caveat = if has_more && ["line", "grid"].contains(&format) {
            " It holds only the clues; a link keeps variants and marks."
        } else {
            ""
        };
        Ok(Reply::Text(format!("Exported to {}.{caveat}", path.display())))
    }
}

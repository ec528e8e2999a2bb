//! The configuration, or the puzzle, in other programs' formats.

use std::path::Path;

use super::{Document, Refusal, Reply, Studio, report};
use crate::base::CancelToken;
use crate::base::text::{choice, first_few, quoted};
use crate::puzzle::{Solutions, bit, export};

/// Each format's word, and the ending of its files.
pub const CONFIGURATION_FORMATS: [(&str, &str); 4] = [
    ("json", "json"),
    ("csv", "csv"),
    ("markdown", "md"),
    ("featureide", "xml"),
];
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
    CONFIGURATION_FORMATS
        .into_iter()
        .chain(PUZZLE_FORMATS)
        .map(|(word, _)| word)
}

impl Document {
    fn export_puzzle(&mut self, format: &str, cancel: &CancelToken) -> Result<String, Refusal> {
        let studio = self
            .studio
            .clone()
            .ok_or_else(|| format!("{format} is for puzzles"))?;
        let mut sheet = studio.sheet(self.configurator.decisions());
        let clues = Studio::clues(self.configurator.decisions());
        sheet.title = self.title.clone();
        let solution = match format
            .starts_with("solved-")
            .then(|| self.setter(&studio).solve(&clues, cancel))
            .transpose()?
        {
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
                if plain == "line" {
                    export::line(&sheet)
                } else {
                    export::grid(&sheet)
                }
            }
        })
    }

    pub(super) fn export(
        &mut self,
        format: &str,
        file: Option<&str>,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        let snapshot = self.snapshot();
        choice(
            "formats",
            format,
            &export_formats().map(|word| ((), word)).collect::<Vec<_>>(),
        )?;
        let text = match (format, &snapshot.clash) {
            ("json" | "csv" | "markdown" | "featureide", Some(clash)) => {
                return Err(Refusal::contradiction(self.model(), clash));
            }
            ("json", _) => report::as_json(&snapshot),
            ("csv", _) => self.export_csv(&snapshot, cancel)?,
            ("markdown", _) => report::as_markdown(&snapshot),
            ("featureide", _) => self.export_featureide(&snapshot, cancel)?,
            _ => self.export_puzzle(format, cancel)?,
        };
        if !snapshot.aside.is_empty() {
            let aside = first_few(snapshot.aside.iter().map(|aside| quoted(&aside.text)), 6);
            self.remarks.push(format!(
                "The export leaves out the decisions that are kept aside: {aside}."
            ));
        }
        let Some(path) = file.map(Path::new) else {
            return Ok(Reply::Text(text));
        };
        self.write_export(path, &(text + "\n"))?;
        let has_more = self.studio.as_ref().is_some_and(|studio| {
            !studio.puzzle.variants.is_empty()
                || Studio::clues(&snapshot.decisions).len() < snapshot.decisions.len()
        });
        let caveat = if has_more && ["line", "grid"].contains(&format) {
            " It holds only the clues; a link keeps variants and marks."
        } else {
            ""
        };
        Ok(Reply::Text(format!(
            "Exported to {}.{caveat}",
            path.display()
        )))
    }
}

//! The configuration, or the puzzle, in other programs' formats.
//!
//! A format is one function from an [`Exporter`](exporter::Exporter) to text, and one line of
//! [`EXPORT_FORMATS`]. The command, its completion and the menu all read that table.

pub mod csv;
mod dotconfig;
mod exporter;
mod featureide;
mod header;
mod json;
mod kconfig;
pub mod list;
pub mod literal;
pub mod markdown;
mod matches;
mod omissions;
mod prices;
mod puzzle;
pub mod rows;
pub mod symbols;
#[cfg(test)]
mod tests;

use std::path::Path;

use super::refusal::Refusal;
use super::reply::{Conflict, Coverage, Notice};
use super::snapshot::Snapshot;
use crate::base::CancelToken;
use crate::base::text::choice;
use crate::configurator::Reasoner;
#[cfg(feature = "terminal")]
use crate::configurator::{Measure, ProductTable};
use exporter::Exporter;

type Writer = fn(&mut Exporter) -> Result<String, Refusal>;

macro_rules! entry {
    ($word:literal, $extension:literal, $title:literal, $subject:expr, $writer:expr) => {
        ExportFormat {
            word: $word,
            #[cfg(feature = "terminal")]
            extension: $extension,
            #[cfg(feature = "terminal")]
            title: $title,
            subject: $subject,
            writer: $writer,
        }
    };
}

#[rustfmt::skip]
pub static EXPORT_FORMATS: &[ExportFormat] = &[
    entry!("config", "config", "Whole .config", Subject::Build, kconfig::config),
    entry!("header", "h", "C header", Subject::Build, header::write),
    entry!("fragment", "cfg", "Changes from the start", Subject::Changes, kconfig::fragment),
    entry!("defconfig", "defconfig", "Changes from defaults", Subject::Build, kconfig::defconfig),
    entry!("list", "txt", "List of what is on", Subject::Switches, list::write),
    entry!("matches", "csv", "Matching products (CSV)", Subject::Products, matches::write),
    entry!("prices", "csv", "Price list (CSV)", Subject::Prices, prices::csv),
    entry!("prices-markdown", "md", "Price list to read", Subject::Prices, prices::markdown),
    entry!("markdown", "md", "Configuration to read", Subject::Configuration, markdown::write),
    entry!("csv", "csv", "Configuration (CSV)", Subject::Configuration, csv::write),
    entry!("json", "json", "Configuration (JSON)", Subject::Configuration, json::write),
    entry!("featureide", "xml", "For FeatureIDE", Subject::Features, featureide::write),
    entry!("line", "txt", "One line", Subject::Puzzle, puzzle::line),
    entry!("grid", "txt", "Grid of text", Subject::Puzzle, puzzle::grid),
    entry!("link", "txt", "f-puzzles link", Subject::Puzzle, puzzle::link),
    entry!("sudokupad", "txt", "SudokuPad link", Subject::Puzzle, puzzle::sudokupad),
    entry!("svg", "svg", "Picture", Subject::Puzzle, puzzle::svg),
    entry!("solved-line", "txt", "Solved line", Subject::Puzzle, puzzle::solved_line),
    entry!("solved-grid", "txt", "Solved grid", Subject::Puzzle, puzzle::solved_grid),
    entry!("solved-link", "txt", "f-puzzles with answer", Subject::Puzzle, puzzle::solved_link),
    entry!("solved-sudokupad", "txt", "SudokuPad with answer", Subject::Puzzle, puzzle::solved_sudokupad),
    entry!("solved-svg", "svg", "Solved picture", Subject::Puzzle, puzzle::solved_svg),
];

pub struct ExportFormat {
    /// Its name in the command.
    pub word: &'static str,
    /// The ending of its files.
    #[cfg(feature = "terminal")]
    pub extension: &'static str,
    /// What it is, in a few plain words.
    #[cfg(feature = "terminal")]
    pub title: &'static str,
    subject: Subject,
    writer: Writer,
}

/// What a format describes.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Subject {
    /// The proposal's values alone.
    Build,
    /// Those of them that differ from the start.
    Changes,
    /// Those of the yes/no variables.
    Switches,
    /// The proposal, with what is decided and what is left.
    Configuration,
    /// The parts of the proposal's total.
    Prices,
    /// The products of a catalogue that match.
    Products,
    /// The configuration of a feature model.
    Features,
    Puzzle,
}

pub struct Written {
    pub content: String,
    pub coverage: Coverage,
    /// What is left out.
    pub notices: Vec<Notice>,
}

impl ExportFormat {
    /// Whether it holds a puzzle's solution.
    #[cfg(feature = "terminal")]
    pub fn holds_answer(&self) -> bool {
        self.word.starts_with("solved-")
    }

    #[cfg(feature = "terminal")]
    pub fn is_link(&self) -> bool {
        matches!(
            self.word.trim_start_matches("solved-"),
            "link" | "sudokupad"
        )
    }

    /// Whether it has no place for a puzzle's variant rules.
    #[cfg(feature = "terminal")]
    pub fn holds_only_digits(&self) -> bool {
        matches!(self.word.trim_start_matches("solved-"), "line" | "grid")
    }

    pub fn named(word: &str) -> Result<&'static ExportFormat, String> {
        let choices: Vec<_> = EXPORT_FORMATS.iter().map(|own| (own, own.word)).collect();
        choice("formats", word, &choices)
    }

    /// The format of the same price list that the ending of the file asks for, or else this one.
    pub(super) fn for_file(&self, file: Option<&Path>) -> &ExportFormat {
        let is_markdown = file.is_some_and(|file| file.extension().is_some_and(|own| own == "md"));
        match self.subject {
            Subject::Prices if is_markdown => {
                ExportFormat::named("prices-markdown").unwrap_or(self)
            }
            _ => self,
        }
    }

    /// Whether it writes the proposal and nothing of the domains, so that it needs no level.
    pub fn holds_only_values(&self) -> bool {
        matches!(
            self.subject,
            Subject::Build | Subject::Changes | Subject::Switches
        )
    }

    /// Whether it is a whole `.config`.
    pub(super) fn is_config(&self) -> bool {
        self.word == "config"
    }

    /// Whether it can take the place of a starting configuration.
    pub(super) fn can_be_start(&self) -> bool {
        matches!(
            self.subject,
            Subject::Build | Subject::Switches | Subject::Configuration | Subject::Features
        )
    }

    /// Whether a menu should offer it for this work.
    #[cfg(feature = "terminal")]
    pub fn suits(&self, snapshot: &Snapshot) -> bool {
        let is_puzzle = snapshot.puzzle_state.is_some();
        match self.subject {
            Subject::Build | Subject::Configuration => !is_puzzle,
            Subject::Changes => !is_puzzle && snapshot.aim.start.is_some(),
            Subject::Switches => {
                let model = snapshot.model();
                model.vars().any(|var| symbols::is_yes_or_no(model, var))
            }
            Subject::Prices => !is_puzzle && Measure::total(snapshot.model()).is_some(),
            Subject::Products => !is_puzzle && ProductTable::of(&snapshot.book).is_some(),
            Subject::Features => snapshot.model().is_feature_model,
            Subject::Puzzle => is_puzzle,
        }
    }

    /// `reasoner` is the one that the snapshot was taken of.
    pub(super) fn write(
        &self,
        snapshot: &Snapshot,
        reasoner: &mut Reasoner,
        cancel: &CancelToken,
    ) -> Result<Written, Refusal> {
        if self.subject != Subject::Puzzle
            && let Some(clash) = &snapshot.clash
        {
            return Err(Conflict::contradiction(snapshot.model(), clash).into());
        }

        let mut exporter = Exporter {
            word: self.word,
            snapshot,
            reasoner,
            cancel,
            coverage: Coverage::Whole,
            notices: Vec::new(),
        };
        let content = (self.writer)(&mut exporter)?;
        dotconfig::remark_on_placeholders(&mut exporter);

        let mut notices = exporter.notices;
        if !snapshot.aside.is_empty() {
            notices.push(Notice::AsideNotExported(snapshot.aside.clone()));
        }
        Ok(Written {
            content,
            coverage: exporter.coverage,
            notices,
        })
    }
}

impl PartialEq for ExportFormat {
    fn eq(&self, other: &Self) -> bool {
        self.word == other.word
    }
}

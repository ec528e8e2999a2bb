//! The configuration, or the puzzle, in other programs' formats.
//!
//! A format is one function from an [`Exporter`](exporter::Exporter) to text, and one line of
//! [`EXPORT_FORMATS`]. The command, its completion and the menu all read that table.

pub mod csv;
mod exporter;
mod featureide;
mod json;
pub mod markdown;
mod omissions;
mod puzzle;
pub mod rows;

use super::refusal::Refusal;
use super::reply::{Conflict, Coverage, Notice};
use super::snapshot::Snapshot;
use crate::base::CancelToken;
use crate::base::text::choice;
use crate::configurator::Reasoner;
use exporter::Exporter;

type Writer = fn(&mut Exporter) -> Result<String, Refusal>;

macro_rules! entry {
    ($word:literal, $extension:literal, $subject:expr, $writer:expr) => {
        ExportFormat {
            word: $word,
            #[cfg(feature = "terminal")]
            extension: $extension,
            subject: $subject,
            writer: $writer,
        }
    };
}

pub static EXPORT_FORMATS: &[ExportFormat] = &[
    entry!("json", "json", Subject::Configuration, json::write),
    entry!("csv", "csv", Subject::Configuration, csv::write),
    entry!("markdown", "md", Subject::Configuration, markdown::write),
    entry!("featureide", "xml", Subject::Features, featureide::write),
    entry!("line", "txt", Subject::Puzzle, puzzle::line),
    entry!("grid", "txt", Subject::Puzzle, puzzle::grid),
    entry!("link", "txt", Subject::Puzzle, puzzle::link),
    entry!("svg", "svg", Subject::Puzzle, puzzle::svg),
    entry!("solved-line", "txt", Subject::Puzzle, puzzle::solved_line),
    entry!("solved-grid", "txt", Subject::Puzzle, puzzle::solved_grid),
    entry!("solved-link", "txt", Subject::Puzzle, puzzle::solved_link),
    entry!("solved-svg", "svg", Subject::Puzzle, puzzle::solved_svg),
];

pub struct ExportFormat {
    /// Its name in the command.
    pub word: &'static str,
    /// The ending of its files.
    #[cfg(feature = "terminal")]
    pub extension: &'static str,
    subject: Subject,
    writer: Writer,
}

/// What a format describes.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Subject {
    Configuration,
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
    pub fn named(word: &str) -> Result<&'static ExportFormat, String> {
        let choices: Vec<_> = EXPORT_FORMATS.iter().map(|own| (own, own.word)).collect();
        choice("formats", word, &choices)
    }

    /// Whether a menu should offer it for this work.
    #[cfg(feature = "terminal")]
    pub fn suits(&self, snapshot: &Snapshot) -> bool {
        let is_puzzle = snapshot.puzzle_state.is_some();
        match self.subject {
            Subject::Configuration => !is_puzzle,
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

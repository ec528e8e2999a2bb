//! Finds out what a `MODEL` is, and loads it.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::examples::EXAMPLES;
use super::{Document, Stamp, Studio, saved};
use crate::base::text::did_you_mean;
use crate::base::{Fault, InputError};
use crate::configurator::{Configurator, Decision, Rulebook};
use crate::engine::Problem;
use crate::format::generated::{self, Network};
use crate::format::{self, Source};
use crate::level::Consistency;
use crate::model::Model;
use crate::puzzle::{self, Puzzle, Sheet, digits, only_digit};

/// Where a model comes from, which is how saved work finds it again.
#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub enum Origin {
    /// Absolute in a document, and relative to the saved file on disk.
    File(PathBuf),
    /// `sudoku:9`, `magic:4` or `queens:8`.
    Named(String),
    /// The model's own text.
    Embedded(String),
}

/// The first puzzles of a text, up to `most`, each with its line. Empty if the text holds no puzzle.
pub fn puzzles_in(source: &Source, most: usize) -> Result<Vec<(usize, Sheet)>, InputError> {
    let wanted = if puzzle::text::is_puzzle(&source.text) && !saved::is_saved_work(&source.text) {
        most
    } else {
        0
    };
    puzzle::text::read(&source.name, &source.text)
        .take(wanted)
        .collect()
}

impl Document {
    /// Reads a model as [`Document::open`] does, but leaves its level to the first command, which can
    /// be given a [`CancelToken`](crate::CancelToken).
    pub fn load(model: &str) -> Result<Document, InputError> {
        let refuse = |message| InputError::new(model, message);
        if let Some(example) = EXAMPLES
            .iter()
            .find(|example| example.name == model)
            .filter(|_| !Path::new(model).is_file())
        {
            return Document::from_source(&Source::new(model, example.text));
        }
        if Path::new(model).exists() {
            return Document::from_source(&Source::open(Path::new(model))?);
        }
        match Document::generated(model) {
            Some(generated) => generated.map_err(refuse),
            _ if puzzle::text::is_puzzle(model) && model.len() >= 16 => {
                Document::from_source(&Source::new("the puzzle", model))
            }
            _ => {
                let known = EXAMPLES
                    .iter()
                    .map(|example| example.name)
                    .chain(["sudoku:9", "magic:4", "queens:8"]);
                Err(refuse(format!(
                    "there is no such file or example{}",
                    did_you_mean(model, known)
                )))
            }
        }
    }

    /// `None` if the name is not that of a generated model.
    pub(super) fn generated(name: &str) -> Option<Result<Document, String>> {
        Some(match name.split_once(':')? {
            ("queens", size) => {
                generated::queens(size).map(|model| Document::of(model, Origin::Named(name.into())))
            }
            ("random", numbers) => Network::parse(numbers)
                .and_then(Network::model)
                .map(|model| {
                    let origin = Origin::Embedded(format::native::write(&model));
                    Document::of(model, origin)
                }),
            _ => Puzzle::parse(name)?.and_then(|puzzle| Document::of_sheet(Sheet::blank(puzzle))),
        })
    }

    /// Reads a model, a puzzle or saved work from its text, and leaves its level to the first command.
    pub fn from_text(text: &str) -> Result<Document, InputError> {
        Document::from_source(&Source::new("model", text))
    }

    pub(crate) fn from_source(source: &Source) -> Result<Document, InputError> {
        if saved::is_saved_work(&source.text) {
            return Document::resume(source);
        }
        let mut puzzles = puzzles_in(source, 2)?.into_iter();
        if let Some((line, sheet)) = puzzles.next() {
            let mut document = Document::of_puzzle_in(source, line, sheet)?;
            if let Some(path) = &source.path {
                document.rests_on(path);
            }
            if puzzles.next().is_some() {
                document.notices.push(format!(
                    "{} holds several puzzles, and this is the first.",
                    source.name
                ));
            }
            return Ok(document);
        }
        Document::of_model_in(source)
    }

    pub(super) fn of_model_in(source: &Source) -> Result<Document, InputError> {
        let path = source
            .path
            .as_ref()
            .filter(|path| path.is_file())
            .and_then(|path| path.canonicalize().ok());
        Ok(Document::of(
            format::read(source)?,
            path.map_or_else(|| Origin::Embedded(source.text.clone()), Origin::File),
        ))
    }

    pub(crate) fn of_puzzle_in(
        source: &Source,
        line: usize,
        sheet: Sheet,
    ) -> Result<Document, InputError> {
        let at = source
            .text
            .split_inclusive('\n')
            .take(line - 1)
            .map(str::len)
            .sum();
        sheet
            .clash()
            .map_or_else(|| Document::of_sheet(sheet), Err)
            .map_err(|message| source.locate(Fault::new(at, message)))
    }

    pub(crate) fn of_sheet(sheet: Sheet) -> Result<Document, String> {
        let mut document = Document::of(sheet.puzzle.model()?, Origin::Named(sheet.puzzle.spec()));
        let marked = sheet
            .cells
            .iter()
            .enumerate()
            .filter(|(_, mask)| **mask != sheet.puzzle.all_digits());
        let clue = |(id, (cell, &mask))| {
            only_digit(mask).map_or_else(
                || Decision::keep(id, cell, digits(mask).collect()),
                |digit| Decision::set(id, cell, digit),
            )
        };
        document.preset_decisions((1..).zip(marked).map(clue).collect());
        document.studio = Some(Studio::new(sheet.puzzle));
        document.notices.extend_from_slice(&sheet.notices);
        document.puzzle_notices = sheet.notices;
        document.title = if sheet.title.is_empty() {
            document.title
        } else {
            sheet.title
        };
        Ok(document)
    }

    pub(super) fn preset_decisions(&mut self, decisions: Vec<Decision>) {
        self.next_id = decisions.iter().fold(self.next_id, |next, decision| {
            next.max(decision.id.saturating_add(1))
        });
        let book = Rulebook::new(self.configurator.book.problem.clone(), &self.off);
        self.configurator = Configurator::new(book, self.configurator.level.clone(), decisions);
    }

    pub(crate) fn of(model: Model, origin: Origin) -> Document {
        let soft: Vec<_> = (1..)
            .zip(model.constraints.iter().filter(|rule| rule.soft))
            .map(|(id, rule)| Decision::soft(id, rule))
            .collect();
        Document {
            origin,
            title: model.title.clone(),
            notices: model.notices.clone(),
            puzzle_notices: Vec::new(),
            remarks: Vec::new(),
            next_id: soft.len() as u64 + 1,
            configurator: Configurator::new(
                Rulebook::new(Problem::new(Arc::new(model)), &[]),
                Consistency::gic(),
                soft,
            ),
            started: false,
            off: Vec::new(),
            studio: None,
            undo: Default::default(),
            redo: Vec::new(),
            aside: Vec::new(),
            unchecked: false,
            defined: Default::default(),
            found: None,
            offer: None,
            file: None,
            resumed_from: None,
            own_files: Vec::new(),
            sources: Vec::new(),
            overwriting: Default::default(),
            stamp: Stamp::first(),
            unsaved: false,
            revision: 0,
        }
    }
}

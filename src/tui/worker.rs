//! The worker's side: it holds the document, and journals each step before the screen shows it.

use std::path::{Path, PathBuf};
use std::sync::mpsc::Sender;

use super::message::Message;
use crate::base::Effort;
use crate::configurator::Decision;
use crate::document::journal::{self, Journal, Recent};
use crate::document::lesson::Lesson;
use crate::document::{Command, Document, Refusal, Snapshot, puzzles_in};
use crate::format::Source;
use crate::level::Domains;
use crate::model::{ValueId, VarId};
use crate::puzzle::Sheet;

/// The most puzzles of one file that the picker lists.
const LISTED_PUZZLES: usize = 50_000;

#[derive(Clone)]
pub enum Opening {
    Start,
    Model { name: String, level: Option<String>, config: Option<String> },
    Pasted(String),
    Puzzle(Sheet),
    Recent(Recent),
    Lesson(Lesson, usize),
}

impl Opening {
    pub fn named(name: &str) -> Opening {
        Opening::Model { name: name.into(), level: None, config: None }
    }
}

pub enum Arrival {
    Document { notices: Vec<String>, interrupted: Option<Box<Recent>>, lesson: Option<(Lesson, usize)> },
    Puzzles(Vec<(usize, Sheet)>),
}

/// What the cursor is on: a value of an open variable, or a variable that has been set.
#[derive(Clone, Copy, PartialEq)]
pub enum Glance {
    Value(ValueId),
    Decided(VarId),
}

#[derive(Default)]
pub struct Desk {
    document: Option<Document>,
    journal: Option<Journal>,
    folder: Option<PathBuf>,
}

impl Desk {
    pub fn new(folder: Option<PathBuf>) -> Self {
        Desk { folder, ..Desk::default() }
    }

    fn snapshot(&self) -> Option<Box<Snapshot>> {
        self.document.as_ref().map(|document| Box::new(document.snapshot()))
    }

    pub fn open(&mut self, opening: Opening, effort: &Effort, messages: &Sender<Message>) {
        let outcome = self.try_open(opening, effort, messages);
        messages.send(Message::Opened(outcome, self.snapshot())).ok();
    }

    fn try_open(&mut self, opening: Opening, effort: &Effort, messages: &Sender<Message>) -> Result<Arrival, Refusal> {
        let source = match &opening {
            Opening::Model { name, .. } if Path::new(name).is_file() => Some(Source::open(Path::new(name))?),
            Opening::Pasted(text) => Some(Source::new("the pasted text", text)),
            _ => None,
        };
        if let Some(source) = &source {
            if Lesson::is_lesson(source) {
                return self.try_open(Opening::Lesson(Lesson::read(source)?, 0), effort, messages);
            }
            if let many @ [_, _, ..] = &puzzles_in(source, LISTED_PUZZLES)?[..] {
                return Ok(Arrival::Puzzles(many.to_vec()));
            }
        }
        let mut journal = self.folder.as_deref().map(Journal::new);
        let mut lesson = None;
        let mut document = match (&opening, &source) {
            (_, Some(source)) => Document::from_source(source)?,
            (Opening::Model { name, .. }, _) => Document::load(name)?,
            (Opening::Puzzle(sheet), _) => sheet.clash().map_or_else(|| Document::of_sheet(sheet.clone()), Err)?,
            (Opening::Recent(recent), _) => {
                let (document, own) = recent.resume()?;
                journal = Some(own);
                document
            }
            (Opening::Lesson(own, page), _) => {
                journal = None;
                lesson = Some((own.clone(), *page));
                own.document(*page, effort)?
            }
            _ => return Err("there is nothing to open".into()),
        };
        let (level, config) = if let Opening::Model { level, config, .. } = &opening {
            (level.as_ref(), config.as_ref())
        } else {
            (None, None)
        };
        level.into_iter().try_for_each(|level| document.preset_level(level))?;
        messages.send(Message::Loaded(Box::new(document.snapshot()))).ok();
        document.establish(effort)?;
        config.into_iter().try_for_each(|file| document.execute(&Command::Import(file.clone()), effort).map(drop))?;
        let earlier = self
            .folder
            .iter()
            .filter(|_| matches!(opening, Opening::Model { .. }))
            .flat_map(|folder| journal::recent(folder));
        let interrupted =
            earlier.into_iter().find(|recent| recent.interrupted && recent.is_work_on(&document)).map(Box::new);
        let notices = document.notices().to_vec();
        self.close();
        self.document = Some(document);
        self.journal = journal;
        Ok(Arrival::Document { notices, interrupted, lesson })
    }

    pub fn run(&mut self, command: Command, effort: &Effort, messages: &Sender<Message>) {
        let before = self.document.as_ref().map(Document::revision);
        let outcome = self
            .document
            .as_mut()
            .ok_or("nothing is open".into())
            .and_then(|document| document.execute(&command, effort));
        let changed = self.document.as_ref().filter(|document| Some(document.revision()) != before);
        if let Some((document, journal)) = changed.zip(self.journal.as_mut()) {
            messages.send(Message::Journalled(journal.write(document))).ok();
        }
        messages.send(Message::Answered(command, outcome, changed.and_then(|_| self.snapshot()))).ok();
    }

    /// The domains if the value were taken, or if the variable's `set` were lifted.
    pub fn glance(&mut self, glance: Glance, effort: &Effort) -> Option<Option<Domains>> {
        let configurator = &mut self.document.as_mut()?.configurator;
        let model = configurator.model().clone();
        let mut decisions = configurator.decisions().to_vec();
        match glance {
            Glance::Value(value) => decisions.push(Decision::set(0, model.owner(value), model.value(value))),
            Glance::Decided(var) => decisions.retain(|decision| !decision.sets(var)),
        }
        configurator.preview(&decisions, effort).ok()
    }

    pub fn close(&mut self) {
        self.journal.take().into_iter().for_each(Journal::close);
    }
}

//! The worker's side: it holds the document, and journals each step before the screen shows it.

use std::path::{Path, PathBuf};
use std::sync::mpsc::Sender;

use super::message::Message;
use super::premise::{Outcomes, Premise};
use crate::base::CancelToken;
use crate::configurator::Decision;
use crate::document::journal::{self, Journal, Recent};
use crate::document::lesson::Lesson;
use crate::document::{Command, Document, Overwriting, Refusal, Snapshot, puzzles_in};
use crate::format::Source;
use crate::level::Domains;
use crate::model::{ValueId, VarId};
use crate::puzzle::Sheet;

/// The most puzzles of one file that the picker lists.
const LISTED_PUZZLES: usize = 50_000;

#[derive(Clone)]
pub enum Opening {
    Start,
    Model {
        name: String,
        level: Option<String>,
        config: Option<String>,
    },
    Pasted(String),
    Puzzle {
        sheet: Sheet,
        file: Option<PathBuf>,
    },
    Recent(Recent),
    Lesson(Lesson, usize),
}

impl Opening {
    pub fn named(name: &str) -> Opening {
        Opening::Model {
            name: name.into(),
            level: None,
            config: None,
        }
    }
}

pub enum Arrival {
    Document {
        notices: Vec<String>,
        interrupted: Option<Box<Recent>>,
        lesson: Option<(Lesson, usize)>,
    },
    Puzzles {
        sheets: Vec<(usize, Sheet)>,
        file: Option<PathBuf>,
    },
}

/// A command for the worker.
pub struct Order {
    pub command: Command,
    /// What must still be so when its turn comes.
    pub premise: Option<Premise>,
    pub overwriting: Overwriting,
}

/// What an opening turns out to be, once it is read.
enum Contents {
    /// With the journal that it was resumed from.
    Work(Box<Document>, Option<Journal>),
    Lesson(Lesson, usize),
    Puzzles {
        sheets: Vec<(usize, Sheet)>,
        file: Option<PathBuf>,
    },
}

fn read(opening: Opening) -> Result<Contents, Refusal> {
    let document = match opening {
        Opening::Model { name, .. } if Path::new(&name).is_file() => {
            return read_text(&Source::open(Path::new(&name))?);
        }
        Opening::Model { name, .. } => Document::load(&name)?,
        Opening::Pasted(text) => return read_text(&Source::new("the pasted text", &text)),
        Opening::Puzzle { sheet, file } => {
            let mut document = sheet
                .clash()
                .map_or_else(|| Document::of_sheet(sheet), Err)?;
            if let Some(file) = file {
                document.rests_on(&file);
            }
            document
        }
        Opening::Recent(recent) => {
            let (document, journal) = recent.resume()?;
            return Ok(Contents::Work(Box::new(document), Some(journal)));
        }
        Opening::Lesson(lesson, page) => return Ok(Contents::Lesson(lesson, page)),
        Opening::Start => return Err("there is nothing to open".into()),
    };
    Ok(Contents::Work(Box::new(document), None))
}

fn read_text(source: &Source) -> Result<Contents, Refusal> {
    if Lesson::is_lesson(source) {
        return Ok(Contents::Lesson(Lesson::read(source)?, 0));
    }
    let sheets = puzzles_in(source, LISTED_PUZZLES)?;
    if sheets.len() > 1 {
        return Ok(Contents::Puzzles {
            sheets,
            file: source.path.clone(),
        });
    }
    Ok(Contents::Work(
        Box::new(Document::from_source(source)?),
        None,
    ))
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
    outcomes: Outcomes,
}

impl Desk {
    pub fn new(folder: Option<PathBuf>) -> Self {
        Desk {
            folder,
            ..Desk::default()
        }
    }

    fn snapshot(&self) -> Option<Box<Snapshot>> {
        self.document
            .as_ref()
            .map(|document| Box::new(document.snapshot()))
    }

    pub fn open(&mut self, opening: Opening, cancel: &CancelToken, messages: &Sender<Message>) {
        let outcome = self.try_open(opening, cancel, messages);
        messages
            .send(Message::Opened(outcome, self.snapshot()))
            .ok();
    }

    fn try_open(
        &mut self,
        opening: Opening,
        cancel: &CancelToken,
        messages: &Sender<Message>,
    ) -> Result<Arrival, Refusal> {
        let wanted = opening.clone();
        let (mut document, journal, lesson) = match cancel.abandoning(move || read(wanted))?? {
            Contents::Work(document, resumed) => (
                *document,
                resumed.or_else(|| self.folder.as_deref().map(Journal::new)),
                None,
            ),
            Contents::Lesson(lesson, page) => {
                (lesson.document(page, cancel)?, None, Some((lesson, page)))
            }
            Contents::Puzzles { sheets, file } => return Ok(Arrival::Puzzles { sheets, file }),
        };
        let (level, config) = if let Opening::Model { level, config, .. } = &opening {
            (level.as_ref(), config.as_ref())
        } else {
            (None, None)
        };
        level
            .into_iter()
            .try_for_each(|level| document.preset_level(level))?;
        messages
            .send(Message::Loaded(Box::new(document.snapshot())))
            .ok();
        document.establish(cancel)?;
        if let Some(file) = config {
            document.open_with(file, cancel)?;
        }
        let earlier = self
            .folder
            .iter()
            .filter(|_| matches!(opening, Opening::Model { .. }) && lesson.is_none())
            .flat_map(|folder| journal::recent(folder));
        let interrupted = earlier
            .into_iter()
            .find(|recent| recent.interrupted && recent.is_work_on(&document))
            .map(Box::new);
        let notices = document.notices().to_vec();
        self.close();
        self.document = Some(document);
        self.journal = journal;
        Ok(Arrival::Document {
            notices,
            interrupted,
            lesson,
        })
    }

    pub fn run(&mut self, order: Order, cancel: &CancelToken, messages: &Sender<Message>) {
        let Order {
            command,
            premise,
            overwriting,
        } = order;
        if let Some(document) = &mut self.document {
            if premise.is_some_and(|premise| !premise.holds(document, self.outcomes)) {
                self.outcomes.count_dropped();
                messages.send(Message::Dropped).ok();
                return;
            }
        }
        let before = self.document.as_ref().map(Document::revision);
        let outcome = self
            .document
            .as_mut()
            .ok_or("nothing is open".into())
            .and_then(|document| {
                let mut request = document.resolve(&command, cancel)?;
                request.overwriting = overwriting;
                document.perform(&request, cancel)
            });
        self.outcomes.count(&outcome);
        let changed = self
            .document
            .as_ref()
            .filter(|document| Some(document.revision()) != before);
        if let Some((document, journal)) = changed.zip(self.journal.as_mut()) {
            messages
                .send(Message::Journalled(
                    journal
                        .write(document)
                        .map_err(|refusal| refusal.to_string()),
                ))
                .ok();
        }
        messages
            .send(Message::Answered(
                command,
                outcome,
                changed.and_then(|_| self.snapshot()),
            ))
            .ok();
    }

    /// The domains if the value were taken, or if the variable's `set` were lifted.
    pub fn glance(&mut self, glance: Glance, cancel: &CancelToken) -> Option<Option<Domains>> {
        let configurator = &mut self.document.as_mut()?.configurator;
        let model = configurator.model().clone();
        let mut decisions = configurator.decisions().to_vec();
        match glance {
            Glance::Value(value) => {
                decisions.push(Decision::set(0, model.owner(value), model.value(value)))
            }
            Glance::Decided(var) => decisions.retain(|decision| !decision.sets(var)),
        }
        configurator.preview(&decisions, cancel).ok()
    }

    pub fn close(&mut self) {
        self.journal.take().into_iter().for_each(Journal::close);
    }
}

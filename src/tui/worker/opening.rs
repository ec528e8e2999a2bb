//! What the user may ask to open, and what that turns out to be once it is read.

use std::path::{Path, PathBuf};

use super::consent::tree_key;
use crate::base::CancelToken;
use crate::document::journal::{Journal, Recent};
use crate::document::lesson::{Lesson, Page};
use crate::document::{Document, OpenOptions, Refusal, puzzles_in};
use crate::format::Source;
use crate::format::kconfig::{Commands, TreeOptions, is_kconfig, read_tree, top_file};
use crate::puzzle::Sheet;
use crate::puzzle::text::Entry;

/// The most puzzles of one file that the picker lists.
const LISTED_PUZZLES: usize = 50_000;
/// In bytes. A larger file is not looked into for commands before it is opened.
const LARGEST_TOP: u64 = 1 << 20;

#[derive(Clone)]
pub enum Opening {
    Start,
    Model {
        name: String,
        level: Option<String>,
        options: OpenOptions,
        config: Vec<String>,
    },
    Pasted(String),
    Puzzle {
        sheet: Sheet,
        file: Option<PathBuf>,
    },
    Recent(Recent),
    /// With the place of a page, from 0.
    Lesson(Lesson, usize),
}

pub struct LessonPage {
    pub lesson: Lesson,
    /// From 0.
    pub place: usize,
}

impl LessonPage {
    pub fn page(&self) -> &Page {
        &self.lesson.pages[self.place]
    }
}

/// Several puzzles, of which the user is to pick one.
pub struct PuzzleFile {
    /// Each after the number of its line.
    pub sheets: Vec<Entry>,
    pub file: Option<PathBuf>,
}

/// A Kconfig tree that has commands, of which the user has not said whether they may run.
pub struct Unanswered {
    pub opening: Opening,
    pub tree: PathBuf,
    pub commands: Vec<String>,
}

/// What an opening holds, before any level is established.
pub enum Contents {
    Document(Box<Document>),
    Resumed(Box<Document>, Journal),
    Lesson(LessonPage),
    Puzzles(PuzzleFile),
}

/// How an opening has ended well.
pub enum Arrival {
    Document {
        notices: Vec<String>,
        /// Earlier work on the same model: any that did not end cleanly, or else the latest.
        earlier: Option<Box<Recent>>,
        /// It comes from the journal, which holds it before any step.
        is_resumed: bool,
        lesson: Option<LessonPage>,
    },
    Unanswered(Box<Unanswered>),
    Puzzles(PuzzleFile),
}

impl Opening {
    pub fn named(name: &str) -> Opening {
        Opening::Model {
            name: name.into(),
            level: None,
            options: OpenOptions::new(),
            config: Vec::new(),
        }
    }

    /// The name that its answer about commands is kept under, if it names a folder or a file that
    /// may be a Kconfig tree, and no flag has given that answer.
    pub(super) fn tree(&self) -> Option<PathBuf> {
        match self {
            Opening::Model { name, options, .. } if options.tree.commands == Commands::Skip => {
                tree_key(Path::new(name))
            }
            Opening::Recent(recent) => tree_key(recent.tree()?),
            _ => None,
        }
    }

    /// Reads a tree no further than its files, and runs nothing. `None` if it has no command, or a
    /// fault, which opening it will tell.
    pub(super) fn unanswered(self, tree: PathBuf) -> Option<Unanswered> {
        let is_tree = match top_file(&tree) {
            // The older dialects have no macros, and are not worth reading twice.
            Some(top) => !top.ends_with("Config.in"),
            None => {
                let is_small = tree
                    .metadata()
                    .is_ok_and(|own| own.is_file() && own.len() < LARGEST_TOP);
                is_small && std::fs::read_to_string(&tree).is_ok_and(|text| is_kconfig(&text))
            }
        };
        let options = match &self {
            _ if !is_tree => return None,
            Opening::Model { options, .. } => options.tree.clone(),
            _ => TreeOptions::default(),
        };

        let commands = Vec::from_iter(read_tree(&tree, &options).ok()?.probes);
        (!commands.is_empty()).then_some(Unanswered {
            opening: self,
            tree,
            commands,
        })
    }

    /// `commands` is the user's answer for its tree.
    pub(super) fn read(
        mut self,
        commands: Commands,
        cancel: &CancelToken,
    ) -> Result<Contents, Refusal> {
        let mut allowed = OpenOptions::new().stopped_by(cancel);
        allowed.tree.commands = commands;
        if let (Opening::Model { options, .. }, Commands::Run) = (&mut self, commands) {
            options.tree.commands = commands;
        }

        match self {
            Opening::Model { name, options, .. } if Path::new(&name).is_file() => read_text(
                &Source::open(Path::new(&name))?,
                &options.stopped_by(cancel),
            ),
            Opening::Model { name, options, .. } => Ok(Contents::Document(Box::new(
                Document::read(&name, &options)?,
            ))),
            Opening::Pasted(text) => {
                let options = OpenOptions::new().stopped_by(cancel);
                read_text(&Source::new("the pasted text", &text), &options)
            }
            Opening::Puzzle { sheet, file } => {
                if let Some(clash) = sheet.clash() {
                    return Err(clash.into());
                }
                let mut document = Document::of_sheet(sheet)?;
                if let Some(file) = file {
                    document.rests_on(&file);
                }
                Ok(Contents::Document(Box::new(document)))
            }
            Opening::Recent(recent) => {
                let (document, journal) = recent.resume(&allowed)?;
                Ok(Contents::Resumed(Box::new(document), journal))
            }
            Opening::Lesson(lesson, place) => Ok(Contents::Lesson(LessonPage { lesson, place })),
            Opening::Start => Err("there is nothing to open".into()),
        }
    }
}

fn read_text(source: &Source, options: &OpenOptions) -> Result<Contents, Refusal> {
    if Lesson::is_lesson(source) {
        let lesson = Lesson::read(source)?;
        return Ok(Contents::Lesson(LessonPage { lesson, place: 0 }));
    }

    let sheets = puzzles_in(source, LISTED_PUZZLES)?;
    if sheets.len() > 1 {
        let file = source.path.clone();
        return Ok(Contents::Puzzles(PuzzleFile { sheets, file }));
    }
    Ok(Contents::Document(Box::new(Document::from_source_with(
        source, options,
    )?)))
}

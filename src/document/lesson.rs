//! Lessons: pages of text, each with a model set up and things to try.

use std::path::{Path, PathBuf};

use serde::Deserialize;

use super::refusal::Refusal;
use super::snapshot::Snapshot;
use super::state::Document;
use super::storage::heading::Heading;
use crate::base::{CancelToken, InputError};
use crate::classroom::{Algorithm, Demonstration, Ordering};
use crate::format::Source;
use crate::format::native::parse_ron;
use crate::level::Consistency;

pub struct BundledLesson {
    pub name: &'static str,
    pub text: &'static str,
}

macro_rules! lessons {
    ($($name:literal),*) => {
        [$(BundledLesson {
            name: $name,
            text: include_str!(concat!("../../puzzles/lessons/", $name, ".ron")),
        }),*]
    };
}

pub const LESSONS: [BundledLesson; 7] = lessons![
    "arcs",
    "dead-ends",
    "levels",
    "reasons",
    "thrashing",
    "splitting",
    "setting"
];

#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Lesson {
    pub title: String,
    pub pages: Vec<Page>,
    #[serde(skip)]
    file: Option<PathBuf>,
}

#[derive(Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Page {
    pub text: String,
    /// Anything that `viable` opens. A file is looked for beside the lesson.
    model: String,
    level: Option<String>,
    /// Commands that are run before the page is shown.
    setup: Vec<String>,
    /// Commands for the reader to try, each with words that its answer must contain.
    pub tries: Vec<(String, String)>,
    /// One or two algorithms to open the page on.
    pub watch: Vec<String>,
    pub ordering: Ordering,
}

impl Lesson {
    pub fn is_lesson(source: &Source) -> bool {
        Heading::of(&source.text).has_pages
    }

    /// A bundled lesson by its name, or a file.
    pub fn open(name: &str) -> Result<Lesson, InputError> {
        match LESSONS.iter().find(|lesson| lesson.name == name) {
            Some(lesson) => Lesson::read(&Source::new(name, lesson.text)),
            None => Lesson::read(&Source::open(Path::new(name))?),
        }
    }

    pub fn read(source: &Source) -> Result<Lesson, InputError> {
        let lesson: Lesson = parse_ron(&source.text).map_err(|fault| source.locate(fault))?;
        let is_faulty = |page: &Page| page.model.is_empty() || page.watch.len() > 2;
        if lesson.pages.is_empty() || lesson.pages.iter().any(is_faulty) {
            return Err(InputError::new(
                &source.name,
                "a lesson needs pages, each with a model and at most two algorithms to watch",
            ));
        }
        Ok(Lesson {
            file: source.path.clone(),
            ..lesson
        })
    }

    /// The document that a page starts on.
    pub fn document(&self, page: usize, cancel: &CancelToken) -> Result<Document, Refusal> {
        let page = &self.pages[page];
        let folder = self.file.as_deref().and_then(Path::parent);
        let beside = folder
            .map(|folder| folder.join(&page.model))
            .filter(|file| file.is_file());
        let model = beside.map_or(page.model.clone(), |file| file.to_string_lossy().into());
        let mut document = cancel.abandoning(move || Document::load(&model))??;
        if let Some(file) = &self.file {
            document.rests_on(file);
        }

        if let Some(level) = &page.level {
            document.preset_level(level)?;
        }
        document.establish(cancel)?;
        for line in &page.setup {
            document.execute(&line.parse()?, cancel)?;
        }
        document.unsaved = false;
        Ok(document)
    }
}

impl Snapshot {
    /// `word` names an algorithm, or as `level:sac` or `generic:sac` the enforcing of another level than the
    /// document's.
    pub fn demonstration(&self, word: &str, ordering: Ordering) -> Result<Demonstration, Refusal> {
        let (word, level) = match word.split_once(':') {
            Some((word @ ("level" | "generic"), text)) => (
                word,
                Consistency::parse(text, self.model(), &Default::default())?,
            ),
            _ => (word, self.level.clone()),
        };
        Ok(Demonstration {
            decisions: self.decisions.clone(),
            ordering,
            ..Demonstration::new(Algorithm::parse(word)?, self.book.clone(), level)
        })
    }
}

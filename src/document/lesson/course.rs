//! Reads a lesson, and lists the bundled ones in the order of the course.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde::Deserialize;

use super::page::Page;
use crate::base::text::in_words;
use crate::base::{CancelToken, InputError};
use crate::classroom::practice::{Exercise, Method, Milestone, Topic};
use crate::classroom::{Algorithm, Demonstration, Ordering};
use crate::document::refusal::Refusal;
use crate::document::snapshot::Snapshot;
use crate::document::state::Document;
use crate::document::storage::heading::Heading;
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
            text: include_str!(concat!("../../../puzzles/lessons/", $name, ".ron")),
        }),*]
    };
}

pub const LESSONS: [BundledLesson; 12] = lessons![
    "problems",
    "backtracking",
    "forward",
    "arcs",
    "dead-ends",
    "heuristics",
    "thrashing",
    "local",
    "levels",
    "reasons",
    "splitting",
    "setting"
];

#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Lesson {
    pub title: String,
    pub pages: Vec<Page>,
    /// The texts of small models, by the names that its pages give them.
    #[serde(default)]
    models: BTreeMap<String, String>,
    #[serde(skip)]
    file: Option<PathBuf>,
    /// Among the bundled ones.
    #[serde(skip)]
    place: Option<usize>,
}

impl Lesson {
    pub fn is_lesson(source: &Source) -> bool {
        Heading::of(&source.text).has_pages
    }

    /// A bundled lesson by its name or its number, or a file.
    pub fn open(name: &str) -> Result<Lesson, InputError> {
        if let Some(place) = LESSONS.iter().position(|lesson| lesson.name == name) {
            return Lesson::bundled(place);
        }

        let file = Path::new(name);
        match name.parse::<usize>() {
            Ok(number) if !file.is_file() => {
                if !(1..=LESSONS.len()).contains(&number) {
                    let fault = format!("the lessons are numbered from 1 to {}", LESSONS.len());
                    return Err(InputError::new(name, fault));
                }
                Lesson::bundled(number - 1)
            }
            _ if !file.exists() => {
                let fault = "there is no such lesson or file; \"viable lessons\" lists the lessons";
                Err(InputError::new(name, fault))
            }
            _ => Lesson::read(&Source::open(file)?),
        }
    }

    fn bundled(place: usize) -> Result<Lesson, InputError> {
        let BundledLesson { name, text } = LESSONS[place];
        Ok(Lesson {
            place: Some(place),
            ..Lesson::read(&Source::new(name, text))?
        })
    }

    /// Its title, after its number if it is a part of the course.
    pub fn heading(&self) -> String {
        match self.place {
            Some(place) => format!("Lesson {}: {}", place + 1, self.title),
            None => self.title.clone(),
        }
    }

    /// The one before it in the course.
    pub fn prequel(&self) -> Option<Lesson> {
        Lesson::bundled(self.place?.checked_sub(1)?).ok()
    }

    /// The next one of the course.
    pub fn sequel(&self) -> Option<Lesson> {
        Lesson::open(LESSONS.get(self.place? + 1)?.name).ok()
    }

    /// One page, on which the exercise is done with its hints and marks at hand.
    pub fn of_exercise(exercise: &Exercise) -> Lesson {
        let kind = exercise.kind;
        let mut page = Page {
            model: "exercise".into(),
            ordering: kind.strategy().variables,
            values: kind.strategy().values,
            ..Page::default()
        };
        let task = match kind.method() {
            None => {
                page.watch = vec![kind.word().into()];
                page.predict = Some(Topic::Jump);
                // It asks until the run ends.
                page.answers = usize::MAX;
                "Say where each dead end jumps back to."
            }
            Some(method) => {
                let (goal, task) = match method {
                    Method::Ac3 => (Milestone::ArcConsistent, "Revise arcs until none is left."),
                    _ => (
                        Milestone::Solution,
                        "Find a solution. The hints follow the key.",
                    ),
                };
                page.practice = Some(method.word().into());
                page.until = Some(goal);
                task
            }
        };
        page.text = format!("The constraints are {}. {task}", in_words(exercise.rules()));

        Lesson {
            title: exercise.title(),
            models: [(page.model.clone(), exercise.model_text())].into(),
            pages: vec![page],
            file: None,
            place: None,
        }
    }

    pub fn read(source: &Source) -> Result<Lesson, InputError> {
        let lesson: Lesson = parse_ron(&source.text).map_err(|fault| source.locate(fault))?;
        if lesson.pages.is_empty() {
            return Err(InputError::new(&source.name, "a lesson needs pages"));
        }
        for (number, page) in (1..).zip(&lesson.pages) {
            if let Some(fault) = page.fault() {
                return Err(InputError::new(
                    &source.name,
                    format!("page {number}: {fault}"),
                ));
            }
        }
        Ok(Lesson {
            file: source.path.clone(),
            ..lesson
        })
    }

    fn load(&self, model: &str, cancel: &CancelToken) -> Result<Document, Refusal> {
        if let Some(text) = self.models.get(model) {
            return Ok(Document::from_source(&Source::new(model, text))?);
        }

        let folder = self.file.as_deref().and_then(Path::parent);
        let beside = folder
            .map(|folder| folder.join(model))
            .filter(|file| file.is_file());
        let model = beside.map_or(model.into(), |file| file.to_string_lossy().into_owned());
        Ok(cancel.abandoning(move || Document::load(&model))??)
    }

    /// The document that a page starts on.
    pub fn document(&self, page: usize, cancel: &CancelToken) -> Result<Document, Refusal> {
        let page = &self.pages[page];
        let mut document = self.load(&page.model, cancel)?;
        if let Some(file) = &self.file {
            document.rests_on(file);
        }

        // The product's own filtering would give away what the reader is to find.
        let is_by_hand = page.practice.is_some() || page.asks();
        if let Some(level) = page.level.as_deref().or(is_by_hand.then_some("none")) {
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
    /// `word` names an algorithm, or as `level:sac` or `generic:sac` the enforcing of another level
    /// than the document's, or as `fc:mrv` a search with an order of its own.
    pub fn demonstration(&self, word: &str, ordering: Ordering) -> Result<Demonstration, Refusal> {
        let (word, level) = match word.split_once(':') {
            Some((name, orders)) if Algorithm::parse(name).is_ok_and(Algorithm::has_tree) => {
                return Ok(self.demonstration(name, ordering)?.ordered_by(orders)?);
            }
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

//! One page of a lesson, and the run, the attempt or the question that it opens on.

use std::rc::Rc;

use serde::Deserialize;

use crate::base::CancelToken;
use crate::classroom::practice::{
    Attempt, Brief, Choice, Marks, Method, Milestone, Picks, Question, Strategy, Subject, Task,
    Topic,
};
use crate::classroom::{Aspect, Demonstration, Grain, Ordering, Step, ValueOrdering};
use crate::document::refusal::Refusal;
use crate::document::snapshot::Snapshot;

#[derive(Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Page {
    pub text: String,
    /// Anything that `viable` opens, or the name of one of the lesson's own models. A file is looked
    /// for beside the lesson.
    pub(super) model: String,
    pub(super) level: Option<String>,
    /// Commands that are run before the page is shown.
    pub(super) setup: Vec<String>,
    /// Commands for the reader to try, each with words that its answer must contain.
    pub tries: Vec<(String, String)>,

    /// One or two algorithms to open the page on.
    pub watch: Vec<String>,
    pub ordering: Ordering,
    pub values: ValueOrdering,
    pub seed: u64,
    pub step: Option<Grain>,
    pub show: Option<Aspect>,
    pub picture: Option<PagePicture>,
    /// What the reader is to predict of the first algorithm.
    pub predict: Option<Topic>,
    /// How many such questions make the page, if more than one.
    pub(super) answers: usize,

    /// The algorithm that the reader is to be, the moves that are made for them, and their goal.
    pub(super) practice: Option<String>,
    pub(super) moves: Vec<String>,
    pub until: Option<Milestone>,
    /// The algorithm is not named, and the work is not counted.
    pub(super) plain: bool,

    pub(super) question: Option<MultipleChoice>,
}

/// In place of the model's best.
#[derive(Clone, Copy, Deserialize)]
pub enum PagePicture {
    Graph,
    List,
}

#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct MultipleChoice {
    pub text: String,
    pub choices: Vec<Offer>,
    /// What the picture points out while it is asked, and once it is answered rightly.
    #[serde(default)]
    pub marks: Option<Marks>,
    #[serde(default)]
    pub reveals: Option<Marks>,
}

/// A choice, and what is said to whoever takes it.
#[derive(Clone, Deserialize)]
pub(super) enum Offer {
    Right(String, String),
    Wrong(String, String),
}

impl Offer {
    pub fn choice(&self) -> Choice {
        let (Offer::Right(label, reason) | Offer::Wrong(label, reason)) = self;
        Choice {
            label: label.clone(),
            subject: Subject::Nothing,
            is_right: matches!(self, Offer::Right(..)),
            reason: reason.clone(),
        }
    }
}

impl Page {
    /// What is wrong with it, as far as that shows without its model.
    pub(super) fn fault(&self) -> Option<String> {
        if let Some(Err(fault)) = self.practice.as_deref().map(Method::parse) {
            return Some(fault);
        }

        let is_watched = !self.watch.is_empty();
        let lacks_answer = |question: &MultipleChoice| {
            let has_right = question.choices.iter().any(|own| own.choice().is_right);
            question.choices.len() < 2 || !has_right
        };
        let fault = if self.model.is_empty() {
            "it needs a model"
        } else if self.watch.len() > 2 {
            "at most two algorithms can be watched"
        } else if self.predict.is_some() && !is_watched {
            "predict needs an algorithm to watch"
        } else if self.answers > 0 && self.predict.is_none() {
            "answers needs predict"
        } else if is_watched && (self.practice.is_some() || self.question.is_some()) {
            "watch goes with neither practice nor question"
        } else if self.practice.is_none() && (self.until.is_some() || !self.moves.is_empty()) {
            "moves and until need practice"
        } else if self.practice.is_none() && self.plain {
            "plain needs practice"
        } else if self.question.as_ref().is_some_and(lacks_answer) {
            "a question needs two choices or more, and one that is Right"
        } else {
            return None;
        };
        Some(fault.into())
    }

    /// Whether it has something to answer.
    pub fn asks(&self) -> bool {
        self.question.is_some() || self.predict.is_some()
    }

    /// The answers after which it is done.
    pub fn wanted_answers(&self) -> usize {
        self.answers.max(1)
    }

    /// Of one of its algorithms.
    pub fn demonstration(&self, word: &str, snapshot: &Snapshot) -> Result<Demonstration, Refusal> {
        let usual = snapshot.demonstration(word, self.ordering)?;
        Ok(Demonstration {
            value_ordering: match usual.value_ordering {
                ValueOrdering::Declared => self.values,
                named => named,
            },
            seed: self.seed,
            grain: self.step.unwrap_or(usual.grain),
            ..usual
        })
    }

    /// Hints follow the page's own orderings.
    pub fn brief(&self) -> Option<Brief> {
        Some(Brief {
            method: Method::parse(self.practice.as_deref()?).ok()?,
            strategy: Strategy {
                variables: self.ordering,
                values: self.values,
            },
            moves: self.moves.clone(),
            is_plain: self.plain,
        })
    }

    pub(super) fn attempt(
        &self,
        snapshot: &Snapshot,
        cancel: &CancelToken,
    ) -> Result<Option<Attempt>, String> {
        let Some(brief) = self.brief() else {
            return Ok(None);
        };
        let task = Task::new(&snapshot.book, &snapshot.decisions)?;
        brief.begin(Rc::new(task), cancel).map(Some)
    }

    /// Its own question, beside the position after its moves, or else the document's domains.
    pub fn question(
        &self,
        snapshot: &Snapshot,
        cancel: &CancelToken,
    ) -> Result<Option<Question>, String> {
        let Some(question) = &self.question else {
            return Ok(None);
        };
        let scene = match self.attempt(snapshot, cancel)? {
            Some(attempt) => attempt.step(),
            None => Step {
                domains: snapshot.domains.clone().into(),
                ..Step::default()
            },
        };
        let marked = |marks: &Option<Marks>| {
            let step = marks.as_ref().map(|own| own.on(snapshot.model(), &scene));
            step.transpose()
        };
        Ok(Some(Question {
            prompt: question.text.clone(),
            picks: Picks::One,
            choices: question.choices.iter().map(Offer::choice).collect(),
            revealed: marked(&question.reveals)?.map(Box::new),
            scene: marked(&question.marks)?.unwrap_or(scene),
        }))
    }
}

//! What a user has open: a model, the decisions on it, and their history.

mod adopt;
mod advice;
mod answer;
mod command;
mod decide;
mod edit;
pub mod examples;
mod export;
mod exported;
mod files;
mod heading;
mod history;
mod import;
#[cfg(test)]
mod import_tests;
pub mod journal;
pub mod json;
pub mod lesson;
mod omissions;
mod open;
mod overwrite;
mod playing;
mod refusal;
mod report;
mod saved;
mod setting;
mod stamp;
mod studio;
mod wording;

use std::collections::VecDeque;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashSet;

pub use advice::COUNTING;
pub use answer::{Answer, Change, Comparison, Offer, Reply};
pub use command::{COMMANDS, Command, split_words};
pub use export::{CONFIGURATION_FORMATS, PUZZLE_FORMATS, export_formats};
pub use files::{between_writes, write_safely};
pub use open::{Origin, puzzles_in};
pub use overwrite::Overwriting;
pub use refusal::Refusal;
pub use saved::Aside;
pub use stamp::Stamp;
pub use studio::{Note, Studio};

use crate::base::{CancelToken, InputError};
use crate::configurator::{Configurator, Decision, Explanation, Id, Rulebook};
use crate::level::{Consistency, Defined, Domains, Level};
use crate::model::Model;
use adopt::Found;
use edit::Edit;
use history::Direction;
use overwrite::OwnFile;

/// A model under a user's decisions. Whatever the interface or a script can do, it does through
/// [`Document::run`].
///
/// ```
/// let mut bike = viable::Document::open("bike")?;
/// let answer = bike.run("set frame carbon")?;
/// assert!(answer.removed().contains(&("rack".into(), "true".into())));
/// assert!(bike.run("set rack true").is_err());
/// bike.run("retract 1")?;
/// assert_eq!(bike.values("rack").unwrap(), ["false", "true"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Document {
    origin: Origin,
    title: String,
    pub(crate) configurator: Configurator,
    started: bool,
    /// The rules that are switched off.
    off: Vec<String>,
    pub(crate) studio: Option<Studio>,
    next_id: Id,
    undo: VecDeque<Edit>,
    redo: Vec<Edit>,
    aside: Vec<Aside>,
    /// Decisions were saved on a model that may since have changed.
    unchecked: bool,
    /// What happened on opening that the user should know.
    notices: Vec<String>,
    /// Those of the notices that came with a puzzle. Saved work keeps them, since it does not keep the file.
    puzzle_notices: Vec<String>,
    /// What the running command has guessed or left out. Its answer takes them.
    remarks: Vec<String>,
    defined: Defined,
    /// What `adopt` and `repair` choose from.
    found: Option<Found>,
    offer: Option<Offer>,
    /// Where plain `save` writes.
    file: Option<PathBuf>,
    resumed_from: Option<PathBuf>,
    own_files: Vec<OwnFile>,
    /// The puzzle, lesson and configuration files that it was opened from.
    sources: Vec<PathBuf>,
    pub(crate) overwriting: Overwriting,
    stamp: Stamp,
    unsaved: bool,
    /// Counts the changes to anything that a snapshot shows.
    revision: u64,
}

/// A document's state at one moment, for a view or for background work.
#[derive(Clone)]
pub struct Snapshot {
    pub book: Rulebook,
    pub title: String,
    pub level: Consistency,
    pub decisions: Vec<Decision>,
    pub domains: Domains,
    pub clash: Option<Explanation>,
    pub off: Vec<String>,
    pub studio: Option<Studio>,
    pub aside: Vec<Aside>,
    pub file: Option<PathBuf>,
    pub unsaved: bool,
    pub stamp: Stamp,
}

impl Document {
    /// Reads a model and establishes its level. `model` is a file, a bundled example such as `bike`,
    /// or a generated model such as `queens:8`. A contradictory model opens too, with no value left.
    pub fn open(model: &str) -> Result<Document, InputError> {
        let mut document = Document::load(model)?;
        document.start(&CancelToken::unlimited()).ok();
        Ok(document)
    }

    /// Establishes the level, if that is not done yet, and answers as `domains` does. It is refused
    /// if the model is contradictory.
    pub fn start(&mut self, cancel: &CancelToken) -> Result<Answer, Refusal> {
        self.execute(&Command::Domains, cancel)
    }

    /// Runs one line of the command language, such as `set frame carbon`.
    pub fn run(&mut self, line: &str) -> Result<Answer, Refusal> {
        self.execute(&line.parse()?, &CancelToken::unlimited())
    }

    /// Runs a command that `cancel` can stop. A refused or stopped command changes nothing.
    pub fn execute(&mut self, command: &Command, cancel: &CancelToken) -> Result<Answer, Refusal> {
        self.remarks.clear();
        let reply = self.reply(command, cancel)?;
        Ok(Answer {
            reply,
            model: self.model().clone(),
            notices: std::mem::take(&mut self.remarks),
        })
    }

    /// Gives a level of your own a name, which then serves anywhere in the level language.
    pub fn define_level(&mut self, name: &str, level: impl Level + 'static) {
        self.defined.insert(name.into(), Arc::new(level));
    }

    /// The model's title.
    pub fn title(&self) -> &str {
        &self.title
    }

    /// The names of the variables, in declared order.
    pub fn variables(&self) -> impl Iterator<Item = &str> {
        self.model().variable_names()
    }

    /// The values that a variable has left. `None` if it is unknown or ranged.
    pub fn values(&self, variable: &str) -> Option<Vec<String>> {
        let model = self.model();
        let domains = self.configurator.domains();
        let var = model
            .var(variable)
            .filter(|&var| !model.domain(var).is_ranged())?;
        Some(
            domains
                .values(model, var)
                .map(|value| model.show_value(value).into())
                .collect(),
        )
    }

    /// The least and the greatest value left to a ranged variable, as decimal text.
    pub fn bounds(&self, variable: &str) -> Option<(String, String)> {
        let model = self.model();
        let var = self.model().var(variable)?;
        let (low, high) =
            model.show_bounds(var, self.configurator.domains().bounds_of(model, var)?);
        Some((low.into(), high.into()))
    }

    /// The standing decisions, oldest first, each as its id and the command that made it.
    pub fn decisions(&self) -> Vec<(u64, String)> {
        self.configurator
            .decisions()
            .iter()
            .map(|decision| (decision.id, decision.command(self.model())))
            .collect()
    }

    /// What happened on opening that the user should know, such as decisions that were set aside.
    pub fn notices(&self) -> &[String] {
        &self.notices
    }

    pub(crate) fn model(&self) -> &Arc<Model> {
        self.configurator.model()
    }

    pub(crate) fn revision(&self) -> u64 {
        self.revision
    }

    pub(crate) fn stamp(&self) -> Stamp {
        self.stamp
    }

    /// Imports a configuration as a part of opening, so that its remarks are among the notices.
    pub(crate) fn open_with(
        &mut self,
        configuration: &str,
        cancel: &CancelToken,
    ) -> Result<(), Refusal> {
        let answer = self.execute(&Command::Import(configuration.into()), cancel)?;
        self.notices.extend(answer.notices);
        self.rests_on(Path::new(configuration));
        Ok(())
    }

    fn touch(&mut self, unsaved: bool) {
        self.unsaved = unsaved;
        self.revision += 1;
        if unsaved {
            self.stamp.advance();
        }
    }

    pub(crate) fn parse_level(&self, text: &str) -> Result<Consistency, InputError> {
        Consistency::parse(text, self.model(), &self.defined)
    }

    /// Chooses the level of a document that has not started.
    pub(crate) fn preset_level(&mut self, text: &str) -> Result<(), InputError> {
        self.configurator.level = self.parse_level(text)?;
        Ok(())
    }

    pub(crate) fn snapshot(&self) -> Snapshot {
        Snapshot {
            book: self.configurator.book.clone(),
            title: self.title.clone(),
            level: self.configurator.level.clone(),
            decisions: self.configurator.decisions().to_vec(),
            domains: self.configurator.domains(),
            clash: self.configurator.clash().cloned(),
            off: self.off.clone(),
            studio: self.studio.clone(),
            aside: self.aside.clone(),
            file: self.file.clone(),
            unsaved: self.unsaved,
            stamp: self.stamp,
        }
    }

    pub(crate) fn establish(&mut self, cancel: &CancelToken) -> Result<(), Refusal> {
        if !self.started {
            let decisions = self.standing_after_changes(cancel)?;
            self.configurator.impose(&decisions, cancel)?;
            self.started = true;
        }
        Ok(())
    }

    /// Saved decisions must be checked against the model even where no level is needed.
    pub(crate) fn check_saved(&mut self, cancel: &CancelToken) -> Result<(), Refusal> {
        if self.unchecked {
            self.establish(cancel)
        } else {
            Ok(())
        }
    }

    fn reply(&mut self, command: &Command, cancel: &CancelToken) -> Result<Reply, Refusal> {
        use Command::*;
        // These look at whole solutions, which need no level.
        if self.unchecked
            || !matches!(
                command,
                Count | Complete(_) | Solutions(_) | Compare(_) | Help
            )
        {
            self.establish(cancel)?;
        }
        let needs_values = matches!(
            command,
            Domains
                | Set(..)
                | Exclude(..)
                | Keep(..)
                | Post(_)
                | Why(..)
                | Steps(..)
                | Alternatives(_)
        );
        if let Some(clash) = self.configurator.clash().filter(|_| needs_values) {
            return Err(Refusal::contradiction(self.model(), clash));
        }
        match command {
            Set(..) | Exclude(..) | Keep(..) | Post(_) => self.decide(command, cancel),
            Retract(ids) => self.retract(ids, cancel),
            Priority(id, priority) => self.prioritise(*id, *priority, cancel),
            Rule(name, on) => self.switch_rule(name, *on, cancel),
            Level(text) => self.commit(
                Edit {
                    level: Some(text.clone()),
                    ..Edit::called(format!("level {text}"))
                },
                cancel,
            ),
            Undo => self.travel(Direction::Back, cancel),
            Redo => self.travel(Direction::Forward, cancel),
            Import(file) => self.import(file, cancel),
            Adopt(number) => self.adopt(*number, cancel),
            Repair(number) => self.take_repair(*number, cancel),
            Force(var, value) => self
                .repairs(var, value, cancel)
                .and_then(|_| self.take_repair(1, cancel)),
            Repairs(var, value) => self.repairs(var, value, cancel),
            Why(var, value) | Steps(var, value) => {
                self.why(var, value, matches!(command, Steps(..)), cancel)
            }
            Alternatives(var) => self.alternatives(var, cancel),
            Domains => Ok(Reply::Domains(self.configurator.domains())),
            Decisions => Ok(Reply::Decisions(
                self.configurator.decisions().to_vec(),
                self.aside.clone(),
            )),
            Rules => Ok(Reply::Rules(self.snapshot().rule_states())),
            Count => self.count(cancel),
            Complete(goal) => self.complete(goal.as_ref(), cancel),
            Solutions(count) => self.list_solutions(*count, cancel),
            Compare(levels) => self.compare(levels, cancel),
            Save(file) => self.save(file.as_deref()),
            Export(format, file) => self.export(format, file.as_deref(), cancel),
            Help => Ok(Reply::Text(command::help())),
            _ => self.puzzle_command(command, cancel),
        }
    }
}

impl Snapshot {
    pub fn model(&self) -> &Arc<Model> {
        self.book.model()
    }

    /// For each of the model's rules, whether it is in force.
    pub fn rule_states(&self) -> Vec<bool> {
        let standing: FxHashSet<_> = self
            .decisions
            .iter()
            .map(|decision| Arc::as_ptr(&decision.rule))
            .collect();
        self.model()
            .constraints
            .iter()
            .map(|rule| {
                if rule.soft {
                    standing.contains(&Arc::as_ptr(rule))
                } else {
                    !self.off.contains(&rule.name)
                }
            })
            .collect()
    }
}

//! The [`Document`] itself: what it holds, and how to read that. Other modules add what it does.

use std::path::PathBuf;
use std::sync::Arc;

#[cfg(feature = "terminal")]
use rustc_hash::{FxHashMap, FxHashSet};

use super::edit::history::History;
use super::named::Aside;
use super::named_aim::NamedAim;
#[cfg(feature = "terminal")]
use super::notes::{Sitting, Stage};
use super::operations::found::Found;
use super::puzzle_state::PuzzleState;
use super::remaining;
use super::reply::{Notice, Offer, RaiseOffer, VariantOffer, Ways};
use super::snapshot::{Proposed, Snapshot};
use super::stamp::Stamp;
use super::step::Step;
use super::storage::origin::Origin;
use super::storage::own_file::OwnFile;
#[cfg(feature = "terminal")]
use super::trouble::Trouble;
use super::wording;
use crate::base::InputError;
use crate::configurator::{Aim, Decision, DecisionId, Order, Reasoner, Rulebook};
use crate::engine::Problem;
use crate::format::kconfig::Commands;
use crate::format::native;
use crate::level::{Consistency, Defined, Level};
use crate::model::Model;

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
    pub(super) origin: Origin,
    /// Whether the user has let a Kconfig tree run its commands.
    pub(super) commands: Commands,
    pub(super) title: String,
    pub(crate) reasoner: Reasoner,
    pub(super) phase: Phase,
    /// A player needs none of the level's values, so they wait until something else does.
    pub(super) is_level_put_off: bool,
    /// The names of the hard rules that are switched off.
    pub(super) off: Vec<String>,
    pub(super) puzzle_state: Option<PuzzleState>,
    pub(super) next_id: DecisionId,
    pub(super) history: History,
    pub(super) last_step: Option<Arc<Step>>,
    pub(super) aside: Vec<Aside>,
    pub(super) defined: Defined,

    pub(super) named_aim: NamedAim,
    /// The same on the present model.
    pub(crate) aim: Aim,
    /// `None` until it is asked for after a change.
    pub(super) proposed: Option<Proposed>,

    /// What happened on opening that the user should know.
    pub(super) notices: Vec<String>,
    /// Those of the notices that came with a puzzle. Saved work keeps them, since it does not keep
    /// the puzzle's file.
    pub(super) puzzle_notices: Vec<String>,
    /// What the running request has guessed or left out. Its answer takes them.
    pub(super) remarks: Vec<String>,
    /// What each notice tells of, if that can be put right.
    #[cfg(feature = "terminal")]
    troubles: Arc<FxHashMap<String, Trouble>>,
    /// The notices that ask nothing of a user of the screen.
    #[cfg(feature = "terminal")]
    routine: Arc<FxHashSet<String>>,

    /// What `adopt` chooses from.
    pub(super) found: Option<Found>,
    /// What `repair` chooses from.
    pub(super) offer: Option<Offer>,
    /// The repairs of a refused change of a puzzle's rules. They stand only while `offer` has none.
    pub(super) variant_offer: Option<VariantOffer>,
    /// What `way` chooses from.
    pub(super) ways: Option<Ways>,
    /// What `raise` takes.
    pub(super) raise: Option<RaiseOffer>,
    /// The order of a catalogue's products that was last asked for.
    pub(super) order: Option<Order>,

    /// Whether it is a MiniZinc model that was opened with data.
    pub(super) has_data: bool,
    /// Where plain `save` writes saved work.
    pub(super) file: Option<PathBuf>,
    pub(super) resumed_from: Option<PathBuf>,
    pub(super) own_files: Vec<OwnFile>,
    /// The puzzle, lesson and configuration files that it was opened from.
    pub(super) sources: Vec<PathBuf>,

    pub(super) stamp: Stamp,
    pub(super) unsaved: bool,
    /// Counts the changes to anything that a snapshot shows.
    revision: u64,
}

/// How far opening has got. Establishing a level can take long, so it waits until it is needed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Phase {
    /// The decisions were saved on a model that may since have changed.
    Unchecked,
    Loaded,
    Established,
}

/// Saved work holds a copy of a model that was built in code.
impl From<Model> for Document {
    fn from(model: Model) -> Document {
        let origin = Origin::Embedded(native::write(&model));
        Document::of(model, origin)
    }
}

impl Document {
    /// A document in which only the model's soft rules stand.
    pub(crate) fn of(model: Model, origin: Origin) -> Document {
        let mut next_id = DecisionId::new(1);
        let mut soft = Vec::new();
        for rule in model.constraints.iter().filter(|rule| rule.soft) {
            soft.push(Decision::soft(next_id, rule));
            next_id = next_id.next();
        }

        let (title, notices) = (model.title.clone(), model.notices.clone());
        let book = Rulebook::new(Problem::new(Arc::new(model)), &[]);
        Document {
            origin,
            commands: Commands::Skip,
            title,
            reasoner: Reasoner::new(book, Consistency::gic(), soft),
            phase: Phase::Loaded,
            is_level_put_off: false,
            off: Vec::new(),
            puzzle_state: None,
            next_id,
            history: History::default(),
            last_step: None,
            aside: Vec::new(),
            defined: Defined::default(),
            named_aim: NamedAim::default(),
            aim: Aim::default(),
            proposed: None,
            notices,
            puzzle_notices: Vec::new(),
            remarks: Vec::new(),
            #[cfg(feature = "terminal")]
            troubles: Arc::default(),
            #[cfg(feature = "terminal")]
            routine: Arc::default(),
            found: None,
            offer: None,
            variant_offer: None,
            ways: None,
            raise: None,
            order: None,
            file: None,
            has_data: false,
            resumed_from: None,
            own_files: Vec::new(),
            sources: Vec::new(),
            stamp: Stamp::first(),
            unsaved: false,
            revision: 0,
        }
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
        let var = model.var(variable)?;
        if remaining::is_ranged(model, var) {
            return None;
        }
        Some(remaining::values(model, &self.reasoner.domains(), var))
    }

    /// The least and the greatest value left to a ranged variable, as decimal text.
    pub fn bounds(&self, variable: &str) -> Option<(String, String)> {
        let model = self.model();
        let var = model.var(variable)?;
        let domains = self.reasoner.domains();
        if let Some(bounds) = remaining::number_bounds(model, &domains, var) {
            return Some((bounds.low.to_string(), bounds.high.to_string()));
        }

        let bounds = domains.bounds_of(model, var)?;
        let (low, high) = model.show_bounds(var, bounds);
        Some((low.into(), high.into()))
    }

    /// The standing decisions, oldest first, each as its id and the command that made it.
    pub fn decisions(&self) -> Vec<(u64, String)> {
        self.reasoner
            .decisions()
            .iter()
            .map(|decision| {
                (
                    decision.id.number(),
                    wording::command(self.model(), decision),
                )
            })
            .collect()
    }

    /// What happened on opening that the user should know, such as decisions that were set aside.
    pub fn notices(&self) -> &[String] {
        &self.notices
    }

    pub(crate) fn model(&self) -> &Arc<Model> {
        self.reasoner.model()
    }

    #[cfg(feature = "terminal")]
    pub(crate) fn revision(&self) -> u64 {
        self.revision
    }

    pub(crate) fn snapshot(&self) -> Snapshot {
        Snapshot {
            book: self.reasoner.book.clone(),
            title: self.title.clone(),
            level: self.reasoner.level.clone(),
            decisions: self.reasoner.decisions().to_vec(),
            domains: self.reasoner.domains(),
            clash: self.reasoner.clash().cloned(),
            off: self.off.clone(),
            puzzle_state: self.puzzle_state.clone(),
            aside: self.aside.clone(),
            order: self.order,
            aim: self.aim.clone(),
            proposal: self.proposed.as_ref().map(|own| own.solution.clone()),
            baseline: self.proposed.as_ref().map(|own| own.baseline.clone()),
            evaluated_start: self
                .proposed
                .as_ref()
                .and_then(|own| own.evaluated_start.clone()),
            #[cfg(feature = "terminal")]
            evaluation: None,
            #[cfg(feature = "terminal")]
            file: self.config_file().or(self.file.clone()),
            #[cfg(feature = "terminal")]
            model_file: self.model_file(),
            #[cfg(feature = "terminal")]
            unsaved: self.unsaved,
            #[cfg(feature = "terminal")]
            is_level_put_off: self.is_level_put_off,
            #[cfg(feature = "terminal")]
            stamp: self.stamp,
            #[cfg(feature = "terminal")]
            troubles: self.troubles.clone(),
            #[cfg(feature = "terminal")]
            routine: self.routine.clone(),
        }
    }

    pub(crate) fn parse_level(&self, text: &str) -> Result<Consistency, InputError> {
        Consistency::parse(text, self.model(), &self.defined)
    }

    /// Chooses the level of a document that has not started.
    #[cfg(feature = "terminal")]
    pub(crate) fn preset_level(&mut self, text: &str) -> Result<(), InputError> {
        self.restart_at(self.parse_level(text)?);
        Ok(())
    }

    /// Drops what opening has worked out so far, so that it establishes this level instead.
    #[cfg(feature = "terminal")]
    pub(crate) fn restart_at(&mut self, level: Consistency) {
        let decisions = self.reasoner.decisions().to_vec();
        self.reasoner = Reasoner::new(self.reasoner.book.clone(), level, decisions);
        if self.phase == Phase::Established {
            self.phase = Phase::Loaded;
        }
    }

    /// Lets a puzzle that opens for playing do without its level. Returns whether it is one.
    #[cfg(feature = "terminal")]
    pub(crate) fn put_level_off(&mut self) -> bool {
        let stage = self.puzzle_state.as_ref().map(|own| own.sitting.stage);
        self.is_level_put_off =
            self.phase != Phase::Established && stage.is_some_and(|own| own != Stage::Setting);
        self.is_level_put_off
    }

    pub(super) fn mark_established(&mut self) {
        self.phase = Phase::Established;
        if std::mem::take(&mut self.is_level_put_off) {
            self.revision += 1;
        }
    }

    /// One that was meant for another document is passed over.
    #[cfg(feature = "terminal")]
    pub(crate) fn note_sitting(&mut self, sitting: Sitting, stamp: Stamp) {
        if let Some(state) = &mut self.puzzle_state
            && self.stamp.is_of_same_document(stamp)
        {
            state.sitting = sitting;
        }
    }

    pub(super) fn mark_changed(&mut self) {
        self.unsaved = true;
        self.proposed = None;
        self.revision += 1;
        self.stamp.advance();
    }

    pub(super) fn mark_saved(&mut self) {
        self.unsaved = false;
        self.revision += 1;
    }

    /// Adds to the notices of opening.
    pub(super) fn notify(&mut self, notice: &Notice) {
        let sentence = self.tell(notice);
        self.notices.push(sentence);
    }

    /// Adds to the notices of the running request's answer.
    pub(super) fn remark(&mut self, notice: &Notice) {
        let sentence = self.tell(notice);
        self.remarks.push(sentence);
    }

    /// These notices ask nothing of the user.
    #[cfg(feature = "terminal")]
    pub(super) fn count_as_routine(&mut self, sentences: impl IntoIterator<Item = String>) {
        Arc::make_mut(&mut self.routine).extend(sentences);
    }

    fn tell(&mut self, notice: &Notice) -> String {
        let sentence = wording::notice(self.model(), notice);
        #[cfg(feature = "terminal")]
        if let Some(trouble) = Trouble::of(notice) {
            Arc::make_mut(&mut self.troubles).insert(sentence.clone(), trouble);
        }
        #[cfg(feature = "terminal")]
        if matches!(notice, Notice::Tree(own) if own.is_routine()) {
            self.count_as_routine([sentence.clone()]);
        }
        sentence
    }
}

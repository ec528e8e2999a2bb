//! The open document as every screen sees it: the worker's last snapshot, and what has been found
//! out about that since.

use std::cell::OnceCell;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::findings::Findings;
use super::narrowing;
use super::play::Board;
use super::shop::Shop;
use super::worker::{
    Extent, FacetedMatches, Fact, Facts, Preview, PreviewTarget, Questions, Remaining,
};
use crate::base::Bits;
use crate::configurator::Choice;
use crate::document::wording::plain::Gist;
use crate::document::{
    Change, Choosing, Effects, Filter, Label, Moment, PuzzleState, Snapshot, domains_by_name,
};
use crate::level::Domains;
use crate::model::kconfig::Evaluation;
use crate::model::{Model, ValueId, ValueSet, ValueType, VarId};

/// Words: if a step removes more from one variable, they are not written out.
const MOST_LOST_SHOWN: usize = 8;

#[derive(Clone, Copy, PartialEq)]
pub enum Phase {
    /// The level is not established yet, so nothing is proved.
    Opening,
    Ready,
}

/// What remains without the decision that sets a variable.
struct Lifted {
    var: VarId,
    present: ValueSet,
}

/// What taking the previewed value would do to the other variables.
pub struct Forecast {
    pub value: ValueId,
    pub effects: Effects,
    pub gist: Gist,
}

pub struct OpenDocument {
    snapshot: Arc<Snapshot>,
    /// As it was before the last step.
    previous: Option<Arc<Snapshot>>,
    phase: Phase,
    /// The variables that a decision sets.
    chosen: Bits<VarId>,
    /// The variables with one value left.
    settled: Bits<VarId>,
    /// Those that a decision is about alone.
    yours: Bits<VarId>,
    /// Those that the model is known to settle under no decision.
    fixed: Bits<VarId>,
    /// Whether those are all, since the state under no decision has been seen.
    knows_all_fixed: bool,
    /// The sets of alternatives of which a decision turns one on.
    picked: FxHashSet<String>,
    /// The values before the last step.
    before: ValueSet,
    /// While it opens, the values that have not been ruled out yet.
    candidates: Option<ValueSet>,
    facts: Facts,
    shop: OnceCell<Shop>,
    board: OnceCell<Board>,
    narrowings: OnceCell<FxHashMap<VarId, String>>,
    asked: Questions,
    preview: Option<Preview>,
    forecast: Option<Forecast>,
    difference_count: OnceCell<usize>,
    /// It outlasts its preview, for as long as the cursor stays on its variable.
    lifted: Option<Lifted>,
    /// The level at which the analysis keeps a player's pencil marks.
    auto_marks: Option<&'static str>,
    /// Present while their pane is open.
    pub findings: Option<Findings>,
}

impl OpenDocument {
    pub fn new(snapshot: Snapshot, phase: Phase) -> OpenDocument {
        let model = snapshot.model();
        let count = model.variables.len();
        let clues = PuzzleState::clues(&snapshot.decisions);
        let is_settled = |&var: &VarId| snapshot.domains.only_value(model, var).is_some();
        let settled = Bits::of(count, model.shown().filter(is_settled));
        let is_bare =
            snapshot.decisions.is_empty() && snapshot.clash.is_none() && !snapshot.is_level_put_off;

        let mut picked = FxHashSet::default();
        for decision in &snapshot.decisions {
            if let Choice::Set(var, 1) = decision.choice
                && !model.variables[var].one_of.is_empty()
            {
                picked.insert(model.variables[var].one_of.clone());
            }
        }

        OpenDocument {
            previous: None,
            phase,
            chosen: Bits::of(count, clues.into_iter().map(|clue| clue.cell.var())),
            yours: Filter::Yours.admitted(&snapshot),
            fixed: if is_bare {
                settled.clone()
            } else {
                Bits::empty(count)
            },
            settled,
            knows_all_fixed: is_bare && phase == Phase::Ready && snapshot.level.is_global(),
            picked,
            before: snapshot.domains.present.clone(),
            candidates: (phase == Phase::Opening).then(|| ValueSet::full(model.value_count())),
            facts: Facts::default(),
            shop: OnceCell::new(),
            board: OnceCell::new(),
            narrowings: OnceCell::new(),
            asked: Questions::default(),
            preview: None,
            forecast: None,
            difference_count: OnceCell::new(),
            lifted: None,
            auto_marks: None,
            findings: None,
            snapshot: Arc::new(snapshot),
        }
    }

    pub fn snapshot(&self) -> &Arc<Snapshot> {
        &self.snapshot
    }

    /// What the step that has just been taken did. `None` if there is no state to compare with.
    pub fn effects_of(&self, change: &Change) -> Option<Effects> {
        let has_moved = !matches!(change.label, Label::UpToDate(_)) && self.is_consistent();
        let before = self.previous.as_ref().filter(|_| has_moved)?.moment();
        let (after, subject) = (self.snapshot.moment(), change.label.subject());
        let mut effects = Effects::between(self.model(), before, after, subject);

        effects.credit(&self.snapshot.decisions);

        let choosing = match change.label {
            Label::Travel { .. } | Label::Reload(_) => Choosing::Again,
            _ => Choosing::Anew,
        };
        for effect in effects.list.iter().filter(|own| self.is_chosen(own.var)) {
            effects.choices.insert(effect.var, choosing);
        }
        Some(effects)
    }

    /// How many variables differ from the start.
    pub fn difference_count(&self) -> usize {
        *self
            .difference_count
            .get_or_init(|| self.snapshot.differences().len())
    }

    pub fn model(&self) -> &Arc<Model> {
        self.snapshot.model()
    }

    pub fn domains(&self) -> &Domains {
        &self.snapshot.domains
    }

    /// What a Kconfig tree makes of the values on screen. `None` for any other model.
    pub fn evaluation(&self) -> Option<&Evaluation> {
        self.snapshot.evaluation.as_deref()
    }

    pub fn puzzle_state(&self) -> Option<&PuzzleState> {
        self.snapshot.puzzle_state.as_ref()
    }

    /// A puzzle's grid as its player sees it.
    pub fn board(&self) -> Option<&Board> {
        let state = self.puzzle_state()?;
        Some(self.board.get_or_init(|| Board::of(&self.snapshot, state)))
    }

    pub fn facts(&self) -> &Facts {
        &self.facts
    }

    pub fn shop(&self) -> &Shop {
        self.shop.get_or_init(|| Shop::new(&self.snapshot))
    }

    /// A catalogue's matches, once they are found.
    pub fn matches(&self) -> Option<&Arc<FacetedMatches>> {
        self.facts.matches.as_ref()
    }

    /// Until then, those of the state before.
    pub fn matches_to_show(&self) -> Option<&Arc<FacetedMatches>> {
        let are_coming = self.is_consistent() && !self.facts.are_matches_unknown;
        let earlier = self.shop().earlier_matches.as_ref().filter(|_| are_coming);
        self.matches().or(earlier)
    }

    /// The least and the greatest number that the matches have in a column.
    pub fn extent(&self, var: VarId) -> Option<Extent> {
        let found = self.matches_to_show()?;
        found.extents[found.matches.table.place_of(var)?]
    }

    /// Whether it is an open column with too many numbers to choose among.
    pub fn is_shown_as_range(&self, var: VarId) -> bool {
        !self.is_settled(var) && self.shop().is_range_column(&self.snapshot, var)
    }

    /// Whether it is the open column that names a catalogue's products, which the table lists.
    pub fn is_shown_as_count(&self, var: VarId) -> bool {
        let mut tables = self.shop().products.iter();
        let is_name = tables.any(|table| table.columns[table.identifier].var == var);
        is_name
            && self.is_consistent()
            && !self.is_settled(var)
            && !self.shop().is_numeric_column(var)
    }

    /// How the user has narrowed the variable, if a few words can say that.
    pub fn narrowing(&self, var: VarId) -> Option<&str> {
        let all = self
            .narrowings
            .get_or_init(|| narrowing::of_all(&self.snapshot));
        all.get(&var).map(String::as_str)
    }

    pub fn auto_marks(&self) -> Option<&'static str> {
        self.auto_marks
    }

    pub fn is_opening(&self) -> bool {
        self.phase == Phase::Opening
    }

    /// Whether the level is established and has left values, so that questions about them make sense.
    pub fn is_consistent(&self) -> bool {
        !self.is_opening() && self.snapshot.clash.is_none() && !self.snapshot.is_level_put_off
    }

    pub fn is_chosen(&self, var: VarId) -> bool {
        self.chosen.contains(var)
    }

    pub fn is_settled(&self, var: VarId) -> bool {
        self.settled.contains(var)
    }

    /// Whether the user has chosen its value, or narrowed its values.
    pub fn is_yours(&self, var: VarId) -> bool {
        self.yours.contains(var)
    }

    /// Whether the model alone is known to settle it.
    pub fn is_fixed(&self, var: VarId) -> bool {
        self.fixed.contains(var) && self.is_settled(var)
    }

    /// Whether it is settled, and the worker has yet to say if the model alone does that.
    pub fn may_be_fixed(&self, var: VarId) -> bool {
        let is_known = self.knows_all_fixed || self.facts.forced_by.contains_key(&var);
        self.is_settled(var) && !self.is_chosen(var) && !is_known
    }

    /// Whether the user has turned on another of its alternatives.
    pub fn has_chosen_rival(&self, var: VarId) -> bool {
        let is_itself = self.is_chosen(var) && self.snapshot.current(var) == Some(1);
        !is_itself && self.picked.contains(&self.model().variables[var].one_of)
    }

    pub fn chosen_count(&self) -> usize {
        self.chosen.count()
    }

    pub fn settled_count(&self) -> usize {
        self.settled.count()
    }

    pub fn has(&self, value: ValueId) -> bool {
        self.domains().present.contains(value)
    }

    /// Whether the value was there before the last step.
    pub fn had(&self, value: ValueId) -> bool {
        self.before.contains(value)
    }

    /// The values that are present, or while it opens those that may yet be.
    pub fn candidates(&self) -> &ValueSet {
        self.candidates.as_ref().unwrap_or(&self.domains().present)
    }

    /// A report on another model's values is passed over.
    pub fn note_candidates(&mut self, present: &ValueSet) {
        if let Some(candidates) = &mut self.candidates
            && candidates.words().len() == present.words().len()
        {
            candidates.clone_from(present);
        }
    }

    /// Whether the last step took so many words from the variable that they would hide the rest.
    pub fn has_lost_many(&self, var: VarId) -> bool {
        let values = self.model().value_ids(var);
        let left = || self.domains().present.count_within(values.clone());
        self.model().domain(var).kind == ValueType::Symbol
            && self.before.count_within(values.clone()) > left() + MOST_LOST_SHOWN
    }

    /// The values before the last step.
    pub fn before(&self) -> &ValueSet {
        &self.before
    }

    pub fn preview(&self) -> Option<&Preview> {
        self.preview.as_ref()
    }

    pub fn forecast(&self) -> Option<&Forecast> {
        self.forecast.as_ref()
    }

    /// If the variable is set, the values that the preview says it could switch to, among others.
    pub fn alternatives(&self, var: VarId) -> Option<&ValueSet> {
        let lifted = self.lifted.as_ref().filter(|lifted| lifted.var == var)?;
        Some(&lifted.present)
    }

    pub fn is_alternative(&self, value: ValueId) -> bool {
        let alternatives = self.alternatives(self.model().owner(value));
        alternatives.is_some_and(|values| values.contains(value))
    }

    /// Whether taking the previewed value of another variable would remove this one.
    pub fn is_threatened(&self, value: ValueId) -> bool {
        let model = self.model();
        match &self.preview {
            Some(Preview {
                target: PreviewTarget::Take(taken),
                remaining: Some(Remaining::Values(after)),
                ..
            }) => model.owner(*taken) != model.owner(value) && !after.present.contains(value),
            _ => false,
        }
    }

    /// The level is established. What it has removed does not count as the work of a step.
    pub fn finish_opening(&mut self, snapshot: Snapshot) {
        *self = OpenDocument {
            auto_marks: self.auto_marks,
            findings: self.findings.take(),
            ..OpenDocument::new(snapshot, Phase::Ready)
        };
    }

    /// A step has been taken.
    pub fn update(&mut self, snapshot: Snapshot) {
        let mut next = OpenDocument::new(snapshot, self.phase);
        next.auto_marks = self.auto_marks;
        next.findings = self.findings.take();
        if Arc::ptr_eq(&next.snapshot.book.rules, &self.snapshot.book.rules) {
            next.fixed.unite(&self.fixed);
            let matches = self.matches_to_show().cloned();
            next.shop = self.shop().moved_to(&next.snapshot, matches).into();
            next.knows_all_fixed |= self.knows_all_fixed;
        }
        // Only the player's notes can have changed.
        if next.snapshot.is_level_put_off {
            next.facts.count = self.facts.count.take();
        }
        // A contradiction had no values, and they have not all been restored by mending it.
        if self.snapshot.clash.is_none() && !self.snapshot.is_level_put_off {
            if self.snapshot.stamp.has_same_variables(next.snapshot.stamp) {
                next.before.clone_from(&self.domains().present);
                next.previous = Some(self.snapshot.clone());
            } else {
                next.before = domains_by_name(self.domains(), self.model(), next.model()).present;
            }
        }
        *self = next;
    }

    pub fn set_auto_marks(&mut self, level: Option<&'static str>) {
        self.auto_marks = level;
        self.facts.marks = None;
        self.asked.marks = None;
    }

    /// Notes that these questions are being put. Returns false if they have been already.
    pub fn ask(&mut self, questions: &Questions) -> bool {
        let is_new = !questions.is_within(&self.asked);
        if is_new {
            self.asked = questions.clone();
        }
        is_new
    }

    pub fn learn(&mut self, fact: Fact) {
        if let Fact::ForcedBy { var, decisions } = &fact {
            self.fixed.insert_if(*var, decisions.is_empty());
        }
        self.facts.learn(fact);
    }

    pub fn await_preview(&mut self, target: Option<PreviewTarget>) {
        let subject = target.map(|target| match target {
            PreviewTarget::Take(value) => self.model().owner(value),
            PreviewTarget::Lift(var) => var,
        });
        self.lifted.take_if(|lifted| Some(lifted.var) != subject);

        self.forecast = None;
        self.preview = target.map(|target| Preview {
            target,
            remaining: None,
            proposal: None,
        });
    }

    pub fn receive_preview(&mut self, found: Preview) {
        if let Some(awaited) = &mut self.preview
            && awaited.target == found.target
        {
            if let (PreviewTarget::Lift(var), Some(Remaining::Values(domains))) =
                (found.target, &found.remaining)
            {
                let present = domains.present.clone();
                self.lifted = Some(Lifted { var, present });
            }
            *awaited = found;
            self.forecast = self.foretell();
        }
    }

    fn foretell(&self) -> Option<Forecast> {
        let preview = self.preview.as_ref()?;
        let PreviewTarget::Take(value) = preview.target else {
            return None;
        };
        let after = Moment {
            domains: preview.remaining.as_ref()?.domains()?,
            proposal: preview.proposal.as_deref(),
            start: self.snapshot.aim.start.as_deref(),
        };

        let (model, before) = (self.model(), self.snapshot.moment());
        let effects = Effects::between(model, before, after, Some(model.owner(value)));
        Some(Forecast {
            value,
            gist: Gist::of(model, &effects),
            effects,
        })
    }

    /// A job stops the preview, so one that has not come back must be asked for again.
    pub fn forget_awaited_preview(&mut self) {
        self.preview.take_if(|preview| preview.remaining.is_none());
    }
}

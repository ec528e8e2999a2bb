//! Undo and redo. A history may outlive parts of its model, and what no longer applies is skipped.

use rustc_hash::FxHashSet;

use super::apply::{Applied, OnConflict};
use super::data::{Edit, Replacement};
use super::history::HistoryEntry;
use crate::base::CancelToken;
use crate::configurator::DecisionId;
use crate::document::named::NamedEdit;
use crate::document::refusal::Refusal;
use crate::document::reply::{Cause, Change, Direction, Extent, Label, Notice, Obstacle, Reply};
use crate::document::request::resolve_decision;
use crate::document::state::Document;

impl Document {
    /// Takes the nearest step that still applies. Those on the way leave the history.
    pub(in crate::document) fn travel(
        &mut self,
        direction: Direction,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        let count = self.history.steps(direction).len();
        if count == 0 {
            return Err(Cause::EndOfHistory(direction).into());
        }

        // The history is cut only at the end, so that being stopped changes nothing.
        for index in (0..count).rev() {
            cancel.check()?;
            let step = self.history.steps(direction)[index].clone();
            if let Some(Applied { inverse, change }) = self.take_step(step, cancel)? {
                self.history.record_travel(direction, index, Some(inverse));
                let edit = Box::new(change.label);
                let label = Label::Travel { direction, edit };
                return Ok(Reply::Changed(Change { label, ..change }));
            }
        }

        self.history.record_travel(direction, 0, None);
        self.mark_changed();
        Ok(Reply::Changed(Change {
            label: Label::NothingLeft(direction),
            id: None,
            retracted: Vec::new(),
            before: self.reasoner.domains(),
            after: self.reasoner.domains(),
            reloaded: None,
        }))
    }

    /// `None` if nothing of the step applies. Whatever is left out is remarked on.
    fn take_step(
        &mut self,
        step: HistoryEntry,
        cancel: &CancelToken,
    ) -> Result<Option<Applied>, Refusal> {
        let mut obstacles = Vec::new();
        let (label, edit) = match step {
            HistoryEntry::Typed(edit) | HistoryEntry::Reload(edit) => {
                (edit.label.clone(), Some(edit))
            }
            HistoryEntry::Named(named) => {
                let edit = self.what_is_left_of(&named, &mut obstacles);
                (Label::Recorded(named.label), edit)
            }
        };

        let applied = match edit {
            Some(edit) => self.apply_what_fits(edit, &mut obstacles, cancel)?,
            None => None,
        };

        if applied.is_none() || !obstacles.is_empty() {
            self.remark(&Notice::Skipped {
                label,
                extent: match applied {
                    Some(_) => Extent::Part,
                    None => Extent::Whole,
                },
                obstacle: obstacles.into_iter().next(),
            });
        }
        Ok(applied)
    }

    /// Applies the edit, or if that is refused, the edit without the decisions that it adds.
    fn apply_what_fits(
        &mut self,
        mut edit: Edit,
        obstacles: &mut Vec<Obstacle>,
        cancel: &CancelToken,
    ) -> Result<Option<Applied>, Refusal> {
        if !edit.keeps_values() {
            self.establish(cancel)?;
        }
        let on_conflict = if edit.sound && self.reasoner.clash().is_none() {
            OnConflict::Refuse
        } else {
            OnConflict::Keep
        };

        loop {
            match self.apply(&edit, on_conflict, cancel) {
                Ok(applied) => return Ok(Some(applied)),
                Err(refusal) if refusal.was_stopped() => return Err(refusal),
                Err(refusal) => obstacles.push(Obstacle::Refused(refusal.into_cause())),
            }

            let dropped = std::mem::take(&mut edit.add);
            if dropped.is_empty() || edit.is_empty() {
                return Ok(None);
            }
        }
    }

    /// The edit on the present model, without the decisions, rules and level that are not there.
    /// `None` if that leaves nothing of it.
    fn what_is_left_of(&self, named: &NamedEdit, obstacles: &mut Vec<Obstacle>) -> Option<Edit> {
        let mut edit = Edit::new(Label::Recorded(named.label.clone()));
        edit.sound = named.sound;
        edit.start = named.start.clone();
        edit.favour = named.favour.clone();

        let decisions = self.reasoner.decisions();
        let standing: FxHashSet<DecisionId> =
            decisions.iter().map(|decision| decision.id).collect();
        edit.retract = named.retract.clone();
        edit.retract.retain(|id| standing.contains(id));

        for decision in &named.add {
            if self.aside.iter().any(|aside| aside.id == decision.id) {
                obstacles.push(Obstacle::KeptAside(decision.id));
                continue;
            }
            match resolve_decision(self.model(), decision) {
                Ok(decision) => edit.add.push(decision),
                Err(refusal) => obstacles.push(Obstacle::Refused(refusal.into_cause())),
            }
        }

        if let Some(name) = &named.level {
            match self.parse_level(name) {
                Ok(level) => edit.level = Some(level),
                Err(error) => obstacles.push(Obstacle::UnknownLevel(error)),
            }
        }

        if let Some(off) = &named.off {
            if self.would_switch_a_rule(off) {
                edit.replacement = Some(self.switching_off(off.clone()));
            } else {
                obstacles.push(Obstacle::NoRuleToSwitch);
            }
        }

        if let Some(state) = &self.puzzle_state {
            edit.notes = state.notes_by_cell(&named.notes);
            edit.caption = named.caption.clone();
            if let Some(variants) = &named.variants {
                let off = edit.replacement.and_then(|switching| switching.off);
                let puzzle = state.with_named_variants(variants);
                match puzzle.and_then(Replacement::by_puzzle) {
                    Ok(replacement) => edit.replacement = Some(Replacement { off, ..replacement }),
                    Err(message) => {
                        obstacles.push(Obstacle::Refused(Cause::Other(message)));
                        return None;
                    }
                }
            }
        }

        (named.is_empty() || !edit.is_empty()).then_some(edit)
    }

    fn would_switch_a_rule(&self, off: &[String]) -> bool {
        self.model()
            .hard_rules()
            .any(|rule| off.contains(&rule.name) != self.off.contains(&rule.name))
    }
}

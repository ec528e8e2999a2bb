//! Applies an edit. All that can fail comes first, so a refused or stopped edit changes nothing.

use std::mem::replace;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::carry::{Carried, domains_by_name, have_same_variables};
use super::data::{Edit, Replacement, decisions_by_name};
use super::history::HistoryEntry;
use super::typed::{naming_typed_values, retype};
use crate::base::CancelToken;
use crate::configurator::{Choice, Decision, DecisionId, Reasoner, Rulebook, rules_of};
use crate::document::refusal::Refusal;
use crate::document::reply::{Change, Conflict, Label, Refused, Reply};
use crate::document::snapshot::names_out_of_force;
use crate::document::state::Document;
use crate::model::VarId;
use crate::puzzle::Caption;

/// What is done if an edit leaves no solution.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum OnConflict {
    Refuse,
    /// It is applied, and the clash is kept to be shown.
    Keep,
    /// It is a reload, and the decisions that do not fit the new model go aside.
    SetAside,
    /// Nothing is propagated, so that is not known yet. It serves only while the document opens.
    Defer,
}

pub struct Applied {
    pub inverse: HistoryEntry,
    pub change: Change,
}

/// The standing decisions, parted by an edit.
struct Parted {
    gone: Vec<Decision>,
    /// With those that it adds, oldest first.
    standing: Vec<Decision>,
}

fn part(decisions: &[Decision], edit: &Edit) -> Parted {
    let retracted: FxHashSet<DecisionId> = edit.retract.iter().copied().collect();
    let added: FxHashSet<DecisionId> = edit.add.iter().map(|decision| decision.id).collect();

    let (mut gone, mut standing) = (Vec::new(), Vec::new());
    for decision in decisions {
        if retracted.contains(&decision.id) {
            gone.push(decision.clone());
        } else if !added.contains(&decision.id) {
            standing.push(decision.clone());
        }
    }
    standing.extend_from_slice(&edit.add);
    standing.sort_by_key(|decision| decision.id);
    Parted { gone, standing }
}

/// Moves `reasoner` to the decisions. Those from `first_new` on have never stood before.
fn propagate(
    reasoner: &mut Reasoner,
    decisions: Vec<Decision>,
    first_new: DecisionId,
    label: &Label,
    on_conflict: OnConflict,
    cancel: &CancelToken,
) -> Result<(), Refusal> {
    match on_conflict {
        OnConflict::Defer => reasoner.assume(decisions),
        OnConflict::Keep | OnConflict::SetAside => reasoner.impose(&decisions, cancel)?,
        OnConflict::Refuse if reasoner.decide(&decisions, cancel)? => {}
        OnConflict::Refuse => {
            let (new, old): (Vec<_>, Vec<_>) = decisions
                .into_iter()
                .partition(|decision| decision.id >= first_new);
            let explanation = reasoner.explain_conflict(&old, &rules_of(&new), cancel)?;
            let refused = if new.is_empty() {
                Refused::OtherEdit(label.clone())
            } else {
                Refused::NewDecisions(label.clone())
            };
            return Err(Conflict::new(reasoner.model(), refused, explanation).into());
        }
    }
    Ok(())
}

impl Document {
    /// An edit that adds decisions under new ids, in place of any `set` of the same variables, and
    /// of `retract`.
    pub(in crate::document) fn adding(
        &self,
        label: Label,
        mut added: Vec<Decision>,
        retract: &[DecisionId],
    ) -> Edit {
        let mut newly_set: FxHashSet<VarId> = FxHashSet::default();
        let mut id = self.next_id;
        for decision in &mut added {
            decision.id = id;
            id = id.next();
            if let Choice::Set(var, _) = decision.choice {
                newly_set.insert(var);
            }
        }

        let mut edit = Edit::new(label);
        for old in self.reasoner.decisions() {
            let is_replaced = matches!(old.choice, Choice::Set(var, _) if newly_set.contains(&var));
            if is_replaced || retract.contains(&old.id) {
                edit.retract.push(old.id);
            }
        }
        edit.add = added;
        edit
    }

    /// Those that would stand after an edit that keeps the model.
    pub(in crate::document) fn decisions_after(&self, edit: &Edit) -> Vec<Decision> {
        part(self.reasoner.decisions(), edit).standing
    }

    /// The same model, with the hard rules of these names switched off and all others on.
    pub(in crate::document) fn switching_off(&self, names: Vec<String>) -> Replacement {
        Replacement {
            off: Some(names),
            ..Replacement::by(self.reasoner.book.problem.clone())
        }
    }

    /// Applies an edit as one step that can be undone.
    pub(in crate::document) fn commit(
        &mut self,
        edit: Edit,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        // Out of a contradiction, any step is allowed: it may take several to leave it.
        let on_conflict = match self.reasoner.clash() {
            Some(_) => OnConflict::Keep,
            None => OnConflict::Refuse,
        };
        self.commit_with(edit, on_conflict, cancel)
    }

    pub(in crate::document) fn commit_with(
        &mut self,
        edit: Edit,
        on_conflict: OnConflict,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        let first_new = self.next_id;
        let Applied {
            inverse,
            mut change,
        } = self.apply(&edit, on_conflict, cancel)?;

        if let [only] = &edit.add[..]
            && only.id == first_new
        {
            change.id = Some(only.id);
        }
        for decision in &edit.add {
            self.next_id = self.next_id.max(decision.id.next());
        }
        self.history.record(inverse);
        Ok(Reply::Changed(change))
    }

    /// Applies an edit, and leaves it to the caller to record it.
    pub(in crate::document) fn apply(
        &mut self,
        edit: &Edit,
        on_conflict: OnConflict,
        cancel: &CancelToken,
    ) -> Result<Applied, Refusal> {
        if !edit.add.is_empty() {
            cancel.check()?;
        }
        let old_model = self.model().clone();
        let mut before = self.reasoner.domains();
        let Parted { gone, standing } = part(self.reasoner.decisions(), edit);
        let mut inverse = self.inverse_of(edit, gone);
        let earlier_aside = edit.is_reload().then(|| self.aside.clone());

        if self.puzzle_state.is_none() || !edit.keeps_values() {
            self.move_to(standing, edit, on_conflict, cancel)?;
        }
        let reloaded = earlier_aside.map(|aside| self.report_reload(&old_model, &before, &aside));
        if let Some(state) = &mut self.puzzle_state {
            inverse.notes = state.replace_notes(&edit.notes);
        }
        if let Some(caption) = &edit.caption {
            inverse.caption = self.replace_caption(caption.clone());
        }
        if let Some(start) = &edit.start {
            inverse.start = Some(replace(&mut self.named_aim.start, start.clone()));
        }
        if let Some(favour) = &edit.favour {
            inverse.favour = Some(replace(&mut self.named_aim.favour, favour.clone()));
        }
        if !edit.keeps_aim() || !Arc::ptr_eq(&old_model, self.model()) {
            self.read_aim();
        }
        self.offer = None;
        self.variant_offer = None;
        self.ways = None;
        self.raise = None;
        self.mark_changed();

        let added: FxHashSet<DecisionId> = edit.add.iter().map(|decision| decision.id).collect();
        let gone = inverse.add.iter().map(|decision| decision.id);
        let retracted = gone.filter(|id| !added.contains(id)).collect();

        let new_model = self.model().clone();
        let is_same_model = Arc::ptr_eq(&old_model, &new_model);
        if !is_same_model {
            self.history.detach_from(&old_model);
            self.stamp.renumber_rules();
            if !have_same_variables(&old_model, &new_model) {
                self.stamp.renumber_variables();
                self.found = None;
                self.order = None;
                before = domains_by_name(&before, &old_model, &new_model);
            }
        }
        let inverse = if edit.is_reload() {
            HistoryEntry::Reload(inverse)
        } else if is_same_model {
            HistoryEntry::Typed(inverse)
        } else {
            HistoryEntry::Named(inverse.by_name(&old_model))
        };

        let change = Change {
            label: edit.label.clone(),
            id: None,
            retracted,
            before,
            after: self.reasoner.domains(),
            reloaded: reloaded.map(Box::new),
        };
        Ok(Applied { inverse, change })
    }

    /// Gives the one that was there, unless the document is no puzzle.
    pub(in crate::document) fn replace_caption(&mut self, caption: Caption) -> Option<Caption> {
        let title = match caption.title.as_str() {
            "" => self.model().title.clone(),
            own => own.into(),
        };
        let state = self.puzzle_state.as_mut()?;
        self.title = title;
        Some(replace(&mut state.caption, caption))
    }

    /// The edit that leads back here, but for the aim, the player's notes and the caption.
    fn inverse_of(&self, edit: &Edit, gone: Vec<Decision>) -> Edit {
        let mut inverse = Edit::new(edit.label.clone());
        inverse.retract = edit.add.iter().map(|decision| decision.id).collect();
        inverse.add = gone;
        inverse.sound = self.reasoner.clash().is_none();
        if edit.level.is_some() || edit.is_reload() {
            inverse.level = Some(self.reasoner.level.clone());
        }

        if let Some(replacement) = &edit.replacement {
            let mut back = Replacement::by(self.reasoner.book.problem.clone());
            if replacement.off.is_some() {
                back.off = Some(self.off.clone());
            }
            if replacement.puzzle.is_some() {
                back.puzzle = self.puzzle_state.as_ref().map(|own| own.puzzle.clone());
            }
            if edit.is_reload() {
                let (model, decisions) = (self.model(), self.reasoner.decisions());
                back.off = Some(names_out_of_force(model, decisions, &self.off));
                back.saved = Some(decisions_by_name(model, decisions));
                back.aside = Some(self.aside.clone());
            }
            inverse.replacement = Some(back);
        }
        inverse
    }

    /// Puts these decisions, and the edit's level and rules, in force. Another level or other rules
    /// need a new reasoner, which takes the old one's place only once it has accepted.
    fn move_to(
        &mut self,
        decisions: Vec<Decision>,
        edit: &Edit,
        on_conflict: OnConflict,
        cancel: &CancelToken,
    ) -> Result<(), Refusal> {
        let first_new = self.next_id;
        let settle = |reasoner: &mut Reasoner, decisions| {
            let label = &edit.label;
            propagate(reasoner, decisions, first_new, label, on_conflict, cancel)
        };
        let mut same_rules = Replacement::by(self.reasoner.book.problem.clone());
        if edit.replacement.is_none() {
            match naming_typed_values(self.model(), &decisions)? {
                Some(naming) => same_rules.problem = naming,
                None if edit.level.is_none() => return settle(&mut self.reasoner, decisions),
                None => {}
            }
        }

        let replacement = edit.replacement.as_ref().unwrap_or(&same_rules);
        let level = edit.level.as_ref().unwrap_or(&self.reasoner.level);
        let Carried {
            mut decisions,
            level,
            off,
            mut aside,
            next_id,
            notices,
        } = self.carry_over(replacement, decisions, level.clone());

        let mut problem = replacement.problem.clone();
        if let Some(naming) = naming_typed_values(&problem.model, &decisions)? {
            retype(&mut decisions, &problem.model, &naming.model);
            problem = naming;
        }

        let book = Rulebook::new(problem, &off);
        let mut reasoner = Reasoner::new(book, level, Vec::new());
        reasoner.inherit(&self.reasoner);
        if on_conflict == OnConflict::SetAside {
            aside.extend(self.misfits_of_reload(&mut reasoner, &mut decisions, cancel)?);
        }
        settle(&mut reasoner, decisions)?;

        if edit.is_reload() && self.title == self.model().title {
            self.title.clone_from(&replacement.problem.model.title);
        }
        self.reasoner = reasoner;
        self.off = off;
        self.next_id = next_id;
        if let Some(state) = &mut self.puzzle_state
            && let Some(puzzle) = &replacement.puzzle
        {
            state.puzzle = puzzle.clone();
        }
        if let Some(kept_aside) = &replacement.aside {
            self.aside = [&kept_aside[..], &aside].concat();
            for notice in &notices {
                self.remark(notice);
            }
            return Ok(());
        }

        for notice in &notices {
            self.notify(notice);
        }
        for decision in aside {
            self.set_aside(decision);
        }
        Ok(())
    }
}

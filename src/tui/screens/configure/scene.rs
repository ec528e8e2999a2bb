//! How each variable and value of the open document looks, in the list and the grid alike.

use std::borrow::Cow;

use super::control::Control;
use super::cursor::Cursor;
use super::notes;
use crate::configurator::Choice;
use crate::level::Domains;
use crate::model::{Model, ValueId, ValueSet, VarId};
use crate::tui::open_document::OpenDocument;
use crate::tui::theme::Role;
use crate::tui::widgets::Focus;
use crate::tui::widgets::scene::{Bound, Look, Scene, Values};
use crate::tui::worker::Job;

const SHARE_BARS: [&str; 8] = ["▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"];

/// What the user has asked to see on the values.
#[derive(Clone, Copy, Default)]
pub struct Annotations {
    /// Each value's share of the solutions, in place of its count or its difference in price.
    pub shares: bool,
    /// The values that gic would remove.
    pub doomed: bool,
}

/// How a check box or a radio button is drawn.
pub struct CheckBox {
    /// `None` while it is unknown.
    pub state: Option<bool>,
    pub role: Role,
    /// A space, or the sign of a doubt.
    pub after: &'static str,
    pub note: String,
}

pub struct DocumentScene<'a> {
    document: &'a OpenDocument,
    cursor: &'a Cursor,
    focus: Focus,
    annotations: Annotations,
    /// Found once, since that takes a pass over its variable's values.
    pointed: Option<ValueId>,
    /// While a job runs, the values as far as it has come.
    domains: Cow<'a, Domains>,
    /// While a job runs, those that are present and not yet proved.
    pending: Option<ValueSet>,
}

impl<'a> DocumentScene<'a> {
    pub fn new(
        document: &'a OpenDocument,
        cursor: &'a Cursor,
        focus: Focus,
        annotations: Annotations,
        job: Option<&Job>,
    ) -> Self {
        let mut domains = Cow::Borrowed(document.domains());
        let mut pending = None;

        // A job that opens another model reports on other values.
        if let Some(job) = job.filter(|job| job.changes_values())
            && let Some(progress) = job.cancel.progress()
            && let Some((present, unproved)) = &progress.values
            && present.words().len() == domains.present.words().len()
        {
            domains.to_mut().present = present.clone();
            pending = Some(unproved.clone());
        } else if document.is_opening() {
            let all = ValueSet::full(document.model().value_count());
            domains.to_mut().present = all.clone();
            pending = Some(all);
        }

        DocumentScene {
            document,
            cursor,
            focus,
            annotations,
            pointed: match focus {
                Focus::Focused => cursor.value(document),
                Focus::Unfocused => None,
            },
            domains,
            pending,
        }
    }

    /// Whether values say what the last step did to them. Beside a proposal a pane says that, but a
    /// weak level is there to be studied.
    pub fn marks_last_step(&self) -> bool {
        let snapshot = self.document.snapshot();
        self.cursor.is_in_grid() || snapshot.proposal.is_none() || !snapshot.level.is_global()
    }

    /// Its note is that of the value which toggling takes, or the share of the solutions with it on.
    pub fn check_box(&self, var: VarId) -> CheckBox {
        let state = self.current(var).map(|value| value == 1);
        let values = self.model().value_ids(var);
        let is_on = state == Some(true);
        let (own, other) = (
            values.at(usize::from(is_on)),
            values.at(usize::from(!is_on)),
        );

        let role = match self.look(own).role {
            _ if state.is_none() => Role::Pending,
            Role::Plain if is_on => Role::Proposed,
            Role::Forced if self.document.has_chosen_rival(var) => Role::Plain,
            Role::Forced if self.document.is_fixed(var) => Role::Faint,
            Role::Removed | Role::Lost => Role::Pending,
            role => role,
        };
        let is_doomed = |value| self.has(value) && self.is_doomed(value);
        let after = if state.is_some() && (self.is_pending(own) || self.is_pending(other)) {
            "?"
        } else if is_doomed(own) || is_doomed(other) {
            "!"
        } else {
            " "
        };
        let noted = if self.annotations.shares {
            values.at(1)
        } else {
            other
        };

        let mut note = self.value_note(noted);
        if is_on && noted == other && !note.is_empty() {
            note += " if off";
        }

        CheckBox {
            state,
            role,
            after,
            note,
        }
    }

    /// Whether it is not yet known what the chosen variable under the cursor could switch to.
    fn awaits_alternatives(&self, var: VarId) -> bool {
        let document = self.document;
        document.is_chosen(var)
            && !self.cursor.is_in_grid()
            && self.has_cursor(var)
            && document.alternatives(var).is_none()
    }

    fn has_counted_alternatives(&self, var: VarId) -> bool {
        self.document.alternatives(var).is_some() && self.document.shop().is_column(var)
    }

    fn is_pending(&self, value: ValueId) -> bool {
        let pending = self.pending.as_ref();
        pending.is_some_and(|pending| pending.contains(value))
    }

    fn is_doomed(&self, value: ValueId) -> bool {
        let viable = self.document.facts().viable.as_ref();
        self.annotations.doomed && viable.is_some_and(|viable| !viable.contains(value))
    }

    fn share_note(&self, value: ValueId) -> Option<String> {
        let share = *self.document.facts().count.as_ref()?.shares.get(value)?;
        if share < 0.005 {
            return Some(format!(" {}<1%", SHARE_BARS[0]));
        }
        let height = (share * SHARE_BARS.len() as f32) as usize;
        let bar = SHARE_BARS[height.min(SHARE_BARS.len() - 1)];
        Some(format!(" {bar}{:.0}%", share * 100.0))
    }
}

impl Scene for DocumentScene<'_> {
    fn model(&self) -> &Model {
        self.document.model()
    }

    fn domains(&self) -> &Domains {
        &self.domains
    }

    fn shown(&self, var: VarId) -> Values<'_> {
        if self.is_working() {
            self.candidates(var)
        } else {
            Box::new(self.cursor.shown(self.document, var))
        }
    }

    fn look(&self, value: ValueId) -> Look {
        let document = self.document;
        let var = self.model().owner(value);
        if !self.has(value) {
            return if document.is_alternative(value) && self.has_counted_alternatives(var) {
                Look::COUNTED_ALTERNATIVE
            } else if document.is_alternative(value) {
                Look::ALTERNATIVE
            } else if self.awaits_alternatives(var) {
                Look::PENDING
            } else if document.had(value) && self.marks_last_step() {
                Look::LOST
            } else {
                Look::REMOVED
            };
        }

        let mut look = if self.is_pending(value) {
            return Look::PENDING;
        } else if self.is_doomed(value) {
            return Look::DOOMED;
        } else if self.is_chosen(var) && self.has_counted_alternatives(var) {
            return Look::COUNTED_CHOICE;
        } else if self.is_chosen(var) {
            return Look::unsigned(Role::Chosen);
        } else if !document.had(value) && !document.is_opening() && self.marks_last_step() {
            Look::RESTORED
        } else if self.settled(var).is_some() {
            Look::unsigned(Role::Forced)
        } else {
            Look::unsigned(Role::Plain)
        };
        if document.is_threatened(value) {
            look.role = Role::Threatened;
        }
        look
    }

    fn pointed(&self) -> Option<ValueId> {
        self.pointed
    }

    fn candidates(&self, var: VarId) -> Values<'_> {
        Box::new(self.domains.values(self.model(), var))
    }

    fn settled(&self, var: VarId) -> Option<i64> {
        let only = self.domains.only_value(self.model(), var)?;
        let mut values = self.domains.values(self.model(), var);
        let is_proved = !values.any(|value| self.is_pending(value));
        is_proved.then_some(only)
    }

    fn current(&self, var: VarId) -> Option<i64> {
        let known = self.document.snapshot().current(var);
        known
            .filter(|_| !self.document.is_opening())
            .or_else(|| self.settled(var))
    }

    fn proposed(&self, var: VarId) -> Option<i64> {
        let proposal = self.document.snapshot().proposal.as_ref()?;
        (!self.document.is_settled(var)).then(|| proposal[var])
    }

    fn is_working(&self) -> bool {
        self.pending.is_some()
    }

    fn is_chosen(&self, var: VarId) -> bool {
        self.document.is_chosen(var)
    }

    fn alternatives(&self, var: VarId) -> Option<&ValueSet> {
        self.document.alternatives(var)
    }

    fn chosen_value(&self, var: VarId) -> Option<i64> {
        let mut decisions = self.document.snapshot().decisions.iter();
        decisions.find_map(|decision| match decision.choice {
            Choice::Set(set, value) if set == var => Some(value),
            _ => None,
        })
    }

    fn has_cursor(&self, var: VarId) -> bool {
        self.focus == Focus::Focused && self.cursor.var(self.document) == Some(var)
    }

    fn pointed_bound(&self, var: VarId) -> Option<Bound> {
        let first = self.current(var).is_none() || self.cursor.is_in_grid();
        let bound = self.cursor.bound().or(first.then_some(Bound::Lower));
        bound.filter(|_| self.has_cursor(var))
    }

    /// Its share of the solutions, or else its count of products or its difference in price.
    fn value_note(&self, value: ValueId) -> String {
        let var = self.model().owner(value);
        let is_removed = [Look::REMOVED, Look::LOST].contains(&self.look(value));
        if is_removed && Control::of(self.model(), var) == Control::Values {
            return String::new();
        }

        let is_a_choice = self.has(value) && self.settled(var).is_none();
        let note = if self.annotations.shares {
            self.share_note(value).filter(|_| is_a_choice)
        } else {
            notes::value_note(self.document, value)
        };
        note.unwrap_or_default()
    }

    fn caveat(&self) -> Option<String> {
        if self.document.is_opening() {
            return Some("A value with ? is not proved yet.".into());
        }
        let count = self.document.facts().count.as_ref();
        match count {
            _ if !self.annotations.shares => None,
            Some(tally) if !tally.shares.is_empty() => None,
            Some(tally) if tally.exact => Some("Shares are unknown under this limit.".into()),
            _ => Some("Shares are unknown until the count is exact.".into()),
        }
    }
}

/// The values that the list and the grid would draw as viable, with every value on show.
#[cfg(test)]
pub fn values_drawn_as_viable(document: &OpenDocument) -> Vec<ValueId> {
    let mut cursor = Cursor::new(document);
    cursor.reveals_removed = true;
    let scene = DocumentScene::new(
        document,
        &cursor,
        Focus::Focused,
        Annotations::default(),
        None,
    );

    let looks_viable = |&value: &ValueId| {
        let look = scene.look(value);
        ["", "+", "•"].contains(&look.before)
            && look.after.is_empty()
            && look != Look::COUNTED_ALTERNATIVE
    };
    let shown = document.model().shown().flat_map(|var| scene.shown(var));
    shown.filter(looks_viable).collect()
}

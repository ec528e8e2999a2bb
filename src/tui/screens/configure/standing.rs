//! The word at the right of a row, which says how its value stands. A proposed value has none.

use super::control::Control;
use crate::model::VarId;
use crate::tui::open_document::OpenDocument;
use crate::tui::theme::Role;
use crate::tui::widgets::Phrase;
use crate::tui::widgets::text::width;

/// How a variable is narrowed is spelled out if that takes at most `room` columns.
pub fn word(document: &OpenDocument, var: VarId, room: usize) -> Option<Phrase> {
    let control = Control::of(document.model(), var);
    if document.is_yours(var) {
        let word = match document.narrowing(var).filter(|_| !control.is_on_or_off()) {
            Some(how) if width(how) <= room => how,
            None if document.is_settled(var) => "yours",
            _ => "narrowed",
        };
        return Some(Phrase::new(Role::Chosen, word));
    }
    if !document.is_settled(var) || !document.is_consistent() {
        return None;
    }

    let is_on = document.snapshot().current(var) == Some(1);
    if document.is_fixed(var) {
        let word = match (control.is_on_or_off(), is_on) {
            (true, true) => "included",
            (true, false) => "unavailable",
            (false, _) => "fixed",
        };
        return Some(Phrase::new(Role::Faint, word));
    }

    // One press takes it in place of the chosen one, so nothing forces it.
    if control == Control::RadioButton && !is_on && document.has_chosen_rival(var) {
        return None;
    }
    Some(Phrase::new(Role::Forced, "forced"))
}

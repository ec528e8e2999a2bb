//! How an option of a Kconfig tree is written wherever it is listed: its mark, as menuconfig has it,
//! the word for how it stands, and its place in the menus.

use super::open_document::OpenDocument;
use super::theme::Role;
use super::widgets::Phrase;
use super::widgets::text::{cut, width};
use crate::model::VarId;
use crate::model::kconfig::{Evaluation, Kind, SymbolId, Tristate, Value};

const STEP: &str = " › ";
/// The start of a prompt says nothing in fewer columns.
const LEAST_TELLING: usize = 12;

/// A number or a text is cut to fit `room` columns.
pub fn of(document: &OpenDocument, evaluation: &Evaluation, var: VarId, room: usize) -> Phrase {
    let symbol = evaluation.kconfig.symbols[var];
    let value = evaluation.value(symbol);
    let text = match value {
        Value::Switch(state) => of_switch(evaluation, symbol, *state),
        Value::Text(text) => format!("({})", cut(text, room.saturating_sub(2).max(1))),
    };

    let role = if document.is_opening() {
        Role::Pending
    } else if document.is_yours(var) {
        Role::Chosen
    } else if !evaluation.visibility(symbol).is_on() || document.is_fixed(var) {
        Role::Faint
    } else if is_forced(document, var) {
        Role::Forced
    } else if *value == Value::OFF {
        Role::Plain
    } else {
        Role::Proposed
    };
    Phrase::new(role, text)
}

fn of_switch(evaluation: &Evaluation, symbol: SymbolId, state: Tristate) -> String {
    let kconfig = &evaluation.kconfig;
    let can_be_module = kconfig.kind(symbol) == Some(Kind::Tristate) && evaluation.has_modules();
    let choice = kconfig.choice_of(symbol).map(|own| &kconfig.choices[own]);
    if choice.is_some_and(|own| own.kind == Kind::Bool || !can_be_module) {
        return if state.is_on() { "(X)" } else { "( )" }.into();
    }

    let sign = match state {
        Tristate::No => ' ',
        Tristate::Module => 'M',
        Tristate::Yes => '*',
    };
    let selected = evaluation.selected(symbol);
    if state.is_on() && evaluation.visibility(symbol) <= selected {
        format!("-{sign}-")
    } else if !can_be_module {
        format!("[{sign}]")
    } else if selected == Tristate::Module {
        format!("{{{sign}}}")
    } else {
        format!("<{sign}>")
    }
}

/// One press takes a member of a choice in place of the chosen one, so nothing forces it.
fn is_forced(document: &OpenDocument, var: VarId) -> bool {
    document.is_consistent() && document.is_settled(var) && !document.has_chosen_rival(var)
}

/// Whether it is a switch that is known to be off in every configuration.
pub fn is_never_on(document: &OpenDocument, evaluation: &Evaluation, var: VarId) -> bool {
    let is_off = *evaluation.value(evaluation.kconfig.symbols[var]) == Value::OFF;
    is_off && document.is_consistent() && document.is_fixed(var)
}

/// A visible option whose value is only proposed has no word.
pub fn standing(document: &OpenDocument, evaluation: &Evaluation, var: VarId) -> Option<Phrase> {
    let symbol = evaluation.kconfig.symbols[var];
    let absence = if evaluation.visibility(symbol).is_on() {
        None
    } else if evaluation.kconfig.has_prompt(symbol) {
        Some("hidden")
    } else {
        Some("no prompt")
    };
    standing_with(document, evaluation, var, absence)
}

/// `absence` is the word for why menuconfig has no row for it, unless it has one.
pub fn standing_with(
    document: &OpenDocument,
    evaluation: &Evaluation,
    var: VarId,
    absence: Option<&str>,
) -> Option<Phrase> {
    let symbol = evaluation.kconfig.symbols[var];
    if document.is_yours(var) {
        return Some(Phrase::new(Role::Chosen, "yours"));
    }
    if is_never_on(document, evaluation, var) {
        return Some(Phrase::new(Role::Faint, "never"));
    }

    // A number that is left one sample may still be any of those that the sample stands for.
    let is_forced = is_forced(document, var) && evaluation.kconfig.is_switch(symbol);
    match (absence, is_forced, document.is_fixed(var)) {
        (None, false, _) => None,
        (None, true, true) => Some(Phrase::new(Role::Faint, "always")),
        (None, true, false) => Some(Phrase::new(Role::Forced, "forced")),
        (Some(word), true, false) => Some(Phrase::new(Role::Forced, format!("{word}, forced"))),
        (Some(word), ..) => Some(Phrase::new(Role::Faint, word)),
    }
}

/// The menus that lead to a place, outermost first. The outer ones give way if room is short.
pub fn path_within(labels: &[&str], room: usize) -> String {
    let mut path = labels.join(STEP);
    for skipped in 1..labels.len() {
        if width(&path) <= room {
            break;
        }
        let inner = format!("{STEP}{}", labels[skipped..].join(STEP));
        let outer = match room.saturating_sub(width(&inner)) {
            left if left >= LEAST_TELLING && width(labels[skipped - 1]) > left => {
                cut(labels[skipped - 1], left)
            }
            _ => "…".into(),
        };
        path = outer + &inner;
    }
    cut(&path, room)
}

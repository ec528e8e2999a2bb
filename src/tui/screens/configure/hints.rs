//! The keys that the footer names in the list: first those for the row under the cursor.

use super::control::Control;
use super::cursor::Cursor;
use super::picking::opens_picker;
use crate::document::Filter;
use crate::document::wording::money::budget_word;
use crate::model::VarId;
use crate::tui::component::KeyHint;
use crate::tui::keymap::Action;
use crate::tui::open_document::OpenDocument;
use crate::tui::widgets::choices::Choices;

/// `row` is the values of the row under the cursor, if it has any.
pub fn for_list(cursor: &Cursor, row: Option<&Choices>, document: &OpenDocument) -> Vec<KeyHint> {
    let outline = &cursor.outline;
    let mut hints = Vec::new();
    if outline.is_on_fold() && row.is_none() {
        hints.push(KeyHint::new(Action::Right, "unfold"));
    }
    match outline.var() {
        _ if document.snapshot().clash.is_some() => {
            hints.push(KeyHint::new(Action::Set, "ways out"));
        }
        Some(var) => hints.extend(for_variable(var, cursor, row, document)),
        None if outline.can_fold() && !outline.is_on_fold() => {
            hints.push(KeyHint::new(Action::Left, "fold"));
        }
        None => {}
    }
    if outline.filter() != Filter::All {
        hints.insert(hints.len().min(1), KeyHint::new(Action::Cancel, "show all"));
    }

    let shop = document.shop();
    if shop.products.is_some() {
        hints.push(KeyHint::new(Action::Pane, "table"));
    }
    if let Some(total) = &shop.total {
        hints.push(KeyHint::new(Action::Budget, budget_word(total)));
        if shop.has_priced_values {
            hints.push(KeyHint::new(Action::Prices, "prices"));
        }
    }
    // What has neither prices nor a tree of features is most likely a problem for the classroom.
    if shop.total.is_none() && shop.products.is_none() && !outline.can_fold() {
        hints.push(KeyHint::new(Action::Watch, "watch"));
    }
    hints.push(KeyHint::new(Action::Search, "find"));
    hints.push(KeyHint::new(Action::Export, "export"));
    hints.push(KeyHint::new(Action::Filters, "filter"));
    if !document.snapshot().decisions.is_empty() {
        hints.push(KeyHint::new(Action::Undo, "undo"));
    }
    if outline.can_fold() && outline.var().is_some() {
        let word = if outline.is_on_fold() {
            "unfold"
        } else {
            "fold"
        };
        hints.push(KeyHint::new(Action::Fold, word));
    }
    hints.push(KeyHint::new(Action::Complete, "other proposals"));
    if shop.products.is_none() {
        hints.push(KeyHint::new(Action::Pane, "panes"));
    }
    hints.extend([
        KeyHint::new(Action::Save, "save"),
        KeyHint::new(Action::Help, "help"),
        KeyHint::new(Action::Quit, "quit"),
    ]);
    hints
}

fn for_variable(
    var: VarId,
    cursor: &Cursor,
    row: Option<&Choices>,
    document: &OpenDocument,
) -> Vec<KeyHint> {
    let is_on = document.snapshot().current(var) == Some(1);
    let is_yours = document.is_yours(var);
    let is_forced = document.is_settled(var) && !is_yours;
    let is_removed = cursor.value(document).is_some_and(|value| {
        !document.candidates().contains(value) && !is_yours && !document.has_chosen_rival(var)
    });

    let control = Control::of(document.model(), var);
    let mut hints = Vec::new();
    match control {
        _ if document.is_fixed(var) && row.is_none() => {}
        _ if document.is_shown_as_range(var) && !cursor.has_moved_in_row(document) => {
            hints.push(KeyHint::new(Action::Set, "range"));
        }
        Control::CheckBox if is_on => hints.push(KeyHint::new(Action::Toggle, "turn off")),
        Control::CheckBox => hints.push(KeyHint::new(Action::Toggle, "turn on")),
        Control::RadioButton if is_on && is_yours => {}
        Control::RadioButton => hints.push(KeyHint::new(Action::Toggle, "choose")),
        Control::Range => hints.extend([
            KeyHint::new(Action::Set, "type"),
            KeyHint::new(Action::AtMost, "at most"),
            KeyHint::new(Action::AtLeast, "at least"),
        ]),
        Control::Values if opens_picker(cursor, row, document) => {
            hints.push(KeyHint::new(Action::Set, "list"));
        }
        Control::Values if is_removed => hints.push(KeyHint::new(Action::Set, "how to get it")),
        Control::Values => hints.push(KeyHint::new(Action::Set, "choose")),
    }

    if is_forced && !document.has_chosen_rival(var) || is_removed || cursor.bound().is_some() {
        hints.push(KeyHint::new(Action::Why, "why"));
    }
    if is_yours {
        hints.insert(
            hints.len().min(1),
            KeyHint::new(Action::Retract, "take back"),
        );
    } else if document.shop().is_numeric_column(var) && control == Control::Values && !is_forced {
        hints.push(KeyHint::new(Action::AtLeast, "at least"));
        hints.push(KeyHint::new(Action::AtMost, "at most"));
    } else if control == Control::Values
        && !is_removed
        && !is_forced
        && !opens_picker(cursor, row, document)
    {
        hints.push(KeyHint::new(Action::Right, "next value"));
    }
    hints
}

//! What the title, the status line and the footer say of a tree.

use super::outline::Outline;
use super::requests::Pointed;
use crate::base::text::counted;
use crate::document::Filter;
use crate::model::kconfig::{Evaluation, Kind};
use crate::tui::component::KeyHint;
use crate::tui::keymap::{Action, Keymap};
use crate::tui::marks;
use crate::tui::open_document::OpenDocument;
use crate::tui::screens::common::title::{Need, TitleFact};
use crate::tui::theme::Role;
use crate::tui::widgets::Phrase;

pub fn title(document: &OpenDocument, evaluation: &Evaluation, keymap: &Keymap) -> Vec<TitleFact> {
    let snapshot = document.snapshot();
    let fact = |role, text: &str| TitleFact::spaced(Need::Important, Phrase::new(role, text));

    let mut facts = Vec::new();
    if let Some(arch) = &evaluation.kconfig.tree.arch
        && !snapshot.title.split([' ', '/']).any(|word| word == arch)
    {
        facts.push(fact(Role::Plain, arch));
    }
    facts.push(match document.difference_count() {
        _ if document.is_opening() => fact(Role::Pending, "opening"),
        _ if snapshot.clash.is_some() => fact(Role::Warning, "no solution"),
        0 => fact(Role::Faint, "no changes"),
        count => {
            let key = keymap.key(Action::Differences);
            let text = format!("{key}: {}", counted(count, "change"));
            fact(Role::Plain, &text).keyed(Action::Differences)
        }
    });
    if !snapshot.level.is_global() {
        let text = format!("{}: dead ends possible", snapshot.level.name);
        facts.push(fact(Role::Warning, &text));
    }
    facts
}

/// The name and the whole prompt of the option under the cursor, for which its row may lack room.
pub fn status(outline: &Outline, document: &OpenDocument) -> Option<String> {
    let label = outline.menus.label(outline.node()?);
    Some(match outline.var().map(|var| document.model().name(var)) {
        Some(name) if name != label => format!("{name}: {label}"),
        _ => label.into(),
    })
}

/// First come those for the row under the cursor.
pub fn keys(outline: &Outline, pointed: Option<Pointed>, document: &OpenDocument) -> Vec<KeyHint> {
    let mut hints = Vec::new();
    if let Some(node) = outline.node()
        && outline.menus.is_menu(node)
        && (outline.holds_rows(node) || pointed.is_none())
    {
        let word = if outline.is_open(node) {
            "close"
        } else {
            "open"
        };
        hints.push(KeyHint::new(Action::Set, word));
    }
    hints.extend(pointed.into_iter().flat_map(for_option));

    if outline.filter() != Filter::All {
        hints.push(KeyHint::new(Action::Cancel, "show all"));
    } else if outline.menu_to_close().is_some() {
        hints.push(KeyHint::new(Action::Cancel, "back"));
    }
    hints.push(KeyHint::new(Action::Search, "find"));
    hints.push(KeyHint::new(Action::Save, "save"));
    hints.push(KeyHint::new(Action::Describe, "about"));
    if !document.snapshot().decisions.is_empty() {
        hints.push(KeyHint::new(Action::Undo, "undo"));
    }
    hints.extend([
        KeyHint::new(Action::Quit, "quit"),
        KeyHint::new(Action::Hidden, "hidden"),
        KeyHint::new(Action::Filters, "filter"),
        KeyHint::new(Action::Pane, "panes"),
        KeyHint::new(Action::Help, "help"),
    ]);
    hints
}

fn for_option(pointed: Pointed) -> Vec<KeyHint> {
    let Pointed { document, var, .. } = pointed;
    let mut hints = Vec::new();
    if marks::is_never_on(document, pointed.evaluation, var) {
        return vec![KeyHint::new(Action::Why, "why never")];
    } else if !pointed.is_switch() {
        hints.push(KeyHint::new(Action::Set, "edit"));
    } else if pointed.is_hidden() && !pointed.is_on() {
        hints.push(KeyHint::new(Action::Yes, "ask for it"));
    } else if pointed.is_member() {
        hints.push(KeyHint::new(Action::Toggle, "choose"));
    } else {
        hints.push(KeyHint::new(Action::Yes, "yes"));
        if pointed.kind() == Some(Kind::Tristate) {
            hints.push(KeyHint::new(Action::Module, "module"));
        }
        hints.push(KeyHint::new(Action::No, "no"));
    }

    if document.is_yours(var) {
        hints.push(KeyHint::new(Action::Retract, "take back"));
    } else {
        hints.push(KeyHint::new(Action::Why, "why"));
    }
    hints
}

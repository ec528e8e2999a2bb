//! The pop-ups that keys open while configuring.

use crate::document::{Operation, Snapshot};
use crate::level::{CATALOGUE, Consistency};
use crate::tui::component::Intent;
use crate::tui::popups::solutions::SEVERAL;
use crate::tui::popups::{Item, Menu, proposal};

/// The cursor starts on the level named `first`.
pub fn levels(snapshot: &Snapshot, first: &str) -> Menu {
    let level = |name: &str| match Consistency::parse(name, snapshot.model(), &Default::default()) {
        Ok(level) => Item::run(name, Operation::SetLevel(level)),
        Err(error) => Item::new(name, Intent::Refuse(error.into())),
    };

    let mut items = Vec::new();
    for (name, meaning) in CATALOGUE {
        items.push(level(name).detail(meaning));
    }
    for name in snapshot.model().levels.keys() {
        items.push(level(name).detail("defined by this model"));
    }
    let another = Item::new("another", Intent::edit_line("level "));
    items.push(another.detail("type it, such as ac+nic[arity<=2]"));

    let start = items.iter().position(|item| item.label == first);
    Menu::new("Level")
        .items(items)
        .cursor_at(start.unwrap_or(0))
}

/// A puzzle has no proposal, so a solution is only shown.
pub fn completions(snapshot: &Snapshot) -> Menu {
    if snapshot.puzzle_state.is_none() {
        return proposal::menu(snapshot);
    }
    Menu::new("Finish it").items([
        Item::run("In any one way", Operation::Complete(None)),
        Item::run(
            "Several ways, side by side",
            Operation::Solutions { most: SEVERAL },
        ),
        Item::new(
            "At the least of something",
            Intent::edit_line("complete minimize "),
        ),
        Item::new(
            "At the greatest of something",
            Intent::edit_line("complete maximize "),
        ),
    ])
}

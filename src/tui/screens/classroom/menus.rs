//! The pop-ups that only the classroom has.

use crate::classroom::{Ordering, ValueOrdering};
use crate::tui::component::{Intent, Watch};
use crate::tui::keymap::Action;
use crate::tui::popups::{Item, Menu};

/// Starts the same algorithms again, in another order of variables or of values.
pub fn orderings(current: &Watch) -> Menu {
    let same = || Watch::of(&current.algorithms);
    let item = |is_current: bool, subject: &str, word: &str, watch: Watch| {
        let mark = if is_current { "•" } else { " " };
        Item::new(format!("{mark} {subject}: {word}"), Intent::Watch(watch))
    };

    let mut items = Vec::new();
    let mut cursor = 0;
    for ordering in Ordering::ALL {
        let is_current = ordering == current.ordering.unwrap_or_default();
        if is_current {
            cursor = items.len();
        }
        let watch = Watch {
            ordering: Some(ordering),
            ..same()
        };
        items
            .push(item(is_current, "variables", ordering.word(), watch).detail(ordering.meaning()));
    }
    for ordering in ValueOrdering::ALL {
        let is_current = ordering == current.value_ordering.unwrap_or_default();
        let watch = Watch {
            value_ordering: Some(ordering),
            ..same()
        };
        items.push(item(is_current, "values", ordering.word(), watch).detail(ordering.meaning()));
    }

    let reseed = Item::new("  a new seed", Intent::Act(Action::Reseed));
    items.push(reseed.detail("other random picks"));
    Menu::new("What a search tries first")
        .items(items)
        .cursor_at(cursor)
}

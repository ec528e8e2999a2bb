//! The filters of the list, each with the number of variables that pass it.

use super::menu::{Item, Menu};
use crate::base::text::grouped;
use crate::document::{Filter, Snapshot};
use crate::tui::component::Intent;

fn meaning(filter: Filter) -> &'static str {
    match filter {
        Filter::All => "every option",
        Filter::Open => "more than one value is left",
        Filter::Yours => "you chose or narrowed it",
        Filter::Changed => "it differs from the start",
        Filter::Forced => "your choices or the model settle it",
    }
}

/// The cursor starts on the filter after the `current` one.
pub fn menu(snapshot: &Snapshot, current: Filter) -> Menu {
    let mut items = Vec::new();
    for filter in Filter::ALL {
        let count = grouped(&filter.admitted(snapshot).count().to_string());
        let label = format!("{} ({count})", filter.word());
        items.push(Item::new(label, Intent::Filter(filter)).detail(meaning(filter)));
    }

    let place = Filter::ALL.iter().position(|&filter| filter == current);
    let next = (place.unwrap_or(0) + 1) % Filter::ALL.len();
    Menu::new("Show")
        .closed_by_quit()
        .items(items)
        .cursor_at(next)
}

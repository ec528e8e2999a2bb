//! The pop-ups that keys open while playing.

use crate::level::CATALOGUE;
use crate::tui::component::Intent;
use crate::tui::popups::{Item, Menu};

/// The levels that make sense as pencil marks.
const MARK_LEVELS: [&str; 4] = ["fc", "ac", "sac", "gic"];

pub fn auto_marks() -> Menu {
    let off = Item::new("off", Intent::SetAutoMarks(None));
    let mut items = vec![off.detail("only your own marks")];
    for (name, meaning) in CATALOGUE {
        if MARK_LEVELS.contains(&name) {
            items.push(Item::new(name, Intent::SetAutoMarks(Some(name))).detail(meaning));
        }
    }

    Menu::new("Automatic marks")
        .text("The stronger the level, the more it gives away.")
        .items(items)
}

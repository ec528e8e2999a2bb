//! The pop-ups that only the classroom has.

use crate::classroom::Ordering;
use crate::tui::component::{Intent, Watch};
use crate::tui::popups::{Item, Menu};

/// Starts the same algorithms again, in another order of variables.
pub fn orderings(algorithms: &[String]) -> Menu {
    let mut items = Vec::new();
    for ordering in Ordering::ALL {
        let watch = Intent::Watch(Watch {
            ordering: Some(ordering),
            ..Watch::of(algorithms)
        });
        items.push(Item::new(ordering.word(), watch).detail(ordering.meaning()));
    }
    Menu::new("Order of variables").items(items)
}

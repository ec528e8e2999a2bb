//! The pop-ups that only the classroom has.

use crate::classroom::Ordering;
use crate::tui::component::Intent;
use crate::tui::popups::{Item, Menu};

/// In the order of `Ordering::ALL`.
const MEANINGS: [&str; Ordering::ALL.len()] = [
    "as the model lists them",
    "fewest values left first",
    "most constraints first",
    "variables and values at random",
];

/// Starts the same algorithms again, in another order of variables.
pub fn orderings(algorithms: &[String]) -> Menu {
    let mut items = Vec::new();
    for (ordering, meaning) in Ordering::ALL.into_iter().zip(MEANINGS) {
        let watch = Intent::Watch {
            algorithms: algorithms.to_vec(),
            ordering: Some(ordering),
        };
        items.push(Item::new(ordering.word(), watch).detail(meaning));
    }
    Menu::new("Order of variables").items(items)
}

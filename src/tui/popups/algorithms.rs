//! Picks an algorithm to watch in the classroom.

use super::menu::{Item, Menu};
use crate::classroom::{ALGORITHMS, Algorithm};
use crate::level::CATALOGUE;
use crate::tui::component::{Intent, Watch};

/// An entry for each algorithm, to be watched to the right of those in `kept`.
fn items(kept: &[String]) -> Vec<Item> {
    let item = |word: String| {
        let algorithms = [kept, std::slice::from_ref(&word)].concat();
        Item::new(word, Intent::Watch(Watch::of(&algorithms)))
    };

    let mut items = Vec::new();
    for info in ALGORITHMS {
        let detail = match info.algorithm {
            Algorithm::Level => "enforcing the document's level",
            _ => info.name,
        };
        items.push(item(info.word.into()).detail(detail));
    }
    // The first level filters nothing, so there is nothing to watch.
    for (name, meaning) in CATALOGUE.into_iter().skip(1) {
        items.push(item(format!("level:{name}")).detail(meaning));
    }
    for (name, meaning) in CATALOGUE.into_iter().skip(1) {
        items.push(item(format!("generic:{name}")).detail(meaning));
    }
    items
}

pub fn menu() -> Menu {
    Menu::new("Watch").items(items(&[]))
}

/// Picks a second algorithm.
pub fn beside(first: &str) -> Menu {
    let kept = vec![first.to_string()];
    let mut items = items(&kept);

    let alone = Intent::Watch(Watch::of(&kept));
    items.push(Item::new("nothing", alone).detail("watch the first alone"));
    Menu::new("Beside it").items(items)
}

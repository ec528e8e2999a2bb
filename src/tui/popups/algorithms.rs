//! Picks an algorithm to watch in the classroom.

use super::menu::{Item, Menu};
use crate::classroom::{ALGORITHMS, Algorithm, AlgorithmInfo, Ordering, ValueOrdering};
use crate::level::CATALOGUE;
use crate::tui::component::{Intent, Practice, Watch};

/// The kinds of algorithm, in the order of the menu.
#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Textbook,
    LookingBack,
    Splitting,
    Gic,
    Restoring,
    Levels,
    Generic,
}

const HEADINGS: [(Kind, &str); 7] = [
    (Kind::Textbook, "The textbook's algorithms"),
    (Kind::LookingBack, "Searches that learn from a dead end"),
    (Kind::Splitting, "Searches over ranges of numbers"),
    (Kind::Gic, "Keeping only the values that are in a solution"),
    (
        Kind::Restoring,
        "Bringing values back when a decision is undone",
    ),
    (Kind::Levels, "Enforcing a level of consistency"),
    (Kind::Generic, "The same levels, by one generic algorithm"),
];

/// What follows the name of those whose name does not say what they do.
const EXPLANATIONS: [(&str, &str); 9] = [
    ("ac3", "remove each value that has no support"),
    ("bt", "try, check, go back"),
    ("fc", "each choice prunes its neighbours"),
    ("mac", "AC-3 after each choice"),
    ("min-conflicts", "guess everything, then repair the clashes"),
    ("cbj", "jump to the culprit"),
    ("dbt", "undo only the culprit"),
    ("split", "halve a range"),
    ("dynamic-split", "undo only the culprit"),
];

fn kind(algorithm: Algorithm) -> Kind {
    match algorithm {
        Algorithm::Search(method) if method.looks_back() => Kind::LookingBack,
        Algorithm::Ac3 | Algorithm::Search(_) | Algorithm::MinConflicts => Kind::Textbook,
        Algorithm::Split(_) => Kind::Splitting,
        Algorithm::Gic(_) => Kind::Gic,
        Algorithm::Restore(_) => Kind::Restoring,
        Algorithm::Level => Kind::Levels,
        Algorithm::Generic => Kind::Generic,
    }
}

fn description(info: &AlgorithmInfo) -> String {
    match EXPLANATIONS.iter().find(|&&(word, _)| word == info.word) {
        Some((_, explanation)) if info.name == info.word => explanation.to_string(),
        Some((_, explanation)) => format!("{}: {explanation}", info.name),
        None if info.algorithm == Algorithm::Level => "enforcing the document's level".into(),
        None => info.name.into(),
    }
}

/// An entry that watches an algorithm to the right of those in `kept`.
fn item(kept: &[String], word: String) -> Item {
    let algorithms = [kept, std::slice::from_ref(&word)].concat();
    Item::new(word, Intent::Watch(Watch::of(&algorithms)))
}

fn items(kept: &[String], kinds: &[(Kind, &str)]) -> Vec<Item> {
    let mut items = Vec::new();
    for &(wanted, heading) in kinds {
        items.push(Item::heading(heading));
        for info in ALGORITHMS
            .iter()
            .filter(|own| kind(own.algorithm) == wanted)
        {
            items.push(item(kept, info.word.into()).detail(description(info)));
        }

        let prefix = match wanted {
            Kind::Levels => "level",
            Kind::Generic => "generic",
            _ => continue,
        };
        // The first level filters nothing, so there is nothing to watch.
        for (name, meaning) in CATALOGUE.into_iter().skip(1) {
            items.push(item(kept, format!("{prefix}:{name}")).detail(meaning));
        }
    }
    items
}

pub fn menu() -> Menu {
    let (textbook, others) = HEADINGS.split_at(1);
    let practice = Item::new("practice", Intent::Practice(Practice::Choose));

    let mut entries = items(&[], textbook);
    entries.push(practice.detail("be one of those algorithms yourself"));
    entries.extend(items(&[], others));
    Menu::new("Watch").items(entries)
}

/// The same search with each heuristic, or nothing if the word is no search's.
fn other_orders(first: &str) -> Vec<Item> {
    let plain = first.split(':').next().unwrap_or(first);
    if !matches!(Algorithm::parse(plain), Ok(Algorithm::Search(_))) {
        return Vec::new();
    }

    let kept = [first.to_string()];
    let mut items = vec![Item::heading("The same search in another order")];
    for ordering in Ordering::ALL {
        let word = format!("{plain}:{}", ordering.word());
        items.push(item(&kept, word).detail(ordering.meaning()));
    }
    let lcv = ValueOrdering::Lcv;
    items.push(item(&kept, format!("{plain}:{}", lcv.word())).detail(lcv.meaning()));
    items
}

/// Picks a second algorithm.
pub fn beside(first: &str) -> Menu {
    let kept = [first.to_string()];
    let (searches, others) = HEADINGS.split_at(2);

    let mut entries = items(&kept, searches);
    entries.extend(other_orders(first));
    entries.extend(items(&kept, others));
    entries.push(Item::heading("No second algorithm"));
    let alone = Item::new("nothing", Intent::Watch(Watch::of(&kept)));
    entries.push(alone.detail("watch the first alone"));
    Menu::new("Beside it").items(entries)
}

//! The pop-ups that keys open while configuring.

use crate::document::{Operation, Snapshot};
use crate::format::native::cost_text;
use crate::level::{CATALOGUE, Consistency};
use crate::model::Model;
use crate::tui::component::Intent;
use crate::tui::popups::{Item, Menu};

/// How many solutions stand side by side.
const SEVERAL: usize = 4;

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

pub fn completions(model: &Model) -> Menu {
    let mut items = vec![Item::run(
        "By the model's defaults",
        Operation::Complete(None),
    )];
    if let Some(objective) = &model.objective {
        let cost = cost_text(model, objective);
        let extreme = if objective.maximize {
            "greatest"
        } else {
            "least"
        };
        let label = format!("At the {extreme} {cost}");
        items.push(Item::run(
            label,
            Operation::Complete(Some(objective.clone())),
        ));
    }

    items.extend([
        Item::run(
            "Several ways, side by side",
            Operation::Solutions { most: SEVERAL },
        ),
        Item::new(
            "At the least of something else",
            Intent::edit_line("complete minimize "),
        ),
        Item::new(
            "At the greatest of something else",
            Intent::edit_line("complete maximize "),
        ),
    ]);
    Menu::new("Finish it").items(items)
}

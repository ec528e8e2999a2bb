//! The menu that switches the proposal.

use super::menu::{Item, Menu};
use super::solutions::SEVERAL;
use crate::configurator::Favour;
use crate::document::{Operation, Proposing, Snapshot, wording};
use crate::tui::component::Intent;

pub fn menu(snapshot: &Snapshot) -> Menu {
    let model = snapshot.model();
    let favour = &snapshot.aim.favour;
    let switch = |label: String, proposing, is_on_screen| {
        let item = Item::run(label, Operation::Propose(proposing));
        if is_on_screen {
            item.detail("on screen")
        } else {
            item
        }
    };

    let nearest = match &snapshot.aim.start {
        Some(start) => format!("The nearest to {}", start.source),
        None => "The nearest to the model's defaults".into(),
    };
    let mut items = vec![switch(
        nearest,
        Proposing::Nearest,
        *favour == Favour::Nearest,
    )];
    if let Some(objective) = &model.objective {
        let label = format!("The {}", wording::best(model, objective));
        let is_on_screen = matches!(favour, Favour::Best(own) if own == objective);
        items.push(switch(label, Proposing::Best, is_on_screen));
    }

    items.extend([
        Item::run(
            "One of several unlike ones",
            Operation::Solutions { most: SEVERAL },
        ),
        Item::new(
            "The least of something else",
            Intent::edit_line("propose minimize "),
        ),
        Item::new(
            "The greatest of something else",
            Intent::edit_line("propose maximize "),
        ),
    ]);
    Menu::new("Propose")
        .text("Your choices stay. This only changes how all the rest is filled in.")
        .items(items)
}

//! Why something is so or cannot be, with the ways out as entries.

use super::menu::{Item, Menu};
use crate::configurator::Nearest;
use crate::configurator::{Choice, Claim, Explanation};
use crate::document::{Answer, Conflict, Detail, Offer, Operation, Snapshot, Switch, Why, wording};
use crate::model::{Model, VarId};
use crate::tui::component::Intent;
use crate::tui::keymap::Action;

/// `operation` is what has asked for it.
pub fn why(answer: &Answer, why: &Why, operation: &Operation) -> Menu {
    let items = retractions(&answer.model, &why.explanation);
    let mut menu = Menu::new("Why").text(&answer.to_string()).items(items);

    if why.steps.is_empty()
        && let Operation::Explain { question, .. } = *operation
    {
        let detail = Detail::Steps;
        let unfold = Intent::run(Operation::Explain { question, detail });
        menu = menu.shortcut(Action::Why, "steps", unfold);
    }
    if let Claim::Removed { var, value } = why.claim
        && !why.explanation.decisions.is_empty()
    {
        menu = offering_to_force(menu, var, value);
    }
    menu
}

pub fn repairs(model: &Model, offer: &Offer) -> Menu {
    Menu::new("Repairs")
        .text(&wording::repairs_heading(model, offer))
        .items(repair_items(model, offer))
}

/// `refused` is the operation that has run into the conflict.
pub fn conflict(conflict: &Conflict, refused: Option<&Operation>) -> Menu {
    let model = &conflict.model;
    let mut items = Vec::new();
    if let Some(Nearest { var, below, above }) = conflict.nearest {
        for value in [below, above].into_iter().flatten() {
            let label = format!("Take {}", model.show_exactly(var, value));
            items.push(Item::run(label, Operation::Set { var, value }));
        }
    }
    items.extend(match &conflict.offer {
        Some(offer) => repair_items(model, offer),
        None => retractions(model, &conflict.explanation),
    });

    let text = wording::as_sentence(&wording::conflict(conflict));
    let menu = Menu::new("Not possible").text(&text).items(items);
    match refused {
        Some(&Operation::Set { var, value }) => offering_to_force(menu, var, value),
        _ => menu,
    }
}

/// `None` if the document is not contradictory.
pub fn contradiction(snapshot: &Snapshot) -> Option<Menu> {
    let clash = snapshot.clash.as_ref()?;
    let model = snapshot.model();
    let mut rules = Vec::from_iter(&clash.rules);
    rules.sort_by_key(|rule| rule.priority);

    let mut items = retractions(model, clash);
    for blamed in rules {
        if let Some(rule) = model.rule_id(&blamed.name) {
            let label = format!("Switch off \"{}\"", blamed.name);
            let to = Switch::Off;
            items.push(Item::run(label, Operation::SwitchRule { rule, to }).detail(&blamed.text));
        }
    }

    let text = "These cannot all hold. Relax any one of them; the lowest priority comes first.";
    Some(Menu::new("No solution").text(text).items(items))
}

fn offering_to_force(menu: Menu, var: VarId, value: i64) -> Menu {
    let force = Intent::run(Operation::Force { var, value });
    menu.shortcut(Action::Force, "force it", force)
}

/// The lowest priority comes first.
fn retractions(model: &Model, explanation: &Explanation) -> Vec<Item> {
    let mut decisions = Vec::from_iter(&explanation.decisions);
    decisions.sort_by_key(|decision| decision.priority);

    let mut items = Vec::new();
    for decision in decisions {
        let kind = match decision.choice {
            Choice::Soft => "soft rule",
            _ => "decision",
        };
        let label = format!("Retract {}", decision.shown(model));
        let item = Item::run(label, Operation::Retract(vec![decision.id]));
        items.push(item.detail(format!("{kind} {}", decision.id)));
    }
    items
}

fn repair_items(model: &Model, offer: &Offer) -> Vec<Item> {
    let mut items = Vec::new();
    for (place, retracted) in offer.repairs.lists.iter().enumerate() {
        if !retracted.is_empty() {
            let label = format!("Give up {}", wording::repair(model, offer, place));
            items.push(Item::run(
                label,
                Operation::TakeRepair { number: place + 1 },
            ));
        }
    }
    items
}

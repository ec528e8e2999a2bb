//! Asks for the budget, or for the bounds of a catalogue's column.

use std::sync::Arc;

use super::prompt::{AmountPrompt, Field};
use crate::configurator::{Measure, Side};
use crate::document::ShoppingOperation;
use crate::document::wording::money::{amount, budget_word};
use crate::model::{Decimal, VarId};
use crate::tui::component::Context;
use crate::tui::keymap::Action;
use crate::tui::open_document::OpenDocument;

/// A bound as it would be typed, and empty if there is none.
fn given(measure: &Measure, bound: Option<Decimal>) -> String {
    let Some(bound) = bound else {
        return String::new();
    };
    // A unit that cannot be read back is left out.
    let shown = amount(measure, bound);
    match measure.read(&shown) {
        Ok(typed) if typed.number.rank() == bound.rank() => shown,
        _ => bound.to_string(),
    }
}

/// Answers a key that bounds, on a variable whose values are words.
pub fn refuse_words(var: VarId, document: &OpenDocument, context: &mut Context) {
    let name = document.model().label(var);
    let key = context.store.keymap().key(Action::Exclude);
    context.say(format!(
        "{name} is not a number, so it has no bounds; {key} rules a value out."
    ));
}

pub fn ask_for_budget(document: &OpenDocument, context: &mut Context) {
    let shop = document.shop();
    let Some(total) = &shop.total else {
        // The document words the refusal.
        return context.run(ShoppingOperation::ShowBudget);
    };

    let word = budget_word(total);
    let mut text = format!("Leave it empty for no {word}.");
    if let Some(present) = shop.amount.filter(|_| shop.products.is_none()) {
        text = format!("The total is now {}.\n{text}", amount(total, present));
    }

    let title = format!("Your {word}");
    let field = Field::new(total.budget_side(), given(total, shop.budget));
    let submit = |typed: &[Option<String>]| ShoppingOperation::SetBudget(typed[0].clone());
    context.show_popup(AmountPrompt::new(
        title,
        text,
        total.clone(),
        vec![field],
        submit,
    ));
}

/// The cursor starts in the field of `first`.
pub fn ask_for_range(var: VarId, first: Side, document: &OpenDocument, context: &mut Context) {
    const SIDES: [Side; 2] = [Side::AtLeast, Side::AtMost];

    let model = document.model();
    let measure = match Measure::of_var(model, var) {
        Ok(measure) => Arc::new(measure),
        Err(_) if !document.shop().is_numeric_column(var) => {
            return refuse_words(var, document, context);
        }
        Err(fault) => return context.warn(fault),
    };

    let mut fields = Vec::new();
    for side in SIDES {
        let bound = measure.bound(model, &document.snapshot().decisions, side);
        let text = given(&measure, bound.map(|bound| bound.amount));
        fields.push(Field::new(side, text));
    }

    let mut text = String::from("Leave a bound empty for any.");
    if let Some(extent) = document.extent(var) {
        let least = model.value_label(var, extent.least);
        let greatest = model.value_label(var, extent.greatest);
        text = format!("The matches run from {least} to {greatest}.\n{text}");
    }

    let submit = move |typed: &[Option<String>]| ShoppingOperation::Range {
        var,
        least: typed[0].clone(),
        greatest: typed[1].clone(),
    };
    let prompt = AmountPrompt::new(measure.name.clone(), text, measure, fields, submit);
    let place = SIDES.iter().position(|&side| side == first);
    context.show_popup(prompt.starting_in(place.unwrap_or(0)));
}

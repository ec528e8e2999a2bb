//! What is written beside a value: how many products have it, or what it would add to the total.

use super::control::Control;
use crate::base::text::grouped;
use crate::configurator::ProductTable;
use crate::document::wording::money;
use crate::model::{ValueId, VarId};
use crate::tui::open_document::OpenDocument;

/// Of one variable, at most this many values get a difference.
const MOST_PRICED: usize = 64;

pub fn value_note(document: &OpenDocument, value: ValueId) -> Option<String> {
    let shop = document.shop();
    let var = document.model().owner(value);
    if let Some(table) = &shop.products
        && let Some(place) = table.place_of(var)
    {
        return count(document, table, place, value);
    }

    let total = document.facts().totals.get(&value)?;
    let difference = total.minus(shop.amount?);
    let measure = shop.total.as_ref()?;
    (difference.units != 0).then(|| money::difference(measure, difference))
}

fn count(
    document: &OpenDocument,
    table: &ProductTable,
    place: usize,
    value: ValueId,
) -> Option<String> {
    let var = table.columns[place].var;
    let count = *document.matches_to_show()?.counts.get(value)?;

    // A name is its one product, and a value that is forced has all the matches.
    let is_name = place == table.identifier && count == 1;
    let is_forced = document.is_settled(var) && !document.is_chosen(var);
    let is_offered = document.has(value) || document.is_chosen(var);
    let is_telling = count > 0 && is_offered && !is_name && !is_forced;
    is_telling.then(|| format!("({})", grouped(&count.to_string())))
}

/// The values of a variable whose totals are to be shown, and are not known yet. `pointed` is among
/// them however many come before it.
pub fn unpriced(document: &OpenDocument, var: VarId, pointed: Option<ValueId>) -> Vec<ValueId> {
    let shop = document.shop();
    let model = document.model();
    let is_column = |table: &ProductTable| table.place_of(var).is_some();
    let is_total = shop
        .total
        .as_ref()
        .is_some_and(|total| total.var == Some(var));
    if !shop.has_priced_values
        || shop.amount.is_none()
        || is_total
        || shop.products.as_deref().is_some_and(is_column)
    {
        return Vec::new();
    }

    // The user's own choice gives way, so any value may be had as far as is known here. A radio
    // button is only ever turned on.
    let gives_way = document.is_yours(var) || document.has_chosen_rival(var);
    let is_radio_button = Control::of(model, var) == Control::RadioButton;
    let current = document.snapshot().current(var);
    let is_other = |&id: &ValueId| {
        let value = model.value(id);
        (gives_way || document.has(id))
            && Some(value) != current
            && (!is_radio_button || value == 1)
    };
    let mut values = Vec::from_iter(model.value_ids(var).filter(is_other).take(MOST_PRICED));
    if let Some(pointed) = pointed.filter(|&own| model.owner(own) == var && is_other(&own))
        && !values.contains(&pointed)
    {
        values.insert(0, pointed);
    }

    values.retain(|value| !document.facts().totals.contains_key(value));
    values
}

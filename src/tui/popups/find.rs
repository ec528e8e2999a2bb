//! Finds a variable, or a value that is a word. The values of a long column, such as a catalogue's
//! names, are not made entries until what is typed matches them. Those that remain go first.

use std::sync::Arc;

use super::menu::{Item, Menu, Reserve};
use crate::base::Bits;
use crate::model::{Model, ValueId, ValueSet, ValueType, VarId};
use crate::tui::component::Intent;
use crate::tui::open_document::OpenDocument;

/// Values are entries from the start only up to this many in all.
const LISTED_VALUES: usize = 20_000;

pub fn menu(document: &OpenDocument) -> Menu {
    let model = document.model();
    let all = ValueSet::full(model.value_count());
    let present = if document.is_opening() {
        &all
    } else {
        &document.domains().present
    };

    let mut items = Vec::new();
    for var in model.vars() {
        let item = Item::new(model.name(var), Intent::PointAt { var, value: None });
        items.push(item.detail(&model.variables[var].group));
    }

    let mut room = LISTED_VALUES;
    let mut unlisted = Bits::empty(model.variables.len());
    for var in model
        .vars()
        .filter(|&var| model.domain(var).kind == ValueType::Symbol)
    {
        let values = model.value_ids(var);
        if values.len() <= room {
            room -= values.len();
            items.extend(values.map(|value| item_of(model, value, present)));
        } else {
            unlisted.insert(var);
        }
    }

    let menu = Menu::new("Find").items(items);
    if unlisted.count() == 0 {
        return menu.filtering();
    }
    let values = UnlistedValues {
        model: model.clone(),
        present: present.clone(),
        unlisted,
    };
    menu.reserve(values).filtering()
}

fn item_of(model: &Model, value: ValueId, present: &ValueSet) -> Item {
    let point = Intent::PointAt {
        var: model.owner(value),
        value: Some(value),
    };
    let item = Item::new(model.show_pair(value), point);
    if present.contains(value) {
        item
    } else {
        item.detail("removed")
    }
}

/// It goes through the values twice: for those that remain, and then for those that do not.
struct UnlistedValues {
    model: Arc<Model>,
    present: ValueSet,
    unlisted: Bits<VarId>,
}

impl UnlistedValues {
    fn value_at(&self, place: usize) -> ValueId {
        ValueId::new(place % self.model.value_count())
    }

    fn is_entry(&self, place: usize) -> bool {
        let value = self.value_at(place);
        let is_first_round = place < self.model.value_count();
        self.present.contains(value) == is_first_round
            && self.unlisted.contains(self.model.owner(value))
    }
}

/// Whether the word is part of the text, with ASCII letters in either case.
fn has_word(text: &str, word: &str) -> bool {
    let mut parts = text.as_bytes().windows(word.len());
    parts.any(|part| part.eq_ignore_ascii_case(word.as_bytes()))
}

impl Reserve for UnlistedValues {
    fn len(&self) -> usize {
        2 * self.model.value_count()
    }

    fn matches(&self, place: usize, words: &[&str]) -> bool {
        let value = self.value_at(place);
        let var = self.model.owner(value);
        let text = || self.model.symbol(self.model.value(value));
        let is_found = |word: &&str| {
            has_word(text(), word) || has_word(self.model.name(var), word) || *word == "="
        };
        self.is_entry(place) && words.iter().all(is_found)
    }

    fn is_named(&self, place: usize, typed: &str) -> bool {
        let value = self.value_at(place);
        self.is_entry(place)
            && self
                .model
                .symbol(self.model.value(value))
                .eq_ignore_ascii_case(typed)
    }

    fn item(&self, place: usize) -> Item {
        item_of(&self.model, self.value_at(place), &self.present)
    }
}

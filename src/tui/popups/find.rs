//! Finds a variable, or a value that is a word. The values of a long column, such as a catalogue's
//! names, are not made entries until what is typed matches them.

use std::sync::Arc;

use super::menu::{Item, Menu, Reserve};
use crate::base::Bits;
use crate::model::{Model, ValueId, ValueType, VarId};
use crate::tui::component::Intent;

/// Values are entries from the start only up to this many in all.
const LISTED_VALUES: usize = 20_000;

pub fn menu(model: &Arc<Model>) -> Menu {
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
            items.extend(values.map(|value| item_of(model, value)));
        } else {
            unlisted.insert(var);
        }
    }

    let menu = Menu::new("Find").items(items);
    if unlisted.count() == 0 {
        return menu.filtering();
    }
    let model = model.clone();
    menu.reserve(UnlistedValues { model, unlisted }).filtering()
}

fn item_of(model: &Model, value: ValueId) -> Item {
    let point = Intent::PointAt {
        var: model.owner(value),
        value: Some(value),
    };
    Item::new(model.show_pair(value), point)
}

struct UnlistedValues {
    model: Arc<Model>,
    unlisted: Bits<VarId>,
}

/// Whether the word is part of the text, with ASCII letters in either case.
fn has_word(text: &str, word: &str) -> bool {
    let mut parts = text.as_bytes().windows(word.len());
    parts.any(|part| part.eq_ignore_ascii_case(word.as_bytes()))
}

impl Reserve for UnlistedValues {
    fn len(&self) -> usize {
        self.model.value_count()
    }

    fn matches(&self, place: usize, words: &[&str]) -> bool {
        let value = ValueId::new(place);
        let var = self.model.owner(value);
        let text = || self.model.symbol(self.model.value(value));
        let is_found = |word: &&str| {
            has_word(text(), word) || has_word(self.model.name(var), word) || *word == "="
        };
        self.unlisted.contains(var) && words.iter().all(is_found)
    }

    fn is_named(&self, place: usize, typed: &str) -> bool {
        let value = ValueId::new(place);
        self.unlisted.contains(self.model.owner(value))
            && self
                .model
                .symbol(self.model.value(value))
                .eq_ignore_ascii_case(typed)
    }

    fn item(&self, place: usize) -> Item {
        item_of(&self.model, ValueId::new(place))
    }
}

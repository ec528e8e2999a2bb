//! All the values of one variable, as a list that typing narrows, with the removed ones apart. It lies
//! over the list alone and moves the screen's own cursor, so the side panes preview each value.

use std::cell::{Cell, Ref, RefCell};

use crossterm::event::KeyCode;
use ratatui::layout::{Margin, Rect};

use super::standing;
use crate::base::text::grouped;
use crate::document::search::Words;
use crate::model::{ValueId, VarId};
use crate::tui::component::{KeyHint, KeyPress};
use crate::tui::keymap::{Action, Keymap};
use crate::tui::open_document::OpenDocument;
use crate::tui::theme::Role;
use crate::tui::widgets::layout::{moved, scrolled, take_row};
use crate::tui::widgets::scene::Scene;
use crate::tui::widgets::text::{cut, width};
use crate::tui::widgets::values::Word;
use crate::tui::widgets::{Painter, Target};

/// With more values than this, the picker opens ready for typing.
const MOST_BROWSED: usize = 12;
/// In rows.
const BORDER_AND_SEARCH: usize = 3;

#[derive(Clone, Copy, PartialEq)]
pub enum Input {
    /// Letters go to the search.
    Typing,
    /// Letters are the screen's keys.
    Keys,
}

pub struct Picker {
    pub var: VarId,
    pub input: Input,
    typed: String,
    matching: Vec<ValueId>,
    /// Made when they are first needed after a change, since a column may be long.
    sections: RefCell<Option<Sections>>,
    first: Cell<usize>,
}

/// The matching values, each part in declared order.
struct Sections {
    available: Vec<ValueId>,
    removed: Vec<ValueId>,
    /// Whether it was known what a chosen variable could switch to.
    knew_alternatives: bool,
}

impl Sections {
    fn len(&self) -> usize {
        self.available.len() + self.removed.len()
    }

    fn get(&self, place: usize) -> Option<ValueId> {
        match place.checked_sub(self.available.len()) {
            None => Some(self.available[place]),
            Some(among_removed) => self.removed.get(among_removed).copied(),
        }
    }

    fn place_of(&self, value: ValueId) -> Option<usize> {
        let among_removed =
            || Some(self.available.len() + self.removed.binary_search(&value).ok()?);
        self.available
            .binary_search(&value)
            .ok()
            .or_else(among_removed)
    }
}

impl Picker {
    pub fn new(var: VarId, document: &OpenDocument) -> Picker {
        let values = document.model().value_ids(var);
        Picker {
            var,
            input: if values.len() > MOST_BROWSED {
                Input::Typing
            } else {
                Input::Keys
            },
            typed: String::new(),
            matching: values.collect(),
            sections: RefCell::new(None),
            first: Cell::new(0),
        }
    }

    pub fn forget_sections(&mut self) {
        self.sections.take();
    }

    /// Until it is known what a chosen variable could switch to, no value counts as removed.
    fn sections(&self, document: &OpenDocument) -> Ref<'_, Sections> {
        let alternatives = document.alternatives(self.var);
        let knew_alternatives = alternatives.is_some();
        let is_good = |known: &Sections| known.knew_alternatives || !knew_alternatives;

        if !self.sections.borrow().as_ref().is_some_and(is_good) {
            let is_available = |&value: &ValueId| match alternatives {
                Some(values) => values.contains(value),
                None => document.is_chosen(self.var) || document.candidates().contains(value),
            };
            let (available, removed) = self.matching.iter().copied().partition(is_available);
            self.sections.replace(Some(Sections {
                available,
                removed,
                knew_alternatives,
            }));
        }
        Ref::map(self.sections.borrow(), |known| {
            known.as_ref().expect("they have just been made")
        })
    }

    pub fn has(&self, value: ValueId) -> bool {
        self.matching.binary_search(&value).is_ok()
    }

    /// The value so many places from this one.
    pub fn step(
        &self,
        from: Option<ValueId>,
        by: isize,
        document: &OpenDocument,
    ) -> Option<ValueId> {
        let sections = self.sections(document);
        let place = from.and_then(|value| sections.place_of(value));
        sections.get(moved(place.unwrap_or(0), by, sections.len()))
    }

    /// What the search would become by this key, if it is for the search. A digit always is.
    pub fn edited(&self, press: &KeyPress) -> Option<String> {
        let mut typed = self.typed.clone();
        match press.character() {
            Some(letter) if self.input == Input::Typing => typed.push(letter),
            Some(digit) if digit.is_ascii_digit() && press.action.is_none() => typed.push(digit),
            None if self.input == Input::Typing && press.key.code == KeyCode::Backspace => {
                typed.pop();
            }
            _ => return None,
        }
        Some(typed)
    }

    pub fn typed(&self) -> &str {
        &self.typed
    }

    /// Returns the value to point at: the one that is named in full, or else the first.
    pub fn search(&mut self, typed: String, document: &OpenDocument) -> Option<ValueId> {
        let model = document.model();
        let words = Words::new(&typed);
        let values = model.value_ids(self.var);
        self.matching = values
            .filter(|&value| words.match_value(model, value))
            .collect();
        self.typed = typed;
        self.input = Input::Typing;
        self.forget_sections();

        let mut matching = self.matching.iter().copied();
        let named = matching.find(|&value| words.name_value(model, value));
        named.or_else(|| self.sections(document).get(0))
    }

    pub fn key_hints(&self, pointed: Option<ValueId>, document: &OpenDocument) -> Vec<KeyHint> {
        let sections = self.sections(document);
        let is_removed =
            pointed.is_some_and(|value| sections.removed.binary_search(&value).is_ok());
        let take = if is_removed { "make room" } else { "choose" };

        let mut hints = vec![KeyHint::new(Action::Choose, take)];
        match self.input {
            Input::Typing => hints.push(KeyHint::new(Action::Pane, "other keys")),
            Input::Keys => {
                hints.push(KeyHint::new(Action::Why, "why"));
                if !is_removed {
                    hints.push(KeyHint::new(Action::Exclude, "rule out"));
                }
                hints.push(KeyHint::new(Action::Search, "search"));
            }
        }
        hints.push(KeyHint::new(Action::Cancel, "close"));
        hints
    }

    /// Where it goes in the `list`: down from the variable's own line, or as far up as it must.
    pub fn area(&self, list: Rect, line: u16, document: &OpenDocument) -> Rect {
        let values = document.model().value_ids(self.var);
        let has_removed = document.candidates().count_within(values.clone()) < values.len();
        let wanted = values.len() + BORDER_AND_SEARCH + usize::from(has_removed);
        if wanted + 2 > usize::from(list.height) {
            return list;
        }

        let room = list.inner(Margin::new(1, 1));
        let height = wanted as u16;
        Rect {
            y: line.min(room.bottom() - height),
            height,
            ..room
        }
    }

    pub fn draw(
        &self,
        painter: &mut Painter,
        outer: Rect,
        document: &OpenDocument,
        scene: &dyn Scene,
        keymap: &Keymap,
    ) {
        let sections = self.sections(document);
        let mut title = document.model().label(self.var).to_string();
        if let Some(how) = document.narrowing(self.var) {
            title += &format!(": {how}");
        }
        let title = cut(&title, outer.width.saturating_sub(4).into());
        let inner = painter.popup(outer, &title);
        if inner.is_empty() {
            return;
        }

        let mut rest = inner;
        self.draw_search(painter, take_row(&mut rest), keymap);
        if sections.len() == 0 {
            return painter.paragraph(&mut rest, Role::Faint, " No value matches.");
        }

        // The heading takes a line among those of the values.
        let heading = sections.available.len();
        let lines = sections.len() + usize::from(!sections.removed.is_empty());
        let place = scene.pointed().and_then(|value| sections.place_of(value));
        let place = place.unwrap_or(0);
        let height = usize::from(rest.height);
        let wanted = place + usize::from(place >= heading);
        let first = scrolled(self.first.get(), wanted, height, lines);
        self.first.set(first);

        for number in first..lines.min(first + height) {
            let mut line = take_row(&mut rest);
            if number == heading {
                let count = grouped(&sections.removed.len().to_string());
                painter.write(&mut line, Role::Heading, format!(" Ruled out ({count})"));
            } else if let Some(value) = sections.get(number - usize::from(number > heading)) {
                self.draw_value(painter, line, value, document, scene);
            }
        }
        if lines > height {
            let place = grouped(&(place + 1).to_string());
            let count = grouped(&sections.len().to_string());
            painter.write_in_border(inner, &format!("{place} of {count}"));
        }
    }

    fn draw_search(&self, painter: &mut Painter, mut line: Rect, keymap: &Keymap) {
        if self.input == Input::Keys && self.typed.is_empty() {
            painter.write(
                &mut line,
                Role::Faint,
                format!(" {} search", keymap.key(Action::Search)),
            );
        } else {
            painter.write_typed(&mut line, &self.typed, "type to search");
        }
    }

    fn draw_value(
        &self,
        painter: &mut Painter,
        mut line: Rect,
        value: ValueId,
        document: &OpenDocument,
        scene: &dyn Scene,
    ) {
        let whole = line;
        line.width = line.width.saturating_sub(1);
        let is_pointed = scene.pointed() == Some(value);
        painter.write(&mut line, Role::Key, if is_pointed { "› " } else { "  " });

        let mut word = Word::of(painter.theme(), scene, value);
        let is_current = scene.current(self.var) == Some(scene.model().value(value));
        if is_current
            && document.is_settled(self.var)
            && let Some(standing) = standing::word(document, self.var, 0)
        {
            painter.write_right(&mut line, standing.role, &standing.text);
        }
        let note = scene.value_note(value);
        if width(&note) < usize::from(line.width) / 2 {
            painter.write_right(&mut line, Role::Faint, note.trim());
        }

        word.drop_note();
        word.cut(line.width.into());
        word.draw(painter, &mut line);
        painter.clickable(whole, Target::Value(value));
    }
}

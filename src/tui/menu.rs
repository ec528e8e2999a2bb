//! The one kind of pop-up: some text, and entries to choose from.

use std::cmp::Reverse;

use nucleo_matcher::pattern::{CaseMatching, Normalization, Pattern};
use nucleo_matcher::{Matcher, Utf32Str};

use super::keymap::Action;
use super::worker::Opening;
use crate::classroom::Ordering;
use crate::document::journal::Recent;
use crate::document::{Command, Stamp};
use crate::model::{ValueId, VarId};

/// Names matched between two frames, so that a search of a huge model never holds up a key.
const MATCHED_AT_ONCE: usize = 8_000;

#[derive(Clone)]
pub enum Intent {
    /// A heading, which the cursor passes over.
    Nothing,
    Run(Command),
    /// Runs a command that writes, with consent to replace the file.
    Replace(Command),
    /// Opens the `:` line with this typed already.
    Type(String),
    Open(Opening),
    Dismiss(Recent),
    Do(Action),
    Jump(VarId, Option<ValueId>),
    Watch(Vec<String>, Ordering),
    AutoMarks(Option<String>),
    Leave,
}

pub struct Item {
    pub label: String,
    pub detail: String,
    pub intent: Intent,
}

impl Item {
    pub fn new(label: impl Into<String>, detail: impl Into<String>, intent: Intent) -> Item {
        Item {
            label: label.into(),
            detail: detail.into(),
            intent,
        }
    }

    pub fn heading(label: &str) -> Item {
        Item::new(label, "", Intent::Nothing)
    }

    pub fn is_heading(&self) -> bool {
        matches!(self.intent, Intent::Nothing)
    }
}

#[derive(Default)]
pub struct Menu {
    pub title: String,
    pub text: Vec<String>,
    /// The text is a table, which scrolls sideways and is not wrapped.
    pub is_table: bool,
    pub items: Vec<Item>,
    /// Further keys, each with its word for the footer.
    pub extras: Vec<(Action, &'static str, Intent)>,
    /// It stays open after an entry is taken, and is made again by this action.
    pub remade_by: Option<Action>,
    pub filter: Option<String>,
    /// The entries that pass the filter, best first, each with its score.
    pub matches: Vec<(u32, usize)>,
    matched: usize,
    pub cursor: usize,
    /// Lines down and columns right, of the text.
    pub scroll: (usize, usize),
    /// Its text did not fit when it was last drawn.
    pub overflows: bool,
    /// The state that it was made for.
    pub stamp: Option<Stamp>,
    /// It came with an answer and has not been drawn, so no key so far was meant for it.
    pub is_unseen: bool,
    /// What opens when it closes.
    pub next: Option<Box<Menu>>,
}

impl Menu {
    pub fn new(
        title: impl Into<String>,
        text: &str,
        items: impl IntoIterator<Item = Item>,
    ) -> Menu {
        let mut menu = Menu {
            title: title.into(),
            text: text.lines().map(String::from).collect(),
            items: items.into_iter().collect(),
            ..Menu::default()
        };
        menu.set_filter(None);
        menu
    }

    pub fn table(
        title: impl Into<String>,
        text: &str,
        items: impl IntoIterator<Item = Item>,
    ) -> Menu {
        Menu {
            is_table: true,
            ..Menu::new(title, text, items)
        }
    }

    pub fn before(self, next: Option<Menu>) -> Menu {
        Menu {
            next: next.map(Box::new),
            ..self
        }
    }

    pub fn set_filter(&mut self, filter: Option<String>) {
        self.filter = filter;
        self.matched = 0;
        self.cursor = 0;
        self.matches.clear();
        self.match_more();
    }

    pub fn is_matching(&self) -> bool {
        self.matched < self.items.len()
    }

    pub fn match_more(&mut self) {
        let typed = self.filter.as_deref().unwrap_or("");
        let pattern = Pattern::parse(typed, CaseMatching::Smart, Normalization::Smart);
        let mut matcher = Matcher::default();
        let mut buffer = Vec::new();
        let end = if typed.is_empty() {
            self.items.len()
        } else {
            self.items.len().min(self.matched + MATCHED_AT_ONCE)
        };
        for at in std::mem::replace(&mut self.matched, end)..end {
            let item = Some(&self.items[at]).filter(|item| typed.is_empty() || !item.is_heading());
            let mut score =
                |text: &str| pattern.score(Utf32Str::new(text, &mut buffer), &mut matcher);
            let best = item.and_then(|item| {
                score(&item.label)
                    .map(|score| 2 * score)
                    .or_else(|| score(&item.detail))
            });
            self.matches.extend(best.map(|score| (score, at)));
        }
        self.matches.sort_by_key(|&(score, _)| Reverse(score));
        self.step(0);
    }

    pub fn item(&self, place: usize) -> Option<&Item> {
        self.matches.get(place).map(|&(_, at)| &self.items[at])
    }

    /// Whether digits choose entries.
    pub fn is_numbered(&self) -> bool {
        self.items.len() <= 10 && self.filter.is_none() && !self.items.iter().any(Item::is_heading)
    }

    pub fn step(&mut self, by: isize) {
        let target = super::cursor::moved(self.cursor, by, self.matches.len());
        let is_entry = |place: &usize| self.item(*place).is_some_and(|item| !item.is_heading());
        let later = (target..self.matches.len()).find(is_entry);
        let earlier = (0..=target).rfind(is_entry);
        self.cursor = if by < 0 {
            earlier.or(later)
        } else {
            later.or(earlier)
        }
        .unwrap_or(0);
    }
}

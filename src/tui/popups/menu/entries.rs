//! A menu's entries, the filter over them, and the cursor. Filtering is nucleo's fuzzy matching.

use std::cmp::Reverse;

use nucleo_matcher::pattern::{AtomKind, CaseMatching, Normalization, Pattern};
use nucleo_matcher::{Matcher, Utf32Str};

use crate::document::Operation;
use crate::tui::component::Intent;
use crate::tui::widgets::layout::moved;

/// Entries matched between two frames, so that a search of a huge model never holds up a key.
const MATCHED_AT_ONCE: usize = 8_000;
/// Up to this many entries are chosen by their digits.
pub const MOST_NUMBERED: usize = 10;

pub struct Item {
    pub label: String,
    pub detail: String,
    /// `None` for a heading, which the cursor passes over.
    pub intent: Option<Intent>,
}

impl Item {
    pub fn new(label: impl Into<String>, intent: Intent) -> Item {
        Item {
            intent: Some(intent),
            ..Item::heading(label)
        }
    }

    /// An entry that sends a request to the worker.
    pub fn run(label: impl Into<String>, operation: impl Into<Operation>) -> Item {
        Item::new(label, Intent::run(operation))
    }

    pub fn heading(label: impl Into<String>) -> Item {
        Item {
            label: label.into(),
            detail: String::new(),
            intent: None,
        }
    }

    /// Adds what is written faintly after the label.
    pub fn detail(self, detail: impl Into<String>) -> Item {
        Item {
            detail: detail.into(),
            ..self
        }
    }

    pub fn is_heading(&self) -> bool {
        self.intent.is_none()
    }
}

struct Match {
    /// The entry's place among all.
    item: usize,
    score: u32,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Listing {
    /// Things to choose among. A few are numbered, and a filter takes their letters in order.
    #[default]
    Choices,
    /// Terms and their meanings. None is numbered, and a filter takes whole pieces of words.
    Glossary,
}

#[derive(Default)]
pub struct Entries {
    pub listing: Listing,
    items: Vec<Item>,
    /// The places of the headings among them.
    headings: Vec<usize>,
    filter: Option<String>,
    /// Those that pass the filter, best first. The cursor is a place among these.
    matches: Vec<Match>,
    /// How many entries have been tried against the filter.
    tried: usize,
    cursor: usize,
}

impl Entries {
    pub fn new(items: Vec<Item>) -> Entries {
        let headings = (0..items.len()).filter(|&place| items[place].is_heading());
        let mut entries = Entries {
            headings: headings.collect(),
            items,
            ..Entries::default()
        };
        entries.set_filter(None);
        entries
    }

    pub fn all(&self) -> &[Item] {
        &self.items
    }

    pub fn filter(&self) -> Option<&str> {
        self.filter.as_deref()
    }

    pub fn cursor(&self) -> usize {
        self.cursor
    }

    pub fn match_count(&self) -> usize {
        self.matches.len()
    }

    /// How many of the first `rows` that pass the filter are no headings.
    pub fn count_among(&self, rows: usize) -> usize {
        match self.filter() {
            None | Some("") => rows - self.headings.partition_point(|&place| place < rows),
            Some(_) => rows,
        }
    }

    /// The entry at this place among those that pass the filter.
    pub fn get(&self, place: usize) -> Option<&Item> {
        Some(&self.items[self.matches.get(place)?.item])
    }

    /// Whether digits choose entries.
    pub fn is_numbered(&self) -> bool {
        self.listing == Listing::Choices
            && self.items.len() <= MOST_NUMBERED
            && self.filter.is_none()
            && !self.items.iter().any(Item::is_heading)
    }

    pub fn set_filter(&mut self, filter: Option<String>) {
        self.filter = filter;
        self.tried = 0;
        self.cursor = 0;
        self.matches.clear();
        self.match_more();
    }

    pub fn is_matching(&self) -> bool {
        self.tried < self.items.len()
    }

    pub fn match_more(&mut self) {
        let typed = self.filter.as_deref().unwrap_or("");
        if typed.is_empty() {
            for item in self.tried..self.items.len() {
                self.matches.push(Match { item, score: 0 });
            }
            self.tried = self.items.len();
            return self.step(0);
        }

        let (case, normalization) = (CaseMatching::Smart, Normalization::Smart);
        let pattern = match self.listing {
            Listing::Choices => Pattern::parse(typed, case, normalization),
            Listing::Glossary => Pattern::new(typed, case, normalization, AtomKind::Substring),
        };
        let mut matcher = Matcher::default();
        let mut buffer = Vec::new();
        let mut score_of =
            |text: &str| pattern.score(Utf32Str::new(text, &mut buffer), &mut matcher);

        let end = self.items.len().min(self.tried + MATCHED_AT_ONCE);
        for item in self.tried..end {
            let entry = &self.items[item];
            if entry.is_heading() {
                continue;
            }
            let score = match score_of(&entry.label) {
                _ if entry.label == typed => Some(u32::MAX),
                // A glossary keeps its order, which has the keys before the commands.
                score if self.listing == Listing::Glossary => {
                    score.or_else(|| score_of(&entry.detail)).map(|_| 0)
                }
                Some(score) => Some(2 * score),
                None => score_of(&entry.detail),
            };
            if let Some(score) = score {
                self.matches.push(Match { item, score });
            }
        }

        self.tried = end;
        self.matches.sort_by_key(|found| Reverse(found.score));
        self.step(0);
    }

    pub fn move_to(&mut self, place: usize) {
        self.cursor = place;
        self.step(0);
    }

    /// Moves the cursor, and on past any heading.
    pub fn step(&mut self, by: isize) {
        let target = moved(self.cursor, by, self.matches.len());
        let is_entry = |&place: &usize| self.get(place).is_some_and(|item| !item.is_heading());
        let later = (target..self.matches.len()).find(is_entry);
        let earlier = (0..=target).rfind(is_entry);

        let nearest = if by < 0 {
            earlier.or(later)
        } else {
            later.or(earlier)
        };
        self.cursor = nearest.unwrap_or(0);
    }
}

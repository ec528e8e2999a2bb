//! The words that go with a puzzle: its title, its author, and its rules as a solver reads them.

use serde::{Deserialize, Serialize};

use super::variant::Numbers;
use super::{Puzzle, PuzzleKind, Variant, VariantRule};
use crate::base::text::{capitalised, in_words, join};

/// What its author has written, so it may hold any character. A part that is missing is empty.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Caption {
    #[serde(skip_serializing_if = "String::is_empty")]
    pub title: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub author: String,
    /// On one line or more.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub rules_text: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CaptionPart {
    Title,
    Author,
    Rules,
}

impl Caption {
    pub fn part(&self, part: CaptionPart) -> &str {
        match part {
            CaptionPart::Title => &self.title,
            CaptionPart::Author => &self.author,
            CaptionPart::Rules => &self.rules_text,
        }
    }

    /// A title and an author stay on one line.
    pub fn write(&mut self, part: CaptionPart, text: &str) {
        match part {
            CaptionPart::Title => self.title = join(text.split_whitespace(), " "),
            CaptionPart::Author => self.author = join(text.split_whitespace(), " "),
            CaptionPart::Rules => self.rules_text = text.trim().into(),
        }
    }
}

impl Variant {
    /// Its sentence, unless the grid's own has it. `look` tells in a word or two how it is drawn.
    pub(super) fn in_words(&self, puzzle: &Puzzle, look: Option<&str>) -> Option<String> {
        if [VariantRule::REGION, VariantRule::NUMBERS].contains(&self.rule) {
            return None;
        }
        if !self.expression.is_empty() {
            let lettered = ('a'..='z').zip(&self.cells);
            let cells =
                lettered.map(|(letter, &cell)| format!("{letter} is {}", puzzle.name(cell)));
            return Some(format!(
                "{} holds, where {}.",
                self.expression,
                in_words(cells)
            ));
        }

        let kind = self.rule.kind();
        let look = look.map(|look| format!(" ({look})")).unwrap_or_default();
        // Rules that all have the same number need no word on what other numbers would mean.
        let mut of_kind = puzzle.variants.iter().filter(|own| own.rule == self.rule);
        let are_alike = matches!(kind.numbers, Numbers::Usual(_))
            && of_kind.all(|own| own.numbers == self.numbers);
        let meaning = match kind.meaning_here {
            _ if are_alike => self.meaning(puzzle),
            Some(meaning_here) => meaning_here(puzzle),
            None => kind.meaning.into(),
        };
        Some(format!("{}{look}: {meaning}.", capitalised(kind.name)))
    }
}

impl Puzzle {
    /// A sentence for the grid's own rules, and then one for each kind of variant that is present.
    pub fn rules_in_words(&self) -> Vec<String> {
        let mut sentences = vec![self.grid_rules_in_words()];
        for variant in &self.variants {
            if let Some(sentence) = variant.in_words(self, None)
                && !sentences.contains(&sentence)
            {
                sentences.push(sentence);
            }
        }
        sentences
    }

    pub(super) fn grid_rules_in_words(&self) -> String {
        let digit_set = self.digit_set();
        let (lowest, highest) = (digit_set.lowest(), digit_set.highest());
        let digits = if highest - lowest + 1 == self.digit_count() as i64 {
            format!("{lowest} to {highest}")
        } else {
            join(digit_set.of(self.all_digits()), ", ")
        };

        if self.kind == PuzzleKind::Magic {
            return format!(
                "Place {digits} once each, so that every row, column and long diagonal sums to {}.",
                self.magic_sum()
            );
        }
        let houses = if self.has(VariantRule::REGION) {
            "row, column and region"
        } else if self.box_shape().height == 1 {
            "row and column"
        } else {
            "row, column and box"
        };
        format!("Place {digits} once each in every {houses}.")
    }
}

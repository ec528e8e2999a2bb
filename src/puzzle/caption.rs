//! The words that go with a puzzle: its title, its author, and its rules as a solver reads them.

use serde::{Deserialize, Serialize};

use super::{Puzzle, PuzzleKind, VariantRule};
use crate::base::text::{capitalised, join};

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

impl Puzzle {
    /// A sentence for the grid's own rules, and then one for each kind of variant that is present.
    pub fn rules_in_words(&self) -> Vec<String> {
        let mut sentences = vec![self.grid_rules_in_words()];
        for variant in &self.variants {
            let kind = variant.rule.kind();
            if [VariantRule::REGION, VariantRule::NUMBERS].contains(&kind.rule) {
                continue;
            }

            let sentence = if variant.expression.is_empty() {
                format!("{}: {}.", capitalised(kind.name), kind.meaning)
            } else {
                let cells: Vec<_> = variant.cells.iter().map(|&cell| self.name(cell)).collect();
                format!(
                    "{} holds, where a, b and so on are the digits of {}.",
                    variant.expression,
                    cells.join(", ")
                )
            };
            if !sentences.contains(&sentence) {
                sentences.push(sentence);
            }
        }
        sentences
    }

    fn grid_rules_in_words(&self) -> String {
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

//! Rules in an author's own words: which kinds of rule they name, and which they leave unsaid.

use super::{Puzzle, Shape, Variant, VariantRule, rule_kinds};

/// The words of a text that only calls for the usual rules.
const STOCK_WORDS: &str =
    "normal standard classic regular usual default basic sudoku rule apply applies and for the";

/// One sentence of a rule text, in lower case and without its punctuation.
#[derive(Default)]
pub(super) struct Sentence {
    /// For each name in it, the kinds that go by that name.
    pub names: Vec<Vec<VariantRule>>,
    pub other_words: Vec<String>,
}

impl Sentence {
    pub fn all_of(text: &str) -> Vec<Sentence> {
        let text = text.to_lowercase();
        text.split(['.', ';', '\n']).map(Sentence::read).collect()
    }

    /// The longest name counts, so a "slow thermometer" is no "thermometer".
    fn read(text: &str) -> Sentence {
        let is_gap = |c: char| c.is_whitespace() || ",:-()'\"!*\u{2019}".contains(c);
        let words: Vec<_> = text.split(is_gap).filter(|word| !word.is_empty()).collect();

        let mut sentence = Sentence::default();
        let mut rest = &words[..];
        while let Some(first) = rest.first() {
            let length_of = |names: &[&str]| names.iter().map(|name| opening(rest, name)).max();
            let lengths = rule_kinds().iter().map(|kind| length_of(kind.called));
            let longest = lengths.flatten().max().unwrap_or(0);

            if longest == 0 {
                sentence.other_words.push(first.to_string());
            } else {
                let kinds = rule_kinds().iter();
                let named = kinds.filter(|kind| length_of(kind.called) == Some(longest));
                sentence.names.push(named.map(|kind| kind.rule).collect());
            }
            rest = &rest[longest.max(1)..];
        }
        sentence
    }

    pub fn names(&self, rule: VariantRule) -> bool {
        self.names.iter().any(|kinds| kinds.contains(&rule))
    }

    pub fn has_word(&self, word: &str) -> bool {
        self.other_words.iter().any(|own| is_form_of(own, word))
    }
}

/// How many of the first words are this name. It is 0 if they are not.
fn opening(words: &[&str], name: &str) -> usize {
    let mut length = 0;
    for part in name.split(' ') {
        if !words.get(length).is_some_and(|word| is_form_of(word, part)) {
            return 0;
        }
        length += 1;
    }
    length
}

fn is_form_of(word: &str, singular: &str) -> bool {
    matches!(word.strip_prefix(singular), Some("" | "s"))
}

impl Puzzle {
    /// Whether a text only calls for the usual rules and for some of this puzzle's, by name.
    pub(super) fn is_only_named_by(&self, text: &str) -> bool {
        let is_stock = |word: &String| STOCK_WORDS.split(' ').any(|own| is_form_of(word, own));
        let is_present = |kinds: &Vec<VariantRule>| kinds.iter().any(|&rule| self.has(rule));
        Sentence::all_of(text).iter().all(|sentence| {
            sentence.other_words.iter().all(is_stock) && sentence.names.iter().all(is_present)
        })
    }

    /// The variants that a solver could learn neither from their drawing nor from the text.
    pub(super) fn left_unsaid_by(&self, text: &str) -> Vec<&Variant> {
        let sentences = Sentence::all_of(text);
        let is_unsaid = |variant: &&Variant| {
            if !variant.expression.is_empty() {
                return !text.contains(&variant.expression);
            }
            variant.rule.kind().shape == Shape::Grid
                && variant.figures(self).is_empty()
                && !sentences.iter().any(|own| own.names(variant.rule))
        };
        self.variants.iter().filter(is_unsaid).collect()
    }
}

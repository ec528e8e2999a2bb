//! Finds words among a model's names, labels, values and help. A search goes a slice at a time, so
//! that a column of a million values never holds up a key.

use crate::model::{Model, ValueId, ValueSet, ValueType, VarId};

/// How well a hit answers what was typed, the best first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rank {
    /// What was typed is its whole name, label or value.
    Whole,
    /// It is a whole part of the name or label, as `tar` is of `CONFIG_TAR` and not of `START`.
    Part,
    Name,
    Value,
    Help,
    RemovedValue,
    /// The name has the letters in order. These count only if nothing else is found.
    Letters,
}

const RANKS: usize = Rank::Letters as usize + 1;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Hit {
    pub var: VarId,
    pub value: Option<ValueId>,
    pub rank: Rank,
}

/// What was typed, in lower case. A text matches if it has each of the words.
pub struct Words {
    words: Vec<String>,
    whole: String,
}

impl Words {
    pub fn new(typed: &str) -> Words {
        let whole = typed.trim().to_lowercase();
        let words = whole.split_whitespace().filter(|&word| word != "=");
        Words {
            words: words.map(String::from).collect(),
            whole,
        }
    }

    fn are_all_in(&self, texts: &[&str]) -> bool {
        let is_in_any = |word: &String| texts.iter().any(|text| has_word(text, word));
        self.words.iter().all(is_in_any)
    }

    /// Whether any of the words is in the text.
    pub fn touch(&self, text: &str) -> bool {
        self.words.iter().any(|word| has_word(text, word))
    }

    fn are(&self, text: &str) -> bool {
        if self.whole.is_ascii() {
            text.eq_ignore_ascii_case(&self.whole)
        } else {
            text.to_lowercase() == self.whole
        }
    }

    fn are_a_part_of(&self, text: &str) -> bool {
        let mut parts = text.split(|c: char| !c.is_alphanumeric());
        parts.any(|part| self.are(part))
    }

    fn are_scattered_in(&self, text: &str) -> bool {
        let mut letters = text.chars().flat_map(char::to_lowercase);
        let mut wanted = self.whole.chars().filter(|c| !c.is_whitespace());
        wanted.all(|letter| letters.any(|own| own == letter))
    }

    /// Whether the value is spelled, or labelled, just as typed.
    pub fn name_value(&self, model: &Model, value: ValueId) -> bool {
        self.are(&model.show_value(value)) || self.are(own_label(model, value))
    }

    /// Whether each word is in the value, its label or its unit.
    #[cfg(feature = "terminal")]
    pub fn match_value(&self, model: &Model, value: ValueId) -> bool {
        let unit = &model.variables[model.owner(value)].unit;
        self.are_all_in(&[&model.show_value(value), own_label(model, value), unit])
    }
}

/// `word` is in lower case, and not empty.
fn has_word(text: &str, word: &str) -> bool {
    if !word.is_ascii() {
        return text.to_lowercase().contains(word);
    }
    let word = word.as_bytes();
    let mut parts = text.as_bytes().windows(word.len());
    parts.any(|part| part[0].to_ascii_lowercase() == word[0] && part.eq_ignore_ascii_case(word))
}

/// Empty if the value has none.
fn own_label(model: &Model, value: ValueId) -> &str {
    let labels = &model.variables[model.owner(value)].value_labels;
    labels.get(&model.value(value)).map_or("", String::as_str)
}

/// The number of variables and values to try. The values of a tree are letters and samples, which
/// nobody looks for.
fn size(model: &Model) -> usize {
    match model.kconfig() {
        Some(_) => model.variables.len(),
        None => model.variables.len() + model.value_count(),
    }
}

pub struct Search {
    words: Words,
    /// How many variables, and after them values, have been tried.
    tried: usize,
    by_rank: [Vec<Hit>; RANKS],
}

impl Search {
    /// With nothing typed, every variable is a hit.
    pub fn new(typed: &str) -> Search {
        Search {
            words: Words::new(typed),
            tried: 0,
            by_rank: Default::default(),
        }
    }

    /// In a Kconfig tree, a name may be typed as `.config` has it: `CONFIG_USB`, or `CONFIG_USB=y`.
    pub fn of(model: &Model, typed: &str) -> Search {
        let Some(kconfig) = model.kconfig() else {
            return Search::new(typed);
        };
        let (typed, prefix) = (typed.trim(), kconfig.tree.dialect.prefix());
        let name = typed.split_once('=').map_or(typed, |(name, _)| name);
        match name.split_at_checked(prefix.len()) {
            Some((start, rest))
                if start.eq_ignore_ascii_case(prefix) && model.var(name).is_none() =>
            {
                Search::new(rest)
            }
            _ if model.var(name).is_some() => Search::new(name),
            _ => Search::new(typed),
        }
    }

    #[cfg(feature = "terminal")]
    pub fn words(&self) -> &Words {
        &self.words
    }

    #[cfg(feature = "terminal")]
    pub fn is_done(&self, model: &Model) -> bool {
        self.tried == size(model)
    }

    /// Tries up to `count` more variables or values.
    pub fn advance(&mut self, model: &Model, present: &ValueSet, count: usize) {
        let variables = model.variables.len();
        let end = size(model).min(self.tried.saturating_add(count));

        for place in self.tried..end {
            let hit = match place.checked_sub(variables) {
                None => self.try_variable(model, VarId::new(place)),
                Some(value) => self.try_value(model, present, ValueId::new(value)),
            };
            if let Some(hit) = hit {
                self.by_rank[hit.rank as usize].push(hit);
            }
        }
        self.tried = end;
    }

    fn try_variable(&self, model: &Model, var: VarId) -> Option<Hit> {
        let words = &self.words;
        let variable = &model.variables[var];
        let (name, label) = (variable.name.as_str(), model.label(var));

        // Prompts repeat, so in a tree the one symbol of that name comes before them.
        let is_tree = model.kconfig().is_some();

        let rank = if words.whole.is_empty() || words.are(name) || !is_tree && words.are(label) {
            Rank::Whole
        } else if words.are_all_in(&[name, label]) {
            if words.are(label) || words.are_a_part_of(name) || words.are_a_part_of(label) {
                Rank::Part
            } else {
                Rank::Name
            }
        } else if words.are_all_in(&[name, label, &variable.group, &variable.help]) {
            Rank::Help
        } else if words.are_scattered_in(name) {
            Rank::Letters
        } else {
            return None;
        };
        Some(Hit {
            var,
            value: None,
            rank,
        })
    }

    /// Some word must be in the value itself, and the others may name its variable.
    fn try_value(&self, model: &Model, present: &ValueSet, value: ValueId) -> Option<Hit> {
        let words = &self.words;
        let var = model.owner(value);
        let variable = &model.variables[var];
        let label = own_label(model, value);
        if variable.domain.kind == ValueType::Bool && label.is_empty() {
            return None;
        }

        let shown = model.show_value(value);
        let texts = [
            &*shown,
            label,
            &variable.unit,
            &variable.name,
            &variable.label,
        ];
        if !(words.touch(&shown) || words.touch(label)) || !words.are_all_in(&texts) {
            return None;
        }

        let rank = if words.name_value(model, value) {
            Rank::Whole
        } else if present.contains(value) {
            Rank::Value
        } else {
            Rank::RemovedValue
        };
        Some(Hit {
            var,
            value: Some(value),
            rank,
        })
    }

    fn counted_ranks(&self) -> &[Vec<Hit>] {
        let (firm, loose) = self.by_rank.split_at(Rank::Letters as usize);
        if firm.iter().all(Vec::is_empty) {
            loose
        } else {
            firm
        }
    }

    /// The hits so far, the best first.
    pub fn hits(&self) -> impl Iterator<Item = Hit> {
        self.counted_ranks().iter().flatten().copied()
    }

    #[cfg(feature = "terminal")]
    pub fn hit_count(&self) -> usize {
        self.counted_ranks().iter().map(Vec::len).sum()
    }
}

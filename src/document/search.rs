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
    /// As either of the last two, of a symbol of a Kconfig tree that has no prompt or cannot be on.
    OutOfReach,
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

impl Hit {
    fn of(var: VarId, rank: Rank) -> Hit {
        let value = None;
        Hit { var, value, rank }
    }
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

/// A help text takes about as long to try as so many names.
const HELP_COST: usize = 16;

/// The number of things to try: the variables, and then the values. Those of a Kconfig tree are
/// letters and samples, which nobody looks for, and its long help texts take their turn instead.
fn size(model: &Model) -> usize {
    match model.kconfig() {
        Some(_) => 2 * model.variables.len(),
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

    /// Tries about `count` more variables or values.
    pub fn advance(&mut self, model: &Model, present: &ValueSet, count: usize) {
        let is_tree = model.kconfig().is_some();
        let end = size(model);
        let mut spent = 0;

        while self.tried < end && spent < count {
            let later = self.tried.checked_sub(model.variables.len());
            let hit = match (later, is_tree) {
                (None, false) => self.try_variable(model, VarId::new(self.tried)),
                (Some(value), false) => self.try_value(model, present, ValueId::new(value)),
                (None, true) => self.try_symbol(model, present, VarId::new(self.tried)),
                (Some(var), true) => self.try_help(model, VarId::new(var)),
            };
            if let Some(hit) = hit.filter(|hit| !model.is_hidden(hit.var)) {
                self.by_rank[hit.rank as usize].push(hit);
            }
            self.tried += 1;
            spent += if is_tree && later.is_some() {
                HELP_COST
            } else {
                1
            };
        }
    }

    fn try_variable(&self, model: &Model, var: VarId) -> Option<Hit> {
        let rank = self.rank_by_name(model, var);
        Some(Hit::of(
            var,
            rank.or_else(|| self.rank_by_help(model, var))?,
        ))
    }

    /// Prompts repeat, so the one symbol of that name comes before any whole prompt.
    fn try_symbol(&self, model: &Model, present: &ValueSet, var: VarId) -> Option<Hit> {
        let rank = self.rank_by_name(model, var)?;
        let can_be_on = model.domain(var).is_open()
            || model
                .value_ids(var)
                .skip(1)
                .any(|own| present.contains(own));

        let rank = if self.words.are(model.name(var)) {
            Rank::Whole
        } else if model.variables[var].label.is_empty() || !can_be_on {
            Rank::OutOfReach
        } else if rank == Rank::Whole {
            Rank::Part
        } else {
            rank
        };
        Some(Hit::of(var, rank))
    }

    /// `None` if its name or prompt has found it already.
    fn try_help(&self, model: &Model, var: VarId) -> Option<Hit> {
        match self.rank_by_name(model, var) {
            Some(_) => None,
            None => Some(Hit::of(var, self.rank_by_help(model, var)?)),
        }
    }

    fn rank_by_name(&self, model: &Model, var: VarId) -> Option<Rank> {
        let words = &self.words;
        let (name, label) = (model.name(var), model.label(var));

        if words.whole.is_empty() || words.are(name) || words.are(label) {
            Some(Rank::Whole)
        } else if !words.are_all_in(&[name, label]) {
            None
        } else if words.are_a_part_of(name) || words.are_a_part_of(label) {
            Some(Rank::Part)
        } else {
            Some(Rank::Name)
        }
    }

    fn rank_by_help(&self, model: &Model, var: VarId) -> Option<Rank> {
        let variable = &model.variables[var];
        let (name, label) = (model.name(var), model.label(var));

        if self
            .words
            .are_all_in(&[name, label, &variable.group, &variable.help])
        {
            Some(Rank::Help)
        } else {
            self.words.are_scattered_in(name).then_some(Rank::Letters)
        }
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

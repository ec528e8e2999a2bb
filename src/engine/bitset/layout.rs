//! Which bit of a word stands for which value.
//!
//! A variable that is ranged, or has more values than a word has bits, is left *outside*: its word
//! is a placeholder with one bit, and no filter reads it.

use std::sync::Arc;

use super::word::{WIDTH, lowest};
use crate::base::bits::{low_bits, ones};
use crate::model::{Model, PerVar, Solution, ValueId, ValueSet, VarId};

#[derive(Clone, Copy, PartialEq)]
enum Coding {
    /// Bit `i` is the value `base + i`, and the values are listed in a rising run from `first_bit`.
    Run {
        base: i64,
        first_bit: u32,
    },
    /// Bit `i` is the value `base + i`, with gaps or in another order.
    Offset {
        base: i64,
    },
    /// Bit `i` is the `i`th listed value.
    Position,
    Outside,
}

pub struct Layout {
    pub model: Arc<Model>,
    codings: PerVar<Coding>,
    /// The declared domains.
    pub declared: PerVar<u64>,
}

/// Whether a variable has a word of its own.
fn fits_a_word(model: &Model, var: VarId) -> bool {
    let domain = model.domain(var);
    !domain.is_ranged() && domain.listed().len() <= WIDTH
}

/// Whether a variable's bits can also stand at its values' own distances, as sums need.
pub fn is_narrow(model: &Model, var: VarId) -> bool {
    fits_a_word(model, var) && spans(model.domain(var).bounds())
}

/// Whether a word can span the values from `low` to `high`.
fn spans((low, high): (i64, i64)) -> bool {
    high.saturating_sub(low) < WIDTH as i64
}

impl Layout {
    /// Variables share a base where they can, so that equal bits are equal values.
    pub fn new(model: &Arc<Model>) -> Layout {
        let narrow_bounds = model.vars().filter(|&var| is_narrow(model, var));
        let common_base = narrow_bounds
            .map(|var| model.domain(var).bounds())
            .reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
            .filter(|&bounds| spans(bounds))
            .map(|(low, _)| low);

        let coding = |var: VarId| {
            if !fits_a_word(model, var) {
                return Coding::Outside;
            }
            if !is_narrow(model, var) {
                return Coding::Position;
            }
            let (least, _) = model.domain(var).bounds();
            let base = common_base.unwrap_or(least);
            let listed = model.domain(var).listed();
            if listed.windows(2).all(|pair| pair[1] == pair[0] + 1) {
                let first_bit = (least - base) as u32;
                Coding::Run { base, first_bit }
            } else {
                Coding::Offset { base }
            }
        };

        let mut layout = Layout {
            model: model.clone(),
            codings: model.vars().map(coding).collect(),
            declared: PerVar::new(),
        };
        layout.declared = layout.words_of(&ValueSet::full(model.value_count()));
        layout
    }

    pub fn var_count(&self) -> usize {
        self.codings.len()
    }

    #[inline]
    pub fn is_inside(&self, var: VarId) -> bool {
        self.codings[var] != Coding::Outside
    }

    /// The value of bit 0, if each further bit stands for one more.
    #[inline]
    pub fn base(&self, var: VarId) -> Option<i64> {
        match self.codings[var] {
            Coding::Run { base, .. } | Coding::Offset { base } => Some(base),
            Coding::Position | Coding::Outside => None,
        }
    }

    /// The value that a declared bit stands for. For a variable outside, it is the least.
    #[inline]
    pub fn value(&self, var: VarId, bit: usize) -> i64 {
        match self.codings[var] {
            Coding::Run { base, .. } | Coding::Offset { base } => base + bit as i64,
            Coding::Position => self.model.domain(var).listed()[bit],
            Coding::Outside => self.model.domain(var).bounds().0,
        }
    }

    /// `None` if the value is not declared, or the variable is outside.
    #[inline]
    pub fn bit(&self, var: VarId, value: i64) -> Option<usize> {
        match self.codings[var] {
            Coding::Run { base, .. } | Coding::Offset { base } => {
                let bit = usize::try_from(value.checked_sub(base)?).ok()?;
                (bit < WIDTH && self.declared[var] >> bit & 1 == 1).then_some(bit)
            }
            Coding::Position => self.model.domain(var).position(value),
            Coding::Outside => None,
        }
    }

    /// The listed values that the declared bits of a word stand for.
    #[inline]
    pub fn value_ids(&self, var: VarId, word: u64) -> impl Iterator<Item = ValueId> {
        ones(word).filter_map(move |bit| match self.codings[var] {
            Coding::Run { first_bit, .. } => {
                Some(self.model.value_ids(var).at(bit - first_bit as usize))
            }
            Coding::Outside => None,
            _ => self.model.value_id(var, self.value(var, bit)),
        })
    }

    /// A word for each variable, with those of its values that are in the set.
    pub fn words_of(&self, values: &ValueSet) -> PerVar<u64> {
        let model = &self.model;
        let word = |var: VarId| {
            let positions = values.window(model.value_ids(var));
            match self.codings[var] {
                Coding::Run { first_bit, .. } => positions << first_bit,
                Coding::Offset { base } => {
                    let listed = model.domain(var).listed();
                    ones(positions).fold(0, |word, at| word | 1 << (listed[at] - base))
                }
                Coding::Position => positions,
                Coding::Outside => low_bits(1),
            }
        };
        model.vars().map(word).collect()
    }

    /// The same, but a variable that is outside has none.
    pub fn inside_words_of(&self, values: &ValueSet) -> PerVar<u64> {
        let mut words = self.words_of(values);
        for (word, &coding) in words.iter_mut().zip(&self.codings) {
            if coding == Coding::Outside {
                *word = 0;
            }
        }
        words
    }

    /// The values of words that have one bit each.
    pub fn solution(&self, words: &PerVar<u64>) -> Solution {
        let value = |(var, &word): (VarId, &u64)| self.value(var, lowest(word) as usize);
        words.iter_enumerated().map(value).collect()
    }

    /// The words of a solution.
    pub fn fixed_words(&self, solution: &Solution) -> PerVar<u64> {
        let word = |(var, &value): (VarId, &i64)| 1 << self.bit(var, value).unwrap_or(0);
        solution.iter_enumerated().map(word).collect()
    }
}

//! Which variable, and which value, a search tries next.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use super::Search;
use crate::base::random::{SliceRandom, pick};
use crate::base::text::choice;
use crate::model::{PerVar, ValueId, VarId};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Deserialize)]
pub enum Ordering {
    #[default]
    Declared,
    /// Fewest values left first.
    Domain,
    /// Most constraints first.
    Degree,
    /// Values too.
    Random,
}

impl Ordering {
    pub const ALL: [(Ordering, &str); 4] = [
        (Ordering::Declared, "declared"),
        (Ordering::Domain, "domain"),
        (Ordering::Degree, "degree"),
        (Ordering::Random, "random"),
    ];

    pub fn parse(word: &str) -> Result<Ordering, String> {
        choice("orderings", word, &Ordering::ALL)
    }
}

impl<'a> Search<'a> {
    pub(super) fn values(&mut self, var: VarId) -> Vec<ValueId> {
        let mut values: Vec<_> = self
            .maintainer
            .store()
            .values(var)
            .filter(|value| !self.eliminated.contains_key(value))
            .collect();
        if self.given.ordering == Ordering::Random {
            values.shuffle(&mut self.random);
        }
        values
    }

    pub(super) fn select(&mut self) -> Option<VarId> {
        let taken: BTreeSet<_> = self
            .assigned
            .iter()
            .map(|own| self.model.owner(own.value))
            .collect();
        let open: Vec<_> = self
            .model
            .vars()
            .filter(|var| !taken.contains(var) && !self.model.domain(*var).is_ranged())
            .collect();
        match self.given.ordering {
            Ordering::Random if !open.is_empty() => Some(*pick(&mut self.random, &open)),
            Ordering::Domain => open.into_iter().min_by_key(|&var| self.values(var).len()),
            Ordering::Degree => {
                let mut degrees = PerVar::from(vec![0; self.model.variables.len()]);
                for &var in self.given.book.rules.iter().flat_map(|rule| &rule.scope) {
                    degrees[var] += 1;
                }
                open.into_iter().min_by_key(|&var| Reverse(degrees[var]))
            }
            _ => open.first().copied(),
        }
    }
}

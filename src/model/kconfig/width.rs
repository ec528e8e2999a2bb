//! Which numbers have too many values to list. That is judged by the tree alone, so it is the same
//! under any decisions and at any level.

use rustc_hash::FxHashMap;

use super::samples::{Samples, Span};
use super::structure::{Kconfig, Unit};
use super::tree::{Condition, Kind, Operand, SymbolId};
use crate::base::ids::VarId;

/// As for the integers of any model.
const MOST_LISTED: i128 = 1024;

/// For each of a symbol's samples, whether the symbol may come to have it.
type Reach = Vec<bool>;

impl Kconfig {
    /// The numbers that may have more than 1,024 values, in order. The samples must be known.
    pub fn ranged_numbers(&self) -> Vec<VarId> {
        let mut reaches = FxHashMap::default();
        let mut ranged = Vec::new();
        for &unit in &self.order.units {
            let Unit::Symbol(symbol) = unit else {
                continue;
            };
            let (Some(samples), Some(kind)) = (self.samples.get(&symbol), self.kind(symbol)) else {
                continue;
            };

            let reach = self.reach(symbol, kind, samples, &reaches);
            if kind != Kind::String && width(samples, &reach) > MOST_LISTED {
                ranged.extend(self.var(symbol));
            }
            reaches.insert(symbol, reach);
        }
        ranged.sort_unstable();
        ranged
    }

    /// `known` has the reach of each symbol that this one copies, or is bounded by.
    fn reach(
        &self,
        symbol: SymbolId,
        kind: Kind,
        samples: &Samples,
        known: &FxHashMap<SymbolId, Reach>,
    ) -> Reach {
        let places = |operand: &Operand| -> Vec<usize> {
            match (self.constant(operand), operand) {
                (Some(text), _) => Vec::from_iter(samples.position(text)),
                (None, Operand::Symbol(other)) => {
                    let reach = known.get(other).into_iter().flatten().enumerate();
                    reach
                        .filter_map(|(place, &has_it)| has_it.then_some(place))
                        .collect()
                }
                (None, _) => Vec::new(),
            }
        };

        let mut reached =
            Vec::from_iter(samples.position(kind.unset_text(self.tree.dialect.unset)));
        for entry in self.definitions(symbol).iter().map(|&own| self.entry(own)) {
            for default in &entry.defaults {
                if let Condition::Is(operand) = &default.value {
                    reached.extend(places(operand));
                }
            }

            // Numbers are sampled in rising order, so a range covers a run of places.
            for range in &entry.ranges {
                let ends = [places(&range.low), places(&range.high)].concat();
                if let (Some(&first), Some(&last)) = (ends.iter().min(), ends.iter().max()) {
                    reached.extend(first..=last);
                }
            }
            if entry.prompt.is_some() && entry.ranges.iter().all(|own| own.condition.is_some()) {
                return vec![true; samples.list.len()];
            }
        }

        let mut reach = vec![false; samples.list.len()];
        for place in reached {
            reach[place] = true;
        }
        reach
    }
}

fn width(samples: &Samples, reach: &Reach) -> i128 {
    let reached = samples
        .list
        .iter()
        .zip(reach)
        .filter(|&(_, &has_it)| has_it);
    let widths = reached.map(|(sample, _)| match sample.span {
        Span::Numbers { low, high } => high - low + 1,
        Span::Itself | Span::OtherTexts => 1,
    });
    widths.sum()
}

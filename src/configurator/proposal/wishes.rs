//! From an aim to the value that each variable is to have if it can.

use super::aim::Start;
use crate::configurator::money::Definition;
use crate::configurator::rulebook::Rulebook;
use crate::engine::nearest::{Tier, Wish};
use crate::engine::totals::has_long_sum;
use crate::model::{PerVar, Solution, ValueType, VarId};

/// Variables: each tier multiplies the weights of those before it, and these must not overflow.
const MOST_DERIVED: usize = 32;

pub type Wishes = PerVar<Option<Wish>>;

/// What the start states, or else the model's default, or else off. A variable that is not yes or no
/// may have none of these.
pub fn from_start(book: &Rulebook, start: Option<&Start>) -> Wishes {
    let mut wishes = Wishes::new();
    for (var, variable) in book.model().variables.iter_enumerated() {
        let stated = start.and_then(|start| start.values[var]);
        let off = (variable.domain.kind == ValueType::Bool).then_some(0);
        let by_tier = [stated, variable.default, off].into_iter().zip(Tier::ALL);
        let mut wished = by_tier.filter_map(|(value, tier)| {
            Some(Wish {
                value: value?,
                tier,
            })
        });
        wishes.push(wished.next());
    }
    without_totals(book, wishes)
}

/// A variable that has no wish is to stay as the baseline has it.
pub fn filled(book: &Rulebook, mut wishes: Wishes, baseline: &Solution) -> Wishes {
    for (wish, &value) in wishes.iter_mut().zip(baseline) {
        let tier = Tier::Other;
        wish.get_or_insert(Wish { value, tier });
    }
    without_totals(book, wishes)
}

/// All of the solution that differs from the baseline by these values.
pub fn like(book: &Rulebook, differences: &PerVar<Option<i64>>, baseline: &Solution) -> Wishes {
    let mut wishes = Wishes::new();
    for (difference, &value) in differences.iter().zip(baseline) {
        wishes.push(Some(Wish {
            value: difference.unwrap_or(value),
            tier: Tier::Default,
        }));
    }
    without_totals(book, wishes)
}

/// A price follows from the parts, and no part is to change so that it stays the same. Only the
/// model's own default for one counts in full. One that the start states breaks ties, so that its
/// change could not be left out either, unless that would take a search for a long sum.
fn without_totals(book: &Rulebook, mut wishes: Wishes) -> Wishes {
    let model = book.model();
    let is_default = |var: VarId, wish: &Wish| model.variables[var].default == Some(wish.value);
    let mut derived = 0;

    // Nobody sees a hidden variable change.
    for wish in wishes.iter_mut().skip(model.shown().len()) {
        *wish = None;
    }

    for rule in book.rules.iter() {
        if !model.ranged().is_empty() && has_long_sum(rule) {
            for &var in rule
                .scope
                .iter()
                .filter(|&&var| model.domain(var).is_ranged())
            {
                wishes[var].take_if(|wish| !is_default(var, wish));
            }
        } else if let Some(Definition { var, .. }) = Definition::of(model, &rule.expr)
            && let Some(wish) = wishes[var].take_if(|wish| !is_default(var, wish))
            && matches!(wish.tier, Tier::Stated | Tier::Derived)
            && derived < MOST_DERIVED
        {
            let tier = Tier::Derived;
            wishes[var] = Some(Wish { tier, ..wish });
            derived += 1;
        }
    }
    wishes
}

//! The order among solutions: by how few wishes of each tier they deny, and then by their values.

use crate::model::{Model, PerValue, PerVar, Solution, ValueId, ValueType, VarId};

/// One wish of an earlier tier outweighs all those of later ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Tier {
    /// The user has stated it.
    Stated,
    /// The model's author has.
    Default,
    Other,
    /// The value follows from the others, so none of those is to change for its sake.
    Derived,
}

impl Tier {
    pub const ALL: [Tier; 4] = [Tier::Stated, Tier::Default, Tier::Other, Tier::Derived];
}

/// A value that a variable is to have if it can.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Wish {
    pub value: i64,
    pub tier: Tier,
}

/// How a search for a solution has ended.
#[derive(Debug, PartialEq, Eq)]
pub enum Sought {
    Found(Solution),
    Nothing,
    /// Its budget ran out.
    Unknown,
}

pub struct Ranking {
    pub wishes: PerVar<Option<Wish>>,
    /// What each value costs: nothing, unless it denies a wish.
    pub(in crate::engine) changes: PerValue<i64>,
    /// It breaks ties: the solution that has the first value on which two differ is the better.
    pub(in crate::engine) order: Vec<ValueId>,
    /// `None` for the first of a variable's values in that order. The lower, the worse.
    pub(in crate::engine) blemishes: PerValue<Option<u32>>,
    /// What denying one wish costs, by tier.
    weights: [i64; Tier::ALL.len()],
}

impl Ranking {
    pub fn new(model: &Model, wishes: PerVar<Option<Wish>>) -> Ranking {
        let mut ranking = Ranking {
            changes: vec![0; model.value_count()].into(),
            order: Vec::with_capacity(model.value_count()),
            blemishes: vec![None; model.value_count()].into(),
            weights: weights(&wishes),
            wishes,
        };

        for var in variables_in_order(model, &ranking.wishes) {
            let mut values: Vec<_> = model.value_ids(var).collect();
            let wish = ranking.wishes[var];
            if let Some(wished) = wish.and_then(|wish| model.value_id(var, wish.value)) {
                // Neighbours in a list are mostly alike: 16 gives way to 32 sooner than to 128.
                values.sort_by_key(|value| value.index().abs_diff(wished.index()));
            }

            let end = ranking.order.len() + values.len();
            for (place, &value) in values.iter().enumerate() {
                ranking.changes[value] = ranking.cost_of(var, model.value(value));
                ranking.blemishes[value] = (place > 0).then_some((end - place) as u32);
            }
            ranking.order.extend(values);
        }
        ranking
    }

    /// What it costs that the variable has this value.
    #[inline]
    pub fn cost_of(&self, var: VarId, value: i64) -> i64 {
        match self.wishes[var] {
            Some(wish) if wish.value != value => self.weights[wish.tier as usize],
            _ => 0,
        }
    }

    #[cfg(feature = "terminal")]
    pub fn cost(&self, solution: &Solution) -> i64 {
        let values = solution.iter_enumerated();
        values.map(|(var, &value)| self.cost_of(var, value)).sum()
    }

    /// The wishes of one tier, in the order of the variables.
    pub fn of_tier(&self, tier: Tier) -> impl Iterator<Item = (VarId, i64)> + '_ {
        let wishes = self.wishes.iter_enumerated();
        wishes.filter_map(move |(var, wish)| {
            let wish = wish.filter(|wish| wish.tier == tier)?;
            Some((var, wish.value))
        })
    }
}

fn weights(wishes: &PerVar<Option<Wish>>) -> [i64; Tier::ALL.len()] {
    let mut weights = [0; Tier::ALL.len()];
    let mut weight = 1;
    for tier in Tier::ALL.into_iter().rev() {
        weights[tier as usize] = weight;
        let own = wishes.iter().flatten().filter(|wish| wish.tier == tier);
        weight *= own.count() as i64 + 1;
    }
    weights
}

/// What is to be off comes last, and from the end backwards. So a tie is broken by switching
/// something on sooner than off, and that is the first of several alternatives.
fn variables_in_order(model: &Model, wishes: &PerVar<Option<Wish>>) -> Vec<VarId> {
    let is_to_be_off = |&var: &VarId| {
        let is_off = |wish: Wish| wish.value == 0 && wish.tier != Tier::Default;
        model.domain(var).kind == ValueType::Bool && wishes[var].is_some_and(is_off)
    };
    let (off, mut order): (Vec<_>, Vec<_>) = model.vars().partition(is_to_be_off);
    order.extend(off.into_iter().rev());
    order
}

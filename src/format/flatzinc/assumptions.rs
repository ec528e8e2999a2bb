//! Bounds for the slots that have none, and that the pieces give none either.

use super::bounds::{Bounds, Narrowing};
use super::definitions::System;
use super::draft::{Draft, Kind};
use super::interval::Interval;
use crate::model::{Expr, Objective, PerVar, VarId};

/// How far an assumed bound lies from zero, or from the other bound. The first with which no
/// arithmetic could overflow is taken.
pub const REACHES: [i64; 3] = [1_000_000_000, 1_000_000, 10_000];

pub struct Assumptions {
    pub reach: i64,
    pub bounds: Bounds,
    /// Those of which some values were left out, though a solution may have them.
    pub slots: Vec<VarId>,
    /// The slot of the objective, if a bound on that was all that had to be assumed. Then only
    /// very bad solutions are left out.
    pub capped: Option<VarId>,
}

impl Assumptions {
    pub fn new(
        draft: &Draft,
        system: &System,
        objective: Option<&Objective>,
        mut narrowing: Narrowing,
        reach: i64,
    ) -> Self {
        let mut is_defined = PerVar::from(vec![false; draft.slots.len()]);
        for definition in &system.definitions {
            is_defined[definition.slot] = true;
        }
        let mut is_mentioned: PerVar<bool> = draft.slots.iter().map(|own| own.is_shown).collect();
        let pieces = draft.pieces.iter().map(|piece| &piece.expr);
        for expr in pieces.chain(objective.map(|own| &own.expr)) {
            for slot in expr.scope() {
                is_mentioned[slot] = true;
            }
        }

        let is_open = |slot: VarId, narrowing: &Narrowing| match draft.slots[slot].kind {
            Kind::Int(None) => narrowing.bounds.of_slot[slot].ends().is_none(),
            Kind::Float(None) => true,
            _ => false,
        };
        let mut slots = Vec::from_iter(draft.slots.keys());
        slots.retain(|&slot| is_mentioned[slot] && !is_defined[slot] && is_open(slot, &narrowing));

        // Where there is no solution, any bounds will do.
        let has_no_solution = narrowing.has_failed;
        let reach = if has_no_solution { 0 } else { reach };

        let mut capped = None;
        if !slots.is_empty()
            && !has_no_solution
            && let Some(&Objective {
                expr: Expr::Var(cost),
                ..
            }) = objective
        {
            narrowing.assume(cost, within_reach(narrowing.bounds.of_slot[cost], reach));
            narrowing.propagate();
            if !slots.iter().any(|&slot| is_open(slot, &narrowing)) {
                capped = Some(cost);
            }
        }

        for &slot in &slots {
            narrowing.assume(slot, within_reach(narrowing.bounds.of_slot[slot], reach));
        }
        narrowing.propagate();

        if has_no_solution {
            slots.clear();
        }
        Assumptions {
            reach,
            bounds: narrowing.bounds,
            slots,
            capped,
        }
    }

    /// The bounds that a slot was left with.
    pub fn ends(&self, slot: VarId) -> (i64, i64) {
        self.bounds.of_slot[slot]
            .ends()
            .unwrap_or((-self.reach, self.reach))
    }
}

fn within_reach(interval: Interval, reach: i64) -> Interval {
    let (low, high) = (interval.low(), interval.high());
    Interval::new(
        low.unwrap_or(high.unwrap_or(0).min(0) - reach),
        high.unwrap_or(low.unwrap_or(0).max(0) + reach),
    )
}

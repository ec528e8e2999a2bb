//! Integers as ladders of literals `x >= value`. A wide integer gets its rungs as they are needed.

use std::ops::Neg;

use super::Lit;
use super::state::{Cause, Propagated, State};

const VAST: i64 = 4096;

/// An integer or its negation, so that every bound is a lower bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Int(u32);

impl Int {
    pub(super) fn of_ladder(ladder: usize) -> Int {
        Int(2 * ladder as u32)
    }

    #[inline]
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }

    #[inline]
    pub(super) fn ladder(self) -> usize {
        self.index() / 2
    }

    pub(super) fn is_negated(self) -> bool {
        self.0 & 1 == 1
    }
}

impl Neg for Int {
    type Output = Int;

    #[inline]
    fn neg(self) -> Int {
        Int(self.0 ^ 1)
    }
}

/// A lower bound, and the true literal that states it.
#[derive(Clone, Copy)]
pub struct Floor {
    pub value: i64,
    pub lit: Lit,
}

#[derive(Clone)]
pub struct Ladder {
    /// By rising value, from the minimum (always true) to one past the maximum (always false).
    pub rungs: Vec<(i64, Lit)>,
    pub is_wide: bool,
    /// The propagators to wake when the lower bound rises, and when the upper one falls.
    pub wakes: [Vec<u32>; 2],
}

impl State {
    fn add_ladder(&mut self, rungs: Vec<(i64, Lit)>, is_wide: bool) -> Int {
        let low = rungs[0].0;
        let high = rungs[rungs.len() - 1].0 - 1;
        self.floors.extend([low, -high].map(|value| Floor {
            value,
            lit: Lit::TRUE,
        }));
        self.ladders.push(Ladder {
            rungs,
            is_wide,
            wakes: Default::default(),
        });
        Int::of_ladder(self.ladders.len() - 1)
    }

    pub fn wide_int(&mut self, low: i64, high: i64) -> Int {
        self.add_ladder(vec![(low, Lit::TRUE), (high + 1, Lit::FALSE)], true)
    }

    /// An integer over rising `values`. `rungs` has an open literal, not yet in any ladder, for each
    /// value but the first.
    pub fn listed_int(&mut self, values: &[i64], rungs: &[Lit]) -> Int {
        let int = Int::of_ladder(self.ladders.len());
        for (pair, &rung) in values.windows(2).zip(rungs) {
            self.raises[rung.index()] = Some((int, pair[1]));
            self.raises[(!rung).index()] = Some((-int, -pair[0]));
        }
        for pair in rungs.windows(2) {
            self.add_binary(pair[0], !pair[1]);
        }
        let lits = [Lit::TRUE].into_iter().chain(rungs.iter().copied());
        let end = (values[values.len() - 1] + 1, Lit::FALSE);
        self.add_ladder(
            values.iter().copied().zip(lits).chain([end]).collect(),
            false,
        )
    }

    #[inline]
    pub fn low(&self, int: Int) -> i64 {
        self.floors[int.index()].value
    }

    #[inline]
    pub fn high(&self, int: Int) -> i64 {
        -self.low(-int)
    }

    #[inline]
    pub fn is_fixed(&self, int: Int) -> bool {
        self.low(int) == self.high(int)
    }

    /// Whether too many values are left to try them one by one.
    #[inline]
    pub fn is_vast(&self, int: Int) -> bool {
        self.high(int) - self.low(int) > VAST
    }

    /// The false literal that explains the lower bound.
    #[inline]
    pub fn not_lower(&self, int: Int) -> Lit {
        !self.floors[int.index()].lit
    }

    /// The literal `int >= value`. If the bounds settle that, it is the literal of the bound.
    pub fn at_least(&mut self, int: Int, value: i64) -> Lit {
        if value <= self.low(int) {
            return !self.not_lower(int);
        }
        if value > self.high(int) {
            return self.not_lower(-int);
        }
        if int.is_negated() {
            return !self.at_least(-int, 1 - value);
        }
        let ladder = &self.ladders[int.ladder()];
        let at = ladder.rungs.partition_point(|&(stated, _)| stated < value);
        let below = ladder.rungs[at - 1];
        let above = ladder.rungs[at];
        if above.0 == value || !ladder.is_wide {
            return above.1;
        }
        // The value is inside the bounds, so neither neighbour implies anything about the new rung.
        let rung = self.new_lit();
        self.raises[rung.index()] = Some((int, value));
        self.raises[(!rung).index()] = Some((-int, 1 - value));
        self.add_binary(below.1, !rung);
        self.add_binary(rung, !above.1);
        self.ladders[int.ladder()].rungs.insert(at, (value, rung));
        rung
    }

    /// The greatest lower bound up to `value` that has a literal already.
    pub fn known_floor(&self, int: Int, value: i64) -> i64 {
        let rungs = &self.ladders[int.ladder()].rungs;
        if int.is_negated() {
            1 - rungs[rungs.partition_point(|&(stated, _)| stated < 1 - value)].0
        } else {
            rungs[rungs.partition_point(|&(stated, _)| stated <= value) - 1].0
        }
    }

    /// The weakest lower bound, from `value` up to the current one, that a true literal states.
    pub fn weakest_floor(&self, int: Int, value: i64) -> (i64, Lit) {
        let Floor {
            value: low,
            lit: current,
        } = self.floors[int.index()];
        if value >= low {
            return (low, current);
        }
        let rungs = &self.ladders[int.ladder()].rungs;
        let lit = if int.is_negated() {
            !rungs[rungs
                .partition_point(|&(stated, _)| stated <= -value)
                .min(rungs.len() - 1)]
            .1
        } else {
            rungs[rungs.partition_point(|&(stated, _)| stated < value)].1
        };
        let declared = if int.is_negated() {
            1 - rungs[rungs.len() - 1].0
        } else {
            rungs[0].0
        };
        let stated = self.raises[lit.index()].map_or(declared, |(_, floor)| floor);
        if stated >= value && self.is_true(lit) {
            (stated, lit)
        } else {
            (low, current)
        }
    }

    pub fn raise(&mut self, int: Int, value: i64, cause: Cause) -> Propagated {
        let lit = self.at_least(int, value);
        self.imply(lit, cause)
    }

    /// The vast integer that has kept the largest share of its range.
    pub fn least_narrowed(&self) -> Option<Int> {
        let kept = |int: Int| {
            let rungs = &self.ladders[int.ladder()].rungs;
            (self.high(int) - self.low(int)) as f64 / (rungs[rungs.len() - 1].0 - rungs[0].0) as f64
        };
        let vast = (0..self.ladders.len())
            .map(Int::of_ladder)
            .filter(|&int| self.is_vast(int));
        vast.max_by(|&a, &b| kept(a).total_cmp(&kept(b)))
    }

    /// A literal that halves the range of an open integer.
    pub fn lower_half(&mut self, int: Int) -> Lit {
        !self.at_least(
            int,
            self.low(int) + (self.high(int) - self.low(int)) / 2 + 1,
        )
    }
}

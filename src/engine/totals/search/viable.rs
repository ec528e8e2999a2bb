//! The values that are in a solution within the limits.
//!
//! Under one budget, a value is viable just when the least total with it fits. Under more, each
//! surrogate of the limits is a pass that refutes some values, and whose cheapest solutions prove
//! others. On what is left, profiles and search take turns of growing length.

use super::exact;
use super::least::Least;
use super::node::{Cut, NARROWING_PASSES, Node};
use super::optimum::Search;
use super::part::Part;
use super::profiles::{Meter, if_affordable};
use super::surrogate::{Relaxation, Surrogate};
use crate::base::{Bits, CancelToken, Stopped};
use crate::engine::Budget;
use crate::engine::count::Gate;
use crate::engine::totals::sum::Limit;
use crate::engine::tuning::{FIRST_ROUND, PASSES_PER_SEARCH, TILTS};

/// A part with every solution that keeps the limits, and only their values. `None` if there is no
/// such solution.
pub fn viable_part(
    part: Part,
    limits: &[Limit],
    cancel: &CancelToken,
) -> Result<Option<Part>, Stopped> {
    let Some(node) = Node::new(part, limits, None, &mut 0) else {
        return Ok(None);
    };
    if node.is_settled() {
        return Ok(Some(node.part));
    }

    let mut sieve = Sieve {
        doubted: Bits::full(node.part.leaf_count()),
        refuted: Bits::empty(node.part.leaf_count()),
        batch: node.part.variables().len().div_ceil(2),
        node: &node,
        limits,
        cancel,
    };
    sieve.by_surrogates()?;
    let mut work = FIRST_ROUND + PASSES_PER_SEARCH * node.part.size();
    while sieve.doubted.count() > 0 {
        sieve.by_profiles(work)?;
        sieve.by_search(work)?;
        work = work.saturating_mul(4);
    }
    Ok(sieve.what_is_left())
}

/// Sorts the leaves of a node. One that is neither doubted nor refuted is proved.
struct Sieve<'a> {
    node: &'a Node,
    limits: &'a [Limit],
    cancel: &'a CancelToken,
    doubted: Bits<Gate>,
    refuted: Bits<Gate>,
    /// How many doubted leaves the next search asks for.
    batch: usize,
}

impl Sieve<'_> {
    fn refute(&mut self, leaf: Gate) {
        self.doubted.remove(leaf);
        self.refuted.insert(leaf);
    }

    fn what_is_left(&self) -> Option<Part> {
        let part = &self.node.part;
        part.without(|gate| part.leaves().contains(gate) && self.refuted.contains(gate))
    }

    /// Tries the best multipliers, and then each side weighed more and less than that.
    fn by_surrogates(&mut self) -> Result<(), Stopped> {
        let Some(relaxation) = Relaxation::new(self.node, &mut 0) else {
            return Ok(());
        };
        self.sift(&relaxation.surrogate);

        let sides: Vec<_> = self.node.sides().collect();
        let span = |at: usize| (sides[at].greatest - sides[at].least.total()) as f64;
        for tilt in TILTS {
            for at in 0..sides.len() {
                if self.doubted.count() <= sides.len() {
                    return Ok(());
                }
                self.cancel.check()?;
                let mut multipliers = relaxation.multipliers.clone();
                multipliers[at] += tilt / span(at);
                self.sift(&Surrogate::new(&self.node.part, &sides, &multipliers));
            }
        }
        Ok(())
    }

    fn sift(&mut self, surrogate: &Surrogate) {
        let part = &self.node.part;
        let mut cut = Cut::new(part);
        cut.add(part, &surrogate.least, surrogate.slack);
        let is_proved = self.node.accepts_cheapest(&surrogate.least);
        for leaf in part.leaves() {
            if cut.has(leaf) {
                self.refute(leaf);
            } else if is_proved[leaf] {
                self.doubted.remove(leaf);
            }
        }
    }

    fn by_profiles(&mut self, work: u64) -> Result<(), Stopped> {
        let cancel = self.cancel;
        let mut meter = Meter::new(Budget { work, cancel });
        let Some(is_viable) = if_affordable(exact::viable_leaves(self.node, &mut meter))? else {
            return Ok(());
        };
        self.doubted.clear();
        for leaf in self.node.part.leaves().filter(|&leaf| !is_viable[leaf]) {
            self.refute(leaf);
        }
        Ok(())
    }

    /// Asks for several doubted values in one solution, and for more while that works.
    fn by_search(&mut self, mut work: u64) -> Result<(), Stopped> {
        let part = &self.node.part;
        while self.doubted.count() > 0 && work > 0 {
            let mut wanted = self.doubted_together();
            wanted.truncate(self.batch);
            let is_alone = wanted.len() == 1;

            let mut search = Search::new(self.limits, None, self.cancel);
            if let Some(holding) = part.holding(&wanted) {
                search.run(holding, if is_alone { u64::MAX } else { FIRST_ROUND })?;
            }
            work = work.saturating_sub(search.work + NARROWING_PASSES * part.size());
            match search.best {
                Some(witness) => {
                    for leaf in witness.into_iter().filter_map(|value| part.leaf_of(value)) {
                        self.doubted.remove(leaf);
                    }
                    self.batch = 2 * wanted.len();
                }
                None if is_alone => self.refute(wanted[0]),
                None => self.batch = wanted.len() / 2,
            }
        }
        Ok(())
    }

    /// As many doubted leaves as one solution has, whatever the limits say. There is at least one.
    fn doubted_together(&self) -> Vec<Gate> {
        let part = &self.node.part;
        let rewards = part
            .leaves()
            .map(|leaf| -i64::from(self.doubted.contains(leaf)));
        let mut leaves = Least::new(part, rewards.collect()).cheapest(part);
        leaves.retain(|&leaf| self.doubted.contains(leaf));
        leaves
    }
}

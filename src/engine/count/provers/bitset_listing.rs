//! Counts by listing every solution with bit-set search. It keeps only how often each value occurs.

use std::sync::Arc;

use crate::base::Stopped;
use crate::engine::Budget;
use crate::engine::bitset::{Layout, Listing, Network, Rule, Suitability};
use crate::engine::count::Tally;
use crate::engine::count::question::{Count, CountProver};
use crate::engine::schedule::tuning::LONGEST_LISTED_COUNT;
use crate::engine::schedule::{Bid, Outlook, Prover, Turn};
use crate::model::PerValue;

pub fn prover() -> Box<CountProver> {
    Box::new(BitsetListing::default())
}

#[derive(Default)]
enum BitsetListing {
    #[default]
    Unbuilt,
    /// The model is too large for bit-set search, or that cannot take some variable or rule.
    Unsuited,
    Running(Box<Running>),
}

struct Running {
    listing: Listing,
    solutions: u64,
    /// By value: the solutions that have it.
    uses: PerValue<u64>,
}

impl BitsetListing {
    fn build(count: &Count, budget: Budget) -> Result<BitsetListing, Stopped> {
        let model = &count.instance.problem.model;
        if !model.ranged().is_empty()
            || Suitability::of(model, &count.rules) == Suitability::Unsuited
        {
            return Ok(BitsetListing::Unsuited);
        }
        let layout = Arc::new(Layout::new(model));
        let network = Network::new(&layout, count.rules.iter().map(Rule::from), budget.cancel)?;
        if !network.is_exact() {
            return Ok(BitsetListing::Unsuited);
        }

        let network = Arc::new(network.strengthened(&layout.declared));
        Ok(BitsetListing::Running(Box::new(Running {
            listing: Listing::new(&network, &layout.declared),
            solutions: 0,
            uses: vec![0; model.value_count()].into(),
        })))
    }
}

impl Running {
    /// Whether it has met many solutions, and would never get to the end of them.
    fn is_hopeless(&self) -> bool {
        self.listing.is_full() && self.listing.remaining() > LONGEST_LISTED_COUNT
    }

    fn tally(&self) -> Tally {
        let share = |&uses: &u64| uses as f32 / self.solutions.max(1) as f32;
        Tally {
            solutions: self.solutions.into(),
            exact: true,
            shares: self.uses.iter().map(share).collect(),
        }
    }
}

impl Prover<Count> for BitsetListing {
    fn bid(&self, count: &Count) -> Bid {
        match self {
            BitsetListing::Unbuilt if count.is_of_whole_model => {
                Bid::AllAtOnce(Outlook::Remaining(0.0))
            }
            BitsetListing::Running(running) if !running.is_hopeless() => {
                Bid::AllAtOnce(Outlook::Remaining(running.listing.remaining()))
            }
            _ => Bid::Pass,
        }
    }

    fn prove(&mut self, count: &mut Count, budget: Budget) -> Result<Turn, Stopped> {
        if let BitsetListing::Unbuilt = self {
            *self = BitsetListing::build(count, budget)?;
        }
        let BitsetListing::Running(running) = self else {
            return Ok(Turn::default());
        };

        let model = &count.instance.problem.model;
        let before = running.listing.work;
        let end = before.saturating_add(budget.work);
        while running.listing.work < end && !running.listing.is_finished() && !running.is_hopeless()
        {
            let work = end - running.listing.work;
            for solution in running.listing.go_on(None, Budget { work, ..budget })? {
                running.solutions += 1;
                for value in model.values_in(&solution) {
                    running.uses[value] += 1;
                }
            }
        }

        if running.listing.is_finished() {
            count.tally = Some(running.tally());
        }
        Ok(Turn::costing(running.listing.work - before))
    }
}

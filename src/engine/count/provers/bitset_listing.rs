//! Counts by listing every solution with bit-set search.

use crate::base::Stopped;
use crate::engine::Budget;
use crate::engine::bitset::{BitsetSearch, Listing};
use crate::engine::count::question::{Count, CountProver};
use crate::engine::schedule::{Bid, Outlook, Prover, Turn};
use crate::model::ValueSet;

pub fn prover() -> Box<CountProver> {
    Box::new(BitsetListing::default())
}

#[derive(Default)]
enum BitsetListing {
    #[default]
    Unbuilt,
    /// The model is too large for bit-set search, or a domain does not fit a word.
    Unsuited,
    Running(Box<BitsetSearch>, Listing),
}

impl BitsetListing {
    fn build(count: &Count) -> BitsetListing {
        let model = &count.instance.problem.model;
        let Some(search) = BitsetSearch::new(model, &count.rules) else {
            return BitsetListing::Unsuited;
        };
        let listing = Listing::new(&search, &ValueSet::full(model.value_count()));
        BitsetListing::Running(Box::new(search), listing)
    }
}

impl Prover<Count> for BitsetListing {
    fn bid(&self, count: &Count) -> Bid {
        match self {
            BitsetListing::Unbuilt if count.is_of_whole_model => {
                Bid::AllAtOnce(Outlook::Remaining(0.0))
            }
            BitsetListing::Running(_, listing) if !listing.is_full() => {
                Bid::AllAtOnce(Outlook::Remaining(listing.remaining()))
            }
            _ => Bid::Pass,
        }
    }

    fn prove(&mut self, count: &mut Count, budget: Budget) -> Result<Turn, Stopped> {
        if let BitsetListing::Unbuilt = self {
            *self = BitsetListing::build(count);
        }
        let BitsetListing::Running(search, listing) = self else {
            return Ok(Turn::default());
        };
        let before = listing.work;
        let listed = listing.go_on(search, budget)?;
        count.tally = listed.map(|circuit| circuit.tally());
        Ok(Turn::costing(listing.work - before))
    }
}

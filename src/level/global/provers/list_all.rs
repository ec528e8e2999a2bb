//! Lists every solution of the model when it is opened, so long as that looks like ending soon. It
//! suits tight models, such as a small magic square, which fall into no components.

use crate::engine::Budget;
use crate::engine::bitset::Listing;
use crate::engine::schedule::tuning::{LISTING, LISTING_OPTIMISM, LISTING_SLICE};
use crate::engine::schedule::{Bid, Prover, Turn};
use crate::level::global::step::{GicProver, Step};
use crate::level::reason::Halt;
use crate::model::ValueSet;

pub fn prover() -> Box<GicProver> {
    Box::new(ListAll::default())
}

#[derive(Default)]
struct ListAll {
    has_tried: bool,
}

impl Prover<Step<'_>> for ListAll {
    fn bid(&self, step: &Step) -> Bid {
        let is_wanted = !self.has_tried && !step.toolkit.circuits.fit(&[]);
        if is_wanted && step.toolkit.suits_bitset_search() {
            Bid::First
        } else {
            Bid::Pass
        }
    }

    fn prove(&mut self, step: &mut Step, budget: Budget) -> Result<Turn, Halt> {
        let every_value = ValueSet::full(step.store.model.value_count());
        let search = step.toolkit.bitset_search().ok_or(Halt::Stopped)?;
        let slice = Budget {
            work: LISTING_SLICE,
            ..budget
        };
        let mut listing = Listing::new(search, &every_value);
        let mut listed = listing.go_on(search, slice)?;
        while listed.is_none() && looks_like_ending(&listing) {
            listed = listing.go_on(search, slice)?;
        }

        self.has_tried = true;
        if let Some(circuit) = listed {
            step.settle_by(circuit, &[])?;
        }
        Ok(Turn::costing(listing.work))
    }
}

fn looks_like_ending(listing: &Listing) -> bool {
    listing.work as f64 + listing.remaining() / LISTING_OPTIMISM < LISTING as f64
}

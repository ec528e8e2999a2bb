//! Lists every solution of the model when it is opened, so long as that looks like ending soon. It
//! suits tight models, such as a small magic square, which fall into no components.

use std::sync::Arc;

use crate::engine::Budget;
use crate::engine::bitset::Listing;
use crate::engine::count::Circuit;
use crate::engine::schedule::tuning::{
    HOPELESS_LISTING, LISTING, LISTING_GLANCE, LISTING_OPTIMISM, LISTING_SLICE,
};
use crate::engine::schedule::{Bid, Prover, Turn};
use crate::level::global::step::{GicProver, Step};
use crate::level::reason::Halt;

pub fn prover() -> Box<GicProver> {
    Box::new(ListAll::default())
}

#[derive(Default)]
struct ListAll {
    has_tried: bool,
}

impl Prover<Step<'_>> for ListAll {
    fn bid(&self, step: &Step) -> Bid {
        let toolkit = &step.toolkit;
        let is_wanted = !self.has_tried && !toolkit.has_inherited && !toolkit.circuits.fit(&[]);
        if is_wanted && toolkit.model.ranged().is_empty() && toolkit.networks.are_suited() {
            Bid::First
        } else {
            Bid::Pass
        }
    }

    fn prove(&mut self, step: &mut Step, budget: Budget) -> Result<Turn, Halt> {
        let network = step.toolkit.networks.plain(&[], budget.cancel)?;
        if !network.is_exact() {
            self.has_tried = true;
            return Ok(Turn::default());
        }

        // A glance tells a model that is far too loose, before anything is derived from its rules.
        let declared = &network.layout.declared;
        let mut listing = Listing::new(&network, declared);
        let work = LISTING_GLANCE;
        let mut solutions = listing.go_on(None, Budget { work, ..budget })?;
        if !listing.is_finished() && listing.remaining() < HOPELESS_LISTING {
            budget.cancel.announce("listing solutions");
            listing = Listing::new(&Arc::new(network.strengthened(declared)), declared);
            solutions.clear();
            while !listing.is_finished() && (listing.work == 0 || looks_like_ending(&listing)) {
                let work = LISTING_SLICE;
                solutions.extend(listing.go_on(None, Budget { work, ..budget })?);
            }
        }

        self.has_tried = true;
        if listing.is_finished() {
            step.settle_by(Circuit::of_solutions(&step.store.model, &solutions), &[])?;
        }
        Ok(Turn::costing(listing.work))
    }
}

fn looks_like_ending(listing: &Listing) -> bool {
    let expected = listing.work as f64 + listing.remaining() / LISTING_OPTIMISM;
    !listing.is_overflowing() && expected < LISTING as f64
}

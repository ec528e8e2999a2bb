//! Lists the solutions that the premises leave. Where values are hard to prove, few are often left,
//! and their circuit then answers every step until one of those premises is retracted.

use crate::engine::Budget;
use crate::engine::bitset::Listing;
use crate::engine::schedule::{Bid, Outlook, Prover, Turn};
use crate::level::global::step::{GicProver, Step};
use crate::level::reason::Halt;

pub fn prover() -> Box<GicProver> {
    Box::new(ListRemaining::default())
}

#[derive(Default)]
struct ListRemaining {
    /// Of this step.
    listing: Option<Listing>,
}

impl Prover<Step<'_>> for ListRemaining {
    fn begin(&mut self) {
        self.listing = None;
    }

    fn bid(&self, step: &Step) -> Bid {
        if !step.has_only_choices || !step.toolkit.suits_bitset_search() {
            return Bid::Pass;
        }
        match &self.listing {
            None => Bid::AllAtOnce(Outlook::Unknown),
            Some(listing) if listing.is_full() => Bid::Pass,
            Some(listing) => Bid::AllAtOnce(Outlook::Remaining(listing.remaining())),
        }
    }

    fn prove(&mut self, step: &mut Step, budget: Budget) -> Result<Turn, Halt> {
        let listing = match &mut self.listing {
            Some(listing) => listing,
            unstarted => {
                let allowed = step.allowed_values();
                let search = step.toolkit.bitset_search().ok_or(Halt::Stopped)?;
                unstarted.insert(Listing::new(search, &allowed))
            }
        };
        let search = step.toolkit.bitset_search().ok_or(Halt::Stopped)?;
        let before = listing.work;
        let listed = listing.go_on(search, budget)?;
        let work = listing.work - before;

        if let Some(circuit) = listed {
            self.listing = None;
            step.settle_by(circuit, step.premises)?;
        }
        Ok(Turn::costing(work))
    }
}

//! Looks for a witness of each doubted value by bit-set search. Conflicts among sums or words teach
//! the learning solver little, and nodes here are far cheaper.

use crate::engine::Budget;
use crate::engine::bitset::Next;
use crate::engine::schedule::{Bid, Finding, Prover, Turn};
use crate::level::global::step::{GicProver, Step};
use crate::level::reason::{Halt, Reason};

pub fn prover() -> Box<GicProver> {
    Box::new(BitsetWitnesses)
}

struct BitsetWitnesses;

impl Prover<Step<'_>> for BitsetWitnesses {
    fn bid(&self, step: &Step) -> Bid {
        let has_work = step.has_only_choices && !step.doubted.is_empty();
        if has_work && step.toolkit.suits_bitset_search() {
            Bid::OneByOne
        } else {
            Bid::Pass
        }
    }

    fn prove(&mut self, step: &mut Step, budget: Budget) -> Result<Turn, Halt> {
        let value = step.doubted.take_turn().ok_or(Halt::Stopped)?;
        let model = &step.store.model;
        let mut allowed = step.allowed_values();
        for other in model.value_ids(model.owner(value)) {
            if other != value {
                allowed.remove(other);
            }
        }

        step.toolkit.other_searches += 1;
        let search = step.toolkit.bitset_search().ok_or(Halt::Stopped)?;
        let before = search.work;
        // The work so far seeds the order of values, so that a second attempt differs from the
        // first.
        let mut frontier = search.frontier(&allowed, step.doubted.values(), before);
        let next = search.next_solution(&mut frontier, budget)?;
        let work = search.work - before;

        let finding = match next {
            Next::Found(solution) => {
                step.witness(solution);
                Finding::Witness
            }
            Next::Exhausted => {
                step.refute(value, Reason::AnyDecision)?;
                Finding::Refutation
            }
            Next::Paused => Finding::Nothing,
        };
        Ok(Turn { work, finding })
    }
}

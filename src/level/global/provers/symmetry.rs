//! Settles each value whose image under a symmetry is settled. On a nearly empty grid, one solution
//! so proves nearly every value.

use rustc_hash::FxHashMap;

use crate::engine::Budget;
use crate::engine::schedule::{Bid, Prover, Turn};
use crate::engine::symmetry::{Orbits, Pinned, Symmetries};
use crate::level::global::step::{GicProver, Step};
use crate::level::reason::Halt;
use crate::model::{ValueId, ValueSet};

pub fn prover() -> Box<GicProver> {
    Box::new(Symmetry::default())
}

#[derive(Default)]
struct Symmetry {
    symmetries: Search,
    progress: Progress,
}

#[derive(Default)]
enum Search {
    #[default]
    NotMade,
    Fruitless,
    Found(Symmetries),
}

/// How far one step has got.
#[derive(Default)]
enum Progress {
    #[default]
    Unstarted,
    /// The premises leave no symmetry.
    Asymmetric,
    Spreading {
        orbits: Orbits,
        /// The values that were doubted after the last turn.
        doubted: ValueSet,
        doubted_count: usize,
    },
}

impl Prover<Step<'_>> for Symmetry {
    fn begin(&mut self) {
        self.progress = Progress::Unstarted;
    }

    /// Only a model of the size that bit-set search takes is small enough to look through.
    fn bid(&self, step: &Step) -> Bid {
        let has_news = match (&self.symmetries, &self.progress) {
            (Search::Fruitless, _) | (_, Progress::Asymmetric) => false,
            (_, Progress::Unstarted) => step.toolkit.networks.are_suited(),
            (_, Progress::Spreading { doubted_count, .. }) => step.doubted.count() < *doubted_count,
        };
        if has_news && !step.doubted.is_empty() {
            Bid::First
        } else {
            Bid::Pass
        }
    }

    fn prove(&mut self, step: &mut Step, budget: Budget) -> Result<Turn, Halt> {
        if let Progress::Unstarted = self.progress {
            self.progress = self.start(step, budget)?;
        }
        if let Progress::Spreading {
            orbits,
            doubted,
            doubted_count,
        } = &mut self.progress
        {
            spread(orbits, doubted, step)?;
            doubted.clone_from(step.doubted.values());
            *doubted_count = step.doubted.count();
        }
        Ok(Turn::default())
    }
}

impl Symmetry {
    fn start(&mut self, step: &Step, budget: Budget) -> Result<Progress, Halt> {
        let model = &step.store.model;
        if let Search::NotMade = self.symmetries {
            let found = Symmetries::find(model, step.toolkit.rules(), budget.cancel)?;
            self.symmetries = found.map_or(Search::Fruitless, Search::Found);
        }
        let Search::Found(symmetries) = &self.symmetries else {
            return Ok(Progress::Asymmetric);
        };

        let pinned = step.premises.iter().map(|premise| Pinned {
            vars: &premise.rule.scope,
            forbids: premise.forbids.as_deref(),
        });
        Ok(match symmetries.orbits(model, pinned) {
            Some(orbits) => Progress::Spreading {
                orbits,
                doubted: ValueSet::full(model.value_count()),
                doubted_count: model.value_count(),
            },
            None => Progress::Asymmetric,
        })
    }
}

/// Settles the orbits of the values that were doubted `before` and are not now. Such a value is
/// proved if the store still has it.
fn spread(orbits: &Orbits, before: &ValueSet, step: &mut Step) -> Result<(), Halt> {
    let mut proved = ValueSet::empty(orbits.len());
    let mut refuted: FxHashMap<ValueId, ValueId> = FxHashMap::default();
    for value in before.without(step.doubted.values()) {
        if step.store.has(value) {
            proved.insert(orbits[value]);
        } else {
            refuted.entry(orbits[value]).or_insert(value);
        }
    }

    step.doubted
        .settle_if(|value| proved.contains(orbits[value]));
    if refuted.is_empty() {
        return Ok(());
    }
    for value in step.doubted.values().clone().iter() {
        if let Some(&image) = refuted.get(&orbits[value]) {
            step.refute(value, step.store.reason(image).clone())?;
        }
    }
    Ok(())
}

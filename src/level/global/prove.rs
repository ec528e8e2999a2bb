//! The one loop: take a doubted value, and find a witness or a reason.
//!
//! The learning solver shares the work with bit-set search, each according to what it has lately achieved.
//! Once values prove hard, listing all the solutions that are left gets a share too.

use std::collections::VecDeque;

use super::{ANY_DECISION, Global};
use crate::base::{Bits, CancelToken, Reason, Stopped};
use crate::engine::bitset::{BitsetSearch, Listing, Next};
use crate::engine::{Budget, Outcome, Solution, Steering};
use crate::level::{DomainStore, Halt, Premise};
use crate::model::ValueId;

/// Conflicts after which a search stops preferring doubted values.
const PATIENCE: usize = 8;
/// The work of a first attempt on one value, where there is another method to turn to.
const ATTEMPT: u64 = 100_000;
/// A method that lags still gets one part in this many of the work, in case its time has come.
const FAIR_SHARE: u64 = 24;
/// The solver's unit of work takes about this many times as long as that of bit-set search.
const LEARNING_WEIGHT: u64 = 4;
/// Work between two reports to a watcher.
const REPORT: u64 = 2_000_000;

/// What one method has spent, and how many values that has settled.
#[derive(Clone, Copy, Default)]
pub struct Record {
    work: u64,
    settled: u64,
}

impl Record {
    fn cost(self) -> f64 {
        self.work as f64 / (self.settled as f64 + 0.5)
    }

    #[cfg(test)]
    pub fn favouring_plain() -> [Record; 2] {
        [
            Record {
                work: 4000,
                settled: 0,
            },
            Record {
                work: 1000,
                settled: 100,
            },
        ]
    }

    fn faded(self) -> Record {
        Record {
            work: self.work / 4,
            settled: self.settled / 4,
        }
    }
}

enum Verdict {
    Witness(Solution),
    Refuted(Reason),
    Unknown,
}

impl Global {
    pub(super) fn prove_by_patches(
        &mut self,
        store: &mut DomainStore,
        mut pending: VecDeque<ValueId>,
        cancel: &CancelToken,
    ) -> Result<(), Halt> {
        let solver = &mut self.instance.solver;
        let mut watcher = Watcher::new(pending.len());
        while let Some(patches) = &mut self.patches {
            watcher.report(solver.work(), store, &mut pending, cancel)?;
            let Some(value) = pending.pop_front() else {
                break;
            };
            if !patches.has_witness(self.lits[value])
                && let Outcome::Refuted(reason) =
                    patches.prove(solver, self.lits[value], cancel.into())?
            {
                store.strike(value, reason);
            }
        }
        Ok(())
    }

    pub(super) fn prove(
        &mut self,
        store: &mut DomainStore,
        premises: &[Premise],
        mut pending: VecDeque<ValueId>,
        cancel: &CancelToken,
    ) -> Result<(), Halt> {
        let mut bitset = self
            .bitset
            .take_if(|_| premises.iter().all(|premise| premise.forbids.is_some()));
        self.records = self.records.map(Record::faded);
        let outcome = self.share_work(store, premises, &mut pending, bitset.as_mut(), cancel);
        self.bitset = self.bitset.take().or(bitset);
        outcome
    }

    fn share_work(
        &mut self,
        store: &mut DomainStore,
        premises: &[Premise],
        pending: &mut VecDeque<ValueId>,
        mut bitset: Option<&mut BitsetSearch>,
        cancel: &CancelToken,
    ) -> Result<(), Halt> {
        let mut watcher = Watcher::new(pending.len());
        let mut listing = None::<Listing>;
        let mut spent = 0;
        let mut wasted = 0u64;
        let mut budget = Budget {
            work: if bitset.is_some() { ATTEMPT } else { u64::MAX },
            cancel,
        };
        loop {
            watcher.report(spent, store, pending, cancel)?;
            let [learning, unlearnt] = self.records;
            let is_hard =
                budget.work > ATTEMPT || learning.cost().min(unlearnt.cost()) > ATTEMPT as f64;
            if let Some(bitset) = bitset
                .as_deref_mut()
                .filter(|_| is_hard && !pending.is_empty())
            {
                let listing = listing.get_or_insert_with(|| Listing::new(bitset, store.present()));
                let otherwise = learning.cost().min(unlearnt.cost()) * pending.len() as f64;
                // Work that found no solution is matched, since it suggests that few solutions are left.
                while !listing.is_full()
                    && (listing.work < wasted.max(spent / FAIR_SHARE)
                        || listing.work > 0 && listing.remaining() < otherwise)
                {
                    if let Some(circuit) = listing.go_on(bitset, budget)? {
                        self.compiled.keep(premises, circuit);
                        return self.compiled.close(store, premises).unwrap_or(Ok(()));
                    }
                }
            }
            let Some(value) = pending.pop_front() else {
                return Ok(());
            };
            let is_due = |own: Record, other: Record| own.work < other.work / FAIR_SHARE;
            let is_cheaper = unlearnt.cost() < learning.cost() && !is_due(learning, unlearnt);
            let plainly = bitset
                .as_deref_mut()
                .filter(|_| is_cheaper || is_due(unlearnt, learning));
            let method = usize::from(plainly.is_some());
            let before = pending.len() + 1;
            let (verdict, work) = match plainly {
                Some(bitset) => search_plainly(bitset, store, value, pending, budget)?,
                None => self.search(value, pending, budget)?,
            };
            wasted += if matches!(verdict, Verdict::Witness(_)) {
                0
            } else {
                work
            };
            match verdict {
                Verdict::Refuted(reason) => store.remove(value, reason)?,
                Verdict::Witness(solution) => {
                    pending.retain(|&other| {
                        solution[store.model.owner(other)] != store.model.value(other)
                    });
                    self.solutions.add(solution);
                }
                Verdict::Unknown => {
                    pending.push_back(value);
                    budget.work = budget
                        .work
                        .saturating_add(1 + budget.work / (pending.len() as u64 + 8));
                }
            }
            spent += work;
            self.earlier_searches += method as u64;
            self.records[method].work += work;
            self.records[method].settled += u64::from(pending.len() < before);
        }
    }

    /// The solution just found, read straight from the literals where all values have one.
    fn solution(&self) -> Solution {
        let model = &self.instance.problem.model;
        let solver = &self.instance.solver;
        if !model.ranged().is_empty() {
            return self.instance.solution();
        }
        (0..self.lits.len())
            .filter(|&value| solver.is_true(self.lits[value]))
            .map(|value| model.value(value))
            .collect()
    }

    fn search(
        &mut self,
        value: ValueId,
        pending: &VecDeque<ValueId>,
        budget: Budget,
    ) -> Result<(Verdict, u64), Stopped> {
        let solver = &mut self.instance.solver;
        let wanted = &mut pending.iter().map(|&other| self.lits[other]);
        let before = solver.work();
        solver.retreat();
        let wanted: Vec<_> = if solver.is_true(!self.lits[value]) {
            Vec::new()
        } else {
            wanted.collect()
        };
        let verdict = match solver.steer(
            &[self.lits[value]],
            Steering::new(&wanted, PATIENCE),
            budget,
        )? {
            Outcome::Found => Verdict::Witness(self.solution()),
            Outcome::Refuted(reason) => Verdict::Refuted(reason),
            Outcome::Unknown => Verdict::Unknown,
        };
        Ok((
            verdict,
            LEARNING_WEIGHT * (self.instance.solver.work() - before),
        ))
    }
}

fn search_plainly(
    bitset: &mut BitsetSearch,
    store: &DomainStore,
    value: ValueId,
    pending: &VecDeque<ValueId>,
    budget: Budget,
) -> Result<(Verdict, u64), Stopped> {
    let model = &store.model;
    let mut allowed = store.present().clone();
    let before = bitset.work;
    for other in model.value_ids(model.owner(value)) {
        allowed.set(other, other == value);
    }
    let mut frontier = bitset.frontier(
        &allowed,
        &Bits::of(model.value_count(), pending.iter().copied()),
        before,
    );
    let verdict = match bitset.next_solution(&mut frontier, budget)? {
        Next::Found(solution) => Verdict::Witness(solution),
        Next::Exhausted => Verdict::Refuted(Reason::of([ANY_DECISION])),
        Next::Paused => Verdict::Unknown,
    };
    Ok((verdict, bitset.work - before))
}

struct Watcher {
    total: usize,
    reported: Option<u64>,
}

impl Watcher {
    fn new(total: usize) -> Self {
        Watcher {
            total,
            reported: None,
        }
    }

    /// Now and then, shows what is still unproved, and moves the rows on screen to the front.
    fn report(
        &mut self,
        work: u64,
        store: &DomainStore,
        pending: &mut VecDeque<ValueId>,
        cancel: &CancelToken,
    ) -> Result<(), Stopped> {
        if self.reported.replace(work / REPORT) == Some(work / REPORT) {
            return Ok(());
        }
        if let Some(mut progress) = cancel.progress() {
            let model = &store.model;
            let unproved = Bits::of(store.model.value_count(), pending.iter().copied());
            progress.done = self.total - pending.len();
            progress.total = self.total;
            progress.values = Some((store.present().clone(), unproved));
            let focus = Bits::of(
                model.variables.len(),
                progress
                    .focus
                    .iter()
                    .copied()
                    .filter(|var| model.vars().contains(var)),
            );
            pending
                .make_contiguous()
                .sort_by_key(|&value| !focus.contains(model.owner(value)));
        }
        cancel.check()
    }
}

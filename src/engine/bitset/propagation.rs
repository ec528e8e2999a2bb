//! Runs a network's filters to a fixpoint, at one node.

use std::sync::Arc;

use super::domains::{Cause, Domains, Wipeout};
use super::network::{FilterBlock, Network};
use super::word::{WIDTH, is_fixed, shifted};
use crate::model::{PerVar, VarId};

/// Work: taking note of one change.
const CHANGE_WORK: u64 = 4;

/// By number of values: one over that, or 0 for a variable that is fixed.
const NARROWNESS: [f32; WIDTH + 1] = {
    let mut table = [0.0; WIDTH + 1];
    let mut size = 2;
    while size <= WIDTH {
        table[size] = 1.0 / size as f32;
        size += 1;
    }
    table
};

/// Where propagation failed.
#[derive(Clone, Copy, Debug)]
pub enum Conflict {
    Emptied(VarId),
    /// The filter of this index found that its rule cannot hold.
    Filter(usize),
}

/// A node at its fixpoint, to come back to.
#[derive(Clone, Default)]
pub struct State {
    pub words: PerVar<u64>,
    narrowness: PerVar<f32>,
    tables: Vec<u64>,
}

pub struct Propagation {
    pub(super) network: Arc<Network>,
    pub(super) domains: Domains,
    /// By variable, as of the changes noted. See [`NARROWNESS`].
    pub(super) narrowness: PerVar<f32>,
    /// The filters that are to run.
    pending: Vec<FilterBlock>,
    /// How many changes of the log have woken their filters.
    noted: usize,
}

impl Propagation {
    pub fn new(network: &Arc<Network>) -> Propagation {
        let declared = &network.layout.declared;
        Propagation {
            network: network.clone(),
            domains: Domains::new(declared, &network.common.tables),
            narrowness: vec![0.0; declared.len()].into(),
            pending: vec![FilterBlock::default(); network.all.len()],
            noted: 0,
        }
    }

    pub fn network(&self) -> &Arc<Network> {
        &self.network
    }

    pub fn words(&self) -> &PerVar<u64> {
        &self.domains.words
    }

    pub fn work(&self) -> u64 {
        self.domains.work
    }

    /// Starts afresh from declared values, and runs every filter.
    pub fn start(&mut self, words: &PerVar<u64>) -> Result<(), Conflict> {
        let network = &*self.network;
        self.domains.words.clone_from(words);
        self.domains.tables.clone_from(&network.common.tables);
        self.domains.truncate_log(0);
        self.noted = 0;
        if let Some(var) = words.position(|&word| word == 0) {
            return Err(Conflict::Emptied(var));
        }

        for (var, &word) in words.iter_enumerated() {
            self.narrowness[var] = NARROWNESS[word.count_ones() as usize];
            if is_fixed(word) && self.domains.of(var) != 0 {
                take_from_peers(network, &mut self.domains, var);
            }
        }
        self.pending.clone_from(&network.all);
        self.propagate()
    }

    pub fn state(&self) -> State {
        let mut state = State::default();
        self.save(&mut state);
        state
    }

    #[inline]
    pub(super) fn save(&self, state: &mut State) {
        state.words.raw.clone_from(&self.domains.words.raw);
        state.narrowness.raw.clone_from(&self.narrowness.raw);
        state.tables.clone_from(&self.domains.tables);
    }

    /// Goes to a state, with nothing in the log.
    pub fn restore(&mut self, state: &State) {
        self.domains.words.raw.clone_from(&state.words.raw);
        self.narrowness.raw.clone_from(&state.narrowness.raw);
        self.domains.tables.clone_from(&state.tables);
        self.domains.truncate_log(0);
        self.noted = 0;
    }

    /// Goes back to a state that had so many changes in the log, and leaves rubbish in its place.
    #[inline]
    pub(super) fn take_back(&mut self, state: &mut State, logged: usize) {
        std::mem::swap(&mut self.domains.words, &mut state.words);
        std::mem::swap(&mut self.narrowness, &mut state.narrowness);
        std::mem::swap(&mut self.domains.tables, &mut state.tables);
        self.domains.truncate_log(logged);
        self.noted = logged;
    }

    /// Keeps only these values of a variable. What follows waits for [`Propagation::propagate`].
    #[inline]
    pub fn assume(&mut self, var: VarId, mask: u64) {
        self.domains.cause = Cause::Assumed;
        self.domains.keep_unchecked(var, mask);
    }

    pub fn propagate(&mut self) -> Result<(), Conflict> {
        let outcome = self.run_filters();
        if outcome.is_err() {
            self.pending.fill(FilterBlock::default());
        }
        outcome
    }

    /// The filters of a word take turns in a circle, so that none runs twice while another waits.
    #[inline]
    fn run_filters(&mut self) -> Result<(), Conflict> {
        let mut last_bit = 0;
        loop {
            self.note_changes(usize::MAX)?;
            let pending = self.pending.as_flattened_mut();
            let Some(word) = pending.iter().position(|&word| word != 0) else {
                return Ok(());
            };
            let bit =
                (pending[word].rotate_right(last_bit).trailing_zeros() + last_bit) % u64::BITS;
            pending[word] &= !(1 << bit);
            last_bit = bit + 1;

            let network = &*self.network;
            let index = network.first_filters[word] + bit as usize;
            self.domains.cause = Cause::Filter(index as u16);
            run_filter(network, index, &mut self.domains).map_err(|_| Conflict::Filter(index))?;

            let logged = self.domains.log().len();
            if logged > self.noted && network.filters[index].filter.is_idempotent() {
                self.note_changes(logged)?;
                self.pending.as_flattened_mut()[word] &= !(1 << bit);
            }
        }
    }

    /// Wakes the filters of each change in the log before `end`, and takes each value that has
    /// become fixed from its variable's peers.
    #[inline(always)]
    fn note_changes(&mut self, end: usize) -> Result<(), Conflict> {
        let network = &*self.network;
        while self.noted < end.min(self.domains.log().len()) {
            let var = self.domains.log()[self.noted].var;
            self.noted += 1;
            self.domains.work += CHANGE_WORK;

            let word = self.domains.of(var);
            if !is_fixed(word) {
                self.narrowness[var] = NARROWNESS[word.count_ones() as usize];
                unite(&mut self.pending, network.wakes_on_loss(var));
            } else if word == 0 {
                return Err(Conflict::Emptied(var));
            } else if self.narrowness[var] != 0.0 {
                self.narrowness[var] = 0.0;
                unite(&mut self.pending, network.wakes(var));
                take_from_peers(network, &mut self.domains, var);
            }
        }
        Ok(())
    }
}

/// Narrows a filter's variables, and takes each value that one of them must have from their peers.
#[inline(always)]
fn run_filter(network: &Network, index: usize, domains: &mut Domains) -> Result<(), Wipeout> {
    let (filter, peers) = (&network.filters[index].filter, &network.common.peers);
    let required = filter.narrow(&network.layout, peers, domains)?;
    peers.point(&filter.vars, required, domains)
}

#[inline]
fn unite(set: &mut [FilterBlock], other: &[FilterBlock]) {
    let unite_block = |own: &mut FilterBlock, theirs: &FilterBlock| {
        *own = std::array::from_fn(|at| own[at] | theirs[at]);
    };
    match (set, other) {
        ([own], [theirs]) => unite_block(own, theirs),
        (set, other) => {
            for (own, theirs) in set.iter_mut().zip(other) {
                unite_block(own, theirs);
            }
        }
    }
}

#[inline]
fn take_from_peers(network: &Network, domains: &mut Domains, var: VarId) {
    let peers = &network.common.peers;
    let value = domains.of(var);
    domains.cause = Cause::Fixed(var.index() as u16);
    domains.work += (peers.of(var).len() + 2 * peers.shifted(var).len()) as u64;
    domains.remove_from_all(peers.of(var), value);
    for peer in peers.shifted(var) {
        domains.keep_unchecked(peer.var, !shifted(value, peer.shift));
    }
}

//! What a failure or a removal rests on: which values that were missing when the search began, and
//! which tagged rules.
//!
//! The log is read backwards from the failure, as conflict analysis reads a trail. A change that is
//! needed makes the losses that caused it needed in turn. A tree with no solution rests on what all
//! its leaves do, since its branches cover every case between them.

use super::domains::Cause;
use super::filters::{House, Method};
use super::network::Network;
use super::propagation::{Conflict, Propagation};
use super::word::lowest_bit;
use crate::base::{Bits, TagSet};
use crate::model::{PerVar, VarId};

#[derive(Clone, Default)]
pub struct Blame {
    /// Values whose absence is needed.
    pub losses: Vec<Loss>,
    pub tags: TagSet,
}

/// Some declared values of a variable.
#[derive(Clone, Copy)]
pub struct Loss {
    pub var: VarId,
    pub values: u64,
}

/// A change that propagation made, and what it rests on directly.
pub struct Inference {
    pub loss: Loss,
    pub blame: Blame,
}

/// Gathers the blame for the failures of one search.
pub struct Analysis {
    /// It may also hold values that the search itself took away, and undeclared ones.
    needed: PerVar<u64>,
    tags: TagSet,
    /// The variables of the failures that were not analysed.
    suspects: Bits<VarId>,
    /// The domains, as the log is undone.
    words: PerVar<u64>,
}

/// Tells `need` the losses for which a filter took values from `var`, or failed if that is `None`.
/// `kept` is what it left the variable, and `words` are the domains before.
#[inline]
fn explain_filter(
    network: &Network,
    index: usize,
    kept: Option<u64>,
    words: &PerVar<u64>,
    need: &mut impl FnMut(VarId, u64),
) {
    let filter = &network.filters[index].filter;
    let mut relevant = u64::MAX;
    if let Method::House(House {
        values: Some(values),
    }) = filter.method
    {
        // A house asks only where one value can go.
        let union = || filter.vars.iter().fold(0, |all, &var| all | words[var]);
        relevant = kept.unwrap_or_else(|| lowest_bit(values & !union()));
    }
    for &var in &filter.vars {
        need(var, relevant & !words[var]);
    }
}

/// The same for any change, whose variable was left with `kept`.
#[inline]
fn explain(
    network: &Network,
    (var, cause): (VarId, Cause),
    kept: u64,
    words: &PerVar<u64>,
    tags: &mut TagSet,
    need: &mut impl FnMut(VarId, u64),
) {
    match cause {
        Cause::Assumed => {}
        Cause::Fixed(fixed) => {
            let fixed = VarId::new(fixed.into());
            need(fixed, !words[fixed]);
            let peer_tags = &network.common.peer_tags;
            for tag in peer_tags[fixed].iter() {
                if peer_tags[var].contains(tag) {
                    tags.insert(tag);
                }
            }
        }
        Cause::Filter(index) => {
            tags.unite(&network.filters[usize::from(index)].tags);
            explain_filter(network, index.into(), Some(kept), words, need);
        }
    }
}

impl Analysis {
    pub fn new(var_count: usize) -> Analysis {
        Analysis {
            needed: vec![0; var_count].into(),
            tags: TagSet::default(),
            suspects: Bits::empty(var_count),
            words: PerVar::new(),
        }
    }

    pub fn clear(&mut self) {
        self.needed.fill(0);
        self.tags = TagSet::default();
        self.suspects.clear();
    }

    pub fn unite(&mut self, other: &Analysis) {
        for (own, theirs) in self.needed.iter_mut().zip(&other.needed) {
            *own |= theirs;
        }
        self.tags.unite(&other.tags);
        self.suspects.unite(&other.suspects);
    }

    /// Blames all that is linked to a variable.
    pub fn suspect_variable(&mut self, var: VarId) {
        self.suspects.insert(var);
    }

    /// Traces a failure back to the start of the log.
    pub fn trace(&mut self, propagation: &Propagation, conflict: Conflict) {
        let network = &*propagation.network;
        let Analysis {
            needed,
            tags,
            words,
            ..
        } = self;
        words.raw.clone_from(&propagation.words().raw);
        let log = propagation.domains.log();

        // A filter stops at the first domain that it empties.
        let last_emptied = log
            .last()
            .map(|last| last.var)
            .filter(|&var| words[var] == 0);
        match (conflict, last_emptied) {
            (Conflict::Emptied(var), _) | (_, Some(var)) => needed[var] = u64::MAX,
            (Conflict::Filter(index), None) => {
                tags.unite(&network.filters[index].tags);
                explain_filter(network, index, None, words, &mut |var, lost| {
                    needed[var] |= lost
                });
            }
        }

        for change in log.iter().rev() {
            let kept = std::mem::replace(&mut words[change.var], change.before);
            let lost = change.before & !kept;
            if needed[change.var] & lost != 0 {
                needed[change.var] &= !lost;
                let mut need = |var: VarId, lost: u64| needed[var] |= lost;
                explain(
                    network,
                    (change.var, change.cause),
                    kept,
                    words,
                    tags,
                    &mut need,
                );
            }
        }
    }

    /// Blames a failure on all that is linked to it, which costs next to nothing.
    #[inline]
    pub fn suspect(&mut self, network: &Network, conflict: Conflict) {
        match conflict {
            Conflict::Emptied(var) => self.suspects.insert(var),
            Conflict::Filter(index) => match network.filters[index].filter.vars.first() {
                Some(&var) => self.suspects.insert(var),
                None => self.tags.unite(&network.filters[index].tags),
            },
        }
    }

    /// The blame for all the failures of a search that began with the domains `start`.
    pub fn blame(&self, network: &Network, start: &PerVar<u64>) -> Blame {
        let mut tags = self.tags.clone();
        let linked = linked_to(network, &self.suspects, &mut tags);
        let mut losses = Vec::new();
        for (var, &declared) in network.layout.declared.iter_enumerated() {
            let needed = if linked.contains(var) {
                u64::MAX
            } else {
                self.needed[var]
            };
            let values = needed & declared & !start[var];
            if values != 0 {
                losses.push(Loss { var, values });
            }
        }
        Blame { losses, tags }
    }
}

/// The variables that rules link to the suspects. The tags of those rules are added to `tags`.
fn linked_to(network: &Network, suspects: &Bits<VarId>, tags: &mut TagSet) -> Bits<VarId> {
    let peers = &network.common.peers;
    let mut linked = suspects.clone();
    let mut waiting: Vec<_> = suspects.iter().collect();
    let mut is_visited = vec![false; network.filters.len()];
    while let Some(var) = waiting.pop() {
        tags.unite(&network.common.peer_tags[var]);
        let mut neighbours = peers.of(var).to_vec();
        neighbours.extend(peers.shifted(var).iter().map(|peer| peer.var));
        for index in network.filters_in(network.wakes(var)) {
            if !std::mem::replace(&mut is_visited[index], true) {
                tags.unite(&network.filters[index].tags);
                neighbours.extend(&network.filters[index].filter.vars);
            }
        }
        for neighbour in neighbours {
            if !linked.contains(neighbour) {
                linked.insert(neighbour);
                waiting.push(neighbour);
            }
        }
    }
    linked
}

impl Propagation {
    /// Tells `take` each change in the log that a rule made, oldest first. Each rests on values
    /// that were missing at the start, and on earlier changes.
    pub fn explain_log<E>(
        &self,
        mut take: impl FnMut(&Inference) -> Result<(), E>,
    ) -> Result<(), E> {
        let log = self.domains.log();
        let mut words = self.words().clone();
        let mut kept = vec![0; log.len()];
        for (change, kept) in log.iter().zip(&mut kept).rev() {
            *kept = std::mem::replace(&mut words[change.var], change.before);
        }

        let declared = &self.network.layout.declared;
        let mut losses = Vec::new();
        for (change, kept) in log.iter().zip(kept) {
            let var = change.var;
            if change.cause != Cause::Assumed {
                let mut tags = TagSet::default();
                let mut need = |var: VarId, lost: u64| {
                    let values = lost & declared[var];
                    losses.push(Loss { var, values });
                };
                explain(
                    &self.network,
                    (var, change.cause),
                    kept,
                    &words,
                    &mut tags,
                    &mut need,
                );

                let values = change.before & !kept;
                let inference = Inference {
                    loss: Loss { var, values },
                    blame: Blame { losses, tags },
                };
                take(&inference)?;
                losses = inference.blame.losses;
                losses.clear();
            }
            words[var] = kept;
        }
        Ok(())
    }

    /// The blame for a conflict, if the log began with the domains `start`.
    pub fn blame_for(&self, conflict: Conflict, start: &PerVar<u64>) -> Blame {
        let mut analysis = Analysis::new(start.len());
        analysis.trace(self, conflict);
        analysis.blame(&self.network, start)
    }
}

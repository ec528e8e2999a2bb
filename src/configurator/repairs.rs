//! What to give up: the minimal sets of decisions whose retraction allows something.
//!
//! A repair must meet every conflict, so candidates grow along a tree of known conflicts (Reiter's
//! hitting sets). They are tried best first, and a superset never ranks before its subsets.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::Arc;

use super::advisor::Oracle;
use super::{Configurator, Decision, Id};
use crate::base::{CancelToken, Stopped};
use crate::model::Constraint;

const MOST_REPAIRS: usize = 10;
const MOST_CANDIDATES: usize = 200_000;

#[derive(Clone, Debug, Default)]
pub struct Repairs {
    /// Best first. One empty list means that nothing need be given up.
    pub lists: Vec<Vec<Id>>,
    /// False if the budget ran out: the last repair is then minimal, but better ones may exist.
    pub ranked: bool,
}

/// Ordered as repairs are ranked: by priorities, highest first, and then the most recent.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Candidate {
    priorities: Vec<i64>,
    recency: Vec<Reverse<usize>>,
    /// Decisions that its descendants keep, because an earlier sibling gives them up.
    kept: Vec<usize>,
}

impl Candidate {
    fn has(&self, at: usize) -> bool {
        self.recency.contains(&Reverse(at))
    }

    fn with(&self, at: usize, priority: i64, siblings: &[usize]) -> Candidate {
        let mut priorities = [&self.priorities[..], &[priority]].concat();
        let mut recency = [&self.recency[..], &[Reverse(at)]].concat();
        priorities.sort_unstable_by_key(|&priority| Reverse(priority));
        recency.sort_unstable();
        Candidate {
            priorities,
            recency,
            kept: [&self.kept, siblings].concat(),
        }
    }
}

fn search(
    decisions: &[Decision],
    refute: &mut Oracle,
    cancel: &CancelToken,
) -> Result<(Vec<Vec<usize>>, bool), Stopped> {
    let mut heap = BinaryHeap::from([Reverse(Candidate {
        priorities: Vec::new(),
        recency: Vec::new(),
        kept: Vec::new(),
    })]);
    let mut found = Vec::<Vec<usize>>::new();
    let mut conflicts = Vec::<Vec<usize>>::new();
    let mut made = 0;
    while let Some(Reverse(candidate)) = heap.pop().filter(|_| found.len() < MOST_REPAIRS) {
        if found
            .iter()
            .any(|repair| repair.iter().all(|&at| candidate.has(at)))
        {
            continue;
        }
        if made > MOST_CANDIDATES {
            let last = any_repair(decisions, refute)?.filter(|last| !found.contains(last));
            return Ok((found.into_iter().chain(last).collect(), false));
        }
        cancel.check()?;
        let options = |conflict: &Vec<usize>| {
            conflict
                .iter()
                .copied()
                .filter(|at| !candidate.kept.contains(at))
                .collect::<Vec<_>>()
        };
        let unmet = conflicts
            .iter()
            .filter(|conflict| !conflict.iter().any(|&at| candidate.has(at)));
        let options = match unmet.map(options).min_by_key(Vec::len) {
            Some(options) => options,
            None => {
                let (given_up, standing): (Vec<_>, Vec<_>) =
                    (0..decisions.len()).partition(|&at| candidate.has(at));
                let Some(conflict) = refute(&standing)? else {
                    found.push(given_up);
                    continue;
                };
                conflicts.push(conflict);
                options(&conflicts[conflicts.len() - 1])
            }
        };
        made += options.len();
        heap.extend(options.iter().enumerate().map(|(nth, &at)| {
            Reverse(candidate.with(at, decisions[at].priority, &options[..nth]))
        }));
    }
    Ok((found, true))
}

/// Keeps each decision that it can, highest priority and oldest first.
fn any_repair(decisions: &[Decision], refute: &mut Oracle) -> Result<Option<Vec<usize>>, Stopped> {
    let mut order = Vec::from_iter(0..decisions.len());
    let mut kept = Vec::new();
    let mut given_up = Vec::new();
    order.sort_by_key(|&at| Reverse(decisions[at].priority));
    for at in order {
        kept.push(at);
        if refute(&kept)?.is_some() {
            given_up.extend(kept.pop());
        }
    }
    given_up.sort_unstable();
    Ok(refute(&kept)?.is_none().then_some(given_up))
}

impl Configurator {
    /// The ways to make room, among `decisions`, for all that is `wanted`.
    pub fn repairs(
        &mut self,
        decisions: &[Decision],
        wanted: &[Arc<Constraint>],
        cancel: &CancelToken,
    ) -> Result<Repairs, Stopped> {
        let (found, ranked) = search(
            decisions,
            &mut self.oracle(decisions, wanted, &[], cancel)?,
            cancel,
        )?;
        Ok(Repairs {
            lists: found
                .iter()
                .map(|repair| repair.iter().map(|&at| decisions[at].id).collect())
                .collect(),
            ranked,
        })
    }
}

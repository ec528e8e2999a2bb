//! What to give up: the minimal sets of decisions whose retraction allows something.
//!
//! A repair must meet every conflict, so candidates grow along a tree of known conflicts (Reiter's
//! hitting sets, 1987). They are tried best first, and a superset never ranks before its subsets.
//! Within this file a decision is its place in the list of decisions.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::decision::{Decision, DecisionId};
use super::mus::{Core, Oracle};
use crate::base::{CancelToken, Stopped};

const MOST_REPAIRS: usize = 10;

/// Past this many candidates the ranking is given up, and any one more repair is found directly.
const MOST_CANDIDATES: usize = 200_000;

/// The ways to make room for something, each a minimal set of decisions to retract.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Repairs {
    /// Best first. One empty list means that nothing need be given up.
    pub lists: Vec<Vec<DecisionId>>,
    /// False if the budget ran out: the last repair is then minimal, but better ones may exist.
    pub ranked: bool,
}

/// A set of decisions to give up. The least is the best: by priorities, highest first, and then the
/// most recent.
#[derive(Default, PartialEq, Eq, PartialOrd, Ord)]
struct Candidate {
    priorities: Vec<i64>,
    recency: Vec<Reverse<usize>>,
    /// Decisions that its descendants keep, because an earlier sibling gives them up.
    kept: Vec<usize>,
}

impl Candidate {
    fn gives_up(&self, decision: usize) -> bool {
        self.recency.contains(&Reverse(decision))
    }

    fn includes(&self, repair: &[usize]) -> bool {
        repair.iter().all(|&decision| self.gives_up(decision))
    }

    fn meets(&self, conflict: &Core) -> bool {
        conflict.iter().any(|&decision| self.gives_up(decision))
    }

    /// The decisions of a conflict that a child may give up.
    fn branches(&self, conflict: &Core) -> Vec<usize> {
        let mut branches = conflict.clone();
        branches.retain(|decision| !self.kept.contains(decision));
        branches
    }

    fn child(&self, decision: usize, priority: i64, earlier_siblings: &[usize]) -> Candidate {
        let mut priorities = [&self.priorities[..], &[priority]].concat();
        let mut recency = [&self.recency[..], &[Reverse(decision)]].concat();
        priorities.sort_unstable_by_key(|&priority| Reverse(priority));
        recency.sort_unstable();
        Candidate {
            priorities,
            recency,
            kept: [&self.kept, earlier_siblings].concat(),
        }
    }
}

impl Repairs {
    /// The best repairs among `decisions`, whose subsets `refute` judges.
    pub(super) fn search(
        decisions: &[Decision],
        refute: &mut Oracle,
        cancel: &CancelToken,
    ) -> Result<Repairs, Stopped> {
        let mut open = BinaryHeap::from([Reverse(Candidate::default())]);
        let mut conflicts = Vec::<Core>::new();
        let mut found = Vec::<Vec<usize>>::new();
        let mut candidates_made = 0;
        let mut ranked = true;

        while found.len() < MOST_REPAIRS
            && let Some(Reverse(candidate)) = open.pop()
        {
            if found.iter().any(|repair| candidate.includes(repair)) {
                continue;
            }
            if candidates_made > MOST_CANDIDATES {
                if let Some(last) = any_repair(decisions, refute)?
                    && !found.contains(&last)
                {
                    found.push(last);
                }
                ranked = false;
                break;
            }
            cancel.check()?;

            // A known conflict that it leaves standing saves a search.
            let unmet = conflicts.iter().filter(|&own| !candidate.meets(own));
            let fewest = unmet
                .map(|own| candidate.branches(own))
                .min_by_key(Vec::len);
            let branches = match fewest {
                Some(branches) => branches,
                None => {
                    let (given_up, standing): (Vec<_>, Vec<_>) =
                        (0..decisions.len()).partition(|&at| candidate.gives_up(at));
                    let Some(conflict) = refute(&standing)? else {
                        found.push(given_up);
                        continue;
                    };
                    let branches = candidate.branches(&conflict);
                    conflicts.push(conflict);
                    branches
                }
            };

            candidates_made += branches.len();
            for (nth, &decision) in branches.iter().enumerate() {
                let priority = decisions[decision].priority;
                open.push(Reverse(candidate.child(
                    decision,
                    priority,
                    &branches[..nth],
                )));
            }
        }

        let ids = |repair: &Vec<usize>| repair.iter().map(|&at| decisions[at].id).collect();
        Ok(Repairs {
            lists: found.iter().map(ids).collect(),
            ranked,
        })
    }
}

/// Keeps each decision that it can, highest priority and oldest first.
fn any_repair(decisions: &[Decision], refute: &mut Oracle) -> Result<Option<Vec<usize>>, Stopped> {
    let mut order: Vec<_> = (0..decisions.len()).collect();
    order.sort_by_key(|&at| Reverse(decisions[at].priority));

    let mut kept = Vec::new();
    let mut given_up = Vec::new();
    for decision in order {
        kept.push(decision);
        if refute(&kept)?.is_some() {
            kept.pop();
            given_up.push(decision);
        }
    }

    if refute(&kept)?.is_some() {
        return Ok(None);
    }
    given_up.sort_unstable();
    Ok(Some(given_up))
}

//! The ways to have a value on a Kconfig tree, which differ in the prompts that they change.

use std::collections::VecDeque;
use std::sync::Arc;

use super::aim::Aim;
use crate::base::{CancelToken, Stopped};
use crate::configurator::advisor::Advisor;
use crate::configurator::decision::{Decision, DecisionId};
use crate::model::{Solution, VarId};

const MOST_WAYS: usize = 4;
/// Searches that find a solution, though it may be one that is known.
const MOST_FINDS: usize = 6;
/// Searches in all. One that finds nothing is mostly over at once.
const MOST_ATTEMPTS: usize = 24;

#[derive(Clone, Debug)]
pub struct Way {
    /// The prompts that it changes, apart from those that are decided.
    pub lines: Vec<(VarId, i64)>,
    pub proposal: Arc<Solution>,
}

impl Way {
    fn includes(&self, other: &Way) -> bool {
        other.lines.iter().all(|line| self.lines.contains(line))
    }

    fn changes_from(&self, present: &Solution) -> usize {
        let pairs = self.proposal.iter().zip(present);
        pairs.filter(|(new, old)| new != old).count()
    }
}

fn setting(values: &[(VarId, i64)]) -> impl Iterator<Item = Decision> {
    let decision = |&(var, value)| Decision::set(DecisionId::UNNUMBERED, var, value);
    values.iter().map(decision)
}

impl Advisor {
    /// The first is what `wanted` alone gives. Each other does without one of the changes of a way
    /// before it, and those that change least come first. There is none if the decisions forbid it.
    pub fn ways(
        &mut self,
        aim: &Aim,
        standing: &[Decision],
        wanted: &Decision,
        cancel: &CancelToken,
    ) -> Result<Vec<Way>, Stopped> {
        let model = self.book.model().clone();
        let Some(present) = self.propose(aim, standing, cancel)? else {
            return Ok(Vec::new());
        };
        let present_lines = model.lines_between(|var| aim.stated(var), &present);

        let mut decisions = standing.to_vec();
        if let Some((var, _)) = wanted.named() {
            decisions.retain(|own| !own.sets(var));
        }
        decisions.push(wanted.clone());

        let mut ways: Vec<Way> = Vec::new();
        let mut finds = 0;
        // Each has the prompts that are to stay as they are.
        let mut attempts = VecDeque::from([Vec::new()]);
        for _ in 0..MOST_ATTEMPTS {
            let has_enough = ways.len() == MOST_WAYS || finds == MOST_FINDS;
            let Some(spared) = attempts.pop_front().filter(|_| !has_enough) else {
                break;
            };
            let sparing: Vec<_> = decisions.iter().cloned().chain(setting(&spared)).collect();
            let Some(proposal) = self.propose(aim, &sparing, cancel)? else {
                continue;
            };
            finds += 1;

            let mut lines = Vec::new();
            for var in model.lines_between(|var| aim.stated(var), &proposal) {
                let is_there = present_lines.contains(&var) && present[var] == proposal[var];
                if !is_there && !decisions.iter().any(|own| own.sets(var)) {
                    lines.push((var, proposal[var]));
                }
            }
            let way = Way { lines, proposal };
            if ways.iter().any(|known| way.includes(known)) {
                continue;
            }

            for &(var, _) in way.lines.iter().filter(|&&(var, to)| present[var] != to) {
                attempts.push_back([&spared[..], &[(var, present[var])]].concat());
            }
            ways.push(way);
        }

        let mut others = ways.split_off(ways.len().min(1));
        // Another way is taken by deciding its lines, so that is what it must foretell.
        for way in &mut others {
            let taking: Vec<_> = decisions
                .iter()
                .cloned()
                .chain(setting(&way.lines))
                .collect();
            if let Some(proposal) = self.propose(aim, &taking, cancel)? {
                way.proposal = proposal;
            }
        }
        others.retain(|way| way.proposal != ways[0].proposal);
        others.sort_by_cached_key(|way| way.changes_from(&present));
        ways.extend(others);
        Ok(ways)
    }
}

//! Settles doubted values one after another, on one core.
//!
//! Each search is for one value, and tries other doubted values first, so that its solution proves
//! many. That solution is then repaired for as long as repairs prove values more cheaply than the
//! search did. A search that runs long is given up, and one that a round cuts short goes on in the
//! next.

use std::sync::Arc;

use super::blame::Blame;
use super::branching::Weights;
use super::network::Network;
use super::propagation::State;
use super::repair::{Repair, Switches};
use super::search::{Aim, Next, Search};
use crate::base::{CancelToken, Stopped};
use crate::engine::Budget;
use crate::engine::tuning::{ATTEMPT_PER_VALUE, REPAIR_PATIENCE, STEERED_FAILURES};
use crate::model::{PerVar, Solution, VarId};

/// Work: between two looks at how many failures a search has had.
const SLICE_WORK: u64 = 10_000;

/// A variable, and the bit of the value that it is to have.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Goal {
    pub var: VarId,
    pub value: u64,
}

/// What a lane is to do in one round.
pub struct Errand<'a> {
    /// The domains under the decisions, at their fixpoint.
    pub root: &'a Arc<State>,
    pub doubted: &'a PerVar<u64>,
    /// In the order of their turns. `None` asks for any solution.
    pub goals: &'a [Option<Goal>],
    /// Work: the most for one goal.
    pub attempt: u64,
    /// Work: the most for the round.
    pub round: u64,
    pub cancel: &'a CancelToken,
}

#[derive(Default)]
pub struct Findings {
    /// Solutions of the network.
    pub witnesses: Vec<Solution>,
    /// The doubted values that are not settled yet.
    unproved: PerVar<u64>,
    /// The doubted values that repairs proved.
    pub repaired: PerVar<u64>,
    pub refuted: Vec<Refuted>,
    /// How many searches found a solution, and how many were given up.
    pub found: u32,
    pub given_up: u32,
    pub work: u64,
    /// The work of the searches that ended with no solution.
    pub fruitless_work: u64,
    pub stopped: Option<Stopped>,
}

pub struct Refuted {
    pub goal: Option<Goal>,
    pub blame: Blame,
}

/// A search that has not ended.
struct Attempt {
    goal: Option<Goal>,
    root: Arc<State>,
    work: u64,
}

pub struct Lane {
    search: Search,
    repair: Option<Repair>,
    attempt: Option<Attempt>,
    /// Work: the least that an attempt is allowed, so that it can reach a leaf.
    least_attempt: u64,
    /// A search that has failed often follows this, since solutions tend to lie together.
    last_solution: Option<PerVar<u64>>,
}

impl Lane {
    pub fn new(network: &Arc<Network>, switches: Option<&Arc<Switches>>, seed: u64) -> Lane {
        let mut search = Search::new(network, seed);
        search.keep_blame();
        Lane {
            search,
            repair: switches.map(Repair::new),
            attempt: None,
            least_attempt: ATTEMPT_PER_VALUE * network.layout.model.value_count() as u64,
            last_solution: None,
        }
    }

    pub fn weights(&self) -> &Weights {
        &self.search.weights
    }

    /// Has it branch first where earlier searches of the model failed.
    pub fn adopt(&mut self, weights: &Weights) {
        self.search.weights.adopt(weights);
    }

    /// Drops a search that has not ended, since the decisions have changed.
    pub fn forget_attempt(&mut self) {
        self.attempt = None;
    }

    pub fn run(&mut self, errand: &Errand) -> Findings {
        let mut findings = Findings {
            unproved: errand.doubted.clone(),
            repaired: vec![0; errand.doubted.len()].into(),
            ..Findings::default()
        };
        let is_open = |goal: Option<Goal>, findings: &Findings| match goal {
            Some(goal) => findings.unproved[goal.var] & goal.value != 0,
            None => findings.found == 0 && errand.goals.contains(&None),
        };

        let mut goals = errand.goals.iter().copied();
        while findings.work < errand.round && findings.stopped.is_none() {
            let unended = self.attempt.take();
            let attempt = match unended.filter(|own| is_open(own.goal, &findings)) {
                Some(attempt) => attempt,
                None => match goals.find(|&goal| is_open(goal, &findings)) {
                    Some(goal) => self.begin(goal, errand.root),
                    None => break,
                },
            };
            findings.stopped = self.go_on(attempt, errand, &mut findings).err();
        }
        findings
    }

    fn begin(&mut self, goal: Option<Goal>, root: &Arc<State>) -> Attempt {
        self.search.begin_at(root);
        if let Some(goal) = goal {
            self.search.assume(goal.var, goal.value);
        }
        Attempt {
            goal,
            root: root.clone(),
            work: 0,
        }
    }

    /// Searches for one slice of work, and keeps the attempt if that does not end it.
    fn go_on(
        &mut self,
        mut attempt: Attempt,
        errand: &Errand,
        findings: &mut Findings,
    ) -> Result<(), Stopped> {
        errand.cancel.check()?;
        let aim = if self.search.failures < STEERED_FAILURES {
            Aim::Preferring(&findings.unproved)
        } else if let Some(last) = &self.last_solution {
            Aim::Preferring(last)
        } else {
            Aim::AnySolution
        };
        let slice = Budget {
            work: SLICE_WORK,
            cancel: errand.cancel,
        };
        let before = self.search.work();
        let next = self.search.next(aim, slice)?;
        attempt.work += self.search.work() - before;
        findings.work += self.search.work() - before;

        match next {
            Next::Found => self.take_solution(attempt.work, errand, findings),
            Next::Exhausted => {
                if let Some(goal) = attempt.goal {
                    findings.unproved[goal.var] &= !goal.value;
                }
                findings.fruitless_work += attempt.work;
                findings.refuted.push(Refuted {
                    goal: attempt.goal,
                    blame: self.search.blame(&attempt.root.words).unwrap_or_default(),
                });
            }
            Next::Paused if attempt.work < errand.attempt.max(self.least_attempt) => {
                self.attempt = Some(attempt);
            }
            Next::Paused => {
                findings.given_up += 1;
                findings.fruitless_work += attempt.work;
            }
        }
        Ok(())
    }

    fn take_solution(&mut self, search_work: u64, errand: &Errand, findings: &mut Findings) {
        let mut proved = 0;
        for (unproved, &value) in findings.unproved.iter_mut().zip(self.search.words()) {
            proved += u64::from(*unproved & value != 0);
            *unproved &= !value;
        }
        findings.found += 1;
        findings.witnesses.push(self.search.solution());
        self.last_solution = Some(self.search.words().clone());

        let Some(repair) = self.repair.as_mut() else {
            return;
        };
        let (start, unrepaired) = (repair.work(), findings.unproved.clone());
        repair.begin(self.search.words());
        let mut has_changed = false;
        loop {
            let before = repair.work();
            let repaired = repair.pass(&errand.root.words, &mut findings.unproved);
            has_changed |= repaired > 0;
            if repaired * search_work * REPAIR_PATIENCE <= proved * (repair.work() - before) {
                break;
            }
        }
        findings.work += repair.work() - start;
        if has_changed {
            for (var, repaired) in findings.repaired.iter_mut_enumerated() {
                *repaired |= unrepaired[var] & !findings.unproved[var];
            }
            let layout = &self.search.network().layout;
            findings.witnesses.push(layout.solution(repair.words()));
        }
    }
}

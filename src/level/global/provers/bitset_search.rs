//! Looks for a witness of each doubted value by bit-set search. Conflicts among sums or words teach
//! the learning solver little, and nodes here are far cheaper.
//!
//! A step starts on one core, with the rules as they are written. Once it has run a while, a second
//! lane takes every other value. Once searches fail, the rules are strengthened.

use std::sync::Arc;

use crate::engine::bitset::{
    Errand, Findings, Goal, Lane, Layout, Network, Refuted, Suitability, Switches, on_both_cores,
};
use crate::engine::schedule::tuning::{
    BOTH_LANES, GOALS_PER_ROUND, GOALS_PER_SOLO_ROUND, LANE_ROUND, MOST_UNEXTENDED, SOLO_ROUND,
    STRENGTHENING,
};
use crate::engine::schedule::{Attempts, Bid, Finding, Prover, Turn};
use crate::engine::{Budget, Outcome, Solution};
use crate::level::global::root::{Root, reason_for};
use crate::level::global::step::{GicProver, Step};
use crate::level::reason::Halt;

pub fn prover() -> Box<GicProver> {
    Box::new(BitsetWitnesses::default())
}

#[derive(Default)]
struct BitsetWitnesses {
    /// They outlive a step, so long as its network does.
    lanes: Option<Lanes>,
    progress: Progress,
}

struct Lanes {
    network: Arc<Network>,
    /// The network that it may be a strengthening of, and the repairs which that allows.
    plain: Arc<Network>,
    switches: Option<Arc<Switches>>,
    both: [Lane; 2],
}

/// How far one step has got.
#[derive(Default)]
struct Progress {
    root: Option<Root>,
    is_strengthened: bool,
    work: u64,
    /// The work of the searches that found no solution.
    fruitless_work: u64,
    /// How many solutions of a relaxation were no part of any solution of the model.
    unextended: usize,
    /// Whether only values that it has no word for are doubted.
    has_no_goal: bool,
}

impl Prover<Step<'_>> for BitsetWitnesses {
    fn begin(&mut self) {
        self.progress = Progress::default();
        for lane in self.lanes.iter_mut().flat_map(|lanes| &mut lanes.both) {
            lane.forget_attempt();
        }
    }

    fn bid(&self, step: &Step) -> Bid {
        let progress = &self.progress;
        if step.doubted.is_empty() || progress.has_no_goal || progress.unextended > MOST_UNEXTENDED
        {
            return Bid::Pass;
        }
        match step.toolkit.networks.suitability() {
            Suitability::Unsuited => Bid::Pass,
            Suitability::Good if progress.root.is_none() => Bid::First,
            _ => Bid::OneByOne,
        }
    }

    fn prove(&mut self, step: &mut Step, budget: Budget) -> Result<Turn, Halt> {
        let was_unstarted = self.progress.root.is_none();
        self.prepare(step, budget)?;
        if was_unstarted && step.toolkit.networks.suitability() == Suitability::Good {
            step.is_propagated = true;
            return Ok(Turn::default());
        }

        let mut attempts = Attempts::default();
        let mut work = 0;
        for findings in self.round(step, budget)? {
            work += findings.work;
            attempts.settled += findings.found + findings.refuted.len() as u32;
            attempts.given_up += findings.given_up;
            attempts.fruitless_work += findings.fruitless_work;
            self.take(findings, step, budget)?;
        }
        self.progress.work += work;
        self.progress.fruitless_work += attempts.fruitless_work;
        step.toolkit.other_searches += u64::from(attempts.settled + attempts.given_up);

        let finding = Finding::Several(attempts);
        Ok(Turn { work, finding })
    }
}

impl BitsetWitnesses {
    /// Brings the root and the lanes up to date with the step.
    fn prepare(&mut self, step: &mut Step, budget: Budget) -> Result<(), Halt> {
        let progress = &mut self.progress;
        let is_hard = progress.fruitless_work >= STRENGTHENING;
        if let Some(root) = &mut progress.root
            && (progress.is_strengthened || !is_hard)
        {
            return root.catch_up(step);
        }

        let networks = &mut step.toolkit.networks;
        let plain = networks.plain(step.premises, budget.cancel)?;
        let network = if is_hard {
            networks.strong(step.premises, step.store.present(), budget.cancel)?
        } else {
            plain.clone()
        };
        progress.is_strengthened = is_hard;

        let is_current = |lanes: &Lanes| Arc::ptr_eq(&lanes.network, &network);
        if !self.lanes.as_ref().is_some_and(is_current) {
            let switches = match self.lanes.take() {
                Some(old) if Arc::ptr_eq(&old.plain, &plain) => old.switches,
                _ => Switches::new(&plain).map(Arc::new),
            };
            let mut both = [0, 1].map(|seed| Lane::new(&network, switches.as_ref(), seed));
            if let Some(weights) = &networks.weights {
                for lane in &mut both {
                    lane.adopt(weights);
                }
            }
            let network = network.clone();
            self.lanes = Some(Lanes {
                network,
                plain,
                switches,
                both,
            });
        }
        progress.root = Some(Root::new(&network, step)?);
        Ok(())
    }

    /// Runs one lane or both, and returns what each found.
    fn round(&mut self, step: &mut Step, budget: Budget) -> Result<Vec<Findings>, Halt> {
        let (Some(lanes), Some(root)) = (&mut self.lanes, &self.progress.root) else {
            return Err(Halt::Stopped);
        };
        let doubted = lanes.network.layout.inside_words_of(step.doubted.values());
        if doubted.iter().all(|&word| word == 0) {
            self.progress.has_no_goal = true;
            return Ok(Vec::new());
        }

        let is_solo = self.progress.work < BOTH_LANES;
        let most = if is_solo {
            GOALS_PER_SOLO_ROUND
        } else {
            GOALS_PER_ROUND
        };
        let mut goals = deal_goals(step, &lanes.network.layout, most);
        if is_solo {
            let rest = std::mem::take(&mut goals[1]);
            goals[0].extend(rest);
        }
        let errand = |lane: usize, round: u64| Errand {
            root: &root.state,
            doubted: &doubted,
            goals: &goals[lane],
            attempt: budget.work,
            round,
            cancel: budget.cancel,
        };
        let findings = if is_solo {
            vec![lanes.both[0].run(&errand(0, SOLO_ROUND))]
        } else {
            let errands = [0, 1].map(|lane| errand(lane, LANE_ROUND));
            on_both_cores(&mut lanes.both, |at, lane| lane.run(&errands[at])).into()
        };
        step.toolkit.networks.weights = Some(lanes.both[0].weights().clone());
        Ok(findings)
    }

    /// Gives the step what a lane found.
    fn take(&mut self, findings: Findings, step: &mut Step, budget: Budget) -> Result<(), Halt> {
        let (Some(root), None) = (&self.progress.root, findings.stopped) else {
            return Err(Halt::Stopped);
        };
        let network = root.network();
        let layout = &network.layout;
        for Refuted { goal, blame } in findings.refuted {
            let reason = reason_for(&blame, layout, step.store);
            let Some(goal) = goal else {
                return Err(Halt::Wipeout(reason));
            };
            for value in layout.value_ids(goal.var, goal.value) {
                step.refute(value, reason.clone())?;
            }
        }

        for solution in findings.witnesses {
            if network.is_exact() {
                step.witness(solution);
            } else if !extend(network, &solution, step, budget)? {
                self.progress.unextended += 1;
            }
        }
        for (var, &repaired) in findings.repaired.iter_enumerated() {
            for value in layout.value_ids(var, repaired) {
                step.doubted.settle(value);
            }
        }
        Ok(())
    }
}

/// Deals the next doubted values to the two lanes in turn. The second gets one even if there is only
/// one, since its search goes another way. While no solution is known, the first looks for any.
fn deal_goals(step: &mut Step, layout: &Layout, most: usize) -> [Vec<Option<Goal>>; 2] {
    let model = &layout.model;
    let goal_of = |value| {
        let var = model.owner(value);
        let value = 1 << layout.bit(var, model.value(value))?;
        Some(Goal { var, value })
    };

    let mut goals = [Vec::new(), Vec::new()];
    if !step.is_satisfiable {
        goals[0].push(None);
    }
    let mut dealt = 0;
    for _ in 0..step.doubted.count() {
        if let Some(goal) = step.doubted.take_turn().and_then(goal_of) {
            goals[dealt % 2].push(Some(goal));
            dealt += 1;
        }
        if dealt == most {
            break;
        }
    }
    if dealt == 1 {
        goals[1] = goals[0].clone();
    }
    goals
}

/// Has the learning solver give values to what a relaxation leaves out. Returns whether it could.
fn extend(
    network: &Network,
    partial: &Solution,
    step: &mut Step,
    budget: Budget,
) -> Result<bool, Halt> {
    step.assume_premises(budget.cancel)?;
    let model = &network.layout.model;
    let shared = step.toolkit.solver(budget.cancel)?;
    let inside = model
        .values_in(partial)
        .filter(|&value| network.layout.is_inside(model.owner(value)));
    let lits: Vec<_> = inside.map(|value| shared.lit(value)).collect();
    if shared.instance.solver.solve(&lits, budget)? != Outcome::Found {
        return Ok(false);
    }
    let solution = shared.solution();
    step.witness(solution);
    Ok(true)
}

//! The scheduler's sharing, on toy provers of known cost.

use super::tuning::{ATTEMPT, FAIR_SHARE, FIRST_ALLOWANCE};
use super::{Bid, Finding, Outlook, Prover, Question, Scheduler, Turn};
use crate::base::{CancelToken, Stopped};
use crate::engine::Budget;

/// Parts to settle, and the work that each named prover has spent on them.
struct Parts {
    left: usize,
    turns: Vec<(&'static str, u64)>,
}

impl Parts {
    fn work_of(&self, name: &str) -> u64 {
        let own = self.turns.iter().filter(|turn| turn.0 == name);
        own.map(|turn| turn.1).sum()
    }
}

impl Question for Parts {
    type Halt = Stopped;

    fn unsettled(&self) -> usize {
        self.left
    }

    fn report(&mut self, _: &CancelToken) {}
}

/// Settles one part whenever it is allowed `cost`.
struct Steady {
    name: &'static str,
    cost: u64,
}

impl Prover<Parts> for Steady {
    fn bid(&self, _: &Parts) -> Bid {
        Bid::OneByOne
    }

    fn prove(&mut self, parts: &mut Parts, budget: Budget) -> Result<Turn, Stopped> {
        let work = self.cost.min(budget.work);
        parts.turns.push((self.name, work));
        if work < self.cost {
            return Ok(Turn::costing(work));
        }
        parts.left -= 1;
        let finding = Finding::Witness;
        Ok(Turn { work, finding })
    }
}

/// Settles every part once it has had `needed` in all.
struct Exhaustive {
    name: &'static str,
    needed: u64,
    outlook: Outlook,
}

impl Prover<Parts> for Exhaustive {
    fn bid(&self, _: &Parts) -> Bid {
        Bid::AllAtOnce(self.outlook)
    }

    fn prove(&mut self, parts: &mut Parts, budget: Budget) -> Result<Turn, Stopped> {
        let work = self.needed.min(budget.work);
        parts.turns.push((self.name, work));
        self.needed -= work;
        if self.needed == 0 {
            parts.left = 0;
        }
        Ok(Turn::costing(work))
    }
}

fn steady(name: &'static str, cost: u64) -> Box<dyn Prover<Parts>> {
    Box::new(Steady { name, cost })
}

fn exhaustive(name: &'static str, needed: u64, outlook: Outlook) -> Box<dyn Prover<Parts>> {
    Box::new(Exhaustive {
        name,
        needed,
        outlook,
    })
}

fn run(provers: Vec<Box<dyn Prover<Parts>>>, left: usize, work: u64) -> Parts {
    let mut parts = Parts {
        left,
        turns: Vec::new(),
    };
    let cancel = &CancelToken::unlimited();
    let mut scheduler = Scheduler::new(provers);
    scheduler.run(&mut parts, Budget { work, cancel }).unwrap();
    parts
}

#[test]
fn the_cheaper_prover_does_the_work_and_the_other_keeps_a_fair_share() {
    let parts = run(
        vec![steady("dear", 50_000), steady("cheap", 1_000)],
        100_000,
        u64::MAX,
    );
    assert_eq!(parts.left, 0);
    let share = parts.work_of("cheap") / parts.work_of("dear");
    assert!((FAIR_SHARE - 1..=FAIR_SHARE).contains(&share), "{share}");
}

#[test]
fn a_prover_alone_is_never_cut_short() {
    let parts = run(vec![steady("slow", 50 * ATTEMPT)], 3, u64::MAX);
    assert_eq!(parts.turns, [("slow", 50 * ATTEMPT); 3]);
}

#[test]
fn an_all_at_once_prover_cuts_in_only_when_parts_are_hard() {
    let with_cost = |cost| {
        let listing = exhaustive("listing", 100 * ATTEMPT, Outlook::Unknown);
        run(vec![steady("search", cost), listing], 1_000, u64::MAX)
    };
    assert_eq!(with_cost(ATTEMPT / 2).work_of("listing"), 0);
    let hard = with_cost(1_000 * ATTEMPT);
    assert_eq!(hard.left, 0);
    assert!(hard.work_of("search") <= 102 * ATTEMPT);
}

#[test]
fn a_race_ends_at_its_limit_and_leaves_the_hopeless_out() {
    let provers = vec![
        exhaustive("unknown", u64::MAX, Outlook::Unknown),
        exhaustive("far", u64::MAX, Outlook::Remaining(f64::INFINITY)),
        exhaustive("hopeless", u64::MAX, Outlook::Hopeless),
    ];
    let limit = 100 * FIRST_ALLOWANCE;
    let parts = run(provers, 1, limit);
    assert_eq!(parts.left, 1);
    let spent = ["unknown", "far", "hopeless"].map(|name| parts.work_of(name));
    assert_eq!(spent, [limit, limit / 4, 0]);
}

//! Who gets the next turn, and how long it is.
//!
//! 1. A prover that bids to go first does.
//! 2. Provers that settle one part at a time share the work by what each has lately achieved.
//! 3. Once parts prove hard for all of those, provers that settle everything at once get a share
//!    too.
//! 4. Where there are only the latter, as in counting, they race in rounds of doubling length.

use super::prover::{Bid, Outlook, Turn};
use super::tuning::{
    ATTEMPT, ATTEMPT_DAMPING, EASY_QUESTION, FADING, FAIR_SHARE, FIRST_ALLOWANCE, FIRST_TURN,
    MOST_DAMPING, PRIOR_WORK, PROMISING_BOOST, PROMISING_TURNS, UNPROMISING_CUT,
};

const UNLIMITED: u64 = u64::MAX;

/// What a one-by-one prover has lately spent, and how many of its turns settled something.
#[derive(Clone, Copy, Default)]
pub struct Record {
    work: u64,
    successes: f64,
}

impl Record {
    /// The work for one success. With none yet, it is taken to be halfway to one.
    fn cost(self) -> f64 {
        (self.work + PRIOR_WORK) as f64 / (self.successes + 0.5)
    }
}

/// What an all-at-once prover has had, on this question.
#[derive(Clone, Copy, Default)]
struct Account {
    work: u64,
    /// The length of the rounds that it has run in, before any boost or cut.
    rounds: u64,
}

/// A turn that is given to a prover.
#[derive(Clone, Copy)]
pub struct Grant {
    /// The prover's place in the list.
    pub prover: usize,
    pub bid: Bid,
    pub work: u64,
}

/// The sharing of the work on one question.
pub struct Sharing<'a> {
    records: &'a mut [Record],
    accounts: Vec<Account>,
    /// The total length of the rounds after which a race is given up.
    race_limit: u64,
    /// The length of a one-by-one turn.
    attempt: u64,
    /// The work of all one-by-one turns, and of those that found no witness.
    spent: u64,
    spent_without_witness: u64,
}

impl<'a> Sharing<'a> {
    pub fn new(records: &'a mut [Record], race_limit: u64) -> Self {
        for record in records.iter_mut() {
            record.work /= FADING;
            record.successes /= FADING as f64;
        }
        Sharing {
            accounts: vec![Account::default(); records.len()],
            records,
            race_limit,
            attempt: ATTEMPT,
            spent: 0,
            spent_without_witness: 0,
        }
    }

    /// `None` if no prover is to have another turn.
    pub fn choose(&self, bids: &[Bid], unsettled: usize) -> Option<Grant> {
        let grant = |prover: usize, work: u64| Grant {
            prover,
            bid: bids[prover],
            work,
        };
        if let Some(first) = bids.iter().position(|&bid| bid == Bid::First) {
            let has_rival = bids.contains(&Bid::OneByOne);
            return Some(grant(first, if has_rival { FIRST_TURN } else { UNLIMITED }));
        }
        let Some(cheapest) = self.cheapest(bids) else {
            return self.next_in_race(bids);
        };
        let best_cost = self.records[cheapest].cost();
        if let Some(prover) = self.worth_a_share(bids, best_cost, unsettled) {
            return Some(grant(prover, self.attempt));
        }
        let prover = self.neglected(bids).unwrap_or(cheapest);
        let is_alone = bids.iter().filter(|&&bid| bid != Bid::Pass).count() == 1;
        Some(grant(
            prover,
            if is_alone { UNLIMITED } else { self.attempt },
        ))
    }

    /// Takes note of how a turn went. `unsettled` is what it left.
    pub fn record(&mut self, grant: Grant, turn: Turn, unsettled: usize) {
        match grant.bid {
            Bid::Pass | Bid::First => {}
            Bid::OneByOne => self.record_attempt(grant.prover, turn, unsettled),
            Bid::AllAtOnce(_) => {
                let round = self.round_length(grant.prover);
                let account = &mut self.accounts[grant.prover];
                account.work += turn.work.max(1);
                account.rounds = account.rounds.saturating_add(round);
            }
        }
    }

    fn record_attempt(&mut self, prover: usize, turn: Turn, unsettled: usize) {
        self.spent += turn.work;
        self.records[prover].work += turn.work.max(1);
        let attempts = turn.attempts();
        self.records[prover].successes += f64::from(attempts.settled);
        self.spent_without_witness += attempts.fruitless_work;
        for _ in 0..attempts.given_up {
            let rivals = (unsettled as u64).min(MOST_DAMPING);
            let growth = 1 + self.attempt / (rivals + ATTEMPT_DAMPING);
            self.attempt = self.attempt.saturating_add(growth);
        }
    }

    /// The one-by-one prover with the least work for a success.
    fn cheapest(&self, bids: &[Bid]) -> Option<usize> {
        let cost = |prover: usize| self.records[prover].cost();
        one_by_one(bids).min_by(|&a, &b| cost(a).total_cmp(&cost(b)))
    }

    /// A one-by-one prover that has had less than its fair share.
    fn neglected(&self, bids: &[Bid]) -> Option<usize> {
        let work = |prover: usize| self.records[prover].work;
        let most = one_by_one(bids).map(work).max()?;
        one_by_one(bids).find(|&prover| work(prover) + PRIOR_WORK < most / FAIR_SHARE)
    }

    /// An all-at-once prover that should cut in, given the best cost of settling one part.
    fn worth_a_share(&self, bids: &[Bid], best_cost: f64, unsettled: usize) -> Option<usize> {
        let is_hard =
            self.attempt > ATTEMPT || (best_cost > ATTEMPT as f64 && self.spent > EASY_QUESTION);
        if !is_hard {
            return None;
        }
        // Work that found no witness is matched, since it suggests that few solutions are left.
        let due = self.spent_without_witness.max(self.spent / FAIR_SHARE);
        let work_otherwise = best_cost * unsettled as f64;
        (0..bids.len()).find(|&prover| {
            let work = self.accounts[prover].work;
            match bids[prover] {
                Bid::AllAtOnce(Outlook::Unknown) => work < due,
                Bid::AllAtOnce(Outlook::Remaining(remaining)) => {
                    work < due || (work > 0 && remaining < work_otherwise)
                }
                _ => false,
            }
        })
    }

    /// The all-at-once prover that is furthest behind in the rounds.
    fn next_in_race(&self, bids: &[Bid]) -> Option<Grant> {
        let outlooks = bids
            .iter()
            .enumerate()
            .filter_map(|(prover, &bid)| match bid {
                Bid::AllAtOnce(outlook) => Some((prover, outlook)),
                _ => None,
            });
        let (prover, outlook) = outlooks.min_by_key(|&(prover, outlook)| {
            (outlook == Outlook::Hopeless, self.accounts[prover].rounds)
        })?;
        let round = self.round_length(prover);
        if round == 0 {
            return None;
        }
        let work = match outlook {
            Outlook::Unknown | Outlook::Hopeless => round,
            Outlook::Remaining(remaining) if remaining < PROMISING_TURNS * round as f64 => {
                round.saturating_mul(PROMISING_BOOST)
            }
            Outlook::Remaining(_) => round / UNPROMISING_CUT,
        };
        Some(Grant {
            prover,
            bid: bids[prover],
            work: work.min(self.race_limit),
        })
    }

    /// Each round is twice as long as the last, and the last ends at the limit.
    fn round_length(&self, prover: usize) -> u64 {
        let so_far = self.accounts[prover].rounds;
        let doubled = so_far.saturating_add(FIRST_ALLOWANCE);
        doubled.min(self.race_limit - so_far)
    }
}

fn one_by_one(bids: &[Bid]) -> impl Iterator<Item = usize> {
    (0..bids.len()).filter(|&prover| bids[prover] == Bid::OneByOne)
}

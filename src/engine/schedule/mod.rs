//! One scheduler that shares work among provers, for `gic` and for counting alike.
//!
//! No method wins on every model, so several take turns, as in an algorithm portfolio (Gomes and
//! Selman, 2001). The scheduler is the only place that knows there are several. Before each turn it
//! asks every [`Prover`] for a [`Bid`], and [`sharing`] picks one by counted work, never by the
//! clock.

mod prover;
mod sharing;
#[cfg(test)]
mod tests;
pub mod tuning;

pub use prover::{Attempts, Bid, Finding, Outlook, Prover, Question, Turn};

use super::Budget;
use sharing::{Record, Sharing};
use tuning::REPORT_INTERVAL;

/// `P` is a `dyn Prover` for one kind of question.
pub struct Scheduler<P: ?Sized> {
    provers: Vec<Box<P>>,
    /// By prover. They outlive a question, since the next is often like it.
    records: Vec<Record>,
}

impl<P: ?Sized> Scheduler<P> {
    pub fn new(provers: Vec<Box<P>>) -> Self {
        Scheduler {
            records: vec![Record::default(); provers.len()],
            provers,
        }
    }

    /// Gives turns until the question is settled or every prover passes. All-at-once provers that
    /// are left to themselves also stop when each has been allowed `budget.work`.
    pub fn run<Q: Question>(&mut self, question: &mut Q, budget: Budget) -> Result<(), Q::Halt>
    where
        P: Prover<Q>,
    {
        for prover in &mut self.provers {
            prover.begin();
        }
        let mut sharing = Sharing::new(&mut self.records, budget.work);
        let mut reports = Reports::default();
        let mut bids = Vec::with_capacity(self.provers.len());

        while question.unsettled() > 0 {
            bids.clear();
            bids.extend(self.provers.iter().map(|prover| prover.bid(question)));
            let Some(grant) = sharing.choose(&bids, question.unsettled()) else {
                break;
            };
            if reports.is_due(grant.bid) {
                question.report(budget.cancel);
                budget.cancel.check()?;
            }

            let allowed = Budget {
                work: grant.work,
                ..budget
            };
            let turn = self.provers[grant.prover].prove(question, allowed)?;
            sharing.record(grant, turn, question.unsettled());
            reports.work_since_last += turn.work;
        }
        Ok(())
    }
}

/// Paces the reports to a watcher.
#[derive(Default)]
struct Reports {
    any_made: bool,
    work_since_last: u64,
}

impl Reports {
    /// The first report waits for the turns that go first, which often settle most of a question.
    fn is_due(&mut self, next: Bid) -> bool {
        let is_start = !self.any_made && next != Bid::First;
        if !is_start && self.work_since_last < REPORT_INTERVAL {
            return false;
        }
        self.any_made = true;
        self.work_since_last = 0;
        true
    }
}

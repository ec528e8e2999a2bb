//! What the scheduler asks of a question, and of the provers that work on it.

use crate::base::{CancelToken, Stopped};
use crate::engine::Budget;

/// Something to settle, in one part or in many: a count, or the doubted values of a step.
pub trait Question {
    /// What ends the work early.
    type Halt: From<Stopped>;

    /// How many parts are not settled yet.
    fn unsettled(&self) -> usize;

    /// Tells a watcher, if the token has one, how far the work has got.
    fn report(&mut self, cancel: &CancelToken);
}

/// One way to settle a question. It writes what it proves into the question, and knows no other
/// prover.
pub trait Prover<Q: Question> {
    /// A new question has come. A prover that keeps anything about the last one drops it here.
    fn begin(&mut self) {}

    /// Whether it applies to the question as that stands now, and what kind of turn it wants.
    fn bid(&self, question: &Q) -> Bid;

    /// Takes one turn, of about `budget.work`. Each turn must bring it nearer to passing.
    fn prove(&mut self, question: &mut Q, budget: Budget) -> Result<Turn, Q::Halt>;
}

/// A prover's request for a turn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Bid {
    /// It does not apply, or has done all that it can.
    Pass,
    /// It goes before any work is shared. Of several, the earliest in the list goes first.
    First,
    /// Each turn tries to settle one part, and may settle more.
    OneByOne,
    /// It settles nothing until it settles everything.
    AllAtOnce(Outlook),
}

/// How near an all-at-once prover is to its end.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Outlook {
    /// It cannot tell.
    Unknown,
    /// It expects to need this much more work.
    Remaining(f64),
    /// It is worth a turn only when no other prover wants one.
    Hopeless,
}

/// What a turn cost, and what came of it.
#[derive(Clone, Copy, Debug, Default)]
pub struct Turn {
    /// In the units of [`tuning`](super::tuning).
    pub work: u64,
    pub finding: Finding,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Finding {
    /// A solution, which proves its values.
    Witness,
    /// A proof that some value is in no solution.
    Refutation,
    /// The turn was a round of attempts, each of at most the work that it was allowed.
    Several(Attempts),
    /// Neither: the budget ran out, or the turn had another purpose.
    #[default]
    Nothing,
}

/// How the attempts that ended in one turn came out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Attempts {
    /// Those that found a witness or a refutation.
    pub settled: u32,
    pub given_up: u32,
    /// The work of those that found no witness.
    pub fruitless_work: u64,
}

impl Turn {
    pub(super) fn attempts(self) -> Attempts {
        match self.finding {
            Finding::Several(attempts) => attempts,
            finding => Attempts {
                settled: u32::from(finding != Finding::Nothing),
                given_up: u32::from(finding == Finding::Nothing),
                fruitless_work: if finding == Finding::Witness {
                    0
                } else {
                    self.work
                },
            },
        }
    }

    /// A turn that found neither a witness nor a refutation.
    pub fn costing(work: u64) -> Turn {
        Turn {
            work,
            finding: Finding::Nothing,
        }
    }
}

//! What a key or a menu took for granted. Commands wait in line behind slower ones, so the worker checks
//! that the work is still as the screen showed it, and drops a command that was meant for another state.

use crate::configurator::Id;
use crate::document::{Answer, Cause, Command, Document, Refusal, Reply, Stamp};
use crate::model::VarId;

/// How the commands so far have ended. The screen and the worker each count those that they know of.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Outcomes {
    /// Those refused, stopped or dropped.
    failures: u64,
    /// Those that put a choice before the user. A key typed ahead of one was not meant for what lies under it.
    questions: u64,
}

impl Outcomes {
    pub fn count(&mut self, outcome: &Result<Answer, Refusal>) {
        use Reply::*;
        let asks = match outcome {
            Ok(answer) => {
                matches!(
                    answer.reply,
                    Why(..)
                        | Repairs(_)
                        | Completion { .. }
                        | Solutions(_)
                        | Suggestion(_)
                        | Comparison(_)
                )
            }
            Err(refusal) => matches!(
                refusal.cause(),
                Cause::Conflict(_) | Cause::WouldOverwrite { .. }
            ),
        };
        self.failures += u64::from(outcome.is_err());
        self.questions += u64::from(asks);
    }

    pub fn count_dropped(&mut self) {
        self.failures += 1;
    }
}

/// How much of what was on screen a command depends on.
#[derive(Clone, Copy)]
pub enum Reliance {
    /// It names what it acts on, so the document alone.
    Names,
    /// That the steps typed before it were taken.
    EarlierSteps,
    /// That this is the variable's last decision.
    LastDecision(VarId, Id),
    /// Everything: it takes up advice, or counts on a number or a place in a list.
    State,
}

impl Reliance {
    pub fn of(command: &Command) -> Reliance {
        use Command::*;
        match command {
            Undo | Redo => Reliance::EarlierSteps,
            Retract(_) | Priority(..) | Force(..) | Repair(_) | Adopt(_) | RemoveVariant(_) => {
                Reliance::State
            }
            Hint(true) | Suggest(true) => Reliance::State,
            _ => Reliance::Names,
        }
    }
}

#[derive(Clone, Copy)]
pub struct Premise {
    pub stamp: Stamp,
    pub outcomes: Outcomes,
    pub reliance: Reliance,
}

impl Premise {
    pub fn holds(&self, document: &Document, outcomes: Outcomes) -> bool {
        if !self.stamp.is_of_same_document(document.stamp())
            || self.outcomes.questions != outcomes.questions
        {
            return false;
        }
        match self.reliance {
            Reliance::Names => true,
            Reliance::EarlierSteps => self.outcomes == outcomes,
            Reliance::LastDecision(var, id) => {
                let last = document
                    .configurator
                    .decisions()
                    .iter()
                    .rfind(|own| own.rule.scope.contains(&var));
                last.is_some_and(|last| last.id == id)
            }
            Reliance::State => self.stamp == document.stamp(),
        }
    }
}

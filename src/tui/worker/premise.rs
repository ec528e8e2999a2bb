//! What a key or a menu took for granted. Requests wait in line behind slower ones, so the worker
//! drops one that was meant for another state. The document judges its own revision, and this file
//! what only the interface knows: which answers the user had seen.

use crate::document::{
    Answer, Cause, Command, Operation, Refusal, Reply, Request, ShoppingReply, TreeReply, Verdict,
};

/// How the requests so far have ended. The screen and the worker each count those that they know of.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Outcomes {
    /// Those refused, stopped or dropped.
    failures: u64,
    /// Those that put a choice before the user. A key typed ahead of one was not meant for what lies
    /// under it.
    questions: u64,
}

impl Outcomes {
    pub fn count(&mut self, outcome: &Result<Answer, Refusal>) {
        let is_question = match outcome {
            Ok(answer) => matches!(
                answer.reply,
                Reply::Why(_)
                    | Reply::Verdict(Verdict::Explained { .. } | Verdict::Proposed { .. })
                    | Reply::Departures(_)
                    | Reply::Repairs(_)
                    | Reply::Tree(TreeReply::Ways(_))
                    | Reply::Shopping(ShoppingReply::Prices(_))
                    | Reply::Completion { .. }
                    | Reply::Solutions(_)
                    | Reply::Suggestion(_)
                    | Reply::Comparison(_)
            ),
            Err(refusal) => matches!(
                refusal.cause(),
                Cause::Conflict(_) | Cause::WouldOverwrite { .. }
            ),
        };
        self.failures += u64::from(outcome.is_err());
        self.questions += u64::from(is_question);
    }

    pub fn count_dropped(&mut self) {
        self.failures += 1;
    }

    /// Whether an operation that was asked for when the screen had `seen` is still meant.
    pub fn allow(self, operation: &Operation, seen: Outcomes) -> bool {
        match operation {
            // These count on the steps before them having been taken.
            Operation::Undo | Operation::Redo => self == seen,
            // The file has changed, whatever the user has seen.
            Operation::Reload | Operation::ReloadWith(_) => true,
            _ => self.questions == seen.questions,
        }
    }
}

/// What the worker is to do with the document.
pub enum Order {
    /// From a key or a menu.
    Request { request: Request, seen: Outcomes },
    /// A typed line says all that it means, as a script's does. It is resolved when its turn comes.
    Typed(Command),
}

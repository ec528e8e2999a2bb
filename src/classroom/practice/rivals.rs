//! The scores to beat: the same moves under the same rules, chosen by the heuristics.

use std::rc::Rc;
use std::sync::mpsc::{Receiver, TryRecvError, channel};

use super::attempt::{Attempt, Score, Standing};
use super::method::{Method, Strategy};
use super::task::Task;
use crate::base::limits::STACK_BYTES;
use crate::base::{CancelToken, Stopped};
use crate::classroom::ordering::{Ordering, ValueOrdering};

/// A rival gives up after this many.
const MOST_NODES: usize = 5_000;

const STRATEGIES: [Strategy; 4] = [
    Strategy::IN_ORDER,
    Strategy {
        variables: Ordering::Mrv,
        values: ValueOrdering::Declared,
    },
    Strategy {
        variables: Ordering::Degree,
        values: ValueOrdering::Declared,
    },
    Strategy::HEURISTICS,
];

#[derive(Clone, Copy)]
pub struct Rival {
    pub strategy: Strategy,
    /// Up to the first solution, or to the proof that there is none.
    pub score: Score,
    /// If not, it gave up at that score.
    pub has_finished: bool,
    /// The revisions that came before its first choice.
    pub first_revisions: usize,
}

impl Rival {
    pub fn play(
        task: Rc<Task>,
        method: Method,
        strategy: Strategy,
        cancel: &CancelToken,
    ) -> Result<Rival, Stopped> {
        let mut attempt = Attempt::start(task, method, cancel)?;
        let mut first_revisions = attempt.score.revisions;
        while attempt.score.nodes < MOST_NODES
            && let Some(next) = attempt.suggestion(strategy, cancel)?
        {
            cancel.check()?;
            attempt.play(next, cancel).map_err(|_| Stopped)?;
            if attempt.score.nodes == 0 {
                first_revisions = attempt.score.revisions;
            }
        }

        Ok(Rival {
            strategy,
            score: attempt.score,
            has_finished: matches!(attempt.standing(), Standing::Solved | Standing::Searched(_)),
            first_revisions,
        })
    }
}

/// They play on a thread of their own, which stops when this is dropped.
pub struct Rivals {
    known: Vec<Rival>,
    /// `None` once all have come.
    coming: Option<Receiver<Rival>>,
    cancel: CancelToken,
}

impl Rivals {
    /// The strategy of the hints plays first.
    pub fn start(task: &Task, method: Method, first: Strategy) -> Rivals {
        let (book, decisions) = (task.book.clone(), task.decisions.clone());
        let (sender, coming) = channel();
        let cancel = CancelToken::unlimited();
        let own_cancel = cancel.clone();

        let play_all = move || {
            let task = Rc::new(Task::new(&book, &decisions).ok()?);
            let others = STRATEGIES.into_iter().filter(|&own| own != first);
            for strategy in [first].into_iter().chain(others) {
                let rival = Rival::play(task.clone(), method, strategy, &own_cancel).ok()?;
                sender.send(rival).ok()?;
            }
            Some(())
        };
        let _detached = std::thread::Builder::new()
            .stack_size(STACK_BYTES)
            .spawn(play_all);

        Rivals {
            known: Vec::new(),
            coming: Some(coming),
            cancel,
        }
    }

    /// Takes in those that have ended.
    pub fn collect(&mut self) {
        while let Some(coming) = &self.coming {
            match coming.try_recv() {
                Ok(rival) => self.known.push(rival),
                Err(TryRecvError::Empty) => return,
                Err(TryRecvError::Disconnected) => self.coming = None,
            }
        }
    }

    pub fn are_playing(&self) -> bool {
        self.coming.is_some()
    }

    pub fn known(&self) -> &[Rival] {
        &self.known
    }
}

impl Drop for Rivals {
    fn drop(&mut self) {
        self.cancel.cancel();
    }
}

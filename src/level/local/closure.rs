//! The one algorithm behind every local level: revise whatever a change may have broken, until
//! nothing changes. It is the loop of AC-3 (Mackworth, 1977), with checks in place of arcs.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::check::{Check, announce};
use super::context::Context;
use super::observer::{Queued, Waiting};
use crate::base::{IdVec, id_type};
use crate::level::reason::Halt;
use crate::model::{Expr, Model, Op, VarId};

/// Checks: how much of the queue an observer is shown.
const SHOWN_QUEUE: usize = 32;
/// Revisions between two reports of progress, while checks are cheap and while they are dear.
const CHEAP_REPORT_INTERVAL: usize = 256;
const DEAR_REPORT_INTERVAL: usize = 8;

id_type! {
    struct CheckId;
}

/// The checks that a run starts with.
#[derive(Clone, Copy)]
pub enum Start<'a> {
    AllChecks,
    ChecksOn(&'a [VarId]),
}

/// First in first out, but cheap checks go before dear ones. None waits twice.
struct Queue {
    cheap: VecDeque<CheckId>,
    dear: VecDeque<CheckId>,
    is_cheap: IdVec<CheckId, bool>,
    is_waiting: IdVec<CheckId, bool>,
    /// The variable whose change last put each there.
    woken_by: IdVec<CheckId, Option<VarId>>,
}

impl Queue {
    #[inline]
    fn push(&mut self, id: CheckId, woken_by: Option<VarId>) {
        if self.is_waiting[id] {
            return;
        }
        self.is_waiting[id] = true;
        self.woken_by[id] = woken_by;
        if self.is_cheap[id] {
            self.cheap.push_back(id);
        } else {
            self.dear.push_back(id);
        }
    }

    #[inline]
    fn pop(&mut self) -> Option<CheckId> {
        let id = self.cheap.pop_front().or_else(|| self.dear.pop_front())?;
        self.is_waiting[id] = false;
        Some(id)
    }

    fn clear(&mut self) {
        for id in self.cheap.drain(..).chain(self.dear.drain(..)) {
            self.is_waiting[id] = false;
        }
    }

    fn len(&self) -> usize {
        self.cheap.len() + self.dear.len()
    }

    fn iter(&self) -> impl Iterator<Item = CheckId> {
        self.cheap.iter().chain(&self.dear).copied()
    }
}

pub struct Closure {
    checks: IdVec<CheckId, Box<dyn Check>>,
    watchers: FxHashMap<VarId, Vec<CheckId>>,
    queue: Queue,
}

/// Whether a check only keeps one variable within an interval.
fn is_bound(check: &dyn Check) -> bool {
    let ([rule], [_]) = (check.rules(), check.variables()) else {
        return false;
    };
    let is_leaf = |side: &Expr| matches!(side, Expr::Var(_) | Expr::Const(_));
    match &rule.constraint.expr {
        Expr::In(inner, ranges) => is_leaf(inner) && ranges.len() == 1,
        Expr::Call(Op::Le | Op::Lt | Op::Eq, sides) => sides.iter().all(is_leaf),
        _ => false,
    }
}

impl Closure {
    pub fn new(model: &Model, checks: Vec<Box<dyn Check>>) -> Self {
        let mut checks = IdVec::from(checks);
        let mut watchers: FxHashMap<VarId, Vec<CheckId>> = FxHashMap::default();
        for (id, check) in checks.iter_enumerated() {
            for &var in check.variables() {
                watchers.entry(var).or_default().push(id);
            }
        }

        for &var in model.ranged() {
            let Some(watching) = watchers.get(&var) else {
                continue;
            };
            let mut readers = watching.iter().filter(|&&id| !is_bound(&*checks[id]));
            if let (Some(&only), None) = (readers.next(), readers.next()) {
                checks[only].note_sole_reader(var);
            }
        }

        let queue = Queue {
            cheap: VecDeque::new(),
            dear: VecDeque::new(),
            is_cheap: checks.iter().map(|check| check.is_cheap()).collect(),
            is_waiting: vec![false; checks.len()].into(),
            woken_by: vec![None; checks.len()].into(),
        };
        Closure {
            checks,
            watchers,
            queue,
        }
    }

    /// Runs checks until nothing more is removed.
    pub fn run(&mut self, context: &mut Context, start: Start) -> Result<(), Halt> {
        // A run that halted has left its queue behind.
        self.queue.clear();
        match start {
            Start::ChecksOn(changed) => self.wake(changed.iter().copied(), None),
            Start::AllChecks => {
                for id in self.checks.keys() {
                    self.queue.push(id, None);
                }
            }
        }

        let mut done = 0;
        while let Some(id) = self.queue.pop() {
            if self.checks[id].is_idle(context) {
                continue;
            }
            done += 1;
            context.cancel.check()?;
            self.report(id, done, context);

            let check = &mut self.checks[id];
            let checkpoint = context.store.checkpoint();
            if let Err(halt) = check.revise(context) {
                if let Halt::Wipeout(_) = halt {
                    context.notify(|observer, _| observer.refuted());
                }
                return Err(halt);
            }

            let except = check.is_idempotent().then_some(id);
            let (cheap, dear) = (self.queue.cheap.len(), self.queue.dear.len());
            self.wake(context.store.changed_since(checkpoint), except);
            if context.is_observed() {
                let returned = self.queue.cheap.range(cheap..);
                self.report_end(returned.chain(self.queue.dear.range(dear..)), context);
            }
        }
        Ok(())
    }

    fn wake(&mut self, changed: impl Iterator<Item = VarId>, except: Option<CheckId>) {
        let mut previous = None;
        for var in changed {
            // A variable's changes mostly come together.
            if previous == Some(var) {
                continue;
            }
            previous = Some(var);
            for &id in self.watchers.get(&var).into_iter().flatten() {
                if Some(id) != except {
                    self.queue.push(id, Some(var));
                }
            }
        }
    }

    /// Tells whoever watches that `id` is next.
    fn report(&self, id: CheckId, done: usize, context: &mut Context) {
        let is_due = done.is_multiple_of(CHEAP_REPORT_INTERVAL)
            || (!self.queue.is_cheap[id] && done % DEAR_REPORT_INTERVAL == 1);
        if is_due || context.is_observed() {
            context.cancel.report(done, done + self.queue.len());
        }
        if context.is_observed() {
            let waiting = self.waiting(context);
            announce(
                &*self.checks[id],
                context,
                self.queue.woken_by[id],
                &waiting,
            );
        }
    }

    /// Tells the observer that a check has ended, and which others it has put back.
    fn report_end<'a>(&self, returned: impl Iterator<Item = &'a CheckId>, context: &mut Context) {
        let returned = returned.filter_map(|&id| self.queued(id, context));
        let returned: Vec<_> = returned.collect();
        let waiting = self.waiting(context);
        context.notify(|observer, _| observer.revised(&returned, &waiting));
    }

    fn waiting(&self, context: &Context) -> Waiting<'_> {
        let queued = self.queue.iter().filter_map(|id| self.queued(id, context));
        Waiting {
            next: queued.take(SHOWN_QUEUE).collect(),
            count: self.queue.len(),
        }
    }

    /// `None` if it will be passed over.
    fn queued(&self, id: CheckId, context: &Context) -> Option<Queued<'_>> {
        let check = &self.checks[id];
        (!check.is_idle(context)).then(|| Queued {
            variables: check.variables(),
            woken_by: self.queue.woken_by[id],
        })
    }
}

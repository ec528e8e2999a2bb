//! A thread that owns some state and runs jobs on it in order. Idle, it sleeps.

use std::panic::AssertUnwindSafe;
use std::sync::mpsc::{Sender, channel};

use super::message::Message;
use crate::base::CancelToken;
use crate::base::limits::STACK_BYTES;

type Job<S> = Box<dyn FnOnce(&mut S, &Sender<Message>) + Send>;

pub struct Lane<S> {
    jobs: Sender<Job<S>>,
    /// The job that a newer one makes stale.
    optional: CancelToken,
}

impl<S: Send + 'static> Lane<S> {
    pub fn new(mut state: S, messages: &Sender<Message>) -> Self {
        let (jobs, queue) = channel::<Job<S>>();
        let messages = messages.clone();
        let work = move || {
            let run = AssertUnwindSafe(|| queue.iter().for_each(|job| job(&mut state, &messages)));
            if std::panic::catch_unwind(run).is_err() {
                messages.send(Message::Crashed).ok();
            }
        };
        std::thread::Builder::new()
            .stack_size(STACK_BYTES)
            .spawn(work)
            .ok();
        Lane {
            jobs,
            optional: CancelToken::unlimited(),
        }
    }

    pub fn drop_optional(&self) {
        self.optional.cancel();
    }

    pub fn submit(&self, job: impl FnOnce(&mut S, &Sender<Message>) + Send + 'static) {
        self.drop_optional();
        self.jobs.send(Box::new(job)).ok();
    }

    /// Returns once every job so far has ended.
    #[cfg(test)]
    pub fn wait_until_idle(&self) {
        let (done, until_done) = channel();
        self.jobs.send(Box::new(move |_, _| _ = done.send(()))).ok();
        until_done.recv().unwrap();
    }

    /// Submits work that is stopped as soon as any other job comes.
    pub fn offer(
        &mut self,
        job: impl FnOnce(&mut S, &Sender<Message>, &CancelToken) + Send + 'static,
    ) {
        let cancel = CancelToken::unlimited();
        let own = cancel.clone();
        self.submit(move |state, messages| own.check().map_or((), |()| job(state, messages, &own)));
        self.optional = cancel;
    }
}

impl<S> Drop for Lane<S> {
    fn drop(&mut self) {
        self.optional.cancel();
    }
}

//! A thread that owns some state and runs jobs on it in order. Idle, it sleeps.

use std::panic::AssertUnwindSafe;
use std::sync::mpsc::{Sender, channel};

use super::message::Message;
use crate::base::CancelToken;
use crate::base::limits::STACK_BYTES;

type Job<State> = Box<dyn FnOnce(&mut State, &Sender<Message>) + Send>;

pub struct JobThread<State> {
    jobs: Sender<Job<State>>,
    /// Stops the job that a newer one makes stale.
    optional: CancelToken,
}

impl<State: Send + 'static> JobThread<State> {
    pub fn spawn(mut state: State, messages: &Sender<Message>) -> Self {
        let (jobs, queue) = channel::<Job<State>>();
        let messages = messages.clone();
        let work = move || {
            let run_all = AssertUnwindSafe(|| {
                for job in &queue {
                    job(&mut state, &messages);
                }
            });
            if std::panic::catch_unwind(run_all).is_err() {
                messages.send(Message::Crashed).ok();
            }
        };

        let builder = std::thread::Builder::new().stack_size(STACK_BYTES);
        builder.spawn(work).ok();
        JobThread {
            jobs,
            optional: CancelToken::unlimited(),
        }
    }

    pub fn submit(&self, job: impl FnOnce(&mut State, &Sender<Message>) + Send + 'static) {
        self.cancel_optional();
        self.jobs.send(Box::new(job)).ok();
    }

    /// Submits work that is stopped as soon as any other job comes.
    pub fn submit_optional(
        &mut self,
        job: impl FnOnce(&mut State, &Sender<Message>, &CancelToken) + Send + 'static,
    ) {
        let optional = CancelToken::unlimited();
        let cancel = optional.clone();
        self.submit(move |state, messages| {
            if cancel.check().is_ok() {
                job(state, messages, &cancel);
            }
        });
        self.optional = optional;
    }

    pub fn cancel_optional(&self) {
        self.optional.cancel();
    }

    /// Returns once every job so far has ended.
    #[cfg(test)]
    pub fn wait_until_idle(&self) {
        let (done, until_done) = channel();
        let report: Job<State> = Box::new(move |_, _| done.send(()).unwrap());
        self.jobs.send(report).unwrap();
        until_done.recv().unwrap();
    }
}

impl<State> Drop for JobThread<State> {
    fn drop(&mut self) {
        self.optional.cancel();
    }
}

//! The interface's side of the threads: it hands out jobs, and knows which are not answered yet.

use std::collections::VecDeque;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::mpsc::{Sender, channel};
use std::time::Duration;

use super::analysis::Analysis;
use super::consent::Consents;
use super::facts::Questions;
use super::host::{DocumentHost, Keeping};
use super::job::Job;
use super::job_thread::JobThread;
use super::message::{Ending, Generation, Message};
use super::opening::Opening;
use super::premise::{Order, Outcomes};
use super::preview::PreviewTarget;
use crate::configurator::audit::{Finding, audit};
use crate::configurator::{Advisor, Rulebook};
use crate::document::{Answer, Command, ExportFormat, Refusal, Request, Sitting, Snapshot, Stamp};
use crate::model::VarId;

/// At the end, the steps that are typed already get this long, and then this long to stop.
const TIME_TO_FINISH: Duration = Duration::from_millis(300);
const TIME_TO_STOP: Duration = Duration::from_secs(1);

pub struct Worker {
    document_thread: JobThread<DocumentHost>,
    analysis_thread: JobThread<Option<Advisor>>,
    counting_thread: JobThread<()>,
    audit_thread: JobThread<()>,
    /// Oldest first, which is the order of their answers.
    jobs: VecDeque<Job>,
    generation: Generation,
    outcomes: Outcomes,
}

impl Worker {
    pub fn spawn(
        journal_folder: Option<PathBuf>,
        consents: Consents,
        messages: &Sender<Message>,
    ) -> Worker {
        Worker {
            document_thread: JobThread::spawn(
                DocumentHost::new(journal_folder, consents),
                messages,
            ),
            analysis_thread: JobThread::spawn(None, messages),
            counting_thread: JobThread::spawn((), messages),
            audit_thread: JobThread::spawn((), messages),
            jobs: VecDeque::new(),
            generation: Generation::default(),
            outcomes: Outcomes::default(),
        }
    }

    /// The first is running, and the others wait.
    pub fn jobs(&self) -> &VecDeque<Job> {
        &self.jobs
    }

    pub fn is_current(&self, generation: Generation) -> bool {
        generation == self.generation
    }

    pub fn open(&mut self, opening: Opening) {
        let job = Job::new();
        self.jobs.push_back(job.clone());
        self.document_thread
            .submit(move |host, messages| host.open(opening, &job, messages));
    }

    /// It is dropped if it is stale by its turn. The variables `in_view` are proved first.
    pub fn request(&mut self, request: Request, in_view: &[VarId]) {
        let seen = self.outcomes;
        self.submit(Order::Request { request, seen }, in_view);
    }

    pub fn run_typed(&mut self, command: Command, in_view: &[VarId]) {
        self.submit(Order::Typed(command), in_view);
    }

    fn submit(&mut self, order: Order, in_view: &[VarId]) {
        let job = Job::new();
        job.focus_on(in_view);
        self.jobs.push_back(job.clone());
        self.document_thread
            .submit(move |host, messages| host.run(order, &job, messages));
    }

    /// It has no answer.
    pub fn note_sitting(&self, sitting: Sitting, stamp: Stamp, keeping: Keeping) {
        self.document_thread
            .submit(move |host, _| host.note_sitting(sitting, stamp, keeping));
    }

    pub fn cancel_jobs(&self) {
        for job in &self.jobs {
            job.stop();
        }
    }

    pub fn note_opened(&mut self) {
        self.jobs.pop_front();
    }

    pub fn note_answered(&mut self, outcome: &Result<Answer, Refusal>) {
        self.jobs.pop_front();
        self.outcomes.count(outcome);
    }

    pub fn note_dropped(&mut self) {
        self.jobs.pop_front();
        self.outcomes.count_dropped();
    }

    /// Drops the background work on the state that was on screen.
    pub fn note_changed(&mut self) {
        self.generation.advance();
        self.analysis_thread.cancel_optional();
        self.counting_thread.cancel_optional();
    }

    pub fn count(&mut self, snapshot: Arc<Snapshot>) {
        let generation = self.generation;
        self.counting_thread
            .submit_optional(move |(), messages, cancel| {
                let analysis = Analysis {
                    snapshot: &snapshot,
                    cancel,
                    report: &|fact| _ = messages.send(Message::Learnt { generation, fact }),
                };
                analysis.count().ok();
            });
    }

    /// Stops the work on any earlier questions.
    pub fn analyse(&mut self, snapshot: Arc<Snapshot>, questions: Questions) {
        let generation = self.generation;
        self.analysis_thread
            .submit_optional(move |advisor, messages, cancel| {
                let analysis = Analysis {
                    snapshot: &snapshot,
                    cancel,
                    report: &|fact| _ = messages.send(Message::Learnt { generation, fact }),
                };
                analysis.answer(advisor, &questions).ok();
            });
    }

    /// The next preview, or any job, stops it.
    pub fn preview(&mut self, target: PreviewTarget) {
        let generation = self.generation;
        self.document_thread
            .submit_optional(move |host, messages, cancel| {
                if let Some(preview) = host.preview(target, cancel) {
                    let previewed = Message::Previewed {
                        generation,
                        preview,
                    };
                    messages.send(previewed).ok();
                }
            });
    }

    /// The next preview of either kind, or any job, stops it.
    pub fn preview_export(&mut self, format: &'static ExportFormat) {
        let generation = self.generation;
        self.document_thread
            .submit_optional(move |host, messages, cancel| {
                if let Some(preview) = host.preview_export(format, cancel) {
                    let previewed = Message::ExportPreviewed {
                        generation,
                        preview,
                    };
                    messages.send(previewed).ok();
                }
            });
    }

    /// Stops any earlier check.
    pub fn audit(&mut self, book: Rulebook) {
        self.audit_thread
            .submit_optional(move |(), messages, cancel| {
                let send = |finding| {
                    let book = book.clone();
                    messages.send(Message::Audited { book, finding }).ok();
                };
                let mut report = |anomaly, rules| send(Some(Finding { anomaly, rules }));
                if audit(&book, cancel, &mut report).is_ok() {
                    send(None);
                }
            });
    }

    pub fn cancel_audit(&self) {
        self.audit_thread.cancel_optional();
    }

    pub fn cancel_preview(&self) {
        self.document_thread.cancel_optional();
    }

    /// Lets the steps that are typed already reach the journal, and stops any that takes long.
    pub fn finish(&self, ending: Ending) {
        let (done, until_done) = channel();
        self.document_thread.submit(move |host, _| {
            if ending == Ending::Clean {
                host.close();
            }
            done.send(()).ok();
        });

        if until_done.recv_timeout(TIME_TO_FINISH).is_err() {
            self.cancel_jobs();
            until_done.recv_timeout(TIME_TO_STOP).ok();
        }
    }

    /// Returns once there is nothing left to do but counting.
    #[cfg(test)]
    pub fn wait_until_idle(&self) {
        self.document_thread.wait_until_idle();
        self.analysis_thread.wait_until_idle();
        self.audit_thread.wait_until_idle();
    }

    /// Returns once the solutions are counted, as far as they will be.
    #[cfg(test)]
    pub fn wait_until_counted(&self) {
        self.counting_thread.wait_until_idle();
    }
}

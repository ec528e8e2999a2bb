//! The interface's state, and how messages change it. It never waits for the solver.

use std::collections::VecDeque;
use std::sync::mpsc::Sender;
use std::time::{Duration, Instant};

use super::analysis::{self, Questions};
use super::bench::Bench;
use super::class::Class;
use super::config::Config;
use super::keymap::Scope;
use super::lane::Lane;
use super::menu::Menu;
use super::menus;
use super::message::{Effect, Message};
use super::premise::{Outcomes, Premise, Reliance};
use super::prompt::Prompt;
use super::view::Hits;
use super::worker::{Desk, Opening, Order};
use crate::base::CancelToken;
use crate::configurator::Advisor;
use crate::document::lesson::Lesson;
use crate::document::{Command, Overwriting, Stamp, journal};

/// How often progress is drawn.
const TICK: Duration = Duration::from_millis(80);

pub struct Job {
    pub cancel: CancelToken,
    pub since: Instant,
    /// Whether its progress is about the values on screen.
    pub changes: bool,
}

pub struct Reading {
    pub lesson: Lesson,
    pub page: usize,
    /// How many of the page's suggestions have been followed.
    pub tried: usize,
}

pub struct App {
    pub config: Config,
    pub bench: Option<Bench>,
    pub class: Option<Class>,
    pub reading: Option<Reading>,
    pub menu: Option<Menu>,
    pub prompt: Option<Prompt>,
    pub history: Vec<String>,
    /// A message, and whether it is a warning.
    pub status: (String, bool),
    /// Those of the open document, oldest first.
    pub notices: Vec<String>,
    pub journal_fault: Option<String>,
    pub effects: Vec<Effect>,
    pub hits: Hits,
    pub jobs: VecDeque<Job>,
    /// The model named on the command line is still being opened, and a fault in it ends the program.
    pub(super) launching: bool,
    generation: u64,
    outcomes: Outcomes,
    worker: Lane<Desk>,
    analyst: Lane<Option<Advisor>>,
    counter: Lane<()>,
}

impl App {
    pub fn new(config: Config, opening: Opening, messages: &Sender<Message>) -> App {
        let mut app = App {
            worker: Lane::new(Desk::new(config.journal.clone()), messages),
            analyst: Lane::new(None, messages),
            counter: Lane::new((), messages),
            config,
            bench: None,
            class: None,
            reading: None,
            menu: None,
            prompt: None,
            history: Vec::new(),
            status: Default::default(),
            notices: Vec::new(),
            journal_fault: None,
            effects: Vec::new(),
            hits: Hits::default(),
            jobs: VecDeque::new(),
            launching: !matches!(opening, Opening::Start),
            generation: 0,
            outcomes: Outcomes::default(),
        };
        app.open(opening);
        app
    }

    pub fn say(&mut self, text: impl Into<String>) {
        self.status = (text.into(), false);
    }

    pub fn warn(&mut self, text: impl Into<String>) {
        self.status = (text.into(), true);
    }

    /// The scopes whose keys apply under any pop-up, narrowest first.
    pub fn scopes(&self) -> Vec<Scope> {
        let own = match (&self.class, &self.bench) {
            (Some(_), _) => vec![Scope::Classroom],
            (_, Some(bench)) => [bench.scopes(), vec![Scope::Work]].concat(),
            _ => vec![Scope::Menu],
        };
        self.reading
            .iter()
            .map(|_| Scope::Lesson)
            .chain(own)
            .chain([Scope::Everywhere])
            .collect()
    }

    fn start_job(
        &mut self,
        changes: bool,
        job: impl FnOnce(&mut Desk, &CancelToken, &Sender<Message>) + Send + 'static,
    ) {
        let cancel = CancelToken::unlimited().watched();
        if let Some(mut progress) = cancel.progress() {
            progress.focus = self
                .bench
                .as_ref()
                .map_or(Vec::new(), |bench| bench.visible.clone());
        }
        self.jobs.push_back(Job {
            cancel: cancel.clone(),
            since: Instant::now(),
            changes,
        });
        // The job stops any glance, so one that has not come back must be asked for again.
        if let Some(bench) = &mut self.bench {
            bench.glance.take_if(|(_, seen)| seen.is_none());
        }
        self.worker
            .submit(move |desk, messages| job(desk, &cancel, messages));
    }

    pub fn open(&mut self, opening: Opening) {
        match opening {
            Opening::Start => {
                self.menu = Some(menus::start(
                    self.config
                        .journal
                        .as_deref()
                        .map_or(Vec::new(), journal::recent),
                ))
            }
            _ => self.start_job(true, move |desk, cancel, messages| {
                desk.open(opening, cancel, messages)
            }),
        }
    }

    /// The state on screen.
    pub fn stamp(&self) -> Option<Stamp> {
        self.bench.as_ref().map(|bench| bench.snapshot.stamp)
    }

    pub fn premise(&self, stamp: Option<Stamp>, reliance: Reliance) -> Option<Premise> {
        Some(Premise {
            stamp: stamp?,
            outcomes: self.outcomes,
            reliance,
        })
    }

    /// Runs the command that a key stands for on this screen.
    pub fn run(&mut self, command: Command) {
        self.run_relying(Reliance::of(&command), command);
    }

    pub fn run_relying(&mut self, reliance: Reliance, command: Command) {
        self.submit(Order {
            command,
            premise: self.premise(self.stamp(), reliance),
            overwriting: Overwriting::Ask,
        });
    }

    pub fn submit(&mut self, order: Order) {
        use Command::*;
        let changes = matches!(
            order.command,
            Set(..)
                | Exclude(..)
                | Keep(..)
                | Post(_)
                | Retract(_)
                | Undo
                | Redo
                | Level(_)
                | Rule(..)
                | AddVariant(_)
                | RemoveVariant(_)
        );
        self.start_job(changes, move |desk, cancel, messages| {
            desk.run(order, cancel, messages)
        });
    }

    pub fn handle(&mut self, message: Message) {
        let is_answer = matches!(message, Message::Opened(..) | Message::Answered(..));
        self.update(message);
        let stamp = self.stamp();
        let mut newest = self.menu.as_mut();
        while let Some(menu) = newest.filter(|menu| menu.stamp.is_none()) {
            menu.stamp = stamp;
            menu.is_unseen = is_answer && menu.remade_by.is_none();
            newest = menu.next.as_deref_mut();
        }
    }

    fn update(&mut self, message: Message) {
        match message {
            Message::Input(event) => self.input(event),
            Message::Loaded(snapshot) => {
                self.bench = Some(Bench::new(*snapshot, true));
                self.class = None;
                self.menu = None;
                self.hits.forget_places();
                self.new_generation();
            }
            Message::Opened(outcome, snapshot) => {
                self.jobs.pop_front();
                if let Some(early) = self.bench.take_if(|bench| bench.opening) {
                    self.bench = snapshot.map(|snapshot| early.opened(*snapshot));
                    if outcome.is_err() {
                        // These were made for the model that did not open.
                        self.menu = None;
                        self.class = None;
                        self.hits.forget_places();
                    }
                    self.new_generation();
                }
                self.arrive(outcome);
            }
            Message::Answered(command, outcome, snapshot) => {
                self.jobs.pop_front();
                self.outcomes.count(&outcome);
                let changed = snapshot
                    .zip(self.bench.as_mut())
                    .map(|(snapshot, bench)| bench.update(*snapshot))
                    .is_some();
                if changed {
                    self.new_generation();
                }
                self.show(&command, outcome, changed);
            }
            Message::Dropped => {
                self.jobs.pop_front();
                self.outcomes.count_dropped();
                self.warn("That was meant for the work as it stood before, so it was not done.");
            }
            Message::Journalled(outcome) => self.journal_fault = outcome.err(),
            Message::Glanced(generation, glance, domains) => {
                let waiting = self
                    .bench
                    .iter_mut()
                    .flat_map(|bench| &mut bench.glance)
                    .find(|own| own.0 == glance && generation == self.generation);
                if let Some(own) = waiting {
                    own.1 = Some(domains.clone());
                }
            }
            Message::Learnt(generation, fact) => {
                if let Some(bench) = self
                    .bench
                    .as_mut()
                    .filter(|_| generation == self.generation)
                {
                    bench.facts.learn(fact);
                }
            }
            Message::Signal(effect) => self.effects.push(effect),
            Message::Crashed => self.effects.push(Effect::Fail(
                "the solver has failed; the work so far is offered when you open it again".into(),
            )),
        }
    }

    /// The state on screen has changed: background work on the old one is dropped, and counting starts.
    fn new_generation(&mut self) {
        self.generation += 1;
        self.analyst.drop_optional();
        let generation = self.generation;
        let bench = self
            .bench
            .as_ref()
            .filter(|bench| !bench.opening && bench.snapshot.clash.is_none());
        let snapshot = bench.map(|bench| bench.snapshot.clone());
        self.counter.offer(move |(), messages, cancel| {
            for snapshot in snapshot.iter() {
                analysis::count(snapshot, cancel, |fact| {
                    _ = messages.send(Message::Learnt(generation, fact))
                })
                .ok();
            }
        });
    }

    /// Called after each frame: asks for what the cursor and the visible rows need.
    pub fn follow_up(&mut self) {
        let (Some(bench), generation) = (&mut self.bench, self.generation) else {
            return;
        };
        if let Some(job) = self.jobs.front() {
            return job
                .cancel
                .progress()
                .into_iter()
                .for_each(|mut progress| progress.focus.clone_from(&bench.visible));
        }
        let wanted = bench.wanted_glance().filter(|_| self.class.is_none());
        if wanted != bench.glance.as_ref().map(|&(asked, _)| asked) {
            bench.glance = wanted.map(|glance| (glance, None));
            self.worker.offer(move |desk, messages, cancel| {
                let seen = wanted.and_then(|glance| {
                    Some(Message::Glanced(
                        generation,
                        glance,
                        desk.glance(glance, cancel)?,
                    ))
                });
                if let Some(message) = seen {
                    messages.send(message).ok();
                }
            });
        }
        let questions = bench.questions();
        if !questions.is_within(&bench.asked) {
            let snapshot = bench.snapshot.clone();
            bench.asked = questions.clone();
            self.analyst.offer(move |advisor, messages, cancel| {
                analysis::answer(advisor, &snapshot, &questions, cancel, |fact| {
                    _ = messages.send(Message::Learnt(generation, fact))
                })
                .ok();
            });
        }
    }

    /// Moves on whatever runs by the clock.
    pub fn tick(&mut self) {
        self.class.iter_mut().for_each(Class::advance);
        self.menu
            .iter_mut()
            .filter(|menu| menu.is_matching())
            .for_each(Menu::match_more);
    }

    /// How long the loop may sleep. With `None` it sleeps until a message comes.
    pub fn wait(&self) -> Option<Duration> {
        let matching = self
            .menu
            .as_ref()
            .filter(|menu| menu.is_matching())
            .map(|_| Duration::ZERO);
        [
            matching,
            self.jobs.front().map(|_| TICK),
            self.class.as_ref().and_then(Class::wait),
        ]
        .into_iter()
        .flatten()
        .min()
    }

    /// Returns once the worker and the analysis have nothing left to do.
    #[cfg(test)]
    pub fn wait_until_idle(&self) {
        self.worker.wait_until_idle();
        self.analyst.wait_until_idle();
    }

    /// Returns once the solutions are counted, as far as they will be.
    #[cfg(test)]
    pub fn wait_until_counted(&self) {
        self.counter.wait_until_idle();
    }

    /// Lets the steps that are typed already reach the journal, and stops any that takes long.
    pub fn finish(&mut self, clean: bool) {
        let (done, until_done) = std::sync::mpsc::channel();
        self.worker
            .submit(move |desk, _| _ = done.send(clean.then(|| desk.close())));
        if until_done.recv_timeout(Duration::from_millis(300)).is_err() {
            for job in &self.jobs {
                job.cancel.cancel();
            }
            until_done.recv_timeout(Duration::from_secs(1)).ok();
        }
    }
}

impl Questions {
    fn is_within(&self, asked: &Questions) -> bool {
        self.forced.iter().all(|var| asked.forced.contains(var))
            && self.priced.iter().all(|value| asked.priced.contains(value))
            && (self.viable <= asked.viable && self.setting <= asked.setting)
            && (self.marks.is_none() || self.marks == asked.marks)
    }
}

//! Any level, as the product's own closure enforces it. This only listens to that closure and words
//! its events.

use std::sync::{Arc, Mutex};

use super::grain::Grain;
use super::listing::{BLANK, Line, Listing};
use super::step::{PanelKind, Step, StepKind};
use super::sub_instance::{SubInstance, emptied, holds, in_brackets, names, why_inconsistent};
use super::tracer::Tracer;
use crate::base::Stopped;
use crate::base::text::{counted, first_few, join};
use crate::configurator::{Decision, Rulebook, rules_of};
use crate::level::local::{Observer, Queued, RemovalCause, SupportSource, Waiting};
use crate::level::{Consistency, Counters, DomainStore, Domains, Maintainer};
use crate::model::{Constraint, Model, ValueId, VarId};

const START: Line = Line("queue every sub-instance");
const TAKE: Line = Line("  take the first, and revise it");
const NOTHING_LOST: Line = Line("  for each variable that lost values");
const QUEUE_AGAIN: Line = Line("    queue its sub-instances again");
const HOLDS: Line = Line("the level holds");
const KEEP: Line = Line("    keep it if its old support holds");
const SEEK: Line = Line("    or if P gives it a new one");
const REMOVE: Line = Line("    else remove it");
const FAIL: Line = Line("    if its domain is empty, fail");

pub const LISTING: Listing = &[
    START,
    Line("while the queue is not empty:"),
    TAKE,
    NOTHING_LOST,
    QUEUE_AGAIN,
    HOLDS,
    BLANK,
    Line("revise(P):"),
    Line("  for each value that P tests:"),
    KEEP,
    SEEK,
    REMOVE,
    FAIL,
];

/// The sub-instances that a sentence lists.
const LISTED_ENTRIES: usize = 2;

pub fn run(
    level: &Consistency,
    book: &Rulebook,
    decisions: &[Decision],
    tracer: &mut Tracer,
) -> Result<(), Stopped> {
    let model = book.model();
    let name = &level.name;
    let under = counted(decisions.len(), "decision");
    let sentence = format!("Enforce {name} from the declared domains, under {under}.");
    tracer.emit(|| Step::new(StepKind::Plain, sentence).at(START))?;

    // The maintainer owns its observer, so the two share a copy of the tracer while it runs.
    let shared = Arc::new(Mutex::new(tracer.clone()));
    let observer = Box::new(Narrator {
        model: model.clone(),
        tracer: shared.clone(),
        domains: tracer.domains.clone(),
        counters: Counters::default(),
        revision: None,
    });
    let mut maintainer = Maintainer::observed(&book.problem, &book.rules, level, observer);
    let outcome = maintainer.move_to(&rules_of(decisions), &tracer.cancel)?;
    *tracer = shared.lock().map_err(|_| Stopped)?.clone();

    if outcome.is_err() {
        let sentence = why_inconsistent(model, &tracer.domains);
        return tracer.emit(|| Step::new(StepKind::End, sentence).at(FAIL));
    }
    tracer.domains = maintainer.store().domains();
    let holds = holds(model, name, &tracer.domains);
    let sentence = format!("The queue is empty: {holds}.");
    tracer.emit(|| Step::new(StepKind::End, sentence).at(HOLDS))
}

struct Narrator {
    model: Arc<Model>,
    tracer: Arc<Mutex<Tracer>>,
    domains: Domains,
    counters: Counters,
    revision: Option<Revision>,
}

/// The one that is under way.
struct Revision {
    instance: SubInstance,
    queue: Vec<Entry>,
    waiting: usize,
    before: Domains,
    tested: Option<VarId>,
    /// How many values were said to go.
    announced: usize,
}

/// A [`Queued`] that can be kept.
struct Entry {
    variables: Vec<VarId>,
    woken_by: Option<VarId>,
}

impl Entry {
    fn all(queued: &[Queued]) -> Vec<Entry> {
        let entry = |queued: &Queued| Entry {
            variables: queued.variables.to_vec(),
            woken_by: queued.woken_by,
        };
        queued.iter().map(entry).collect()
    }

    fn line(&self, model: &Model) -> String {
        let scope = names(model, &self.variables);
        match self.woken_by {
            Some(var) => format!("{scope}: back, as {} lost a value", model.name(var)),
            None => scope,
        }
    }
}

impl Narrator {
    /// An observer cannot fail, so this stops the closure through the token.
    fn emit(&self, grain: Grain, step: impl FnOnce(&Revision) -> Step) {
        let (Some(revision), Ok(mut tracer)) = (&self.revision, self.tracer.lock()) else {
            return;
        };
        tracer.domains.clone_from(&self.domains);
        tracer.counters.checks = self.counters.checks;
        tracer.counters.searches = self.counters.searches;

        let with_queue = || step(revision).showing(PanelKind::Queue, self.queue_lines(revision));
        if tracer.emit_at(grain, with_queue).is_err() {
            tracer.cancel.cancel();
        }
    }

    fn queue_lines(&self, revision: &Revision) -> Vec<String> {
        let Revision { queue, waiting, .. } = revision;
        let mut lines: Vec<_> = queue.iter().map(|entry| entry.line(&self.model)).collect();
        if *waiting > queue.len() {
            lines.push(format!("and up to {} more", waiting - queue.len()));
        }
        lines
    }

    fn note_tested(&mut self, value: ValueId) {
        if let Some(revision) = &mut self.revision {
            revision.tested.get_or_insert(self.model.owner(value));
        }
    }

    fn summary(&self, revision: &Revision, returned: &[Queued]) -> Step {
        let model = &self.model;
        let instance = &revision.instance;
        let mut step = instance.summary(model, revision.tested, &revision.before, &self.domains);

        if let Some(var) = emptied(model, &self.domains, &instance.variables) {
            step.kind = StepKind::Failure;
            step.sentence += &format!(" That empties {}.", model.name(var));
            return step.at(FAIL);
        }
        if revision.announced > step.removed.len() {
            step.sentence += " What it removed from variables that it does not test is put back.";
        }
        if returned.is_empty() {
            return step.at(NOTHING_LOST);
        }

        let scope = |queued: &Queued| match queued.variables {
            vars @ ([_] | [_, _] | [_, _, _]) => {
                format!("({})", join(vars.iter().map(|&var| model.name(var)), ", "))
            }
            vars => format!("({})", names(model, vars)),
        };
        let back = first_few(returned.iter().map(scope), LISTED_ENTRIES);
        step.sentence += &format!(" Back in the queue: {back}.");
        step.at(QUEUE_AGAIN)
    }
}

impl Observer for Narrator {
    fn update(&mut self, store: &DomainStore, counters: Counters) {
        self.domains = store.domains();
        self.counters = counters;
    }

    fn revising(&mut self, rules: Vec<Arc<Constraint>>, taken: Queued, waiting: &Waiting) {
        self.revision = Some(Revision {
            instance: SubInstance {
                rules,
                variables: taken.variables.to_vec(),
            },
            queue: Entry::all(&waiting.next),
            waiting: waiting.count,
            before: self.domains.clone(),
            tested: None,
            announced: 0,
        });

        let model = &self.model;
        self.emit(Grain::Check, |Revision { instance, .. }| {
            let mut sentence = format!("Take {}", instance.name(model));
            if instance.rules.len() == 1 {
                sentence += &format!(", on {}", names(model, &instance.variables));
            }
            if let Some(var) = taken.woken_by {
                sentence += &format!(". It came back because {} lost a value", model.name(var));
            }
            instance.step(StepKind::Plain, sentence + ".").at(TAKE)
        });
    }

    fn supported(&mut self, value: ValueId, support: &[ValueId], how: SupportSource) {
        self.note_tested(value);

        let model = &self.model;
        self.emit(Grain::Check, |Revision { instance, .. }| {
            let mut support = support.to_vec();
            support.retain(|&other| other != value);

            let shown = in_brackets(model, &support);
            let why = why_it_stays(how);
            let sentence = format!("{} stays: {why}{shown}.", model.show_pair(value));
            let line = match how {
                SupportSource::Residue => KEEP,
                _ => SEEK,
            };
            let step = instance.step_on(model.owner(value), StepKind::Plain, sentence);
            Step {
                value: Some(value),
                ..step.supported_by(&support).at(line)
            }
        });
    }

    fn removed(&mut self, _: &DomainStore, value: ValueId, why: RemovalCause) {
        self.note_tested(value);
        if let Some(revision) = &mut self.revision {
            revision.announced += 1;
        }

        let model = &self.model;
        self.emit(Grain::Check, |Revision { instance, .. }| {
            let sentence = format!("{} goes: {}.", model.show_pair(value), why_it_goes(why));
            let step = instance.step_on(model.owner(value), StepKind::Removal, sentence);
            Step {
                value: Some(value),
                ..step.removing(&[value]).at(REMOVE)
            }
        });
    }

    fn revised(&mut self, returned: &[Queued], waiting: &Waiting) {
        if let Some(revision) = &mut self.revision {
            revision.queue = Entry::all(&waiting.next);
            revision.waiting = waiting.count;
        }
        self.emit(Grain::Revision, |revision| self.summary(revision, returned));
        self.revision = None;
    }

    fn refuted(&mut self) {
        self.emit(Grain::Revision, |revision| {
            let step = self.summary(revision, &[]);
            if step.kind == StepKind::Failure {
                return step;
            }
            let name = revision.instance.name(&self.model);
            let sentence = format!("Nothing that is left satisfies {name}.");
            revision.instance.step(StepKind::Failure, sentence).at(FAIL)
        });
    }
}

fn why_it_stays(source: SupportSource) -> &'static str {
    match source {
        SupportSource::Residue => "a support found earlier still holds",
        SupportSource::Repair => "its old support is repaired",
        SupportSource::Search => "a search finds a support",
        SupportSource::TwoSupports => "it has two supports",
        SupportSource::PathConsistentSupport => "a support extends to every third variable",
        SupportSource::Probe => "taking it empties no domain",
    }
}

fn why_it_goes(cause: RemovalCause) -> &'static str {
    match cause {
        RemovalCause::NoSupport => "it has no support",
        RemovalCause::NoPathConsistentSupport => "no support of it extends to every third variable",
        RemovalCause::NoPathConsistentPair => "no pair with it extends to every third variable",
        RemovalCause::InnerLevel => "the inner level removes it by itself",
        RemovalCause::FailedProbe => "taking it empties a domain",
    }
}

//! Any level, as the product's own closure enforces it. This only listens to that closure and words
//! its events.
//!
//! Source: Verfaillie, Martinez and Bessière, "A Generic Customizable Framework for Inverse Local
//! Consistency".

use std::sync::{Arc, Mutex};

use super::step::{PanelKind, Step, StepKind};
use super::tracer::Tracer;
use crate::base::Stopped;
use crate::base::text::{counted, first_few};
use crate::configurator::{Decision, Rulebook, rules_of};
use crate::level::local::{Observer, RemovalCause, SupportSource};
use crate::level::{Consistency, Counters, DomainStore, Maintainer};
use crate::model::{Constraint, Model, ValueId, VarId};

/// The variables, and the supporting values, that a sentence lists.
const LISTED_VARIABLES: usize = 5;
const LISTED_SUPPORT: usize = 4;

pub fn run(
    level: &Consistency,
    book: &Rulebook,
    decisions: &[Decision],
    tracer: &mut Tracer,
) -> Result<(), Stopped> {
    let name = &level.name;
    let under = counted(decisions.len(), "decision");
    let sentence = format!("Enforce {name} from the declared domains, under {under}.");
    tracer.emit(|| Step::new(StepKind::Plain, sentence))?;

    // The maintainer owns its observer, so the two share a copy of the tracer while it runs.
    let shared = Arc::new(Mutex::new(tracer.clone()));
    let observer = Box::new(Narrator {
        model: book.model().clone(),
        tracer: shared.clone(),
        revision: Step::default(),
    });
    let mut maintainer = Maintainer::observed(&book.problem, &book.rules, level, observer);
    let outcome = maintainer.move_to(&rules_of(decisions), &tracer.cancel)?;
    *tracer = shared.lock().map_err(|_| Stopped)?.clone();

    let sentence = if outcome.is_ok() {
        tracer.domains = maintainer.store().domains();
        let left = tracer.domains.present.count();
        let all = book.model().value_count();
        format!("The queue is empty: {name} holds, with {left} of {all} values left.")
    } else {
        "A domain is empty, so there is no solution.".into()
    };
    tracer.emit(|| Step::new(StepKind::End, sentence))
}

struct Narrator {
    model: Arc<Model>,
    tracer: Arc<Mutex<Tracer>>,
    /// The step that took up the current sub-instance. Those that follow keep its picture.
    revision: Step,
}

/// An observer cannot fail, so this stops the closure through the token.
fn emit(tracer: &Mutex<Tracer>, step: impl FnOnce() -> Step) {
    if let Ok(tracer) = tracer.lock()
        && tracer.emit(step).is_err()
    {
        tracer.cancel.cancel();
    }
}

impl Observer for Narrator {
    fn update(&mut self, store: &DomainStore, counters: Counters) {
        if let Ok(mut tracer) = self.tracer.lock() {
            tracer.domains = store.domains();
            tracer.counters.checks = counters.checks;
            tracer.counters.searches = counters.searches;
        }
    }

    fn revising(
        &mut self,
        rules: Vec<Arc<Constraint>>,
        variables: &[VarId],
        queue: &[&[VarId]],
        waiting: usize,
    ) {
        let model = &self.model;
        emit(&self.tracer, || {
            let scope = names(model, variables);
            let sentence = match &rules[..] {
                [only] => format!("Take \"{}\", on {scope}.", only.name),
                _ => format!(
                    "Take the {} among {scope}.",
                    counted(rules.len(), "constraint")
                ),
            };

            let mut lines: Vec<_> = queue.iter().map(|vars| names(model, vars)).collect();
            if waiting > queue.len() {
                lines.push(format!("and up to {} more", waiting - queue.len()));
            }

            self.revision = Step::new(StepKind::Plain, sentence)
                .on_variables(variables)
                .showing(PanelKind::Queue, lines);
            self.revision.rules = rules;
            self.revision.clone()
        });
    }

    fn supported(&mut self, value: ValueId, support: &[ValueId], how: SupportSource) {
        emit(&self.tracer, || {
            let mut support = support.to_vec();
            support.retain(|&other| other != value);

            let how = why_it_stays(how);
            let shown = in_brackets(&self.model, &support);
            Step {
                sentence: format!("{} stays: {how}{shown}.", self.model.show_pair(value)),
                value: Some(value),
                support,
                ..self.revision.clone()
            }
        });
    }

    fn removed(&mut self, _: &DomainStore, value: ValueId, why: RemovalCause) {
        emit(&self.tracer, || Step {
            kind: StepKind::Removal,
            sentence: format!(
                "{} goes: {}.",
                self.model.show_pair(value),
                why_it_goes(why)
            ),
            value: Some(value),
            ..self.revision.clone()
        });
    }
}

fn names(model: &Model, vars: &[VarId]) -> String {
    first_few(vars.iter().map(|&var| model.name(var)), LISTED_VARIABLES)
}

/// " (x = 1 and y = 2)", or nothing for no values.
fn in_brackets(model: &Model, values: &[ValueId]) -> String {
    if values.is_empty() {
        return String::new();
    }
    let pairs = values.iter().map(|&value| model.show_pair(value));
    format!(" ({})", first_few(pairs, LISTED_SUPPORT))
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

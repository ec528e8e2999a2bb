//! Any level, as the product's own closure enforces it (Verfaillie, Martinez and Bessière).

use std::sync::{Arc, Mutex};

use super::Demonstration;
use super::stage::{Stage, Step, StepKind};
use crate::base::Stopped;
use crate::base::text::{counted, first_few};
use crate::configurator::rules_of;
use crate::level::local::Event;
use crate::level::{Counters, DomainStore, Maintainer};
use crate::model::{Model, VarId};

fn names(model: &Model, vars: &[VarId]) -> String {
    first_few(vars.iter().map(|&var| model.name(var)), 5)
}

/// `in_hand` is the step that took up the current sub-instance.
fn describe(model: &Model, event: Event, in_hand: &mut Step) -> Step {
    match event {
        Event::Revising {
            rules,
            variables,
            waiting,
            queue,
        } => {
            let sentence = match &rules[..] {
                [only] => format!("Take \"{}\", on {}.", only.name, names(model, variables)),
                _ => format!(
                    "Take the {} among {}.",
                    counted(rules.len(), "constraint"),
                    names(model, variables)
                ),
            };
            let more = (waiting > queue.len())
                .then(|| format!("and up to {} more", waiting - queue.len()));
            let step = Step {
                rules,
                variables: variables.to_vec(),
                ..Step::new(StepKind::Plain, sentence)
            };
            *in_hand = step.showing(
                "Queue",
                queue.iter().map(|vars| names(model, vars)).chain(more),
            );
            in_hand.clone()
        }
        Event::Supported {
            value,
            support,
            how,
        } => {
            let support: Vec<_> = support
                .iter()
                .copied()
                .filter(|&other| other != value)
                .collect();
            let shown = Some(first_few(
                support.iter().map(|&value| model.show_pair(value)),
                4,
            ))
            .filter(|shown| !shown.is_empty());
            let sentence = format!(
                "{} stays: {how}{}.",
                model.show_pair(value),
                shown.map_or(String::new(), |shown| format!(" ({shown})"))
            );
            Step {
                sentence,
                value: Some(value),
                support,
                ..in_hand.clone()
            }
        }
        Event::Removed { value, why } => Step {
            kind: StepKind::Removal,
            sentence: format!("{} goes: {why}.", model.show_pair(value)),
            value: Some(value),
            ..in_hand.clone()
        },
    }
}

pub fn run(demonstration: &Demonstration, stage: &mut Stage) -> Result<(), Stopped> {
    let Demonstration {
        book,
        level,
        decisions,
        ..
    } = demonstration;
    stage.tell(|| {
        Step::new(
            StepKind::Plain,
            format!(
                "Enforce {} from the declared domains, under {}.",
                level.name,
                counted(decisions.len(), "decision")
            ),
        )
    })?;
    let shared = Arc::new(Mutex::new(stage.clone()));
    let inner = shared.clone();
    let mut in_hand = Step::default();
    let observer = Box::new(
        move |event: Event, store: &DomainStore, Counters { checks, searches }| {
            let Ok(mut stage) = inner.lock() else { return };
            stage.domains = store.domains();
            stage.counters.checks = checks;
            stage.counters.searches = searches;
            stage
                .tell(|| describe(&store.model, event, &mut in_hand))
                .unwrap_or_else(|Stopped| stage.cancel.cancel());
        },
    );
    let mut maintainer = Maintainer::observed(&book.problem, &book.rules, level, observer);
    let closed = maintainer
        .move_to(&rules_of(decisions), &stage.cancel)?
        .is_ok();
    *stage = shared.lock().map_err(|_| Stopped)?.clone();
    if !closed {
        return stage.tell(|| {
            Step::new(
                StepKind::End,
                "A domain is empty, so there is no solution.".into(),
            )
        });
    }
    stage.domains = maintainer.store().domains();
    let left = stage.domains.present.count();
    let all = book.model().value_count();
    stage.tell(|| {
        Step::new(
            StepKind::End,
            format!(
                "The queue is empty: {} holds, with {left} of {all} values left.",
                level.name
            ),
        )
    })
}

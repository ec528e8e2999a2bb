//! Restoring GIC after the first of a run of decisions is retracted: by recomputing, by the
//! `intervals` of Bessiere, Fargier and Lecoutre, and by `reasons`, as the configurator does.

mod intervals;
mod reasons;

use std::time::{Duration, Instant};

use self::intervals::{Intervals, Probe};
use super::gic::{Gic, GicVersion};
use super::step::{PanelKind, Step, StepKind};
use super::tracer::Tracer;
use super::witness::WitnessFinder;
use crate::base::text::counted;
use crate::base::{CancelToken, Stopped};
use crate::configurator::{Decision, Rulebook, rules_of};
use crate::level::{Consistency, Maintainer};
use crate::model::{Model, ValueSet};

/// The decisions in a random run that is retracted from, as in the paper's Table 8.
pub const RUN_LENGTH: usize = 80;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Restoration {
    /// Takes the other decisions again, with GIC4.
    Recompute,
    LastLevel,
    Halving,
    Reasons,
}

/// Returns the time that restoring took, without the time to build the run before it.
pub fn run(
    method: Restoration,
    book: &Rulebook,
    decisions: &[Decision],
    tracer: &mut Tracer,
) -> Result<Duration, Stopped> {
    let mut maintainer = Maintainer::by_search(&book.problem, &book.rules, &Consistency::gic());
    let Some(history) = take_decisions(&mut maintainer, decisions, &tracer.cancel)? else {
        let sentence = "There is no run of decisions to retract from.";
        tracer.emit(|| Step::new(StepKind::End, sentence))?;
        return Ok(Duration::ZERO);
    };
    tracer.domains = maintainer.store().domains();
    tracer.emit(|| first_step(book.model(), decisions))?;

    // Both are built before the clock starts, so that every method is timed alike.
    let mut finder = WitnessFinder::new(book, &tracer.cancel)?;
    let mut gic4 = Gic::new(GicVersion::Table, book, &tracer.cancel)?;
    let remaining = &decisions[1..];

    let start = Instant::now();
    match method {
        Restoration::Recompute => {
            tracer.domains.present = history[0].clone();
            for taken in 1..=remaining.len() {
                gic4.enforce(&remaining[..taken], tracer)?;
            }
        }
        Restoration::LastLevel => {
            Intervals::new(book, remaining, tracer).restore(Probe::Last, &mut finder, &history)?;
        }
        Restoration::Halving => {
            Intervals::new(book, remaining, tracer).restore(
                Probe::Middle,
                &mut finder,
                &history,
            )?;
        }
        Restoration::Reasons => reasons::restore(&maintainer, &mut finder, decisions, tracer)?,
    }
    let time = start.elapsed();

    tracer.emit(|| {
        let restored = tracer.domains.present.without(&history[decisions.len()]);
        let sentence = format!(
            "GIC holds again: {} came back, for {}.",
            counted(restored.count(), "value"),
            counted(tracer.counters.searches as usize, "search")
        );
        Step::new(StepKind::End, sentence)
    })?;
    Ok(time)
}

/// The values left after each number of decisions, from none to all. `None` if there is no
/// decision, or they have no solution.
fn take_decisions(
    maintainer: &mut Maintainer,
    decisions: &[Decision],
    cancel: &CancelToken,
) -> Result<Option<Vec<ValueSet>>, Stopped> {
    if decisions.is_empty() {
        return Ok(None);
    }

    let mut history = Vec::new();
    for taken in 0..=decisions.len() {
        let outcome = maintainer.move_to(&rules_of(&decisions[..taken]), cancel)?;
        if outcome.is_err() {
            return Ok(None);
        }
        history.push(maintainer.store().present().clone());
    }
    Ok(Some(history))
}

fn first_step(model: &Model, decisions: &[Decision]) -> Step {
    let retracted = &decisions[0];
    let sentence = format!(
        "After {}, retract the first: {}.",
        counted(decisions.len(), "decision"),
        retracted.shown(model)
    );
    let lines = decisions
        .iter()
        .map(|decision| format!("{}  {}", decision.id, decision.shown(model)));

    Step::new(StepKind::Plain, sentence)
        .on_variables(&retracted.rule.scope)
        .showing(PanelKind::Decisions, lines)
}

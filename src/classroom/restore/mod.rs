//! Restoring GIC after the first of a run of decisions is retracted: by recomputing, by the
//! `intervals` of Bessiere, Fargier and Lecoutre, and by `reasons`, as the configurator does.

mod classification;
mod interval_steps;
mod intervals;
mod lines;
mod reasons;
mod stages;
#[cfg(test)]
mod tests;

use std::time::{Duration, Instant};

pub use self::intervals::{Intervals, Probe, Solvers};
use self::reasons::Reasons;
pub use self::stages::Stages;
use super::gic::{self, Gic, GicVersion, Setup};
use super::grain::Grain;
use super::listing::{Line, Listing};
use super::step::{PanelKind, Step, StepKind};
use super::tracer::Tracer;
use super::witness::{list_decisions, name_values, values_set};
use crate::base::Stopped;
use crate::base::text::counted;
use crate::configurator::{Decision, Rulebook};
use crate::level::{Consistency, Maintainer};
use crate::model::Model;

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

impl Restoration {
    pub fn listing(self) -> Listing {
        match self {
            Restoration::Recompute => lines::RECOMPUTE,
            Restoration::LastLevel => lines::LAST_LEVEL,
            Restoration::Halving => lines::HALVING,
            Restoration::Reasons => lines::REASONS,
        }
    }

    fn last_line(self) -> Line {
        match self {
            Restoration::Recompute => gic::lines::DONE,
            Restoration::LastLevel | Restoration::Halving => lines::REBUILD,
            Restoration::Reasons => lines::EACH_DOUBTED,
        }
    }
}

/// Returns the time that restoring took, without the time to build the run and the solvers.
pub fn run(
    method: Restoration,
    setup: Setup,
    book: &Rulebook,
    decisions: &[Decision],
    tracer: &mut Tracer,
) -> Result<Duration, Stopped> {
    let model = book.model();
    let mut maintainer = Maintainer::by_search(&book.problem, &book.rules, &Consistency::gic());
    let old = match Stages::taken_by(&mut maintainer, decisions, &tracer.cancel)? {
        Some(old) if !decisions.is_empty() => old,
        Some(_) => return cannot_start("There is no decision to take back.", tracer),
        None => return cannot_start("There is no solution, so GIC cannot be restored.", tracer),
    };
    tracer.domains.present = old.last_domains().clone();
    tracer.emit(|| first_step(model, decisions))?;

    let time = match method {
        Restoration::Recompute => recompute(setup, book, &decisions[1..], tracer)?,
        Restoration::LastLevel => by_intervals(Probe::Last, setup, book, &old, tracer)?,
        Restoration::Halving => by_intervals(Probe::Middle, setup, book, &old, tracer)?,
        Restoration::Reasons => {
            let reasons = Reasons::new(book, &maintainer, decisions, tracer)?;
            let start = Instant::now();
            reasons.restore()?;
            start.elapsed()
        }
    };

    tracer.emit(|| last_step(model, &old, tracer).at(method.last_line()))?;
    Ok(time)
}

fn cannot_start(sentence: &str, tracer: &Tracer) -> Result<Duration, Stopped> {
    tracer.emit(|| Step::new(StepKind::End, sentence).at(lines::RETRACT))?;
    Ok(Duration::ZERO)
}

/// The paper's naive restoration.
fn recompute(
    setup: Setup,
    book: &Rulebook,
    remaining: &[Decision],
    tracer: &mut Tracer,
) -> Result<Duration, Stopped> {
    // Backtracking puts GIC4's table back as it was before the first decision.
    let mut gic4 = Gic::new(GicVersion::Table, setup, book, &tracer.cancel)?;
    let mut earlier = Tracer::unwatched(book.model(), &tracer.cancel);
    gic4.enforce(&[], &mut earlier)?;

    let start = Instant::now();
    tracer.domains.present = earlier.domains.present;
    tracer.emit_at(Grain::Node, || {
        let sentence = "Undo every decision. The values and GIC4's table of solutions are again \
                        as they were at the start.";
        Step::new(StepKind::Plain, sentence)
            .at(lines::UNDO)
            .showing(
                PanelKind::Decisions,
                list_decisions(book.model(), remaining),
            )
    })?;

    for taken in 1..=remaining.len() {
        gic4.enforce(&remaining[..taken], tracer)?;
    }
    Ok(start.elapsed())
}

fn by_intervals(
    probe: Probe,
    setup: Setup,
    book: &Rulebook,
    old: &Stages,
    tracer: &mut Tracer,
) -> Result<Duration, Stopped> {
    let mut solvers = Solvers::new(book, setup.searcher, &tracer.cancel)?;
    let intervals = Intervals::new(book.model(), old, 1, &mut solvers, tracer)?;

    let start = Instant::now();
    let restored = intervals.restore(probe)?;
    tracer.domains.present = restored.stages.last_domains().clone();
    Ok(start.elapsed())
}

fn first_step(model: &Model, decisions: &[Decision]) -> Step {
    let retracted = &decisions[0];
    let which = match decisions.len() {
        1 => "the only decision".into(),
        count => format!("the first of {count} decisions"),
    };
    let sentence = format!(
        "The user takes back {which}, {}. Which values come back?",
        retracted.shown(model)
    );

    let step = Step {
        assigned: values_set(model, decisions),
        ..Step::new(StepKind::Plain, sentence).at(lines::RETRACT)
    };
    step.on_variables(&retracted.rule.scope)
        .showing(PanelKind::Decisions, list_decisions(model, decisions))
}

fn last_step(model: &Model, old: &Stages, tracer: &Tracer) -> Step {
    let present = &tracer.domains.present;
    let restored: Vec<_> = present.without(old.last_domains()).collect();
    let values = match restored[..] {
        [] => "no value".into(),
        _ => name_values(model, &restored),
    };
    let searches = counted(tracer.counters.searches as usize, "search");
    let sentence = format!("GIC holds again, and {values} came back. It took {searches}.");

    let remaining = &old.decisions[1..];
    let step = Step {
        assigned: values_set(model, remaining),
        ..Step::new(StepKind::End, sentence)
    };
    step.supported_by(&restored)
        .showing(PanelKind::Decisions, list_decisions(model, remaining))
}

//! What it costs to maintain GIC through random runs of decisions, and to restore it after a
//! retraction.
//!
//! Source: Bessiere, Fargier and Lecoutre, "Computing and Restoring Global Inverse Consistency in
//! Interactive Constraint Satisfaction".

use std::time::Instant;

use super::jobs::in_parallel;
use super::report::{Report, milliseconds};
use crate::base::random::mix;
use crate::base::{CancelToken, Stopped};
use crate::classroom::gic::Establishing;
use crate::classroom::tracer::Tracer;
use crate::classroom::{ALGORITHMS, Algorithm, gic, restore, scenario};
use crate::configurator::{Decision, Rulebook, rules_of};

/// GIC1 to GIC4, and after them the product's own `gic`, on the same runs.
pub fn gic(
    book: &Rulebook,
    runs: usize,
    seed: u64,
    cancel: &CancelToken,
) -> Result<Report, Stopped> {
    let mut versions = Vec::new();
    let mut names = Vec::new();
    for info in ALGORITHMS {
        if let Algorithm::Gic(version) = info.algorithm {
            versions.push(version);
            names.push(info.word);
        }
    }
    names.push("viable");

    let scenarios = random_runs(book, runs, usize::MAX, seed, cancel)?;
    let samples = in_parallel(names.len() * runs, cancel, |job| {
        let decisions = &scenarios[job % runs];
        let mut tracer = Tracer::unwatched(book.model(), cancel);

        let start = Instant::now();
        let establishing = match versions.get(job / runs) {
            Some(&version) => gic::run(version, book, decisions, &mut tracer)?,
            None => run_own_gic(book, decisions, &mut tracer)?,
        };
        let time_to_maintain = start.elapsed().saturating_sub(establishing.time);

        Ok([
            (tracer.counters.searches - establishing.searches) as f64,
            milliseconds(time_to_maintain),
            establishing.searches as f64,
            milliseconds(establishing.time),
        ])
    })?;

    let figures = [
        "searches to maintain",
        "ms to maintain",
        "searches to establish",
        "ms to establish",
    ];
    Ok(Report::of_means(&names, figures, &samples))
}

/// What [`gic::run`] does, by the product's own maintainer.
fn run_own_gic(
    book: &Rulebook,
    decisions: &[Decision],
    tracer: &mut Tracer,
) -> Result<Establishing, Stopped> {
    let start = Instant::now();
    let mut maintainer = scenario::gic_maintainer(book);

    // A random run takes only viable values, so it meets no conflict.
    let _consistent = maintainer.move_to(&[], &tracer.cancel)?;
    let establishing = Establishing {
        time: start.elapsed(),
        searches: maintainer.counters().searches,
    };
    for taken in 1..=decisions.len() {
        let _consistent = maintainer.move_to(&rules_of(&decisions[..taken]), &tracer.cancel)?;
    }

    tracer.counters.searches = maintainer.counters().searches;
    Ok(establishing)
}

/// Each way to restore, on the same runs.
pub fn restore(
    book: &Rulebook,
    runs: usize,
    seed: u64,
    cancel: &CancelToken,
) -> Result<Report, Stopped> {
    let mut methods = Vec::new();
    let mut names = Vec::new();
    for info in ALGORITHMS {
        if let Algorithm::Restore(method) = info.algorithm {
            methods.push(method);
            names.push(info.word);
        }
    }

    let scenarios = random_runs(book, runs, restore::RUN_LENGTH, seed, cancel)?;
    let samples = in_parallel(methods.len() * runs, cancel, |job| {
        let decisions = &scenarios[job % runs];
        let mut tracer = Tracer::unwatched(book.model(), cancel);

        let time = restore::run(methods[job / runs], book, decisions, &mut tracer)?;
        Ok([tracer.counters.searches as f64, milliseconds(time)])
    })?;
    Ok(Report::of_means(&names, ["searches", "ms"], &samples))
}

fn random_runs(
    book: &Rulebook,
    runs: usize,
    length: usize,
    seed: u64,
    cancel: &CancelToken,
) -> Result<Vec<Vec<Decision>>, Stopped> {
    let mut maintainer = scenario::gic_maintainer(book);

    let mut scenarios = Vec::new();
    for run in 0..runs as u64 {
        let seed = mix(seed) ^ run;
        scenarios.push(scenario::random_run(&mut maintainer, length, seed, cancel)?);
    }
    Ok(scenarios)
}

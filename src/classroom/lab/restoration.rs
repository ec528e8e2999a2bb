//! What it costs to restore GIC after a retraction from a random run of decisions.
//!
//! Source: Bessiere, Fargier and Lecoutre, "Computing and Restoring Global Inverse Consistency in
//! Interactive Constraint Satisfaction", Tables 6 to 8 and Figures 4 and 5.

use std::time::Instant;

use super::chart::{self, Bar};
use super::jobs::in_parallel;
use super::report::{Report, header, mean, milliseconds};
use crate::base::{CancelToken, Stopped};
use crate::classroom::gic::Setup;
use crate::classroom::restore::{self, Intervals, Probe, RUN_LENGTH, Solvers, Stages};
use crate::classroom::scenario::{self, Runs};
use crate::classroom::tracer::Tracer;
use crate::classroom::witness::Searcher;
use crate::classroom::{ALGORITHMS, Algorithm};
use crate::configurator::Rulebook;

/// Each way to restore after the first decision is retracted, on the same runs.
pub fn restore(
    book: &Rulebook,
    setup: Setup,
    runs: Runs,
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

    let scenarios = runs.draw(book, RUN_LENGTH, cancel)?;
    let samples = in_parallel(methods.len() * runs.count, cancel, |job| {
        let method = methods[job / runs.count];
        let decisions = &scenarios[job % runs.count];
        let mut tracer = Tracer::unwatched(book.model(), cancel);

        let time = restore::run(method, setup, book, decisions, &mut tracer)?;
        Ok([tracer.counters.searches as f64, milliseconds(time)])
    })?;

    let mut report = Report::of_means(&names, ["searches", "ms"], &samples);
    report.table[0].extend(header(&["least ms", "most ms"]));
    for (row, own) in report.table[1..].iter_mut().zip(samples.chunks(runs.count)) {
        let times = own.iter().map(|[_, time]| *time);
        let least = times.clone().fold(f64::INFINITY, f64::min);
        let most = times.fold(0.0, f64::max);
        row.extend([least, most].map(|time| format!("{time:.2}")));
    }
    Ok(report)
}

/// One restoration by intervals.
#[derive(Clone, Copy, Default)]
struct Retraction {
    /// Those that are viable just before the retracted decision.
    values: usize,
    in_doubt: usize,
    left_to_search: usize,
    searches: u64,
    milliseconds: f64,
}

/// Restoring by intervals, after each decision of the runs is retracted in turn.
pub fn retractions(
    book: &Rulebook,
    searcher: Searcher,
    runs: Runs,
    cancel: &CancelToken,
) -> Result<Report, Stopped> {
    let mut maintainer = scenario::gic_maintainer(book);
    let mut all_stages = Vec::new();
    for decisions in runs.draw(book, RUN_LENGTH, cancel)? {
        let stages = Stages::taken_by(&mut maintainer, &decisions, &cancel.unwatched())?;
        all_stages.extend(stages);
    }

    let by_run = in_parallel(all_stages.len(), cancel, |job| {
        retract_each(book, searcher, &all_stages[job], cancel)
    })?;
    let at_level = |level: usize| -> Vec<_> { by_run.iter().map(|own| own[level - 1]).collect() };

    let mut table = vec![header(&[
        "decision", "values", "in doubt", "after ac", "searches", "ms", "most ms",
    ])];
    let lengths = all_stages.iter().map(|stages| stages.decisions.len());
    let longest = lengths.max().unwrap_or(0);
    for level in 1..=longest {
        table.push(row_of_means(level.to_string(), &at_level(level)));
    }
    table.push(row_of_means(format!("1 to {RUN_LENGTH}"), &by_run.concat()));

    let charted = (1..=longest).filter(|level| level.is_power_of_two());
    let names: Vec<_> = charted.clone().map(|level| level.to_string()).collect();
    let mut bars = Vec::new();
    for (name, level) in names.iter().zip(charted) {
        let size = mean(at_level(level).iter().map(|own| own.searches as f64));
        bars.push(Bar { name, size });
    }

    Ok(Report {
        table,
        chart: chart::bars("searches, by the decision that is retracted", &bars),
    })
}

/// As in the paper, a level past the end of the run counts, and costs nothing.
fn retract_each(
    book: &Rulebook,
    searcher: Searcher,
    stages: &Stages,
    cancel: &CancelToken,
) -> Result<Vec<Retraction>, Stopped> {
    let model = book.model();
    let mut solvers = Solvers::new(book, searcher, &cancel.unwatched())?;

    let mut retractions = Vec::new();
    for level in 1..=stages.decisions.len() {
        let mut tracer = Tracer::unwatched(model, cancel);
        let intervals = Intervals::new(model, stages, level, &mut solvers, &mut tracer)?;

        let start = Instant::now();
        let restored = intervals.restore(Probe::Last)?;
        retractions.push(Retraction {
            milliseconds: milliseconds(start.elapsed()),
            values: stages.domains[level - 1].count(),
            in_doubt: restored.in_doubt,
            left_to_search: restored.left_to_search,
            searches: tracer.counters.searches,
        });
    }

    let past_the_end = Retraction {
        values: stages.last_domains().count(),
        ..Retraction::default()
    };
    retractions.resize(RUN_LENGTH, past_the_end);
    Ok(retractions)
}

fn row_of_means(name: String, retractions: &[Retraction]) -> Vec<String> {
    let mean_of = |figure: fn(&Retraction) -> f64| mean(retractions.iter().map(figure));
    let times = retractions.iter().map(|own| own.milliseconds);
    let figures = [
        mean_of(|own| own.values as f64),
        mean_of(|own| own.in_doubt as f64),
        mean_of(|own| own.left_to_search as f64),
        mean_of(|own| own.searches as f64),
        mean_of(|own| own.milliseconds),
        times.fold(0.0, f64::max),
    ];

    let mut row = vec![name];
    row.extend(figures.map(|figure| format!("{figure:.2}")));
    row
}

//! Experiments that search: how the algorithms compare on one model, and how often a user who
//! decides at random meets a dead end under each level.

use std::time::{Duration, Instant};

use super::chart::{self, Bar};
use super::jobs::in_parallel;
use super::report::{Report, header, milliseconds};
use crate::base::random::mix;
use crate::base::{CancelToken, Stopped};
use crate::classroom::search::{self, SearchAlgorithm, SearchTask};
use crate::classroom::step::Statistics;
use crate::classroom::tracer::Tracer;
use crate::classroom::{ALGORITHMS, Algorithm, Demonstration, Ordering};
use crate::level::{Consistency, Maintainer};

/// A search is given up after this many nodes.
const SEARCH_NODES: u64 = 200_000;
/// A user's run is given up after this many more nodes than the model has variables.
const SPARE_RUN_NODES: u64 = 5_000;
/// The runs that share one job, and so one maintainer.
const RUNS_PER_JOB: usize = 10;

#[derive(Clone, Copy)]
struct Run {
    counters: Statistics,
    was_given_up: bool,
}

/// Searches until the task's nodes run out.
fn run_within_limit(
    method: SearchAlgorithm,
    task: SearchTask,
    maintainer: &mut Maintainer,
    cancel: &CancelToken,
) -> Result<Run, Stopped> {
    let mut tracer = Tracer::unwatched(task.book.model(), cancel);
    let outcome = search::run(method, task, maintainer, &mut tracer);

    // The limit stops a search just as the user does, so only the token tells them apart.
    cancel.check()?;
    Ok(Run {
        counters: tracer.counters,
        was_given_up: outcome.is_err(),
    })
}

/// Each run assigns variables and values at random, maintains the level, and backtracks when it
/// must.
pub fn deadends(
    given: &Demonstration,
    runs: usize,
    levels: &[Consistency],
    cancel: &CancelToken,
) -> Result<Report, Stopped> {
    let jobs_per_level = runs.div_ceil(RUNS_PER_JOB);
    let by_job = in_parallel(levels.len() * jobs_per_level, cancel, |job| {
        let book = &given.book;
        let level = &levels[job / jobs_per_level];
        let mut maintainer = Maintainer::new(&book.problem, &book.rules, level);

        let first = job % jobs_per_level * RUNS_PER_JOB;
        let mut done = Vec::new();
        for number in first..runs.min(first + RUNS_PER_JOB) {
            let task = SearchTask {
                ordering: Ordering::Random,
                seed: mix(given.seed) ^ number as u64,
                most_nodes: book.model().vars().len() as u64 + SPARE_RUN_NODES,
                ..given.search_task()
            };
            done.push(run_within_limit(
                SearchAlgorithm::Mac,
                task,
                &mut maintainer,
                cancel,
            )?);
        }
        Ok(done)
    })?;

    let mut table = vec![header(&[
        "level",
        "conflicts",
        "runs with one",
        "runs given up",
    ])];
    let mut bars = Vec::new();
    for (level, own) in levels.iter().zip(by_job.concat().chunks(runs)) {
        let conflicts: u64 = own.iter().map(|run| run.counters.conflicts).sum();
        let with_conflict = own.iter().filter(|run| run.counters.conflicts > 0).count();
        let given_up = own.iter().filter(|run| run.was_given_up).count();

        table.push(vec![
            level.name.clone(),
            conflicts.to_string(),
            with_conflict.to_string(),
            given_up.to_string(),
        ]);
        bars.push(Bar {
            name: &level.name,
            size: with_conflict as f64,
        });
    }

    Ok(Report {
        table,
        chart: chart::bars(&format!("Runs of {runs} that met a dead end"), &bars),
    })
}

struct TimedRun {
    run: Run,
    time: Duration,
}

/// Every search algorithm, once each.
pub fn search(given: &Demonstration, cancel: &CancelToken) -> Result<Report, Stopped> {
    let mut methods = Vec::new();
    let mut names = Vec::new();
    for info in ALGORITHMS {
        if let Algorithm::Search(method) = info.algorithm {
            methods.push(method);
            names.push(info.word);
        }
    }

    let task = SearchTask {
        most_nodes: SEARCH_NODES,
        ..given.search_task()
    };
    let runs = in_parallel(methods.len(), cancel, |job| {
        let start = Instant::now();
        let mut maintainer = methods[job].maintainer(&given.book);
        let run = run_within_limit(methods[job], task, &mut maintainer, cancel)?;
        Ok(TimedRun {
            run,
            time: start.elapsed(),
        })
    })?;

    let mut table = vec![header(&[
        "algorithm",
        "nodes",
        "checks",
        "backtracks",
        "ms",
        "ended",
    ])];
    let mut bars = Vec::new();
    for (name, TimedRun { run, time }) in names.into_iter().zip(runs) {
        let ended = if run.was_given_up { "given up" } else { "yes" };
        table.push(vec![
            name.to_string(),
            run.counters.nodes.to_string(),
            run.counters.checks.to_string(),
            run.counters.backtracks.to_string(),
            format!("{:.2}", milliseconds(time)),
            ended.to_string(),
        ]);
        bars.push(Bar {
            name,
            size: run.counters.nodes as f64,
        });
    }

    Ok(Report {
        table,
        chart: chart::bars("nodes", &bars),
    })
}

//! How the searches compare on one model.

use std::time::{Duration, Instant};

use super::chart::{self, Bar};
use super::jobs::in_parallel;
use super::report::{Report, header, milliseconds};
use crate::base::{CancelToken, Stopped};
use crate::classroom::algorithm::{ALGORITHMS, Algorithm};
use crate::classroom::demonstration::Demonstration;
use crate::classroom::search::{self, SearchAlgorithm, SearchTask};
use crate::classroom::step::Statistics;
use crate::classroom::tracer::Tracer;

/// A search is given up after this many nodes.
const SEARCH_NODES: u64 = 200_000;

struct Run {
    counters: Statistics,
    was_given_up: bool,
    time: Duration,
}

/// Every search that works, once each.
pub fn search(given: &Demonstration, cancel: &CancelToken) -> Result<Report, Stopped> {
    let mut methods = Vec::new();
    let mut names = Vec::new();
    for info in ALGORITHMS {
        if let Algorithm::Search(method) = info.algorithm
            && method != SearchAlgorithm::FirstDynamicMac
        {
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
        let mut tracer = Tracer::unwatched(task.book.model(), cancel);
        let outcome = search::run(methods[job], task, &mut tracer);

        // The limit stops a search just as the user does, so only the token tells them apart.
        cancel.check()?;
        Ok(Run {
            counters: tracer.counters,
            was_given_up: outcome.is_err(),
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
    for (name, run) in names.into_iter().zip(runs) {
        let ended = if run.was_given_up { "given up" } else { "yes" };
        table.push(vec![
            name.to_string(),
            run.counters.nodes.to_string(),
            run.counters.checks.to_string(),
            run.counters.backtracks.to_string(),
            format!("{:.2}", milliseconds(run.time)),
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

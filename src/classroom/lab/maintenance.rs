//! What it costs to establish GIC, and to maintain it through random runs of decisions.
//!
//! Source: Bessiere, Fargier and Lecoutre, "Computing and Restoring Global Inverse Consistency in
//! Interactive Constraint Satisfaction", Tables 2, 4 and 5.

use std::time::{Duration, Instant};

use super::jobs::in_parallel;
use super::report::{Report, mean, milliseconds};
use crate::base::{CancelToken, Stopped};
use crate::classroom::gic::{Gic, GicVersion, Removals, Setup};
use crate::classroom::scenario::{self, Runs};
use crate::classroom::tracer::Tracer;
use crate::classroom::{ALGORITHMS, Algorithm};
use crate::configurator::{Decision, Rulebook, rules_of};

const FIGURES: [&str; 6] = [
    "searches to maintain",
    "ms to maintain",
    "searches to establish",
    "ms to establish",
    "removed by ac",
    "removed by search",
];
/// The last figures, which the product's own `gic` does not have.
const FIGURES_OF_REMOVALS: usize = 2;

struct Cost {
    searches: u64,
    time: Duration,
}

struct Sample {
    establishing: Cost,
    maintaining: Cost,
    /// While maintaining.
    removals: Removals,
}

impl Sample {
    fn figures(&self) -> [f64; FIGURES.len()] {
        [
            self.maintaining.searches as f64,
            milliseconds(self.maintaining.time),
            self.establishing.searches as f64,
            milliseconds(self.establishing.time),
            self.removals.by_arc_consistency as f64,
            self.removals.by_search as f64,
        ]
    }
}

/// The `wanted` versions, or with none GIC1 to GIC4, and after them the product's own `gic`, on the
/// same runs.
pub fn gic(
    book: &Rulebook,
    wanted: &[GicVersion],
    setup: Setup,
    runs: Runs,
    cancel: &CancelToken,
) -> Result<Report, Stopped> {
    let mut versions = Vec::new();
    let mut names = Vec::new();
    for info in ALGORITHMS {
        if let Algorithm::Gic(version) = info.algorithm
            && (wanted.is_empty() || wanted.contains(&version))
        {
            versions.push(version);
            names.push(info.word);
        }
    }
    names.push("viable");

    let scenarios = runs.draw(book, usize::MAX, cancel)?;
    let samples = in_parallel(names.len() * runs.count, cancel, |job| {
        let decisions = &scenarios[job % runs.count];
        let mut tracer = Tracer::unwatched(book.model(), cancel);

        let sample = match versions.get(job / runs.count) {
            Some(&version) => measure(version, setup, book, decisions, &mut tracer)?,
            None => measure_own_gic(book, decisions, &tracer.cancel)?,
        };
        Ok(sample.figures())
    })?;

    let mut report = Report::of_means(&names, FIGURES, &samples);
    let own_row = &mut report.table[names.len()];
    for cell in own_row.iter_mut().rev().take(FIGURES_OF_REMOVALS) {
        cell.clear();
    }

    let length = mean(scenarios.iter().map(|run| run.len() as f64));
    let footnote = format!("A run has {length:.1} decisions on average.");
    report.chart.push(footnote);
    Ok(report)
}

/// Building the solvers counts as establishing.
fn measure(
    version: GicVersion,
    setup: Setup,
    book: &Rulebook,
    decisions: &[Decision],
    tracer: &mut Tracer,
) -> Result<Sample, Stopped> {
    let start = Instant::now();
    let mut gic = Gic::new(version, setup, book, &tracer.cancel)?;
    gic.enforce(&[], tracer)?;
    let establishing = Cost {
        searches: tracer.counters.searches,
        time: start.elapsed(),
    };

    let start = Instant::now();
    gic.removals = Removals::default();
    for taken in 1..=decisions.len() {
        gic.enforce(&decisions[..taken], tracer)?;
    }
    let maintaining = Cost {
        searches: tracer.counters.searches - establishing.searches,
        time: start.elapsed(),
    };

    Ok(Sample {
        establishing,
        maintaining,
        removals: gic.removals,
    })
}

fn measure_own_gic(
    book: &Rulebook,
    decisions: &[Decision],
    cancel: &CancelToken,
) -> Result<Sample, Stopped> {
    let start = Instant::now();
    let mut maintainer = scenario::gic_maintainer(book);
    // A random run takes only viable values, so it meets no conflict.
    let _consistent = maintainer.move_to(&[], cancel)?;
    let establishing = Cost {
        searches: maintainer.counters().searches,
        time: start.elapsed(),
    };

    let start = Instant::now();
    for taken in 1..=decisions.len() {
        let _consistent = maintainer.move_to(&rules_of(&decisions[..taken]), cancel)?;
    }
    let maintaining = Cost {
        searches: maintainer.counters().searches - establishing.searches,
        time: start.elapsed(),
    };

    Ok(Sample {
        establishing,
        maintaining,
        removals: Removals::default(),
    })
}

//! The papers' experiments: seeded, and spread over all cores.

use std::fmt::Display;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::{Duration, Instant};

use rayon::prelude::*;

use super::search::{Search, SearchAlgorithm};
use super::stage::Stage;
use super::{ALGORITHMS, Algorithm, Demonstration, Ordering, chart, gic, restore};
use crate::base::random::mix;
use crate::base::{CancelToken, Stopped};
use crate::configurator::{Decision, Rulebook, rules_of};
use crate::engine::Problem;
use crate::format::generated::Network;
use crate::level::{Consistency, Maintainer};

/// The decisions in a run that is retracted from, as in the paper's Table 8.
const RUN_LENGTH: usize = 80;
/// A search is given up after this many nodes, and a configuration run after this many.
const SEARCH_NODES: u64 = 200_000;
const RUN_NODES: u64 = 5_000;

pub struct Report {
    /// The header comes first.
    pub table: Vec<Vec<String>>,
    pub chart: Vec<String>,
}

fn row<const N: usize>(cells: [&dyn Display; N]) -> Vec<String> {
    cells.iter().map(ToString::to_string).collect()
}

fn ms(time: Duration) -> f64 {
    time.as_secs_f64() * 1e3
}

/// Runs `count` jobs, in order of their results, and reports progress.
fn spread<T: Send>(
    count: usize,
    cancel: &CancelToken,
    job: impl Fn(usize) -> Result<T, Stopped> + Sync,
) -> Result<Vec<T>, Stopped> {
    let done = AtomicUsize::new(0);
    let reported = |nth| {
        cancel.check()?;
        let outcome = job(nth);
        cancel.report(done.fetch_add(1, Relaxed) + 1, count);
        outcome
    };
    (0..count)
        .into_par_iter()
        .with_max_len(1)
        .map(reported)
        .collect()
}

fn mean<const N: usize>(samples: &[[f64; N]]) -> [f64; N] {
    std::array::from_fn(|at| {
        samples.iter().map(|sample| sample[at]).sum::<f64>() / samples.len().max(1) as f64
    })
}

/// A row of means for each name, and bars for the first figure.
fn summary<const N: usize>(header: &[&str], names: Vec<&str>, samples: &[[f64; N]]) -> Report {
    let means: Vec<_> = names
        .iter()
        .zip(samples.chunks((samples.len() / names.len()).max(1)))
        .map(|(name, own)| (name.to_string(), mean(own)))
        .collect();
    let rows = means.iter().map(|(name, means)| {
        [name.clone()]
            .into_iter()
            .chain(means.iter().map(|mean| format!("{mean:.2}")))
            .collect()
    });
    let chart = chart::bars(
        header[1],
        &means
            .iter()
            .map(|(name, means)| (name.clone(), means[0]))
            .collect::<Vec<_>>(),
    );
    Report {
        table: [header.iter().map(ToString::to_string).collect()]
            .into_iter()
            .chain(rows)
            .collect(),
        chart,
    }
}

/// `shape` must be one that makes a model. Its tightness is not used.
pub fn pruning(
    shape: Network,
    samples: usize,
    levels: &[Consistency],
    cancel: &CancelToken,
) -> Result<Report, Stopped> {
    let quiet = cancel.unwatched();
    let points = spread(99, cancel, |point| {
        let mut figures = vec![Vec::new(); levels.len()];
        for sample in 0..samples {
            let seed = mix(shape.seed) ^ ((point as u64) << 32 | sample as u64);
            let model = Network {
                tightness: (point + 1) as f64 / 100.0,
                seed,
                ..shape
            }
            .model()
            .map_err(|_| Stopped)?;
            let book = Rulebook::new(Problem::new(Arc::new(model)), &[]);
            for (level, figures) in levels.iter().zip(&mut figures) {
                let trial = book.try_level(level, &[], &quiet)?;
                let left = trial
                    .domains
                    .as_ref()
                    .map_or(0, |domains| domains.present.count());
                figures.push([
                    1.0 - left as f64 / book.model().value_count() as f64,
                    f64::from(left == 0),
                    ms(trial.time),
                ]);
            }
            cancel.check()?;
        }
        Ok(figures
            .iter()
            .map(|figures| mean(figures))
            .collect::<Vec<_>>())
    })?;
    let mut table = vec![row([&"level", &"tightness", &"removed", &"wiped", &"ms"])];
    let mut curves = Vec::new();
    for (nth, level) in levels.iter().enumerate() {
        let figures = |(point, means): (usize, &Vec<[f64; 3]>)| {
            let [removed, wiped, ms] = means[nth].map(|mean| format!("{mean:.4}"));
            row([
                &level.name,
                &format!("0.{:02}", point + 1),
                &removed,
                &wiped,
                &ms,
            ])
        };
        table.extend(points.iter().enumerate().map(figures));
        let threshold = points
            .iter()
            .rposition(|means| means[nth][1] < 1.0)
            .map_or(Some(0), |last| (last < 98).then_some(last + 1));
        curves.push((
            level.name.clone(),
            points.iter().map(|means| means[nth][0]).collect(),
            threshold,
        ));
    }
    Ok(Report {
        table,
        chart: chart::curves("Share of values removed", &curves),
    })
}

fn algorithms<T>(pick: impl Fn(Algorithm) -> Option<T>) -> (Vec<T>, Vec<&'static str>) {
    ALGORITHMS
        .iter()
        .filter_map(|&(algorithm, word, _)| Some((pick(algorithm)?, word)))
        .unzip()
}

fn random_runs(
    book: &Rulebook,
    runs: usize,
    length: usize,
    seed: u64,
    cancel: &CancelToken,
) -> Result<Vec<Vec<Decision>>, Stopped> {
    let mut maintainer = gic::maintainer(book);
    (0..runs as u64)
        .map(|run| gic::random_run(&mut maintainer, length, mix(seed) ^ run, cancel))
        .collect()
}

pub fn gic(
    book: &Rulebook,
    runs: usize,
    seed: u64,
    cancel: &CancelToken,
) -> Result<Report, Stopped> {
    let (versions, names) = algorithms(|algorithm| {
        if let Algorithm::Gic(version) = algorithm {
            Some(version)
        } else {
            None
        }
    });
    let scenarios = random_runs(book, runs, usize::MAX, seed, cancel)?;
    let samples = spread((versions.len() + 1) * runs, cancel, |job| {
        let decisions = &scenarios[job % runs];
        let mut stage = Stage::quiet(book.model(), cancel);
        let start = Instant::now();
        let ((time, first), all) = match versions.get(job / runs) {
            Some(&version) => (
                gic::run(version, book, decisions, &mut stage)?,
                stage.counters.searches,
            ),
            None => {
                let mut maintainer = gic::maintainer(book);
                let established = maintainer
                    .move_to(&[], &stage.cancel)
                    .map(|_| (start.elapsed(), maintainer.counters().searches))?;
                (1..=decisions.len()).try_for_each(|taken| {
                    maintainer
                        .move_to(&rules_of(&decisions[..taken]), &stage.cancel)
                        .map(drop)
                })?;
                (established, maintainer.counters().searches)
            }
        };
        Ok([
            (all - first) as f64,
            ms(start.elapsed().saturating_sub(time)),
            first as f64,
            ms(time),
        ])
    })?;
    Ok(summary(
        &[
            "algorithm",
            "searches to maintain",
            "ms to maintain",
            "searches to establish",
            "ms to establish",
        ],
        [names, vec!["viable"]].concat(),
        &samples,
    ))
}

pub fn restore(
    book: &Rulebook,
    runs: usize,
    seed: u64,
    cancel: &CancelToken,
) -> Result<Report, Stopped> {
    let (methods, names) = algorithms(|algorithm| {
        if let Algorithm::Restore(method) = algorithm {
            Some(method)
        } else {
            None
        }
    });
    let scenarios = random_runs(book, runs, RUN_LENGTH, seed, cancel)?;
    let samples = spread(methods.len() * runs, cancel, |job| {
        let mut stage = Stage::quiet(book.model(), cancel);
        let time = restore::run(
            methods[job / runs],
            book,
            &scenarios[job % runs],
            &mut stage,
        )?;
        Ok([stage.counters.searches as f64, ms(time)])
    })?;
    Ok(summary(&["algorithm", "searches", "ms"], names, &samples))
}

/// Whether the search ended within its nodes, and what it counted.
fn limited(
    given: &Demonstration,
    method: SearchAlgorithm,
    maintainer: &mut Maintainer,
    nodes: u64,
    cancel: &CancelToken,
) -> Result<(bool, super::Counters), Stopped> {
    let mut stage = Stage::quiet(given.book.model(), cancel);
    let mut search = Search::new(given, maintainer, &mut stage);
    search.most_nodes = nodes;
    let ended = search.run(method).is_ok();
    cancel.check().map(|()| (ended, stage.counters))
}

pub fn deadends(
    given: &Demonstration,
    runs: usize,
    levels: &[Consistency],
    cancel: &CancelToken,
) -> Result<Report, Stopped> {
    const SHARE: usize = 10;
    let shares = runs.div_ceil(SHARE);
    let samples = spread(levels.len() * shares, cancel, |job| {
        let book = &given.book;
        let first = job % shares * SHARE;
        let mut maintainer = Maintainer::new(&book.problem, &book.rules, &levels[job / shares]);
        let one = |run: usize| {
            let given = Demonstration {
                ordering: Ordering::Random,
                seed: mix(given.seed) ^ run as u64,
                ..given.clone()
            };
            limited(
                &given,
                SearchAlgorithm::Mac,
                &mut maintainer,
                book.model().variables.len() as u64 + RUN_NODES,
                cancel,
            )
        };
        (first..runs.min(first + SHARE))
            .map(one)
            .collect::<Result<Vec<_>, _>>()
    })?;
    let mut table = vec![row([
        &"level",
        &"conflicts",
        &"runs with one",
        &"runs given up",
    ])];
    let mut bars = Vec::new();
    for (level, own) in levels.iter().zip(samples.concat().chunks(runs)) {
        let conflicts = own
            .iter()
            .map(|&(_, counters)| counters.conflicts)
            .sum::<u64>();
        let hit = own
            .iter()
            .filter(|&(_, counters)| counters.conflicts > 0)
            .count();
        table.push(row([
            &level.name,
            &conflicts,
            &hit,
            &own.iter().filter(|&(ended, _)| !ended).count(),
        ]));
        bars.push((level.name.clone(), hit as f64));
    }
    Ok(Report {
        table,
        chart: chart::bars(&format!("Runs of {runs} that met a dead end"), &bars),
    })
}

pub fn search(given: &Demonstration, cancel: &CancelToken) -> Result<Report, Stopped> {
    let (methods, names) = algorithms(|algorithm| {
        if let Algorithm::Search(method) = algorithm {
            Some(method)
        } else {
            None
        }
    });
    let samples = spread(methods.len(), cancel, |job| {
        let start = Instant::now();
        limited(
            given,
            methods[job],
            &mut methods[job].maintainer(&given.book),
            SEARCH_NODES,
            cancel,
        )
        .map(|outcome| (outcome, start.elapsed()))
    })?;
    let mut table = vec![row([
        &"algorithm",
        &"nodes",
        &"checks",
        &"backtracks",
        &"ms",
        &"ended",
    ])];
    for (name, ((ended, own), time)) in names.iter().zip(&samples) {
        table.push(row([
            name,
            &own.nodes,
            &own.checks,
            &own.backtracks,
            &format!("{:.2}", ms(*time)),
            if *ended { &"yes" } else { &"given up" },
        ]));
    }
    let bars: Vec<_> = names
        .iter()
        .zip(&samples)
        .map(|(name, sample)| (name.to_string(), sample.0.1.nodes as f64))
        .collect();
    Ok(Report {
        table,
        chart: chart::bars("nodes", &bars),
    })
}

//! How much each level prunes on random networks, as their constraints get tighter.
//!
//! Source: Debruyne and Bessière, "Some Practicable Filtering Techniques for the Constraint
//! Satisfaction Problem".

use std::sync::Arc;

use super::chart::{self, Curve};
use super::jobs::in_parallel;
use super::report::{Report, header, mean, milliseconds};
use crate::base::random::mix;
use crate::base::{CancelToken, Stopped};
use crate::configurator::Rulebook;
use crate::engine::Problem;
use crate::format::generated::Network;
use crate::level::Consistency;

/// Tightness runs from 0.01 to 0.99, with a point at each hundredth.
pub const POINTS: usize = 99;

/// What a level does to one network, or on average to several.
#[derive(Clone, Copy)]
pub struct Effect {
    /// The share of the values.
    pub removed: f64,
    /// The share of the networks.
    pub wiped_out: f64,
    pub milliseconds: f64,
}

/// `shape` must be one that makes a model. Its tightness is not used.
pub fn pruning(
    shape: Network,
    samples: usize,
    levels: &[Consistency],
    cancel: &CancelToken,
) -> Result<Report, Stopped> {
    let unwatched = cancel.unwatched();
    let by_point = in_parallel(POINTS, cancel, |point| {
        mean_effects(shape, point, samples, levels, &unwatched)
    })?;

    let mut table = vec![header(&["level", "tightness", "removed", "wiped", "ms"])];
    let mut curves = Vec::new();
    for (nth, level) in levels.iter().enumerate() {
        let effects: Vec<_> = by_point.iter().map(|by_level| by_level[nth]).collect();

        for (point, effect) in effects.iter().enumerate() {
            table.push(vec![
                level.name.clone(),
                format!("{:.2}", tightness(point)),
                format!("{:.4}", effect.removed),
                format!("{:.4}", effect.wiped_out),
                format!("{:.4}", effect.milliseconds),
            ]);
        }
        curves.push(Curve {
            name: &level.name,
            shares: effects.iter().map(|effect| effect.removed).collect(),
            threshold: threshold(&effects),
        });
    }

    Ok(Report {
        table,
        chart: chart::curves("Share of values removed", &curves),
    })
}

pub fn tightness(point: usize) -> f64 {
    (point + 1) as f64 / 100.0
}

/// Every experiment draws the same network for the same shape, point and sample.
pub fn random_network(shape: Network, point: usize, sample: usize) -> Result<Rulebook, Stopped> {
    let network = Network {
        tightness: tightness(point),
        seed: mix(shape.seed) ^ ((point as u64) << 32 | sample as u64),
        ..shape
    };
    let model = network.model().map_err(|_| Stopped)?;
    Ok(Rulebook::new(Problem::new(Arc::new(model)), &[]))
}

/// The point from which every network is wiped out.
fn threshold(effects: &[Effect]) -> Option<usize> {
    match effects.iter().rposition(|effect| effect.wiped_out < 1.0) {
        None => Some(0),
        Some(last_survivor) if last_survivor + 1 < effects.len() => Some(last_survivor + 1),
        Some(_) => None,
    }
}

/// For each level, its mean effect on the same random networks of one tightness.
fn mean_effects(
    shape: Network,
    point: usize,
    samples: usize,
    levels: &[Consistency],
    cancel: &CancelToken,
) -> Result<Vec<Effect>, Stopped> {
    let mut by_level = vec![Vec::new(); levels.len()];
    for sample in 0..samples {
        let book = random_network(shape, point, sample)?;
        for (level, effects) in levels.iter().zip(&mut by_level) {
            effects.push(Effect::of(level, &book, cancel)?);
        }
        cancel.check()?;
    }
    Ok(by_level
        .iter()
        .map(|effects| Effect::mean(effects))
        .collect())
}

impl Effect {
    pub fn of(
        level: &Consistency,
        book: &Rulebook,
        cancel: &CancelToken,
    ) -> Result<Effect, Stopped> {
        let trial = book.try_level(level, &[], cancel)?;
        let left = trial.domains.map_or(0, |domains| domains.present.count());

        Ok(Effect {
            removed: 1.0 - left as f64 / book.model().value_count() as f64,
            wiped_out: f64::from(left == 0),
            milliseconds: milliseconds(trial.time),
        })
    }

    pub fn mean(effects: &[Effect]) -> Effect {
        Effect {
            removed: mean(effects.iter().map(|effect| effect.removed)),
            wiped_out: mean(effects.iter().map(|effect| effect.wiped_out)),
            milliseconds: mean(effects.iter().map(|effect| effect.milliseconds)),
        }
    }
}

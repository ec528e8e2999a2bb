//! The time that each level takes on random networks, as their constraints get tighter.
//!
//! Source: Figure 5 of Debruyne and Bessière, "Some Practicable Filtering Techniques for the
//! Constraint Satisfaction Problem".

use std::time::Duration;

use super::jobs::in_parallel;
use super::plot::{Axis, Curve, Plot, Point};
use super::report::{Report, header};
use super::thresholds::figure;
use super::tightness::{Effect, POINTS, random_network, tightness};
use crate::base::text::counted;
use crate::base::{CancelToken, Stopped};
use crate::format::generated::Network;
use crate::level::Consistency;

/// The rows that a chart's scale has, at most.
const MOST_ROWS: usize = 18;

pub struct Timing<'a> {
    /// It must make a model at each of the densities. Its own density and tightness are not used.
    pub shape: Network,
    pub densities: &'a [f64],
    /// The hundredths from one tightness to the next.
    pub step: usize,
    pub samples: usize,
    /// As in the paper, a tightness has no result if one of its networks takes longer.
    pub limit: Duration,
    pub levels: &'a [Consistency],
}

/// One point of one curve.
struct Setting<'a> {
    density: f64,
    level: &'a Consistency,
    point: usize,
}

pub fn timing(wanted: &Timing, cancel: &CancelToken) -> Result<Report, Stopped> {
    let points: Vec<_> = (wanted.step - 1..POINTS).step_by(wanted.step).collect();
    let mut settings = Vec::new();
    for &density in wanted.densities {
        for level in wanted.levels {
            settings.extend(points.iter().map(|&point| Setting {
                density,
                level,
                point,
            }));
        }
    }
    let effects = in_parallel(settings.len(), cancel, |job| {
        wanted.effect(&settings[job], cancel)
    })?;

    let columns = [
        "level",
        "density",
        "tightness",
        "ms",
        "removed",
        "wiped",
        "ended",
    ];
    let mut table = vec![header(&columns)];
    table.extend(
        settings
            .iter()
            .zip(&effects)
            .map(|(setting, &effect)| row(setting, effect)),
    );

    let mut chart = Vec::new();
    let by_density = effects.chunks(wanted.levels.len() * points.len());
    for (&density, own) in wanted.densities.iter().zip(by_density) {
        let plot = Plot {
            title: format!(
                "Time to enforce, mean of {} (n = {}, d = {}, density {density})",
                counted(wanted.samples, "network"),
                wanted.shape.variables,
                wanted.shape.values
            ),
            x_name: "tightness",
            y: axis(&effects),
            curves: curves(wanted.levels, &points, own),
        };
        chart.extend(plot.lines("over"));
        chart.push(String::new());
    }
    if effects.iter().any(Option::is_none) {
        let limit = wanted.limit.as_secs_f64();
        chart.push(format!(
            "over: a network took more than {limit} s, which --limit sets."
        ));
    }
    Ok(Report { table, chart })
}

impl Timing<'_> {
    /// `None` if a network passes the limit.
    fn effect(&self, setting: &Setting, cancel: &CancelToken) -> Result<Option<Effect>, Stopped> {
        let shape = Network {
            density: setting.density,
            ..self.shape
        };
        let mut effects = Vec::new();
        for sample in 0..self.samples {
            let book = random_network(shape, setting.point, sample)?;
            let effect = Effect::of(setting.level, &book, &cancel.limited_to(self.limit));
            cancel.check()?;
            match effect {
                Ok(effect) => effects.push(effect),
                Err(Stopped) => return Ok(None),
            }
        }
        Ok(Some(Effect::mean(&effects)))
    }
}

fn row(setting: &Setting, effect: Option<Effect>) -> Vec<String> {
    let mut row = vec![
        setting.level.name.clone(),
        figure(setting.density),
        format!("{:.2}", tightness(setting.point)),
    ];
    match effect {
        Some(effect) => {
            let figures = [effect.milliseconds, effect.removed, effect.wiped_out];
            row.extend(figures.map(|figure| format!("{figure:.4}")));
            row.push("yes".into());
        }
        None => row.extend(["", "", "", "no"].map(String::from)),
    }
    row
}

/// `effects` has one for each point, level after level.
fn curves<'a>(
    levels: &'a [Consistency],
    points: &[usize],
    effects: &[Option<Effect>],
) -> Vec<Curve<'a>> {
    let mut curves = Vec::new();
    for (level, own) in levels.iter().zip(effects.chunks(points.len())) {
        let points = points.iter().zip(own).map(|(&point, effect)| Point {
            x: tightness(point),
            y: effect.map(decades),
        });
        curves.push(Curve {
            name: &level.name,
            points: points.collect(),
        });
    }
    curves
}

/// The time's logarithm, which is 0 for a millisecond and -2 at least.
fn decades(effect: Effect) -> f64 {
    effect.milliseconds.log10().max(-2.0)
}

/// Whole powers of ten, round all the times, so that the charts can be compared.
fn axis(effects: &[Option<Effect>]) -> Axis {
    let times = effects.iter().flatten().map(|&effect| decades(effect));
    let low = times.clone().reduce(f64::min).unwrap_or(0.0).floor() as i32;
    let high = (times.fold(f64::MIN, f64::max).ceil() as i32).max(low + 1);

    let label = |power: i32| match power {
        ..3 => format!("{} ms", 10f64.powi(power)),
        _ => format!("{} s", 10f64.powi(power - 3)),
    };
    Axis {
        low: low.into(),
        high: high.into(),
        labels: (low..=high).map(label).collect(),
        rows_per_label: (MOST_ROWS / (high - low) as usize).clamp(2, 5),
    }
}

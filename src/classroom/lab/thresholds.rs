//! For each density, the least tightness at which a level wipes out every random network.
//!
//! Source: Figure 4 of Debruyne and Bessière, "Some Practicable Filtering Techniques for the
//! Constraint Satisfaction Problem".

use super::jobs::in_parallel;
use super::plot::{Axis, Curve, Plot, Point};
use super::report::{Report, header};
use super::tightness::{POINTS, random_network, tightness};
use crate::base::text::{columns, counted};
use crate::base::{CancelToken, Stopped};
use crate::format::generated::Network;
use crate::level::Consistency;

/// `shape` must make a model at each of the densities, which rise. Its own density and tightness are
/// not used.
pub fn thresholds(
    shape: Network,
    densities: &[f64],
    samples: usize,
    levels: &[Consistency],
    cancel: &CancelToken,
) -> Result<Report, Stopped> {
    let unwatched = cancel.unwatched();
    let found = in_parallel(levels.len() * densities.len(), cancel, |job| {
        let networks = Networks {
            shape: Network {
                density: densities[job % densities.len()],
                ..shape
            },
            samples,
            level: &levels[job / densities.len()],
            cancel: &unwatched,
        };
        networks.threshold()
    })?;

    let mut table = vec![header(&["level", "density", "tightness"])];
    let mut curves = Vec::new();
    for (level, found) in levels.iter().zip(found.chunks(densities.len())) {
        let mut points = Vec::new();
        for (&density, &threshold) in densities.iter().zip(found) {
            table.push(vec![
                level.name.clone(),
                figure(density),
                cell(threshold, ""),
            ]);
            points.push(Point {
                x: density,
                y: threshold,
            });
        }
        let name = &level.name;
        curves.push(Curve { name, points });
    }

    let mut chart = columns(&by_density(densities, &curves));
    chart.push(String::new());
    let plot = Plot {
        title: format!(
            "Least tightness that wipes out {} of {} (n = {}, d = {}); lower is stronger",
            samples,
            counted(samples, "network"),
            shape.variables,
            shape.values
        ),
        x_name: "density",
        y: axis(&found),
        curves,
    };
    chart.extend(plot.lines("none"));
    Ok(Report { table, chart })
}

/// Two decimals, or as many as it has.
pub fn figure(share: f64) -> String {
    let rounded = format!("{share:.2}");
    if rounded.parse() == Ok(share) {
        rounded
    } else {
        share.to_string()
    }
}

fn cell(threshold: Option<f64>, if_none: &str) -> String {
    threshold.map_or(if_none.into(), figure)
}

fn by_density(densities: &[f64], curves: &[Curve]) -> Vec<Vec<String>> {
    let mut rows = vec![header(&["density"])];
    rows[0].extend(curves.iter().map(|curve| curve.name.to_string()));
    for (nth, &density) in densities.iter().enumerate() {
        let mut row = vec![figure(density)];
        row.extend(curves.iter().map(|curve| cell(curve.points[nth].y, "none")));
        rows.push(row);
    }
    rows
}

/// Whole tenths, round the thresholds that were found.
fn axis(found: &[Option<f64>]) -> Axis {
    let tenths = found.iter().flatten().map(|threshold| threshold * 10.0);
    let low = tenths.clone().fold(9.0, f64::min).floor() as usize;
    let high = (tenths.fold(0.0, f64::max).ceil() as usize).max(low + 1);

    let label = |tenth: usize| format!("{:.1}", tenth as f64 / 10.0);
    Axis {
        low: low as f64 / 10.0,
        high: high as f64 / 10.0,
        labels: (low..=high).map(label).collect(),
        rows_per_label: (18 / (high - low)).clamp(2, 5),
    }
}

/// Those of one density, under one level.
struct Networks<'a> {
    shape: Network,
    samples: usize,
    level: &'a Consistency,
    cancel: &'a CancelToken,
}

impl Networks<'_> {
    /// A tightness at which all are wiped out, while at the one before it some network survives.
    /// Most tightnesses are settled by their first network, so halving finds where those begin to be
    /// wiped out, and only from there are the others drawn.
    fn threshold(&self) -> Result<Option<f64>, Stopped> {
        let (mut low, mut high) = (0, POINTS);
        while low < high {
            let middle = low.midpoint(high);
            if self.is_wiped_out(middle, 0)? {
                high = middle;
            } else {
                low = middle + 1;
            }
        }

        for point in low..POINTS {
            if self.are_all_wiped_out(point)? {
                return Ok(Some(tightness(point)));
            }
        }
        Ok(None)
    }

    fn are_all_wiped_out(&self, point: usize) -> Result<bool, Stopped> {
        for sample in 0..self.samples {
            if !self.is_wiped_out(point, sample)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn is_wiped_out(&self, point: usize, sample: usize) -> Result<bool, Stopped> {
        self.cancel.check()?;
        let book = random_network(self.shape, point, sample)?;
        let trial = book.try_level(self.level, &[], self.cancel)?;
        Ok(trial.domains.is_none())
    }
}

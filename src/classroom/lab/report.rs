//! What an experiment returns, and the sums that go into it.

use std::time::Duration;

use super::chart::{self, Bar};

pub struct Report {
    /// The header comes first.
    pub table: Vec<Vec<String>>,
    pub chart: Vec<String>,
}

impl Report {
    /// A row of means for each algorithm, and bars for the first figure. `samples` has the same
    /// number for each algorithm in turn, and each sample has one number for each figure.
    pub(super) fn of_means<const N: usize>(
        algorithms: &[&str],
        figures: [&str; N],
        samples: &[[f64; N]],
    ) -> Report {
        let mut table = vec![header(&[&["algorithm"], &figures[..]].concat())];
        let mut bars = Vec::new();

        let runs = (samples.len() / algorithms.len()).max(1);
        for (&name, own) in algorithms.iter().zip(samples.chunks(runs)) {
            let means: [f64; N] = std::array::from_fn(|at| mean(own.iter().map(|run| run[at])));

            let mut row = vec![name.to_string()];
            row.extend(means.map(|mean| format!("{mean:.2}")));
            table.push(row);
            bars.push(Bar {
                name,
                size: means[0],
            });
        }

        Report {
            table,
            chart: chart::bars(figures[0], &bars),
        }
    }
}

pub fn header(columns: &[&str]) -> Vec<String> {
    columns.iter().map(ToString::to_string).collect()
}

pub fn mean(numbers: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = numbers.len().max(1);
    numbers.sum::<f64>() / count as f64
}

pub fn milliseconds(time: Duration) -> f64 {
    time.as_secs_f64() * 1e3
}

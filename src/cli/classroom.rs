//! The subcommand for the papers' experiments.

use super::arguments::{Experiment, Input, Lab};
use super::json;
use super::level_lab::levels;
use super::open::settled;
use super::output::{Failure, Output, Status};
use crate::base::CancelToken;
use crate::base::text::columns;
use crate::classroom::lab::{self, Report};
use crate::classroom::{Demonstration, Ordering};
use crate::format::generated::Network;

pub fn lab(wanted: &Lab, output: &Output) -> Result<Status, Failure> {
    let report = output.watching(|cancel| run_experiment(wanted, output, cancel))?;

    if output.is_json() {
        let (header, rows) = (&report.table[0], &report.table[1..]);
        let rows = rows.iter().map(|row| header.iter().zip(row).collect());
        output.json_line(json::Experiment {
            ok: true,
            rows: rows.collect(),
        })?;
        return Ok(Status::Done);
    }
    if wanted.csv {
        let bytes = as_csv(&report.table).map_err(|error| error.to_string())?;
        return output.done(String::from_utf8_lossy(&bytes));
    }

    // The tables of these experiments are long, and their charts say it all.
    let is_long = matches!(
        wanted.experiment,
        Experiment::Pruning { .. }
            | Experiment::Thresholds(_)
            | Experiment::Timing(_)
            | Experiment::Generic(_)
    );
    let mut lines = Vec::new();
    if !is_long {
        lines = columns(&report.table);
        lines.push(String::new());
    }
    lines.extend(report.chart);
    output.done(lines.join("\n"))
}

fn run_experiment(wanted: &Lab, output: &Output, cancel: &CancelToken) -> Result<Report, Failure> {
    let seed = wanted.seed;
    let given = |input: &Input, ordering| -> Result<Demonstration, Failure> {
        let snapshot = settled(input, output)?.snapshot();
        let mut demonstration = snapshot.demonstration("level", ordering)?;
        demonstration.seed = seed;
        Ok(demonstration)
    };

    let report = match &wanted.experiment {
        Experiment::Pruning {
            n,
            d,
            density,
            samples,
            level,
        } => {
            let shape = Network {
                variables: *n,
                values: *d,
                density: *density,
                tightness: 0.99,
                seed,
            };
            let levels = levels(level, &shape.model()?)?;
            lab::pruning(shape, *samples as usize, &levels, cancel)?
        }
        Experiment::Thresholds(flags) => flags.run(seed, cancel)?,
        Experiment::Timing(flags) => flags.run(seed, cancel)?,
        Experiment::Generic(flags) => flags.run(output, cancel)?,
        Experiment::Gic {
            input,
            runs,
            algorithm,
            protocol,
        } => {
            let book = given(input, Ordering::Declared)?.book;
            let runs = protocol.runs(*runs, seed);
            lab::gic(&book, algorithm, protocol.setup(), runs, cancel)?
        }
        Experiment::Restore {
            input,
            runs,
            protocol,
        } => {
            let book = given(input, Ordering::Declared)?.book;
            let runs = protocol.runs(*runs, seed);
            lab::restore(&book, protocol.setup(), runs, cancel)?
        }
        Experiment::Retractions {
            input,
            runs,
            protocol,
        } => {
            let book = given(input, Ordering::Declared)?.book;
            lab::retractions(&book, protocol.search, protocol.runs(*runs, seed), cancel)?
        }
        Experiment::Size { input } => lab::size(&given(input, Ordering::Declared)?.book),
        Experiment::Deadends { input, runs, level } => {
            let given = given(input, Ordering::Random)?;
            let levels = levels(level, given.book.model())?;
            lab::deadends(&given, *runs as usize, &levels, cancel)?
        }
        Experiment::Search { input, course } => {
            let mut given = given(input, course.ordering)?;
            course.apply_to(&mut given);
            lab::search(&given, cancel)?
        }
    };
    Ok(report)
}

fn as_csv(table: &[Vec<String>]) -> Result<Vec<u8>, csv::Error> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    for row in table {
        writer.write_record(row)?;
    }
    Ok(writer.into_inner().map_err(|error| error.into_error())?)
}

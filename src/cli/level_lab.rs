//! The experiments of `viable lab` that compare levels, with their flags.

use std::time::Duration;

use clap::Args;

use super::numbers::{hundredths, repetitions, seconds};
use super::output::{Failure, Output};
use crate::base::{CancelToken, InputError};
use crate::classroom::lab::{self, Report, Subject};
use crate::document::Document;
use crate::format::generated::Network;
use crate::level::Consistency;
use crate::model::Model;

#[derive(Args)]
#[command(
    after_help = "Examples:\n  viable lab thresholds\n  viable lab thresholds --density 0.5 --level ac --samples 500\n\nThe paper's settings:\n  viable lab thresholds --samples 500 --step 0.01"
)]
pub struct Thresholds {
    /// Variables
    #[arg(long, default_value_t = 20)]
    n: usize,
    /// Values of each variable
    #[arg(long, default_value_t = 10)]
    d: usize,
    /// From one density to the next, in whole hundredths
    #[arg(long, default_value = "0.1", value_parser = hundredths)]
    step: usize,
    /// A density to take instead of those; give it once for each
    #[arg(long, conflicts_with = "step")]
    density: Vec<f64>,
    /// Networks that must all be wiped out
    #[arg(long, default_value_t = 2, value_parser = repetitions())]
    samples: u32,
    /// A level to enforce; give it once for each. That of gic is where none has a solution
    #[arg(long, default_values = ["ac", "rpc", "pic", "nic", "sac", "spc", "srpc", "gic"])]
    level: Vec<String>,
}

#[derive(Args)]
#[command(
    after_help = "Examples:\n  viable lab timing\n  viable lab timing --density 0.25 --level sac --level nic --csv\n\nThe paper's settings:\n  viable lab timing --samples 15 --step 0.01 --limit 7200"
)]
pub struct Timing {
    /// Variables
    #[arg(long, default_value_t = 100)]
    n: usize,
    /// Values of each variable
    #[arg(long, default_value_t = 10)]
    d: usize,
    /// The share of pairs of variables that have a constraint; give it once for each chart
    #[arg(long, default_values = ["0.05", "0.25"])]
    density: Vec<f64>,
    /// From one tightness to the next, in whole hundredths
    #[arg(long, default_value = "0.1", value_parser = hundredths)]
    step: usize,
    /// Networks at each tightness
    #[arg(long, default_value_t = 1, value_parser = repetitions())]
    samples: u32,
    /// Give up a tightness when one network takes longer than this
    #[arg(long, value_name = "SECONDS", default_value = "1", value_parser = seconds)]
    limit: Duration,
    /// A level to enforce; give it once for each
    #[arg(long, default_values = ["ac", "rpc", "pic", "nic", "sac", "spc", "srpc"])]
    level: Vec<String>,
}

#[derive(Args)]
#[command(
    after_help = "Examples:\n  viable lab generic\n  viable lab generic bike queens:12 --level ac --level nic-ac"
)]
pub struct Generic {
    /// The models
    #[arg(
        value_name = "MODEL",
        default_values = ["random:20,10,0.5,0.3,1", "random:20,10,0.5,0.55,1", "queens:10", "zebra"]
    )]
    models: Vec<String>,
    /// A level to enforce; give it once for each
    #[arg(long, default_values = ["ac", "maxrpc", "pic", "nic", "sac", "gic"])]
    level: Vec<String>,
    /// Runs of which the quickest counts
    #[arg(long, default_value_t = 3, value_parser = repetitions())]
    runs: u32,
    /// Give up a closure that takes longer than this
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds)]
    limit: Duration,
}

impl Thresholds {
    pub fn run(&self, seed: u64, cancel: &CancelToken) -> Result<Report, Failure> {
        let mut densities = self.density.clone();
        if densities.is_empty() {
            let steps = (self.step..=100).step_by(self.step);
            densities.extend(steps.map(|hundredths| hundredths as f64 / 100.0));
        }
        densities.sort_by(f64::total_cmp);
        densities.dedup();

        let shape = shape(self.n, self.d, seed);
        let levels = levels_on_networks(&self.level, shape, &densities)?;
        let samples = self.samples as usize;
        Ok(lab::thresholds(
            shape, &densities, samples, &levels, cancel,
        )?)
    }
}

impl Timing {
    pub fn run(&self, seed: u64, cancel: &CancelToken) -> Result<Report, Failure> {
        let shape = shape(self.n, self.d, seed);
        let wanted = lab::Timing {
            shape,
            densities: &self.density,
            step: self.step,
            samples: self.samples as usize,
            limit: self.limit,
            levels: &levels_on_networks(&self.level, shape, &self.density)?,
        };
        Ok(lab::timing(&wanted, cancel)?)
    }
}

impl Generic {
    pub fn run(&self, output: &Output, cancel: &CancelToken) -> Result<Report, Failure> {
        let mut subjects = Vec::new();
        for name in &self.models {
            let document = Document::load(name)?;
            output.notify(document.notices());
            let book = document.snapshot().book.clone();
            subjects.push(Subject {
                name: name.clone(),
                levels: levels(&self.level, book.model())?,
                book,
            });
        }
        Ok(lab::closures(
            &subjects,
            self.runs as usize,
            self.limit,
            cancel,
        )?)
    }
}

/// With no constraint yet, but the tightness that makes the largest tables.
fn shape(variables: usize, values: usize, seed: u64) -> Network {
    Network {
        variables,
        values,
        density: 0.0,
        tightness: 0.99,
        seed,
    }
}

/// It also makes sure that there are networks of each density.
fn levels_on_networks(
    texts: &[String],
    shape: Network,
    densities: &[f64],
) -> Result<Vec<Consistency>, Failure> {
    for &density in densities {
        Network { density, ..shape }.model()?;
    }
    Ok(levels(texts, &shape.model()?)?)
}

/// Each keeps its name as it was typed.
pub fn levels(texts: &[String], model: &Model) -> Result<Vec<Consistency>, InputError> {
    let mut levels = Vec::new();
    for text in texts {
        let mut level = Consistency::parse(text, model, &Default::default())?;
        level.name = text.clone();
        levels.push(level);
    }
    Ok(levels)
}

//! What the benchmarks of walks share: the models named, a seeded walk, and a list of times.

use std::time::Instant;

use rand::{RngExt, SeedableRng, seq::IndexedRandom};
use rand_pcg::Pcg64;
use viable::Document;

pub type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

/// A seeded walk turns to retracting once this many decisions stand, or so many random variables in
/// a row have no choice left.
const MOST_DECISIONS: usize = 40;
const OPEN_VARIABLE_TRIES: usize = 200;

pub struct NamedModel {
    pub name: String,
    /// The commands of the `.jsonl` file that is named after it.
    pub recorded: Option<Vec<String>>,
}

/// Those on the command line.
pub fn named_models() -> Outcome<Vec<NamedModel>> {
    let mut models = Vec::<NamedModel>::new();
    for name in std::env::args()
        .skip(1)
        .filter(|own| !own.starts_with("--"))
    {
        match models.last_mut() {
            Some(model) if name.ends_with(".jsonl") => {
                model.recorded = Some(recorded_commands(&name)?)
            }
            _ => models.push(NamedModel {
                name,
                recorded: None,
            }),
        }
    }
    Ok(models)
}

/// The command of each line that has one.
fn recorded_commands(file: &str) -> Outcome<Vec<String>> {
    let mut commands = Vec::new();
    for line in std::fs::read_to_string(file)?.lines() {
        if let Ok(step) = serde_json::from_str::<serde_json::Value>(line)
            && let Some(command) = step["do"].as_str()
        {
            commands.push(command.to_string());
        }
    }
    Ok(commands)
}

pub fn milliseconds_since(start: Instant) -> f64 {
    start.elapsed().as_secs_f64() * 1e3
}

/// The times of one kind of work, in milliseconds.
#[derive(Default)]
pub struct Times(Vec<f64>);

impl Times {
    pub fn record<T>(&mut self, work: impl FnOnce() -> T) -> T {
        let start = Instant::now();
        let result = work();
        self.0.push(milliseconds_since(start));
        result
    }

    pub fn count(&self) -> usize {
        self.0.len()
    }

    pub fn summary(&self) -> String {
        let mean = self.0.iter().sum::<f64>() / self.count().max(1) as f64;
        let worst = self.0.iter().copied().fold(0.0, f64::max);
        format!("mean {mean:.3}, worst {worst:.1} ms")
    }
}

/// Five decisions to each retraction until little is open, and then retractions until none stands.
pub struct Walker {
    pub random: Pcg64,
    names: Vec<String>,
    is_unwinding: bool,
}

/// A variable with several values left.
struct Choice {
    name: String,
    values: Vec<String>,
}

impl Walker {
    pub fn new(document: &Document) -> Walker {
        Walker {
            random: Pcg64::seed_from_u64(1),
            names: document.variables().map(String::from).collect(),
            is_unwinding: false,
        }
    }

    fn open_choice(&mut self, document: &Document) -> Option<Choice> {
        for _ in 0..OPEN_VARIABLE_TRIES {
            let name = self.names.choose(&mut self.random)?;
            if let Some(values) = document.values(name)
                && values.len() > 1
            {
                let name = name.clone();
                return Some(Choice { name, values });
            }
        }
        None
    }

    pub fn next_command(&mut self, document: &Document) -> Option<String> {
        let standing = document.decisions();
        let choice = self.open_choice(document);

        let is_at_bottom = choice.is_none() || standing.len() >= MOST_DECISIONS;
        self.is_unwinding = !standing.is_empty() && (self.is_unwinding || is_at_bottom);

        if let Some((id, _)) = standing.choose(&mut self.random)
            && (self.is_unwinding || self.random.random_ratio(1, 6))
        {
            return Some(format!("retract {id}"));
        }
        let Choice { name, values } = choice?;
        let value = values.choose(&mut self.random)?;
        Some(format!("set {name:?} {value:?}"))
    }
}

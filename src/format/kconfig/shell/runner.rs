//! Runs commands side by side, unless the cache has their answers.

use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::thread;
use std::time::Duration;

use tempfile::TempDir;

use super::cache::{self, Cache};
use super::process;
use crate::base::limits::KCONFIG_COMMAND_SECONDS;
use crate::base::text::failure_in_words;
use crate::format::kconfig::project::{Environment, Project};
use crate::model::kconfig::Family;

/// Commands that run at once for each core. Short ones spend much of their time in starting.
const PER_CORE: usize = 2;

/// Each command that ran, with what it printed or why it failed.
type Outcomes = Vec<(String, Result<String, String>)>;

/// It does nothing, and makes no folder, before it is given a command.
pub struct Runner {
    root: Option<PathBuf>,
    family: Family,
    environment: Environment,
    folder: Option<TempDir>,
    cache: Option<Cache>,
}

impl Runner {
    pub fn new(project: &Project) -> Runner {
        Runner {
            root: project.root.clone(),
            family: project.dialect.family,
            environment: project.environment.clone(),
            folder: None,
            cache: None,
        }
    }

    /// After one has failed, no more are started.
    pub fn run_all(&mut self, commands: &[String]) -> Outcomes {
        let Some(first) = commands.first() else {
            return Vec::new();
        };
        let mut outcomes = match self.prepare() {
            Ok(outcomes) => outcomes,
            Err(message) => return vec![(first.clone(), Err(message))],
        };

        let mut unknown = Vec::new();
        for command in commands {
            if outcomes.iter().any(|(own, _)| own == command) {
                continue;
            }
            match self.cache.as_ref().and_then(|cache| cache.get(command)) {
                Some(answer) => outcomes.push((command.clone(), Ok(answer))),
                None => unknown.push(command.clone()),
            }
        }

        for (command, outcome) in self.side_by_side(&unknown) {
            if let (Some(cache), Ok(answer)) = (&mut self.cache, &outcome) {
                cache.put(&command, answer);
            }
            outcomes.push((command, outcome));
        }
        outcomes
    }

    pub fn save(&mut self) {
        if let Some(cache) = &mut self.cache {
            cache.save();
        }
    }

    /// The first time, makes the folder and opens the cache, which takes a few commands.
    fn prepare(&mut self) -> Result<Outcomes, String> {
        if self.folder.is_some() {
            return Ok(Vec::new());
        }
        let folder = process::working_folder(self.root.as_deref()).map_err(|error| {
            let cause = failure_in_words(error);
            format!("commands need a temporary folder, and none can be made: {cause}")
        })?;
        self.folder = Some(folder);

        // The commands of other trees may depend on anything at all.
        let (Family::Linux, Some(root)) = (self.family, &self.root) else {
            return Ok(Vec::new());
        };
        let mut versions = self.side_by_side(&cache::version_commands(&self.environment));
        versions.sort();
        self.cache = Cache::open(root, &self.environment, &versions);
        Ok(versions)
    }

    fn side_by_side(&self, commands: &[String]) -> Outcomes {
        let Some(folder) = &self.folder else {
            return Vec::new();
        };
        let limit = Duration::from_secs(KCONFIG_COMMAND_SECONDS);
        let next = AtomicUsize::new(0);
        let has_failed = AtomicBool::new(false);

        let work = || {
            let mut outcomes = Vec::new();
            while !has_failed.load(Ordering::Relaxed)
                && let Some(command) = commands.get(next.fetch_add(1, Ordering::Relaxed))
            {
                let outcome = process::run(command, folder.path(), &self.environment, limit);
                has_failed.fetch_or(outcome.is_err(), Ordering::Relaxed);
                outcomes.push((command.clone(), outcome));
            }
            outcomes
        };

        let cores = thread::available_parallelism().map_or(1, usize::from);
        thread::scope(|scope| {
            let mut others = Vec::new();
            for _ in 1..commands.len().min(cores * PER_CORE) {
                others.extend(thread::Builder::new().spawn_scoped(scope, work));
            }
            let mut outcomes = work();
            for other in others {
                outcomes.extend(other.join().unwrap_or_default());
            }
            outcomes
        })
    }
}

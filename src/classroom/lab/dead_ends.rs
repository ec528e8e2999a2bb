//! How often a user who decides at random meets a dead end under each level.

use super::chart::{self, Bar};
use super::jobs::in_parallel;
use super::report::{Report, header};
use crate::base::random::{Random, SliceRandom, mix, pick, seeded};
use crate::base::{CancelToken, Stopped};
use crate::classroom::demonstration::Demonstration;
use crate::classroom::search::SearchTask;
use crate::configurator::{Decision, DecisionId, rules_of};
use crate::level::{Consistency, Maintainer};
use crate::model::ValueId;

/// A run is given up after this many more nodes than the model has variables.
const SPARE_NODES: u64 = 5_000;
/// The runs that share one job, and so one maintainer.
const RUNS_PER_JOB: usize = 10;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Ending {
    Solved,
    NoSolution,
    GivenUp,
}

#[derive(Clone, Copy)]
struct Tally {
    conflicts: u64,
    ending: Ending,
}

/// A user who assigns variables and values at random, and backtracks when the level refuses.
struct RandomUser<'a> {
    task: SearchTask<'a>,
    maintainer: &'a mut Maintainer,
    cancel: &'a CancelToken,
    random: Random,
    assigned: Vec<ValueId>,
    decisions: Vec<Decision>,
    nodes: u64,
    conflicts: u64,
}

impl RandomUser<'_> {
    fn run(mut self) -> Result<Tally, Stopped> {
        let ending = if self.holds()? {
            self.descend()?
        } else {
            Ending::NoSolution
        };
        Ok(Tally {
            conflicts: self.conflicts,
            ending,
        })
    }

    fn holds(&mut self) -> Result<bool, Stopped> {
        let outcome = self
            .maintainer
            .move_to(&rules_of(&self.decisions), self.cancel)?;
        Ok(outcome.is_ok())
    }

    fn descend(&mut self) -> Result<Ending, Stopped> {
        let model = self.task.book.model();
        let mut is_open: Vec<_> = model
            .vars()
            .map(|var| !model.domain(var).is_ranged())
            .collect();
        for &value in &self.assigned {
            is_open[model.owner(value).index()] = false;
        }
        let open: Vec<_> = model.vars().filter(|var| is_open[var.index()]).collect();
        if open.is_empty() {
            return Ok(
                match self.task.ranged_conflict(&self.assigned, self.cancel)? {
                    None => Ending::Solved,
                    Some(_) => Ending::NoSolution,
                },
            );
        }

        let var = *pick(&mut self.random, &open);
        let mut values: Vec<_> = self.maintainer.store().values(var).collect();
        values.shuffle(&mut self.random);

        for value in values {
            self.nodes += 1;
            if self.nodes > model.vars().len() as u64 + SPARE_NODES {
                return Ok(Ending::GivenUp);
            }

            self.assigned.push(value);
            self.decisions.push(Decision::set(
                DecisionId::UNNUMBERED,
                var,
                model.value(value),
            ));
            if self.holds()? {
                match self.descend()? {
                    Ending::NoSolution => {}
                    ending => return Ok(ending),
                }
            } else {
                self.conflicts += 1;
            }
            self.assigned.pop();
            self.decisions.pop();
        }
        Ok(Ending::NoSolution)
    }
}

pub fn deadends(
    given: &Demonstration,
    runs: usize,
    levels: &[Consistency],
    cancel: &CancelToken,
) -> Result<Report, Stopped> {
    let jobs_per_level = runs.div_ceil(RUNS_PER_JOB);
    let by_job = in_parallel(levels.len() * jobs_per_level, cancel, |job| {
        let book = &given.book;
        let level = &levels[job / jobs_per_level];
        let mut maintainer = Maintainer::new(&book.problem, &book.rules, level);

        let first = job % jobs_per_level * RUNS_PER_JOB;
        let mut done = Vec::new();
        for number in first..runs.min(first + RUNS_PER_JOB) {
            let user = RandomUser {
                task: given.search_task(),
                maintainer: &mut maintainer,
                cancel: &cancel.unwatched(),
                random: seeded(mix(given.seed) ^ number as u64, 1),
                assigned: Vec::new(),
                decisions: given.decisions.clone(),
                nodes: 0,
                conflicts: 0,
            };
            done.push(user.run()?);
        }
        Ok(done)
    })?;

    let mut table = vec![header(&[
        "level",
        "conflicts",
        "runs with one",
        "runs given up",
    ])];
    let mut bars = Vec::new();
    for (level, own) in levels.iter().zip(by_job.concat().chunks(runs)) {
        let conflicts: u64 = own.iter().map(|run| run.conflicts).sum();
        let with_conflict = own.iter().filter(|run| run.conflicts > 0).count();
        let given_up = own
            .iter()
            .filter(|run| run.ending == Ending::GivenUp)
            .count();

        table.push(vec![
            level.name.clone(),
            conflicts.to_string(),
            with_conflict.to_string(),
            given_up.to_string(),
        ]);
        bars.push(Bar {
            name: &level.name,
            size: with_conflict as f64,
        });
    }

    Ok(Report {
        table,
        chart: chart::bars(&format!("Runs of {runs} that met a dead end"), &bars),
    })
}

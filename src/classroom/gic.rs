//! GIC1 to GIC4: Algorithms 1 to 6 of Bessiere, Fargier and Lecoutre. The engine stands in for their
//! search procedure.

use std::rc::Rc;
use std::time::{Duration, Instant};

use super::stage::{Stage, Step, StepKind};
use crate::base::random::{pick, seeded};
use crate::base::text::{counted, first_few};
use crate::base::{CancelToken, Stopped, TagSet};
use crate::configurator::{Decision, DecisionId, Rulebook, rules_of};
use crate::engine::{Instance, Outcome};
use crate::level::{Consistency, Maintainer};
use crate::model::{Model, PerValue, ValueId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Version {
    Naive,
    Stamps,
    Residues,
    Table,
}

/// A solution's listed values.
pub type Witness = Rc<[ValueId]>;

pub struct Oracle(Instance);

impl Oracle {
    pub fn new(book: &Rulebook, cancel: &CancelToken) -> Result<Oracle, Stopped> {
        Instance::build(
            &book.problem,
            book.rules.iter().map(|rule| &rule.expr),
            cancel,
        )
        .map(Oracle)
    }

    /// A solution with `value` under the decisions, or else the positions of those that forbid one.
    pub fn search(
        &mut self,
        decisions: &[Decision],
        value: ValueId,
        stage: &mut Stage,
    ) -> Result<Result<Witness, TagSet>, Stopped> {
        let instance = &mut self.0;
        let mut assumptions = Vec::new();
        for (at, decision) in decisions.iter().enumerate() {
            assumptions.extend(
                instance
                    .assumptions(&decision.rule.expr, &decision.rule.scope)
                    .into_iter()
                    .map(|lit| (lit, at)),
            );
        }
        let goal = instance.value_lit(value);
        let model = instance.problem.model.clone();
        instance.solver.assume(&assumptions);
        stage.counters.searches += 1;
        Ok(match instance.solver.solve(&[goal], &stage.cancel)? {
            Outcome::Refuted(reason) => Err(reason),
            _ => Ok(model
                .vars()
                .filter_map(|var| model.value_id(var, instance.value_of(var)))
                .collect()),
        })
    }
}

pub fn maintainer(book: &Rulebook) -> Maintainer {
    Maintainer::new(&book.problem, &book.rules, &Consistency::gic())
}

/// Sets a random open variable to a random viable value, until none is open or `count` are set.
pub fn random_run(
    maintainer: &mut Maintainer,
    count: usize,
    seed: u64,
    cancel: &CancelToken,
) -> Result<Vec<Decision>, Stopped> {
    let model = maintainer.store().model.clone();
    let mut random = seeded(seed, 0);
    let mut decisions = Vec::new();
    while decisions.len() < count
        && maintainer
            .move_to(&rules_of(&decisions), &cancel.unwatched())?
            .is_ok()
    {
        let open: Vec<_> = model
            .vars()
            .filter(|&var| maintainer.store().values(var).nth(1).is_some())
            .collect();
        if open.is_empty() {
            break;
        }
        let var = *pick(&mut random, &open);
        let value = *pick(
            &mut random,
            &maintainer.store().values(var).collect::<Vec<_>>(),
        );
        decisions.push(Decision::set(
            DecisionId::new(decisions.len() as u64 + 1),
            var,
            model.value(value),
        ));
    }
    Ok(decisions)
}

/// The values that a decision on one variable rules out by itself.
pub fn forbidden(model: &Model, decision: &Decision) -> Option<Vec<ValueId>> {
    let [var] = decision.rule.scope[..] else {
        return None;
    };
    model.forbidden(&decision.rule.expr, var)
}

pub struct Gic<'a> {
    version: Version,
    model: &'a Model,
    oracle: Oracle,
    time: u64,
    /// By value: when a solution last showed it, and the solution that a search for it last found.
    stamps: PerValue<u64>,
    residues: PerValue<Option<Witness>>,
    table: Vec<Witness>,
}

impl<'a> Gic<'a> {
    pub fn new(
        version: Version,
        book: &'a Rulebook,
        cancel: &CancelToken,
    ) -> Result<Self, Stopped> {
        let model = book.model();
        let values = book.model().value_count();
        Ok(Gic {
            version,
            model,
            oracle: Oracle::new(book, cancel)?,
            time: 0,
            stamps: vec![0; values].into(),
            residues: vec![None; values].into(),
            table: Vec::new(),
        })
    }

    fn is_valid(solution: &Witness, stage: &mut Stage) -> bool {
        stage.counters.checks += 1;
        solution
            .iter()
            .all(|&value| stage.domains.present.contains(value))
    }

    fn handle_solution(&mut self, solution: &Witness) {
        for &value in solution.iter().filter(|_| self.version != Version::Naive) {
            self.stamps[value] = self.time;
        }
    }

    fn records(&self, step: Step, stage: &Stage) -> Step {
        let shown = |solution: &Witness| {
            first_few(
                solution.iter().map(|&value| self.model.show_value(value)),
                30,
            )
            .replace(" and ", ", ")
        };
        let unproved = stage.domains.present.iter().filter(|&value| {
            self.stamps[value] < self.time && step.value.is_none_or(|current| value > current)
        });
        match self.version {
            Version::Table => {
                step.showing("Table of solutions", self.table.iter().rev().map(shown))
            }
            _ => step.clone().showing(
                "Still to test",
                unproved.map(|value| self.model.show_pair(value)),
            ),
        }
    }

    /// Takes the last decision, if there is one, and removes every value that belongs to no solution.
    pub fn enforce(&mut self, decisions: &[Decision], stage: &mut Stage) -> Result<(), Stopped> {
        self.time += 1;
        if let Some(last) = decisions.last() {
            match forbidden(self.model, last) {
                Some(values) => {
                    for value in values {
                        stage.domains.present.remove(value);
                    }
                }
                // Validity looks only at domains, so a posted rule voids what was kept.
                None => {
                    (self.table, self.residues) = (Vec::new(), vec![None; self.stamps.len()].into())
                }
            }
            stage.tell(|| Step {
                variables: last.rule.scope.clone(),
                ..Step::new(
                    StepKind::Removal,
                    format!("The user decides {}.", last.shown(self.model)),
                )
            })?;
        }
        if self.version == Version::Table && !self.table.is_empty() {
            let before = self.table.len();
            self.table.retain(|solution| Gic::is_valid(solution, stage));
            for solution in self.table.clone().iter() {
                self.handle_solution(solution);
            }
            let sentence = format!(
                "Of {} in the table, {} still hold, and prove their values.",
                counted(before, "solution"),
                self.table.len()
            );
            stage.tell(|| self.records(Step::new(StepKind::Plain, sentence), stage))?;
        }
        let is_future = |value: &ValueId| {
            !decisions
                .iter()
                .any(|decision| decision.sets(self.model.owner(*value)))
        };
        let values: Vec<_> = stage.domains.present.iter().filter(is_future).collect();
        values.into_iter().try_for_each(|value| {
            if self.stamps[value] < self.time {
                self.test(decisions, value, stage)
            } else {
                Ok(())
            }
        })
    }

    fn test(
        &mut self,
        decisions: &[Decision],
        value: ValueId,
        stage: &mut Stage,
    ) -> Result<(), Stopped> {
        let residue = self.residues[value]
            .clone()
            .filter(|residue| Gic::is_valid(residue, stage));
        let how = if residue.is_some() {
            "its residue is still a solution"
        } else {
            "a search finds a solution with it"
        };
        let found = residue.map_or_else(
            || self.oracle.search(decisions, value, stage),
            |residue| Ok(Ok(residue)),
        )?;
        let model = self.model;
        let Ok(solution) = found else {
            stage.domains.present.remove(value);
            let step = || {
                Step::new(
                    StepKind::Removal,
                    format!(
                        "{} goes: a search finds no solution with it.",
                        model.show_pair(value)
                    ),
                )
            };
            return stage.tell(|| self.records(step().about(model, value), stage));
        };
        self.handle_solution(&solution);
        match self.version {
            Version::Residues => self.residues[value] = Some(solution.clone()),
            Version::Table => self.table.push(solution.clone()),
            _ => {}
        }
        let step = || Step {
            support: solution.to_vec(),
            ..Step::new(
                StepKind::Plain,
                format!("{} stays: {how}.", model.show_pair(value)),
            )
        };
        stage.tell(|| self.records(step().about(model, value), stage))
    }
}

/// Establishes GIC, and maintains it through the decisions. Returns what establishing took.
pub fn run(
    version: Version,
    book: &Rulebook,
    decisions: &[Decision],
    stage: &mut Stage,
) -> Result<(Duration, u64), Stopped> {
    let mut gic = Gic::new(version, book, &stage.cancel)?;
    let start = Instant::now();
    stage.tell(|| {
        Step::new(
            StepKind::Plain,
            format!(
                "Establish GIC, and then maintain it through {}.",
                counted(decisions.len(), "decision")
            ),
        )
    })?;
    gic.enforce(&[], stage)?;
    let established = (start.elapsed(), stage.counters.searches);
    (1..=decisions.len()).try_for_each(|taken| gic.enforce(&decisions[..taken], stage))?;
    let searches = counted(stage.counters.searches as usize, "search");
    stage.tell(|| {
        Step::new(
            StepKind::End,
            format!("Every value left belongs to a solution. It took {searches}."),
        )
    })?;
    Ok(established)
}

//! Restoring GIC after the first decision is retracted: by recomputing, by the intervals of Bessiere,
//! Fargier and Lecoutre (their Algorithms 7 to 10), and by reasons.
//!
//! A value's level is the number of replayed decisions after which it goes. One more than all of them
//! means that it stays.

use std::collections::BTreeMap;
use std::time::{Duration, Instant};

use super::gic::{self, Gic, Oracle, Version};
use super::stage::{Stage, Step, StepKind};
use crate::base::Stopped;
use crate::base::text::{counted, in_words};
use crate::configurator::{Decision, DecisionId, Rulebook, rules_of};
use crate::level::{Consistency, Maintainer};
use crate::model::{Model, ValueId, ValueSet};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Restoration {
    Recompute,
    /// Tests the last level of an interval but one.
    Last,
    Halving,
    Reasons,
}

/// Returns the time that restoring took, without the time to build the run before it.
pub fn run(
    method: Restoration,
    book: &Rulebook,
    decisions: &[Decision],
    stage: &mut Stage,
) -> Result<Duration, Stopped> {
    let model = book.model();
    let mut maintainer = Maintainer::by_search(&book.problem, &book.rules, &Consistency::gic());
    let mut trace = Vec::new();
    for taken in 0..=decisions.len() {
        if decisions.is_empty()
            || maintainer
                .move_to(&rules_of(&decisions[..taken]), &stage.cancel)?
                .is_err()
        {
            return stage
                .tell(|| {
                    Step::new(
                        StepKind::End,
                        "There is no run of decisions to retract from.".into(),
                    )
                })
                .map(|()| Duration::ZERO);
        }
        trace.push(maintainer.store().present().clone());
    }
    stage.domains = maintainer.store().domains();
    let sentence = format!(
        "After {}, retract the first: {}.",
        counted(decisions.len(), "decision"),
        decisions[0].shown(model)
    );
    let listed = decisions
        .iter()
        .map(|decision| format!("{}  {}", decision.id, decision.shown(model)));
    stage.tell(|| {
        Step {
            variables: decisions[0].rule.scope.clone(),
            ..Step::new(StepKind::Plain, sentence)
        }
        .showing("Decisions", listed)
    })?;
    let mut oracle = Oracle::new(book, &stage.cancel)?;
    let mut gic4 = Gic::new(Version::Table, book, &stage.cancel)?;
    let start = Instant::now();
    match method {
        Restoration::Recompute => {
            stage.domains.present = trace[0].clone();
            (1..decisions.len())
                .try_for_each(|taken| gic4.enforce(&decisions[1..=taken], stage))?;
        }
        Restoration::Reasons => by_reasons(&maintainer, &mut oracle, decisions, stage)?,
        _ => Intervals {
            model,
            replay: &decisions[1..],
            unknown: BTreeMap::new(),
            stage,
        }
        .restore(method, book, &mut oracle, &trace)?,
    }
    let time = start.elapsed();
    let back = stage
        .domains
        .present
        .without(&trace[decisions.len()])
        .count();
    let sentence = format!(
        "GIC holds again: {} came back, for {}.",
        counted(back, "value"),
        counted(stage.counters.searches as usize, "search")
    );
    stage
        .tell(|| Step::new(StepKind::End, sentence))
        .map(|()| time)
}

fn by_reasons(
    maintainer: &Maintainer,
    oracle: &mut Oracle,
    decisions: &[Decision],
    stage: &mut Stage,
) -> Result<(), Stopped> {
    let store = maintainer.store();
    let model = &maintainer.store().model;
    let removed: Vec<_> = model.values().filter(|&value| !store.has(value)).collect();
    let mut doubted: Vec<_> = removed
        .iter()
        .rev()
        .copied()
        .filter(|&value| maintainer.named_by(store.reason(value)).contains(&0))
        .collect();
    let ids = |positions: Vec<usize>| {
        if positions.is_empty() {
            "the model alone".into()
        } else {
            in_words(positions.iter().map(|&at| decisions[at].id))
        }
    };
    let with_panel = |step: Step, doubted: &[ValueId]| {
        step.showing(
            "Doubted, with reasons",
            doubted.iter().rev().map(|&value| {
                format!(
                    "{}: {}",
                    model.show_pair(value),
                    ids(maintainer.named_by(store.reason(value)))
                )
            }),
        )
    };
    let sentence = format!(
        "Of {}, {} have a reason that names it. The rest are not looked at.",
        counted(removed.len(), "removed value"),
        doubted.len()
    );
    stage.tell(|| with_panel(Step::new(StepKind::Plain, sentence), &doubted))?;
    while let Some(value) = doubted.pop() {
        let direct = (1..decisions.len()).find(|&at| {
            gic::forbidden(model, &decisions[at]).is_some_and(|values| values.contains(&value))
        });
        let found = match direct {
            Some(at) => Err(vec![at]),
            None => oracle
                .search(&decisions[1..], value, stage)?
                .map_err(|reason| reason.iter().map(|at| at + 1).collect()),
        };
        let step = match found {
            Ok(solution) => {
                for &value in solution.iter() {
                    stage.domains.present.insert(value);
                }
                doubted.retain(|value| !solution.contains(value));
                Step {
                    support: solution.to_vec(),
                    ..Step::new(
                        StepKind::Plain,
                        format!(
                            "{} comes back, with all that its solution uses.",
                            model.show_pair(value)
                        ),
                    )
                }
            }
            Err(reason) => Step::new(
                StepKind::Removal,
                format!(
                    "{} stays out, for a new reason: {}.",
                    model.show_pair(value),
                    ids(reason)
                ),
            ),
        };
        stage.tell(|| with_panel(step.about(model, value), &doubted))?;
    }
    Ok(())
}

struct Intervals<'a> {
    model: &'a Model,
    replay: &'a [Decision],
    /// The paper's Unk: the least and the greatest level that each value may have.
    unknown: BTreeMap<ValueId, (usize, usize)>,
    stage: &'a mut Stage,
}

impl Intervals<'_> {
    fn stays(&self) -> usize {
        self.replay.len() + 1
    }

    /// Algorithms 7 and 8. A value whose interval closes is classified.
    fn narrow(&mut self, value: ValueId, least: usize, most: usize) {
        let Some(interval) = self.unknown.get_mut(&value) else {
            return;
        };
        *interval = (interval.0.max(least), interval.1.min(most));
        if let (level, true) = (interval.0, interval.0 >= interval.1) {
            self.unknown.remove(&value);
            self.stage.domains.present.set(value, level == self.stays());
        }
    }

    fn tell(&self, step: impl FnOnce() -> Step) -> Result<(), Stopped> {
        let end = |level: usize| {
            if level == self.stays() {
                "never".into()
            } else {
                level.to_string()
            }
        };
        let lines = self.unknown.iter().map(|(&value, &(least, most))| {
            format!("{}: {least} to {}", self.model.show_pair(value), end(most))
        });
        self.stage
            .tell(|| step().showing("Goes after decision", lines))
    }

    /// Algorithm 9. `trace` has the values left after each number of the old decisions.
    fn restore(
        mut self,
        method: Restoration,
        book: &Rulebook,
        oracle: &mut Oracle,
        trace: &[ValueSet],
    ) -> Result<(), Stopped> {
        for (taken, pair) in trace.windows(2).enumerate() {
            let direct = taken
                .checked_sub(1)
                .and_then(|at| gic::forbidden(self.model, &self.replay[at]))
                .unwrap_or_default();
            for value in pair[0]
                .without(&pair[1])
                .filter(|value| !direct.contains(value))
            {
                self.unknown.insert(value, (taken.max(1), self.stays()));
                self.narrow(value, 0, usize::MAX);
            }
        }
        self.tell(|| {
            Step::new(
                StepKind::Plain,
                format!(
                    "{} must be classified again: each goes no sooner than it did.",
                    counted(self.unknown.len(), "value")
                ),
            )
        })?;
        self.refine(book, &trace[0])?;
        while let Some((&value, &(least, most))) = self.unknown.first_key_value() {
            let level = if method == Restoration::Halving {
                (least + most - 1) / 2
            } else {
                most - 1
            };
            let found = oracle.search(&self.replay[..level], value, self.stage)?;
            let model = self.model;
            let step = match &found {
                Ok(solution) => {
                    for &value in solution.iter() {
                        self.narrow(value, level + 1, usize::MAX);
                    }
                    Step {
                        support: solution.to_vec(),
                        ..Step::new(StepKind::Plain, "has a solution".into())
                    }
                }
                Err(_) => {
                    self.narrow(value, 0, level);
                    Step::new(StepKind::Removal, "has no solution".into())
                }
            };
            self.tell(|| {
                Step {
                    sentence: format!(
                        "After {}, {} {}.",
                        counted(level, "decision"),
                        model.show_pair(value),
                        step.sentence
                    ),
                    ..step
                }
                .about(model, value)
            })?;
        }
        Ok(())
    }

    /// Algorithm 10: what arc consistency removes at a level, GIC removes by then.
    fn refine(&mut self, book: &Rulebook, start: &ValueSet) -> Result<(), Stopped> {
        let model = self.model;
        let mut maintainer = Maintainer::new(&book.problem, &book.rules, &Consistency::ac());
        let narrowed = model
            .vars()
            .filter(|&var| start.count_within(model.value_ids(var)) < model.value_ids(var).len());
        let mut taken: Vec<_> = narrowed
            .map(|var| {
                Decision::keep(
                    DecisionId::new(0),
                    var,
                    start
                        .within(model.value_ids(var))
                        .map(|v| model.value(v))
                        .collect(),
                )
                .rule
            })
            .collect();
        for (level, decision) in (1..).zip(self.replay) {
            taken.push(decision.rule.clone());
            maintainer.move_to(&taken, &self.stage.cancel)?.ok();
            let gone: Vec<_> = self
                .unknown
                .keys()
                .copied()
                .filter(|&value| !maintainer.store().has(value))
                .collect();
            for value in gone {
                self.narrow(value, 0, level);
            }
        }
        self.stage.counters.checks += maintainer.counters().checks;
        self.tell(|| {
            Step::new(
                StepKind::Plain,
                format!(
                    "Replaying under arc consistency narrows the intervals, and leaves {} open.",
                    self.unknown.len()
                ),
            )
        })
    }
}

//! Restoring by intervals. Each value that went with the retracted decision or after it gets an
//! interval of the levels at which it may go again. Arc consistency and then searches narrow those,
//! until all are known.
//!
//! Source: Bessiere, Fargier and Lecoutre, "Computing and Restoring Global Inverse Consistency in
//! Interactive Constraint Satisfaction", Algorithms 9 and 10.

use super::classification::{Classification, Interval};
use super::interval_steps::Narrator;
use super::lines::{PICK_LAST, PICK_MIDDLE};
use super::stages::Stages;
use crate::base::{CancelToken, Stopped};
use crate::classroom::grain::Grain;
use crate::classroom::listing::Line;
use crate::classroom::step::Step;
use crate::classroom::tracer::Tracer;
use crate::classroom::witness::{ArcConsistency, Searcher, WitnessFinder, directly_forbidden};
use crate::configurator::{Decision, Rulebook};
use crate::model::{Model, ValueId, ValueSet};

/// Which level of an interval is tested next.
#[derive(Clone, Copy, Debug)]
pub enum Probe {
    /// The last but one, as in the paper's experiments.
    Last,
    /// As in its Theorem 8.
    Middle,
}

impl Probe {
    fn level(self, interval: Interval) -> usize {
        match self {
            Probe::Last => interval.most - 1,
            Probe::Middle => (interval.least + interval.most) / 2,
        }
    }

    fn line(self) -> Line {
        match self {
            Probe::Last => PICK_LAST,
            Probe::Middle => PICK_MIDDLE,
        }
    }
}

/// The solvers, which serve any number of restorations.
pub struct Solvers {
    finder: WitnessFinder,
    arc_consistency: ArcConsistency,
}

impl Solvers {
    pub fn new(book: &Rulebook, searcher: Searcher, cancel: &CancelToken) -> Result<Self, Stopped> {
        Ok(Solvers {
            finder: WitnessFinder::new(book, searcher, cancel)?,
            arc_consistency: ArcConsistency::new(book),
        })
    }
}

pub struct Restored {
    pub stages: Stages,
    /// The values whose level was unknown at first, and after arc consistency.
    pub in_doubt: usize,
    pub left_to_search: usize,
}

pub struct Intervals<'a> {
    model: &'a Model,
    old: &'a Stages,
    /// The paper's i: the level of the retracted decision, which counts from 1.
    retracted: usize,
    /// All but the retracted one.
    decisions: Vec<Decision>,
    values: Classification,
    solvers: &'a mut Solvers,
    tracer: &'a mut Tracer,
}

impl<'a> Intervals<'a> {
    /// Brings arc consistency to the stage before the retracted decision, which the paper reaches
    /// by backtracking.
    pub fn new(
        model: &'a Model,
        old: &'a Stages,
        retracted: usize,
        solvers: &'a mut Solvers,
        tracer: &'a mut Tracer,
    ) -> Result<Self, Stopped> {
        let mut decisions = old.decisions.clone();
        decisions.remove(retracted - 1);

        let arc_consistency = &mut solvers.arc_consistency;
        arc_consistency.reset();
        for decision in &decisions[..retracted - 1] {
            arc_consistency.take(decision);
        }
        arc_consistency.enforce(&tracer.cancel)?;
        arc_consistency.narrow_to(&old.domains[retracted - 1]);
        arc_consistency.enforce(&tracer.cancel)?;

        Ok(Intervals {
            model,
            old,
            retracted,
            decisions,
            values: Classification::default(),
            solvers,
            tracer,
        })
    }

    /// Algorithm 9.
    pub fn restore(mut self, probe: Probe) -> Result<Restored, Stopped> {
        self.open_intervals()?;
        let in_doubt = self.values.unknown.len();

        self.refine_intervals()?;
        let left_to_search = self.values.unknown.len();

        // Lines 16 and 17. One solution may settle values whose turn has not yet come.
        while !self.values.unknown.is_empty() {
            let this_pass: Vec<_> = self.values.unknown.keys().copied().collect();
            for value in this_pass {
                if let Some(&interval) = self.values.unknown.get(&value) {
                    self.test(value, probe.level(interval), probe)?;
                }
            }
        }

        Ok(Restored {
            stages: self.rebuild()?,
            in_doubt,
            left_to_search,
        })
    }

    /// The paper's p, which is the level of a value that never goes.
    fn never(&self) -> usize {
        self.old.decisions.len()
    }

    /// Lines 5 to 14. With one decision fewer, no value goes sooner than it did.
    fn open_intervals(&mut self) -> Result<(), Stopped> {
        let before = self.retracted - 1;
        self.emit(Grain::Node, before, |narrator| narrator.undone())?;

        let never = self.never();
        for old_level in self.retracted + 1..=never {
            let decision = &self.old.decisions[old_level - 1];
            let direct = directly_forbidden(self.model, decision).unwrap_or_default();

            for value in self.old.deleted(old_level) {
                let least = old_level - 1;
                let most = if direct.contains(&value) {
                    least
                } else {
                    never
                };
                self.values.put(value, Interval { least, most });
            }
        }
        for value in self.old.deleted(self.retracted) {
            let (least, most) = (self.retracted, never);
            self.values.put(value, Interval { least, most });
        }

        self.emit(Grain::Node, before, |narrator| narrator.opened())
    }

    /// Algorithm 10: what arc consistency removes at a level, GIC removes by then. The paper reads
    /// the removals on its way back, which gives the same bounds.
    fn refine_intervals(&mut self) -> Result<(), Stopped> {
        let in_doubt = self.values.unknown.len();
        if in_doubt == 0 {
            return Ok(());
        }

        let mut before = self.old.domains[self.retracted - 1].clone();
        for level in self.retracted..self.never() {
            let arc_consistency = &mut self.solvers.arc_consistency;
            let checks = arc_consistency.checks();
            arc_consistency.take(&self.decisions[level - 1]);
            // These decisions had a solution with one more, so no domain empties.
            let Some(left) = arc_consistency.enforce(&self.tracer.cancel)?.cloned() else {
                break;
            };
            self.tracer.counters.checks += arc_consistency.checks() - checks;

            let mut narrowed = Vec::new();
            for value in before.without(&left) {
                if self.values.decrease_most(value, level) {
                    narrowed.push(value);
                }
            }
            before = left;

            self.emit(Grain::Revision, level, |narrator| {
                narrator.propagated(level, &narrowed)
            })?;
        }

        let last = self.decisions.len();
        self.emit(Grain::Node, last, |narrator| narrator.refined(in_doubt))
    }

    /// Lines 18 to 25.
    fn test(&mut self, value: ValueId, level: usize, probe: Probe) -> Result<(), Stopped> {
        self.emit(Grain::Check, level, |narrator| {
            narrator.picked(value, level, probe.line())
        })?;
        self.emit(Grain::Check, level, |narrator| {
            narrator.searching(value, level)
        })?;

        let finder = &mut self.solvers.finder;
        finder.assume(&self.decisions[..level]);
        finder.narrow_to(&self.old.domains[self.retracted - 1], &self.tracer.cancel)?;

        let Some(solution) = finder.search(value, self.tracer)? else {
            self.values.decrease_most(value, level);
            return self.emit(Grain::Revision, level, |narrator| {
                narrator.refuted(value, level)
            });
        };

        let mut others = 0;
        for proved in solution.values() {
            if self.values.increase_least(proved, level + 1) && proved != value {
                others += 1;
            }
        }
        self.emit(Grain::Revision, level, |narrator| {
            narrator.proved(value, level, &solution, others)
        })
    }

    /// Lines 26 to 29.
    fn rebuild(mut self) -> Result<Stages, Stopped> {
        let mut domains = self.old.domains[..self.retracted].to_vec();

        for level in self.retracted..self.never() {
            let left = self.left_at(level);
            let decision = &self.decisions[level - 1];
            let mut removed: Vec<_> = domains[level - 1].without(&left).collect();
            removed.retain(|&value| !decision.sets(self.model.owner(value)));
            domains.push(left);

            self.emit(Grain::Node, level, |narrator| {
                narrator.rebuilt(level, &removed)
            })?;
        }

        Ok(Stages {
            decisions: self.decisions,
            domains,
        })
    }

    /// The values that are not known to be gone at this level.
    fn left_at(&self, level: usize) -> ValueSet {
        let mut left = self.old.domains[self.retracted - 1].clone();
        for (&value, &known) in &self.values.known {
            left.set(value, known > level);
        }
        for (&value, interval) in &self.values.unknown {
            left.set(value, interval.most > level);
        }
        left
    }

    /// Emits a step that shows the domains at this level.
    fn emit(
        &mut self,
        grain: Grain,
        level: usize,
        step: impl FnOnce(&Narrator) -> Step,
    ) -> Result<(), Stopped> {
        if self.tracer.wants(grain) {
            self.tracer.domains.present = self.left_at(level);
        }

        let narrator = Narrator {
            model: self.model,
            decisions: &self.decisions,
            values: &self.values,
        };
        self.tracer
            .emit_at(grain, || narrator.at_level(level, step(&narrator)))
    }
}

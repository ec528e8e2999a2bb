//! Restoring by intervals. A value's level is the number of replayed decisions after which it goes,
//! and one more than all of them means that it stays. Each search narrows the intervals in which
//! the levels lie, until all are known.
//!
//! Source: Bessiere, Fargier and Lecoutre, "Computing and Restoring Global Inverse Consistency in
//! Interactive Constraint Satisfaction", Algorithms 7 to 10.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::base::Stopped;
use crate::base::text::counted;
use crate::classroom::step::{PanelKind, Step, StepKind};
use crate::classroom::tracer::Tracer;
use crate::classroom::witness::{Verdict, WitnessFinder, directly_forbidden};
use crate::configurator::{Decision, DecisionId, Rulebook};
use crate::level::{Consistency, Maintainer};
use crate::model::{Constraint, Model, ValueId, ValueSet};

/// The least and the greatest level that a value may have.
#[derive(Clone, Copy)]
struct Interval {
    least: usize,
    most: usize,
}

/// Which level of an interval is tested next.
#[derive(Clone, Copy)]
pub enum Probe {
    /// The last but one.
    Last,
    Middle,
}

impl Probe {
    fn level(self, interval: Interval) -> usize {
        match self {
            Probe::Last => interval.most - 1,
            Probe::Middle => (interval.least + interval.most - 1) / 2,
        }
    }
}

pub struct Intervals<'a> {
    book: &'a Rulebook,
    model: &'a Model,
    /// The decisions after the retracted one.
    replay: &'a [Decision],
    /// The paper's Unk: the values whose level is still open.
    unknown: BTreeMap<ValueId, Interval>,
    tracer: &'a mut Tracer,
}

impl<'a> Intervals<'a> {
    pub fn new(book: &'a Rulebook, replay: &'a [Decision], tracer: &'a mut Tracer) -> Self {
        Intervals {
            book,
            model: book.model(),
            replay,
            unknown: BTreeMap::new(),
            tracer,
        }
    }

    /// Algorithm 9. `history` has the values left after each number of the old decisions.
    pub fn restore(
        mut self,
        probe: Probe,
        finder: &mut WitnessFinder,
        history: &[ValueSet],
    ) -> Result<(), Stopped> {
        self.open_intervals(history)?;
        self.refine(&history[0])?;

        while let Some((&value, &interval)) = self.unknown.first_key_value() {
            self.test(value, probe.level(interval), finder)?;
        }
        Ok(())
    }

    /// The level of a value that never goes.
    fn never(&self) -> usize {
        self.replay.len() + 1
    }

    /// With one decision fewer, each value goes no sooner than it did.
    fn open_intervals(&mut self, history: &[ValueSet]) -> Result<(), Stopped> {
        for (level, before_and_after) in history.windows(2).enumerate() {
            // What a replayed decision rules out by itself goes just where it did.
            let direct = match level {
                0 => Vec::new(),
                _ => directly_forbidden(self.model, &self.replay[level - 1]).unwrap_or_default(),
            };

            for value in before_and_after[0].without(&before_and_after[1]) {
                if !direct.contains(&value) {
                    let least = level.max(1);
                    let most = self.never();
                    self.set_interval(value, Interval { least, most });
                }
            }
        }

        self.emit(|| {
            let values = counted(self.unknown.len(), "value");
            let sentence =
                format!("{values} must be classified again: each goes no sooner than it did.");
            Step::new(StepKind::Plain, sentence)
        })
    }

    /// Algorithm 10: what arc consistency removes at a level, GIC removes by then.
    fn refine(&mut self, viable_at_start: &ValueSet) -> Result<(), Stopped> {
        let book = self.book;
        let mut maintainer = Maintainer::new(&book.problem, &book.rules, &Consistency::ac());

        let mut taken = restrictions_to(self.model, viable_at_start);
        for (level, decision) in (1..).zip(self.replay) {
            taken.push(decision.rule.clone());
            // These decisions had a solution with one more, so they cannot conflict.
            let _consistent = maintainer.move_to(&taken, &self.tracer.cancel)?;

            let open: Vec<_> = self.unknown.keys().copied().collect();
            for value in open {
                if !maintainer.store().has(value) {
                    self.decrease_most(value, level);
                }
            }
        }
        self.tracer.counters.checks += maintainer.counters().checks;

        self.emit(|| {
            let sentence = format!(
                "Replaying under arc consistency narrows the intervals, and leaves {} open.",
                self.unknown.len()
            );
            Step::new(StepKind::Plain, sentence)
        })
    }

    /// Searches for a solution with the value under the first `level` decisions.
    fn test(
        &mut self,
        value: ValueId,
        level: usize,
        finder: &mut WitnessFinder,
    ) -> Result<(), Stopped> {
        let verdict = finder.search(&self.replay[..level], value, self.tracer)?;
        match &verdict {
            Verdict::Viable(solution) => {
                for &proved in solution.iter() {
                    self.increase_least(proved, level + 1);
                }
            }
            Verdict::Refuted(_) => self.decrease_most(value, level),
        }

        self.emit(|| {
            let decisions = counted(level, "decision");
            let subject = format!("After {decisions}, {}", self.model.show_pair(value));
            let step = match &verdict {
                Verdict::Viable(solution) => {
                    Step::new(StepKind::Plain, format!("{subject} has a solution."))
                        .supported_by(solution)
                }
                Verdict::Refuted(_) => {
                    Step::new(StepKind::Removal, format!("{subject} has no solution."))
                }
            };
            step.about(self.model, value)
        })
    }

    /// This and `decrease_most` are Algorithms 7 and 8.
    fn increase_least(&mut self, value: ValueId, level: usize) {
        if let Some(&interval) = self.unknown.get(&value) {
            let least = interval.least.max(level);
            self.set_interval(value, Interval { least, ..interval });
        }
    }

    fn decrease_most(&mut self, value: ValueId, level: usize) {
        if let Some(&interval) = self.unknown.get(&value) {
            let most = interval.most.min(level);
            self.set_interval(value, Interval { most, ..interval });
        }
    }

    /// A value whose interval closes is classified.
    fn set_interval(&mut self, value: ValueId, interval: Interval) {
        if interval.least < interval.most {
            self.unknown.insert(value, interval);
            return;
        }

        self.unknown.remove(&value);
        let stays = interval.least == self.never();
        self.tracer.domains.present.set(value, stays);
    }

    /// Emits a step with the open intervals beside it.
    fn emit(&self, step: impl FnOnce() -> Step) -> Result<(), Stopped> {
        let lines = self.unknown.iter().map(|(&value, interval)| {
            let pair = self.model.show_pair(value);
            if interval.most == self.never() {
                format!("{pair}: {} to never", interval.least)
            } else {
                format!("{pair}: {} to {}", interval.least, interval.most)
            }
        });
        self.tracer
            .emit(|| step().showing(PanelKind::Intervals, lines))
    }
}

/// Rules that keep each variable to these values.
fn restrictions_to(model: &Model, values: &ValueSet) -> Vec<Arc<Constraint>> {
    let mut rules = Vec::new();
    for var in model.vars() {
        let kept: Vec<_> = values
            .within(model.value_ids(var))
            .map(|value| model.value(value))
            .collect();
        if kept.len() < model.value_ids(var).len() {
            rules.push(Decision::keep(DecisionId::UNNUMBERED, var, kept).rule);
        }
    }
    rules
}

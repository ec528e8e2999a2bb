//! Domain splitting over intervals, chronological or dynamic. The engine's propagation is the
//! paper's bound consistency with explanations.
//!
//! Source: Jussien, Lhomme and Boizumault, "Dynamic Backtracking with Constraint Propagation",
//! Figure 4.

use std::collections::BTreeSet;

use super::grain::Grain;
use super::listing::{Line, Listing};
use super::path::Path;
use super::step::{PanelKind, Step, StepKind};
use super::tracer::Tracer;
use super::tree::{Branch, NodeState};
use crate::base::text::{in_words, join};
use crate::base::{Stopped, TagSet};
use crate::configurator::{Decision, Rulebook};
use crate::engine::{Assumption, Instance, Int, Lit, Outcome};
use crate::model::{Model, PerValue, PerVar, ValueType, VarId};

/// A real is split until it is this many times narrower than it was declared.
const FINENESS: i64 = 32;
/// The characters of a real, and the splits of an explanation, that are shown.
const SHOWN_CHARACTERS: usize = 7;
const SHOWN_SPLITS: usize = 5;

/// Which split is reversed on a failure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Splitting {
    /// The latest.
    Chronological,
    /// The latest that the failure involves. Those after it stand.
    Dynamic,
}

const NARROW: Line = Line("narrow every interval by the rules");
const FOUND: Line = Line("  if all are narrow: a box is found");
const SPLIT: Line = Line("  take the lower half of a wide one");
const EMPTY: Line = Line("  narrow; while one is empty:");
const NO_SPLIT: Line = Line("    if none is to blame: no solution");
const REVERSE_LATEST: Line = Line("    reverse the latest open split");
const REVERSE_CULPRIT: Line = Line("    reverse the latest one to blame");

impl Splitting {
    pub fn listing(self) -> Listing {
        const REPEAT: Line = Line("repeat:");
        const AGAIN: Line = Line("    narrow again");
        match self {
            Splitting::Chronological => &[
                NARROW,
                REPEAT,
                FOUND,
                SPLIT,
                EMPTY,
                NO_SPLIT,
                REVERSE_LATEST,
                AGAIN,
            ],
            Splitting::Dynamic => &[
                NARROW,
                REPEAT,
                FOUND,
                SPLIT,
                EMPTY,
                NO_SPLIT,
                REVERSE_CULPRIT,
                Line("    keep the splits made after it"),
                AGAIN,
            ],
        }
    }
}

#[derive(Clone, Copy)]
pub struct Interval {
    pub low: i64,
    pub high: i64,
}

/// Splits are numbered from 1, as they are made.
type SplitNumber = u64;

struct Split {
    number: SplitNumber,
    var: VarId,
    /// The variable is at most this, or once the split is reversed, above it.
    middle: i64,
    lit: Lit,
    /// For a reversed split, the splits that forced the reversal.
    explanation: Option<BTreeSet<SplitNumber>>,
}

/// Returns a box that propagation cannot refute, or `None` if there is no solution.
pub fn run(
    splitting: Splitting,
    book: &Rulebook,
    decisions: &[Decision],
    tracer: &mut Tracer,
) -> Result<Option<PerVar<Interval>>, Stopped> {
    let mut search = SplitSearch::new(book, decisions, tracer)?;

    // Each step is shown only after propagation, together with what came of it.
    let mut step = Step::new(StepKind::Plain, "Narrow every interval by the rules.").at(NARROW);
    loop {
        if let Outcome::Refuted(reason) = search.propagate()? {
            step.kind = StepKind::Failure;
            step.sentence += " An interval is now empty.";
            search.path.fail(None, search.tracer);
            search.emit(step)?;

            let mut conflict = search.conflict(splitting, &reason);
            let Some(culprit) = conflict.pop_last() else {
                search.splits.clear();
                search.emit(Step::new(StepKind::End, "There is no solution.").at(NO_SPLIT))?;
                return Ok(None);
            };
            step = search.reverse(culprit, conflict).at(match splitting {
                Splitting::Chronological => REVERSE_LATEST,
                Splitting::Dynamic => REVERSE_CULPRIT,
            });
            continue;
        }

        let intervals = search.intervals();
        search.show_domains(&intervals);
        search.emit(step)?;

        let Some(var) = search.first_wide(&intervals) else {
            let sentence = "Every interval is narrow, and no rule refutes this box.";
            search.path.mark_tip(NodeState::Solution, search.tracer);
            search.emit(Step::new(StepKind::End, sentence).at(FOUND))?;
            return Ok(Some(intervals));
        };
        step = search.split(var, intervals[var]);
    }
}

struct SplitSearch<'a> {
    model: &'a Model,
    instance: Instance,
    ints: PerVar<Int>,
    value_lits: PerValue<Lit>,
    /// Those that stand, in the order in which they were made or reversed.
    splits: Vec<Split>,
    /// It has a stop for each of those.
    path: Path,
    tracer: &'a mut Tracer,
}

impl<'a> SplitSearch<'a> {
    fn new(
        book: &'a Rulebook,
        decisions: &[Decision],
        tracer: &'a mut Tracer,
    ) -> Result<Self, Stopped> {
        let model = book.model();
        let decided = decisions.iter().map(|decision| &decision.rule);
        let rules = book.rules.iter().chain(decided).map(|rule| &rule.expr);
        let mut instance = Instance::build(&book.problem, rules, &tracer.cancel)?;

        let mut ints = PerVar::new();
        for var in model.vars() {
            ints.push(instance.int_of(var));
        }

        let path = Path::default();
        path.report(tracer);
        Ok(SplitSearch {
            model,
            value_lits: instance.all_value_lits(),
            instance,
            ints,
            splits: Vec::new(),
            path,
            tracer,
        })
    }

    /// A refutation names splits by their positions.
    fn propagate(&mut self) -> Result<Outcome, Stopped> {
        let lits = self.splits.iter().map(|split| split.lit);
        let assumptions = Assumption::numbered(lits);
        self.instance.solver.assume(&assumptions);

        self.tracer.counters.checks += 1;
        self.instance.solver.settle(&self.tracer.cancel)
    }

    fn intervals(&self) -> PerVar<Interval> {
        let interval = |&int: &Int| Interval {
            low: self.instance.int_value(int),
            high: -self.instance.int_value(-int),
        };
        self.ints.iter().map(interval).collect()
    }

    fn first_wide(&self, intervals: &PerVar<Interval>) -> Option<VarId> {
        self.model.vars().find(|&var| {
            let domain = self.model.domain(var);
            let narrow = if domain.is_real() {
                domain.size() as i64 / FINENESS
            } else {
                0
            };
            intervals[var].high - intervals[var].low > narrow
        })
    }

    /// Takes the lower half of an interval.
    fn split(&mut self, var: VarId, interval: Interval) -> Step {
        self.tracer.counters.nodes += 1;
        let middle = interval.low + (interval.high - interval.low) / 2;
        let split = Split {
            number: self.tracer.counters.nodes,
            var,
            middle,
            lit: !self.instance.at_least(self.ints[var], middle + 1),
            explanation: None,
        };

        let sentence = format!("Split {}: take {}.", split.number, split.shown(self.model));
        self.path
            .extend(split.branch(self.model), NodeState::Active, self.tracer);
        self.splits.push(split);
        Step::new(StepKind::Plain, sentence)
            .on_variables(&[var])
            .at(SPLIT)
    }

    /// The splits to blame for a failure. A reversed one stands for its explanation.
    fn conflict(&self, splitting: Splitting, reason: &TagSet) -> BTreeSet<SplitNumber> {
        let mut conflict = BTreeSet::new();
        for (position, split) in self.splits.iter().enumerate() {
            if splitting == Splitting::Dynamic && !reason.contains(position) {
                continue;
            }
            if let Some(explanation) = &split.explanation {
                conflict.extend(explanation);
            } else {
                conflict.insert(split.number);
            }
        }
        conflict
    }

    /// Takes the other half of a split, and drops the reversals that rested on it.
    fn reverse(&mut self, culprit: SplitNumber, explanation: BTreeSet<SplitNumber>) -> Step {
        self.tracer.counters.backtracks += 1;
        let position = self.splits.iter().position(|split| split.number == culprit);
        let position = position.unwrap_or(0);
        let mut split = self.splits.remove(position);

        // Whatever rests on a split comes after it.
        self.splits.retain(|split| !split.rests_on(culprit));
        let kept = self.splits[position..]
            .iter()
            .map(|own| own.branch(self.model));
        let kept: Vec<_> = kept.collect();
        if !kept.is_empty() {
            self.path.jump_to(position, self.tracer);
        }
        self.path.withdraw(position, kept, self.tracer);

        split.lit = !split.lit;
        split.explanation = Some(explanation);

        let later = self.splits.iter().filter(|other| other.number > culprit);
        let kept: BTreeSet<_> = later.map(|other| self.model.name(other.var)).collect();
        let mut sentence = format!("Reverse split {culprit} to {}", split.shown(self.model));
        if !kept.is_empty() {
            sentence += &format!(", and keep the later splits of {}", in_words(kept));
        }

        let step = Step::new(StepKind::Removal, sentence + ".").on_variables(&[split.var]);
        self.path
            .extend(split.branch(self.model), NodeState::Active, self.tracer);
        self.splits.push(split);
        step
    }

    fn show_domains(&mut self, intervals: &PerVar<Interval>) {
        let domains = &mut self.tracer.domains;
        for (value, &lit) in self.value_lits.iter_enumerated() {
            let is_removed = self.instance.solver.is_true(!lit);
            domains.present.set(value, !is_removed);
        }

        let bounds = |&var: &VarId| (intervals[var].low, intervals[var].high);
        domains.bounds = self.model.ranged().iter().map(bounds).collect();
    }

    /// Emits a step with the standing splits beside it.
    fn emit(&self, step: Step) -> Result<(), Stopped> {
        let lines = self.splits.iter().rev().map(|split| split.line(self.model));
        let is_first_or_last = step.line == Some(NARROW) || step.kind == StepKind::End;
        let grain = if is_first_or_last {
            Grain::Solution
        } else {
            Grain::Node
        };
        self.tracer
            .emit_at(grain, || step.showing(PanelKind::Splits, lines))
    }
}

impl Split {
    fn rests_on(&self, other: SplitNumber) -> bool {
        let explanation = self.explanation.as_ref();
        explanation.is_some_and(|splits| splits.contains(&other))
    }

    /// "x <= 3".
    fn shown(&self, model: &Model) -> String {
        self.branch(model).show(model)
    }

    fn branch(&self, model: &Model) -> Branch {
        let sign = if self.explanation.is_some() {
            ">"
        } else {
            "<="
        };
        Branch::Part {
            var: self.var,
            text: format!("{sign} {}", self.shown_middle(model)),
        }
    }

    fn shown_middle(&self, model: &Model) -> String {
        let domain = model.domain(self.var);
        match domain.kind {
            // The middle of two symbols' codes may be no symbol, so the values up to it are
            // counted.
            ValueType::Symbol => {
                let mut count = 0;
                for &(low, high) in domain.ranges() {
                    count += (self.middle.min(high) - low + 1).max(0);
                }
                format!("value {count}")
            }
            ValueType::Real { .. } => {
                let exact = model.show(self.var, self.middle);
                exact.chars().take(SHOWN_CHARACTERS).collect()
            }
            _ => model.show(self.var, self.middle).into(),
        }
    }

    /// Its line in the panel.
    fn line(&self, model: &Model) -> String {
        let shown = self.shown(model);
        match &self.explanation {
            None => format!("{}: {shown}", self.number),
            Some(splits) if splits.is_empty() => format!("{shown} by the model"),
            Some(splits) => {
                let latest = splits.iter().rev().take(SHOWN_SPLITS);
                format!("{shown} by {}", join(latest, ","))
            }
        }
    }
}

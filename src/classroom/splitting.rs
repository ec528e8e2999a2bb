//! Domain splitting over intervals, chronological or dynamic (Figure 4 of Jussien and Lhomme). The
//! engine's propagation is their bound consistency with explanations.

use std::collections::BTreeSet;

use super::Demonstration;
use super::stage::{Stage, Step, StepKind};
use crate::base::Stopped;
use crate::base::text::{in_words, join};
use crate::engine::{Instance, Int, Lit, Outcome};
use crate::model::{Expr, Model, PerVar, ValueType, VarId};

/// A real is split until it is this many times narrower than it was declared.
const FINENESS: i64 = 32;

struct Split {
    var: VarId,
    /// The variable is at most this, or once the split is reversed, above it.
    middle: i64,
    lit: Lit,
    number: u64,
    /// For a reversed split, the splits that forced the reversal.
    because: Option<BTreeSet<u64>>,
}

impl Split {
    fn shown(&self, model: &Model) -> String {
        let middle = match model.domain(self.var).kind {
            ValueType::Symbol => format!(
                "value {}",
                model
                    .domain(self.var)
                    .ranges()
                    .iter()
                    .map(|range| (self.middle.min(range.1) - range.0 + 1).max(0))
                    .sum::<i64>()
            ),
            ValueType::Real { .. } => model.show(self.var, self.middle).chars().take(7).collect(),
            _ => model.show(self.var, self.middle).into(),
        };
        format!(
            "{} {} {middle}",
            model.name(self.var),
            if self.because.is_some() { ">" } else { "<=" }
        )
    }
}

fn tell(
    stage: &Stage,
    model: &Model,
    splits: &[Split],
    step: impl FnOnce() -> Step,
) -> Result<(), Stopped> {
    let line = |split: &Split| match &split.because {
        Some(because) => format!(
            "{} by {}",
            split.shown(model),
            if because.is_empty() {
                "the model".into()
            } else {
                join(because.iter().rev().take(5), ",")
            }
        ),
        None => format!("{}: {}", split.number, split.shown(model)),
    };
    stage.tell(|| step().showing("Splits, newest first", splits.iter().rev().map(line)))
}

/// Returns a box that propagation cannot refute, by variable, or `None` if there is no solution.
pub fn run(
    given: &Demonstration,
    dynamic: bool,
    stage: &mut Stage,
) -> Result<Option<PerVar<(i64, i64)>>, Stopped> {
    let model = given.book.model();
    let rules = given
        .book
        .rules
        .iter()
        .chain(given.decisions.iter().map(|decision| &decision.rule));
    let mut instance = Instance::build(
        &given.book.problem,
        rules.map(|rule| &rule.expr),
        &stage.cancel,
    )?;
    let ints: PerVar<Int> = model
        .vars()
        .map(|var| instance.int(&Expr::Var(var)).0)
        .collect();
    let mut splits = Vec::<Split>::new();
    let lits = instance.all_value_lits();
    let mut last = Step::new(
        StepKind::Plain,
        "Narrow every interval by the rules.".into(),
    );
    loop {
        instance.solver.assume(
            &splits
                .iter()
                .map(|split| split.lit)
                .zip(0..)
                .collect::<Vec<_>>(),
        );
        stage.counters.checks += 1;
        if let Outcome::Refuted(reason) = instance.solver.settle(&stage.cancel)? {
            let named = splits
                .iter()
                .enumerate()
                .filter(|(at, _)| !dynamic || reason.contains(*at));
            let mut conflict: BTreeSet<_> = named
                .flat_map(|(_, split)| split.because.clone().unwrap_or([split.number].into()))
                .collect();
            tell(stage, model, &splits, || Step {
                kind: StepKind::Failure,
                sentence: format!("{} An interval is now empty.", last.sentence),
                ..last
            })?;
            let Some(culprit) = conflict.pop_last() else {
                return tell(stage, model, &[], || {
                    Step::new(StepKind::End, "There is no solution.".into())
                })
                .map(|()| None);
            };
            splits.retain(|split| {
                split
                    .because
                    .as_ref()
                    .is_none_or(|because| !because.contains(&culprit))
            });
            let mut split = splits.remove(
                splits
                    .iter()
                    .position(|split| split.number == culprit)
                    .unwrap_or(0),
            );
            let others: BTreeSet<_> = splits
                .iter()
                .filter(|other| other.number > culprit)
                .map(|other| model.name(other.var))
                .collect();
            let kept = if others.is_empty() {
                String::new()
            } else {
                format!(", and keep the later splits of {}", in_words(others))
            };
            split.lit = !split.lit;
            split.because = Some(conflict);
            stage.counters.backtracks += 1;
            last = Step {
                variables: vec![split.var],
                ..Step::new(
                    StepKind::Removal,
                    format!("Reverse split {culprit} to {}{kept}.", split.shown(model)),
                )
            };
            splits.push(split);
            continue;
        }
        let boxes: PerVar<_> = ints
            .iter()
            .map(|&int| (instance.int_value(int), -instance.int_value(-int)))
            .collect();
        for (value, &lit) in model.values().zip(&lits) {
            stage
                .domains
                .present
                .set(value, !instance.solver.is_true(!lit));
        }
        stage.domains.bounds = model.ranged().iter().map(|&var| boxes[var]).collect();
        tell(stage, model, &splits, || last)?;
        let finest = |var: VarId| {
            if model.domain(var).is_real() {
                model.domain(var).size() as i64 / FINENESS
            } else {
                0
            }
        };
        let Some(var) = model
            .vars()
            .find(|&var| boxes[var].1 - boxes[var].0 > finest(var))
        else {
            return tell(stage, model, &splits, || {
                Step::new(
                    StepKind::End,
                    "Every interval is narrow, and no rule refutes this box.".into(),
                )
            })
            .map(|()| Some(boxes));
        };
        let middle = boxes[var].0 + (boxes[var].1 - boxes[var].0) / 2;
        stage.counters.nodes += 1;
        let split = Split {
            var,
            middle,
            lit: !instance.at_least(ints[var], middle + 1),
            number: stage.counters.nodes,
            because: None,
        };
        last = Step {
            variables: vec![var],
            ..Step::new(
                StepKind::Plain,
                format!("Split {}: take {}.", split.number, split.shown(model)),
            )
        };
        splits.push(split);
    }
}

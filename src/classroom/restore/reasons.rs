//! Restoring by reasons. Each removed value keeps the decisions that refuted it, so only the values
//! whose reason names the retracted decision are tested again.

use crate::base::Stopped;
use crate::base::text::{counted, in_words};
use crate::classroom::step::{PanelKind, Step, StepKind};
use crate::classroom::tracer::Tracer;
use crate::classroom::witness::{Verdict, WitnessFinder, directly_forbidden};
use crate::configurator::Decision;
use crate::level::Maintainer;
use crate::model::{Model, ValueId};

/// The position of the decision that is retracted.
const RETRACTED: usize = 0;

/// `maintainer` stands at all the `decisions`, of which the first is retracted.
pub fn restore(
    maintainer: &Maintainer,
    finder: &mut WitnessFinder,
    decisions: &[Decision],
    tracer: &mut Tracer,
) -> Result<(), Stopped> {
    let store = maintainer.store();
    let model = &store.model;
    let remaining = &decisions[RETRACTED + 1..];
    let old_reason = |value| maintainer.named_by(store.reason(value));

    let removed: Vec<_> = model.values().filter(|&value| !store.has(value)).collect();
    // A stack, with the first value on top.
    let mut doubted: Vec<_> = removed.iter().rev().copied().collect();
    doubted.retain(|&value| old_reason(value).contains(&RETRACTED));

    let with_panel = |step: Step, doubted: &[ValueId]| {
        let lines = doubted.iter().rev().map(|&value| {
            let reason = name_reason(decisions, old_reason(value));
            format!("{}: {reason}", model.show_pair(value))
        });
        step.showing(PanelKind::Doubted, lines)
    };
    let sentence = format!(
        "Of {}, {} have a reason that names it. The rest are not looked at.",
        counted(removed.len(), "removed value"),
        doubted.len()
    );
    tracer.emit(|| with_panel(Step::new(StepKind::Plain, sentence), &doubted))?;

    while let Some(value) = doubted.pop() {
        let pair = model.show_pair(value);
        let stays_out = |reason: String| {
            let sentence = format!("{pair} stays out, for a new reason: {reason}.");
            Step::new(StepKind::Removal, sentence)
        };

        let step = match forbidding_decision(model, remaining, value) {
            Some(position) => stays_out(name_reason(remaining, [position])),
            None => match finder.search(remaining, value, tracer)? {
                Verdict::Refuted(reason) => stays_out(name_reason(remaining, reason.iter())),
                Verdict::Viable(solution) => {
                    for &proved in solution.iter() {
                        tracer.domains.present.insert(proved);
                    }
                    doubted.retain(|other| !solution.contains(other));

                    let sentence = format!("{pair} comes back, with all that its solution uses.");
                    Step::new(StepKind::Plain, sentence).supported_by(&solution)
                }
            },
        };
        tracer.emit(|| with_panel(step.about(model, value), &doubted))?;
    }
    Ok(())
}

/// The position of the first decision that rules the value out with no search.
fn forbidding_decision(model: &Model, decisions: &[Decision], value: ValueId) -> Option<usize> {
    decisions.iter().position(|decision| {
        directly_forbidden(model, decision).is_some_and(|values| values.contains(&value))
    })
}

/// The ids of the decisions at these positions, in words.
fn name_reason(decisions: &[Decision], positions: impl IntoIterator<Item = usize>) -> String {
    let ids: Vec<_> = positions.into_iter().map(|at| decisions[at].id).collect();
    if ids.is_empty() {
        "the model alone".into()
    } else {
        in_words(ids)
    }
}

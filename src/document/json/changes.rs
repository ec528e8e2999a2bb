//! The objects that tell what the last step did, and what differs from the start.

use std::borrow::Cow;

use serde::Serialize;

use super::tree::{Because, because};
use super::values::Number;
use crate::configurator::DecisionId;
use crate::document::reply::{Departure, Effect, EffectKind, Effects, Ground, StepReport};
use crate::document::wording;
use crate::model::{Model, ValueId};

#[derive(Serialize)]
pub struct LastStep<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    step: Option<String>,
    effects: Vec<OnVariable<'a>>,
}

#[derive(Default, Serialize)]
struct OnVariable<'a> {
    variable: &'a str,
    kind: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    from: Option<Cow<'a, str>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    to: Option<Cow<'a, str>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    removed: Vec<Cow<'a, str>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    restored: Vec<Cow<'a, str>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    bounds: Option<[Number; 2]>,
    #[serde(flatten)]
    because: Option<Because<'a>>,
}

pub fn last_step<'a>(model: &'a Model, report: Option<&StepReport>) -> LastStep<'a> {
    let mut effects = Vec::new();
    if let Some(report) = report {
        for (place, &own) in report.effects.list.iter().enumerate() {
            let shift = report.effects.shifts.get(place);
            effects.push(OnVariable {
                because: shift.map(|shift| because(model, &shift.origin)),
                ..effect(model, &report.effects, own)
            });
        }
    }
    LastStep {
        step: report.map(|report| wording::label(model, &report.label)),
        effects,
    }
}

fn effect<'a>(model: &'a Model, effects: &Effects, Effect { var, kind }: Effect) -> OnVariable<'a> {
    let word = |value: ValueId| model.show_value(value);
    let mut own = OnVariable {
        variable: model.name(var),
        removed: effects.removed(model, var).map(word).collect(),
        restored: effects.restored(model, var).map(word).collect(),
        ..OnVariable::default()
    };

    // What an open domain lists only stands for its values.
    if model.domain(var).is_open() {
        own.removed.clear();
        own.restored.clear();
    }

    own.kind = match kind {
        EffectKind::Displaced { from, to } | EffectKind::Moved { from, to } => {
            own.from = Some(model.show_exactly(var, from));
            own.to = Some(model.show_exactly(var, to));
            if effects.settles(model, var) {
                "forced"
            } else {
                "moved"
            }
        }
        EffectKind::Forced(value) => {
            own.to = Some(model.show_exactly(var, value));
            "forced"
        }
        EffectKind::Removed => "removed",
        EffectKind::Restored => "restored",
        EffectKind::Bounded { low, high } => {
            let (low, high) = model.show_bounds(var, (low, high));
            own.bounds = Some([Number(low.into()), Number(high.into())]);
            "bounds"
        }
    };
    own
}

#[derive(Default, Serialize)]
pub struct Departures<'a> {
    yours: Vec<Differing<'a>>,
    following: Vec<Differing<'a>>,
}

#[derive(Serialize)]
struct Differing<'a> {
    variable: &'a str,
    from: Cow<'a, str>,
    to: Cow<'a, str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    because: Option<&'static str>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    decisions: Vec<DecisionId>,
}

pub fn departures<'a>(model: &'a Model, departures: &[Departure]) -> Departures<'a> {
    let mut split = Departures::default();
    for departure in departures {
        let var = departure.var;
        let mut own = Differing {
            variable: model.name(var),
            from: model.show_exactly(var, departure.from),
            to: model.show_exactly(var, departure.to),
            because: None,
            decisions: Vec::new(),
        };

        own.because = match &departure.ground {
            Ground::Yours => None,
            Ground::Decisions(decisions) => {
                own.decisions = decisions.iter().map(|decision| decision.id).collect();
                Some("decisions")
            }
            Ground::Rules => Some("rules"),
            Ground::Favour => Some("proposal"),
            Ground::Untraced => Some("unknown"),
        };
        match own.because {
            None => split.yours.push(own),
            Some(_) => split.following.push(own),
        }
    }
    split
}

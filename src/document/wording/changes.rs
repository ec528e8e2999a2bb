//! What the last step did and what differs from the start, as a script prints them.

use super::decision::all_cited;
use super::label::label;
use super::values::{Row, aligned};
use crate::base::text::{counted, join};
use crate::document::reply::{Departure, Effect, EffectKind, Effects, Ground, StepReport};
use crate::model::{Model, VarId};

pub fn last_step(model: &Model, report: Option<&StepReport>) -> String {
    let Some(StepReport {
        label: step,
        effects,
    }) = report
    else {
        return "No step has been taken.".into();
    };

    let mut rows = Vec::new();
    for &own in &effects.list {
        rows.push(Row {
            name: format!("  {}", model.name(own.var)),
            text: effect(model, effects, own),
        });
    }

    let count = counted(rows.len(), "variable");
    let mut lines = vec![format!("{} changed {count}", label(model, step))];
    lines.extend(aligned(&rows));
    lines.join("\n")
}

fn effect(model: &Model, effects: &Effects, Effect { var, kind }: Effect) -> String {
    let mut parts = Vec::new();
    match kind {
        EffectKind::Displaced { from, to } | EffectKind::Moved { from, to } => {
            let verb = if effects.settles(model, var) {
                "forced"
            } else {
                "moved"
            };
            parts.push(format!("{verb} {}", movement(model, var, from, to)));
        }
        EffectKind::Forced(value) => parts.push(format!("forced to {}", model.show(var, value))),
        EffectKind::Bounded { low, high } => {
            let (low, high) = model.show_bounds(var, (low, high));
            parts.push(format!("ranges from {low} to {high}"));
        }
        EffectKind::Removed | EffectKind::Restored => {}
    }

    let removed = Vec::from_iter(effects.removed(model, var));
    let restored = Vec::from_iter(effects.restored(model, var));
    for (verb, values) in [("removed", removed), ("restored", restored)] {
        if !values.is_empty() {
            let words = values.iter().map(|&value| model.show_value(value));
            parts.push(format!("{verb} {}", join(words, " ")));
        }
    }
    parts.join("; ")
}

fn movement(model: &Model, var: VarId, from: i64, to: i64) -> String {
    format!("from {} to {}", model.show(var, from), model.show(var, to))
}

pub fn departures(model: &Model, departures: &[Departure]) -> String {
    if departures.is_empty() {
        return "Nothing differs from the start.".into();
    }

    let (mut yours, mut others) = (Vec::new(), Vec::new());
    for departure in departures {
        let name = format!("  {}", model.name(departure.var));
        let text = movement(model, departure.var, departure.from, departure.to);
        let cause = match &departure.ground {
            Ground::Yours => {
                yours.push(Row { name, text });
                continue;
            }
            Ground::Decisions(decisions) => all_cited(model, decisions),
            Ground::Rules => "the model's rules".into(),
            Ground::Favour => "the kind of proposal".into(),
            Ground::Untraced => "the decisions together".into(),
        };
        let text = format!("{text}, because of {cause}");
        others.push(Row { name, text });
    }

    let mut lines = Vec::new();
    for (heading, rows) in [("Yours:", yours), ("Following:", others)] {
        if !rows.is_empty() {
            lines.push(heading.to_string());
            lines.extend(aligned(&rows));
        }
    }
    lines.join("\n")
}

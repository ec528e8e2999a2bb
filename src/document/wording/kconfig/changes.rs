//! What a step changes, what differs from the start, and the ways to have a value.

use std::cmp::Reverse;

use super::origins::origin;
use super::terms::{NAMED, value};
use crate::base::text::{counted, first_few, in_words};
use crate::configurator::account::{Origin, Shift};
use crate::document::reply::{OfferedWay, StepReport, Ways};
use crate::document::wording::label::label;
use crate::document::wording::values::{Row, aligned};
use crate::model::{Model, VarId};

/// The most options that are listed as following from a way, or from a value asked about.
pub const MOST_FOLLOWING: usize = 12;

/// One side of a shift.
pub fn shown(model: &Model, var: VarId, code: Option<i64>) -> String {
    code.map_or("unset".into(), |code| value(model, var, code))
}

/// `n -> y`.
pub fn movement(model: &Model, shift: &Shift) -> String {
    let [from, to] = [shift.from, shift.to].map(|own| shown(model, shift.var, own));
    format!("{from} -> {to}")
}

/// `selected by X`, or `its default; can be turned off`.
pub fn cause(model: &Model, shift: &Shift) -> String {
    let origin = origin(model, &shift.origin);
    match shift.is_optional {
        true => format!("{origin}; can be turned off"),
        false => origin,
    }
}

/// The shifts under their headings, each line after `indent`. Only `most` of those that follow are
/// listed.
pub fn listed(model: &Model, shifts: &[Shift], indent: &str, most: usize) -> Vec<String> {
    let (prompts, following) = shifts.split_at(shifts.partition_point(Shift::is_prompt));
    let (yours, prompts) =
        prompts.split_at(prompts.partition_point(|own| own.origin == Origin::Chosen));

    let mut lines = Vec::new();
    for (heading, group, most) in [
        ("Yours:", yours, usize::MAX),
        ("Prompts that change:", prompts, usize::MAX),
        ("Following:", following, most),
    ] {
        if group.is_empty() {
            continue;
        }

        let rows = group.iter().take(most).map(|shift| Row {
            name: format!("{indent}  {}", model.name(shift.var)),
            text: format!("{}{}", movement(model, shift), remark(model, shift)),
        });
        lines.push(format!("{indent}{heading}"));
        lines.extend(aligned(&Vec::from_iter(rows)));
        if group.len() > most {
            lines.push(format!("{indent}  and {} more", group.len() - most));
        }
    }
    lines
}

/// A prompt has its text, by which menuconfig shows it, and anything else its cause.
fn remark(model: &Model, shift: &Shift) -> String {
    let prompt = &model.variables[shift.var].label;
    match shift.is_prompt() {
        true if prompt.is_empty() => String::new(),
        true => format!("  \"{prompt}\""),
        false => format!("  {}", cause(model, shift)),
    }
}

pub fn last_step(model: &Model, report: &StepReport) -> String {
    let (step, shifts) = (label(model, &report.label), &report.effects.shifts);
    let other = report.label.subject().map_or("", |_| "other ");
    let count = match shifts.len() {
        0 => format!("no {other}option"),
        count => counted(count, &format!("{other}option")),
    };

    let mut lines = vec![format!("{step} changed {count}")];
    lines.extend(listed(model, shifts, "", usize::MAX));
    lines.join("\n")
}

pub fn differences(model: &Model, shifts: &[Shift]) -> String {
    if shifts.is_empty() {
        return "Nothing differs from the start.".into();
    }
    listed(model, shifts, "", usize::MAX).join("\n")
}

/// The prompts that a way moves in one direction.
struct Deed<'a> {
    verb: &'static str,
    shifts: Vec<&'a Shift>,
}

impl Deed<'_> {
    /// If not all can be named, those are from which most follows.
    fn text(&self, model: &Model, named: usize) -> String {
        let mut shifts = self.shifts.clone();
        if named == 0 {
            return format!("{} {}", self.verb, counted(shifts.len(), "option"));
        }
        if shifts.len() > named + 1 {
            shifts.sort_by_key(|own| Reverse(own.followers));
        }

        let objects = shifts.iter().map(|shift| {
            let name = model.name(shift.var);
            match &*shown(model, shift.var, shift.to) {
                "y" | "n" => name.to_string(),
                other => format!("{name} to {other}"),
            }
        });
        format!("{} {}", self.verb, first_few(objects, named))
    }
}

/// Those that go the way of the wanted value come first.
fn deeds<'a>(model: &Model, ways: &Ways, way: &'a OfferedWay) -> Vec<Deed<'a>> {
    let [mut on, mut set, mut off] = ["turn on", "set", "turn off"].map(|verb| Deed {
        verb,
        shifts: Vec::new(),
    });
    for shift in way.shifts.iter().filter(|own| own.is_prompt()) {
        match &*shown(model, shift.var, shift.to) {
            "y" => on.shifts.push(shift),
            "n" => off.shifts.push(shift),
            _ => set.shifts.push(shift),
        }
    }

    let mut deeds = match &*value(model, ways.var, ways.value) {
        "n" => vec![off, set, on],
        _ => vec![on, set, off],
    };
    deeds.retain(|own| !own.shifts.is_empty());
    deeds
}

/// `turn on PCI and NET, and set USB to m`, and then ever shorter titles, which count what they
/// leave out.
pub fn way_titles(model: &Model, ways: &Ways, way: &OfferedWay) -> Vec<String> {
    let deeds = deeds(model, ways, way);
    let Some((leading, others)) = deeds.split_first() else {
        return vec!["change no other prompt".into()];
    };
    let title = |named_first, named_later| {
        let mut parts = vec![leading.text(model, named_first)];
        parts.extend(others.iter().map(|own| own.text(model, named_later)));
        match parts.len() {
            2 => parts.join(", and "),
            _ => in_words(parts),
        }
    };

    let mut titles = vec![title(NAMED, NAMED)];
    titles.extend((0..=NAMED).rev().map(|named| title(named, 0)));
    titles
}

pub fn way_title(model: &Model, ways: &Ways, way: &OfferedWay) -> String {
    way_titles(model, ways, way).swap_remove(0)
}

pub fn ways(model: &Model, ways: &Ways) -> String {
    let (name, wanted) = (model.name(ways.var), value(model, ways.var, ways.value));
    let count = counted(ways.list.len(), "way");

    let mut lines = vec![format!("{count} to have {name} = {wanted}:")];
    for (number, way) in (1..).zip(&ways.list) {
        lines.push(format!("  {number}. {}", way_title(model, ways, way)));
        lines.extend(listed(model, &way.shifts, "     ", MOST_FOLLOWING));
    }
    lines.push(match ways.list.len() {
        1 => "\"way 1\" takes it, as set does.".into(),
        _ => "\"way N\" takes one, and set takes the first.".into(),
    });
    lines.join("\n")
}

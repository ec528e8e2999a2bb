//! The steps of a run as a Markdown table, with the domains after each if they are few.

use crate::base::text::{counted, join};
use crate::classroom::step::Step;
use crate::format::escape_markdown as escape;
use crate::model::{Model, VarId};

/// A model gets a column for each variable up to this many, if none has more values than this.
const MOST_COLUMNS: usize = 12;
const MOST_VALUES: usize = 12;

pub fn write(model: &Model, title: &str, steps: &[Step], notice: Option<&str>) -> String {
    let is_small = model.vars().len() <= MOST_COLUMNS
        && model
            .vars()
            .all(|var| model.value_ids(var).len() <= MOST_VALUES);
    let columns: Vec<_> = model.vars().filter(|_| is_small).collect();

    let mut text = format!("# {}\n\n| Step | What happens |", escape(title));
    for &var in &columns {
        text += &format!(" {} |", escape(model.name(var)));
    }
    text += &format!("\n|--:|---|{}\n", "---|".repeat(columns.len()));

    for (number, step) in (1..).zip(steps) {
        text += &format!("| {number} | {} |", escape(&step.sentence));
        for &var in &columns {
            text += &format!(" {} |", cell(model, step, var));
        }
        text.push('\n');
    }

    let mut remarks = Vec::new();
    if is_small {
        remarks
            .push("An assigned value is bold, and one that the step removes is struck out.".into());
    }
    remarks.extend(steps.last().map(work_done));
    remarks.extend(notice.map(String::from));
    text + "\n" + &remarks.join(" ")
}

fn cell(model: &Model, step: &Step, var: VarId) -> String {
    if let Some(bounds) = step.domains.bounds_of(model, var) {
        let (low, high) = model.brief_bounds(var, bounds);
        return escape(&format!("{low} to {high}"));
    }

    let mut values = model.value_ids(var);
    if let Some(value) = values.find(|value| step.assigned.contains(value)) {
        return format!("**{}**", escape(&model.show_value(value)));
    }

    let mut shown = Vec::new();
    for value in model.value_ids(var) {
        let name = escape(&model.show_value(value));
        if step.domains.present.contains(value) {
            shown.push(name);
        } else if step.removed.contains(&value) {
            shown.push(format!("~~{name}~~"));
        }
    }
    shown.join(" ")
}

fn work_done(last: &Step) -> String {
    let counters = last.counters;
    let mut counts = vec![counted(counters.checks as usize, "check")];
    for (count, noun) in [
        (counters.searches, "search"),
        (counters.nodes, "node"),
        (counters.backtracks, "backtrack"),
    ] {
        if count > 0 {
            counts.push(counted(count as usize, noun));
        }
    }
    format!("In all: {}.", join(counts, ", "))
}

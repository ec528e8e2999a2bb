//! `viable trace`: an algorithm's steps, a line each or as an export.

use super::arguments::Trace;
use super::json;
use super::open::settled;
use super::output::{Failure, Output, Status};
use crate::base::Stopped;
use crate::base::text::printable;
use crate::classroom::export::{self, Extent, Format};
use crate::classroom::{Demonstration, StepKind};

pub fn trace(wanted: &Trace, output: &Output) -> Result<Status, Failure> {
    let mut document = settled(&wanted.input, output)?;
    if let Some(level) = &wanted.level {
        document.preset_level(level)?;
    }

    let mut demonstration = document
        .snapshot()
        .demonstration(&wanted.algorithm, wanted.course.ordering)
        .map_err(Failure::Input)?;
    wanted.course.apply_to(&mut demonstration);
    demonstration.seed = wanted.seed;
    if let Some(grain) = wanted.by {
        demonstration.grain = grain;
    }

    match wanted.export {
        Some(format) => print_export(&demonstration, format, wanted, output),
        None => print_steps(demonstration, wanted.steps, output),
    }
}

fn print_export(
    demonstration: &Demonstration,
    format: Format,
    wanted: &Trace,
    output: &Output,
) -> Result<Status, Failure> {
    if format.needs_tree() && !demonstration.algorithm.has_tree() {
        let message = format!(
            "{} grows no search tree: export it as markdown, or choose a search such as \
             --algorithm mac",
            wanted.algorithm
        );
        return Err(Failure::Input(message.into()));
    }

    let extent = match wanted.steps {
        Some(count) => Extent::Steps(count.try_into().unwrap_or(usize::MAX)),
        None => Extent::Whole,
    };
    let export = export::export(demonstration, format, extent, &output.cancel)?;
    output.notify(export.notice.as_slice());

    if output.is_json() {
        output.json_line(json::TraceExport {
            ok: true,
            text: &export.text,
        })?;
        return Ok(Status::Done);
    }
    output.done(export.text)
}

fn print_steps(
    demonstration: Demonstration,
    most: Option<u64>,
    output: &Output,
) -> Result<Status, Failure> {
    let model = demonstration.book.model().clone();
    let stream = demonstration.stream(&output.cancel);

    for (number, step) in (1..).zip(&stream.steps) {
        let counters = step.counters;
        if output.is_json() {
            output.json_line(json::TracedStep {
                step: number,
                text: &step.sentence,
                variables: step.variables.iter().map(|&var| model.name(var)).collect(),
                checks: counters.checks,
                searches: counters.searches,
                nodes: counters.nodes,
                backtracks: counters.backtracks,
            })?;
        } else {
            output.line(format!("{number:>5}  {}", printable(&step.sentence)))?;
        }

        if step.kind == StepKind::End || most == Some(number) {
            output.message(format!(
                "checks {}, searches {}, nodes {}, backtracks {}",
                counters.checks, counters.searches, counters.nodes, counters.backtracks
            ));
            return Ok(Status::Done);
        }
    }
    Err(Stopped.into())
}

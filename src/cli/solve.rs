//! The subcommand `solve`: one solution, as a table or in an export's format.

use std::path::Path;

use super::arguments::Solve;
use super::models::show;
use super::open::settled;
use super::output::{Failure, Output, Status};
use super::puzzles;
use crate::document::{Answer, Cost, Document, Operation, Reply, wording};
use crate::model::Objective;

/// With a start, the solution is the nearest. Otherwise it is the best, if the model has an
/// objective.
pub fn solve(wanted: &Solve, output: &Output) -> Result<Status, Failure> {
    let files = &wanted.input.files;
    let is_plain = files.first_flag().is_none() && wanted.export.is_none();
    let is_folder = Path::new(&wanted.input.model).is_dir();
    if is_plain
        && !is_folder
        && let Some(outcome) = puzzles::solve(&wanted.input.model, output)
    {
        return outcome;
    }

    let mut document = settled(&wanted.input, output)?;
    let objective = match files.from {
        Some(_) => None,
        None => document.model().objective.clone(),
    };
    let operation = Operation::Complete(objective);
    let outcome = output.watching(|cancel| document.perform_now(operation, cancel));

    if let (Some(_), None, Ok(nearest)) = (&files.from, wanted.export, &outcome)
        && let Some(objective) = document.model().objective.clone()
    {
        output.answer(&with_cost(
            nearest.clone(),
            objective,
            &mut document,
            output,
        ))?;
        return Ok(Status::Done);
    }

    let (Some(format), Ok(found)) = (wanted.export, &outcome) else {
        return show(outcome, output);
    };
    let Reply::Completion { solution, cost, .. } = &found.reply else {
        return show(outcome, output);
    };
    if let Some(cost) = cost.as_ref().filter(|cost| !cost.optimal) {
        let cost = wording::cost(&found.model, cost);
        output.message(format!("{cost}. Nothing is exported."));
        return Ok(Status::Stopped);
    }

    let file = wanted.output.as_deref();
    let exported = output
        .watching(|cancel| document.export_solution(solution.clone(), format, file, cancel))
        .map_err(Failure::Input)?;
    if output.is_json() {
        output.answer(&exported)?;
        return Ok(Status::Done);
    }

    output.notify(exported.notices());
    match &exported.reply {
        Reply::ExportContent(content) if content.is_empty() => {}
        Reply::ExportContent(content) => output.line(content)?,
        _ => output.message(&exported),
    }
    Ok(Status::Done)
}

/// Adds what the nearest solution costs, and whether it is proved that none is better.
fn with_cost(
    mut nearest: Answer,
    objective: Objective,
    document: &mut Document,
    output: &Output,
) -> Answer {
    let operation = Operation::Complete(Some(objective.clone()));
    let best = output.watching(|cancel| document.perform_now(operation, cancel));
    let best = match best.map(|answer| answer.reply) {
        Ok(Reply::Completion { cost, .. }) => cost.filter(|best| best.optimal),
        _ => None,
    };

    if let Reply::Completion { solution, cost, .. } = &mut nearest.reply
        && let Some(value) = nearest
            .model
            .evaluate(&objective.expr, &|var| solution[var])
    {
        *cost = Some(Cost {
            objective,
            value,
            optimal: best.is_some_and(|best| best.value == value),
        });
    }
    nearest
}

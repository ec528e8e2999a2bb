//! The subcommands that put questions to one model: `run`, `count` and `compare`.

use super::arguments::Input;
use super::open::{load, noticing, settled, take_files};
use super::output::{Failure, Output, Status};
use crate::document::{Answer, Cause, Command, Operation, Refusal, Reply, json};
use crate::format::Source;

pub fn run(input: &Input, level: Option<&str>, output: &Output) -> Result<Status, Failure> {
    let mut document = load(input, output)?;
    if let Some(level) = level {
        document.preset_level(level)?;
    }
    take_files(&mut document, &input.files, output).map_err(Failure::Input)?;

    let opening = noticing(&mut document, output, |document| {
        output.watching(|cancel| document.start(cancel))
    });
    let mut status = show(opening, output)?;

    for line in Source::lines("standard input", std::io::stdin())? {
        if Command::is_blank(&line) {
            continue;
        }
        output.cancel.check()?;

        let outcome = line
            .parse()
            .and_then(|command| output.watching(|cancel| document.execute(&command, cancel)));
        status = status.max(show(outcome, output)?);
        if status == Status::Stopped {
            break;
        }
    }
    Ok(status)
}

/// Prints an answer or a refusal. Being stopped ends the whole run.
pub fn show(outcome: Result<Answer, Refusal>, output: &Output) -> Result<Status, Failure> {
    let answer = match outcome {
        Ok(answer) => answer,
        Err(refusal) if refusal.was_stopped() => return Err(refusal.into()),
        Err(refusal) => return Ok(output.report(refusal.into())),
    };

    output.answer(&answer)?;
    Ok(match &answer.reply {
        Reply::Completion {
            cost: Some(cost), ..
        } if !cost.optimal => Status::Stopped,
        _ => Status::Done,
    })
}

/// Unlike the command `count`, this has no budget of work.
pub fn count(input: &Input, output: &Output) -> Result<Status, Failure> {
    let document = settled(input, output)?;
    let snapshot = document.snapshot();
    let mut tally =
        output.watching(|cancel| snapshot.book.count(&snapshot.decisions, cancel.into()))?;
    if !tally.exact && snapshot.model().has_reals() {
        return Err(Failure::Input(Cause::RealsUncounted.into()));
    }

    let mut cause = "counting ran out of memory";
    if snapshot.model().has_assumed_bounds {
        cause = "some variable has no bounds";
    }
    if tally.exact && tally.solutions.bits() > 0 && document.has_unlisted_values() {
        tally.exact = false;
        cause = "numbers and texts that the tree does not tell apart count as one";
    }

    let status = if !tally.exact {
        Status::Stopped
    } else if tally.solutions.bits() == 0 {
        Status::Refused
    } else {
        Status::Done
    };
    if output.is_json() {
        output.json_line(json::reply(snapshot.model(), &Reply::Count(tally)))?;
    } else if tally.exact {
        output.line(&tally.solutions)?;
    } else {
        output.message(format!(
            "unknown: {cause}; there are at least {}",
            tally.solutions
        ));
    }
    Ok(status)
}

pub fn compare(input: &Input, names: &[String], output: &Output) -> Result<Status, Failure> {
    let mut document = settled(input, output)?;
    let mut levels = Vec::new();
    for name in names {
        levels.push(document.parse_level(name)?);
    }

    let operation = Operation::Compare(levels);
    let answer = output.watching(|cancel| document.perform_now(operation, cancel))?;
    output.answer(&answer)?;
    Ok(Status::Done)
}

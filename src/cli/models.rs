//! The subcommands that work on one model.

use std::mem::ManuallyDrop;
use std::path::PathBuf;
use std::sync::Arc;

use super::arguments::{Start, Target};
use super::input::Attentive;
use super::output::{Failure, Output, Status};
use crate::base::text::{counted, first_few, printable};
use crate::configurator::audit::{Finding, audit};
use crate::configurator::{Choice, Rulebook};
use crate::document::json::{self, Object};
use crate::document::{Answer, Command, Document, Refusal, Reply};
use crate::engine::Problem;
use crate::format::{self, Source};
use crate::model::{Constraint, Model};

/// The document is never freed: the process ends with it, and freeing a large one takes long.
fn load(model: &str, output: &Output) -> Result<ManuallyDrop<Document>, Failure> {
    let document = ManuallyDrop::new(Document::load(model)?);
    output.notify(document.notices());
    Ok(document)
}

/// Takes a further step of opening, and says what notices it adds, whether or not it succeeds.
fn noticing<T>(
    document: &mut Document,
    output: &Output,
    step: impl FnOnce(&mut Document) -> T,
) -> T {
    let said = document.notices().len();
    let outcome = step(document);
    output.notify(&document.notices()[said..]);
    outcome
}

/// A document whose saved decisions, if it has any, have been checked against its model.
pub fn settled(model: &str, output: &Output) -> Result<ManuallyDrop<Document>, Failure> {
    let mut document = load(model, output)?;
    noticing(&mut document, output, |document| {
        document.check_saved(&output.cancel)
    })?;
    Ok(document)
}

pub fn run(model: &str, start: &Start, output: &Output) -> Result<Status, Failure> {
    let mut document = load(model, output)?;
    if let Some(level) = &start.level {
        document.preset_level(level)?;
    }
    if let Some(file) = &start.config {
        noticing(&mut document, output, |document| {
            document.open_with(file, &output.cancel)
        })
        .map_err(Failure::Input)?;
    }
    let opening = noticing(&mut document, output, |document| {
        output.watching(|cancel| document.start(cancel))
    });
    let mut status = show(opening, output)?;
    for line in Source::lines("standard input", Attentive)?.filter(|line| !Command::is_blank(line))
    {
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
fn show(outcome: Result<Answer, Refusal>, output: &Output) -> Result<Status, Failure> {
    match outcome {
        Ok(answer) if matches!(answer.reply, Reply::Completion(_, Some((_, false)))) => {
            output.answer(&answer).map(|()| Status::Stopped)
        }
        Ok(answer) => output.answer(&answer).map(|()| Status::Done),
        Err(refusal) if refusal.was_stopped() => Err(refusal.into()),
        Err(refusal) => Ok(output.report(refusal.into())),
    }
}

pub fn solve(model: &str, output: &Output) -> Result<Status, Failure> {
    let mut document = settled(model, output)?;
    show(output.watching(|cancel| document.solve(cancel)), output)
}

pub fn count(model: &str, output: &Output) -> Result<Status, Failure> {
    let snapshot = settled(model, output)?.snapshot();
    let tally =
        output.watching(|cancel| snapshot.book.count(&snapshot.decisions, cancel.into()))?;
    if !tally.exact && snapshot.model().has_reals() {
        return Err(format!("{model}: solutions over Real variables cannot be counted").into());
    }
    if output.json {
        output.json_line(
            Object::default()
                .raw("ok", true)
                .text("count", &tally.solutions.to_string())
                .raw("exact", tally.exact)
                .end(),
        )?;
    } else if tally.exact {
        output.line(&tally.solutions)?;
    } else {
        output.message(format!(
            "unknown: counting ran out of memory; there are at least {}",
            tally.solutions
        ));
    }
    Ok(match tally.exact {
        false => Status::Stopped,
        true if tally.solutions.bits() == 0 => Status::Refused,
        true => Status::Done,
    })
}

fn finding(model: &Model, finding: &Finding) -> (&'static str, String) {
    match finding {
        Finding::Contradiction => ("contradiction", "the model has no solution".into()),
        Finding::Dead(value) => ("dead", model.show_pair(*value)),
        Finding::Forced(var, value) => (
            "forced",
            format!("{} = {}", model.name(*var), model.show(*var, *value)),
        ),
        Finding::Narrower(var, bounds) => {
            let (low, high) = model.show_bounds(*var, *bounds);
            (
                "narrower",
                format!("{} runs from {low} to {high}", model.name(*var)),
            )
        }
        Finding::Redundant(rule) => ("redundant", format!("\"{}\"", rule.name)),
    }
}

pub fn check(model: &str, output: &Output) -> Result<Status, Failure> {
    let document = settled(model, output)?;
    let model = Arc::new(as_it_stands(&document, false)?);
    let book = ManuallyDrop::new(Rulebook::new(Problem::new(model.clone()), &[]));
    let mut findings = Vec::new();
    let mut status = Status::Done;
    let mut report = |found: Finding, rules: Vec<Arc<Constraint>>| {
        let (kind, subject) = finding(&model, &found);
        let names = rules.iter().map(|rule| &rule.name);
        let cause = if rules.is_empty() {
            "whatever else holds".into()
        } else {
            format!(
                "by {}",
                first_few(names.clone().map(|name| format!("\"{name}\"")), 20)
            )
        };
        if !output.json
            && output
                .line(printable(&format!("{kind}: {subject}, {cause}")))
                .is_err()
        {
            output.cancel.cancel();
        }
        findings.push(
            Object::default()
                .text("kind", kind)
                .text("subject", &subject)
                .texts("constraints", names)
                .end(),
        );
        status = status.max(if matches!(found, Finding::Contradiction) {
            Status::Refused
        } else {
            Status::Done
        });
    };
    if let Err(stopped) = output.watching(|cancel| audit(&book, cancel, &mut report)) {
        // If a closed pipe is what stopped it, this line fails too, and says so.
        if !output.json {
            output.line("")?;
        }
        return Err(stopped.into());
    }
    if output.json {
        output.json_line(
            Object::default()
                .raw("ok", status == Status::Done)
                .raw("findings", json::list(findings))
                .end(),
        )?
    } else {
        output.message(format!(
            "{} in {} and {}",
            counted(findings.len(), "finding"),
            counted(model.variables.len(), "variable"),
            counted(book.rules.len(), "rule")
        ))
    }
    Ok(status)
}

pub fn compare(model: &str, levels: Vec<String>, output: &Output) -> Result<Status, Failure> {
    let mut document = settled(model, output)?;
    levels
        .iter()
        .try_for_each(|level| document.parse_level(level).map(drop))?;
    output
        .answer(&output.watching(|cancel| document.execute(&Command::Compare(levels), cancel))?)
        .map(|()| Status::Done)
}

/// The model with the rules that are in force, and its decisions as further rules.
fn as_it_stands(document: &Document, keep_soft: bool) -> Result<Model, String> {
    let snapshot = document.snapshot();
    let mut model = Model::clone(snapshot.model());
    let in_force = snapshot
        .model()
        .constraints
        .iter()
        .zip(snapshot.rule_states())
        .filter(|&(_, is_on)| is_on)
        .map(|(rule, _)| rule);
    model.constraints = in_force
        .map(|rule| {
            if rule.soft && !keep_soft {
                Arc::new(Constraint {
                    soft: false,
                    ..Constraint::clone(rule)
                })
            } else {
                rule.clone()
            }
        })
        .collect();
    for decision in snapshot
        .decisions
        .iter()
        .filter(|decision| decision.choice != Choice::Soft)
    {
        model.add_rule(decision.shown(snapshot.model()), decision.rule.expr.clone())?;
    }
    Ok(model.finished())
}

pub fn convert(
    model: &str,
    file: Option<PathBuf>,
    to: Option<Target>,
    output: &Output,
) -> Result<Status, Failure> {
    let is_xml = file
        .as_ref()
        .and_then(|file| file.extension())
        .is_some_and(|ending| {
            ["xml", "xcsp", "xcsp3"]
                .iter()
                .any(|known| ending.eq_ignore_ascii_case(known))
        });
    let mut document = settled(model, output)?;
    let model = as_it_stands(&document, true)?;
    let is_xcsp3 = to.map_or(is_xml, |to| to == Target::Xcsp3);
    let has_decimals = model.vars().any(|var| {
        matches!(
            model.domain(var).kind,
            crate::model::ValueType::Number { decimals: 1.. }
        )
    });
    if is_xcsp3
        && (has_decimals
            || model
                .objective
                .as_ref()
                .is_some_and(|cost| cost.denominator > 1)
            || model.constraints.iter().any(|rule| rule.soft))
    {
        output.message(
            "note: in XCSP3, soft rules become hard, and decimals count their smallest unit",
        );
    }
    let text = if is_xcsp3 {
        format::write_xcsp3(&model)?
    } else {
        format::native::write(&model)
    };
    output.cancel.check()?;
    let Some(file) = file else {
        return output.done(text);
    };
    output.notify(
        &document
            .write_converted(&file, &text)
            .map_err(Failure::Input)?,
    );
    Ok(Status::Done)
}

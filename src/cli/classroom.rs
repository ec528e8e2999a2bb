//! The subcommands for teaching: traces, lessons and experiments.

use super::arguments::{Experiment, Trace};
use super::models::settled;
use super::output::{Failure, Output, Status};
use crate::base::text::{columns, printable};
use crate::base::{InputError, Stopped};
use crate::classroom::{Demonstration, Ordering, StepKind, lab};
use crate::document::json::{self, Object};
use crate::document::lesson::{LESSONS, Lesson};
use crate::format::generated::Network;
use crate::level::Consistency;
use crate::model::Model;

pub fn trace(request: &Trace, output: &Output) -> Result<Status, Failure> {
    let mut document = settled(&request.model, output)?;
    request
        .level
        .iter()
        .try_for_each(|level| document.preset_level(level))?;
    let given = document
        .snapshot()
        .demonstration(&request.algorithm, request.ordering)
        .map_err(Failure::Input)?;
    let model = given.book.model().clone();
    let stream = Demonstration {
        seed: request.seed,
        ..given
    }
    .stream(&output.cancel);
    for (number, step) in (1..).zip(&stream.steps) {
        let own = step.counters;
        let counted = [
            ("checks", own.checks),
            ("searches", own.searches),
            ("nodes", own.nodes),
            ("backtracks", own.backtracks),
        ];
        if output.json {
            let object = Object::default()
                .raw("step", number)
                .text("text", &step.sentence)
                .raw(
                    "variables",
                    json::texts(step.variables.iter().map(|&var| model.name(var))),
                );
            output.json_line(
                counted
                    .iter()
                    .fold(object, |object, (name, count)| object.raw(name, count))
                    .end(),
            )?;
        } else {
            output.line(format!("{number:>5}  {}", printable(&step.sentence)))?;
        }
        if step.kind == StepKind::End || number == request.steps.unwrap_or(0) {
            output.message(
                counted
                    .map(|(name, count)| format!("{name} {count}"))
                    .join(", "),
            );
            return Ok(Status::Done);
        }
    }
    Err(Stopped.into())
}

/// Runs every page of a lesson, and fails if an answer lacks what the lesson promises.
fn play(name: &str, output: &Output) -> Result<(), Failure> {
    let lesson = Lesson::open(name)?;
    for (number, page) in lesson.pages.iter().enumerate() {
        // Once the time has run out, a missing answer is not the lesson's fault.
        let broken = |cause: String| match output.cancel.check() {
            Ok(()) => Failure::Refused(format!("{name}, page {}: {cause}", number + 1).into()),
            Err(stopped) => stopped.into(),
        };
        let mut document = lesson
            .document(number, &output.cancel)
            .map_err(|refusal| broken(refusal.to_string()))?;
        output.notify(document.notices());
        for word in &page.watch {
            let stream = document
                .snapshot()
                .demonstration(word, page.ordering)
                .map_err(|refusal| broken(refusal.to_string()))?
                .stream(&output.cancel);
            stream
                .steps
                .iter()
                .take(1_000_000)
                .find(|step| step.kind == StepKind::End)
                .ok_or_else(|| broken(format!("{word} does not end in a million steps")))?;
        }
        for (line, promised) in &page.tries {
            let answer = line
                .parse()
                .and_then(|command| document.execute(&command, &output.cancel))
                .map_or_else(|refusal| refusal.to_string(), |answer| answer.to_string());
            if !answer.contains(promised) {
                return Err(broken(format!(
                    "\"{line}\" should answer \"{promised}\", but answers: {answer}"
                )));
            }
        }
    }
    output.line(format!("{name}: {} pages play through", lesson.pages.len()))
}

pub fn lessons(name: Option<String>, playing: bool, output: &Output) -> Result<Status, Failure> {
    let names = name.map_or(
        LESSONS.iter().map(|(name, _)| name.to_string()).collect(),
        |name| vec![name],
    );
    if playing {
        return names
            .iter()
            .try_for_each(|name| play(name, output))
            .map(|()| Status::Done);
    }
    let rows = names
        .into_iter()
        .map(|name| Ok(vec![name.clone(), Lesson::open(&name)?.title]));
    output.done(columns(&rows.collect::<Result<Vec<_>, Failure>>()?).join("\n"))
}

/// Each keeps its name as it was typed.
fn levels(texts: &[String], model: &Model) -> Result<Vec<Consistency>, InputError> {
    let parse = |text: &String| {
        Ok(Consistency {
            name: text.clone(),
            ..Consistency::parse(text, model, &Default::default())?
        })
    };
    texts.iter().map(parse).collect()
}

pub fn lab(
    experiment: Experiment,
    (seed, csv): (u64, bool),
    output: &Output,
) -> Result<Status, Failure> {
    let given = |model: &str, ordering| -> Result<Demonstration, Failure> {
        Ok(Demonstration {
            seed,
            ..settled(model, output)?
                .snapshot()
                .demonstration("level", ordering)?
        })
    };
    let book = |model: &str| given(model, Ordering::Declared).map(|given| given.book);
    let is_pruning = matches!(experiment, Experiment::Pruning { .. });
    let report = output.watching(|cancel| -> Result<_, Failure> {
        Ok(match experiment {
            Experiment::Pruning {
                n,
                d,
                density,
                samples,
                level,
            } => {
                let shape = Network {
                    variables: n,
                    values: d,
                    density,
                    tightness: 0.99,
                    seed,
                };
                lab::pruning(
                    shape,
                    samples as usize,
                    &levels(&level, &shape.model()?)?,
                    cancel,
                )
            }
            Experiment::Gic { model, runs } => {
                lab::gic(&book(&model)?, runs as usize, seed, cancel)
            }
            Experiment::Restore { model, runs } => {
                lab::restore(&book(&model)?, runs as usize, seed, cancel)
            }
            Experiment::Deadends { model, runs, level } => {
                let given = given(&model, Ordering::Random)?;
                lab::deadends(
                    &given,
                    runs as usize,
                    &levels(&level, given.book.model())?,
                    cancel,
                )
            }
            Experiment::Search { model, ordering } => {
                lab::search(&given(&model, ordering)?, cancel)
            }
        }?)
    })?;
    if output.json {
        let object = |row: &Vec<String>| {
            report.table[0]
                .iter()
                .zip(row)
                .fold(Object::default(), |object, (name, cell)| {
                    object.text(name, cell)
                })
                .end()
        };
        let rows = json::list(report.table[1..].iter().map(object));
        output.json_line(Object::default().raw("ok", true).raw("rows", rows).end())?;
        return Ok(Status::Done);
    }
    if csv {
        let mut writer = csv::Writer::from_writer(Vec::new());
        report
            .table
            .iter()
            .try_for_each(|row| writer.write_record(row))
            .map_err(|error| error.to_string())?;
        return output.done(String::from_utf8_lossy(
            &writer.into_inner().map_err(|error| error.to_string())?,
        ));
    }
    let table = if is_pruning {
        Vec::new()
    } else {
        [columns(&report.table), vec![String::new()]].concat()
    };
    output.done([table, report.chart].concat().join("\n"))
}

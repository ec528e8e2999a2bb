//! The subcommands for lessons and exercises.

use super::arguments::Homework;
use super::json;
use super::output::{Failure, Output, Status};
use crate::base::text::columns;
use crate::classroom::practice::Exercise;
use crate::document::Refusal;
use crate::document::lesson::{LESSONS, Lesson};

/// The lesson that is named, or else all that are bundled.
fn chosen_lessons(name: Option<&str>) -> Vec<&str> {
    match name {
        Some(name) => vec![name],
        None => LESSONS.iter().map(|lesson| lesson.name).collect(),
    }
}

/// In the order of the course.
pub fn list(output: &Output) -> Result<Status, Failure> {
    let mut rows = Vec::new();
    for name in chosen_lessons(None) {
        rows.push(vec![name.into(), Lesson::open(name)?.heading()]);
    }
    output.done(columns(&rows).join("\n"))
}

/// Runs every page, and fails if one does not do what it promises.
pub fn play(name: Option<&str>, output: &Output) -> Result<Status, Failure> {
    for name in chosen_lessons(name) {
        let lesson = Lesson::open(name)?;
        for index in 0..lesson.pages.len() {
            if let Err(refusal) = play_page(&lesson, index, output) {
                // Once the time has run out, a missing answer is not the lesson's fault.
                output.cancel.check()?;
                let message = format!("{name}, page {}: {refusal}", index + 1);
                return Err(Failure::Refused(message.into()));
            }
        }
        output.line(format!("{name}: {} pages play through", lesson.pages.len()))?;
    }
    Ok(Status::Done)
}

fn play_page(lesson: &Lesson, index: usize, output: &Output) -> Result<(), Refusal> {
    let mut document = lesson.document(index, &output.cancel)?;
    output.notify(document.notices());
    lesson.pages[index].rehearse(&mut document, &output.cancel)
}

pub fn exercise(wanted: &Homework, output: &Output) -> Result<Status, Failure> {
    let exercise = Exercise::new(wanted.kind, wanted.seed, &output.cancel)?;
    let key = wanted.key.then(|| exercise.key());
    if output.is_json() {
        output.json_line(json::Homework {
            ok: true,
            sheet: exercise.sheet(),
            model: exercise.model_text(),
            key,
        })?;
        return Ok(Status::Done);
    }

    if wanted.model {
        return output.done(exercise.model_text());
    }
    output.done(format!("{}\n{}", exercise.sheet(), key.unwrap_or_default()))
}

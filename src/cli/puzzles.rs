//! The subcommands that work on many puzzles: in batches, on all cores, and in order.

use std::path::Path;

use rayon::prelude::*;

use super::arguments::Request;
use super::output::{Failure, Output, Status};
use crate::Command;
use crate::base::{InputError, Stopped};
use crate::document::json::Object;
use crate::format::Source;
use crate::puzzle::generate::Generator;
use crate::puzzle::hint::{Grade, Tutor};
use crate::puzzle::{Checker, Puzzle, Setter, Sheet, Solutions, export, text};

/// Batches double up to this size, so the first results come at once and the rest come cheaply.
const BATCH: usize = 2048;

type Sheets = Box<dyn Iterator<Item = Result<(usize, Sheet), InputError>>>;

/// `None` if the file holds no puzzle.
fn sheets(file: &str) -> Option<Result<Sheets, Failure>> {
    if file != "-" && !Path::new(file).is_file() {
        return None;
    }
    let mut lines = Source::stream(Path::new(file)).ok()?;
    let head = text::head(&mut lines);
    let start = head.join("\n");
    if !text::is_puzzle(&start) {
        return (file == "-").then(|| Err("standard input holds no puzzle".to_string().into()));
    }
    Some(Ok(if start.trim_start().starts_with('{') {
        Box::new(
            text::read(
                file,
                &head.into_iter().chain(lines).collect::<Vec<_>>().join("\n"),
            )
            .collect::<Vec<_>>()
            .into_iter(),
        )
    } else {
        Box::new(text::Reader::new(file, head.into_iter().chain(lines)))
    }))
}

/// What one thread keeps from puzzle to puzzle, while their rules stay the same.
#[derive(Default)]
struct Desk {
    checker: Option<Checker>,
    tutor: Option<Tutor>,
}

impl Desk {
    fn solve(&mut self, sheet: &Sheet, output: &Output) -> Result<Solutions, Failure> {
        let checker = match &mut self.checker {
            Some(checker) if checker.puzzle == sheet.puzzle => checker,
            other => {
                self.tutor = None;
                other.insert(Checker::new(&sheet.puzzle)?)
            }
        };
        output.cancel.check()?;
        Ok(checker.solutions(&sheet.cells, &output.cancel)?)
    }
}

/// Ends a puzzle's line of JSON, with its notices if it has any.
fn with_notices(object: Object, sheet: &Sheet) -> String {
    object.notices(&sheet.notices).end()
}

/// Prints a line for each puzzle. Those before a faulty line are still answered.
fn each(
    mut sheets: Sheets,
    output: &Output,
    work: impl Fn(&mut Desk, &Sheet) -> Result<(String, Status), Failure> + Sync,
) -> Result<Status, Failure> {
    let mut desks: Vec<_> = (0..rayon::current_num_threads())
        .map(|_| Desk::default())
        .collect();
    let mut status = Status::Done;
    let mut size = desks.len();
    loop {
        let (batch, faults): (Vec<_>, Vec<_>) = sheets.by_ref().take(size).partition(Result::is_ok);
        let batch: Vec<_> = batch.into_iter().flatten().collect();
        let shares = batch
            .par_chunks(batch.len().div_ceil(desks.len()).max(1))
            .zip(&mut desks);
        let results: Vec<Vec<_>> = shares
            .map(|(share, desk)| share.iter().map(|(_, sheet)| work(desk, sheet)).collect())
            .collect();
        let mut lines = Vec::new();
        let failure =
            results
                .into_iter()
                .flatten()
                .zip(&batch)
                .try_for_each(|(result, (line, sheet))| {
                    for notice in &sheet.notices {
                        let place = if *line > 1 {
                            format!("puzzle on line {line}: ")
                        } else {
                            String::new()
                        };
                        output.message(format!("{place}{notice}"));
                    }
                    let (text, own) = result?;
                    if let Some(clash) = (own != Status::Done).then(|| sheet.clash()).flatten() {
                        output.message(format!("line {line}: {clash}"));
                    }
                    status = status.max(own);
                    lines.push(text);
                    Ok(())
                });
        (!lines.is_empty())
            .then(|| output.line(lines.join("\n")))
            .transpose()?;
        failure.and(
            faults
                .into_iter()
                .try_for_each(|fault| fault.map(drop).map_err(Failure::from)),
        )?;
        if batch.len() < size {
            return Ok(status);
        }
        size = (2 * size).min(BATCH);
    }
}

pub fn solve(file: &str, output: &Output) -> Option<Result<Status, Failure>> {
    let solve = |desk: &mut Desk, sheet: &Sheet| {
        let solutions = desk.solve(sheet, output)?;
        let puzzle = &sheet.puzzle;
        let json = |solution: &[i64], unique: bool| {
            let cells = puzzle.cells().fold(Object::default(), |cells, cell| {
                cells.text(&puzzle.name(cell), &solution[cell].to_string())
            });
            with_notices(
                Object::default()
                    .raw("ok", true)
                    .raw("solution", cells.end())
                    .raw("unique", unique),
                sheet,
            )
        };
        Ok(match (&solutions, output.json) {
            (Solutions::None, true) => (
                with_notices(
                    Object::default()
                        .raw("ok", false)
                        .text("error", "there is no solution"),
                    sheet,
                ),
                Status::Refused,
            ),
            (Solutions::None, _) => ("none".into(), Status::Refused),
            (Solutions::One(solution), true) => (json(solution, true), Status::Done),
            (Solutions::One(solution), _) => {
                (export::solution_line(puzzle, solution), Status::Done)
            }
            (Solutions::Several(solution, _), true) => (json(solution, false), Status::Done),
            (Solutions::Several(..), _) => ("multiple".into(), Status::Done),
        })
    };
    Some(sheets(file)?.and_then(|sheets| each(sheets, output, solve)))
}

pub fn grade(file: &str, output: &Output) -> Result<Status, Failure> {
    let Some(sheets) = sheets(file) else {
        let answer = super::models::settled(file, output)?.execute(&Command::Grade, &output.cancel);
        return output
            .answer(&answer.map_err(Failure::Input)?)
            .map(|()| Status::Done);
    };
    each(sheets?, output, |desk, sheet| {
        let (grade, technique, status) = match desk.solve(sheet, output)? {
            Solutions::None => ("none", "", Status::Refused),
            Solutions::Several(..) => ("multiple", "", Status::Done),
            Solutions::One(_) => {
                let tutor = match &mut desk.tutor {
                    Some(tutor) => tutor,
                    none => none.insert(Tutor::new(&sheet.puzzle, Setter::of(&sheet.puzzle)?)),
                };
                let (grade, hardest) = tutor.grade(&sheet.cells, Grade::Extreme, &output.cancel)?;
                (grade.word(), hardest.name(), Status::Done)
            }
        };
        let json = || {
            with_notices(
                Object::default()
                    .raw("ok", true)
                    .text("grade", grade)
                    .text("technique", technique),
                sheet,
            )
        };
        Ok((
            if output.json {
                json()
            } else {
                format!("{grade} {technique}").trim_end().into()
            },
            status,
        ))
    })
}

pub fn generate(request: &Request, output: &Output) -> Result<Status, Failure> {
    let puzzle = Puzzle::parse(&request.puzzle)
        .ok_or(format!("{}: expected sudoku:N or magic:N", request.puzzle))??;
    let generator = Generator::new(puzzle, request.symmetry, request.grade, request.seed)?;
    let mut next = 0;
    let mut size = rayon::current_num_threads() as u64;
    output.bar.set_length(request.count);
    while next < request.count {
        let numbers = next..request.count.min(next + size);
        let made: Vec<Result<_, Stopped>> = numbers
            .into_par_iter()
            .map(|number| generator.make(number, &output.cancel))
            .inspect(|_| output.bar.inc(1))
            .collect();
        for sheet in made {
            let wanted = request.grade.map_or("", Grade::word);
            let line = export::line(&sheet?.ok_or_else(|| {
                Failure::Refused(
                    format!("no {wanted} puzzle of this size and symmetry was found")
                        .replace("  ", " ")
                        .into(),
                )
            })?);
            output.line(if output.json {
                Object::default()
                    .raw("ok", true)
                    .text("puzzle", &line)
                    .end()
            } else {
                line
            })?;
        }
        next += size;
        size = (2 * size).min(BATCH as u64 / 8);
    }
    Ok(Status::Done)
}

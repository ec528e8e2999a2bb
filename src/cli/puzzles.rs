//! The subcommands that work on many puzzles: in batches, on all cores, and in order.

use std::path::Path;

use rayon::prelude::*;

use super::arguments::{Files, Generate, Input};
use super::json::{GeneratedPuzzle, GradedPuzzle, SolvedPuzzle, UnsolvablePuzzle};
use super::open::settled;
use super::output::{Failure, Output, Status};
use crate::base::{InputError, Stopped};
use crate::document::{Cause, Code, Operation, PuzzleOperation, json};
use crate::format::flatzinc::is_flatzinc;
use crate::format::{Source, has_model_extension};
use crate::puzzle::generate::Generator;
use crate::puzzle::hint::{Grade, Tutor};
use crate::puzzle::text::Entry;
use crate::puzzle::{Checker, PerCell, Puzzle, Setter, Sheet, Solutions, export, text};

/// Batches double up to this size, so the first results come at once and the rest come cheaply.
const BATCH: usize = 2048;

type Sheets = Box<dyn Iterator<Item = Result<Entry, InputError>>>;

/// `None` if the file holds no puzzle.
fn sheets(file: &str) -> Option<Result<Sheets, Failure>> {
    if file != "-" && !Path::new(file).is_file() || has_model_extension(file) {
        return None;
    }
    let mut rest = Source::stream(Path::new(file)).ok()?;
    let head = text::head(&mut rest);
    let start = head.join("\n");
    if !text::is_puzzle(&start) || is_flatzinc(&start) {
        return (file == "-").then(|| Err("standard input holds no puzzle".to_string().into()));
    }

    let lines = head.into_iter().chain(rest);
    if text::is_read_whole(&start) {
        let whole = lines.collect::<Vec<_>>().join("\n");
        let sheets: Vec<_> = text::read(file, &whole).collect();
        return Some(Ok(Box::new(sheets.into_iter())));
    }
    Some(Ok(Box::new(text::Reader::new(file, lines))))
}

/// What one thread keeps from puzzle to puzzle, while their rules stay the same.
#[derive(Default)]
struct Solvers {
    checker: Option<Checker>,
    tutor: Option<Tutor>,
}

impl Solvers {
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

    /// For the rules of the puzzle that was last solved.
    fn tutor(&mut self, puzzle: &Puzzle) -> Result<&mut Tutor, Failure> {
        Ok(match &mut self.tutor {
            Some(tutor) => tutor,
            none => none.insert(Tutor::new(puzzle, Setter::of(puzzle)?)),
        })
    }
}

/// What is printed for one puzzle.
struct Verdict {
    line: String,
    status: Status,
}

type Judge = fn(&mut Solvers, &Sheet, &Output) -> Result<Verdict, Failure>;

/// Prints a line for each puzzle. Those before a faulty line are still answered.
fn judge_each(mut sheets: Sheets, output: &Output, judge: Judge) -> Result<Status, Failure> {
    let mut solvers = Vec::new();
    solvers.resize_with(rayon::current_num_threads(), Solvers::default);

    let mut status = Status::Done;
    let mut size = solvers.len();
    loop {
        let (mut batch, mut faults) = (Vec::new(), Vec::new());
        for sheet in sheets.by_ref().take(size) {
            match sheet {
                Ok(sheet) => batch.push(sheet),
                Err(fault) => faults.push(fault),
            }
        }

        let share = batch.len().div_ceil(solvers.len()).max(1);
        let verdicts: Vec<Vec<_>> = batch
            .par_chunks(share)
            .zip(&mut solvers)
            .map(|(share, solvers)| {
                let mut verdicts = Vec::new();
                for Entry { sheet, .. } in share {
                    verdicts.push(judge(solvers, sheet, output));
                }
                verdicts
            })
            .collect();
        status = status.max(print_batch(&batch, verdicts.into_iter().flatten(), output)?);

        if let Some(fault) = faults.into_iter().next() {
            return Err(fault.into());
        }
        if batch.len() < size {
            return Ok(status);
        }
        size = (2 * size).min(BATCH);
    }
}

/// Prints the verdicts in one write, up to the first failure.
fn print_batch(
    batch: &[Entry],
    verdicts: impl Iterator<Item = Result<Verdict, Failure>>,
    output: &Output,
) -> Result<Status, Failure> {
    let mut lines = Vec::new();
    let mut status = Status::Done;
    let mut failure = None;
    for (
        Entry {
            line: number,
            sheet,
        },
        verdict,
    ) in batch.iter().zip(verdicts)
    {
        for notice in &sheet.notices {
            match number {
                0 | 1 => output.message(notice),
                _ => output.message(format!("puzzle on line {number}: {notice}")),
            }
        }

        let verdict = match verdict {
            Ok(verdict) => verdict,
            Err(own) => {
                failure = Some(own);
                break;
            }
        };
        if verdict.status != Status::Done
            && let Some(clash) = sheet.clash()
        {
            output.message(format!("line {number}: {clash}"));
        }
        status = status.max(verdict.status);
        lines.push(verdict.line);
    }

    if !lines.is_empty() {
        output.line(lines.join("\n"))?;
    }
    failure.map_or(Ok(status), Err)
}

fn status_of(solutions: &Solutions) -> Status {
    match solutions {
        Solutions::None => Status::Refused,
        _ => Status::Done,
    }
}

/// `None` if the file holds no puzzle.
pub fn solve(file: &str, output: &Output) -> Option<Result<Status, Failure>> {
    Some(sheets(file)?.and_then(|sheets| judge_each(sheets, output, solve_one)))
}

fn solve_one(solvers: &mut Solvers, sheet: &Sheet, output: &Output) -> Result<Verdict, Failure> {
    let solutions = solvers.solve(sheet, output)?;
    let line = match &solutions {
        _ if output.is_json() => solutions_as_json(&solutions, sheet),
        Solutions::None => "none".into(),
        Solutions::One(solution) => export::solution_line(&sheet.puzzle, solution),
        Solutions::Several(..) => "multiple".into(),
    };
    let status = status_of(&solutions);
    Ok(Verdict { line, status })
}

fn solutions_as_json(solutions: &Solutions, sheet: &Sheet) -> String {
    let (Solutions::One(solution) | Solutions::Several(solution, _)) = solutions else {
        let unsolvable = UnsolvablePuzzle {
            ok: false,
            error: "there is no solution",
            code: Code::NoSolution.word(),
        };
        return json::line(unsolvable, &sheet.notices);
    };

    let puzzle = &sheet.puzzle;
    let solved = SolvedPuzzle {
        ok: true,
        solution: puzzle
            .cells()
            .map(|cell| (puzzle.name(cell), solution[cell.var()].to_string()))
            .collect(),
        unique: matches!(solutions, Solutions::One(_)),
    };
    json::line(solved, &sheet.notices)
}

pub fn grade(file: &str, output: &Output) -> Result<Status, Failure> {
    if let Some(sheets) = sheets(file) {
        return judge_each(sheets?, output, grade_one);
    }

    let operation = Operation::Puzzle(PuzzleOperation::Grade);
    let input = Input {
        model: file.into(),
        files: Files::default(),
    };
    let answer = settled(&input, output)?.perform_now(operation, &output.cancel);
    output.answer(&answer.map_err(Failure::Input)?)?;
    Ok(Status::Done)
}

fn grade_one(solvers: &mut Solvers, sheet: &Sheet, output: &Output) -> Result<Verdict, Failure> {
    let solutions = solvers.solve(sheet, output)?;
    let graded = graded(solvers, sheet, &solutions, output)?;
    Ok(grade_verdict(graded, sheet, &solutions, output))
}

/// [`grade`], with the hardest step of each solve path and its rating.
pub fn rate(file: &str, output: &Output) -> Result<Status, Failure> {
    let Some(sheets) = sheets(file) else {
        let advice = "--rating takes a file of puzzles; for saved work, run the command `path`";
        return Err(format!("{file}: {advice}").into());
    };
    judge_each(sheets?, output, rate_one)
}

fn rate_one(solvers: &mut Solvers, sheet: &Sheet, output: &Output) -> Result<Verdict, Failure> {
    let solutions = solvers.solve(sheet, output)?;
    let mut graded = graded(solvers, sheet, &solutions, output)?;

    if let Solutions::One(_) = solutions {
        let written: PerCell<_> = sheet
            .cells
            .iter()
            .map(|mask| mask.is_power_of_two())
            .collect();
        let tutor = solvers.tutor(&sheet.puzzle)?;
        let path = tutor.path(&sheet.cells, &written, &output.cancel)?;
        graded.rating = Some(path.rating().number());
        if let Some(hardest) = path.hardest_step() {
            graded.technique = hardest.technique.name();
        }
    }
    Ok(grade_verdict(graded, sheet, &solutions, output))
}

fn graded(
    solvers: &mut Solvers,
    sheet: &Sheet,
    solutions: &Solutions,
    output: &Output,
) -> Result<GradedPuzzle, Failure> {
    let (grade, technique) = match solutions {
        Solutions::None => ("none", ""),
        Solutions::Several(..) => ("multiple", ""),
        Solutions::One(_) => {
            let tutor = solvers.tutor(&sheet.puzzle)?;
            let grading = tutor.grade(&sheet.cells, Grade::Extreme, &output.cancel)?;
            (grading.grade.word(), grading.hardest.name())
        }
    };
    Ok(GradedPuzzle {
        ok: true,
        grade,
        technique,
        rating: None,
    })
}

fn grade_verdict(
    graded: GradedPuzzle,
    sheet: &Sheet,
    solutions: &Solutions,
    output: &Output,
) -> Verdict {
    let (grade, technique) = (graded.grade, graded.technique);
    let line = match graded.rating {
        _ if output.is_json() => json::line(graded, &sheet.notices),
        Some(rating) => format!("{grade} {rating:.1} {technique}"),
        None => format!("{grade} {technique}").trim_end().into(),
    };
    let status = status_of(solutions);
    Verdict { line, status }
}

pub fn generate(wanted: &Generate, output: &Output) -> Result<Status, Failure> {
    let puzzle = Puzzle::parse(&wanted.puzzle)
        .ok_or(format!("{}: expected sudoku:N or magic:N", wanted.puzzle))??;
    let generator = Generator::new(puzzle, wanted.symmetry, wanted.grade, wanted.seed)?;
    let make = |number| {
        let sheet = generator.make(number, &output.cancel);
        output.bar.inc(1);
        sheet
    };

    output.bar.set_length(wanted.count);
    let mut next = 0;
    let mut size = rayon::current_num_threads() as u64;
    while next < wanted.count {
        let numbers = next..wanted.count.min(next + size);
        let made: Vec<Result<_, Stopped>> = numbers.into_par_iter().map(make).collect();
        for sheet in made {
            let sheet = sheet?.ok_or_else(|| none_found(wanted.grade))?;
            let puzzle = &export::line(&sheet);
            if output.is_json() {
                output.line(json::to_string(&GeneratedPuzzle { ok: true, puzzle }))?;
            } else {
                output.line(puzzle)?;
            }
        }
        next += size;
        size = (2 * size).min(BATCH as u64 / 8);
    }
    Ok(Status::Done)
}

fn none_found(grade: Option<Grade>) -> Failure {
    let kind = match grade {
        Some(grade) => format!("{} puzzle", grade.word()),
        None => "puzzle".into(),
    };
    Failure::Refused(Cause::NoneGenerated(kind.to_string()).into())
}

//! The subcommand `minizinc`, which makes this program one of MiniZinc's solvers.

use std::ops::ControlFlow;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

use clap::{Args, Subcommand};

use super::output::{Failure, Output, Status};
use crate::base::text::failure_in_words;
use crate::base::{CancelToken, Stopped};
use crate::configurator::{Advisor, Listener, Rulebook};
use crate::engine::Problem;
use crate::format::flatzinc::{self, Authorship, Translation};
use crate::format::{Source, minizinc};
use crate::model::Solution;

const END_OF_SOLUTION: &str = "----------";
const COMPLETE: &str = "==========";
const UNSATISFIABLE: &str = "=====UNSATISFIABLE=====";
const UNKNOWN: &str = "=====UNKNOWN=====";

#[derive(Subcommand)]
pub enum MiniZinc {
    /// Register this program with MiniZinc, so that "minizinc --solver viable" works
    Install {
        /// Write the solver's files here, and not in the folder that MiniZinc searches
        folder: Option<PathBuf>,
    },
    /// Solve a FlatZinc file and print in the form that MiniZinc reads
    Solve(Solve),
}

/// The standard flags of a FlatZinc solver.
#[derive(Args)]
pub struct Solve {
    file: PathBuf,
    /// Print all solutions, or with an objective each that is better than the last
    #[arg(short)]
    all: bool,
    /// With an objective, print each solution that is better than the last
    #[arg(short)]
    intermediate: bool,
    /// Stop after this many solutions, unless it is 0
    #[arg(short, value_name = "COUNT")]
    number: Option<u64>,
    /// Stop after this long, unless it is 0
    #[arg(short, value_name = "MILLISECONDS")]
    time: Option<u64>,
    /// Print statistics
    #[arg(short)]
    statistics: bool,
    /// Changes nothing, since search annotations are never followed
    #[arg(short)]
    free: bool,
    /// Changes nothing, since the search is the same each time
    #[arg(short, value_name = "SEED", allow_negative_numbers = true)]
    random: Option<i128>,
    /// Changes nothing
    #[arg(short, value_name = "THREADS")]
    parallel: Option<u64>,
}

pub fn run(wanted: MiniZinc, output: &Output) -> Result<Status, Failure> {
    match wanted {
        MiniZinc::Install { folder } => install(folder, output),
        MiniZinc::Solve(wanted) => solve(&wanted, output),
    }
}

fn install(folder: Option<PathBuf>, output: &Output) -> Result<Status, Failure> {
    let is_searched = folder.is_none();
    let folder = folder.map_or_else(minizinc::solver_folder, Ok)?;
    let file = minizinc::install(&folder).map_err(|error| {
        let cause = failure_in_words(error);
        format!("cannot write in {}: {cause}", folder.display())
    })?;

    if output.is_json() {
        let file = file.to_string_lossy();
        output.json_line(serde_json::json!({"ok": true, "file": file}))?;
        return Ok(Status::Done);
    }
    let file = file.display().to_string();
    let solver = if is_searched { "viable" } else { &file };
    output.done(format!(
        "Wrote {file}, and its library in the folder viable beside it.\n\
         Try: minizinc --solver {solver} model.mzn"
    ))
}

/// MiniZinc takes any other status for a crash, so each outcome of a search ends as done.
fn solve(wanted: &Solve, output: &Output) -> Result<Status, Failure> {
    let started = Instant::now();
    let cancel = match wanted.time {
        Some(time @ 1..) => CancelToken::within(Duration::from_millis(time)),
        _ => output.cancel.clone(),
    };

    let source = Source::open(&wanted.file)?;
    let program = flatzinc::parse(&source.text).map_err(|fault| source.locate(fault))?;
    let Translation { model, outputs } = flatzinc::translate(&program, &Authorship::default())
        .map_err(|fault| source.locate(fault))?;
    let model = Arc::new(model.finished());
    for notice in &model.notices {
        output.message(notice);
    }

    let most = match wanted.number {
        Some(number @ 1..) => number,
        None if !wanted.all && model.objective.is_none() => 1,
        _ => u64::MAX,
    };
    let mut count = 0;
    let mut printing = Ok(());
    let mut print = |solution: &Solution| {
        let mut text = String::new();
        for own in &outputs {
            text += &own.written(&model, solution);
            text.push('\n');
        }
        printing = output.line(text + END_OF_SOLUTION);

        count += 1;
        if printing.is_ok() && count < most {
            ControlFlow::Continue(())
        } else {
            ControlFlow::Break(())
        }
    };

    let read = started.elapsed();
    let book = Rulebook::new(Problem::new(model.clone()), &[]);
    let outcome = search(&book, wanted, &mut print, &cancel);
    printing?;

    // A search within bounds that were only assumed proves nothing beyond them.
    let is_complete = outcome.is_ok() && !model.has_assumed_bounds;
    match (is_complete, count) {
        (true, 0) => output.line(UNSATISFIABLE)?,
        (true, _) => output.line(COMPLETE)?,
        (false, 0) => output.line(UNKNOWN)?,
        (false, _) => {}
    }
    if wanted.statistics {
        let searched = started.elapsed() - read;
        output.line(format!(
            "%%%mzn-stat: initTime={:.3}\n%%%mzn-stat: solveTime={:.3}\n\
             %%%mzn-stat: nSolutions={count}\n%%%mzn-stat: variables={}\n%%%mzn-stat-end",
            read.as_secs_f64(),
            searched.as_secs_f64(),
            model.variables.len(),
        ))?;
    }
    Ok(Status::Done)
}

/// `Ok` says that the search is complete.
fn search(
    book: &Rulebook,
    wanted: &Solve,
    print: Listener,
    cancel: &CancelToken,
) -> Result<(), Stopped> {
    let Some(objective) = &book.model().objective else {
        return book.each_solution(print, cancel);
    };
    if wanted.all || wanted.intermediate || wanted.number.is_some() {
        return book.each_better_solution(objective, print, cancel);
    }

    match Advisor::new(book).complete(&[], Some(objective), cancel)? {
        Some(best) if print(&best.solution).is_break() || !best.optimal => Err(Stopped),
        _ => Ok(()),
    }
}

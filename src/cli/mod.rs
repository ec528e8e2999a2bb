//! The command line. Results go to standard output, and messages and progress to standard error.

mod arguments;
mod classroom;
mod deadline;
mod input;
mod models;
mod output;
mod puzzles;

use std::process::ExitCode;
use std::time::Duration;

use clap::{CommandFactory, Parser};

use crate::base::CancelToken;
use crate::base::limits::STACK_BYTES;
use crate::document::lesson::Lesson;
use crate::tui::Opening;
use arguments::{Arguments, Start, Subcommand};
use output::{Failure, Output, Status};

/// Runs the program on the process's arguments.
pub fn main() -> ExitCode {
    let arguments = Arguments::parse();
    if matches!(arguments.command, Some(Subcommand::Lab { .. })) {
        rayon::ThreadPoolBuilder::new()
            .stack_size(STACK_BYTES)
            .build_global()
            .ok();
    }
    let is_interface = matches!(
        arguments.command,
        None | Some(Subcommand::Lessons {
            name: Some(_),
            play: false
        })
    );
    let timeout = arguments
        .timeout
        .filter(|_| !is_interface)
        .map(Duration::from_secs_f64);
    let output = Output::new(
        arguments.json,
        timeout.map_or(CancelToken::unlimited(), CancelToken::within),
    );
    let work = |output: &Output| {
        dispatch(arguments, output).unwrap_or_else(|failure| output.report(failure))
    };
    deadline::run_within(timeout, output, work)
        .map_or(ExitCode::from(101), |status| ExitCode::from(status as u8))
}

fn dispatch(arguments: Arguments, output: &Output) -> Result<Status, Failure> {
    let Some(command) = arguments.command else {
        let Start { level, config } = arguments.start;
        return interface(
            arguments
                .model
                .map_or(Opening::Start, |name| Opening::Model {
                    name,
                    level,
                    config,
                }),
        );
    };
    match command {
        Subcommand::Run { model, start } => models::run(&model, &start, output),
        Subcommand::Solve { model } => {
            puzzles::solve(&model, output).unwrap_or_else(|| models::solve(&model, output))
        }
        Subcommand::Count { model } => models::count(&model, output),
        Subcommand::Check { model } => models::check(&model, output),
        Subcommand::Compare { model, level } => models::compare(&model, level, output),
        Subcommand::Convert {
            model,
            file,
            output: named,
            to,
        } => models::convert(&model, file.or(named), to, output),
        Subcommand::Generate(request) => puzzles::generate(&request, output),
        Subcommand::Grade { file } => puzzles::grade(&file, output),
        Subcommand::Trace(request) => classroom::trace(&request, output),
        Subcommand::Lessons {
            name: Some(name),
            play: false,
        } => interface(Opening::Lesson(Lesson::open(&name)?, 0)),
        Subcommand::Lessons { name, play } => classroom::lessons(name, play, output),
        Subcommand::Lab {
            experiment,
            seed,
            csv,
        } => classroom::lab(experiment, (seed, csv), output),
        Subcommand::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "viable", &mut script);
            output.done(String::from_utf8_lossy(&script))
        }
        Subcommand::Man => output.done(arguments::manual()?),
    }
}

fn interface(opening: Opening) -> Result<Status, Failure> {
    crate::tui::run(opening)
        .map(|()| Status::Done)
        .map_err(Failure::Input)
}

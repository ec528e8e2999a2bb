//! The command line. Results go to standard output, and messages and progress to standard error.
//!
//! `arguments` declares the subcommands, [`dispatch`] hands each to its function, and `output`
//! prints for all of them.

mod arguments;
mod authoring;
mod classroom;
mod data_files;
mod deadline;
mod gic_lab;
mod json;
mod lessons;
mod level_lab;
mod man_page;
mod minizinc;
mod models;
mod numbers;
mod open;
mod output;
mod puzzles;
mod solve;
mod trace;

use std::process::ExitCode;
use std::time::Duration;

use clap::{CommandFactory, Parser};

use crate::base::CancelToken;
use crate::base::limits::STACK_BYTES;
use crate::classroom::practice::Exercise;
use crate::document::lesson::Lesson;
use crate::tui::Opening;
use arguments::{Arguments, Subcommand};
use output::{Failure, Form, Output, Status};

/// As for any Rust program.
const STATUS_OF_PANIC: u8 = 101;

/// Runs the program on the process's arguments.
pub fn main() -> ExitCode {
    let arguments = Arguments::parse_from(data_files::flagged(std::env::args_os()));
    if matches!(arguments.command, Some(Subcommand::Lab(_))) {
        rayon::ThreadPoolBuilder::new()
            .stack_size(STACK_BYTES)
            .build_global()
            .ok();
    }

    let timeout = match arguments.timeout {
        Some(seconds) if !opens_interface(&arguments) => Some(Duration::from_secs_f64(seconds)),
        _ => None,
    };
    let cancel = timeout.map_or(CancelToken::unlimited(), CancelToken::within);
    let form = if arguments.json {
        Form::Json
    } else {
        Form::Text
    };

    let work = |output: &Output| {
        dispatch(arguments, output).unwrap_or_else(|failure| output.report(failure))
    };
    match deadline::run_within(timeout, Output::new(form, cancel), work) {
        Some(status) => ExitCode::from(status as u8),
        None => ExitCode::from(STATUS_OF_PANIC),
    }
}

fn opens_interface(arguments: &Arguments) -> bool {
    match &arguments.command {
        None => true,
        Some(Subcommand::Lessons { name, play }) => name.is_some() && !play,
        Some(Subcommand::Exercise(wanted)) => wanted.open,
        Some(_) => false,
    }
}

fn dispatch(arguments: Arguments, output: &Output) -> Result<Status, Failure> {
    if let Some(usage) = arguments.files.first_flag()
        && (arguments.command.is_some() || arguments.model.is_none())
    {
        let flag = usage.split(' ').next().unwrap_or(usage);
        let message = format!("{flag} goes with a model, as in \"viable solve MODEL {usage}\"");
        return Err(message.into());
    }

    let Some(command) = arguments.command else {
        return interface(match arguments.model {
            Some(name) => Opening::Model {
                name,
                level: arguments.level,
                options: arguments.files.options(),
                config: arguments.files.config,
            },
            None => Opening::Start,
        });
    };

    match command {
        Subcommand::Run { input, level } => models::run(&input, level.as_deref(), output),
        Subcommand::Solve(wanted) => solve::solve(&wanted, output),
        Subcommand::Count(input) => models::count(&input, output),
        Subcommand::Compare { input, level } => models::compare(&input, &level, output),
        Subcommand::Check(input) => authoring::check(&input, output),
        Subcommand::Convert {
            input,
            file,
            output: named,
            to,
        } => authoring::convert(&input, file.or(named).as_deref(), to, output),
        Subcommand::Generate(wanted) => puzzles::generate(&wanted, output),
        Subcommand::Grade { file, rating } if rating => puzzles::rate(&file, output),
        Subcommand::Grade { file, .. } => puzzles::grade(&file, output),
        Subcommand::Trace(wanted) => trace::trace(&wanted, output),
        Subcommand::Lessons { name, play } => match name {
            _ if play => lessons::play(name.as_deref(), output),
            Some(name) => interface(Opening::Lesson(Lesson::open(&name)?, 0)),
            None => lessons::list(output),
        },
        Subcommand::Exercise(wanted) if wanted.open => {
            let exercise = Exercise::new(wanted.kind, wanted.seed, &output.cancel)?;
            interface(Opening::Lesson(Lesson::of_exercise(&exercise), 0))
        }
        Subcommand::Exercise(wanted) => lessons::exercise(&wanted, output),
        Subcommand::Lab(wanted) => classroom::lab(&wanted, output),
        Subcommand::MiniZinc(wanted) => minizinc::run(wanted, output),
        Subcommand::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "viable", &mut script);
            output.done(String::from_utf8_lossy(&script))
        }
        Subcommand::Man => output.done(man_page::render()?),
    }
}

fn interface(opening: Opening) -> Result<Status, Failure> {
    crate::tui::run(opening).map_err(Failure::Input)?;
    Ok(Status::Done)
}

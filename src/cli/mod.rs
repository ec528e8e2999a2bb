//! The command line. Results go to standard output, and messages and progress to standard error.

mod arguments;
mod models;
mod output;
mod puzzles;

use std::process::ExitCode;
use std::time::Duration;

use clap::{CommandFactory, Parser};

use crate::base::Effort;
use arguments::{Arguments, Subcommand};
use output::{Failure, Output, Status};

/// Deeply nested models recurse, within the limits, further than a default stack allows.
pub const STACK_BYTES: usize = 256 << 20;

/// Runs the program on the process's arguments.
pub fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let thread = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(move || {
        let effort = arguments.timeout.map_or(Effort::unlimited(), |seconds| Effort::within(Duration::from_secs_f64(seconds)));
        let output = Output::new(arguments.json, effort);
        dispatch(arguments, &output).unwrap_or_else(|failure| output.report(failure))
    });
    thread.ok().and_then(|thread| thread.join().ok()).map_or(ExitCode::from(101), |status| ExitCode::from(status as u8))
}

fn dispatch(arguments: Arguments, output: &Output) -> Result<Status, Failure> {
    let Some(command) = arguments.command else { return Ok(Status::Done) };
    match command {
        Subcommand::Run { model, start } => models::run(&model, &start, output),
        Subcommand::Solve { model } => puzzles::solve(&model, output).unwrap_or_else(|| models::solve(&model, output)),
        Subcommand::Count { model } => models::count(&model, output),
        Subcommand::Check { model } => models::check(&model, output),
        Subcommand::Compare { model, level } => models::compare(&model, level, output),
        Subcommand::Convert { model, file, output: named, to } => models::convert(&model, file.or(named), to, output),
        Subcommand::Generate(request) => puzzles::generate(&request, output),
        Subcommand::Grade { file } => puzzles::grade(&file, output),
        Subcommand::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "viable", &mut script);
            output.done(String::from_utf8_lossy(&script))
        }
        Subcommand::Man => output.done(arguments::manual()?),
    }
}

//! Takes `model.mzn data.dzn`, as MiniZinc's own command does, for `model.mzn --data data.dzn`.
//!
//! This is done before parsing, since the place after the model is the output's in `convert`.

use std::ffi::{OsStr, OsString};
use std::path::Path;

use clap::{Command, CommandFactory};

use super::arguments::Arguments;

/// The arguments, with `--data` before each bare data file that follows a MiniZinc model.
pub fn flagged(arguments: impl Iterator<Item = OsString>) -> Vec<OsString> {
    let mut flagged: Vec<OsString> = Vec::new();
    let mut follows_model = false;

    for argument in arguments {
        if follows_model
            && (is_file_of(&argument, "dzn") || is_file_of(&argument, "json"))
            && !flagged.iter().any(|own| own == "--")
            && let Some(previous) = flagged.last()
            && !awaits_value(&Arguments::command(), &previous.to_string_lossy())
        {
            flagged.push("--data".into());
        }
        follows_model |= is_file_of(&argument, "mzn");
        flagged.push(argument);
    }
    flagged
}

fn is_file_of(argument: &OsStr, extension: &str) -> bool {
    let own = Path::new(argument).extension();
    !argument.as_encoded_bytes().starts_with(b"-")
        && own.is_some_and(|own| own.eq_ignore_ascii_case(extension))
}

/// Whether the word is a flag with a value, of this command or of one below it.
fn awaits_value(command: &Command, word: &str) -> bool {
    let is_own = command.get_arguments().any(|flag| {
        let is_long = flag
            .get_long()
            .is_some_and(|own| word == format!("--{own}"));
        let is_short = flag
            .get_short()
            .is_some_and(|own| word == format!("-{own}"));
        (is_long || is_short) && flag.get_action().takes_values()
    });
    is_own || command.get_subcommands().any(|own| awaits_value(own, word))
}

//! Runs the real program, in pipes or in a pseudo-terminal.
#![allow(dead_code)]

pub mod terminal;
pub mod tutorial;

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

use serde_json::Value;

pub const VIABLE: &str = env!("CARGO_BIN_EXE_viable");

/// The exit status, standard output and standard error.
pub fn viable(folder: &Path, arguments: &[&str], input: &str) -> (i32, String, String) {
    let mut command = Command::new(VIABLE);
    command
        .args(arguments)
        .current_dir(folder)
        .env("XDG_CACHE_HOME", folder.join(".cache"));
    outcome(&mut command, input)
}

/// Runs a prepared command to its end, and returns what [`viable`] does.
pub fn outcome(command: &mut Command, input: &str) -> (i32, String, String) {
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).ok();
    let output = child.wait_with_output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

/// The opening line, and then an answer for each command.
pub fn answers(folder: &Path, model: &str, script: &str) -> Vec<Value> {
    viable(folder, &["run", model, "--json"], script)
        .1
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

//! Runs the user's `minizinc`.

use std::ffi::OsString;
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;
use std::{fs, thread};

use serde::Deserialize;
use tempfile::TempDir;

use super::library;
use crate::base::CancelToken;
use crate::base::platform::NOWHERE;
use crate::base::text::failure_in_words;

/// The variable that names a compiler which is not on the path.
const PROGRAM_VARIABLE: &str = "MINIZINC";
const BETWEEN_LOOKS: Duration = Duration::from_millis(5);
/// The most FlatZinc that is read, paths included.
const OUTPUT_BYTES: u64 = 1 << 30;
/// The compiler says this once it has read all its files.
const HAS_READ: &str = "\nFlattening ...";

const FLAGS: [&str; 11] = [
    "--compile",
    "--json-stream",
    "--verbose-compilation",
    // A half-reified Boolean is no function of the author's variables, which slows counting.
    "--no-half-reifications",
    // In version 2.6.4 this can lose a local variable's domain, and so add false solutions.
    "--no-chain-compression",
    "--output-mode",
    "dzn",
    "--no-output-ozn",
    "--output-fzn-to-stdout",
    "--keep-paths",
    "--output-paths-to-file",
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    /// A constraint on one variable stays a constraint, and nothing is optimised away.
    Literal,
    /// Such constraints are folded into domains, which some of the library needs for its bounds.
    Optimised,
}

/// A file for the compiler to read.
pub enum Input {
    File(PathBuf),
    /// It is written under this name for as long as the compiler needs it.
    Text {
        name: String,
        text: String,
    },
}

pub struct Job {
    pub inputs: Vec<Input>,
    /// Where else to look for includes.
    pub search_folder: Option<PathBuf>,
    pub mode: Mode,
}

pub struct Printed {
    pub has_succeeded: bool,
    /// FlatZinc, and a line of JSON for each message.
    pub output: String,
    pub log: String,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Folders {
    mzn_stdlib_dir: PathBuf,
    #[cfg(feature = "terminal")]
    user_solver_config_dir: PathBuf,
}

fn program() -> OsString {
    let named = std::env::var_os(PROGRAM_VARIABLE).filter(|name| !name.is_empty());
    named.unwrap_or("minizinc".into())
}

fn cannot_start(error: io::Error) -> String {
    let program = program();
    let program = program.to_string_lossy();
    match error.kind() {
        ErrorKind::NotFound => format!(
            "this needs the MiniZinc compiler, and \"{program}\" was not found. Install it with \
             \"sudo apt install minizinc\" or \"brew install minizinc\", or from \
             https://www.minizinc.org. If it is not on your PATH, set {PROGRAM_VARIABLE} to its file"
        ),
        _ => format!("\"{program}\" cannot be run: {}", failure_in_words(error)),
    }
}

fn folders() -> Result<Folders, String> {
    let mut command = Command::new(program());
    let printed = command
        .arg("--config-dirs")
        .output()
        .map_err(cannot_start)?;
    serde_json::from_slice(&printed.stdout)
        .map_err(|_| "\"minizinc --config-dirs\" does not name the compiler's folders".into())
}

/// The folder of the compiler's own `.mzn` files.
pub fn library_folder() -> Option<&'static Path> {
    static FOLDER: OnceLock<Option<PathBuf>> = OnceLock::new();
    let ask = || Some(folders().ok()?.mzn_stdlib_dir.join("std"));
    FOLDER.get_or_init(ask).as_deref()
}

/// The folder in which the compiler looks for this user's solvers.
#[cfg(feature = "terminal")]
pub fn solver_folder() -> Result<PathBuf, String> {
    Ok(folders()?.user_solver_config_dir)
}

pub fn compile(job: &Job, cancel: &CancelToken) -> Result<Printed, String> {
    let (mut command, folder) = prepare(job).map_err(|error| {
        let cause = failure_in_words(error);
        format!("the compiler needs a temporary folder, and none can be written: {cause}")
    })?;
    let mut child = command.spawn().map_err(cannot_start)?;
    let (stdout, stderr) = (child.stdout.take(), child.stderr.take());
    let is_too_long = AtomicBool::new(false);

    thread::scope(|scope| {
        let output = scope.spawn(|| {
            let mut bytes = Vec::new();
            let read = stdout.map(|pipe| pipe.take(OUTPUT_BYTES).read_to_end(&mut bytes));
            let is_full = matches!(read, Some(Ok(count)) if count as u64 == OUTPUT_BYTES);
            is_too_long.store(is_full, Ordering::Relaxed);
            String::from_utf8(bytes)
                .unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into_owned())
        });
        let log = scope.spawn(|| stderr.map(|pipe| read_log(pipe, folder)));

        let has_succeeded = wait_for(&mut child, cancel)?;
        let printed = Printed {
            has_succeeded,
            output: output.join().unwrap_or_default(),
            log: log.join().ok().flatten().unwrap_or_default(),
        };
        if is_too_long.load(Ordering::Relaxed) {
            return Err("the model compiles to more than a gigabyte of FlatZinc".into());
        }
        Ok(printed)
    })
}

fn prepare(job: &Job) -> io::Result<(Command, TempDir)> {
    let folder = tempfile::Builder::new().prefix("viable-").tempdir()?;
    let solver = library::write(folder.path(), "viable")?;

    let mut command = Command::new(program());
    command.arg("--solver").arg(solver).args(FLAGS).arg(NOWHERE);
    command.arg(match job.mode {
        Mode::Literal => "-g",
        Mode::Optimised => "-O1",
    });
    if let Some(search_folder) = &job.search_folder {
        command.arg("-I").arg(search_folder);
    }

    for input in &job.inputs {
        match input {
            Input::File(file) => command.arg(file),
            Input::Text { name, text } => {
                let file = folder.path().join(name);
                fs::write(&file, text)?;
                command.arg(file)
            }
        };
    }
    command.stdin(Stdio::null());
    command.stdout(Stdio::piped()).stderr(Stdio::piped());
    Ok((command, folder))
}

/// Removes the folder as soon as the compiler has read it, so that none is left if a signal ends
/// this program during a long compilation.
fn read_log(mut pipe: impl Read, folder: TempDir) -> String {
    let mut folder = Some(folder);
    let mut log = Vec::new();
    let mut buffer = [0; 1 << 14];

    while let Ok(count @ 1..) = pipe.read(&mut buffer) {
        let unseen = log.len().saturating_sub(HAS_READ.len());
        log.extend_from_slice(&buffer[..count]);
        if String::from_utf8_lossy(&log[unseen..]).contains(HAS_READ) {
            drop(folder.take());
        }
    }
    String::from_utf8_lossy(&log).into_owned()
}

/// Whether the compiler has succeeded. It has ended when this returns.
fn wait_for(child: &mut Child, cancel: &CancelToken) -> Result<bool, String> {
    while cancel.check().is_ok() {
        match child.try_wait() {
            Ok(Some(status)) => return Ok(status.success()),
            Ok(None) => thread::sleep(BETWEEN_LOOKS),
            Err(_) => break,
        }
    }
    child.kill().ok();
    child.wait().ok();
    Err("the compiler was stopped".into())
}

//! Runs one command, as `conf` does, but under a time limit and outside the tree.

use std::io::{self, Read};
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use tempfile::TempDir;

use crate::base::platform;
use crate::base::text::{counted, failure_in_words};
use crate::format::kconfig::project::Environment;

/// As much of the output as `conf` keeps.
const OUTPUT_BYTES: u64 = 4095;

/// A temporary folder with a link to each thing in the root. There a relative path finds the
/// tree's files, and what is made does not land among them.
pub fn working_folder(root: Option<&Path>) -> io::Result<TempDir> {
    let folder = tempfile::Builder::new().prefix("viable-").tempdir()?;
    if let Some(root) = root {
        platform::link_entries(root, folder.path())?;
    }
    Ok(folder)
}

/// What it prints, on one line. Its status and its messages do not count.
pub fn run(
    command: &str,
    folder: &Path,
    environment: &Environment,
    limit: Duration,
) -> Result<String, String> {
    let mut shell = Command::new(platform::SHELL);
    shell.arg("-c").arg(command).current_dir(folder);
    shell.env_clear().envs(environment.texts());
    shell.stdin(Stdio::null()).stderr(Stdio::null());
    platform::keep_together(&mut shell);

    let cannot = |error| format!("a command could not start: {}", failure_in_words(error));
    let mut child = shell.stdout(Stdio::piped()).spawn().map_err(cannot)?;
    let process = child.id();

    let (sender, receiver) = mpsc::channel();
    let listen = move || {
        let mut bytes = Vec::new();
        if let Some(output) = child.stdout.take() {
            let _ = output.take(OUTPUT_BYTES).read_to_end(&mut bytes);
        }
        let _ = child.wait();
        let _ = sender.send(bytes);
    };
    thread::Builder::new().spawn(listen).map_err(cannot)?;

    let Ok(bytes) = receiver.recv_timeout(limit) else {
        platform::end_with_children(process);
        let limit = counted(limit.as_secs() as usize, "second");
        return Err(format!("a command was stopped after {limit}: {command}"));
    };
    let text = String::from_utf8_lossy(&bytes);
    let text = text.split('\0').next().unwrap_or_default();
    Ok(text.trim_end_matches('\n').replace('\n', " "))
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn a_command_that_never_ends_is_stopped_and_named() {
        let folder = working_folder(None).unwrap();
        let limit = Duration::from_secs(1);
        let outcome = run(
            "sleep 600 | cat",
            folder.path(),
            &Environment::inherited(),
            limit,
        );
        assert_eq!(
            outcome.unwrap_err(),
            "a command was stopped after 1 second: sleep 600 | cat"
        );
    }
}

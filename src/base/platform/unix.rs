//! Files, processes and signals on Linux and macOS.

use std::io;
use std::os::unix::fs::{MetadataExt, symlink};
use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::{Command, Stdio};

pub const SHELL: &str = "/bin/sh";
/// The file that discards what is written to it.
pub const NOWHERE: &str = "/dev/null";
/// The environment variable that names the user's folder.
pub const HOME_VARIABLE: &str = "HOME";

/// Whether two names lead to one file, through symbolic and hard links too.
pub fn is_same_file(one: &Path, other: &Path) -> bool {
    match (one.metadata(), other.metadata()) {
        (Ok(one), Ok(other)) => one.dev() == other.dev() && one.ino() == other.ino(),
        _ => false,
    }
}

/// Puts a link to each thing in `source` into `folder`.
pub fn link_entries(source: &Path, folder: &Path) -> io::Result<()> {
    for entry in source.read_dir()?.flatten() {
        symlink(entry.path(), folder.join(entry.file_name()))?;
    }
    Ok(())
}

/// Prepares a command so that [`end_with_children`] reaches all that it starts.
pub fn keep_together(command: &mut Command) {
    command.process_group(0);
}

/// The standard library can end only a process itself, so the shell is asked.
pub fn end_with_children(process: u32) {
    let mut kill = Command::new(SHELL);
    kill.arg("-c").arg(format!("kill -s KILL -- -{process}"));
    kill.stdin(Stdio::null()).output().ok();
}

#[cfg(feature = "terminal")]
pub mod terminal {
    use std::io::{self, Write};
    use std::process::{Command, Stdio};

    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGSTOP, SIGTERM, SIGTSTP, SIGWINCH};
    use signal_hook::iterator::Signals;
    use signal_hook::low_level::raise;

    use crate::base::platform::signal::Signal;

    /// What is tried, in turn, if the environment names no editor.
    pub const USUAL_EDITORS: &[&str] = &["editor", "nano", "vi"];
    /// Whether a backslash in a command's text quotes the next character.
    pub const BACKSLASH_QUOTES: bool = true;
    /// Whether the locale tells if the terminal shows Unicode.
    pub const HAS_LOCALE: bool = true;
    /// Whether [`wake_input`] works.
    pub const CAN_WAKE_INPUT: bool = true;
    /// Whether a character that is typed with AltGr comes with ctrl and alt.
    pub const REPORTS_ALT_GR: bool = false;

    /// Calls `hear` on a thread of its own with each signal.
    pub fn on_signals(mut hear: impl FnMut(Signal) + Send + 'static) -> io::Result<()> {
        let mut signals = Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP])?;
        std::thread::spawn(move || {
            for signal in signals.forever() {
                hear(match signal {
                    SIGINT | SIGQUIT => Signal::Interrupt,
                    SIGTSTP => Signal::Suspend,
                    _ => Signal::End,
                });
            }
        });
        Ok(())
    }

    /// Returns when the shell brings the program back.
    pub fn suspend() -> io::Result<()> {
        raise(SIGSTOP)
    }

    /// Gives the thread that waits for a key an event, which is a resize.
    pub fn wake_input() -> io::Result<()> {
        raise(SIGWINCH)
    }

    /// For a terminal that ignores a request to copy, as the one of macOS does. Over ssh, this
    /// machine's clipboard is not the user's.
    pub fn copy_without_terminal(text: &str) -> io::Result<()> {
        if !cfg!(target_os = "macos") || std::env::var_os("SSH_TTY").is_some() {
            return Ok(());
        }
        let mut copier = Command::new("pbcopy").stdin(Stdio::piped()).spawn()?;
        if let Some(mut input) = copier.stdin.take() {
            input.write_all(text.as_bytes())?;
        }
        copier.wait().map(drop)
    }
}

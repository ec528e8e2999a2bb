//! What stands in for `unix` on Windows. That file says what each name is for.

use std::io;
use std::path::Path;
use std::process::{Command, Stdio};

/// It is there with Git for Windows or MSYS2, and only a Kconfig tree's commands need it.
pub const SHELL: &str = "sh";
pub const NOWHERE: &str = "NUL";
pub const HOME_VARIABLE: &str = "USERPROFILE";

/// Writing replaces a name, so a hard link that this misses keeps the old content.
pub fn is_same_file(one: &Path, other: &Path) -> bool {
    matches!((one.canonicalize(), other.canonicalize()), (Ok(one), Ok(other)) if one == other)
}

/// Links need a privilege, so a command finds a tree's files only through `srctree`.
pub fn link_entries(_source: &Path, _folder: &Path) -> io::Result<()> {
    Ok(())
}

pub fn keep_together(_command: &mut Command) {}

pub fn end_with_children(process: u32) {
    let mut kill = Command::new("taskkill");
    kill.args(["/f", "/t", "/pid", &process.to_string()]);
    kill.stdin(Stdio::null()).output().ok();
}

#[cfg(feature = "terminal")]
pub mod terminal {
    use std::io::{self, Write};
    use std::process::{Command, Stdio};

    use crate::base::platform::signal::Signal;

    pub const USUAL_EDITORS: &[&str] = &["edit.exe", "notepad.exe"];
    pub const BACKSLASH_QUOTES: bool = false;
    pub const HAS_LOCALE: bool = false;
    pub const CAN_WAKE_INPUT: bool = false;
    pub const REPORTS_ALT_GR: bool = true;

    /// Ctrl-C comes as a key, and the journal holds the work if the window is closed.
    pub fn on_signals(_hear: impl FnMut(Signal) + Send + 'static) -> io::Result<()> {
        Ok(())
    }

    pub fn suspend() -> io::Result<()> {
        Ok(())
    }

    pub fn wake_input() -> io::Result<()> {
        Ok(())
    }

    /// `clip` takes its input for Unicode only if that is UTF-16 with a byte order mark.
    pub fn copy_without_terminal(text: &str) -> io::Result<()> {
        let units = std::iter::once(0xfeff).chain(text.encode_utf16());
        let bytes: Vec<u8> = units.flat_map(u16::to_le_bytes).collect();

        let mut copier = Command::new("clip").stdin(Stdio::piped()).spawn()?;
        if let Some(mut input) = copier.stdin.take() {
            input.write_all(&bytes)?;
        }
        copier.wait().map(drop)
    }
}

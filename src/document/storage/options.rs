//! What goes with a model when it is opened, and that its files cannot decide.

use std::path::PathBuf;

#[cfg(feature = "terminal")]
use crate::base::CancelToken;
use crate::format::kconfig::{Commands, TreeOptions};
use crate::format::minizinc::CompileOptions;

/// How [`Document::load_with`](crate::Document::load_with) reads a model. Each method stands for a
/// flag of the command line.
///
/// ```no_run
/// use viable::{Document, OpenOptions};
///
/// let options = OpenOptions::new().arch("arm64").shell().from("old.config");
/// let mut linux = Document::load_with("path/to/linux", &options)?;
/// linux.run("set BTRFS_FS m")?;
/// linux.run("save")?;
/// # Ok::<(), viable::Refusal>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct OpenOptions {
    pub(crate) tree: TreeOptions,
    pub(crate) compiling: CompileOptions,
    pub(crate) start: Option<PathBuf>,
}

impl OpenOptions {
    /// The options of [`Document::load`](crate::Document::load), under which no command of a Kconfig
    /// tree runs.
    pub fn new() -> OpenOptions {
        OpenOptions::default()
    }

    /// Adds a `.dzn` or `.json` file to the data of a MiniZinc model.
    pub fn data(mut self, file: impl Into<PathBuf>) -> OpenOptions {
        self.compiling.data.push(file.into());
        self
    }

    /// Lets the token end a MiniZinc compiler.
    #[cfg(feature = "terminal")]
    pub(crate) fn stopped_by(mut self, cancel: &CancelToken) -> OpenOptions {
        self.compiling.cancel = cancel.clone();
        self
    }

    /// The architecture of a Linux tree, as `ARCH` names it.
    pub fn arch(mut self, arch: impl Into<String>) -> OpenOptions {
        self.tree.arch = Some(arch.into());
        self
    }

    /// Lets a Kconfig tree run its `$(shell,...)` commands, which can do all that the user can.
    pub fn shell(mut self) -> OpenOptions {
        self.tree.commands = Commands::Run;
        self
    }

    /// The starting configuration. Without it, a Kconfig tree starts from its own `.config`.
    pub fn from(mut self, file: impl Into<PathBuf>) -> OpenOptions {
        self.start = Some(file.into());
        self
    }
}

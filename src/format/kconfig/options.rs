//! What a tree's files do not say about how they are to be read.

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct TreeOptions {
    /// As `ARCH` names it. With none, a Linux tree is read for the host's.
    pub arch: Option<String>,
    pub commands: Commands,
}

/// What is done with `$(shell,...)`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Commands {
    /// No program is started. Each word that rests on one becomes a probe.
    #[default]
    Skip,
    Run,
}

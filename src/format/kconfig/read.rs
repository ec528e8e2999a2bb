//! From a tree's files to what they say.
//!
//! The files are parsed with every command left open. If commands may run, all that were met then
//! run side by side, and the texts, which are still in memory, are parsed again.

use std::path::{Path, PathBuf};

use super::options::{Commands, TreeOptions};
use super::project::{Environment, Project, Syntax};
use super::shell::{Runner, Shell};
use super::sources::Sources;
use super::syntax::parse;
use crate::base::InputError;
use crate::format::Source;
use crate::model::kconfig::Tree;

/// The file that a folder's tree starts from, if it has one.
pub fn top_file(folder: &Path) -> Option<PathBuf> {
    let mut files = ["Kconfig", "Config.in"]
        .into_iter()
        .map(|own| folder.join(own));
    files.find(|file| file.is_file())
}

/// `path` is a tree's folder, or its top file.
pub fn read_tree(path: &Path, options: &TreeOptions) -> Result<Tree, InputError> {
    read_tree_from(&open_top(path)?, options)
}

/// `source` is the top file. If it has no path, the tree has no folder, and can source nothing.
pub fn read_tree_from(source: &Source, options: &TreeOptions) -> Result<Tree, InputError> {
    read_in(Environment::inherited(), source, options)
}

pub(super) fn open_top(path: &Path) -> Result<Source, InputError> {
    if !path.is_dir() {
        return Source::open(path);
    }
    match top_file(path) {
        Some(file) => Source::open(&file),
        None => Err(InputError::new(
            path.display(),
            "this folder has no Kconfig or Config.in",
        )),
    }
}

pub(super) fn read_in(
    environment: Environment,
    top: &Source,
    options: &TreeOptions,
) -> Result<Tree, InputError> {
    let mut project = Project::of(top, options, environment)?;
    let mut sources = Sources::new(top, &project)?;
    let mut runner = Runner::new(&project);
    let mut shell = Shell::default();

    loop {
        shell.forget_waiting();
        let parsed = parse(&project, &mut sources, &mut shell);

        if project.syntax == Syntax::Unsure && parsed.seems_older {
            project.take_as_older();
        } else if options.commands == Commands::Skip
            || !shell.is_waiting()
            || shell.has_failed() && parsed.tree.is_err()
        {
            return parsed.tree;
        } else {
            shell.run_waiting(&mut runner);
        }
    }
}

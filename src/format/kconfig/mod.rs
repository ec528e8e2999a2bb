//! Kconfig trees: those of Linux, Buildroot and BusyBox, and any other in their language.
//!
//! [`read_tree`] follows the files to a [`Tree`](crate::model::kconfig::Tree), and [`model_of`]
//! makes a model of that.

mod encode;
mod file;
mod generated;
mod options;
mod project;
mod read;
#[cfg(test)]
mod reading_tests;
mod recognise;
mod shell;
mod sources;
mod syntax;

pub use encode::{model_naming, model_of};
pub use options::{Commands, TreeOptions};
pub use project::{Makefile, arch_folder, host_arch, text_of};
pub use read::{read_tree, read_tree_from, top_file};
pub use recognise::is_kconfig;

//! Kconfig trees: those of Linux, Buildroot and BusyBox, and any other in their language.
//!
//! [`read_tree`] follows the files to a [`Tree`](crate::model::kconfig::Tree), and [`model_of`]
//! makes a model of that.

mod encode;
mod options;
mod read;

pub use encode::model_of;
pub use options::{Commands, TreeOptions};
pub use read::{read_tree, top_file};

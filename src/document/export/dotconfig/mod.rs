//! The proposal on a Kconfig tree, in the files that the tree's own `conf` writes. The forms are
//! those of `confdata.c` in Linux, Buildroot and BusyBox.

mod config;
mod configured;
mod header;

pub use configured::{Configured, remark_on_placeholders};

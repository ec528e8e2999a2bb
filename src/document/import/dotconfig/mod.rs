//! Reads a configuration for a Kconfig tree as that tree's own `conf` does. The rules are those of
//! `conf_read_simple` in `scripts/kconfig/confdata.c`.

mod fragment;
mod lines;
mod start;

pub use fragment::{Fragments, Wish};
pub use lines::Lines;
pub use start::read as read_start;

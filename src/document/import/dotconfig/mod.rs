//! Reads a configuration for a Kconfig tree as that tree's own `conf` does. The rules are those of
//! `conf_read_simple` in `scripts/kconfig/confdata.c`.

mod lines;
mod start;

pub use lines::Lines;
pub use start::read as read_start;

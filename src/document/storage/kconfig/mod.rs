//! A Kconfig tree and its files: opening it from a start, and writing its `.config`.

mod arch;
mod bytes;
pub mod held;
pub mod open;
pub mod paths;
mod write;

//! A document and its files: opening, saved work, the journal, and writing without loss.

mod compiled;
pub mod examples;
pub mod files;
pub mod heading;
#[cfg(feature = "terminal")]
pub mod journal;
pub mod kconfig;
pub mod open;
pub mod options;
pub mod origin;
mod overwrite;
pub mod own_file;
mod resume;
mod save;
pub mod saved;

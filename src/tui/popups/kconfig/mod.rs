//! The pop-ups that only a Kconfig tree has.

pub mod help;
pub mod hits;
pub mod questions;
mod shift_rows;
mod value;
mod ways;

pub use value::ValuePrompt;
pub use ways::WaysPopup;

//! All that differs between operating systems. `unix` serves Linux and macOS, and `portable` gives
//! the same names on any other system, from the standard library alone.

#[cfg(not(unix))]
mod portable;
#[cfg(feature = "terminal")]
pub mod signal;
#[cfg(unix)]
mod unix;

#[cfg(not(unix))]
pub use portable::*;
#[cfg(unix)]
pub use unix::*;

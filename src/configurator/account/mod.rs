//! A Kconfig tree's answers in the tree's own terms, as data: why a symbol has its value, what a
//! step changes, the lines behind an explanation, and all that is known of one symbol.

mod applying;
mod chain;
mod constants;
mod origin;
mod profile;
mod shifts;

pub use applying::Fallback;
pub use chain::{Chain, ChainStep, Fact, Side as Reached};
pub use constants::{Fixed, deciding_atom, settled_value};
pub use origin::{Dependency, Origin, Overreach, Reading};
pub use profile::{Profile, Tie};
pub use shifts::{Shift, credit, shifts};

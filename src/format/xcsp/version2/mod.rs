//! XCSP 2.1, in its abridged notation. Each constraint refers by name to a relation, a predicate or
//! a global constraint.

mod definitions;
mod globals;
mod parameters;
mod read;

pub use read::read;

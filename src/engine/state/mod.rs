//! All that a propagator reads and writes: the partial assignment, the clauses, and integers'
//! bounds.
//!
//! [`State`] is declared in `assignment`, with the trail. `unit_propagation` and `bounds` add its
//! methods for clauses and for integers. The other files are the structures that it is made of.

mod antecedent;
mod assignment;
mod bounds;
mod clauses;
mod integer;
mod unit_propagation;
mod vmtf;
mod watchers;

pub use antecedent::Antecedent;
pub use assignment::{Propagated, State};
pub use integer::{Int, IntVar};
pub use watchers::PropagatorId;

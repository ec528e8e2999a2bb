//! Questions about the solutions of a circuit that keep some limits. Nothing here knows of rules.
//!
//! - A [`Part`] is some of the solutions, and `least` makes the min-plus passes over one.
//! - A `row` is a limit on a part, and a `node` is a part that its rows have pruned.
//! - Where passes do not settle a node, a `surrogate` bounds it and `profiles` solve it exactly.
//! - `optimum`, `viable`, `value_totals`, `preferences`, `nearest` and `counting` each answer one
//!   question.

mod branching;
mod counting;
mod exact;
mod game;
mod least;
mod nearest;
mod node;
mod optimum;
mod part;
mod preferences;
mod profile;
mod profiles;
mod row;
mod surrogate;
mod value_totals;
mod viable;

pub use counting::count;
pub use nearest::{Preference, nearest};
pub use optimum::{Search, any_solution, best_solution};
pub use part::Part;
pub use preferences::{another, granting};
pub use row::Row;
pub use value_totals::least_with_each;
pub use viable::viable_part;

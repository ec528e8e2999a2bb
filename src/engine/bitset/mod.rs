//! Depth-first search with propagation and no learning, on domains of one word each.
//!
//! Where conflicts teach nothing, as among sums over a permutation or in a crossword, it visits ten
//! times the nodes of the learning solver in the same time. It keeps no trail: each node is a copy
//! of a small *state*, which is a word for each variable and then the words that tables keep.

mod all_different;
mod compact_table;
mod domains;
mod forward_check;
mod listing;
mod propagator;
mod search;
mod sum;

pub use listing::Listing;
pub use search::{BitsetSearch, Next};

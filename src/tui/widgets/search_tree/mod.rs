//! A search tree as it stood at one moment, drawn as an outline.
//!
//! `reading` answers questions about the tree, and `state` keeps the user's cursor and folds.
//! `outline` picks the rows near the node in hand, so a frame never costs the whole tree. `view`
//! draws them, with `labels` for their words and `jumps` for the arrows.

mod jumps;
mod labels;
mod outline;
mod reading;
mod state;
#[cfg(test)]
mod tests;
mod view;

pub use labels::draw_legend;
pub use reading::TreeAt;
pub use state::TreeState;
pub use view::SearchTree;

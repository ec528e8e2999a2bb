//! The constraint graph, with each variable's values in its node.
//!
//! `structure` has the nodes and edges. Where they all fit, `whole` draws them, in the places that
//! `layout` finds, with the `boxes` that there is room for and `lines` along the ways that `routing`
//! finds. Else `neighbourhood` draws what is linked to the variable in hand.

mod boxes;
mod layout;
mod lines;
mod neighbourhood;
mod picture;
mod routing;
mod structure;
mod whole;

pub use picture::Graph;

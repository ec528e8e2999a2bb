//! What a viewer is shown of a search.

mod assignments;
mod endings;
mod records;
mod retreats;

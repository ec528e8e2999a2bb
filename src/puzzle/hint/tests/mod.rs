//! Tests of the techniques: each on a position made for it, and all on random puzzles.

mod soundness;
mod techniques;

//! Witnesses for large, loosely tied models of clauses.
//!
//! A *patch* is a few literals that override one *base* solution and make another. So finding one
//! and keeping it cost what it touches, not what the model holds. `repair` guides the search for a
//! patch, and `store` keeps the patches while the assumptions change.

mod repair;
mod store;

pub use store::Patches;

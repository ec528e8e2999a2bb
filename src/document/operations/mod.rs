//! What each [`Operation`](super::Operation) does. One that changes the document builds an
//! [`Edit`](super::edit::Edit) and commits it; one that asks hands the question to the reasoner.

mod adopt;
mod advice;
#[cfg(feature = "terminal")]
mod ask;
mod check;
mod decide;
mod departures;
mod describe;
mod exchange;
pub mod found;
#[cfg(feature = "terminal")]
mod inquire;
mod last_step;
mod listing;
mod money;
mod playing;
mod products;
mod propose;
mod puzzle;
mod reload;
mod setting;
mod shopping;
mod start;
mod toggle;
mod tree;
mod tree_fragments;
mod tree_mending;
mod tree_reasons;
mod tree_start;
mod variants;
mod writing;

#[cfg(feature = "terminal")]
pub use advice::COUNTING;

//! A map whose regions are coloured by their variables' values.
//!
//! `terrain` scales the model's shapes, `labels` finds room for names and values, `atlas` chooses
//! among the sizes and spellings, and `paint` draws.

mod atlas;
mod labels;
mod paint;
mod terrain;

pub use atlas::Atlas;
pub use terrain::middles;

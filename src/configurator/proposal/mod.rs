//! The proposal: the one whole solution that stands for the work as it is.

mod aim;
mod propose;

pub use aim::{Aim, Favour, Start};

//! A chessboard, on which the value of each row's variable is the column of its queen.
//!
//! `squares` says what is on each square, `figures` draws that at any size, and `frame` lays the
//! squares out with their labels.

mod figures;
mod frame;
mod squares;

pub use frame::{draw, wanted};

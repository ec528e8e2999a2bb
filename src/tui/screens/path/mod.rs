//! The solve path: its steps on the grid, one at a time, and its rating in setting.

mod rating;
mod screen;
mod strip;
mod view;

pub use rating::{rating_remark, rating_title, wants_rating};
pub use screen::{PathScreen, ask_before_showing};

//! Lessons: pages of text, each with a model set up and something to do on it.
//!
//! `page` is what a file says of one page, `course` reads a lesson and lists the bundled ones, and
//! `rehearsal` checks that a page does what it promises.

mod course;
mod page;
mod rehearsal;

pub use course::{LESSONS, Lesson};
pub use page::{Page, PagePicture};

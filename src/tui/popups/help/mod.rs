//! Help opens on the keys that matter most here. The screen's signs are one key away, and so is a
//! search of every key and command. Choosing an entry does it, so help is the command palette too.

mod pages;
mod popup;

pub use popup::HelpPopup;

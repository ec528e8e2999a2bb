//! Finds a file by going through folders. Typing narrows the folder's entries, or spells a path.

mod folder;
mod popup;

pub use popup::Browser;

//! A file that a document's work was read from or saved to.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::PathBuf;

pub struct OwnFile {
    pub path: PathBuf,
    /// Of the text that saving put there.
    pub digest: u64,
}

impl OwnFile {
    pub fn new(path: PathBuf, text: &str) -> OwnFile {
        OwnFile {
            path,
            digest: digest(text),
        }
    }

    /// A file with any other text holds somebody's changes.
    pub fn was_saved_as(&self, text: &str) -> bool {
        self.digest == digest(text)
    }
}

fn digest(text: &str) -> u64 {
    let mut hasher = DefaultHasher::new();
    text.hash(&mut hasher);
    hasher.finish()
}

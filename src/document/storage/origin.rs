//! Where a model comes from, which is how saved work finds it again.

use std::path::PathBuf;

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Origin {
    /// Absolute in a document, and relative to the saved file on disk.
    File(PathBuf),
    /// `sudoku:9`, `magic:4` or `queens:8`.
    Named(String),
    /// The model's own text.
    Embedded(String),
}
